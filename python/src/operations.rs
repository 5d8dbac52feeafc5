//! No-fit polygons, inner fits, Booleans, offsets, and the verdict on a claim.

use exactfit::io;
use exactfit::job::Input;
use exactfit::oracle::Judge;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::answer::Answer;
use crate::errors::{named, raised, run, within};
use crate::geometry;
use crate::keywords::Keywords;
use crate::numbers::{Number, Object};
use crate::shape::Shape;
use crate::space::{self, Solid};

/// A solid, a mesh or any geometry of the plane as a job's input. `role` names it.
pub fn input(value: &Object, role: &str) -> PyResult<Input> {
    if space::is_solid(value)? { space::input(value, role) } else { Shape::input(value, role) }
}

/// Each geometry comes with the name of its argument.
fn inputs(operands: &[(String, Object)]) -> PyResult<Vec<Input>> {
    operands.iter().map(|(role, value)| input(value, role)).collect()
}

#[pyfunction]
pub fn solve(
    py: Python,
    op: &str,
    operands: Vec<(String, Object)>,
    keywords: &Bound<PyDict>,
) -> PyResult<Answer> {
    let (operation, job, inputs) = (named("op", op)?, Keywords(keywords).job()?, inputs(&operands)?);
    let solved = run(py, &job, |job| job.solve(operation, inputs))?;
    let operands = solved.operands().iter().cloned().map(Shape::from).collect();
    Ok(Answer { unit: solved.unit(), operands, answer: solved.into_answer() })
}

/// A `Shape` or a `Solid`.
#[pyfunction]
pub fn boolean<'py>(
    py: Python<'py>,
    op: &str,
    operands: Vec<(String, Object)>,
    keywords: &Bound<PyDict>,
) -> PyResult<Object<'py>> {
    let (operation, job, inputs) = (named("op", op)?, Keywords(keywords).job()?, inputs(&operands)?);
    if Input::are_solids(&inputs).map_err(raised)? {
        return Solid::from(run(py, &job, |job| job.solve_solids(operation, inputs))?).into_bound_py_any(py);
    }
    Shape::from(run(py, &job, |job| job.solve(operation, inputs))?).into_bound_py_any(py)
}

#[pyfunction]
pub fn offset(py: Python, shape: &Object, distance: Number, keywords: &Bound<PyDict>) -> PyResult<Shape> {
    let input = Shape::input(shape, "shape")?;
    let solved = run(py, &Keywords(keywords).job()?, |job| job.offset(input, &distance.0))?;
    Ok(solved.into())
}

/// The JSON, the summary and the picture.
#[pyfunction]
pub fn check(
    py: Python,
    op: &str,
    operands: Vec<(String, Object)>,
    claim: &Object,
    keywords: &Bound<PyDict>,
) -> PyResult<[String; 3]> {
    let keywords = Keywords(keywords);
    let judge = Judge::new().tolerance(keywords.distance("tolerance")?.unwrap_or_default());
    let judge = keywords.all_named("waive")?.into_iter().fold(judge, Judge::waive);
    let (operation, job, inputs) = (named("op", op)?, keywords.plain_job()?, inputs(&operands)?);
    let question = run(py, &job, |job| job.question(operation, inputs))?;
    let (claim, _) = geometry::claim(claim, question.unit()).map_err(|error| within(py, "claim", error))?;
    run(py, &job, |job| {
        let report = job.check(&judge, &question, "claim", &claim)?;
        Ok([
            io::report_to_json(&report),
            io::report_to_summary(&report),
            io::report_to_svg(question.problem(), &report),
        ])
    })
}

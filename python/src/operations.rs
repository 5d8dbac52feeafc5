//! No-fit polygons and polyhedra, inner fits, Booleans, offsets, sums, and the verdict on a claim.

use exactfit::job::{Input, Role, Solved, SolvedSolid};
use exactfit::oracle::{Judge, Report};
use exactfit::{Problem, io};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::answer::Answer;
use crate::errors::{named, raised, run, too_much, within};
use crate::geometry;
use crate::keywords::Keywords;
use crate::numbers::{Number, Object};
use crate::shape::Shape;
use crate::space::{self, Solid, SolidAnswer};

/// A solid, a mesh or any geometry of the plane as a job's input. `role` names it.
pub fn input(value: &Object, role: &str) -> PyResult<Input> {
    if space::is_solid(value)? { space::input(value, role) } else { Shape::input(value, role) }
}

/// Each geometry comes with the name of its argument.
fn inputs(operands: &[(String, Object)]) -> PyResult<Vec<Input>> {
    operands.iter().map(|(role, value)| input(value, role)).collect()
}

/// An operation's result, as the class that suits the dimension of its operands.
fn solved<'py, Flat, Spatial>(
    py: Python<'py>,
    op: &str,
    operands: &[(String, Object)],
    keywords: &Bound<PyDict>,
) -> PyResult<Object<'py>>
where
    Flat: From<Solved> + IntoPyObject<'py>,
    Spatial: From<SolvedSolid> + IntoPyObject<'py>,
{
    let (operation, job, inputs) = (named("op", op)?, Keywords(keywords).job()?, inputs(operands)?);
    if Input::are_solids(&inputs).map_err(raised)? {
        return Spatial::from(run(py, &job, |job| job.solve_solids(operation, inputs))?)
            .into_bound_py_any(py);
    }
    Flat::from(run(py, &job, |job| job.solve(operation, inputs))?).into_bound_py_any(py)
}

/// An `Answer` or a `SolidAnswer`.
#[pyfunction]
pub fn solve<'py>(
    py: Python<'py>,
    op: &str,
    operands: Vec<(String, Object)>,
    keywords: &Bound<PyDict>,
) -> PyResult<Object<'py>> {
    solved::<Answer, SolidAnswer>(py, op, &operands, keywords)
}

/// A `Shape` or a `Solid`.
#[pyfunction]
pub fn boolean<'py>(
    py: Python<'py>,
    op: &str,
    operands: Vec<(String, Object)>,
    keywords: &Bound<PyDict>,
) -> PyResult<Object<'py>> {
    solved::<Shape, Solid>(py, op, &operands, keywords)
}

#[pyfunction]
pub fn offset<'py>(shape: &Object<'py>, distance: Number, keywords: &Bound<PyDict>) -> PyResult<Object<'py>> {
    let (py, input, job) = (shape.py(), input(shape, "shape")?, Keywords(keywords).job()?);
    if space::is_solid(shape)? {
        return Solid::from(run(py, &job, |job| job.offset_solid(input, &distance.0))?).into_bound_py_any(py);
    }
    Shape::from(run(py, &job, |job| job.offset(input, &distance.0))?).into_bound_py_any(py)
}

#[pyfunction]
pub fn minkowski_sum<'py>(a: &Object<'py>, b: &Object, keywords: &Bound<PyDict>) -> PyResult<Object<'py>> {
    let (py, keywords, inputs) = (a.py(), Keywords(keywords), [input(a, "a")?, input(b, "b")?]);
    let (job, options) = (keywords.job()?, keywords.options()?);
    if Input::are_solids(&inputs).map_err(raised)? {
        let parts = run(py, &job, |job| job.solid_operands(inputs))?;
        let sum = py.detach(|| options.solid_minkowski_sum(parts[0].solid(), parts[1].solid()));
        return Solid { solid: sum.map_err(too_much)?, unit: parts[0].unit() }.into_bound_py_any(py);
    }
    let parts = run(py, &job, |job| job.operands(inputs.map(|input| (input, Role::Shape))))?;
    let sum = py.detach(|| options.minkowski_sum(parts[0].shape(), parts[1].shape()));
    Shape { unit: parts[0].unit(), ..sum.map_err(too_much)?.into() }.into_bound_py_any(py)
}

fn judge(keywords: &Keywords) -> PyResult<Judge> {
    let judge = Judge::new().tolerance(keywords.distance("tolerance")?.unwrap_or_default());
    Ok(keywords.all_named("waive")?.into_iter().fold(judge, Judge::waive))
}

/// The JSON, the summary and the picture of a verdict.
type Texts = [String; 3];

fn texts(problem: &Problem, report: &Report) -> Texts {
    [io::report_to_json(report), io::report_to_summary(report), io::report_to_svg(problem, report)]
}

#[pyfunction]
pub fn check(
    py: Python,
    op: &str,
    operands: Vec<(String, Object)>,
    claim: &Object,
    keywords: &Bound<PyDict>,
) -> PyResult<Texts> {
    let keywords = Keywords(keywords);
    let (judge, inputs) = (judge(&keywords)?, operands.iter().map(|(role, value)| Shape::input(value, role)));
    let (operation, job, inputs) =
        (named("op", op)?, keywords.plain_job()?, inputs.collect::<PyResult<Vec<_>>>()?);
    let question = run(py, &job, |job| job.question(operation, inputs))?;
    let (claim, _) = geometry::claim(claim, question.unit()).map_err(|error| within(py, "claim", error))?;
    run(py, &job, |job| Ok(texts(question.problem(), &job.check(&judge, &question, "claim", &claim)?)))
}

#[pyfunction]
pub fn check_offset(
    py: Python,
    shape: &Object,
    distance: Number,
    claim: &Object,
    keywords: &Bound<PyDict>,
) -> PyResult<Texts> {
    let keywords = Keywords(keywords);
    let (judge, job, input) = (judge(&keywords)?, keywords.plain_job()?, Shape::input(shape, "a")?);
    let question = run(py, &job, |job| job.offset_question(input, &distance.0))?;
    let (claim, _) = geometry::claim(claim, question.unit()).map_err(|error| within(py, "claim", error))?;
    run(py, &job, |job| {
        Ok(texts(question.problem(), &job.check_offset(&judge, &question, &distance.0, "claim", &claim)?))
    })
}

#[pyfunction]
pub fn check_mesh(
    py: Python,
    op: &str,
    operands: Vec<(String, Object)>,
    claim: &Object,
    keywords: &Bound<PyDict>,
) -> PyResult<Texts> {
    let keywords = Keywords(keywords);
    let (judge, inputs) = (judge(&keywords)?, operands.iter().map(|(role, value)| space::input(value, role)));
    let (operation, job, inputs) =
        (named("op", op)?, keywords.plain_job()?, inputs.collect::<PyResult<Vec<_>>>()?);
    let question = run(py, &job, |job| job.solid_question(operation, inputs))?;
    let claim = space::claim(claim, question.unit()).map_err(|error| within(py, "claim", error))?;
    run(py, &job, |job| {
        let report = job.check_mesh(&judge, &question, "claim", &claim)?;
        Ok([io::mesh_report_to_json, io::mesh_report_to_summary, io::mesh_report_to_svg]
            .map(|write| write(&report)))
    })
}

//! How two parts lie at one position, as the fields of a `Relation` or a `SolidRelation`.

use exactfit::io;
use exactfit::job::{Input, Job, Role};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::errors::{raised, run, too_much};
use crate::keywords::Keywords;
use crate::numbers::{Object, Pair, pairs};
use crate::operations::input;
use crate::space::Solid;
use crate::space::values::{Triple, faces, segments, triples};

#[pyfunction]
pub fn relate<'py>(fixed: &Object<'py>, moving: &Object, keywords: &Bound<PyDict>) -> PyResult<Object<'py>> {
    let (keywords, inputs) = (Keywords(keywords), [input(fixed, "fixed")?, input(moving, "moving")?]);
    let related = if Input::are_solids(&inputs).map_err(raised)? { in_space } else { in_the_plane };
    related(fixed.py(), &keywords.job()?, inputs, &keywords)
}

fn in_the_plane<'py>(
    py: Python<'py>,
    job: &Job,
    inputs: [Input; 2],
    keywords: &Keywords,
) -> PyResult<Object<'py>> {
    let (at, options) = (keywords.get::<Pair>("at")?.map(|at| at.0).unwrap_or_default(), keywords.options()?);
    let parts = run(py, job, |job| job.operands(inputs.map(|input| (input, Role::Part))))?;
    let relation = py.detach(|| options.relate(parts[0].shape(), parts[1].shape(), &at)).map_err(too_much)?;
    let segments = Vec::from_iter(relation.segments().iter().cloned().map(|[a, b]| (Pair(a), Pair(b))));
    let (position, witness) = (relation.position().name(), relation.witness().cloned().map(Pair));
    (position, witness, pairs(relation.points()), segments, io::relation_to_summary(&relation))
        .into_bound_py_any(py)
}

fn in_space<'py>(
    py: Python<'py>,
    job: &Job,
    inputs: [Input; 2],
    keywords: &Keywords,
) -> PyResult<Object<'py>> {
    let at = keywords.get::<Triple>("at")?.map(|at| at.0).unwrap_or_default();
    let parts = run(py, job, |job| job.solid_operands(inputs))?;
    let valid = [0, 1].map(|k| Solid::from(&parts[k]).input(parts[k].name()));
    let relation = run(py, job, |job| job.relate_solids(valid, &at))?;
    let (witness, summary) = py.detach(|| (relation.witness(), io::solid_relation_to_summary(&relation)));
    (
        relation.position().name(),
        witness.map(Triple),
        triples(relation.points()),
        segments(relation.segments()),
        faces(relation.patches()),
        Solid { solid: relation.overlap().clone(), unit: parts[0].unit() },
        summary,
    )
        .into_bound_py_any(py)
}

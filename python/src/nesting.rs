//! An instance for a nester, the audit of its layout, and the cut file.

use exactfit::cam::Auditor;
use exactfit::io;
use exactfit::job::{self, Audited, Input, Job};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict};

use crate::errors::{named, raised, run, with_keywords};
use crate::keywords::Keywords;
use crate::numbers::{Number, Object};
use crate::shape::Shape;

/// The keyword `parts`: names, each with a file's content or a shape.
fn inputs(keywords: &Keywords) -> PyResult<Vec<Input>> {
    let (py, reader) = (keywords.0.py(), keywords.reader()?);
    let input = |(name, content): (String, Object)| match content.cast::<PyBytes>() {
        Ok(bytes) => {
            let bytes = bytes.as_bytes();
            py.detach(|| Input::read(&name, bytes, &reader)).map_err(raised)
        }
        Err(_) => Ok(Shape::of(&content, &name)?.operand(&name).into()),
    };
    keywords.get::<Vec<_>>("parts")?.into_iter().flatten().map(input).collect()
}

#[pyfunction]
pub fn to_jagua(
    py: Python,
    strip_height: Number,
    angles: Option<Vec<Number>>,
    keywords: &Bound<PyDict>,
) -> PyResult<String> {
    let (keywords, angles) =
        (Keywords(keywords), angles.map(|angles| Vec::from_iter(angles.into_iter().map(|angle| angle.0))));
    let inputs = inputs(&keywords)?;
    run(py, &keywords.job()?, |job| job.to_jagua(inputs, &strip_height.0, angles.as_deref()))
}

/// The job, and the audit that it is to do. A stored `Audit` holds the bytes and the keywords.
fn auditing<'a>(
    bytes: &'a [u8],
    keywords: &Keywords,
) -> PyResult<(Job, impl FnOnce(&Job) -> Result<Audited, job::Error> + Send + use<'a>)> {
    let (reader, index) = (keywords.reader()?, keywords.get("solution")?.unwrap_or(0));
    let mut auditor = Auditor::new().radians(keywords.is_set("radians")?).options(keywords.options()?);
    auditor = keywords.distance("gap")?.into_iter().fold(auditor, Auditor::gap);
    auditor = keywords.distance("margin")?.into_iter().fold(auditor, Auditor::margin);
    auditor = keywords.distance("tolerance")?.into_iter().fold(auditor, Auditor::tolerance);
    auditor = keywords.named("fill")?.into_iter().fold(auditor, Auditor::fill);
    let (name, height) =
        (keywords.get::<String>("name")?.unwrap_or_default(), keywords.distance("strip_height")?);
    let inputs = inputs(keywords)?;
    let work = move |job: &Job| {
        let solution = reader.read_solution(bytes, index);
        let solution = height.iter().fold(solution, |solution, height| solution?.with_strip_height(height));
        job.audit(&name, &solution.map_err(|error| job::Error::unreadable(&name, &error))?, &auditor, inputs)
    };
    Ok((keywords.job()?.tolerance(keywords.distance("curve_tolerance")?), work))
}

/// The same audit once more, without the warnings that [`audit`] has given.
fn again(py: Python, bytes: &[u8], keywords: &Bound<PyDict>) -> PyResult<Audited> {
    let (job, work) = auditing(bytes, &Keywords(keywords))?;
    py.detach(|| work(&job)).map_err(raised)
}

/// The JSON, the summary and the notes.
#[pyfunction]
pub fn audit(py: Python, bytes: &[u8], keywords: &Bound<PyDict>) -> PyResult<Vec<String>> {
    let (job, work) = auditing(bytes, &Keywords(keywords))?;
    let audited = run(py, &job, work)?;
    let audit = audited.audit();
    let texts = py.detach(|| [io::audit_to_json(audit), io::audit_to_summary(audit)]);
    Ok(texts.into_iter().chain(audit.notes().iter().map(with_keywords)).collect())
}

#[pyfunction]
pub fn draw_audit(py: Python, bytes: &[u8], keywords: &Bound<PyDict>) -> PyResult<String> {
    let audited = again(py, bytes, keywords)?;
    Ok(py.detach(|| io::audit_to_svg(audited.audit())))
}

#[pyfunction]
pub fn cut_file(
    py: Python,
    bytes: &[u8],
    keywords: &Bound<PyDict>,
    format: &str,
    force: bool,
) -> PyResult<String> {
    let (format, audited) = (named("format", format)?, again(py, bytes, keywords)?);
    run(py, &Job::new().force(force), |job| job.cut_file(&audited, format))
}

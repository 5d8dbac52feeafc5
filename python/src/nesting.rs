//! An instance for a nester, the audit of its layout, and the cut file.

use std::path::PathBuf;

use exactfit::cam::{Auditor, SolidAudit};
use exactfit::io::{self, AnySolution, SolidSolution, Solution};
use exactfit::job::{self, Audited, Input, Job};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict};

use crate::errors::{named, raised, refusal, run, too_much, with_keywords};
use crate::files::located;
use crate::keywords::Keywords;
use crate::numbers::{Number, Object};
use crate::shape::Shape;

/// Where the file with this name is, if it has one. A stored audit of solids has the keyword `folder`, in which it was made.
fn path(keywords: &Keywords, name: &str) -> PyResult<Option<PathBuf>> {
    let folder = keywords.get::<PathBuf>("folder")?;
    let is_known = folder.is_some() || !name.is_empty();
    Ok(is_known.then(|| folder.unwrap_or_default().join(if name.is_empty() { "-" } else { name })))
}

/// The keyword `parts`: names, each with a file's content or a shape.
fn inputs(keywords: &Keywords) -> PyResult<Vec<Input>> {
    let (py, reader) = (keywords.0.py(), keywords.reader()?);
    let input = |(name, content): (String, Object)| match content.cast::<PyBytes>() {
        Ok(bytes) => {
            let bytes = bytes.as_bytes();
            let document = py
                .detach(|| reader.read(bytes))
                .map_err(|error| raised(job::Error::unreadable(&name, &error)))?;
            Ok(Input::document(&name, located(document, path(keywords, &name)?)))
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

enum Verdict {
    Flat(Box<Audited>),
    Spatial(Box<SolidAudit>),
}

type Work = Box<dyn FnOnce(&Job) -> Result<Verdict, job::Error> + Send>;

/// The job, and the audit that it is to do. A stored `Audit` holds the bytes and the keywords.
fn auditing(bytes: &[u8], keywords: &Keywords) -> PyResult<(Job, Work)> {
    let (reader, index) = (keywords.reader()?, keywords.get("solution")?.unwrap_or(0));
    let mut auditor = Auditor::new().radians(keywords.is_set("radians")?).options(keywords.options()?);
    auditor = keywords.distance("gap")?.into_iter().fold(auditor, Auditor::gap);
    auditor = keywords.distance("margin")?.into_iter().fold(auditor, Auditor::margin);
    auditor = keywords.distance("tolerance")?.into_iter().fold(auditor, Auditor::tolerance);
    auditor = keywords.named("fill")?.into_iter().fold(auditor, Auditor::fill);
    let (name, height) =
        (keywords.get::<String>("name")?.unwrap_or_default(), keywords.distance("strip_height")?);
    let (mut inputs, curve_tolerance) = (inputs(keywords)?, keywords.distance("curve_tolerance")?);
    let (job, unreadable) = (keywords.job()?, |error| raised(job::Error::unreadable(&name, &error)));
    match keywords.0.py().detach(|| reader.read_any_solution(bytes, index)).map_err(unreadable)? {
        AnySolution::Plane(solution) => {
            let solution =
                height.iter().try_fold(*solution, Solution::with_strip_height).map_err(unreadable)?;
            let work =
                move |job: &Job| Ok(Verdict::Flat(job.audit(&name, &solution, &auditor, inputs)?.into()));
            Ok((job.tolerance(curve_tolerance), Box::new(work)))
        }
        AnySolution::Solid(_) if height.is_some() || curve_tolerance.is_some() || inputs.len() > 1 => {
            Err(refusal(
                "a packing of solids has no strip_height or curve_tolerance, and its parts are one file, the instance",
            ))
        }
        AnySolution::Solid(solution) => {
            let solution = path(keywords, &name)?.into_iter().fold(*solution, SolidSolution::with_path);
            let work = move |job: &Job| {
                Ok(Verdict::Spatial(job.audit_solids(&name, &solution, &auditor, inputs.pop())?.into()))
            };
            // The distances are the auditor's.
            Ok((job.gap(None).margin(None).tolerance(None), Box::new(work)))
        }
        _ => Err(refusal("this kind of solution cannot be judged")),
    }
}

/// The same audit once more, without the warnings that [`audit`] has given.
fn again(py: Python, bytes: &[u8], keywords: &Bound<PyDict>) -> PyResult<Verdict> {
    let (job, work) = auditing(bytes, &Keywords(keywords))?;
    py.detach(|| work(&job)).map_err(raised)
}

/// The JSON, the summary and the notes.
#[pyfunction]
pub fn audit(py: Python, bytes: &[u8], keywords: &Bound<PyDict>) -> PyResult<Vec<String>> {
    let (job, work) = auditing(bytes, &Keywords(keywords))?;
    let verdict = run(py, &job, work)?;
    let (texts, notes) = py.detach(|| match &verdict {
        Verdict::Flat(audited) => {
            let audit = audited.audit();
            ([io::audit_to_json(audit), io::audit_to_summary(audit)], audit.notes())
        }
        Verdict::Spatial(audit) => {
            ([io::solid_audit_to_json(audit), io::solid_audit_to_summary(audit)], audit.notes())
        }
    });
    Ok(texts.into_iter().chain(notes.iter().map(with_keywords)).collect())
}

#[pyfunction]
pub fn draw_audit(py: Python, bytes: &[u8], keywords: &Bound<PyDict>) -> PyResult<String> {
    match again(py, bytes, keywords)? {
        Verdict::Flat(audited) => Ok(py.detach(|| io::audit_to_svg(audited.audit()))),
        Verdict::Spatial(audit) => py.detach(|| io::solid_audit_to_svg(&audit)).map_err(too_much),
    }
}

#[pyfunction]
pub fn cut_file(
    py: Python,
    bytes: &[u8],
    keywords: &Bound<PyDict>,
    format: &str,
    force: bool,
) -> PyResult<String> {
    let format = named("format", format)?;
    let Verdict::Flat(audited) = again(py, bytes, keywords)? else {
        return Err(refusal("a packing of solids has no cut file"));
    };
    run(py, &Job::new().force(force), |job| job.cut_file(&audited, format))
}

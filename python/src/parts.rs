//! The parts of a file, as plain values from which Python makes its dataclasses.

use exactfit::io::{self, Parts, PartsFormat};
use exactfit::job::{self, Input, Job, Message};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::errors::{raised, run, with_keywords};
use crate::files::document;
use crate::keywords::Keywords;
use crate::numbers::{Number, pairs};
use crate::shape::Shape;

type Files = Vec<(String, Parts)>;

fn reading(
    py: Python,
    bytes: &[u8],
    keywords: &Keywords,
) -> PyResult<impl FnOnce(&Job) -> Result<Files, job::Error> + Send + use<>> {
    let input = Input::document("", document(py, bytes, keywords)?);
    Ok(|job: &Job| job.parts([input]))
}

fn written(py: Python, format: PartsFormat, files: &Files) -> PyResult<String> {
    let mut text = Vec::new();
    py.detach(|| io::write_parts(&mut text, format, files))?;
    Ok(String::from_utf8_lossy(&text).trim_end().to_owned())
}

fn part<'py>(py: Python<'py>, parts: &Parts, part: &io::Part) -> PyResult<Bound<'py, PyAny>> {
    let named = |colour: Option<exactfit::cam::Colour>| colour.map(|colour| colour.to_string());
    let curve_error = parts.bound().cloned().unwrap_or_default();
    let shape = Shape { shape: part.shape().clone().into(), unit: parts.unit(), curve_error };
    let marks =
        part.marks().iter().map(|mark| (pairs(mark.path()), mark.text(), mark.layer(), named(mark.colour())));
    let curves = part.curves().iter().map(|curve| {
        let weights = Vec::from_iter(curve.weights().iter().cloned().map(Number));
        (pairs(curve.points()), weights, curve.is_mark(), curve.layer(), named(curve.colour()))
    });
    let plain =
        (part.id(), part.name(), part.size(), part.quantity(), shape, part.layer(), named(part.colour()));
    Ok((plain, Vec::from_iter(marks), Vec::from_iter(curves)).into_pyobject(py)?.into_any())
}

/// The parts, the unit, the layers, the colours, the notes and the summary.
#[pyfunction]
pub fn read_parts<'py>(bytes: &[u8], keywords: &Bound<'py, PyDict>) -> PyResult<Bound<'py, PyAny>> {
    let (py, keywords) = (keywords.py(), Keywords(keywords));
    let files = run(py, &keywords.job()?, reading(py, bytes, &keywords)?)?;
    let parts = &files[0].1;
    let spelt = |messages: &[Message]| Vec::from_iter(messages.iter().map(with_keywords));
    let fields = (
        parts.parts().iter().map(|one| part(py, parts, one)).collect::<PyResult<Vec<_>>>()?,
        parts.unit().map(|unit| unit.name()),
        parts.layers(),
        Vec::from_iter(parts.colours().iter().map(ToString::to_string)),
        spelt(parts.notes()),
        written(py, PartsFormat::Summary, &files)?,
    );
    Ok(fields.into_pyobject(py)?.into_any())
}

/// The picture, without the warnings that [`read_parts`] has given. A stored `Parts` holds the bytes and the keywords.
#[pyfunction]
pub fn draw_parts(py: Python, bytes: &[u8], keywords: &Bound<PyDict>) -> PyResult<String> {
    let keywords = Keywords(keywords);
    let (job, read) = (keywords.job()?, reading(py, bytes, &keywords)?);
    written(py, PartsFormat::Picture, &py.detach(|| read(&job)).map_err(raised)?)
}

//! The file readers.

use std::path::PathBuf;

use exactfit::cam::Unit;
use exactfit::io::{Document, Limit, Piece, Reader};
use exactfit::job::{Input, Role};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::answer::Answer;
use crate::errors::{InputWarning, refusal, run, unreadable, warn};
use crate::keywords::Keywords;
use crate::numbers::Number;
use crate::shape::Shape;
use crate::space::SolidAnswer;

/// What was pickled is read back, however long it is.
pub fn unlimited() -> Reader {
    Reader::new().limit(Limit::Digits, u64::MAX).limit(Limit::FileSize, u64::MAX)
}

pub fn restored(py: Python, json: &str) -> PyResult<(exactfit::Answer, Option<Unit>)> {
    py.detach(|| unlimited().read_answer(json.as_bytes())).map_err(unreadable)
}

pub fn document(py: Python, bytes: &[u8], keywords: &Keywords) -> PyResult<Document> {
    let reader = keywords.reader()?;
    py.detach(|| reader.read(bytes)).map_err(unreadable)
}

/// An instance of solids finds its meshes from where its file is.
pub fn located(document: Document, path: Option<PathBuf>) -> Document {
    match (document, path) {
        (Document::SolidInstance(instance), Some(path)) => {
            Document::SolidInstance(instance.with_path(path).into())
        }
        (document, _) => document,
    }
}

fn warn_of(py: Python, warnings: &[String]) -> PyResult<()> {
    warnings.iter().try_for_each(|warning| warn::<InputWarning>(py, warning))
}

#[pyfunction]
pub fn read_shape(py: Python, bytes: &[u8], keywords: &Bound<PyDict>) -> PyResult<Shape> {
    let keywords = Keywords(keywords);
    let document = document(py, bytes, &keywords)?;
    if matches!(document, Document::Instance(_)) {
        return Err(refusal("is a nesting instance, which read_instance and read_parts read"));
    }
    if matches!(document, Document::Model(_)) {
        return Err(refusal("is a mesh, which read_solid reads"));
    }
    let role = if keywords.is_set("sheet")? { Role::Sheet } else { Role::Shape };
    run(py, &keywords.job()?, |job| job.operand(Input::document("", document), role)).map(Shape::from)
}

/// An id, a shape, and the angles if it may not take any.
type Listed = (String, Shape, Option<Vec<Number>>);

/// The pieces and the sheets.
#[pyfunction]
pub fn read_instance(
    py: Python,
    bytes: &[u8],
    keywords: &Bound<PyDict>,
) -> PyResult<(Vec<Listed>, Vec<Listed>)> {
    let (keywords, job) = (Keywords(keywords), Keywords(keywords).job()?);
    let document = document(py, bytes, &keywords)?;
    if matches!(document, Document::SolidInstance(_)) {
        return Err(refusal(
            "is an instance of solids, which table takes; read_solid reads one item as FILE#ID",
        ));
    }
    let Document::Instance(instance) = document else {
        return Err(refusal(
            "is no ESICUP, jagua-rs or Terashima instance; read_shape reads shapes and drawings",
        ));
    };
    warn_of(py, instance.warnings())?;
    let listed = |piece: &Piece| {
        let operand = run(py, &job, |job| job.operand(Input::piece("", piece.clone()), Role::Shape))?;
        let angles = piece.angles().map(|angles| angles.iter().cloned().map(Number).collect());
        Ok((piece.id().to_owned(), operand.into(), angles))
    };
    let all = |pieces: &[Piece]| pieces.iter().map(listed).collect::<PyResult<_>>();
    Ok((all(instance.pieces())?, all(instance.sheets())?))
}

#[pyfunction]
pub fn read_answer(py: Python, bytes: &[u8]) -> PyResult<Answer> {
    let (answer, unit) = py.detach(|| Reader::new().read_answer(bytes)).map_err(unreadable)?;
    Ok(Answer::bare(answer, unit))
}

#[pyfunction]
pub fn read_solid_answer(py: Python, bytes: &[u8]) -> PyResult<SolidAnswer> {
    let (answer, unit) = py.detach(|| Reader::new().read_solid_answer(bytes)).map_err(unreadable)?;
    Ok(SolidAnswer::bare(answer, unit))
}

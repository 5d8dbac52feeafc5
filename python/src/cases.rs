//! Generated cases, and a function's replies to them.

use exactfit::io::{Reader, Reply};
use exactfit::{Problem, job};
use pyo3::exceptions::PyException;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::answer::Answer;
use crate::errors::{raised, run, unreadable};
use crate::geometry;
use crate::keywords::Keywords;
use crate::numbers::Object;
use crate::shape::Shape;

/// The name of an operation, and its two operands.
type Arguments = (&'static str, Shape, Shape);

fn arguments(problem: &Problem) -> Arguments {
    (problem.operation().name(), problem.a().clone().into(), problem.b().clone().into())
}

/// A seed's cases.
#[pyclass(module = "exactfit._native", frozen)]
pub struct Cases(job::Cases);

#[pymethods]
impl Cases {
    #[new]
    fn new(keywords: &Bound<PyDict>) -> PyResult<Self> {
        Keywords(keywords).cases().map(Self)
    }

    /// The family, the problem and the exact answer.
    fn case(&self, py: Python, id: u64) -> PyResult<(&'static str, Arguments, Answer)> {
        let (case, answer) = run(py, &job::Job::new(), |job| job.case(&self.0, id))?;
        Ok((case.family().name(), arguments(case.problem()), Answer::bare(answer, None)))
    }
}

/// The problem of a case that is a line of JSON.
#[pyfunction]
pub fn read_case(line: &str) -> PyResult<Arguments> {
    Ok(arguments(&Reader::new().read_problem(line.as_bytes()).map_err(unreadable)?.0))
}

/// What a function makes of a problem. Whatever `Exception` it raises, or returns that is no geometry, is a reply of
/// the kind `error`. Only the likes of `KeyboardInterrupt` pass.
pub fn call(function: &Object, problem: &Problem) -> PyResult<Reply> {
    let py = function.py();
    let reply = function.call1(arguments(problem)).and_then(|result| match result.is_none() {
        true => Ok(Reply::Unsupported),
        false => Ok(Reply::Claim(geometry::claim(&result, None)?.0)),
    });
    reply.or_else(|error| {
        if !error.is_instance_of::<PyException>(py) {
            return Err(error);
        }
        let words =
            error.value(py).str().map(|words| words.to_string_lossy().into_owned()).unwrap_or_default();
        Ok(Reply::Error(format!("{}: {words}", error.get_type(py).name()?)))
    })
}

/// A function's reply to a request of the protocol.
#[pyfunction]
pub fn reply(function: &Object, request: &str) -> PyResult<String> {
    let mut interruption = None;
    let line = job::reply_to(request, |problem| {
        call(function, problem).map_err(|error| interruption = Some(error)).unwrap_or(Reply::Unsupported)
    });
    interruption.map_or_else(|| line.map_err(raised), Err)
}

//! Generated cases, and a function's replies to them.

use exactfit::io::{Reader, Reply, request_to_text};
use exactfit::job;
use exactfit::oracle::Request;
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyException;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::answer::Answer;
use crate::errors::{raised, run, unreadable};
use crate::geometry;
use crate::keywords::Keywords;
use crate::numbers::{Number, Object};
use crate::shape::Shape;
use crate::space::{self, Solid, SolidAnswer};

/// The name of an operation, and its two operands. The second of an offset is its distance.
type Arguments = (&'static str, Py<PyAny>, Py<PyAny>);

fn arguments(py: Python, request: &Request) -> PyResult<Arguments> {
    let shape = |shape: &exactfit::Shape| Shape::from(shape.clone()).into_py_any(py);
    let solid = |solid: &exactfit::solid::Solid| Solid { solid: solid.clone(), unit: None }.into_py_any(py);
    let (a, b) = match request {
        Request::Problem(problem) => (shape(problem.a()), shape(problem.b())),
        Request::Offset { shape: a, distance, .. } => (shape(a), Number(distance.clone()).into_py_any(py)),
        Request::Relate { a, b, .. } => (shape(a), shape(b)),
        Request::Solids { a, b, .. } => (solid(a), solid(b)),
        _ => unreachable!("the package is built with its library"),
    };
    Ok((request.kind().name(), a?, b?))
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

    /// The family, the request and the answer.
    fn case(&self, py: Python, id: u64) -> PyResult<(&'static str, Arguments, Py<PyAny>)> {
        let sample = run(py, &job::Job::new(), |job| job.sample(&self.0, id))?;
        let answer = match sample.solid_answer() {
            Some(answer) => SolidAnswer::bare(answer.clone(), None).into_py_any(py),
            None => sample.answer().map(|answer| Answer::bare(answer.clone(), None)).into_py_any(py),
        };
        Ok((sample.family(), arguments(py, sample.request())?, answer?))
    }
}

fn request(line: &str) -> PyResult<Request> {
    Ok(Reader::new().read_request(line.as_bytes()).map_err(unreadable)?.0)
}

/// The request of a case that is a line of JSON.
#[pyfunction]
pub fn read_case(py: Python, line: &str) -> PyResult<Arguments> {
    arguments(py, &request(line)?)
}

/// Its input, for people.
#[pyfunction]
pub fn describe_case(line: &str) -> PyResult<String> {
    Ok(request_to_text(&request(line)?))
}

/// What a function makes of a request. Whatever `Exception` it raises, or returns that is no answer, is a reply of
/// the kind `error`. Only the likes of `KeyboardInterrupt` pass.
pub fn call(function: &Object, request: &Request) -> PyResult<Reply> {
    let py = function.py();
    let reply = function.call1(arguments(py, request)?).and_then(|result| match request {
        _ if result.is_none() => Ok(Reply::Unsupported),
        Request::Relate { .. } => result.extract().map(Reply::Overlap),
        Request::Solids { .. } => space::claim(&result, None).map(Reply::Mesh),
        _ => Ok(Reply::Claim(geometry::claim(&result, None)?.0)),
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
    let line = job::respond_to(request, |request| {
        call(function, request).map_err(|error| interruption = Some(error)).unwrap_or(Reply::Unsupported)
    });
    interruption.map_or_else(|| line.map_err(raised), Err)
}

//! Exceptions and warnings.

use std::ffi::CString;
use std::fmt::Display;
use std::str::FromStr;

use exactfit::io::ReadError;
use exactfit::job::{self, ErrorKind, Job, Message, NoticeKind};
use exactfit::{UnknownName, solid};
use pyo3::exceptions::{PyRuntimeError, PyUserWarning, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use pyo3::{PyTypeInfo, create_exception};

use crate::numbers::{Number, Object};
use crate::space::values::Triple;

create_exception!(exactfit, TooMuchWork, PyValueError, "An operation would pass `max_work`.");
create_exception!(
    exactfit,
    InvalidSolid,
    PyValueError,
    "A mesh bounds no solid. `defect` names the rule, `faces` are those that break it, and `points` say where."
);
create_exception!(
    exactfit,
    InputWarning,
    PyUserWarning,
    "Some of the input was skipped, merged or not checked."
);
create_exception!(exactfit, RoundingWarning, PyUserWarning, "Exact coordinates were rounded to floats.");

pub fn refusal(cause: impl Display) -> PyErr {
    PyValueError::new_err(cause.to_string())
}

/// A message of the library, with its settings spelt as keyword arguments.
pub fn with_keywords(message: &Message) -> String {
    // A string in JSON is one in Python too.
    let literal = |text: &str| serde_json::Value::from(text).to_string();
    let spelt = message.spelt(|setting, value| match (setting, value) {
        ("angles", Some(list)) => Some(format!("angles=[{}]", list.replace(',', ", "))),
        ("layer" | "colour", Some(name)) => Some(format!("{setting}s=[{}]", literal(name))),
        ("layer" | "colour", None) => Some(format!("{setting}s")),
        ("file-units", Some(unit)) => Some(format!("file_unit={}", literal(unit))),
        ("file-units", None) => Some("file_unit".to_owned()),
        ("force" | "frame" | "no-holes" | "skip-open" | "split", None) => {
            Some(setting.replace('-', "_") + "=True")
        }
        (_, Some(value)) => Some(format!("{}={}", setting.replace('-', "_"), literal(value))),
        (
            "angles" | "avoid" | "dpi" | "fill" | "gap" | "join" | "margin" | "max-work" | "move" | "parts"
            | "size" | "strip-height" | "tolerance" | "family" | "max-coordinate" | "solids" | "vertices",
            None,
        ) => Some(setting.replace('-', "_")),
        // No function takes the other settings.
        _ => None,
    });
    // A flag that is given several times is one list.
    spelt.replace(r#""] layers=[""#, r#"", ""#).replace(r#""] colours=[""#, r#"", ""#)
}

pub fn raised(error: job::Error) -> PyErr {
    let message = with_keywords(error.message());
    if let Some(invalid) = error.invalid_solid() {
        return Python::attach(|py| with_defect(py, message, invalid));
    }
    match error.kind() {
        ErrorKind::TooMuchWork => TooMuchWork::new_err(message),
        ErrorKind::File(kind) => std::io::Error::new(kind, message).into(),
        ErrorKind::OwnFault | ErrorKind::Stopped => PyRuntimeError::new_err(message),
        _ => PyValueError::new_err(message),
    }
}

/// An `InvalidSolid` with its attributes.
pub fn with_defect(py: Python, message: String, invalid: &solid::InvalidSolid) -> PyErr {
    let error = InvalidSolid::new_err(message);
    let describe = |value: &Object| {
        value.setattr("defect", invalid.defect().name())?;
        value.setattr("faces", PyTuple::new(py, invalid.faces())?)?;
        value.setattr("points", PyTuple::new(py, invalid.points().iter().cloned().map(Triple))?)?;
        value.setattr("closing_distance", invalid.closing_distance().cloned().map(Number))
    };
    describe(error.value(py)).err().unwrap_or(error)
}

pub fn too_much(error: exactfit::TooMuchWork) -> PyErr {
    raised(job::Error::too_much_work("", &error))
}

pub fn unreadable(error: ReadError) -> PyErr {
    raised(job::Error::unreadable("", &error))
}

/// Runs a job's work without the GIL. Its notices about the input become warnings, and its error an exception.
pub fn run<T: Send>(
    py: Python,
    job: &Job,
    work: impl FnOnce(&Job) -> Result<T, job::Error> + Send,
) -> PyResult<T> {
    let outcome = py.detach(|| work(job)).map_err(raised)?;
    for notice in job.take_notices().iter().filter(|notice| notice.kind() == NoticeKind::Input) {
        warn::<InputWarning>(py, &with_keywords(notice.message()))?;
    }
    Ok(outcome)
}

/// Puts a place, if there is one, before the message of a `ValueError`.
pub fn within(py: Python, place: impl Display, error: PyErr) -> PyErr {
    let place = place.to_string();
    if place.is_empty() || !error.is_instance_of::<PyValueError>(py) {
        return error;
    }
    let message = format!("{place}: {}", error.value(py));
    match error.is_instance_of::<InvalidSolid>(py) {
        true => error.value(py).setattr("args", (message,)).err().unwrap_or(error),
        false => PyErr::from_type(error.get_type(py), message),
    }
}

pub fn warn<W: PyTypeInfo>(py: Python, message: &str) -> PyResult<()> {
    PyErr::warn(py, &py.get_type::<W>(), &CString::new(message.replace('\0', "")).unwrap_or_default(), 1)
}

/// The variant of one of the library's enums that the argument `what` names.
pub fn named<T: FromStr<Err = UnknownName>>(what: &str, text: &str) -> PyResult<T> {
    text.parse().map_err(|error: UnknownName| {
        refusal(format_args!("{what} is one of {}, not {text:?}", error.expected().join(", ")))
    })
}

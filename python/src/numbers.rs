//! Numbers and points, exactly, in both directions.

use exactfit::{Point, Rational};
use num_bigint::BigInt;
use num_rational::BigRational;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyBytes, PyDict, PyFloat, PyFrozenSet, PySet, PyString, PyTuple};

use crate::errors::{refusal, within};

pub type Object<'py> = Bound<'py, PyAny>;

/// An argument that is any number, and a result that is a `Fraction`.
#[derive(Clone, Default)]
pub struct Number(pub Rational);

/// The same for a pair of numbers.
pub struct Pair(pub Point);

/// An argument that is a list or an array of any numbers.
pub struct Numbers(pub Vec<Rational>);

pub fn type_name(value: &Object) -> String {
    value.get_type().name().map_or_else(|_| "object".into(), |name| name.to_string())
}

pub fn parsed(text: &str) -> PyResult<Rational> {
    text.trim()
        .parse()
        .map_err(|cause| refusal(format_args!("`{}` is {cause}", text.chars().take(40).collect::<String>())))
}

pub fn number(value: &Object) -> PyResult<Rational> {
    if let Ok(float) = value.cast::<PyFloat>() {
        return Rational::try_from(float.value())
            .map_err(|_| refusal(format_args!("`{value}` is not a finite number")));
    }
    if let Ok(text) = value.cast::<PyString>() {
        return parsed(&text.to_cow()?);
    }
    let no_number = || refusal(format_args!("expected a number, found {}", type_name(value)));
    if value.is_instance_of::<PyBool>() {
        return Err(no_number());
    }
    if let Ok(whole) = value.extract::<i64>() {
        return Ok(whole.into());
    }
    // The text of a `Decimal` is held to the limit on exponents, where its ratio could fill the memory.
    if value.is_instance(&value.py().import("decimal")?.getattr("Decimal")?)? {
        return parsed(&value.str()?.to_cow()?);
    }
    let terms =
        || PyResult::Ok((value.getattr("numerator")?.extract()?, value.getattr("denominator")?.extract()?));
    let terms = terms().or_else(|_| value.call_method0("as_integer_ratio")?.extract::<(BigInt, BigInt)>());
    let (top, bottom) = terms.ok().filter(|(_, bottom)| *bottom != BigInt::ZERO).ok_or_else(no_number)?;
    Ok(BigRational::new(top, bottom).into())
}

/// The members of a list, a tuple or an array. Text has none.
pub fn members<'py>(value: &Object<'py>, what: &str) -> PyResult<Vec<Object<'py>>> {
    let is_text = value.is_instance_of::<PyString>() || value.is_instance_of::<PyBytes>();
    let is_unordered = value.is_instance_of::<PyDict>()
        || value.is_instance_of::<PySet>()
        || value.is_instance_of::<PyFrozenSet>();
    let items = value.try_iter().ok().filter(|_| !is_text && !is_unordered && value.len().is_ok());
    items.ok_or_else(|| refusal(format_args!("expected {what}, found {}", type_name(value))))?.collect()
}

/// A list, whose members are called `noun` and their number in a refusal.
pub fn each<T>(value: &Object, noun: &str, read: impl Fn(&Object) -> PyResult<T>) -> PyResult<Vec<T>> {
    let read = |(k, member): (usize, &Object)| {
        read(member).map_err(|error| within(value.py(), format_args!("{noun} {k}"), error))
    };
    members(value, "a list")?.iter().enumerate().map(read).collect()
}

/// A third or fourth ordinate is dropped, as in WKT.
pub fn point(value: &Object) -> PyResult<Point> {
    match &members(value, "a point")?[..] {
        [x, y, rest @ ..] if rest.len() <= 2 => Ok(Point::new(number(x)?, number(y)?)),
        found => Err(refusal(format_args!("a point has 2 coordinates, not {}", found.len()))),
    }
}

impl<'py> FromPyObject<'_, 'py> for Number {
    type Error = PyErr;

    fn extract(value: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        number(&value).map(Self)
    }
}

impl<'py> FromPyObject<'_, 'py> for Numbers {
    type Error = PyErr;

    fn extract(value: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        members(&value, "a list of numbers")?.iter().map(number).collect::<PyResult<_>>().map(Self)
    }
}

impl<'py> FromPyObject<'_, 'py> for Pair {
    type Error = PyErr;

    fn extract(value: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        point(&value).map(Self)
    }
}

impl<'py> IntoPyObject<'py> for Number {
    type Target = PyAny;
    type Output = Object<'py>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Object<'py>> {
        BigRational::from(self.0).into_pyobject(py)
    }
}

impl<'py> IntoPyObject<'py> for Pair {
    type Target = PyTuple;
    type Output = Bound<'py, PyTuple>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        (Number(self.0.x().clone()), Number(self.0.y().clone())).into_pyobject(py)
    }
}

impl Number {
    pub fn distance(self, what: &str) -> PyResult<Rational> {
        if self.0 < Rational::ZERO {
            Err(refusal(format_args!("{what} must not be negative")))
        } else {
            Ok(self.0)
        }
    }
}

/// In degrees, how far a rigid rotation may be from its angle.
pub fn angle_error_or_default(error: Option<Number>) -> Rational {
    error.map_or_else(|| Rational::new(1, 1_000_000_000).unwrap_or_default(), |error| error.0)
}

pub fn pairs(points: &[Point]) -> Vec<Pair> {
    points.iter().cloned().map(Pair).collect()
}

/// Any number as a `Fraction`.
#[pyfunction]
pub fn exact(value: Number) -> Number {
    value
}

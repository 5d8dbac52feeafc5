//! `Shape`.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use exactfit::cam::Unit;
use exactfit::io;
use exactfit::job::{Input, Job, Operand, Role, Solved};
use exactfit::{FillRule, Operation, Rational, Transform};
use pyo3::prelude::*;
use pyo3::types::PyType;

use crate::errors::{named, raised, refusal, run, within};
use crate::files::restored;
use crate::numbers::{Number, Object, Pair, angle_error_or_default, pairs};
use crate::operations::input;
use crate::{geometry, rounded};

/// A valid closed set with area: polygons with holes, in canonical form.
///
/// It is made from WKT, WKB, GeoJSON, an object with `__geo_interface__`, or a list of points, of rings or of polygons.
/// A float counts at its exact value. Rings that cross are refused unless `fill` names a rule: "structure",
/// "even-odd", "non-zero", "positive" or "negative". A double in WKB means its shortest decimal, as in WKT.
/// The operators |, &, - and ^ give the union, intersection, difference and xor.
#[pyclass(module = "exactfit", frozen, eq)]
#[derive(Clone)]
pub struct Shape {
    pub shape: Arc<exactfit::Shape>,
    pub unit: Option<Unit>,
    /// How far it may be from the curves of its drawing. This takes no part in equality.
    pub curve_error: Rational,
}

impl PartialEq for Shape {
    fn eq(&self, other: &Self) -> bool {
        self.shape == other.shape && self.unit == other.unit
    }
}

pub fn polygons(shape: &exactfit::Shape) -> Vec<Vec<Vec<Pair>>> {
    shape.polygons().iter().map(|polygon| polygon.rings().map(pairs).collect()).collect()
}

pub fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// The first line of a summary, which counts what there is.
pub fn first_line(summary: &str) -> String {
    format!("<{}>", summary.lines().next().unwrap_or_default())
}

pub fn brief(answer: &exactfit::Answer) -> String {
    first_line(&io::to_summary(answer))
}

impl From<exactfit::Shape> for Shape {
    fn from(shape: exactfit::Shape) -> Self {
        Self { shape: Arc::new(shape), unit: None, curve_error: Rational::ZERO }
    }
}

impl From<Solved> for Shape {
    fn from(solved: Solved) -> Self {
        Self { unit: solved.unit(), ..solved.into_answer().into_shape().into() }
    }
}

impl From<Operand> for Shape {
    fn from(operand: Operand) -> Self {
        Self {
            shape: Arc::clone(operand.shape()),
            unit: operand.unit(),
            curve_error: operand.curve_error().clone(),
        }
    }
}

impl Shape {
    /// Any geometry as a shape. `role` names it in a refusal.
    pub fn of(value: &Object, role: &str) -> PyResult<Self> {
        Self::new(value, None, None).map_err(|error| within(value.py(), role, error))
    }

    /// Any geometry as a job's input, with its lines and points, and with nothing validated. `role` names it.
    pub fn input(value: &Object, role: &str) -> PyResult<Input> {
        if let Ok(shape) = value.cast::<Self>() {
            return Ok(shape.get().operand(role).into());
        }
        let document = geometry::document(value, None).map_err(|error| within(value.py(), role, error))?;
        Ok(Input::document(role, document))
    }

    pub fn operand(&self, name: &str) -> Operand {
        Operand::new(name, Arc::clone(&self.shape))
            .with_unit(self.unit)
            .with_curve_error(self.curve_error.clone())
    }

    /// Converted to a unit, or taken to be in it if it states none.
    pub fn in_unit(self, py: Python, unit: Option<Unit>) -> PyResult<Self> {
        if unit.is_none() {
            return Ok(self);
        }
        run(py, &Job::new().units(unit), |job| job.operand(self.operand("").into(), Role::Shape))
            .map(Self::from)
    }

    /// Another shape with the unit and the curve error of this one, such as a part of it or its image under a rigid map.
    fn alike(&self, shape: exactfit::Shape) -> Self {
        Self { shape: Arc::new(shape), unit: self.unit, curve_error: self.curve_error.clone() }
    }

    fn combined(operation: Operation, a: &Object, b: &Object) -> PyResult<Self> {
        let inputs = [input(a, "a")?, input(b, "b")?];
        Input::are_solids(&inputs).map_err(raised)?;
        let solved = run(a.py(), &Job::new(), |job| job.solve(operation, inputs))?;
        Ok(solved.into())
    }

    fn answer(&self) -> exactfit::Answer {
        (*self.shape).clone().into()
    }
}

#[pymethods]
impl Shape {
    #[new]
    #[pyo3(signature = (geometry, *, fill = None, unit = None))]
    fn new(geometry: &Object, fill: Option<&str>, unit: Option<&str>) -> PyResult<Self> {
        let (py, rule) = (geometry.py(), fill.map(|name| named::<FillRule>("fill", name)).transpose()?);
        let unit: Option<Unit> = unit.map(|name| named("unit", name)).transpose()?;
        if let Ok(shape) = geometry.cast::<Self>() {
            return shape.get().clone().in_unit(py, unit);
        }
        let document = geometry::document(geometry, unit)?;
        let job = Job::new().fill(rule).units(unit);
        run(py, &job, |job| job.operand(Input::document("", document), Role::Shape)).map(Self::from)
    }

    /// Each polygon's shell, counter-clockwise, and then its holes. No ring repeats its first point.
    #[getter]
    fn polygons(&self) -> Vec<Vec<Vec<Pair>>> {
        polygons(&self.shape)
    }

    /// Each polygon as a shape of its own, from the left.
    #[getter]
    fn parts(&self) -> Vec<Self> {
        self.shape.polygons().iter().map(|polygon| self.alike(polygon.clone().into())).collect()
    }

    #[getter]
    fn area(&self, py: Python) -> Number {
        Number(py.detach(|| self.shape.area()))
    }

    /// The least and the greatest corner of its box; None if it is empty.
    #[getter]
    fn bounds(&self) -> Option<(Pair, Pair)> {
        self.shape.bounds().map(|(low, high)| (Pair(low), Pair(high)))
    }

    /// Such as "mm", if one was stated. Operands in different units are converted to the first.
    #[getter(unit)]
    fn unit_name(&self) -> Option<&'static str> {
        self.unit.map(Unit::name)
    }

    #[getter]
    fn is_empty(&self) -> bool {
        self.shape.is_empty()
    }

    /// "inside", "boundary" or "outside".
    fn locate(&self, point: Pair) -> &'static str {
        self.shape.locate(&point.0).name()
    }

    fn translated(&self, offset: Pair) -> Self {
        self.alike(self.shape.transformed(&Transform::translation(offset.0)))
    }

    /// Turned counter-clockwise about (0, 0). An angle that is no multiple of 90 becomes an exactly rigid rotation
    /// within `angle_error` degrees of it, by default 1e-9.
    #[pyo3(signature = (degrees, *, angle_error = None))]
    fn rotated(&self, py: Python, degrees: Number, angle_error: Option<Number>) -> PyResult<Self> {
        let error = angle_error_or_default(angle_error);
        let turned = py.detach(|| {
            Transform::rotation(&degrees.0, &error).map(|turn| self.alike(self.shape.transformed(&turn)))
        });
        turned.ok_or_else(|| refusal("angle_error must be above 0"))
    }

    /// exactfit's exact JSON.
    fn to_json(&self) -> String {
        io::AnswerWriter::new(&self.answer()).unit(self.unit).to_json()
    }

    /// A decimal that never ends is rounded outwards, with a RoundingWarning.
    fn to_wkt(&self, py: Python) -> PyResult<String> {
        rounded::to_wkt(py, &self.answer())
    }

    /// This rounds to the nearest floats, with a RoundingWarning if that changes any coordinate.
    fn to_shapely<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        rounded::to_shapely(py, &self.answer())
    }

    /// This rounds, as `to_shapely` does.
    #[getter(__geo_interface__)]
    fn geo_interface<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        rounded::geo_interface(py, &self.answer())
    }

    fn _repr_svg_(&self, py: Python) -> String {
        py.detach(|| io::to_svg(&self.answer(), &[]))
    }

    fn __or__(this: &Bound<Self>, other: &Object) -> PyResult<Self> {
        Self::combined(Operation::Union, this, other)
    }

    fn __ror__(this: &Bound<Self>, other: &Object) -> PyResult<Self> {
        Self::combined(Operation::Union, other, this)
    }

    fn __and__(this: &Bound<Self>, other: &Object) -> PyResult<Self> {
        Self::combined(Operation::Intersection, this, other)
    }

    fn __rand__(this: &Bound<Self>, other: &Object) -> PyResult<Self> {
        Self::combined(Operation::Intersection, other, this)
    }

    fn __sub__(this: &Bound<Self>, other: &Object) -> PyResult<Self> {
        Self::combined(Operation::Difference, this, other)
    }

    fn __rsub__(this: &Bound<Self>, other: &Object) -> PyResult<Self> {
        Self::combined(Operation::Difference, other, this)
    }

    fn __xor__(this: &Bound<Self>, other: &Object) -> PyResult<Self> {
        Self::combined(Operation::Xor, this, other)
    }

    fn __rxor__(this: &Bound<Self>, other: &Object) -> PyResult<Self> {
        Self::combined(Operation::Xor, other, this)
    }

    fn __bool__(&self) -> bool {
        !self.is_empty()
    }

    fn __repr__(&self) -> String {
        brief(&self.answer())
    }

    fn __hash__(&self) -> u64 {
        hash((&self.shape, self.unit))
    }

    /// A pickle holds the JSON, which has a format version, and the curve error.
    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<(Object<'py>, (String, Number))> {
        Ok((py.get_type::<Self>().getattr("_restore")?, (self.to_json(), Number(self.curve_error.clone()))))
    }

    #[classmethod]
    #[pyo3(signature = (json, curve_error = None))]
    fn _restore(class: &Bound<PyType>, json: &str, curve_error: Option<Number>) -> PyResult<Self> {
        let (answer, unit) = restored(class.py(), json)?;
        Ok(Self { shape: answer.into_shape().into(), unit, curve_error: curve_error.unwrap_or_default().0 })
    }
}

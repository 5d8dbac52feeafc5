//! `Solid`.

use std::path::PathBuf;

use exactfit::Operation;
use exactfit::cam::Unit;
use exactfit::io::{self, SolidWriter};
use exactfit::job::{Input, Job, SolidOperand, SolvedSolid};
use exactfit::solid::{self, Transform};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyType};

use super::values::{self, Face, Triple, faces, triples};
use super::{export, mesh};
use crate::errors::{named, raised, refusal, run, too_much};
use crate::files::{document, unlimited};
use crate::keywords::{Keywords, MaxWork, options};
use crate::numbers::{Number, Object, angle_error_or_default};
use crate::operations::input;
use crate::shape::{first_line, hash};

/// A valid bounded closed set with volume and flat faces. Two solids are equal if they hold the same points.
///
/// It is made from vertices and faces, or from one object that has both, such as a trimesh mesh. A float counts at its
/// exact value. A face lists its corners counter-clockwise as seen from outside, and need not be a triangle or convex.
/// `join` closes cracks up to that width. A surface that crosses itself raises InvalidSolid unless `fill` names a rule:
/// "even-odd", "non-zero", "positive" or "negative".
/// The operators |, &, - and ^ give the union, intersection, difference and xor.
#[pyclass(module = "exactfit", frozen)]
#[derive(Clone)]
pub struct Solid {
    pub solid: solid::Solid,
    pub unit: Option<Unit>,
}

impl From<SolvedSolid> for Solid {
    fn from(solved: SolvedSolid) -> Self {
        Self { unit: solved.unit(), solid: solved.into_solid() }
    }
}

impl From<&SolidOperand> for Solid {
    fn from(operand: &SolidOperand) -> Self {
        Self { solid: operand.solid().clone(), unit: operand.unit() }
    }
}

fn unit_named(name: Option<&str>) -> PyResult<Option<Unit>> {
    name.map(|name| named("unit", name)).transpose()
}

impl Solid {
    pub fn input(&self, name: &str) -> Input {
        Input::solid(name, self.solid.clone(), self.unit)
    }

    fn of(py: Python, job: &Job, input: Input) -> PyResult<Self> {
        run(py, job, |job| job.convert_solid(input)).map(Self::from)
    }

    fn image(&self, py: Python, map: &Transform) -> Self {
        Self { solid: py.detach(|| self.solid.transformed(map)), unit: self.unit }
    }

    fn combined(operation: Operation, a: &Object, b: &Object) -> PyResult<Self> {
        // What is of neither dimension gets the refusal that asks for a solid.
        let operand = |value, role| input(value, role).or_else(|_| mesh::input(value, role));
        let inputs = [operand(a, "a")?, operand(b, "b")?];
        run(a.py(), &Job::new(), |job| job.solve_solids(operation, inputs)).map(Self::from)
    }

    fn writer(&self) -> SolidWriter<'_> {
        SolidWriter::new(&self.solid).unit(self.unit)
    }
}

#[pymethods]
impl Solid {
    #[new]
    #[pyo3(signature = (vertices, faces = None, *, join = None, fill = None, unit = None, max_work = None))]
    fn new(
        vertices: &Object,
        faces: Option<&Object>,
        join: Option<Number>,
        fill: Option<&str>,
        unit: Option<&str>,
        max_work: Option<MaxWork>,
    ) -> PyResult<Self> {
        let (rule, unit) = (fill.map(|name| named("fill", name)).transpose()?, unit_named(unit)?);
        let job = Job::new().options(options(max_work)).join(join.map(|distance| distance.0)).fill(rule);
        let input = match faces {
            Some(faces) => Input::mesh("", mesh::of_arrays(vertices, faces)?, None),
            None => mesh::input(vertices, "")?,
        };
        Self::of(vertices.py(), &job.units(unit).assume_units(unit), input)
    }

    /// The box between two opposite corners, with its edges along the axes. It is empty if they share a coordinate.
    #[staticmethod]
    #[pyo3(signature = (corner, opposite, *, unit = None))]
    fn cuboid(corner: Triple, opposite: Triple, unit: Option<&str>) -> PyResult<Self> {
        Ok(Self { solid: solid::Solid::cuboid(corner.0, opposite.0), unit: unit_named(unit)? })
    }

    /// Its surface in canonical form: one Face for each oriented plane, sorted.
    #[getter(faces)]
    fn canonical_faces(&self, py: Python) -> Vec<Face<'_>> {
        faces(py.detach(|| self.solid.faces()))
    }

    #[getter]
    fn volume(&self, py: Python) -> Number {
        Number(py.detach(|| self.solid.volume()))
    }

    /// The least and the greatest corner of its box; None if it is empty.
    #[getter]
    fn bounds(&self, py: Python) -> Option<(Triple, Triple)> {
        py.detach(|| self.solid.bounds()).map(|(low, high)| (Triple(low), Triple(high)))
    }

    /// Such as "mm", if one was stated. Operands in different units are converted to the first.
    #[getter(unit)]
    fn unit_name(&self) -> Option<&'static str> {
        self.unit.map(Unit::name)
    }

    #[getter]
    fn is_empty(&self) -> bool {
        self.solid.is_empty()
    }

    /// "inside", "boundary" or "outside".
    fn locate(&self, py: Python, point: Triple) -> &'static str {
        py.detach(|| self.solid.locate(&point.0)).name()
    }

    fn translated(&self, py: Python, offset: Triple) -> Self {
        self.image(py, &Transform::translation(offset.0))
    }

    /// Turned about the axis "x", "y" or "z", counter-clockwise as seen from its tip. An angle that is no multiple of 90
    /// becomes an exactly rigid rotation within `angle_error` degrees of it, by default 1e-9.
    #[pyo3(signature = (degrees, axis = "z", *, angle_error = None))]
    fn rotated(
        &self,
        py: Python,
        degrees: Number,
        axis: &str,
        angle_error: Option<Number>,
    ) -> PyResult<Self> {
        let (axis, error) = (values::axis(axis)?, angle_error_or_default(angle_error));
        let turn = py.detach(|| Transform::rotation(axis, &degrees.0, &error));
        Ok(self.image(py, &turn.ok_or_else(|| refusal("angle_error must be above 0"))?))
    }

    /// Its image under an invertible matrix of 3 by 3, 3 by 4 or 4 by 4, which acts on columns and may reflect. A
    /// rotation in floats counts at its exact value, and so is not exactly rigid.
    fn transformed(&self, matrix: &Object) -> PyResult<Self> {
        Ok(self.image(matrix.py(), &values::transform(matrix)?))
    }

    /// Convex solids that do not overlap, and whose union it is.
    #[pyo3(signature = (*, max_work = None))]
    fn convex_decomposition(&self, py: Python, max_work: Option<MaxWork>) -> PyResult<Vec<Self>> {
        let pieces = py.detach(|| options(max_work).solid_convex_decomposition(&self.solid));
        Ok(pieces.map_err(too_much)?.into_iter().map(|solid| Self { solid, unit: self.unit }).collect())
    }

    /// The exact vertices, and triangles that look outwards and close with no T-junction.
    fn to_mesh(&self, py: Python) -> (Vec<Triple>, Vec<(usize, usize, usize)>) {
        let mesh = py.detach(|| self.solid.to_mesh());
        (triples(mesh.vertices()), export::triangles(&mesh))
    }

    /// The same as numpy arrays, with the vertices in float64 or float32. If any is rounded there is a RoundingWarning,
    /// and a second one if the mesh then no longer is a solid. `max_work` bounds that test.
    #[pyo3(signature = (dtype = None, *, max_work = None))]
    fn to_arrays<'py>(
        &self,
        py: Python<'py>,
        dtype: Option<&Object<'py>>,
        max_work: Option<MaxWork>,
    ) -> PyResult<(Object<'py>, Object<'py>)> {
        export::to_arrays(py, self, dtype, max_work)
    }

    /// This rounds and warns as `to_arrays` does.
    #[pyo3(signature = (*, max_work = None))]
    fn to_trimesh<'py>(&self, py: Python<'py>, max_work: Option<MaxWork>) -> PyResult<Object<'py>> {
        export::to_trimesh(py, self, max_work)
    }

    /// exactfit's exact JSON.
    fn to_json(&self, py: Python) -> String {
        py.detach(|| self.writer().to_json())
    }

    /// The content of a file. "json" and "off" are exact. "stl", "stl-text", "obj", "ply" and "3mf" may round, and warn
    /// as `to_arrays` does. "picture" is an SVG.
    #[pyo3(signature = (format, *, max_work = None))]
    fn to_bytes(&self, format: &str, max_work: Option<MaxWork>) -> PyResult<Vec<u8>> {
        export::to_bytes(self.writer(), format, max_work)
    }

    /// Saves `to_bytes`, by default in the format that the extension names.
    #[pyo3(signature = (file, format = None, *, max_work = None))]
    fn write(&self, file: PathBuf, format: Option<&str>, max_work: Option<MaxWork>) -> PyResult<()> {
        export::write(self.writer(), &file, format, max_work)
    }

    fn _repr_svg_(&self, py: Python) -> String {
        py.detach(|| io::solid_to_svg(&self.solid, &[]))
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

    fn __repr__(&self, py: Python) -> String {
        first_line(&py.detach(|| self.writer().to_summary()))
    }

    fn __eq__(&self, py: Python, other: &Self) -> bool {
        self.unit == other.unit && py.detach(|| self.solid == other.solid)
    }

    fn __hash__(&self, py: Python) -> u64 {
        py.detach(|| hash((&self.solid, self.unit)))
    }

    /// A pickle holds the JSON, which has a format version.
    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<(Object<'py>, (String,))> {
        Ok((py.get_type::<Self>().getattr("_restore")?, (self.to_json(py),)))
    }

    #[classmethod]
    fn _restore(class: &Bound<PyType>, json: &str) -> PyResult<Self> {
        let input = class.py().detach(|| Input::read("", json.as_bytes(), &unlimited())).map_err(raised)?;
        Self::of(class.py(), &Job::new().options(options(Some(MaxWork(u64::MAX)))), input)
    }
}

/// `file` is a path or a file's content.
#[pyfunction]
pub fn read_solid(file: &Object, keywords: &Bound<PyDict>) -> PyResult<Solid> {
    let (py, keywords) = (file.py(), Keywords(keywords));
    let input = match file.cast::<PyBytes>() {
        Ok(bytes) => Input::document("", document(py, bytes.as_bytes(), &keywords)?),
        Err(_) => {
            let (path, reader) = (file.extract::<PathBuf>()?, keywords.reader()?);
            py.detach(|| Input::open(path, &reader)).map_err(raised)?
        }
    };
    Solid::of(py, &keywords.job()?, input)
}

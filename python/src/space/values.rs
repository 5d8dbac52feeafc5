//! Points, faces and maps of space, exactly, in both directions.

use exactfit::Rational;
use exactfit::solid::{self, Axis, Point, Slide, Transform};
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use crate::errors::refusal;
use crate::numbers::{Number, Object, each, members, number};

/// An argument that is any three numbers, and a result that is a tuple of `Fraction`s.
pub struct Triple(pub Point);

/// A result that is an `exactfit.Face`.
pub struct Face<'a>(&'a solid::Face);

pub fn point(value: &Object) -> PyResult<Point> {
    match &members(value, "a point")?[..] {
        [x, y, z] => Ok(Point::new(number(x)?, number(y)?, number(z)?)),
        found => Err(refusal(format_args!("a point in space has 3 coordinates, not {}", found.len()))),
    }
}

pub fn triples(points: &[Point]) -> Vec<Triple> {
    points.iter().cloned().map(Triple).collect()
}

pub fn segments(slides: &[Slide]) -> Vec<(Triple, Triple)> {
    slides.iter().map(|slide| (Triple(slide.start().clone()), Triple(slide.end().clone()))).collect()
}

pub fn polygons(face: &solid::Face) -> Vec<Vec<Vec<Triple>>> {
    face.polygons().iter().map(|rings| rings.iter().map(|ring| triples(ring)).collect()).collect()
}

pub fn faces(faces: &[solid::Face]) -> Vec<Face<'_>> {
    faces.iter().map(Face).collect()
}

pub fn axis(name: &str) -> PyResult<Axis> {
    match name {
        "x" => Ok(Axis::X),
        "y" => Ok(Axis::Y),
        "z" => Ok(Axis::Z),
        _ => Err(refusal(format_args!("axis is one of x, y, z, not {name:?}"))),
    }
}

/// The map of a matrix of 3 by 3, 3 by 4 or 4 by 4, which acts on columns.
pub fn transform(matrix: &Object) -> PyResult<Transform> {
    let rows = each(matrix, "row", |row| each(row, "column", number))?;
    let width = rows.first().map_or(0, Vec::len);
    if !matches!((rows.len(), width), (3, 3 | 4) | (4, 4)) || rows.iter().any(|row| row.len() != width) {
        return Err(refusal("the matrix must be 3 by 3, 3 by 4 or 4 by 4"));
    }
    if rows.get(3).is_some_and(|last| *last != [0, 0, 0, 1].map(Rational::from)) {
        return Err(refusal("the last row of an affine matrix is (0, 0, 0, 1)"));
    }
    let column = |k: usize| Point::from([0, 1, 2].map(|row| rows[row].get(k).cloned().unwrap_or_default()));
    Transform::new([0, 1, 2].map(column), column(3))
        .ok_or_else(|| refusal("the matrix is singular, so it leaves no volume"))
}

impl<'py> FromPyObject<'_, 'py> for Triple {
    type Error = PyErr;

    fn extract(value: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        point(&value).map(Self)
    }
}

impl<'py> IntoPyObject<'py> for Triple {
    type Target = PyTuple;
    type Output = Bound<'py, PyTuple>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        PyTuple::new(py, self.0.coordinates().clone().map(Number))
    }
}

impl<'py> IntoPyObject<'py> for Face<'_> {
    type Target = PyAny;
    type Output = Object<'py>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Object<'py>> {
        let (normal, offset) = (Triple(self.0.normal().clone()), Number(self.0.offset().clone()));
        py.import("exactfit")?.call_method1("Face", (normal, offset, polygons(self.0)))
    }
}

//! The editable layout. Python's `Layout` gives these methods their defaults and their result types.

use exactfit::cam::{self, PartId, Refusal, Unit, Violation};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::errors::{refusal, too_much};
use crate::keywords::Keywords;
use crate::numbers::{Number, Object, Pair};
use crate::shape::Shape;

/// The fields of Python's `Violation`.
type Fields = (&'static str, Vec<usize>, Pair, Option<Number>, Option<Number>, bool);

fn fields(violation: &Violation) -> Fields {
    (
        violation.kind().name(),
        violation.other().into_iter().chain([violation.part()]).map(PartId::index).collect(),
        Pair(violation.witness().clone()),
        violation.region().map(|region| Number(region.area())),
        violation.closest().map(|(square, _)| Number(square.clone())),
        violation.is_dust(),
    )
}

#[pyclass(module = "exactfit._native")]
#[derive(Clone)]
pub struct Layout {
    layout: cam::Layout,
    /// The unit of the sheet, to which every shape is converted.
    unit: Option<Unit>,
    /// The id of every part that was ever put on, by its number.
    ids: Vec<PartId>,
}

impl Layout {
    fn part_of(&self, geometry: &Object) -> PyResult<Shape> {
        let part = Shape::of(geometry, "shape")?.in_unit(geometry.py(), self.unit)?;
        if part.shape.is_empty() { Err(refusal("shape: the part has no area")) } else { Ok(part) }
    }

    fn shape(&self, shape: exactfit::Shape) -> Shape {
        Shape { unit: self.unit, ..shape.into() }
    }

    fn numbered(&mut self, id: PartId) -> usize {
        self.ids.push(id);
        id.index()
    }
}

#[pymethods]
impl Layout {
    #[new]
    fn new(
        py: Python,
        sheet: PyRef<Shape>,
        zones: Vec<PyRef<Shape>>,
        keywords: &Bound<PyDict>,
    ) -> PyResult<Self> {
        let keywords = Keywords(keywords);
        let mut layout = cam::Layout::new(&sheet.shape).options(keywords.options()?);
        layout = keywords.distance("gap")?.into_iter().fold(layout, cam::Layout::gap);
        layout = keywords.distance("margin")?.into_iter().fold(layout, cam::Layout::margin);
        for zone in zones {
            layout = layout.forbid(&zone.clone().in_unit(py, sheet.unit)?.shape);
        }
        Ok(Self { layout, unit: sheet.unit, ids: Vec::new() })
    }

    /// The part's number, or else the message and the fields of the first rule that it would break.
    fn add(
        &mut self,
        py: Python,
        shape: &Object,
        angle: Number,
        at: Pair,
    ) -> PyResult<(usize, Option<(String, Fields)>)> {
        let part = self.part_of(shape)?;
        match py.detach(|| self.layout.add(&part.shape, &angle.0, &at.0)) {
            Ok(id) => Ok((self.numbered(id), None)),
            Err(Refusal::Collides(violation)) => {
                Ok((self.ids.len(), Some((violation.to_string(), fields(&violation)))))
            }
            Err(Refusal::TooMuchWork(error)) => Err(too_much(error)),
            Err(other) => Err(refusal(other)),
        }
    }

    fn place(&mut self, shape: &Object, angle: Number, at: Pair) -> PyResult<usize> {
        let part = self.part_of(shape)?;
        let id = self.layout.place(&part.shape, &angle.0, &at.0);
        Ok(self.numbered(id))
    }

    fn remove(&mut self, number: usize) -> Option<Shape> {
        let removed = self.layout.remove(*self.ids.get(number)?)?;
        Some(self.shape(removed))
    }

    /// Every part that was ever put on, with None for those that are removed.
    fn parts(&self) -> Vec<Option<Shape>> {
        self.ids.iter().map(|&id| Some(self.shape(self.layout.part(id)?.clone()))).collect()
    }

    fn part_at(&self, point: Pair) -> Option<usize> {
        self.layout.part_at(&point.0).map(PartId::index)
    }

    fn bottom_left(&self, py: Python, shape: &Object, angle: Number) -> PyResult<Option<Pair>> {
        let part = self.part_of(shape)?;
        Ok(py.detach(|| self.layout.bottom_left(&part.shape, &angle.0)).map_err(too_much)?.map(Pair))
    }

    fn violations(&self, py: Python, tolerance: Number) -> PyResult<Vec<Fields>> {
        let tolerance = tolerance.distance("tolerance")?;
        Ok(py.detach(|| self.layout.violations(&tolerance)).map_err(too_much)?.iter().map(fields).collect())
    }

    fn area(&self) -> Number {
        Number(self.layout.area())
    }

    fn length(&self) -> Number {
        Number(self.layout.length())
    }

    fn copy(&self) -> Self {
        self.clone()
    }
}

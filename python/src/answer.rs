//! `Answer`.

use exactfit::cam::Unit;
use exactfit::job::Solved;
use exactfit::{AnswerKind, io};
use pyo3::prelude::*;
use pyo3::types::PyType;

use crate::files::restored;
use crate::numbers::{Number, Object, Pair, pairs};
use crate::rounded;
use crate::shape::{Shape, brief, hash, polygons};

/// An exact result in canonical form, so equal point sets compare equal.
///
/// In a no-fit polygon the positions inside the polygons are blocked, except on slides and fits. In an inner fit only
/// the polygons, the slides and the fits are free.
#[pyclass(module = "exactfit", frozen, eq)]
pub struct Answer {
    pub answer: exactfit::Answer,
    pub unit: Option<Unit>,
    /// The operands, for its picture: a container first, and a moving part last.
    pub operands: Vec<Shape>,
}

impl Answer {
    /// One whose picture shows no operands.
    pub fn bare(answer: exactfit::Answer, unit: Option<Unit>) -> Self {
        Self { answer, unit, operands: Vec::new() }
    }
}

impl From<Solved> for Answer {
    fn from(solved: Solved) -> Self {
        let operands = solved.operands().iter().cloned().map(Shape::from).collect();
        Self { unit: solved.unit(), operands, answer: solved.into_answer() }
    }
}

impl PartialEq for Answer {
    fn eq(&self, other: &Self) -> bool {
        self.answer == other.answer && self.unit == other.unit
    }
}

#[pymethods]
impl Answer {
    /// "nfp", "ifp" or "shape".
    #[getter]
    fn kind(&self) -> &'static str {
        self.answer.kind().name()
    }

    /// Each polygon's shell, counter-clockwise, and then its holes.
    #[getter]
    fn polygons(&self) -> Vec<Vec<Vec<Pair>>> {
        polygons(self.answer.shape())
    }

    /// The polygons alone.
    #[getter]
    fn shape(&self) -> Shape {
        Shape { unit: self.unit, ..self.answer.shape().clone().into() }
    }

    /// The channels of zero width, each from its lesser end.
    #[getter]
    fn slides(&self) -> Vec<(Pair, Pair)> {
        self.answer
            .slides()
            .iter()
            .map(|slide| (Pair(slide.start().clone()), Pair(slide.end().clone())))
            .collect()
    }

    /// The free positions with no other near them.
    #[getter]
    fn fits(&self) -> Vec<Pair> {
        pairs(self.answer.fits())
    }

    #[getter]
    fn area(&self, py: Python) -> Number {
        Number(py.detach(|| self.answer.area()))
    }

    #[getter(unit)]
    fn unit_name(&self) -> Option<&'static str> {
        self.unit.map(Unit::name)
    }

    /// For an inner fit: whether the part fits nowhere.
    #[getter]
    fn is_empty(&self) -> bool {
        self.answer.is_empty()
    }

    /// For an inner fit: the leftmost free position, and of those the lowest. Else None.
    #[getter]
    fn bottom_left(&self) -> Option<Pair> {
        self.answer.bottom_left().filter(|_| self.answer.kind() == AnswerKind::Ifp).cloned().map(Pair)
    }

    /// "blocked", "touching" or "free".
    fn position(&self, at: Pair) -> &'static str {
        self.answer.position(&at.0).name()
    }

    /// The first position that is not blocked on a ray; None if there is none.
    fn first_free(&self, start: Pair, direction: Pair) -> Option<Pair> {
        self.answer.first_free(&start.0, &direction.0).map(Pair)
    }

    /// Turned by 180 degrees about (0, 0). Of a no-fit polygon, that is the one of the parts the other way round.
    fn half_turned(&self) -> Self {
        Self::bare(self.answer.half_turned(), self.unit)
    }

    /// exactfit's exact JSON.
    fn to_json(&self) -> String {
        io::AnswerWriter::new(&self.answer).unit(self.unit).to_json()
    }

    /// Slides are lines and fits are points. A decimal that never ends is rounded, with a RoundingWarning.
    fn to_wkt(&self, py: Python) -> PyResult<String> {
        rounded::to_wkt(py, &self.answer)
    }

    /// This rounds to the nearest floats, with a RoundingWarning if that changes any coordinate. Slides and fits
    /// make it a collection with lines and points.
    fn to_shapely<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        rounded::to_shapely(py, &self.answer)
    }

    /// This rounds, as `to_shapely` does.
    #[getter(__geo_interface__)]
    fn geo_interface<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        rounded::geo_interface(py, &self.answer)
    }

    fn _repr_svg_(&self, py: Python) -> String {
        let names = Vec::from_iter((1..=self.operands.len()).map(|number| format!("operand {number}")));
        let named = Vec::from_iter(
            names.iter().zip(&self.operands).map(|(name, operand)| (name.as_str(), &*operand.shape)),
        );
        py.detach(|| io::to_svg(&self.answer, &named))
    }

    fn __bool__(&self) -> bool {
        !self.is_empty()
    }

    fn __repr__(&self) -> String {
        brief(&self.answer)
    }

    fn __str__(&self) -> String {
        io::to_summary(&self.answer)
    }

    fn __hash__(&self) -> u64 {
        hash(&self.answer)
    }

    /// A pickle holds the JSON, which has a format version.
    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<(Object<'py>, (String, Vec<Shape>))> {
        Ok((py.get_type::<Self>().getattr("_restore")?, (self.to_json(), self.operands.clone())))
    }

    #[classmethod]
    fn _restore(class: &Bound<PyType>, json: &str, operands: Vec<PyRef<Shape>>) -> PyResult<Self> {
        let (answer, unit) = restored(class.py(), json)?;
        Ok(Self { answer, unit, operands: operands.iter().map(|operand| (**operand).clone()).collect() })
    }
}

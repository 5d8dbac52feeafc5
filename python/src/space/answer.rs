//! `SolidAnswer`.

use std::path::PathBuf;

use exactfit::AnswerKind;
use exactfit::cam::Unit;
use exactfit::io::SolidWriter;
use exactfit::job::SolvedSolid;
use exactfit::solid::Answer;
use pyo3::prelude::*;
use pyo3::types::{PyTuple, PyType};

use super::values::{Face, Triple, faces, polygons, segments, triples};
use super::{Solid, export};
use crate::errors::{named, refusal};
use crate::keywords::MaxWork;
use crate::numbers::{Number, Object};
use crate::shape::{first_line, hash};

const PICKLE_VERSION: u32 = 1;

/// The polygons of the sheets, the slides and the fits.
type Tight = (Vec<Vec<Vec<Triple>>>, Vec<(Triple, Triple)>, Vec<Triple>);

/// What a pickle holds: the kind, the solid, the tight places and the named operands.
type Stored<'py> = (String, PyRef<'py, Solid>, Tight, Vec<(String, PyRef<'py, Solid>)>);

/// A no-fit polyhedron or an inner fit in canonical form, so equal point sets compare equal.
///
/// In a no-fit polyhedron the positions inside the solid are blocked, except on sheets, slides and fits. In an inner fit
/// only the solid, the sheets, the slides and the fits are free.
#[pyclass(module = "exactfit", frozen)]
pub struct SolidAnswer {
    pub(super) answer: Answer,
    pub(super) unit: Option<Unit>,
    /// The named operands, for its picture: a container first, and a moving part last.
    operands: Vec<(String, Solid)>,
}

impl From<SolvedSolid> for SolidAnswer {
    fn from(solved: SolvedSolid) -> Self {
        let operands =
            solved.operands().iter().map(|operand| (operand.name().to_owned(), operand.into())).collect();
        Self { unit: solved.unit(), operands, answer: solved.into_answer() }
    }
}

impl SolidAnswer {
    /// One whose picture shows no operands.
    pub fn bare(answer: Answer, unit: Option<Unit>) -> Self {
        Self { answer, unit, operands: Vec::new() }
    }

    fn writer(&self) -> SolidWriter<'_> {
        let operands = self.operands.iter().map(|(name, operand)| (name.as_str(), &operand.solid));
        SolidWriter::of_answer(&self.answer).unit(self.unit).operands(operands)
    }
}

#[pymethods]
impl SolidAnswer {
    /// "nfp" or "ifp", or "shape" for a plain solid that was read as an answer.
    #[getter]
    fn kind(&self) -> &'static str {
        self.answer.kind().name()
    }

    /// Its volume alone, without the sheets, slides and fits.
    #[getter]
    fn solid(&self) -> Solid {
        Solid { solid: self.answer.solid().clone(), unit: self.unit }
    }

    /// The faces of its solid.
    #[getter]
    fn faces(&self, py: Python) -> Vec<Face<'_>> {
        faces(py.detach(|| self.answer.faces()))
    }

    /// The flat patches of free positions with no free volume on either side, one Face for each plane. The first
    /// component of a normal that is not 0 is positive.
    #[getter]
    fn sheets(&self) -> Vec<Face<'_>> {
        faces(self.answer.sheets())
    }

    /// The straight stretches of free positions that are on no face or sheet, each from its lesser end.
    #[getter]
    fn slides(&self) -> Vec<(Triple, Triple)> {
        segments(self.answer.slides())
    }

    /// The free positions with no other near them.
    #[getter]
    fn fits(&self) -> Vec<Triple> {
        triples(self.answer.fits())
    }

    #[getter]
    fn volume(&self, py: Python) -> Number {
        Number(py.detach(|| self.answer.volume()))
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

    /// For an inner fit: the lowest free position, and of those the least in x and then y. Else None.
    #[getter]
    fn lowest(&self, py: Python) -> Option<Triple> {
        py.detach(|| self.answer.lowest())
            .filter(|_| self.answer.kind() == AnswerKind::Ifp)
            .cloned()
            .map(Triple)
    }

    /// "blocked", "touching" or "free".
    fn position(&self, py: Python, at: Triple) -> &'static str {
        py.detach(|| self.answer.position(&at.0)).name()
    }

    /// The first position that is not blocked on a ray; None if there is none.
    fn first_free(&self, py: Python, start: Triple, direction: Triple) -> Option<Triple> {
        py.detach(|| self.answer.first_free(&start.0, &direction.0)).map(Triple)
    }

    /// The nearest position that is not blocked, and of several the least; None if there is none.
    fn nearest_free(&self, py: Python, start: Triple) -> Option<Triple> {
        py.detach(|| self.answer.nearest_free(&start.0)).map(Triple)
    }

    /// Its image through (0, 0, 0). Of a no-fit polyhedron, that is the one of the parts the other way round.
    fn reflected(&self, py: Python) -> Self {
        Self::bare(py.detach(|| self.answer.reflected()), self.unit)
    }

    /// exactfit's exact JSON.
    fn to_json(&self, py: Python) -> String {
        py.detach(|| self.writer().to_json())
    }

    /// As for a Solid. Only "json", "obj" and "picture" hold the sheets, slides and fits; a format that drops any gives a
    /// RoundingWarning.
    #[pyo3(signature = (format, *, max_work = None))]
    fn to_bytes(&self, format: &str, max_work: Option<MaxWork>) -> PyResult<Vec<u8>> {
        export::to_bytes(self.writer(), format, max_work)
    }

    /// Saves `to_bytes`, by default in the format that the extension names.
    #[pyo3(signature = (file, format = None, *, max_work = None))]
    fn write(&self, file: PathBuf, format: Option<&str>, max_work: Option<MaxWork>) -> PyResult<()> {
        export::write(self.writer(), &file, format, max_work)
    }

    fn _repr_svg_(&self) -> PyResult<String> {
        export::picture(self.writer())
    }

    fn __bool__(&self) -> bool {
        !self.is_empty()
    }

    fn __repr__(&self, py: Python) -> String {
        first_line(&self.__str__(py))
    }

    fn __str__(&self, py: Python) -> String {
        py.detach(|| self.writer().to_summary())
    }

    fn __eq__(&self, py: Python, other: &Self) -> bool {
        self.unit == other.unit && py.detach(|| self.answer == other.answer)
    }

    fn __hash__(&self, py: Python) -> u64 {
        py.detach(|| hash((&self.answer, self.unit)))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<(Object<'py>, Bound<'py, PyTuple>)> {
        let tight: Tight =
            (self.answer.sheets().iter().flat_map(polygons).collect(), self.slides(), self.fits());
        let state = (self.kind(), self.solid(), tight, self.operands.clone());
        Ok((py.get_type::<Self>().getattr("_restore")?, (PICKLE_VERSION, state).into_pyobject(py)?))
    }

    #[classmethod]
    fn _restore(class: &Bound<PyType>, version: u32, state: &Object) -> PyResult<Self> {
        if version != PICKLE_VERSION {
            return Err(refusal(format_args!(
                "this release reads format version {PICKLE_VERSION}; the pickle needs a newer exactfit"
            )));
        }
        let (kind, solid, (sheets, slides, fits), operands): Stored = state.extract()?;
        let points = |triples: Vec<Triple>| Vec::from_iter(triples.into_iter().map(|triple| triple.0));
        let sheets = sheets.into_iter().map(|rings| rings.into_iter().map(points).collect());
        let slides = slides.into_iter().map(|(start, end)| [start.0, end.0]);
        let (kind, Solid { solid, unit }) = (named("kind", &kind)?, (*solid).clone());
        let answer = class.py().detach(|| Answer::from_parts(kind, solid, sheets, slides, points(fits)));
        let operands = operands.into_iter().map(|(name, operand)| (name, (*operand).clone())).collect();
        Ok(Self { answer: answer.map_err(refusal)?, unit, operands })
    }
}

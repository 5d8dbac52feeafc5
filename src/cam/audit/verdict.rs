//! What an audit has found.

use std::collections::BTreeMap;

use crate::cam::{Layout, PartId, Violation};
use crate::number::Rational;
use crate::plane::geometry::Point;

/// What an [`Auditor`](super::Auditor) has found. Parts are numbered from 0 in the order of the file.
#[derive(Debug)]
pub struct Audit {
    pub(crate) sheets: Vec<JudgedSheet>,
    /// For each part, the id of its piece.
    pub(crate) pieces: Vec<String>,
    /// An id, how many are used, and how many the file asks for or has.
    pub(crate) counts: Vec<(String, usize, Rational)>,
    pub(crate) angles: Vec<WrongAngle>,
    /// By angle: the cosine and sine that were judged, and how far a vertex could be from its true place.
    pub(crate) rotations: BTreeMap<Rational, (Point, Rational)>,
    pub(crate) gap: Rational,
    pub(crate) tolerance: Rational,
    pub(crate) stated_length: Option<Rational>,
    pub(crate) warnings: Vec<String>,
}

/// One sheet in use, with its parts and their faults.
#[derive(Debug)]
pub(crate) struct JudgedSheet {
    pub(crate) id: String,
    pub(crate) layout: Layout,
    /// Each part's number in the file.
    pub(crate) numbers: Vec<usize>,
    pub(crate) violations: Vec<Violation>,
    pub(crate) length: Rational,
    /// The sheet's area up to that length.
    pub(crate) used_area: Rational,
}

/// A part that is turned or reflected as its file does not allow.
#[derive(Debug)]
pub(crate) struct WrongAngle {
    pub(crate) part: usize,
    pub(crate) degrees: Rational,
    pub(crate) is_reflected: bool,
    pub(crate) is_dust: bool,
}

impl Audit {
    /// Whether all that is wrong is dust.
    pub fn is_valid(&self) -> bool {
        self.counts.is_empty() && self.dust_flags().all(|is_dust| is_dust)
    }

    pub(crate) fn dust_flags(&self) -> impl Iterator<Item = bool> {
        self.violations()
            .map(|(.., violation)| violation.is_dust())
            .chain(self.angles.iter().map(|angle| angle.is_dust))
    }

    /// Every broken rule, after the number of its part and that of the earlier part that it concerns.
    pub fn violations(&self) -> impl Iterator<Item = (usize, Option<usize>, &Violation)> {
        self.sheets.iter().flat_map(|sheet| {
            let number = |id: PartId| sheet.numbers[id.index()];
            sheet
                .violations
                .iter()
                .map(move |violation| (number(violation.part()), violation.other().map(number), violation))
        })
    }

    /// The sheets in use, with their parts.
    pub fn layouts(&self) -> impl Iterator<Item = &Layout> {
        self.sheets.iter().map(|sheet| &sheet.layout)
    }

    /// How far along x the parts reach from their sheet's left end, summed over the sheets.
    pub fn length(&self) -> Rational {
        self.sheets.iter().map(|sheet| sheet.length.clone()).sum()
    }

    /// The parts' area over that of the sheets up to those lengths; `None` if no part is on a sheet.
    pub fn utilisation(&self) -> Option<Rational> {
        self.area().checked_div(&self.sheets.iter().map(|sheet| sheet.used_area.clone()).sum())
    }

    /// The parts' area over that of the whole sheets.
    pub fn sheet_utilisation(&self) -> Option<Rational> {
        self.area().checked_div(&self.layouts().map(|layout| layout.sheet().area()).sum())
    }

    fn area(&self) -> Rational {
        self.layouts().map(Layout::area).sum()
    }

    /// For people: what could not be checked, or was filled.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}

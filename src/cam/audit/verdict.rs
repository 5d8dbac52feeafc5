//! What an audit has found.

use std::collections::BTreeMap;

use super::NestedKind;
use crate::base::Message;
use crate::cam::{Layout, PartId, Violation};
use crate::number::Rational;
use crate::plane::geometry::{Point, Shape, Transform};

/// What an [`Auditor`](super::Auditor) has found. Parts are numbered from 0 in the order of the file.
#[derive(Debug)]
pub struct Audit {
    pub(crate) sheets: Vec<JudgedSheet>,
    /// For each part, the id of its piece.
    pub(crate) pieces: Vec<String>,
    /// For each kind of part, its shape; empty if it is not in use.
    pub(crate) shapes: Vec<Shape>,
    /// For each part, the rigid map that was judged.
    pub(crate) poses: Vec<Transform>,
    /// An id, how many are used, and how many the file asks for or has.
    pub(crate) counts: Vec<(String, usize, Rational)>,
    pub(crate) angles: Vec<WrongAngle>,
    /// By angle: the cosine and sine that were judged, and how far a vertex could be from its true place.
    pub(crate) rotations: BTreeMap<Rational, (Point, Rational)>,
    pub(crate) gap: Rational,
    pub(crate) margin: Rational,
    /// The least distance from a part to a zone that forbids it.
    pub(crate) zone_margin: Rational,
    /// Whether the file asks for a distance between parts.
    pub(crate) has_separation: bool,
    pub(crate) tolerance: Rational,
    pub(crate) stated_length: Option<Rational>,
    pub(crate) warnings: Vec<String>,
    pub(super) notes: Vec<Message>,
    pub(super) suggested_tolerance: Option<Rational>,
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

impl JudgedSheet {
    /// An empty sheet, with the zones of its kind.
    pub(super) fn new(kind: &NestedKind, layout: Layout) -> Self {
        let zones = kind.zones.iter().cloned();
        Self {
            id: kind.id.to_owned(),
            layout: zones.fold(layout, |layout, (zone, quality)| layout.with_zone(zone, quality)),
            numbers: Vec::new(),
            violations: Vec::new(),
            length: Rational::ZERO,
            used_area: Rational::ZERO,
        }
    }
}

/// A part that is turned or reflected as its file does not allow.
#[derive(Debug)]
pub(crate) struct WrongAngle {
    pub(crate) part: usize,
    pub(crate) degrees: Rational,
    pub(crate) is_reflected: bool,
    /// No vertex is further than this from its place at an allowed angle; `None` if the part may not be reflected.
    pub(crate) travel: Option<Rational>,
    pub(crate) is_dust: bool,
}

impl WrongAngle {
    pub(super) fn is_dust_at(&self, tolerance: &Rational) -> bool {
        self.travel.as_ref().is_some_and(|travel| travel <= tolerance)
    }
}

impl Audit {
    /// Whether all that is wrong is dust.
    pub fn is_valid(&self) -> bool {
        self.fault_count() == 0
    }

    /// How much is wrong that is no dust.
    pub(crate) fn fault_count(&self) -> usize {
        self.counts.len() + self.dust_flags().filter(|is_dust| !is_dust).count()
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

    /// For people: the settings that would excuse some of the faults.
    pub fn notes(&self) -> &[Message] {
        &self.notes
    }

    /// The least distance to the sheet's outline and holes that parts were held to.
    pub fn margin(&self) -> &Rational {
        &self.margin
    }

    /// If angles with the noise of binary32, such as -45.000015, have led to faults: a short decimal that, as the
    /// [tolerance](super::Auditor::tolerance), makes dust of all that this noise alone has caused.
    pub fn suggested_tolerance(&self) -> Option<&Rational> {
        self.suggested_tolerance.as_ref()
    }
}

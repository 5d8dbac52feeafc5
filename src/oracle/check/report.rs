//! What a check finds.

use std::fmt;

use crate::base::named;
use crate::number::Rational;
use crate::plane::geometry::{Answer, InvalidShape, Point, Position, Shape};
use crate::plane::tolerance::Ends;

/// How good a claim is. The best comes first in order.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, strum::IntoStaticStr, strum::VariantArray,
)]
#[strum(serialize_all = "snake_case")]
pub enum Verdict {
    /// The claim is the true point set.
    Exact,
    /// It differs only in ways that the tolerance or a waiver allows.
    WithinTolerance,
    /// It has a fault.
    Wrong,
}

named!(Verdict);

impl Verdict {
    pub(super) fn of(has_faults: bool, differs: bool) -> Self {
        match (has_faults, differs) {
            (true, _) => Self::Wrong,
            (false, true) => Self::WithinTolerance,
            (false, false) => Self::Exact,
        }
    }
}

/// How a claim is wrong. Among the faults of polygons, those that can make parts overlap come first in order.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, strum::IntoStaticStr, strum::VariantArray,
)]
#[strum(serialize_all = "snake_case")]
#[non_exhaustive]
pub enum FaultKind {
    /// An area or a volume of blocked positions is called free.
    BlockedCalledFree,
    /// A hole of the claim lies wholly within the true polygons.
    FalseHole,
    /// A claimed slide runs where the parts do not touch.
    FalseSlide,
    /// A claimed fit is where the parts do not touch.
    FalseFit,
    /// A Boolean leaves out area that belongs to it.
    MissingArea,
    /// A Boolean holds area that does not belong to it.
    ExtraArea,
    /// An area or a volume of free positions is called blocked.
    FreeCalledBlocked,
    /// A true hole is wholly filled.
    LostHole,
    /// Some of a true slide is called blocked.
    LostSlide,
    /// A true fit is called blocked.
    LostFit,
    /// The claim's rings are no valid shape.
    InvalidRing,
    /// A collision test calls parts apart that overlap.
    MissedOverlap,
    /// A collision test finds an overlap where there is none.
    FalseOverlap,
    /// A Boolean of solids leaves out volume that belongs to it.
    MissingVolume,
    /// A Boolean of solids holds volume that does not belong to it.
    ExtraVolume,
    /// A claimed sheet lies where the parts do not touch.
    FalseSheet,
    /// Some of a true sheet is called blocked.
    LostSheet,
    /// The claim's mesh bounds no solid.
    InvalidMesh,
}

named!(FaultKind, own_display);

/// Its name with spaces.
impl fmt::Display for FaultKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.name().replace('_', " "))
    }
}

/// One connected area, slide or fit that a claim has wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    pub(super) kind: FaultKind,
    pub(super) witness: Point,
    pub(super) truth: Position,
    pub(super) area: Rational,
    pub(super) overlap_area: Option<Rational>,
    /// The square of the witness's distance from the outline of an offset's shape, or from the nearest position of contact.
    pub(crate) square: Option<Rational>,
    pub(super) invalid: Option<InvalidShape>,
}

/// The square of a point's distance from the nearest of some segments.
pub(super) fn nearest_square(point: &Point, segments: impl Iterator<Item = Ends>) -> Option<Rational> {
    segments.map(|[from, to]| &point.nearest_on(&from, &to) - point).map(|way| way.dot(&way)).min()
}

impl Fault {
    /// How the claim is wrong.
    pub fn kind(&self) -> FaultKind {
        self.kind
    }

    /// A position that shows it, beyond the tolerance. For an invalid ring, where the rule is broken.
    pub fn witness(&self) -> &Point {
        &self.witness
    }

    /// What holds at the witness. For a Boolean, blocked means inside and free means outside.
    pub fn truth(&self) -> Position {
        self.truth
    }

    /// The area that is wrong; 0 for a slide, a fit, an invalid ring, an offset or a collision test.
    pub fn area(&self) -> &Rational {
        &self.area
    }

    /// With the moving part at the witness, how much of it overlaps another part or leaves its
    /// container. `None` for a Boolean.
    pub fn overlap_area(&self) -> Option<&Rational> {
        self.overlap_area.as_ref()
    }

    /// For an invalid ring, the rule that is broken.
    pub fn invalid_shape(&self) -> Option<&InvalidShape> {
        self.invalid.as_ref()
    }
}

/// What was claimed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Subject {
    Operation,
    Offset,
    Overlap,
}

/// The outcome of [`Judge::check`](super::Judge::check), and of the checks of an offset and of a collision test.
#[derive(Clone, Debug)]
pub struct Report {
    pub(crate) subject: Subject,
    pub(super) verdict: Verdict,
    pub(super) faults: Vec<Fault>,
    pub(super) truth: Answer,
    /// The claim's area, which is repaired if its rings are invalid.
    pub(crate) claimed: Shape,
    /// The claim's slides and fits; a fit has equal ends.
    pub(crate) claimed_thin: Vec<[Point; 2]>,
    /// The area that only the truth holds, and the area that only the claim holds.
    pub(crate) differences: [Shape; 2],
    /// What the claim adds to each position.
    pub(crate) offset: Point,
}

impl Report {
    /// One with nothing to show of the claim.
    pub(super) fn bare(subject: Subject, verdict: Verdict, faults: Vec<Fault>, truth: Answer) -> Self {
        let (claimed, claimed_thin, differences, offset) = Default::default();
        Self { subject, verdict, faults, truth, claimed, claimed_thin, differences, offset }
    }

    /// How good the claim is.
    pub fn verdict(&self) -> Verdict {
        self.verdict
    }

    /// The faults by kind, and the larger first. There are some exactly when the verdict is wrong.
    pub fn faults(&self) -> &[Fault] {
        &self.faults
    }

    /// The exact answer that the claim was held to; for a collision test, the no-fit polygon. An offset is held to distances
    /// instead, and this is only for show: it is what [`Offset::by`](crate::cam::Offset::by) gives.
    pub fn truth(&self) -> &Answer {
        &self.truth
    }
}

//! What a check finds.

use std::fmt;

use crate::base::named;
use crate::number::Rational;
use crate::plane::geometry::{Answer, InvalidShape, Point, Position, Shape};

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

/// How a claim is wrong. The kinds that can make parts overlap come first in order.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, strum::IntoStaticStr, strum::VariantArray,
)]
#[strum(serialize_all = "snake_case")]
#[non_exhaustive]
pub enum FaultKind {
    /// An area of blocked positions is called free.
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
    /// An area of free positions is called blocked.
    FreeCalledBlocked,
    /// A true hole is wholly filled.
    LostHole,
    /// Some of a true slide is called blocked.
    LostSlide,
    /// A true fit is called blocked.
    LostFit,
    /// The claim's rings are no valid shape.
    InvalidRing,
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
    pub(super) invalid: Option<InvalidShape>,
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

    /// The area that is wrong; 0 for a slide, a fit or an invalid ring.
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

/// The outcome of [`Judge::check`](super::Judge::check).
#[derive(Clone, Debug)]
pub struct Report {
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
    /// How good the claim is.
    pub fn verdict(&self) -> Verdict {
        self.verdict
    }

    /// The faults by kind, and the larger first. There are some exactly when the verdict is wrong.
    pub fn faults(&self) -> &[Fault] {
        &self.faults
    }

    /// The exact answer that the claim was held to.
    pub fn truth(&self) -> &Answer {
        &self.truth
    }
}

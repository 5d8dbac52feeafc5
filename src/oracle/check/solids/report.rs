//! What the check of a mesh finds.

use crate::number::Rational;
use crate::oracle::{FaultKind, Verdict};
use crate::plane::geometry::Position;
use crate::solid::{Answer, Point, Solid};

/// One way in which a claimed mesh is wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MeshFault {
    pub(super) kind: FaultKind,
    pub(super) witness: Point,
    pub(super) truth: Position,
    /// All that is wrong in this way, beyond the tolerance.
    pub(crate) region: Solid,
    /// Why the mesh bounds no solid.
    pub(crate) cause: Option<String>,
}

impl MeshFault {
    /// How the claim is wrong.
    pub fn kind(&self) -> FaultKind {
        self.kind
    }

    /// A position that shows it, beyond the tolerance. For an invalid mesh, where the rule is broken.
    pub fn witness(&self) -> &Point {
        &self.witness
    }

    /// What holds at the witness. For a Boolean, blocked means inside and free means outside.
    pub fn truth(&self) -> Position {
        self.truth
    }

    /// The volume that is wrong beyond the tolerance; 0 for a tight place or an invalid mesh.
    pub fn volume(&self) -> Rational {
        self.region.volume()
    }
}

/// The outcome of [`Judge::check_mesh`](crate::oracle::Judge::check_mesh).
#[derive(Clone, Debug)]
pub struct MeshReport {
    pub(super) verdict: Verdict,
    pub(super) faults: Vec<MeshFault>,
    pub(super) truth: Answer,
    /// What the mesh encloses; `None` if it is open.
    pub(crate) claimed: Option<Solid>,
}

impl MeshReport {
    /// How good the claim is.
    pub fn verdict(&self) -> Verdict {
        self.verdict
    }

    /// At most one fault of each kind, the gravest first. There are some exactly when the verdict is wrong.
    pub fn faults(&self) -> &[MeshFault] {
        &self.faults
    }

    /// The exact answer that the claim was held to.
    pub fn truth(&self) -> &Answer {
        &self.truth
    }
}

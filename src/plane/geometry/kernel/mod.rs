//! Shapes in an operation's tier of arithmetic, and the predicates, boxes and sweeps that operations share.

mod boundary;
mod boxes;
mod convex;
mod cover;
mod loose;
mod lower;
pub(super) mod outline;
mod site;
mod status;
pub(super) mod sweep;
mod touch;

pub(crate) use boxes::{Bounds, BoxTree};
pub(crate) use convex::convex_pieces;
pub(crate) use cover::Cover;
pub(crate) use loose::LooseRings;
pub(crate) use lower::{Centring, Lowering, Operand, Scaling, TieredAlgorithm, lower, lower_homogeneous};
pub(crate) use outline::Lowered;
pub(crate) use site::{DirectedSegment, FIXED, MOVING, PointOnSegment, Side, Site};
pub(crate) use status::Status;
pub(crate) use touch::{Meeting, PartPair, Touch};

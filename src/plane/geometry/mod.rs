//! The values that users hold (`shape`), and the form in which operations compute with them (`kernel`).
//!
//! The two halves need each other: a shape is validated by the kernel's sweep, and keeps what the kernel has prepared
//! from it.

mod kernel;
mod shape;

pub(crate) use kernel::{
    Bounds, BoxTree, Centring, Cover, DirectedSegment, FIXED, LooseRings, Lowered, Lowering, MOVING, Meeting,
    Operand, PartPair, PointOnSegment, Scaling, Side, Site, Status, TieredAlgorithm, Touch, convex_pieces,
    lower, lower_homogeneous,
};
pub use shape::{
    Answer, AnswerKind, Claim, Defect, InvalidFloats, InvalidShape, Location, Operation, Point, Polygon,
    Position, Problem, Shape, Slide, Transform, VertexRef,
};

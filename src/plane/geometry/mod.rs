//! The values that users hold (`shape`), and the form in which operations compute with them (`kernel`).
//!
//! The two halves need each other: a shape is validated by the kernel's sweep, and keeps what the kernel has prepared
//! from it.

mod kernel;
mod shape;

pub(crate) use kernel::{
    Along, Arrow, Bounds, BoxTree, FIXED, Frame, Job, LooseRings, Lowered, MOVING, Meeting, Operand, Pair,
    Scaling, Side, Site, Status, Touch, convex_pieces, lower, lower_homogeneous,
};
pub use shape::{
    Answer, AnswerKind, Claim, Defect, InvalidShape, Location, Operation, Point, Polygon, Position, Problem,
    Shape, Slide, Transform, VertexRef,
};

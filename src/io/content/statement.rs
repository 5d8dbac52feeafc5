//! What a result promises, in the plane or in space. A certificate is a list of such statements, and the verifier
//! judges the same ones.

use crate::number::Rational;
use crate::plane::geometry::{Answer, Operation, Point, Shape};
use crate::solid::{self, Solid};

/// A shape or a solid, with the other types of its dimension.
pub(crate) trait Body: Sized {
    type Point;
    type Answer;
}

impl Body for Shape {
    type Point = Point;
    type Answer = Answer;
}

impl Body for Solid {
    type Point = solid::Point;
    type Answer = solid::Answer;
}

/// One promise, with all the bodies that it speaks of.
pub(crate) enum Statement<'a, B: Body> {
    /// The answer is exact for the operands.
    Operation(Answered<'a, B>),
    /// All that is outside `outer` is at least the distance from `inner` and from the segments.
    Cover { distance: Rational, outer: &'a B, inner: &'a B, segments: &'a [[B::Point; 2]] },
    /// Wherever the answer is not blocked, the moving part overlaps nothing, is at least the gap from the fixed or placed
    /// parts, and at least the margin from the outside of the container.
    Clearance { answered: Answered<'a, B>, gap: Rational, margin: Rational },
    /// The parts of one sheet break none of its rules.
    Layout(Placing<'a, B>),
}

/// An operation with its answer.
pub(crate) struct Answered<'a, B: Body> {
    pub(crate) operation: Operation,
    /// The fixed part or the container comes first, then the moving part, and then any placed parts.
    pub(crate) operands: Vec<&'a B>,
    pub(crate) answer: &'a B::Answer,
}

/// Parts in a container. They must not overlap each other, its outside, or a zone whose grade is below their need.
pub(crate) struct Placing<'a, B> {
    /// The least distance between two parts.
    pub(crate) gap: &'a Rational,
    /// The least distance from a part to the outside of the container.
    pub(crate) margin: &'a Rational,
    /// The least distance from a part to a zone that forbids it.
    pub(crate) zone_margin: Rational,
    pub(crate) container: B,
    /// Each with its grade.
    pub(crate) zones: Vec<(&'a B, usize)>,
    /// Each with its need.
    pub(crate) parts: Vec<(&'a B, usize)>,
}

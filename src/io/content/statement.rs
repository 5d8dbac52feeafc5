//! What a result promises, in the plane or in space. A certificate is a list of such statements, and the verifier
//! judges the same ones.

use std::fmt::Display;

use crate::number::Rational;
use crate::plane::geometry::{Answer, Operation, Point, Problem, Shape};
use crate::solid::{self, Solid};

/// A shape or a solid, with the other types of its dimension.
pub(crate) trait Body: Sized {
    type Point: Display;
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
}

/// An operation with its answer.
pub(crate) struct Answered<'a, B: Body> {
    pub(crate) operation: Operation,
    /// The fixed part or the container comes first, then the moving part, and then any placed parts.
    pub(crate) operands: Vec<&'a B>,
    pub(crate) answer: &'a B::Answer,
}

impl<'a> Answered<'a, Shape> {
    pub(crate) fn of(problem: &'a Problem, answer: &'a Answer) -> Self {
        Self { operation: problem.operation(), operands: problem.operands().iter().collect(), answer }
    }
}

//! What an engine may be asked.

use crate::base::named;
use crate::number::Rational;
use crate::plane::geometry::{Operation, Point, Problem, Shape};
use crate::solid::Solid;

/// The name of a [`Request`], whatever its dimension.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "snake_case")]
#[non_exhaustive]
pub enum RequestKind {
    /// A no-fit polygon or polyhedron.
    Nfp,
    /// An inner fit.
    Ifp,
    /// A union.
    Union,
    /// An intersection.
    Intersection,
    /// A difference.
    Difference,
    /// A symmetric difference.
    Xor,
    /// An offset with round corners.
    Offset,
    /// A test for overlap.
    Relate,
}

named!(RequestKind);

impl RequestKind {
    /// The operation of this name, if there is one.
    pub fn operation(self) -> Option<Operation> {
        self.name().parse().ok()
    }
}

impl From<Operation> for RequestKind {
    fn from(operation: Operation) -> Self {
        operation.name().parse().expect("every operation can be requested")
    }
}

/// One question to an engine under test.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Request {
    /// An operation in the plane.
    Problem(Problem),
    /// A shape is to be grown, with round corners.
    #[non_exhaustive]
    Offset {
        /// The shape.
        shape: Shape,
        /// How far; a negative distance shrinks it.
        distance: Rational,
    },
    /// Whether the interiors of two shapes overlap, as they lie.
    #[non_exhaustive]
    Relate {
        /// One shape.
        a: Shape,
        /// The other.
        b: Shape,
    },
    /// An operation on two solids.
    #[non_exhaustive]
    Solids {
        /// What is asked.
        operation: Operation,
        /// The fixed part, the container, or the first operand of a Boolean.
        a: Solid,
        /// The moving part, or the second operand.
        b: Solid,
    },
}

impl Request {
    /// What is asked.
    pub fn kind(&self) -> RequestKind {
        match self {
            Self::Problem(problem) => problem.operation().into(),
            Self::Offset { .. } => RequestKind::Offset,
            Self::Relate { .. } => RequestKind::Relate,
            Self::Solids { operation, .. } => (*operation).into(),
        }
    }

    /// Its operands, if it is of the plane.
    pub(crate) fn shapes(&self) -> Vec<&Shape> {
        match self {
            Self::Problem(problem) => problem.operands().iter().collect(),
            Self::Offset { shape, .. } => vec![shape],
            Self::Relate { a, b } => vec![a, b],
            Self::Solids { .. } => Vec::new(),
        }
    }

    /// Its operands, if it is of space.
    pub(crate) fn solids(&self) -> Vec<&Solid> {
        if let Self::Solids { a, b, .. } = self { vec![a, b] } else { Vec::new() }
    }

    pub(crate) fn distance(&self) -> Option<&Rational> {
        if let Self::Offset { distance, .. } = self { Some(distance) } else { None }
    }

    /// Every coordinate, and an offset's distance.
    pub(crate) fn numbers(&self) -> impl Iterator<Item = &Rational> {
        let in_plane = self.shapes().into_iter().flat_map(Shape::points).flat_map(Point::coordinates);
        let in_space = self.solids().into_iter().flat_map(Solid::vertices).flat_map(|at| at.coordinates());
        in_plane.chain(in_space).chain(self.distance())
    }

    pub(crate) fn largest_number(&self) -> Rational {
        self.numbers().map(Rational::abs).max().unwrap_or_default()
    }
}

impl From<Problem> for Request {
    fn from(problem: Problem) -> Self {
        Self::Problem(problem)
    }
}

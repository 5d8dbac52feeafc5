//! An operation with its operands, as plain data.

use super::{AnswerKind, Point, Shape};
use crate::base::named;
use crate::number::Rational;

/// What is asked of two shapes.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, strum::IntoStaticStr, strum::VariantArray,
)]
#[strum(serialize_all = "snake_case")]
#[non_exhaustive]
pub enum Operation {
    /// The no-fit polygon of a fixed and a moving part.
    Nfp,
    /// The inner fit of a container and a moving part.
    Ifp,
    /// The area that either covers.
    Union,
    /// The area that both cover.
    Intersection,
    /// The area that only the first covers.
    Difference,
    /// The area that exactly one covers.
    Xor,
}

named!(Operation);

impl Operation {
    pub(crate) fn kind(self) -> AnswerKind {
        match self {
            Self::Nfp => AnswerKind::Nfp,
            Self::Ifp => AnswerKind::Ifp,
            _ => AnswerKind::Shape,
        }
    }
}

/// An operation and its operands: what an answer or a claim is about.
///
/// ```
/// use exactfit::{Operation, Problem, Shape};
/// let triangle = Shape::from_ring([(0, 0), (1, 0), (0, 1)])?;
/// let problem = Problem::new(Operation::Nfp, triangle.clone(), triangle);
/// assert_eq!(problem.solve()?.area(), 3.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Problem {
    operation: Operation,
    /// There are always at least two.
    operands: Vec<Shape>,
}

impl Problem {
    /// An operation on two shapes. For a no-fit polygon or an inner fit, `b` is the moving part.
    pub fn new(operation: Operation, a: Shape, b: Shape) -> Self {
        Self { operation, operands: vec![a, b] }
    }

    /// The union of any number of shapes.
    pub fn union(shapes: impl IntoIterator<Item = Shape>) -> Self {
        let mut operands: Vec<Shape> = shapes.into_iter().collect();
        operands.resize(operands.len().max(2), Shape::default());
        Self { operation: Operation::Union, operands }
    }

    /// The collision-free region among placed parts.
    pub fn ifp_avoiding(container: Shape, moving: Shape, placed: impl IntoIterator<Item = Shape>) -> Self {
        Self { operation: Operation::Ifp, operands: [container, moving].into_iter().chain(placed).collect() }
    }

    /// What is asked.
    pub fn operation(&self) -> Operation {
        self.operation
    }

    /// The first operand: the fixed part or the container.
    pub fn a(&self) -> &Shape {
        &self.operands[0]
    }

    /// The second operand: the moving part.
    pub fn b(&self) -> &Shape {
        &self.operands[1]
    }

    /// The placed parts of an inner fit, or the further operands of a union.
    pub fn others(&self) -> &[Shape] {
        &self.operands[2..]
    }

    /// The greatest absolute value of any operand's coordinate, or 0 if all operands are empty. The error of rounding to
    /// floats grows with it, so a relative tolerance is a share of it.
    ///
    /// ```
    /// use exactfit::{Problem, Shape};
    /// let problem = Problem::union([Shape::from_ring([(0, 0), (3, 0), (0, -7)])?]);
    /// assert_eq!(problem.largest_coordinate(), 7.into());
    /// # Ok::<(), exactfit::InvalidShape>(())
    /// ```
    pub fn largest_coordinate(&self) -> Rational {
        self.operands.iter().flat_map(Shape::points).map(Point::largest_coordinate).max().unwrap_or_default()
    }

    pub(crate) fn operands(&self) -> &[Shape] {
        &self.operands
    }

    /// The same operation on other operands, of which there must be as many.
    pub(crate) fn with_operands(&self, operands: Vec<Shape>) -> Self {
        debug_assert_eq!(operands.len(), self.operands.len());
        Self { operation: self.operation, operands }
    }
}

//! Booleans and fill rules: split once, label each edge with the winding numbers on both its sides,
//! and keep the edges where the result changes. A result is the closure of its interior, so shared
//! edges and touching corners leave nothing behind.

mod overlay;
mod rings;
mod two_rings;

pub use rings::{FillRule, fill};

use super::geometry::Shape;
use crate::base::{Options, TooMuchWork};
use overlay::overlay;

impl Options {
    /// [`union`] with these settings.
    pub fn union<'a>(&self, shapes: impl IntoIterator<Item = &'a Shape>) -> Result<Shape, TooMuchWork> {
        let operands: Vec<_> = shapes.into_iter().map(Shape::operand).collect();
        overlay(&operands, self, |[first, others]| first + others > 0)
    }

    /// [`intersection`] with these settings.
    pub fn intersection(&self, a: &Shape, b: &Shape) -> Result<Shape, TooMuchWork> {
        overlay(&[a.operand(), b.operand()], self, |winding| winding == [1, 1])
    }

    /// [`difference`] with these settings.
    pub fn difference(&self, a: &Shape, b: &Shape) -> Result<Shape, TooMuchWork> {
        overlay(&[a.operand(), b.operand()], self, |winding| winding == [1, 0])
    }

    /// [`xor`] with these settings.
    pub fn xor(&self, a: &Shape, b: &Shape) -> Result<Shape, TooMuchWork> {
        overlay(&[a.operand(), b.operand()], self, |[a, b]| a != b)
    }
}

/// The points in any of the shapes, in one pass.
///
/// ```
/// use exactfit::Shape;
/// let lower = Shape::from_ring([(0, 0), (1, 0), (1, 1)])?;
/// let upper = Shape::from_ring([(0, 0), (1, 1), (0, 1)])?;
/// assert_eq!(exactfit::union([&lower, &upper])?, Shape::from_ring([(0, 0), (1, 0), (1, 1), (0, 1)])?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn union<'a>(shapes: impl IntoIterator<Item = &'a Shape>) -> Result<Shape, TooMuchWork> {
    Options::new().union(shapes)
}

/// The area that both shapes cover.
///
/// ```
/// use exactfit::Shape;
/// let lower = Shape::from_ring([(0, 0), (1, 0), (1, 1)])?;
/// let upper = Shape::from_ring([(0, 0), (1, 1), (0, 1)])?;
/// assert!(exactfit::intersection(&lower, &upper)?.is_empty());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn intersection(a: &Shape, b: &Shape) -> Result<Shape, TooMuchWork> {
    Options::new().intersection(a, b)
}

/// The area of `a` that `b` does not cover.
///
/// ```
/// use exactfit::Shape;
/// let square = Shape::from_ring([(0, 0), (2, 0), (2, 2), (0, 2)])?;
/// let diamond = Shape::from_ring([(1, 0), (2, 1), (1, 2), (0, 1)])?;
/// assert_eq!(exactfit::difference(&square, &diamond)?.polygons().len(), 4);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn difference(a: &Shape, b: &Shape) -> Result<Shape, TooMuchWork> {
    Options::new().difference(a, b)
}

/// The area that exactly one of the shapes covers.
///
/// ```
/// let a: exactfit::Shape = "POLYGON ((0 0, 1 0, 1 1, 0 1))".parse()?;
/// let b = "POLYGON ((1e-30 0, 1 0, 1 1, 1e-30 1))".parse()?;
/// assert_eq!(exactfit::xor(&a, &b)?.area(), "1e-30".parse()?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn xor(a: &Shape, b: &Shape) -> Result<Shape, TooMuchWork> {
    Options::new().xor(a, b)
}

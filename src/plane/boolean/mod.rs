//! Booleans and fill rules: split once, label each edge with the winding numbers on both its sides,
//! and keep the edges where the result changes. A result is the closure of its interior, so shared
//! edges and touching corners leave nothing behind.

mod many_rings;
mod methods;
mod overlay;
mod rings;
mod two_rings;

pub use rings::{FillRule, fill, fill_polygons};

use super::geometry::Shape;
use crate::base::{Options, TooMuchWork};
use overlay::overlay_shapes;

impl Options {
    /// The area that any of the shapes covers. See [`union`].
    ///
    /// # Errors
    /// If that takes more work than [`Options::max_work`] allows.
    pub fn union<'a>(&self, shapes: impl IntoIterator<Item = &'a Shape>) -> Result<Shape, TooMuchWork> {
        let shapes = &Vec::from_iter(shapes);
        many_rings::unite(shapes, self)?
            .map_or_else(|| overlay_shapes(shapes, self, |[first, others]| first + others > 0), Ok)
    }

    /// The area that both shapes cover. See [`intersection`].
    ///
    /// # Errors
    /// If that takes more work than [`Options::max_work`] allows.
    pub fn intersection(&self, a: &Shape, b: &Shape) -> Result<Shape, TooMuchWork> {
        overlay_shapes(&[a, b], self, |winding| winding == [1, 1])
    }

    /// The area of `a` that `b` does not cover. See [`difference`].
    ///
    /// # Errors
    /// If that takes more work than [`Options::max_work`] allows.
    pub fn difference(&self, a: &Shape, b: &Shape) -> Result<Shape, TooMuchWork> {
        overlay_shapes(&[a, b], self, |winding| winding == [1, 0])
    }

    /// The area that exactly one of the shapes covers. See [`xor`].
    ///
    /// # Errors
    /// If that takes more work than [`Options::max_work`] allows.
    pub fn xor(&self, a: &Shape, b: &Shape) -> Result<Shape, TooMuchWork> {
        overlay_shapes(&[a, b], self, |[a, b]| a != b)
    }
}

/// The area that any of the shapes covers. One pass over many shapes is faster than a chain of [`Shape::union`].
///
/// ```
/// use exactfit::Shape;
/// let lower = Shape::from_ring([(0, 0), (1, 0), (1, 1)])?;
/// let upper = Shape::from_ring([(0, 0), (1, 1), (0, 1)])?;
/// assert_eq!(exactfit::union([&lower, &upper])?, Shape::from_ring([(0, 0), (1, 0), (1, 1), (0, 1)])?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If that takes more work than [`Options::DEFAULT_MAX_WORK`].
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
///
/// # Errors
/// If that takes more work than [`Options::DEFAULT_MAX_WORK`].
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
///
/// # Errors
/// If that takes more work than [`Options::DEFAULT_MAX_WORK`].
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
///
/// # Errors
/// If that takes more work than [`Options::DEFAULT_MAX_WORK`].
pub fn xor(a: &Shape, b: &Shape) -> Result<Shape, TooMuchWork> {
    Options::new().xor(a, b)
}

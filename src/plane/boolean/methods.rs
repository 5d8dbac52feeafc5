//! The Booleans as methods of [`Shape`], with the default settings.

use crate::base::{Options, TooMuchWork};
use crate::plane::geometry::Shape;

impl Shape {
    /// The area that either shape covers. [`union`](crate::union) takes any number of shapes in one pass.
    ///
    /// ```
    /// use exactfit::Shape;
    /// let a = Shape::from_ring([(0, 0), (2, 0), (2, 1), (0, 1)])?;
    /// let b = Shape::from_ring([(1, 0), (3, 0), (3, 1), (1, 1)])?;
    /// assert_eq!(a.union(&b)?, Shape::from_ring([(0, 0), (3, 0), (3, 1), (0, 1)])?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If that takes more work than [`Options::DEFAULT_MAX_WORK`]. [`Options::union`] can have another limit.
    pub fn union(&self, other: &Self) -> Result<Self, TooMuchWork> {
        Options::new().union([self, other])
    }

    /// The area that both shapes cover. Shapes that only touch give an empty shape.
    ///
    /// ```
    /// use exactfit::Shape;
    /// let a = Shape::from_ring([(0, 0), (2, 0), (2, 1), (0, 1)])?;
    /// let b = Shape::from_ring([(1, 0), (3, 0), (3, 1), (1, 1)])?;
    /// assert_eq!(a.intersection(&b)?, Shape::from_ring([(1, 0), (2, 0), (2, 1), (1, 1)])?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If that takes more work than [`Options::DEFAULT_MAX_WORK`]. [`Options::intersection`] can have another limit.
    pub fn intersection(&self, other: &Self) -> Result<Self, TooMuchWork> {
        Options::new().intersection(self, other)
    }

    /// The area of this shape that `other` does not cover.
    ///
    /// ```
    /// use exactfit::Shape;
    /// let a = Shape::from_ring([(0, 0), (2, 0), (2, 1), (0, 1)])?;
    /// let b = Shape::from_ring([(1, 0), (3, 0), (3, 1), (1, 1)])?;
    /// assert_eq!(a.difference(&b)?, Shape::from_ring([(0, 0), (1, 0), (1, 1), (0, 1)])?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If that takes more work than [`Options::DEFAULT_MAX_WORK`]. [`Options::difference`] can have another limit.
    pub fn difference(&self, other: &Self) -> Result<Self, TooMuchWork> {
        Options::new().difference(self, other)
    }

    /// The area that exactly one of the two shapes covers: their symmetric difference.
    ///
    /// ```
    /// use exactfit::Shape;
    /// let a = Shape::from_ring([(0, 0), (2, 0), (2, 1), (0, 1)])?;
    /// let b = Shape::from_ring([(1, 0), (3, 0), (3, 1), (1, 1)])?;
    /// let ends = a.xor(&b)?;
    /// assert_eq!((ends.polygons().len(), ends.area()), (2, 2.into()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If that takes more work than [`Options::DEFAULT_MAX_WORK`]. [`Options::xor`] can have another limit.
    pub fn xor(&self, other: &Self) -> Result<Self, TooMuchWork> {
        Options::new().xor(self, other)
    }
}

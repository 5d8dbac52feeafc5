//! No-fit polygons, Minkowski sums, inner fits and collision-free regions.

mod inner;
mod least_free;
mod open_sums;
mod orbit;
mod pruned;
mod region;
mod rocha;
mod slope;
mod star;

pub use inner::{ifp, ifp_avoiding};
pub(crate) use least_free::{Least, Obstacle, Placed, least_free};
pub use orbit::Orbit;
pub use region::free_in_all;

use super::geometry::{Answer, AnswerKind, Shape};
use crate::base::{Method, Options, TooMuchWork};

impl Options {
    /// The no-fit polygon, by the chosen [`Method`]: the translations of `moving` that make its interior overlap
    /// that of `fixed`. See [`nfp()`].
    ///
    /// # Errors
    /// If that takes more work than [`Options::max_work`] allows.
    pub fn nfp(&self, fixed: &Shape, moving: &Shape) -> Result<Answer, TooMuchWork> {
        if fixed.is_empty() || moving.is_empty() {
            return Ok(Answer::empty(AnswerKind::Nfp));
        }
        match self.method {
            Method::Pruned => pruned::nfp(fixed, moving, self),
            Method::Rocha => rocha::nfp(fixed, moving, self),
            Method::Orbit => Ok(self.orbit(fixed, moving)?.answer),
            Method::Slope => slope::nfp(fixed, moving, self),
            Method::Star => star::nfp(fixed, moving, self),
        }
    }

    /// Every point of `a` plus every point of `b`, by the chosen [`Method`]. See [`minkowski_sum`].
    ///
    /// # Errors
    /// If that takes more work than [`Options::max_work`] allows.
    pub fn minkowski_sum(&self, a: &Shape, b: &Shape) -> Result<Shape, TooMuchWork> {
        Ok(self.nfp(a, &b.mapped(|point| -point, false))?.into_shape())
    }
}

/// The no-fit polygon: the translations of `moving` that make its interior overlap that of `fixed`.
///
/// ```
/// let frame = "POLYGON ((0 0, 3 0, 3 3, 0 3), (1 1, 1 2, 2 2, 2 1))".parse()?;
/// let peg = "POLYGON ((0 0, 1 0, 1 1, 0 1))".parse()?;
/// assert_eq!(exactfit::nfp(&frame, &peg)?.fits(), [exactfit::Point::new(1, 1)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If that takes more work than [`Options::DEFAULT_MAX_WORK`].
pub fn nfp(fixed: &Shape, moving: &Shape) -> Result<Answer, TooMuchWork> {
    Options::new().nfp(fixed, moving)
}

/// The Minkowski sum: every point of `a` plus every point of `b`. It is closed, so it has no slides
/// or fits.
///
/// ```
/// use exactfit::Shape;
/// let triangle = Shape::from_ring([(0, 0), (1, 0), (0, 1)])?;
/// assert_eq!(exactfit::minkowski_sum(&triangle, &triangle)?, Shape::from_ring([(0, 0), (2, 0), (0, 2)])?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If that takes more work than [`Options::DEFAULT_MAX_WORK`].
pub fn minkowski_sum(a: &Shape, b: &Shape) -> Result<Shape, TooMuchWork> {
    Options::new().minkowski_sum(a, b)
}

#[cfg(test)]
mod tests;

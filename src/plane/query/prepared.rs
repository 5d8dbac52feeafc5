//! Shapes and answers prepared for many point queries.

use super::locator::{Locator, ring_segments};
use super::slides::PreparedSlides;
use crate::plane::geometry::{Answer, AnswerKind, Location, Point, Position, Scaling, Shape};

/// A shape that locates a point in about log n time. Preparing takes n log n time and memory.
///
/// ```
/// use exactfit::{Location, Point, PreparedShape, Shape};
/// let triangle = PreparedShape::new(&Shape::from_ring([(0, 0), (4, 0), (0, 4)])?);
/// assert_eq!(triangle.locate(&Point::new(1, 3)), Location::Boundary);
/// # Ok::<(), exactfit::InvalidShape>(())
/// ```
#[derive(Clone, Debug)]
pub struct PreparedShape(Locator);

impl PreparedShape {
    /// Prepares a shape.
    pub fn new(shape: &Shape) -> Self {
        let scaling = Scaling::of(shape.points());
        Self(Locator::new(ring_segments(shape, scaling), scaling, shape.bounds()))
    }

    /// The same as [`Shape::locate`].
    pub fn locate(&self, point: &Point) -> Location {
        self.0.locate(point)
    }
}

/// An answer that judges a position in about log n time. Preparing takes n log n time and memory.
///
/// If the slides cross each other far more often than there are slides, a position takes log n time for each of
/// their directions.
///
/// ```
/// use exactfit::{Point, Position, PreparedAnswer};
/// let frame = "POLYGON ((0 0, 3 0, 3 3, 0 3), (1 1, 1 2, 2 2, 2 1))".parse()?;
/// let answer = PreparedAnswer::new(&exactfit::nfp(&frame, &"POLYGON ((0 0, 1 0, 1 1, 0 1))".parse()?)?);
/// assert_eq!(answer.position(&Point::new(1, 1)), Position::Touching);
/// assert_eq!(answer.position(&Point::new(1, 2)), Position::Blocked);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct PreparedAnswer {
    kind: AnswerKind,
    polygons: PreparedShape,
    slides: PreparedSlides,
    fits: Vec<Point>,
}

impl PreparedAnswer {
    /// Prepares an answer.
    pub fn new(answer: &Answer) -> Self {
        Self {
            kind: answer.kind(),
            polygons: PreparedShape::new(answer.shape()),
            slides: PreparedSlides::new(answer.slides()),
            fits: answer.fits().to_vec(),
        }
    }

    /// The same as [`Answer::position`].
    pub fn position(&self, at: &Point) -> Position {
        if self.fits.binary_search(at).is_ok() || self.slides.holds(at) {
            return Position::Touching;
        }
        self.kind.position(self.polygons.locate(at))
    }
}

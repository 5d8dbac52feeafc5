//! Shapes and answers prepared for many point queries.

use super::locator::Locator;
use crate::base::Budget;
use crate::plane::geometry::{Answer, AnswerKind, Location, Point, Position, Scaling, Shape};
use crate::plane::graph::split;

/// A [`Locator`] that takes any point.
#[derive(Clone, Debug)]
struct Index {
    bounds: Option<(Point, Point)>,
    scaling: Scaling,
    locator: Locator,
}

impl Index {
    fn locate(&self, point: &Point) -> Location {
        // The filter's bound holds only for points within the scaling's range.
        match &self.bounds {
            Some(bounds) if point.is_within(bounds) => self.locator.locate(&self.scaling.site(point)),
            _ => Location::Outside,
        }
    }
}

/// A shape that locates a point in about log n time. Preparing takes n log n time and memory.
///
/// ```
/// use exactfit::{Location, Point, PreparedShape, Shape};
/// let triangle = PreparedShape::new(&Shape::from_ring([(0, 0), (4, 0), (0, 4)])?);
/// assert_eq!(triangle.locate(&Point::new(1, 3)), Location::Boundary);
/// # Ok::<(), exactfit::InvalidShape>(())
/// ```
#[derive(Clone, Debug)]
pub struct PreparedShape(Index);

impl PreparedShape {
    /// Prepares a shape.
    pub fn new(shape: &Shape) -> Self {
        let scaling = Scaling::of(shape.points());
        let segments = shape.polygons().iter().flat_map(|polygon| polygon.rings()).flat_map(|ring| {
            let sites: Vec<_> = ring.iter().map(|point| scaling.site(point)).collect();
            (0..sites.len()).map(move |k| [sites[k].clone(), sites[(k + 1) % sites.len()].clone()])
        });
        Self(Index { bounds: shape.bounds(), scaling, locator: Locator::new(segments) })
    }

    /// The same as [`Shape::locate`].
    pub fn locate(&self, point: &Point) -> Location {
        self.0.locate(point)
    }
}

/// An answer that judges a position in about log n time. Preparing takes n log n time and memory,
/// where n also counts the crossings of slides.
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
    slides: Index,
    fits: Vec<Point>,
}

impl PreparedAnswer {
    /// Prepares an answer.
    pub fn new(answer: &Answer) -> Self {
        let ends = || answer.slides().iter().flat_map(|slide| [slide.start(), slide.end()]);
        let scaling = Scaling::of(ends());
        let segments =
            answer.slides().iter().map(|slide| [slide.start(), slide.end()].map(|end| scaling.site(end)));
        let (graph, edges) = split(segments.collect(), &mut Budget::new(u64::MAX, 1))
            .expect("the answer's own graph held these crossings");
        let locator = Locator::new(edges.iter().map(|edge| [graph.site(edge.from), graph.site(edge.to)]));
        let slides = Index { bounds: Point::bounds(ends()), scaling, locator };
        Self {
            kind: answer.kind(),
            polygons: PreparedShape::new(answer.shape()),
            slides,
            fits: answer.fits().to_vec(),
        }
    }

    /// The same as [`Answer::position`].
    pub fn position(&self, at: &Point) -> Position {
        if self.fits.binary_search(at).is_ok() || self.slides.locate(at) == Location::Boundary {
            return Position::Touching;
        }
        self.kind.position(self.polygons.locate(at))
    }
}

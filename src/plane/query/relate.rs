//! Whether two parts are apart, touch or overlap at one position, with no no-fit polygon.
//!
//! Bounding circles come first (Gavrilov, "Programming of the search algorithm for point belonging to the polygon and
//! the mutual non-intersection of the figures"), then boxes, and then the outlines ([`PartPair`]).

use crate::base::{Options, TooMuchWork, named};
use crate::number::{Rational, Vector};
use crate::plane::geometry::{
    Centring, DirectedSegment, FIXED, Lowered, Lowering, MOVING, Meeting, PartPair, Point, PointOnSegment,
    Position, Shape, Side, Site, TieredAlgorithm, Touch, Transform, lower,
};

/// The test that settled a [`Relation`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "snake_case")]
#[non_exhaustive]
pub enum RelationTest {
    /// The bounding circles are apart.
    Circles,
    /// The bounding boxes are apart.
    Boxes,
    /// The outlines meet.
    Edges,
    /// A vertex of each ring was located in the other part.
    Points,
}

named!(RelationTest);

/// How two parts lie. Its points are where the fixed part is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Relation {
    test: RelationTest,
    witness: Option<Point>,
    points: Vec<Point>,
    segments: Vec<[Point; 2]>,
}

impl Relation {
    fn new(test: RelationTest, witness: Option<Point>) -> Self {
        Self { test, witness, points: Vec::new(), segments: Vec::new() }
    }

    /// `Free` if they are apart, and `Blocked` if they overlap.
    pub fn position(&self) -> Position {
        match self.witness {
            Some(_) => Position::Blocked,
            None if self.points.is_empty() && self.segments.is_empty() => Position::Free,
            None => Position::Touching,
        }
    }

    /// The test that settled it.
    pub fn test(&self) -> RelationTest {
        self.test
    }

    /// If they overlap: a point on the outline of the overlap.
    pub fn witness(&self) -> Option<&Point> {
        self.witness.as_ref()
    }

    /// If they touch: the points of contact that are on none of the segments, in order.
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// If they touch: where an edge lies against an edge, each from its lesser end, in order.
    pub fn segments(&self) -> &[[Point; 2]] {
        &self.segments
    }
}

/// How `moving`, translated by `at`, lies to `fixed`.
///
/// ```
/// use exactfit::{Point, Position, Shape};
/// let square = Shape::from_ring([(0, 0), (2, 0), (2, 2), (0, 2)])?;
/// let relation = exactfit::relate(&square, &square, &Point::new(2, 1))?;
/// assert_eq!(relation.position(), Position::Touching);
/// assert_eq!(relation.segments(), [[Point::new(2, 1), Point::new(2, 2)]]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the work would pass [`Options::DEFAULT_MAX_WORK`].
pub fn relate(fixed: &Shape, moving: &Shape, at: &Point) -> Result<Relation, TooMuchWork> {
    Options::new().relate(fixed, moving, at)
}

/// Whether the parts' bounding circles are apart. Each is round the centre of its part's box. With `p` and `q` their squared radii and `d` the squared
/// distance, `sqrt d > sqrt p + sqrt q` is decided by squaring twice.
fn are_circles_apart(parts: [&Shape; 2], boxes: [&(Point, Point); 2]) -> bool {
    let centres = boxes.map(|(low, high)| low.halfway_to(high));
    let square = |a: &Point, b: &Point| (a - b).dot(&(a - b));
    let [p, q] =
        [0, 1].map(|k| parts[k].points().map(|point| square(point, &centres[k])).max().unwrap_or_default());
    let rest = square(&centres[0], &centres[1]) - &p - &q;
    rest.sign().is_gt() && &rest * &rest > Rational::from(4) * p * q
}

impl Options {
    /// [`relate`] with these settings.
    ///
    /// # Errors
    /// If the work would pass the limit.
    pub fn relate(&self, fixed: &Shape, moving: &Shape, at: &Point) -> Result<Relation, TooMuchWork> {
        let bits = Point::longest_number(fixed.points().chain(moving.points()).chain([at]));
        self.budget().long_numbers(fixed.vertex_count() + moving.vertex_count(), bits)?;
        let moved = moving.transformed(&Transform::translation(at.clone()));
        let Some((a, b)) = fixed.bounds().zip(moved.bounds()) else {
            return Ok(Relation::new(RelationTest::Boxes, None));
        };
        let is_before = |high: &Point, low: &Point| high.x() < low.x() || high.y() < low.y();
        if are_circles_apart([fixed, &moved], [&a, &b]) {
            Ok(Relation::new(RelationTest::Circles, None))
        } else if is_before(&a.1, &b.0) || is_before(&b.1, &a.0) {
            Ok(Relation::new(RelationTest::Boxes, None))
        } else {
            lower(&[fixed.operand(), moved.operand()], self.least_tier, Outlines(self))
        }
    }
}

/// Compares the outlines of two parts that are both in place.
struct Outlines<'a>(&'a Options);

impl TieredAlgorithm for Outlines<'_> {
    type Output = Result<Relation, TooMuchWork>;
    const CENTRING: Centring = Centring::Together;

    fn run<V: Vector>(self, shapes: &[Lowered<V>], lowering: Lowering) -> Self::Output {
        let budget = &mut lowering.budget(self.0);
        let pair = PartPair::new(shapes, budget)?;
        // The moving part is in place, so its position is the start of a segment from (0, 0).
        let edge = shapes[FIXED].edge(0);
        let ends = [edge.from, edge.to].map(|end| end.minus(edge.from));
        let carrier = DirectedSegment::new(&ends[0], &ends[1]);
        let edges = |edges: [usize; 2]| [FIXED, MOVING].map(|k| pair.parts[k].edge(edges[k]));
        let site = |touch: &Touch| edges(touch.edges)[usize::from(!touch.is_corner[FIXED])].from;
        let point = |site: &Site<V>| lowering.point(&site.exact);
        Ok(match pair.meet(&PointOnSegment::new(carrier, carrier.ratio_at_point(carrier.from)), budget)? {
            Meeting::Crossing(crossing) => {
                let [a, b] = edges(crossing);
                Relation::new(RelationTest::Edges, Some(lowering.crossing(a, b)))
            }
            Meeting::Corners(touch) => Relation::new(RelationTest::Edges, Some(point(site(&touch)))),
            Meeting::Within(k, vertex) => {
                Relation::new(RelationTest::Points, Some(point(shapes[k].site(vertex))))
            }
            Meeting::Clear(touches) if touches.is_empty() => Relation::new(RelationTest::Points, None),
            Meeting::Clear(touches) => {
                budget.reduce_points(touches.len())?;
                // Seen along the fixed part's edge, a shared stretch starts where the moving part's corner ends.
                let stretch = |touch: &Touch| {
                    let (along, other) = (pair.corner(touch, FIXED).start, pair.corner(touch, MOVING).end);
                    let end = if along.side(other.to) == Side::On && along.spans(other.to) {
                        other.to
                    } else {
                        along.to
                    };
                    along.same_direction(other).then(|| [point(site(touch)), point(end)])
                };
                contacts(
                    touches.iter().map(|touch| point(site(touch))).collect(),
                    touches.iter().filter_map(stretch).collect(),
                )
            }
        })
    }
}

/// The relation of parts that touch at these points and along these segments, put in order.
fn contacts(mut points: Vec<Point>, mut segments: Vec<[Point; 2]>) -> Relation {
    segments.iter_mut().for_each(|ends| ends.sort_unstable());
    segments.sort_unstable();
    let mut ends: Vec<&Point> = segments.iter().flatten().collect();
    ends.sort_unstable();
    points.retain(|point| ends.binary_search(&point).is_err());
    points.sort_unstable();
    points.dedup();
    Relation { points, segments, ..Relation::new(RelationTest::Edges, None) }
}

//! The primary objects, and the phi-function of each pair of them.

use super::Phi;
use crate::number::Rational;
use crate::plane::geometry::Point;

/// A convex set.
#[derive(Clone, Debug)]
pub(super) enum Convex {
    Disc(Point, Rational),
    /// Counter-clockwise.
    Polygon(Vec<Point>),
}

fn edges(ring: &[Point]) -> impl Iterator<Item = (&Point, &Point)> {
    ring.iter().zip(ring.iter().cycle().skip(1))
}

fn distance(a: &Point, b: &Point) -> Phi {
    Phi::root_of((a - b).dot(&(a - b)))
}

/// For each edge, the least height of some points over its line, counted outwards or inwards.
fn heights<'a>(ring: &'a [Point], points: &'a [Point], is_outwards: bool) -> impl Iterator<Item = Phi> {
    edges(ring).map(move |(from, to)| {
        let along = if is_outwards { from - to } else { to - from };
        let least = points.iter().map(|point| along.cross(&(point - from))).min();
        Phi::quotient(&least.expect("there is a point"), &along.dot(&along))
    })
}

/// The distance from each point to each edge of a ring.
fn to_outline<'a>(ring: &'a [Point], points: &'a [Point]) -> impl Iterator<Item = Phi> {
    edges(ring).flat_map(move |(from, to)| {
        points.iter().map(move |point| distance(point, &point.nearest_on(from, to)))
    })
}

/// The phi-function of two convex rings, either of which may be one point. The best of the edges' lines gives the depth of an overlap.
/// If it separates them, their distance may be greater, and is that from a vertex to an edge.
fn between_rings(a: &[Point], b: &[Point]) -> Phi {
    let rings = || [(a, b), (b, a)].into_iter().filter(|(ring, _)| ring.len() > 1);
    match rings().flat_map(|(ring, points)| heights(ring, points, true)).max() {
        None => distance(&a[0], &b[0]),
        Some(height) if height.sign().is_lt() => height,
        Some(_) => {
            rings().flat_map(|(ring, points)| to_outline(ring, points)).min().expect("there is an edge")
        }
    }
}

impl Convex {
    /// Points and a radius. The set is all that lies within the radius of their hull.
    fn core(&self) -> (&[Point], Rational) {
        match self {
            Self::Disc(centre, radius) => (std::slice::from_ref(centre), radius.clone()),
            Self::Polygon(ring) => (ring, Rational::ZERO),
        }
    }

    /// The most bits in one of its numbers.
    pub(super) fn longest_number(&self) -> u64 {
        let (points, radius) = self.core();
        Point::longest_number(points).max(radius.length())
    }

    /// The number of its corners; 1 for a disc.
    pub(super) fn size(&self) -> usize {
        self.core().0.len()
    }

    pub(super) fn bounds(&self) -> (Point, Point) {
        let (points, radius) = self.core();
        let corner = Point::new(radius.clone(), radius);
        let (low, high) = Point::bounds(points.iter()).expect("there is a point");
        (&low - &corner, &high + &corner)
    }

    pub(super) fn moved(&self, by: &Point) -> Self {
        match self {
            Self::Disc(centre, radius) => Self::Disc(centre + by, radius.clone()),
            Self::Polygon(ring) => Self::Polygon(ring.iter().map(|point| point + by).collect()),
        }
    }

    /// The phi-function of this set and another.
    pub(super) fn beside(&self, other: &Self) -> Phi {
        let ((a, first), (b, second)) = (self.core(), other.core());
        between_rings(a, b).plus(&-(first + second))
    }

    /// The phi-function of this set and the complement of `container`.
    pub(super) fn within(&self, container: &Self) -> Phi {
        let (points, radius) = self.core();
        let room = match container {
            Self::Disc(centre, reach) => {
                points.iter().map(|point| (-distance(point, centre)).plus(reach)).min()
            }
            Self::Polygon(ring) => heights(ring, points, false).min(),
        };
        room.expect("there is a point").plus(&-radius)
    }
}

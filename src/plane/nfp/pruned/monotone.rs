//! Two rings that every line along one axis meets in one piece need no graph. Their no-fit polygon is such a ring too, so it
//! has no hole and no fit, and its two sides can be walked.
//!
//! Seen so that a side heads right, it is the lower outline. Each part's side falls into convex *arcs*. The sum of two arcs is
//! a convex *chain*, which comes down a ray at its start and leaves up a ray at its end. The side of the no-fit polygon is the
//! lower envelope of all chains, so the walk follows one, and turns onto any segment that leaves it to the right:
//!
//! ```text
//!     |       |   |       |
//!     a       c   b       d        The chains a b and c d give a X d.
//!      \       \ /       /
//!       \_______X_______/
//! ```
//!
//! A slide runs along the rays, where the chain before ends and the chain after starts. That case is left to the graph.

use std::ops::Range;

use smallvec::SmallVec;

use crate::number::{Ratio, Small, Vector, Word};
use crate::plane::geometry::{Lowered, Lowering, Point, Polygon, Shape};

/// With more chains on one side, the graph is faster.
const MOST_CHAINS: usize = 16;
/// The rays end here, beyond every sum of two input points that are within the tier's limit.
const RAY_END: i64 = 2 * <i64 as Word>::LIMIT as i64;

type Points = SmallVec<[Small; 32]>;

/// The way that a side heads: forwards or backwards on an axis.
#[derive(Clone, Copy)]
struct Heading {
    axis: usize,
    sign: i64,
}

impl Heading {
    #[inline]
    fn along(self, point: Small) -> i64 {
        self.sign * point[self.axis]
    }

    /// The far end of the ray from a point, which is on the left of the heading.
    fn ray_end(self, mut point: Small) -> Small {
        point[1 - self.axis] = RAY_END * if self.axis == 0 { self.sign } else { -self.sign };
        point
    }
}

/// The no-fit polygon, if the parts are two such rings in the Small tier and it has no slide.
pub(super) fn walk<V: Vector>(fixed: &Lowered<V>, moving: &Lowered<V>, lowering: Lowering) -> Option<Shape> {
    if !V::IS_CHEAP {
        return None;
    }
    let rings = [ring(fixed, 1)?, ring(moving, -1)?];
    let axis = (0..2).find(|&axis| rings.iter().all(|ring| is_monotone(ring, axis)))?;
    let mut corners = Vec::with_capacity(2 * (rings[0].len() + rings[1].len()));
    for heading in [1, -1].map(|sign| Heading { axis, sign }) {
        Chains::new([&rings[0], &rings[1]], heading)?.walk(lowering, &mut corners)?;
    }
    // Two sides share the corner between them, unless an edge across the axis joins them.
    if corners.first() == corners.last() {
        corners.pop();
    }
    Some(
        if axis == 0 { Polygon::from_started(vec![corners]) } else { Polygon::from_valid(vec![corners]) }
            .into(),
    )
}

/// A part's one ring times a sign, twice over, so that each side is a slice of it.
fn ring<V: Vector>(part: &Lowered<V>, sign: i64) -> Option<Points> {
    let mut points = Points::new();
    for site in &part.sites {
        let [x, y] = site.exact.small().filter(|[x, y]| 2 * x.abs().max(y.abs()) < RAY_END)?;
        points.push([sign * x, sign * y]);
    }
    let count = points.len();
    (0..count).for_each(|k| points.push(points[k]));
    (part.outline.ring_count() == 1).then_some(points)
}

/// Whether a ring turns back on an axis only twice.
fn is_monotone(ring: &[Small], axis: usize) -> bool {
    let (mut last, mut turns) = (0, 0);
    for edge in ring[..=ring.len() / 2].windows(2) {
        let sign = (edge[1][axis] - edge[0][axis]).signum();
        turns += i32::from(sign * last < 0);
        last = if sign == 0 { last } else { sign };
    }
    // The count is even once the turn from the last edge to the first is added.
    turns <= 2
}

/// The convex arcs of one side of a monotone ring, as ranges of its vertices. The edges across the axis belong to none.
fn arcs(ring: &[Small], heading: Heading) -> SmallVec<[Range<usize>; 8]> {
    let first = (0..ring.len() / 2).min_by_key(|&k| heading.along(ring[k])).unwrap_or(0);
    let (mut arcs, way) = (SmallVec::<[Range<usize>; 8]>::new(), |k: usize| ring[k + 1].minus(&ring[k]));
    for k in (first..).take_while(|&k| heading.along(way(k)) >= 0).filter(|&k| heading.along(way(k)) > 0) {
        match arcs.last_mut() {
            Some(arc) if arc.end == k + 1 && way(k - 1).cross(&way(k)) > 0 => arc.end += 1,
            _ => arcs.push(k..k + 2),
        }
    }
    arcs
}

/// The chains of one side. Segment `k` runs from point `k` to the next.
struct Chains {
    heading: Heading,
    points: SmallVec<[Small; 128]>,
    /// The segments of each chain, its rays included. The first chain starts before all others, and the last ends after all.
    segments: SmallVec<[Range<usize>; MOST_CHAINS]>,
}

impl Chains {
    #[inline]
    fn new(rings: [&[Small]; 2], heading: Heading) -> Option<Self> {
        let (own, other) = (arcs(rings[0], heading), arcs(rings[1], heading));
        if own.len() * other.len() > MOST_CHAINS {
            return None;
        }
        let mut chains = Self { heading, points: SmallVec::new(), segments: SmallVec::new() };
        for a in own {
            other.iter().for_each(|b| chains.add(&rings[0][a.clone()], &rings[1][b.clone()]));
        }
        Some(chains)
    }

    /// Adds the sum of two arcs, which has the edges of both in order of direction.
    fn add(&mut self, mut a: &[Small], mut b: &[Small]) {
        let (first, mut corner) = (self.points.len(), a[0].plus(&b[0]));
        self.points.push(self.heading.ray_end(corner));
        self.points.push(corner);
        while a.len() > 1 || b.len() > 1 {
            let turn = match (a, b) {
                ([p, q, ..], [r, s, ..]) => q.minus(p).cross(&s.minus(r)),
                _ => a.len() as i64 - b.len() as i64,
            };
            (a, b) = (&a[usize::from(turn >= 0)..], &b[usize::from(turn <= 0)..]);
            corner = a[0].plus(&b[0]);
            self.points.push(corner);
        }
        self.segments.push(first..self.points.len());
        self.points.push(self.heading.ray_end(corner));
    }

    /// Adds the corners of the envelope, or gives `None` if it may have a slide.
    fn walk(&self, lowering: Lowering, corners: &mut Vec<Point>) -> Option<()> {
        let (points, along) = (&self.points[..], |k: usize| self.heading.along(self.points[k]));
        let (start, end) = (Ratio::new(0, 1), Ratio::new(1, 1));
        // What is left of each chain, without the segments that the walk has passed.
        let (mut ahead, last) = (self.segments.clone(), self.segments[self.segments.len() - 1].end - 1);
        // The walk is on a segment of a chain, at a place along it, or else at its start.
        let (mut chain, mut segment, mut place) = (0, 1, None);
        let (mut last_way, mut ended_at) = (None::<Small>, None);
        while segment != last {
            let (from, way) = (points[segment], points[segment + 1].minus(&points[segment]));
            let (here, mut exit) = (place.as_ref().unwrap_or(&start), None::<(Ratio<i64>, usize, usize)>);
            for (other, rest) in ahead.iter_mut().enumerate().filter(|(other, _)| *other != chain) {
                rest.start += rest.clone().take_while(|&k| along(k + 1) < along(segment)).count();
                for k in rest.clone().take_while(|&k| along(k) <= along(segment + 1)) {
                    let (to_start, own_way) = (points[k].minus(&from), points[k + 1].minus(&points[k]));
                    if way.cross(&to_start) >= 0 && way.cross(&points[k + 1].minus(&from)) < 0 {
                        let at = Ratio::new(to_start.cross(&own_way), way.cross(&own_way));
                        if at.compare(here).is_ge()
                            && at.compare(exit.as_ref().map_or(&end, |exit| &exit.0)).is_lt()
                        {
                            exit = Some((at, other, k));
                        }
                    }
                }
            }
            // Several turns may come at one point, before the walk moves on.
            if exit.as_ref().is_none_or(|(at, ..)| at.compare(here).is_gt()) {
                if self.heading.along(way) > 0 && ended_at == Some(along(self.segments[chain].start)) {
                    return None;
                }
                if last_way.replace(way).is_none_or(|last_way| last_way.cross(&way) != 0) {
                    let corner = place
                        .map_or_else(|| lowering.point(&from), |at| lowering.point_along(&from, &way, &at));
                    corners.extend((corners.last() != Some(&corner)).then_some(corner));
                }
            }
            (chain, segment, place) = match exit {
                Some((_, other, k)) => {
                    let at = Ratio::new(
                        from.minus(&points[k]).cross(&way),
                        points[k + 1].minus(&points[k]).cross(&way),
                    );
                    (other, k, Some(at))
                }
                None => (chain, segment + 1, None),
            };
            if segment + 1 == self.segments[chain].end {
                ended_at = Some(along(segment));
            }
        }
        corners.push(lowering.point(&points[last]));
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::base::Shortcuts;
    use crate::number::Tier;
    use crate::plane::geometry::{TieredAlgorithm, Transform, lower};
    use crate::random::seeded;
    use crate::{Answer, Options};

    struct Walk;

    impl TieredAlgorithm for Walk {
        type Output = Option<Shape>;

        fn run<V: Vector>(self, shapes: &[Lowered<V>], lowering: Lowering) -> Self::Output {
            walk(&shapes[0], &shapes[1], lowering)
        }
    }

    fn walked(fixed: &Shape, moving: &Shape) -> Option<Shape> {
        lower(&[fixed.operand(), moving.operand()], Tier::Small, Walk)
    }

    fn by_the_graph(fixed: &Shape, moving: &Shape) -> Answer {
        Options { shortcuts: Shortcuts::None, ..Options::new() }.nfp(fixed, moving).unwrap()
    }

    /// Columns of random widths, each with a floor and a roof that are level, or slope, or go on from the last.
    fn monotone() -> impl Strategy<Value = Shape> {
        let side = || (1..4, 0..4, 0..3);
        vec((1..4, [side(), side()]), 1..5).prop_filter_map("its sides must not touch", |columns| {
            let (mut sides, mut x) = ([Vec::<(i32, i32)>::new(), Vec::new()], 0);
            for (width, heights) in columns {
                for (side, (sign, (start, end, kind))) in
                    sides.iter_mut().zip([-1, 1].into_iter().zip(heights))
                {
                    let start = side.last().filter(|_| kind == 0).map_or(sign * start, |last| last.1);
                    side.extend([(x, start), (x + width, if kind == 1 { start } else { sign * end })]);
                }
                x += width;
            }
            Shape::from_ring(sides[0].iter().chain(sides[1].iter().rev()).copied()).ok()
        })
    }

    #[test]
    fn a_slot_is_walked_unless_the_part_slides_in_it_or_reaches_the_limit() {
        let slot =
            Shape::from_ring([(0, 0), (6, 0), (6, 4), (4, 4), (4, 1), (2, 1), (2, 4), (0, 4)]).unwrap();
        let limit = RAY_END / 2;
        for (width, height, is_walked) in
            [(1, 1, true), (2, 1, false), (3, 1, true), (1, limit - 1, true), (1, limit, false)]
        {
            let peg = Shape::rectangle(&Point::new(0, -height), &Point::new(width, height));
            assert_eq!(walked(&slot, &peg), is_walked.then(|| by_the_graph(&slot, &peg).into_shape()));
        }
    }

    proptest! {
        #![proptest_config(seeded(1000))]

        #[test]
        fn the_walk_gives_the_answer_of_the_graph(parts in [monotone(), monotone()], turns in 0..4, other_turns in 0..4) {
            let fixed = parts[0].transformed(&Transform::quarter_turns(turns));
            let moving = parts[1].transformed(&Transform::quarter_turns(turns + [0, 0, 2, 1][other_turns as usize]));
            if let Some(shape) = walked(&fixed, &moving) {
                let answer = by_the_graph(&fixed, &moving);
                assert_eq!((&shape, 0, 0), (answer.shape(), answer.slides().len(), answer.fits().len()));
            }
        }
    }
}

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
use crate::plane::geometry::{Lowered, Lowering, Polygon, Shape};

/// With more chains on one side, the graph is faster.
const MOST_CHAINS: usize = 12;
/// The rays end at this height, above every sum of two input points that are within the tier's limit.
const RAY_END: i64 = 2 * <i64 as Word>::LIMIT as i64;

/// The convex arcs of one side of a ring, as ranges of its vertices. The upright edges belong to none.
type Arcs = SmallVec<[Range<usize>; 4]>;

/// A point turned counter-clockwise by some quarter turns.
#[inline]
fn turned([x, y]: Small, quarters: usize) -> Small {
    let [x, y] = if quarters % 2 == 1 { [-y, x] } else { [x, y] };
    if quarters % 4 >= 2 { [-x, -y] } else { [x, y] }
}

/// The no-fit polygon, if the parts are two such rings in the Small tier and it has no slide.
pub(super) fn walk<V: Vector>(fixed: &Lowered<V>, moving: &Lowered<V>, lowering: Lowering) -> Option<Shape> {
    let parts = [fixed, moving];
    if !V::IS_CHEAP || parts.iter().any(|part| part.outline.ring_count() > 1) {
        return None;
    }
    let axis = (0..2).find(|&axis| parts.iter().all(|part| is_monotone(part, axis)))?;
    // Both rings, turned so that the axis is x, and each twice over so that any side is a slice.
    let (mut rings, split) =
        (Vec::with_capacity(2 * (fixed.sites.len() + moving.sites.len())), 2 * fixed.sites.len());
    for (part, quarters) in [(fixed, axis), (moving, axis + 2)] {
        let start = rings.len();
        for site in &part.sites {
            rings.push(turned(
                site.exact.small().filter(|[x, y]| 2 * x.abs().max(y.abs()) < RAY_END)?,
                quarters,
            ));
        }
        rings.extend_from_within(start..);
    }
    let (own, other) = rings.split_at(split);
    let sides = [[arcs(own, 1), arcs(other, 1)], [arcs(own, -1), arcs(other, -1)]];
    if sides.iter().any(|[own, other]| own.len() * other.len() > MOST_CHAINS) {
        return None;
    }

    let mut corners = Vec::with_capacity(rings.len());
    let mut chains = Chains { points: Vec::with_capacity(4 * rings.len()), segments: SmallVec::new() };
    for (quarters, [own_arcs, other_arcs]) in [0, 2].into_iter().zip(&sides) {
        for (a, b) in own_arcs.iter().flat_map(|a| other_arcs.iter().map(move |b| (a, b))) {
            chains.add(&own[a.clone()], &other[b.clone()], quarters);
        }
        let (back, known) = (|point: Small| turned(point, 8 - axis - quarters), corners.len());
        chains.walk(|from, way, place| {
            corners.push(match place {
                Some(place) => lowering.point_along(&back(from), &back(way), place),
                None => lowering.point(&back(from)),
            });
        })?;
        // Two sides share the corner between them, unless an upright edge joins them.
        if known > 0 && corners[known - 1] == corners[known] {
            corners.remove(known);
        }
    }
    if corners.first() == corners.last() {
        corners.pop();
    }
    Some(
        if axis == 0 { Polygon::from_started(vec![corners]) } else { Polygon::from_valid(vec![corners]) }
            .into(),
    )
}

/// Whether a ring turns back on an axis only twice.
fn is_monotone<V: Vector>(part: &Lowered<V>, axis: usize) -> bool {
    let (mut last, mut turns) = (0, 0);
    for edge in part.vertices().map(|edge| part.edge(edge)) {
        let sign = edge.to.compare_axis(edge.from, axis) as i32;
        turns += i32::from(sign * last < 0);
        last = if sign == 0 { last } else { sign };
    }
    // The count is even once the turn from the last edge to the first is added.
    turns <= 2
}

/// The arcs of the side on which x times a sign grows.
#[inline]
fn arcs(ring: &[Small], sign: i64) -> Arcs {
    let mut k = (0..ring.len() / 2).min_by_key(|&k| sign * ring[k][0]).unwrap_or(0);
    let (mut arcs, way) = (Arcs::new(), |k: usize| ring[k + 1].minus(&ring[k]));
    while sign * way(k)[0] >= 0 {
        let first = k;
        k += 1;
        if way(first)[0] != 0 {
            while sign * way(k)[0] > 0 && way(k - 1).cross(&way(k)) > 0 {
                k += 1;
            }
            arcs.push(first..k + 1);
        }
    }
    arcs
}

/// The chains of one side. Segment `k` runs from point `k` to the next.
struct Chains {
    points: Vec<Small>,
    /// The segments of each chain, its rays included. The first chain starts before all others, and the last ends after all.
    segments: SmallVec<[Range<usize>; MOST_CHAINS]>,
}

impl Chains {
    /// Adds the sum of two arcs, which has the edges of both in order of direction. It is turned so that it heads right.
    #[inline]
    fn add(&mut self, mut a: &[Small], mut b: &[Small], quarters: usize) {
        let (first, mut corner) = (self.points.len(), turned(a[0].plus(&b[0]), quarters));
        self.points.extend([[corner[0], RAY_END], corner]);
        while a.len() > 1 || b.len() > 1 {
            let turn = match (a, b) {
                ([p, q, ..], [r, s, ..]) => q.minus(p).cross(&s.minus(r)),
                _ => a.len() as i64 - b.len() as i64,
            };
            (a, b) = (&a[usize::from(turn >= 0)..], &b[usize::from(turn <= 0)..]);
            corner = turned(a[0].plus(&b[0]), quarters);
            self.points.push(corner);
        }
        self.segments.push(first..self.points.len());
        self.points.push([corner[0], RAY_END]);
    }

    /// Visits the corners of the envelope, and forgets the chains. A corner is the start of a segment and its direction, and a
    /// place along it unless that is the start. Gives `None` if there may be a slide.
    #[inline]
    fn walk(&mut self, mut visit: impl FnMut(Small, Small, Option<&Ratio<i64>>)) -> Option<()> {
        let (points, chains) = (&self.points[..], &self.segments[..]);
        // The first segment of each chain that the walk has not passed.
        let (mut ahead, last) = ([0; MOST_CHAINS], points.len() - 2);
        ahead.iter_mut().zip(chains).for_each(|(first, chain)| *first = chain.start);
        // The walk is on a segment of a chain, at a place along it, or else at its start.
        let (mut chain, mut segment, mut place) = (0, 1, None);
        let (mut last_way, mut ended_at, start) = (None::<Small>, None, Ratio::new(0, 1));
        while segment != last {
            let (from, to) = (points[segment], points[segment + 1]);
            let (way, here) = (to.minus(&from), place.as_ref().unwrap_or(&start));
            let (mut nearest, mut exit) = (Ratio::new(1, 1), None);
            for other in (0..chains.len()).filter(|&other| other != chain) {
                let (mut k, end) = (ahead[other], chains[other].end);
                while k < end && points[k + 1][0] < from[0] {
                    k += 1;
                }
                ahead[other] = k;
                let mut height = way.cross(&points[k].minus(&from));
                while k < end && points[k][0] <= to[0] {
                    let before = std::mem::replace(&mut height, way.cross(&points[k + 1].minus(&from)));
                    if (before >= 0) & (height < 0) {
                        let at = meeting([from, to], [points[k], points[k + 1]]);
                        if at.compare(here).is_ge() && at.compare(&nearest).is_lt() {
                            (nearest, exit) = (at, Some((other, k)));
                        }
                    }
                    k += 1;
                }
            }
            // Several turns may come at one point, before the walk moves on.
            if exit.is_none() || nearest.compare(here).is_gt() {
                if way[0] > 0 && ended_at == Some(points[chains[chain].start][0]) {
                    return None;
                }
                if last_way.replace(way).is_none_or(|last_way| last_way.cross(&way) != 0) {
                    visit(from, way, place.as_ref());
                }
            }
            (chain, segment, place) = match exit {
                Some((other, k)) => (other, k, Some(meeting([points[k], points[k + 1]], [from, to]))),
                None => (chain, segment + 1, None),
            };
            if segment + 1 == chains[chain].end {
                ended_at = Some(points[segment][0]);
            }
        }
        visit(points[last], [0; 2], None);
        self.points.clear();
        self.segments.clear();
        Some(())
    }
}

/// The place along one segment's line at which another's meets it.
#[inline]
fn meeting([a, b]: [Small; 2], [c, d]: [Small; 2]) -> Ratio<i64> {
    Ratio::new(c.minus(&a).cross(&d.minus(&c)), b.minus(&a).cross(&d.minus(&c)))
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::base::Shortcuts;
    use crate::number::Tier;
    use crate::plane::geometry::{Point, TieredAlgorithm, Transform, lower};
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

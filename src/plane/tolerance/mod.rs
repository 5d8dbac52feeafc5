//! The points within a distance of some segments, and the exact search for a point beyond them.
//!
//! The points within the distance of one segment are called its zone.

mod cell;
mod outlines;

use std::ops::ControlFlow;

pub(crate) use cell::ConvexCell;
use outlines::samples;

use super::geometry::{Bounds, BoxTree, Point, Scaling};
use crate::base::{Budget, TooMuchWork};
use crate::number::Rational;

/// Halving is given up once it has this often left both halves as hard as the whole.
const STALLS: u32 = 3;
/// It is also given up for cells this many times smaller than the radius.
const SMALLEST: i32 = 1 << 12;

/// A closed segment. Its ends may be equal, which makes it a point.
pub(crate) type Ends = [Point; 2];

/// The points within a radius of some segments: the union of their zones.
pub(crate) struct Neighbourhood {
    segments: Vec<Ends>,
    radius: Rational,
    scaling: Scaling,
    /// Each segment's box, widened by the radius.
    boxes: BoxTree,
    /// The most bits in the radius or a coordinate.
    longest: u64,
}

fn is_within(point: &Point, [from, to]: &Ends, radius: &Rational) -> bool {
    let (along, offset) = (to - from, point - from);
    let (reach, length) = (along.dot(&offset), along.dot(&along));
    if reach.sign().is_gt() && reach < length {
        let across = along.cross(&offset);
        return &across * &across <= radius * radius * length;
    }
    let gap = if reach.sign().is_gt() { point - to } else { offset };
    gap.dot(&gap) <= radius * radius
}

impl Neighbourhood {
    pub(crate) fn new(
        segments: Vec<Ends>,
        radius: &Rational,
        budget: &mut Budget,
    ) -> Result<Self, TooMuchWork> {
        let longest = Point::longest_number(segments.iter().flatten()).max(radius.length());
        budget.long_numbers(segments.len(), longest)?;
        let margin = Point::new(radius.clone(), radius.clone());
        let widened =
            |ends: &Ends| Point::bounds(ends.iter()).map(|(low, high)| [&low - &margin, &high + &margin]);
        let corners: Vec<[Point; 2]> = segments.iter().filter_map(widened).collect();
        let scaling = Scaling::of(corners.iter().flatten());
        let boxes = BoxTree::new(corners.iter().map(|corners| Self::bounds(scaling, corners)));
        Ok(Self { segments, radius: radius.clone(), scaling, boxes, longest })
    }

    /// A point beyond the scaling's range gets floats beyond every box, on the same side.
    fn bounds(scaling: Scaling, points: &[Point]) -> Bounds {
        Bounds::of_points(points.iter().map(|point| scaling.site(point).floats))
    }

    /// The most bits in a number that a test of some points against the segments starts from.
    fn longest_with(&self, points: &[Point]) -> u64 {
        Point::longest_number(points).max(self.longest)
    }

    /// At least the segments that come within the radius of the box round some points.
    fn nearby(&self, points: &[Point], budget: &mut Budget) -> Result<Vec<&Ends>, TooMuchWork> {
        let query = BoxTree::new([Self::bounds(self.scaling, points)].into_iter());
        let mut nearby = Vec::new();
        let _ = self.boxes.pairs::<()>(&query, [0.0; 2], budget, |found, _, budget| {
            nearby.extend(self.segments.get(found));
            budget.step(1).map(ControlFlow::Continue)
        })?;
        Ok(nearby)
    }

    /// Whether a point is in the zone of one of the given segments.
    fn any_holds(&self, segments: &[&Ends], point: &Point, budget: &mut Budget) -> Result<bool, TooMuchWork> {
        let bits = self.longest_with(std::slice::from_ref(point));
        for segment in segments {
            budget.rational_tests(1, bits)?;
            if is_within(point, segment, &self.radius) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub(crate) fn holds(&self, point: &Point, budget: &mut Budget) -> Result<bool, TooMuchWork> {
        self.any_holds(&self.nearby(std::slice::from_ref(point), budget)?, point, budget)
    }

    /// The point of a segment that is nearest to the neighbourhood's segments, after its squared distance, if that is
    /// under the radius. The segment must cross none of them, though it may touch them.
    pub(crate) fn nearest_within(
        &self,
        ends: &Ends,
        budget: &mut Budget,
    ) -> Result<Option<(Rational, Point)>, TooMuchWork> {
        let nearby = self.nearby(ends, budget)?;
        budget.rational_tests(4 * nearby.len(), self.longest_with(ends))?;
        let pairs = nearby.into_iter().flat_map(|other| {
            let from_own = ends.iter().map(|end| [end.clone(), end.nearest_on(&other[0], &other[1])]);
            from_own.chain(other.iter().map(|end| [end.nearest_on(&ends[0], &ends[1]), end.clone()]))
        });
        let nearest = pairs.map(|[own, other]| ((&own - &other).dot(&(&own - &other)), own)).min();
        Ok(nearest.filter(|(square, _)| *square < self.radius.pow(2)))
    }

    /// The pieces of a segment whose centres are not held, once it is cut as by [`Self::pieces`].
    pub(crate) fn pieces_outside(
        &self,
        ends: &Ends,
        budget: &mut Budget,
    ) -> Result<Vec<ConvexCell>, TooMuchWork> {
        let mut outside = Vec::new();
        for piece in self.pieces(ends, budget)? {
            if !self.holds(&piece.centre(), budget)? {
                outside.push(piece);
            }
        }
        Ok(outside)
    }

    /// A segment cut wherever one of the neighbourhood's segments crosses it or ends on it.
    pub(crate) fn pieces(&self, ends: &Ends, budget: &mut Budget) -> Result<Vec<ConvexCell>, TooMuchWork> {
        let ([from, to], nearby) = (ends, self.nearby(ends, budget)?);
        budget.rational_tests(nearby.len() + 1, self.longest_with(ends))?;
        let mut nodes = vec![from.clone(), to.clone()];
        for [p, q] in nearby {
            let [start, end] = [p, q].map(|point| (to - from).cross(&(point - from)));
            let crossing =
                (&start * &end).sign().is_lt().then(|| p + &(q - p).scaled(&(&start / (&start - end))));
            nodes.extend([p, q].into_iter().chain(&crossing).filter(|node| node.lies_on(from, to)).cloned());
        }
        nodes.sort_unstable();
        nodes.dedup();
        Ok(nodes.windows(nodes.len().min(2)).map(|ends| ConvexCell::new(ends.to_vec())).collect())
    }

    /// A point of the cell that is not in the neighbourhood, and on no end or side of the cell.
    ///
    /// The zone of one segment is convex, so it covers a cell if it holds the corners. Halving
    /// settles most cells that way, and a cut along a ridge most others. Ties are left to [`samples`].
    pub(crate) fn point_beyond(
        &self,
        cell: &ConvexCell,
        budget: &mut Budget,
    ) -> Result<Option<Point>, TooMuchWork> {
        let mut open = Vec::from_iter(
            self.unsettled(cell.clone(), &self.nearby(&cell.corners, budget)?, budget)?.map(|task| (task, 0)),
        );
        while let Some(((cell, nearby), stalls)) = open.pop() {
            if !self.any_holds(&nearby, &cell.centre(), budget)? {
                return Ok(Some(cell.centre()));
            }
            if stalls == STALLS || cell.size() * Rational::from(SMALLEST) < self.radius {
                if self.covers_ridge(&cell, &nearby, budget)? {
                    continue;
                }
                for sample in samples(&cell, &nearby, &self.radius, budget)? {
                    if !self.any_holds(&nearby, &sample, budget)? {
                        return Ok(Some(sample));
                    }
                }
                continue;
            }
            let [first, second] = cell.halves().map(|half| self.unsettled(half, &nearby, budget));
            let halves: Vec<_> = first?.into_iter().chain(second?).collect();
            let stalled = halves.iter().filter(|(_, fewer)| fewer.len() == nearby.len()).count() == 2;
            open.extend(halves.into_iter().map(|task| (task, stalls + u32::from(stalled))));
        }
        Ok(None)
    }

    /// Whether a cut just inside the left edge of one segment's zone leaves two parts that single zones cover.
    /// A long strip between two segments is covered so, where halving would need a cell for each of its widths.
    fn covers_ridge(
        &self,
        cell: &ConvexCell,
        nearby: &[&Ends],
        budget: &mut Budget,
    ) -> Result<bool, TooMuchWork> {
        let tests = nearby.len().saturating_pow(2).saturating_mul(4 * cell.corners.len());
        budget.rational_tests(tests, self.longest_with(&cell.corners))?;
        let is_covered = |part: &Vec<Point>| {
            nearby.iter().any(|segment| part.iter().all(|corner| is_within(corner, segment, &self.radius)))
        };
        Ok(nearby.iter().flat_map(|[from, to]| [(from, to), (to, from)]).any(|(from, to)| {
            let along = to - from;
            let reach = (&self.radius * &self.radius * along.dot(&along)).root_below(32);
            cell.cut_along(|point| along.cross(&(point - from)) - &reach).iter().all(is_covered)
        }))
    }

    /// The cell and the segments whose zones may reach it, unless one of those covers it.
    fn unsettled<'a>(
        &self,
        cell: ConvexCell,
        nearby: &[&'a Ends],
        budget: &mut Budget,
    ) -> Result<Option<(ConvexCell, Vec<&'a Ends>)>, TooMuchWork> {
        budget.rational_tests((nearby.len() + 1) * cell.corners.len(), self.longest_with(&cell.corners))?;
        let covers =
            |segment: &&Ends| cell.corners.iter().all(|corner| is_within(corner, segment, &self.radius));
        if nearby.iter().any(covers) {
            return Ok(None);
        }
        let may_reach = |[from, to]: &&Ends| {
            let boxes_meet = (0..2).all(|k| {
                let (p, q) = (from.coordinates()[k], to.coordinates()[k]);
                p.min(q) - &self.radius <= *cell.high.coordinates()[k]
                    && *cell.low.coordinates()[k] <= p.max(q) + &self.radius
            });
            let along = to - from;
            let reach = &self.radius * &self.radius * along.dot(&along);
            let beyond = |corner: &Point| {
                Some(along.cross(&(corner - from)))
                    .filter(|across| across * across > reach)
                    .map(|across| across.sign())
            };
            let first = || beyond(&cell.corners[0]);
            boxes_meet
                && first().is_none_or(|side| cell.corners.iter().any(|corner| beyond(corner) != Some(side)))
        };
        let nearby = nearby.iter().copied().filter(may_reach).collect();
        Ok(Some((cell, nearby)))
    }
}

#[cfg(test)]
mod tests;

//! The points within a distance of some segments, and the exact search for a point beyond them.

mod cell;
mod outlines;

use std::ops::ControlFlow;

pub(crate) use cell::Cell;
use outlines::samples;

use super::geometry::{Bounds, BoxTree, Point, Scaling};
use crate::base::{Budget, TooMuchWork};
use crate::number::Rational;

/// What one test in `Rational` arithmetic is charged, in steps.
pub(crate) const TEST: u64 = 64;
/// Halving is given up once it has this often left both halves as hard as the whole.
const STALLS: u32 = 3;
/// It is also given up for cells this many times smaller than the radius.
const SMALLEST: i32 = 1 << 12;

/// The ends may be equal.
pub(crate) type Segment = [Point; 2];

pub(crate) struct Zone {
    segments: Vec<Segment>,
    radius: Rational,
    scaling: Scaling,
    /// Each segment's box, widened by the radius.
    boxes: BoxTree,
}

fn is_within(point: &Point, [from, to]: &Segment, radius: &Rational) -> bool {
    let (along, offset) = (to - from, point - from);
    let (reach, length) = (along.dot(&offset), along.dot(&along));
    if reach.sign().is_gt() && reach < length {
        let across = along.cross(&offset);
        return &across * &across <= radius * radius * length;
    }
    let gap = if reach.sign().is_gt() { point - to } else { offset };
    gap.dot(&gap) <= radius * radius
}

impl Zone {
    pub(crate) fn new(segments: Vec<Segment>, radius: &Rational) -> Self {
        let margin = Point::new(radius.clone(), radius.clone());
        let widened =
            |ends: &Segment| Point::bounds(ends.iter()).map(|(low, high)| [&low - &margin, &high + &margin]);
        let corners: Vec<[Point; 2]> = segments.iter().filter_map(widened).collect();
        let scaling = Scaling::of(corners.iter().flatten());
        let boxes = BoxTree::new(corners.iter().map(|corners| Self::bounds(scaling, corners)));
        Self { segments, radius: radius.clone(), scaling, boxes }
    }

    /// A point beyond the scaling's range gets floats beyond every box, on the same side.
    fn bounds(scaling: Scaling, points: &[Point]) -> Bounds {
        Bounds::of_points(points.iter().map(|point| scaling.site(point).floats))
    }

    /// At least the segments that come within the radius of the box round some points.
    fn floats(&self, points: &[Point]) -> Vec<&Segment> {
        let (query, mut floats) =
            (BoxTree::new([Self::bounds(self.scaling, points)].into_iter()), Vec::new());
        let _ = self.boxes.pairs::<()>(&query, [0.0; 2], &mut |found, _| {
            floats.extend(self.segments.get(found));
            ControlFlow::Continue(())
        });
        floats
    }

    pub(crate) fn holds(&self, point: &Point) -> bool {
        self.floats(std::slice::from_ref(point)).iter().any(|segment| is_within(point, segment, &self.radius))
    }

    /// A segment cut wherever one of the zone's segments crosses it or ends on it.
    pub(crate) fn pieces(&self, ends: &Segment, budget: &mut Budget) -> Result<Vec<Cell>, TooMuchWork> {
        let ([from, to], floats) = (ends, self.floats(ends));
        budget.step(TEST * floats.len() as u64)?;
        let mut nodes = vec![from.clone(), to.clone()];
        for [p, q] in floats {
            let [start, end] = [p, q].map(|point| (to - from).cross(&(point - from)));
            let crossing =
                (&start * &end).sign().is_lt().then(|| p + &(q - p).scaled(&(&start / (&start - end))));
            nodes.extend([p, q].into_iter().chain(&crossing).filter(|node| node.lies_on(from, to)).cloned());
        }
        nodes.sort_unstable();
        nodes.dedup();
        Ok(nodes.windows(nodes.len().min(2)).map(|ends| Cell::new(ends.to_vec())).collect())
    }

    /// A point of the cell that is not in the zone, and on no end or side of the cell.
    ///
    /// The zone round one segment is convex, so it covers a cell if it holds the corners. Halving
    /// settles most cells that way, and a cut along a ridge most others. Ties are left to [`samples`].
    pub(crate) fn point_beyond(
        &self,
        cell: &Cell,
        budget: &mut Budget,
    ) -> Result<Option<Point>, TooMuchWork> {
        let mut open = Vec::from_iter(
            self.unsettled(cell.clone(), &self.floats(&cell.corners), budget)?.map(|task| (task, 0)),
        );
        while let Some(((cell, floats), stalls)) = open.pop() {
            let is_beyond =
                |point: &Point| !floats.iter().any(|segment| is_within(point, segment, &self.radius));
            if is_beyond(&cell.centre()) {
                return Ok(Some(cell.centre()));
            }
            if stalls == STALLS || cell.size() * Rational::from(SMALLEST) < self.radius {
                if self.covers_ridge(&cell, &floats, budget)? {
                    continue;
                }
                match samples(&cell, &floats, &self.radius, budget)?.into_iter().find(is_beyond) {
                    None => continue,
                    found => return Ok(found),
                }
            }
            let [first, second] = cell.halves().map(|half| self.unsettled(half, &floats, budget));
            let halves: Vec<_> = first?.into_iter().chain(second?).collect();
            let stalled = halves.iter().filter(|(_, fewer)| fewer.len() == floats.len()).count() == 2;
            open.extend(halves.into_iter().map(|task| (task, stalls + u32::from(stalled))));
        }
        Ok(None)
    }

    /// Whether a cut just inside the left edge of one segment's zone leaves two parts that single zones cover.
    /// A long strip between two segments is covered so, where halving would need a cell for each of its widths.
    fn covers_ridge(
        &self,
        cell: &Cell,
        floats: &[&Segment],
        budget: &mut Budget,
    ) -> Result<bool, TooMuchWork> {
        budget.step(4 * TEST * (floats.len().pow(2) * cell.corners.len()) as u64)?;
        let is_covered = |part: &Vec<Point>| {
            floats.iter().any(|segment| part.iter().all(|corner| is_within(corner, segment, &self.radius)))
        };
        Ok(floats.iter().flat_map(|[from, to]| [(from, to), (to, from)]).any(|(from, to)| {
            let along = to - from;
            let reach = (&self.radius * &self.radius * along.dot(&along)).root_below(32);
            cell.cut_along(|point| along.cross(&(point - from)) - &reach).iter().all(is_covered)
        }))
    }

    /// The cell and the segments whose zones may reach it, unless one of those covers it.
    fn unsettled<'a>(
        &self,
        cell: Cell,
        floats: &[&'a Segment],
        budget: &mut Budget,
    ) -> Result<Option<(Cell, Vec<&'a Segment>)>, TooMuchWork> {
        budget.step(TEST * (floats.len() * cell.corners.len() + 1) as u64)?;
        let covers =
            |segment: &&Segment| cell.corners.iter().all(|corner| is_within(corner, segment, &self.radius));
        if floats.iter().any(covers) {
            return Ok(None);
        }
        let may_reach = |[from, to]: &&Segment| {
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
        let floats = floats.iter().copied().filter(may_reach).collect();
        Ok(Some((cell, floats)))
    }
}

#[cfg(test)]
mod tests;

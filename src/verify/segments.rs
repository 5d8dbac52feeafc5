//! A set of segments: what it holds, what it encloses, and where it cuts a segment.

use std::cmp::Ordering;

use super::boxes::{Cells, Grid, Index};
use super::plane::{Lean, Segment, Spot, X};
use super::{Effort, Exhausted};

pub(super) struct Segments(Index<Segment>);

impl Segments {
    pub(super) fn new(segments: Vec<Segment>, grid: &Grid) -> Self {
        Self(Index::new(segments, |segment| grid.cells(&segment.ends)))
    }

    pub(super) fn all(&self) -> &[Segment] {
        self.0.items()
    }

    fn near(&self, cells: Cells, effort: &Effort) -> Result<Vec<&Segment>, Exhausted> {
        let near: Vec<&Segment> = self.0.near(cells).collect();
        effort.spend(near.len()).map(|()| near)
    }

    pub(super) fn holds(&self, at: &Spot, cells: Cells, effort: &Effort) -> Result<bool, Exhausted> {
        Ok(self.near(cells, effort)?.iter().any(|segment| segment.holds(at)))
    }

    /// Whether an odd number of the segments pass below a leaning point.
    pub(super) fn encloses(
        &self,
        at: &Spot,
        lean: Lean,
        cells: Cells,
        effort: &Effort,
    ) -> Result<bool, Exhausted> {
        let is_after = |end: &Spot| lean.settle(at.compare(end, X), Ordering::Greater).is_gt();
        let is_below = |segment: &&Segment| {
            is_after(&segment.ends[0]) != is_after(&segment.ends[1]) && segment.line.side(at, lean).is_gt()
        };
        Ok(self.near(cells.downwards(), effort)?.into_iter().filter(is_below).count() % 2 == 1)
    }

    /// In order, the points of one of the segments at which any of them ends or crosses it.
    pub(super) fn nodes(
        &self,
        segment: &Segment,
        grid: &Grid,
        effort: &Effort,
    ) -> Result<Vec<Spot>, Exhausted> {
        let mut nodes = Vec::new();
        for other in self.near(grid.cells(&segment.ends), effort)? {
            let sides = other.ends.each_ref().map(|end| segment.line.side(end, Lean::None));
            let on_line =
                other.ends.iter().zip(sides).filter(|(_, side)| side.is_eq()).map(|(end, _)| end.clone());
            let crosses = sides[0].is_ne() && sides[0] == sides[1].reverse();
            let crossing = crosses.then(|| segment.line.meet(&other.line)).flatten();
            nodes.extend(on_line.chain(crossing).filter(|node| segment.holds(node)));
        }
        nodes.sort_by(Spot::order);
        nodes.dedup_by(|p, q| p.order(q).is_eq());
        Ok(nodes)
    }
}

//! Tells which stretches of a segment are near some other segments.

use crate::base::{Budget, TooMuchWork};
use crate::cam::box_index::BoxIndex;
use crate::cam::vectors::{FloatPoint, between, cross, direction, distance, dot, minus, nearest_share};
use crate::plane::geometry::Bounds;

/// A stretch of a segment, from one share of its length to another.
pub(super) type Stretch = [f64; 2];

/// Segments in an index.
pub(super) struct Near {
    pub(super) segments: Vec<[FloatPoint; 2]>,
    index: BoxIndex,
}

/// The stretch of a segment that is within the rectangle `reach` round another.
fn clipped(segment: [FloatPoint; 2], [from, to]: [FloatPoint; 2], reach: f64) -> Option<Stretch> {
    let (along, offsets) = (direction(from, to), segment.map(|end| minus(end, from)));
    let [on, aside] = [dot, cross].map(|product| offsets.map(|offset| product(along, offset)));
    let mut stretch = [0f64, 1f64];
    for ([start, end], low, high) in [(on, -reach, distance(from, to) + reach), (aside, -reach, reach)] {
        if start != end {
            let [a, b] = [low, high].map(|limit| (limit - start) / (end - start));
            stretch = [stretch[0].max(a.min(b)), stretch[1].min(a.max(b))];
        } else if !(low..=high).contains(&start) {
            return None;
        }
    }
    (stretch[0] <= stretch[1]).then_some(stretch)
}

/// Stretches in order, with those that meet joined.
pub(super) fn merged(mut stretches: Vec<Stretch>) -> Vec<Stretch> {
    stretches.sort_unstable_by(|a, b| a[0].total_cmp(&b[0]));
    stretches.dedup_by(|next, kept| {
        let meets = next[0] <= kept[1];
        if meets {
            kept[1] = kept[1].max(next[1]);
        }
        meets
    });
    stretches
}

impl Near {
    pub(super) fn new(segments: impl IntoIterator<Item = [FloatPoint; 2]>) -> Self {
        let segments = Vec::from_iter(segments);
        Self { index: BoxIndex::new(segments.iter().map(|&[from, to]| Bounds::spanning(from, to))), segments }
    }

    /// The numbers of the segments whose boxes meet one.
    pub(super) fn meeting(&self, bounds: Bounds, budget: &mut Budget) -> Result<Vec<usize>, TooMuchWork> {
        let found = self.index.meeting(bounds);
        budget.step(16 + 4 * found.len() as u64)?;
        Ok(found)
    }

    /// Each segment that comes within `reach` of one, with the stretch that is so near it.
    pub(super) fn beside(
        &self,
        segment: [FloatPoint; 2],
        reach: f64,
        budget: &mut Budget,
    ) -> Result<Vec<(usize, Stretch)>, TooMuchWork> {
        let found = self.meeting(Bounds::spanning(segment[0], segment[1]).widened(1.5 * reach), budget)?;
        Ok(found.into_iter().filter_map(|k| Some((k, clipped(segment, self.segments[k], reach)?))).collect())
    }

    /// The stretches of a segment that are within `reach` of any, in order.
    pub(super) fn stretches(
        &self,
        segment: [FloatPoint; 2],
        reach: f64,
        budget: &mut Budget,
    ) -> Result<Vec<Stretch>, TooMuchWork> {
        Ok(merged(self.beside(segment, reach, budget)?.into_iter().map(|(_, stretch)| stretch).collect()))
    }

    /// The share of a segment that is within `reach` of any.
    pub(super) fn share(
        &self,
        segment: [FloatPoint; 2],
        reach: f64,
        budget: &mut Budget,
    ) -> Result<f64, TooMuchWork> {
        Ok(self.stretches(segment, reach, budget)?.iter().map(|[from, to]| to - from).sum())
    }

    /// Each segment within `reach` of a point, the nearest first: its distance, its number and its nearest point.
    pub(super) fn around(
        &self,
        point: FloatPoint,
        reach: f64,
        budget: &mut Budget,
    ) -> Result<Vec<(f64, usize, FloatPoint)>, TooMuchWork> {
        let nearest = |k: usize| {
            let at = between(self.segments[k], nearest_share(point, self.segments[k]));
            (distance(point, at), k, at)
        };
        let found = self.meeting(Bounds::spanning(point, point).widened(reach), budget)?;
        let mut found = Vec::from_iter(found.into_iter().map(nearest).filter(|(apart, ..)| *apart <= reach));
        found.sort_by(|a, b| a.0.total_cmp(&b.0));
        Ok(found)
    }
}

//! A set of segments: what it holds, what it encloses, and where it cuts a segment.

use std::cmp::Ordering;

use super::boxes::{BoxScale, IntegerBox, StripIndex};
use super::effort::{Effort, Exhausted};
use super::plane::{Approach, BigPoint, BigSegment, X};

pub(super) struct SegmentSet(StripIndex<BigSegment>);

impl SegmentSet {
    pub(super) fn new(segments: Vec<BigSegment>, scale: &BoxScale) -> Self {
        Self(StripIndex::new(segments, |segment| scale.box_round(&segment.ends)))
    }

    pub(super) fn all(&self) -> &[BigSegment] {
        self.0.items()
    }

    fn near(&self, integer_box: IntegerBox, effort: &Effort) -> Result<Vec<&BigSegment>, Exhausted> {
        let near: Vec<&BigSegment> = self.0.near(integer_box, effort).collect::<Result<_, _>>()?;
        effort.spend(near.len()).map(|()| near)
    }

    pub(super) fn holds(
        &self,
        at: &BigPoint,
        integer_box: IntegerBox,
        effort: &Effort,
    ) -> Result<bool, Exhausted> {
        Ok(self.near(integer_box, effort)?.iter().any(|segment| segment.holds(at)))
    }

    /// Whether an odd number of the segments pass below a point, which is approached from above or below.
    pub(super) fn encloses(
        &self,
        at: &BigPoint,
        approach: Approach,
        integer_box: IntegerBox,
        effort: &Effort,
    ) -> Result<bool, Exhausted> {
        let is_after = |end: &BigPoint| approach.settle(at.compare(end, X), Ordering::Greater).is_gt();
        let is_below = |segment: &&BigSegment| {
            is_after(&segment.ends[0]) != is_after(&segment.ends[1])
                && segment.line.side(at, approach).is_gt()
        };
        Ok(self.near(integer_box.downwards(), effort)?.into_iter().filter(is_below).count() % 2 == 1)
    }

    /// In order, the points of one of the segments at which any of them ends or crosses it.
    pub(super) fn nodes(
        &self,
        segment: &BigSegment,
        scale: &BoxScale,
        effort: &Effort,
    ) -> Result<Vec<BigPoint>, Exhausted> {
        let mut nodes = Vec::new();
        for other in self.near(scale.box_round(&segment.ends), effort)? {
            let sides = other.ends.each_ref().map(|end| segment.line.side(end, Approach::At));
            let on_line =
                other.ends.iter().zip(sides).filter(|(_, side)| side.is_eq()).map(|(end, _)| end.clone());
            let crosses = sides[0].is_ne() && sides[0] == sides[1].reverse();
            let crossing = crosses.then(|| segment.line.meet(&other.line)).flatten();
            nodes.extend(on_line.chain(crossing).filter(|node| segment.holds(node)));
        }
        nodes.sort_by(BigPoint::order);
        nodes.dedup_by(|p, q| p.order(q).is_eq());
        Ok(nodes)
    }
}

//! Float boxes that only ever rule pairs out. Each is widened by the filter's drift, so things
//! that meet always have boxes that meet.

use std::ops::ControlFlow;

use crate::base::{Budget, TooMuchWork};
use crate::number::filter::{self, DRIFT, FloatPoint};

/// A box with sides parallel to the axes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bounds {
    pub(crate) low: FloatPoint,
    pub(crate) high: FloatPoint,
}

impl Bounds {
    pub(crate) const EMPTY: Self = Self { low: [f64::INFINITY; 2], high: [f64::NEG_INFINITY; 2] };

    /// A box that surely holds the exact segment for which these floats stand.
    #[inline]
    pub(crate) fn of_segment(a: FloatPoint, b: FloatPoint) -> Self {
        Self::spanning(a, b).widened(DRIFT)
    }

    /// The box of two points with no widening, for floats that are not the filter's.
    #[inline]
    pub(crate) fn spanning(a: FloatPoint, b: FloatPoint) -> Self {
        Self { low: a, high: a }.joined(Self { low: b, high: b })
    }

    #[inline]
    pub(crate) fn widened(self, by: f64) -> Self {
        Self { low: filter::minus(self.low, [by; 2]), high: filter::plus(self.high, [by; 2]) }
    }

    pub(crate) fn of_points(points: impl Iterator<Item = FloatPoint>) -> Self {
        points.fold(Self::EMPTY, |bounds, point| bounds.joined(Self::of_segment(point, point)))
    }

    #[inline]
    pub(crate) fn joined(self, other: Self) -> Self {
        // No float here is NaN, and these compile to one instruction where `f64::min` takes four.
        let least = |a: f64, b: f64| if a < b { a } else { b };
        let most = |a: f64, b: f64| if a > b { a } else { b };
        Self {
            low: [least(self.low[0], other.low[0]), least(self.low[1], other.low[1])],
            high: [most(self.high[0], other.high[0]), most(self.high[1], other.high[1])],
        }
    }

    /// The box translated. It needs no more widening: that of two boxes of input points also covers the error of
    /// one offset.
    #[inline]
    pub(crate) fn moved(self, offset: FloatPoint) -> Self {
        Self { low: filter::plus(self.low, offset), high: filter::plus(self.high, offset) }
    }

    #[inline]
    pub(crate) fn meets(self, other: Self) -> bool {
        (self.low[0] <= other.high[0])
            & (other.low[0] <= self.high[0])
            & (self.low[1] <= other.high[1])
            & (other.low[1] <= self.high[1])
    }

    /// False only if the contents of `other` certainly stick out.
    pub(crate) fn may_hold(self, other: Self) -> bool {
        (0..2).all(|k| self.low[k] - DRIFT <= other.low[k] && other.high[k] <= self.high[k] + DRIFT)
    }

    #[inline]
    fn half_perimeter(self) -> f64 {
        (self.high[0] - self.low[0]) + (self.high[1] - self.low[1])
    }
}

/// How many pairs of boxes are compared for one step of the budget.
const BOXES_PER_STEP: u64 = 16;

/// Whether a search goes on, stops with a value, or has passed the limit on work.
type Search<B> = Result<ControlFlow<B>, TooMuchWork>;

/// A binary tree over boxes in their given order, which suits the edges of a ring.
pub(crate) struct BoxTree {
    /// Node `k` has the children `2k` and `2k + 1`; the second half holds the leaves.
    nodes: Vec<Bounds>,
}

impl BoxTree {
    pub(crate) fn new(leaves: impl ExactSizeIterator<Item = Bounds>) -> Self {
        let half = leaves.len().next_power_of_two();
        let mut nodes = vec![Bounds::EMPTY; 2 * half];
        nodes[half..].iter_mut().zip(leaves).for_each(|(node, leaf)| *node = leaf);
        for k in (1..half).rev() {
            nodes[k] = nodes[2 * k].joined(nodes[2 * k + 1]);
        }
        Self { nodes }
    }

    /// A tree over boxes in any order, and the number of the box at each leaf.
    pub(crate) fn gathered(boxes: &[Bounds]) -> (Self, Vec<usize>) {
        let mut order = Vec::from_iter(0..boxes.len());
        for level in (1..=boxes.len().next_power_of_two().ilog2()).rev() {
            let (axis, half) = (level as usize % 2, 1 << (level - 1));
            let middle = |k: &usize| boxes[*k].low[axis] + boxes[*k].high[axis];
            for under in order.chunks_mut(2 * half).filter(|under| under.len() > half) {
                under.select_nth_unstable_by(half, |a, b| middle(a).total_cmp(&middle(b)));
            }
        }
        (Self::new(order.iter().map(|&k| boxes[k])), order)
    }

    pub(crate) fn bounds(&self) -> Bounds {
        self.nodes[1]
    }

    /// Visits the leaves that are `wanted`. That must hold of a box if it holds of one within it, and not of an empty one.
    #[inline]
    pub(crate) fn search<B>(
        &self,
        wanted: impl Fn(Bounds) -> bool,
        mut visit: impl FnMut(usize) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let mut node = 1;
        loop {
            match (wanted(self.nodes[node]), node.checked_sub(self.nodes.len() / 2)) {
                (true, None) => {
                    node *= 2;
                    continue;
                }
                (true, Some(leaf)) => visit(leaf)?,
                (false, _) => {}
            }
            // Up past every second child, and on to the next.
            node = (node + 1) >> node.trailing_ones();
            if node == 1 {
                return ControlFlow::Continue(());
            }
        }
    }

    /// Visits the pairs of leaves that meet when `other` is moved by `offset`. The search pays for its boxes, and
    /// `visit` for what it does.
    pub(crate) fn pairs<B>(
        &self,
        other: &Self,
        offset: FloatPoint,
        budget: &mut Budget,
        visit: impl FnMut(usize, usize, &mut Budget) -> Search<B>,
    ) -> Search<B> {
        self.descend_paying(other, |bounds| bounds.moved(offset), budget, visit)
    }

    /// As [`Self::pairs`], for the leaves that come within `reach` of each other along both axes.
    pub(crate) fn pairs_near<B>(
        &self,
        other: &Self,
        reach: f64,
        budget: &mut Budget,
        visit: impl FnMut(usize, usize, &mut Budget) -> Search<B>,
    ) -> Search<B> {
        self.descend_paying(other, |bounds| bounds.widened(reach), budget, visit)
    }

    /// As [`Self::pairs`], for at least the leaves that meet while `other` moves from one offset to the other.
    pub(crate) fn pairs_swept<B>(
        &self,
        other: &Self,
        [start, end]: [FloatPoint; 2],
        budget: &mut Budget,
        visit: impl FnMut(usize, usize, &mut Budget) -> Search<B>,
    ) -> Search<B> {
        self.descend_paying(other, |bounds| bounds.moved(start).joined(bounds.moved(end)), budget, visit)
    }

    #[inline]
    fn descend_paying<B>(
        &self,
        other: &Self,
        change_other: impl Fn(Bounds) -> Bounds,
        budget: &mut Budget,
        mut visit: impl FnMut(usize, usize, &mut Budget) -> Search<B>,
    ) -> Search<B> {
        let allowed = budget.steps_left().saturating_add(1).saturating_mul(BOXES_PER_STEP);
        let mut left = allowed;
        let outcome = self.descend(other, change_other, &mut left, &mut |a, b| match visit(a, b, budget) {
            Ok(ControlFlow::Continue(())) => ControlFlow::Continue(()),
            ended => ControlFlow::Break(ended),
        });
        budget.step((allowed - left) / BOXES_PER_STEP)?;
        let outcome = outcome.expect("a search that is cut short has taken more steps than were left");
        outcome.break_value().unwrap_or(Ok(ControlFlow::Continue(())))
    }

    /// Visits the pairs of leaves that meet when `other` is moved by `offset`, but gives `None` once `steps` are
    /// used up. A step compares two boxes.
    pub(crate) fn pairs_within<B>(
        &self,
        other: &Self,
        offset: FloatPoint,
        steps: &mut u64,
        visit: &mut impl FnMut(usize, usize) -> ControlFlow<B>,
    ) -> Option<ControlFlow<B>> {
        self.descend(other, |bounds| bounds.moved(offset), steps, visit)
    }

    /// Walks both trees at once, with each box of `other` changed by `change_other`, and visits the leaves that
    /// meet.
    fn descend<B>(
        &self,
        other: &Self,
        change_other: impl Fn(Bounds) -> Bounds,
        steps: &mut u64,
        visit: &mut impl FnMut(usize, usize) -> ControlFlow<B>,
    ) -> Option<ControlFlow<B>> {
        let halves = [self.nodes.len() / 2, other.nodes.len() / 2];
        // A descent leaves at most one pair waiting for each level of either tree.
        let (mut waiting, mut count) = ([(1u32, 1u32); 68], 1);
        while count > 0 {
            count -= 1;
            *steps = steps.checked_sub(1)?;
            let (a, b) = waiting[count];
            let boxes = [self.nodes[a as usize], change_other(other.nodes[b as usize])];
            if !boxes[0].meets(boxes[1]) {
                continue;
            }
            let children = match ((a as usize).checked_sub(halves[0]), (b as usize).checked_sub(halves[1])) {
                (Some(first), Some(second)) => match visit(first, second) {
                    ControlFlow::Continue(()) => continue,
                    found => return Some(found),
                },
                (None, leaf) if leaf.is_some() || boxes[0].half_perimeter() > boxes[1].half_perimeter() => {
                    [(2 * a + 1, b), (2 * a, b)]
                }
                _ => [(a, 2 * b + 1), (a, 2 * b)],
            };
            [waiting[count], waiting[count + 1]] = children;
            count += 2;
        }
        Some(ControlFlow::Continue(()))
    }
}

//! Boxes of floats in space, and a tree that finds those that meet. `proofs/theories/SolidBoxes.v` proves that the tests
//! of boxes rule out no true meeting.

use super::{Floats, Frame, across};
use crate::base::{Budget, TooMuchWork};

/// The box of a segment is widened by the drift over this.
const SEGMENT_SLACK_DIVISOR: f64 = 8.0;

/// The box round some floats. The true points may be outside it by less than half a frame's drift, so every search
/// takes a `slack`.
#[derive(Clone, Copy, Debug)]
pub(in crate::solid) struct Bounds {
    pub(in crate::solid) low: Floats,
    pub(in crate::solid) high: Floats,
}

impl Bounds {
    const EMPTY: Self = Self { low: [f64::INFINITY; 3], high: [f64::NEG_INFINITY; 3] };

    #[inline]
    pub(in crate::solid) fn of<'a>(points: impl IntoIterator<Item = &'a Floats>) -> Self {
        points.into_iter().fold(Self::EMPTY, |all, &point| all.with(&Self { low: point, high: point }))
    }

    #[inline]
    fn with(mut self, other: &Self) -> Self {
        for k in 0..3 {
            self.low[k] = if other.low[k] < self.low[k] { other.low[k] } else { self.low[k] };
            self.high[k] = if other.high[k] > self.high[k] { other.high[k] } else { self.high[k] };
        }
        self
    }

    #[inline]
    pub(in crate::solid) fn widened(&self, by: f64) -> Self {
        let Self { low: [a, b, c], high: [x, y, z] } = *self;
        Self { low: [a - by, b - by, c - by], high: [x + by, y + by, z + by] }
    }

    #[inline]
    pub(in crate::solid) fn meets(&self, other: &Self) -> bool {
        let (Self { low: a, high: b }, Self { low: c, high: d }) = (self, other);
        (a[0] <= d[0]) & (c[0] <= b[0]) & (a[1] <= d[1]) & (c[1] <= b[1]) & (a[2] <= d[2]) & (c[2] <= b[2])
    }

    /// `false` only if the segment between the true points of two floats misses what the box held before it was widened
    /// by the drift or more. A box that reaches outside the frame is first cut down to the segment's, which keeps its
    /// corners within the filter's range.
    #[inline]
    pub(in crate::solid) fn may_meet_segment(&self, [from, to]: [&Floats; 2], frame: &Frame) -> bool {
        let own = Self::of([from, to]).widened(frame.drift() / SEGMENT_SLACK_DIVISOR);
        if !self.meets(&own) {
            return false;
        }
        if self.meets(&Self { low: *from, high: *from }) || self.meets(&Self { low: *to, high: *to }) {
            return true;
        }
        let low = [0, 1, 2].map(|k| self.low[k].max(own.low[k]));
        let high = [0, 1, 2].map(|k| self.high[k].min(own.high[k]));
        // Seen along each axis, the two corners that are farthest to the sides must not be on one side.
        (0..3).all(|axis| {
            let ([u, v], mut corners) = (across(axis), [low, high]);
            if (to[u] > from[u]) == (to[v] > from[v]) {
                (corners[0][u], corners[1][u]) = (high[u], low[u]);
            }
            let side = frame.turn([from, to, &corners[0]], axis);
            side.is_none() || side != frame.turn([from, to, &corners[1]], axis)
        })
    }

    #[inline]
    fn extent(&self, axis: usize) -> f64 {
        self.high[axis] - self.low[axis]
    }

    #[inline]
    fn girth(&self) -> f64 {
        self.extent(0) + self.extent(1) + self.extent(2)
    }
}

#[derive(Clone, Debug)]
struct Node {
    bounds: Bounds,
    /// Its items.
    span: [u32; 2],
    /// Its second child, or 0 in a leaf. The first follows the node.
    second: u32,
    /// Whether it has many boxes, of which a sample is nearly as large as its own.
    is_bundle: bool,
}

/// Numbered boxes, halved again and again along the axis on which their centres spread most.
#[derive(Clone, Debug)]
pub(in crate::solid) struct BoxTree {
    nodes: Vec<Node>,
    items: Vec<(Bounds, u32)>,
}

/// What is done with boxes that meet, by their numbers in their trees.
pub(in crate::solid) trait PairVisitor {
    fn visit(&mut self, pair: [u32; 2], budget: &mut Budget) -> Result<(), TooMuchWork>;

    /// Whether it wants no more pairs.
    fn is_done(&self) -> bool {
        false
    }

    /// Whether no pair from two bundles need be visited. It is asked where the boxes in each are nearly as large as the
    /// box round them, so that halving the bundles would part few.
    fn can_skip(&mut self, _bundles: [Vec<u32>; 2], _budget: &mut Budget) -> Result<bool, TooMuchWork> {
        Ok(false)
    }
}

impl<F: FnMut([u32; 2], &mut Budget) -> Result<(), TooMuchWork>> PairVisitor for F {
    fn visit(&mut self, pair: [u32; 2], budget: &mut Budget) -> Result<(), TooMuchWork> {
        self(pair, budget)
    }
}

impl BoxTree {
    const LEAF: usize = 4;
    const BUNDLE: usize = 12;

    /// The boxes are numbered from 0.
    pub(in crate::solid) fn new(boxes: impl Iterator<Item = Bounds>) -> Self {
        let boxes = Vec::from_iter(boxes);
        let centre = |bounds: &Bounds| [0, 1, 2].map(|k| bounds.low[k] + bounds.high[k]);
        let mut centres = Vec::from_iter(boxes.iter().map(centre).zip(0..));
        let mut nodes = Vec::with_capacity(boxes.len() * 2 / 3 + 1);
        Self::grow(&mut nodes, &mut centres, 0, &boxes);
        Self { nodes, items: centres.into_iter().map(|(_, item)| (boxes[item as usize], item)).collect() }
    }

    fn grow(nodes: &mut Vec<Node>, centres: &mut [(Floats, u32)], start: usize, boxes: &[Bounds]) -> Bounds {
        let (node, span) = (nodes.len(), [start as u32, (start + centres.len()) as u32]);
        nodes.push(Node { bounds: Bounds::EMPTY, span, second: 0, is_bundle: false });
        nodes[node].bounds = if centres.len() <= Self::LEAF {
            centres.iter().fold(Bounds::EMPTY, |all, &(_, item)| all.with(&boxes[item as usize]))
        } else {
            let spread = Bounds::of(centres.iter().map(|(centre, _)| centre));
            let axis = (0..3).max_by(|&a, &b| spread.extent(a).total_cmp(&spread.extent(b))).unwrap_or(0);
            let half = centres.len() / 2;
            centres.select_nth_unstable_by(half, |a, b| a.0[axis].total_cmp(&b.0[axis]));
            let (first, second) = centres.split_at_mut(half);
            let bounds = Self::grow(nodes, first, start, boxes);
            nodes[node].second = nodes.len() as u32;
            bounds.with(&Self::grow(nodes, second, start + half, boxes))
        };
        let is_large = |k: usize| 2.0 * boxes[centres[k].1 as usize].girth() > nodes[node].bounds.girth();
        nodes[node].is_bundle =
            centres.len() >= Self::BUNDLE && is_large(centres.len() / 3) && is_large(centres.len() * 2 / 3);
        nodes[node].bounds
    }

    /// The box round all.
    pub(in crate::solid) fn bounds(&self) -> &Bounds {
        &self.nodes[0].bounds
    }

    fn items(&self, node: &Node) -> &[(Bounds, u32)] {
        &self.items[node.span[0] as usize..node.span[1] as usize]
    }

    /// Visits the boxes that are `wanted`, which must hold of a box if it holds of one within it. Gives the number of
    /// boxes that were looked at.
    #[inline]
    pub(in crate::solid) fn search(
        &self,
        wanted: impl Fn(&Bounds) -> bool,
        mut visit: impl FnMut(u32),
    ) -> u64 {
        // The tree is balanced, and has under 2^32 items.
        let (mut stack, mut depth, mut steps) = ([0; 34], usize::from(!self.items.is_empty()), 0);
        while depth > 0 {
            depth -= 1;
            let (index, node) = (stack[depth], &self.nodes[stack[depth] as usize]);
            steps += 1;
            if !wanted(&node.bounds) {
                continue;
            }
            if node.second == 0 {
                steps += self.items(node).len() as u64;
                self.items(node).iter().filter(|item| wanted(&item.0)).for_each(|item| visit(item.1));
            } else {
                (stack[depth], stack[depth + 1]) = (node.second, index + 1);
                depth += 2;
            }
        }
        steps
    }

    /// Visits each box of this tree with each of another that is within `slack` of it. Without another, it visits each
    /// such pair of its own boxes once.
    pub(in crate::solid) fn pairs(
        &self,
        other: Option<&Self>,
        slack: f64,
        budget: &mut Budget,
        visitor: &mut impl PairVisitor,
    ) -> Result<(), TooMuchWork> {
        let (is_own, other) = (other.is_none(), other.unwrap_or(self));
        let mut stack = vec![[0, 0]];
        while let Some([i, j]) = stack.pop().filter(|_| !visitor.is_done()) {
            let (a, b, is_same) = (&self.nodes[i as usize], &other.nodes[j as usize], is_own && i == j);
            budget.step(1)?;
            if !a.bounds.widened(slack).meets(&b.bounds) {
                continue;
            }
            if a.second == 0 && b.second == 0 {
                budget.step(4)?;
                for (place, (bounds, first)) in self.items(a).iter().enumerate() {
                    let bounds = bounds.widened(slack);
                    for (near, second) in &other.items(b)[if is_same { place + 1 } else { 0 }..] {
                        if bounds.meets(near) {
                            visitor.visit([*first, *second], budget)?;
                        }
                    }
                }
            } else if is_same {
                stack.extend([[a.second; 2], [i + 1, a.second], [i + 1; 2]]);
            } else {
                let halves_first = match (a.is_bundle, b.is_bundle) {
                    _ if a.second == 0 || b.second == 0 => b.second == 0,
                    (false, false) => a.bounds.girth() > b.bounds.girth(),
                    (true, true) => {
                        let numbers = |items: &[(Bounds, u32)]| items.iter().map(|item| item.1).collect();
                        if visitor.can_skip([self.items(a), other.items(b)].map(numbers), budget)? {
                            continue;
                        }
                        self.items(a).len() > other.items(b).len()
                    }
                    // The halves of the other may be bundles too.
                    (_, is_second_a_bundle) => is_second_a_bundle,
                };
                stack.extend(if halves_first {
                    [[a.second, j], [i + 1, j]]
                } else {
                    [[i, b.second], [i, j + 1]]
                });
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_proofs_are_about_these_constants() {
        crate::number::assert_proved(
            "src/solid/kernel/boxes.rs",
            &[("segment_slack_divisor", SEGMENT_SLACK_DIVISOR)],
        );
    }
}

//! The edges that a sweep line crosses, from the bottom up.
//!
//! The order depends on where the line stands, so a search takes a closure, which rules out
//! `BTreeSet`. Short sorted blocks under one index give the same logarithmic search.

use std::cmp::Ordering;

const FULL_BLOCK: usize = 256;

#[derive(Default)]
pub(crate) struct Status {
    /// The edges in order. No block is empty, except perhaps the only one, or the one at `gap` between a `take` and
    /// its `put`.
    blocks: Vec<Vec<u32>>,
    /// The block, and the index in it, from which `take` last removed edges.
    gap: (usize, usize),
}

impl Status {
    /// Moves the edges that pass through a point into `taken`. `order` tells whether an edge is
    /// below the point (`Less`), through it, or above it. [`Self::put`] must follow.
    pub(crate) fn take(&mut self, mut order: impl FnMut(u32) -> Ordering, taken: &mut Vec<u32>) {
        taken.clear();
        if self.blocks.is_empty() {
            self.blocks.push(Vec::new());
        }
        let before_last = &self.blocks[..self.blocks.len() - 1];
        let block = before_last.partition_point(|edges| order(edges[edges.len() - 1]).is_lt());
        self.gap = (block, self.blocks[block].partition_point(|&edge| order(edge).is_lt()));
        let (mut block, mut start) = self.gap;
        while let Some(edges) = self.blocks.get_mut(block) {
            let count = edges[start..].iter().take_while(|&&edge| order(edge).is_eq()).count();
            taken.extend(edges.drain(start..start + count));
            if edges.len() > start {
                break;
            }
            (block, start) = (block + 1, 0);
        }
        if block > self.gap.0 {
            self.blocks.drain(self.gap.0 + 1..block);
        }
    }

    /// Fills the gap that `take` left, and returns the edges just below and just above it.
    pub(crate) fn put(&mut self, edges: &[u32]) -> [Option<u32>; 2] {
        let (block, index) = self.gap;
        let below =
            self.blocks[block][..index].last().or_else(|| self.blocks[..block].last()?.last()).copied();
        let above = self.blocks[block].get(index).or_else(|| self.blocks.get(block + 1)?.first()).copied();
        let filled = &mut self.blocks[block];
        filled.extend_from_slice(edges);
        filled[index..].rotate_right(edges.len());
        if filled.len() > FULL_BLOCK {
            let parts: Vec<Vec<u32>> = filled.chunks(FULL_BLOCK / 2 + 1).map(<[u32]>::to_vec).collect();
            self.blocks.splice(block..=block, parts);
        } else if filled.is_empty() && self.blocks.len() > 1 {
            self.blocks.remove(block);
        }
        [below, above]
    }
}

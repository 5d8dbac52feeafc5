//! Edges by who uses them, to find what meets along each.

use super::Edge;

/// One use of an edge by a ring, a facet or a cell.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::solid) struct Use {
    /// The edge's ends, the lesser number in the high half.
    key: u64,
    pub(in crate::solid) user: u32,
    /// Whether it runs from the lesser number to the greater.
    pub(in crate::solid) rises: bool,
}

impl Use {
    pub(in crate::solid) fn new([a, b]: Edge, user: u32) -> Self {
        Self { key: u64::from(a.min(b)) << 32 | u64::from(a.max(b)), user, rises: a < b }
    }

    pub(in crate::solid) fn edge(&self) -> Edge {
        let (low, high) = ((self.key >> 32) as u32, self.key as u32);
        if self.rises { [low, high] } else { [high, low] }
    }

    /// Sorts some uses, and gives those of each edge.
    pub(in crate::solid) fn by_edge(uses: &mut [Self]) -> impl Iterator<Item = &[Self]> + Clone {
        uses.sort_unstable_by_key(|one| (one.key, one.user));
        uses.chunk_by(|a, b| a.key == b.key)
    }

    /// Those uses of one edge that no use the other way cancels.
    pub(in crate::solid) fn uncancelled(along: &[Self]) -> impl Iterator<Item = Self> {
        let rising = along.iter().filter(|one| one.rises).count();
        let (rises, surplus) = (2 * rising > along.len(), along.len().abs_diff(2 * rising));
        along.iter().copied().filter(move |one| one.rises == rises).take(surplus)
    }
}

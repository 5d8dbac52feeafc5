//! Sets of indices that can be merged.

/// Union-find. The least member of a set stands for it.
pub(crate) struct DisjointSets {
    parents: Vec<u32>,
}

impl DisjointSets {
    pub(crate) fn new(size: usize) -> Self {
        Self::with_room(size, 0)
    }

    /// `size` sets of one member, with memory reserved for `more` members.
    pub(crate) fn with_room(size: usize, more: usize) -> Self {
        let mut sets = Self { parents: Vec::with_capacity(size + more) };
        sets.grow_to(size);
        sets
    }

    /// Adds members, each in a set of its own.
    pub(crate) fn grow_to(&mut self, size: usize) {
        self.parents.extend(self.parents.len() as u32..size as u32);
    }

    /// The least member of this member's set.
    #[inline]
    pub(crate) fn find(&mut self, mut member: u32) -> u32 {
        while self.parents[member as usize] != member {
            let grandparent = self.parents[self.parents[member as usize] as usize];
            self.parents[member as usize] = grandparent;
            member = grandparent;
        }
        member
    }

    /// Merges the sets of two members, and says whether they were different sets.
    #[inline]
    pub(crate) fn unite(&mut self, a: u32, b: u32) -> bool {
        let (a, b) = (self.find(a), self.find(b));
        self.parents[a.max(b) as usize] = a.min(b);
        a != b
    }
}

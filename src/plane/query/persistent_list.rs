//! Every state of a sweep line at once: a treap whose changes copy a path and leave the old
//! version whole. A version is its root.

use std::cmp::Ordering;

use crate::number::scrambled;

pub(super) type Version = u32;

pub(super) const EMPTY: Version = u32::MAX;

#[derive(Clone, Copy, Debug)]
struct Node {
    edge: u32,
    children: [Version; 2],
}

#[derive(Clone, Debug, Default)]
pub(super) struct Versions {
    nodes: Vec<Node>,
    /// Nodes from here on belong to no finished version, so they are changed in place.
    fresh: usize,
}

impl Versions {
    /// A new version, in which `change` has edited the run of edges that `order` calls `Equal`.
    pub(super) fn edit(
        &mut self,
        old: Version,
        order: impl Fn(u32) -> Ordering,
        change: impl FnOnce(&mut Vec<u32>),
    ) -> Version {
        self.fresh = self.nodes.len();
        let [below, rest] = self.split(old, &|edge| order(edge).is_lt());
        let [middle, above] = self.split(rest, &|edge| order(edge).is_eq());
        let mut run = Vec::new();
        self.list(middle, &mut run);
        change(&mut run);
        let below = run.into_iter().fold(below, |below, edge| {
            self.nodes.push(Node { edge, children: [EMPTY; 2] });
            self.join(below, self.nodes.len() as u32 - 1)
        });
        self.join(below, above)
    }

    /// The last edge that `order` does not call `Greater`.
    pub(super) fn last_up_to(&self, mut version: Version, order: impl Fn(u32) -> Ordering) -> Option<u32> {
        let mut found = None;
        while let Some(node) = self.nodes.get(version as usize) {
            let goes_on = order(node.edge).is_le();
            (found, version) =
                (if goes_on { Some(node.edge) } else { found }, node.children[usize::from(goes_on)]);
        }
        found
    }

    fn with_child(&mut self, mut parent: Version, side: usize, child: Version) -> Version {
        if (parent as usize) < self.fresh && self.nodes[parent as usize].children[side] != child {
            self.nodes.push(self.nodes[parent as usize]);
            parent = self.nodes.len() as u32 - 1;
        }
        self.nodes[parent as usize].children[side] = child;
        parent
    }

    fn split(&mut self, root: Version, is_first: &impl Fn(u32) -> bool) -> [Version; 2] {
        let Some(&node) = self.nodes.get(root as usize) else { return [EMPTY; 2] };
        let side = usize::from(is_first(node.edge));
        let mut halves = self.split(node.children[side], is_first);
        halves[1 - side] = self.with_child(root, side, halves[1 - side]);
        halves
    }

    fn join(&mut self, first: Version, second: Version) -> Version {
        match (self.nodes.get(first as usize).copied(), self.nodes.get(second as usize).copied()) {
            (None, _) => second,
            (_, None) => first,
            (Some(a), Some(b)) if scrambled(a.edge.into()) > scrambled(b.edge.into()) => {
                let child = self.join(a.children[1], second);
                self.with_child(first, 1, child)
            }
            (_, Some(b)) => {
                let child = self.join(first, b.children[0]);
                self.with_child(second, 0, child)
            }
        }
    }

    fn list(&self, root: Version, edges: &mut Vec<u32>) {
        if let Some(node) = self.nodes.get(root as usize) {
            self.list(node.children[0], edges);
            edges.push(node.edge);
            self.list(node.children[1], edges);
        }
    }
}

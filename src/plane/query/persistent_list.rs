//! A list of edges that keeps all its earlier versions, for the states of a sweep line.
//!
//! It is a weight-balanced tree. An edit copies the nodes on its path and shares the rest, so it takes log n time
//! and memory whatever the order of the edits. The weights 3 and 2 are those that Hirai and Yamamoto proved to
//! keep the balance.

use std::cmp::Ordering;

/// One state of the list, as the root of its tree.
pub(super) type Version = u32;

pub(super) const EMPTY: Version = u32::MAX;

/// No subtree weighs more than this many times its sibling.
const MOST_IMBALANCE: u32 = 3;
/// A double rotation is needed if the inner grandchild weighs at least this many times the outer one.
const DOUBLE_ROTATION: u32 = 2;

#[derive(Clone, Copy, Debug)]
struct Node {
    edge: u32,
    /// The number of edges in this subtree, plus one.
    weight: u32,
    children: [Version; 2],
}

#[derive(Clone, Debug, Default)]
pub(super) struct PersistentList {
    nodes: Vec<Node>,
    /// Nodes from here on belong to no finished version, so they are changed in place.
    first_unshared: usize,
}

impl PersistentList {
    /// A new version, in which `change` has edited the run of edges that `order` calls `Equal`.
    pub(super) fn edit(
        &mut self,
        mut version: Version,
        order: impl Fn(u32) -> Ordering,
        change: impl FnOnce(&mut Vec<u32>),
    ) -> Version {
        self.first_unshared = self.nodes.len();
        let (start, _) = self.search(version, |edge| order(edge).is_lt());
        let onwards = (start..self.weight(version) - 1).map(|place| self.get(version, place));
        let mut run: Vec<u32> = onwards.take_while(|&edge| order(edge).is_eq()).collect();
        let old_end = start + run.len() as u32;
        change(&mut run);
        for place in (start + run.len() as u32..old_end).rev() {
            version = self.without(version, place);
        }
        for (place, edge) in (start..).zip(run) {
            version = self.with(version, place, edge, place < old_end);
        }
        version
    }

    /// The last edge that `order` does not call `Greater`.
    pub(super) fn last_up_to(&self, version: Version, order: impl Fn(u32) -> Ordering) -> Option<u32> {
        self.search(version, |edge| order(edge).is_le()).1
    }

    /// How many edges at the start of the list pass a test, and the last of them.
    fn search(&self, mut root: Version, passes: impl Fn(u32) -> bool) -> (u32, Option<u32>) {
        let (mut count, mut last) = (0, None);
        while let Some(node) = self.nodes.get(root as usize) {
            let passed = passes(node.edge);
            if passed {
                (count, last) = (count + self.weight(node.children[0]), Some(node.edge));
            }
            root = node.children[usize::from(passed)];
        }
        (count, last)
    }

    fn weight(&self, root: Version) -> u32 {
        self.nodes.get(root as usize).map_or(1, |node| node.weight)
    }

    /// The child of a node that holds a place, and the place within it; `None` for the node's own place.
    fn descend(&self, node: &Node, place: u32) -> Option<(usize, u32)> {
        let own = self.weight(node.children[0]) - 1;
        match place.cmp(&own) {
            Ordering::Less => Some((0, place)),
            Ordering::Equal => None,
            Ordering::Greater => Some((1, place - own - 1)),
        }
    }

    fn get(&self, root: Version, place: u32) -> u32 {
        let node = &self.nodes[root as usize];
        self.descend(node, place).map_or(node.edge, |(side, place)| self.get(node.children[side], place))
    }

    /// The tree with an edge at a place, instead of the one there or before it.
    fn with(&mut self, root: Version, place: u32, edge: u32, replaces: bool) -> Version {
        let Some(&node) = self.nodes.get(root as usize) else { return self.written(EMPTY, edge, [EMPTY; 2]) };
        let (side, place) = match self.descend(&node, place) {
            None if replaces => return self.written(root, edge, node.children),
            below => below.unwrap_or((0, place)),
        };
        let mut children = node.children;
        children[side] = self.with(children[side], place, edge, replaces);
        self.balanced(root, node.edge, children)
    }

    fn without(&mut self, root: Version, place: u32) -> Version {
        let node = self.nodes[root as usize];
        let (edge, (side, place)) = match (self.descend(&node, place), node.children) {
            (Some(below), _) => (node.edge, below),
            (None, [EMPTY, only] | [only, EMPTY]) => return only,
            (None, [_, right]) => (self.get(right, 0), (1, 0)),
        };
        let mut children = node.children;
        children[side] = self.without(children[side], place);
        self.balanced(root, edge, children)
    }

    /// As [`Self::written`], with a rotation if one child has grown or shrunk too far.
    fn balanced(&mut self, old: Version, edge: u32, children: [Version; 2]) -> Version {
        let [left, right] = children.map(|child| self.weight(child));
        if left.max(right) <= MOST_IMBALANCE * left.min(right) {
            return self.written(old, edge, children);
        }
        // Pairs of children are named from the light side to the heavy one, and this mirrors them if need be.
        let mirrored = |[a, b]: [Version; 2]| if left < right { [a, b] } else { [b, a] };
        let [light, heavy] = mirrored(children);
        let child = self.nodes[heavy as usize];
        let [inner, outer] = mirrored(child.children);
        if self.weight(inner) < DOUBLE_ROTATION * self.weight(outer) {
            let lowered = self.written(old, edge, mirrored([light, inner]));
            return self.written(heavy, child.edge, mirrored([lowered, outer]));
        }
        let grandchild = self.nodes[inner as usize];
        let [near, far] = mirrored(grandchild.children);
        let halves = [
            self.written(old, edge, mirrored([light, near])),
            self.written(heavy, child.edge, mirrored([far, outer])),
        ];
        self.written(inner, grandchild.edge, mirrored(halves))
    }

    /// A node that takes the place of `old`, and overwrites it if no finished version has it.
    fn written(&mut self, old: Version, edge: u32, children: [Version; 2]) -> Version {
        let node = Node { edge, weight: self.weight(children[0]) + self.weight(children[1]), children };
        if (self.first_unshared..self.nodes.len()).contains(&(old as usize)) {
            self.nodes[old as usize] = node;
            return old;
        }
        self.nodes.push(node);
        self.nodes.len() as u32 - 1
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::scrambled;

    /// The edges in order. Asserts that every node is in balance.
    fn listed(list: &PersistentList, root: Version) -> Vec<u32> {
        let Some(node) = list.nodes.get(root as usize) else { return Vec::new() };
        let [left, right] = node.children.map(|child| listed(list, child));
        let (least, most) = (left.len().min(right.len()) + 1, left.len().max(right.len()) + 1);
        assert!(most <= MOST_IMBALANCE as usize * least && node.weight as usize == least + most);
        [left, vec![node.edge], right].concat()
    }

    #[test]
    fn every_version_stays_as_it_was_and_in_balance() {
        let (mut list, mut versions) = (PersistentList::default(), vec![(EMPTY, Vec::new())]);
        for step in 0..400 {
            // The edges 4k to 4k + 3 form a run, which becomes any subset of them.
            let (run, subset) = ((scrambled(step) % 40) as u32, scrambled(step) >> 40);
            let new = || (0..4).filter(|k| subset >> k & 1 == 1).map(|k| 4 * run + k);
            let (old, mut edges) = versions[step as usize].clone();
            edges.retain(|edge| edge / 4 != run);
            edges.extend(new());
            edges.sort_unstable();
            let version = list.edit(old, |edge| (edge / 4).cmp(&run), |edges| *edges = new().collect());
            versions.push((version, edges));
        }
        versions.iter().for_each(|(version, edges)| assert_eq!(&listed(&list, *version), edges));
    }

    /// The last order would make a path of a treap whose priorities are the scrambled numbers of the edges.
    #[test]
    fn no_order_of_edges_takes_more_than_n_log_n_nodes() {
        const COUNT: u32 = 4096;
        let orders: [fn(u32) -> u64; 3] = [u64::from, |edge| (!edge).into(), |edge| scrambled(edge.into())];
        for key in orders {
            let (mut list, mut version) = (PersistentList::default(), EMPTY);
            for new in 0..COUNT {
                version = list.edit(version, |edge| key(edge).cmp(&key(new)), |run| run.push(new));
            }
            assert!(listed(&list, version).is_sorted_by_key(|&edge| key(edge)));
            assert!(list.nodes.len() as u32 <= 2 * COUNT * COUNT.ilog2());
        }
    }
}

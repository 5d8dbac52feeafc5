//! Narrows edges down to the free ones with few exact tests, by rules 3 and 4 of the pruned no-fit polygon. At every node as
//! many free edges arrive as leave, and no step here removes a free edge.

use smallvec::SmallVec;

use super::Edge;
use crate::base::TooMuchWork;

const NONE: u32 = u32::MAX;
/// Indices into the arrays that have an entry for each direction of travel.
const OUT: usize = 0;
const IN: usize = 1;

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Undecided,
    Free,
    Blocked,
}

/// An edge that may be free, as a member of the linked lists at its two nodes.
struct Candidate {
    edge: Edge,
    state: State,
    /// The next edge out of the same node, and the next into the same node.
    siblings: [u32; 2],
}

impl Candidate {
    /// The node that the edge goes out of, or into.
    fn node(&self, way: usize) -> usize {
        (if way == OUT { self.edge.from } else { self.edge.to }) as usize
    }
}

/// The edges at one node.
#[derive(Clone, Copy)]
struct NodeEdges {
    /// The head of the list of edges out, and of edges in.
    first: [u32; 2],
    /// How many edges out and in are not blocked.
    degrees: [u32; 2],
}

pub(crate) struct Survivors {
    candidates: Vec<Candidate>,
    nodes: Vec<NodeEdges>,
}

impl Survivors {
    /// Takes each edge once, however many segments run along it, and blocks the dead ends.
    pub(crate) fn new<'a>(node_count: usize, edges: impl Iterator<Item = &'a Edge>) -> Self {
        let nodes = vec![NodeEdges { first: [NONE; 2], degrees: [0; 2] }; node_count];
        let mut this = Self { candidates: Vec::with_capacity(edges.size_hint().1.unwrap_or(0)), nodes };
        for &edge in edges {
            if this.at(edge.from as usize, OUT).any(|other| this.candidates[other].edge.to == edge.to) {
                continue;
            }
            let siblings = [(edge.from, OUT), (edge.to, IN)].map(|(node, way)| {
                let at_node = &mut this.nodes[node as usize];
                at_node.degrees[way] += 1;
                std::mem::replace(&mut at_node.first[way], this.candidates.len() as u32)
            });
            this.candidates.push(Candidate { edge, state: State::Undecided, siblings });
        }
        for index in 0..this.candidates.len() {
            let candidate = &this.candidates[index];
            if candidate.state == State::Undecided
                && [OUT, IN].iter().any(|&way| this.nodes[candidate.node(way)].degrees[1 - way] == 0)
            {
                this.block(index);
            }
        }
        this
    }

    /// Frees the edge out of a node that is known to have a free one, if only one is left there.
    pub(crate) fn free_only_edge_from(&mut self, is_known: impl Fn(u32) -> bool) {
        let is_it =
            |candidate: &Candidate| candidate.state == State::Undecided && is_known(candidate.edge.from);
        if let Some(index) = self.candidates.iter().position(is_it)
            && self.nodes[self.candidates[index].node(OUT)].degrees[OUT] == 1
        {
            self.free(index);
        }
    }

    /// Tests one edge of each chain that is still undecided, and returns all the free edges.
    pub(crate) fn decide(
        mut self,
        mut is_blocked: impl FnMut(&Edge) -> Result<bool, TooMuchWork>,
    ) -> Result<Vec<Edge>, TooMuchWork> {
        for index in 0..self.candidates.len() {
            if self.candidates[index].state == State::Undecided {
                if is_blocked(&self.candidates[index].edge)? { self.block(index) } else { self.free(index) }
            }
        }
        // This reuses the candidates' memory.
        Ok(self
            .candidates
            .into_iter()
            .filter(|candidate| candidate.state == State::Free)
            .map(|candidate| candidate.edge)
            .collect())
    }

    /// The edges out of a node, or into it, that are not blocked.
    fn at(&self, node: usize, way: usize) -> impl Iterator<Item = usize> {
        let listed = |index: u32| (index != NONE).then_some(index as usize);
        std::iter::successors(listed(self.nodes[node].first[way]), move |&index| {
            listed(self.candidates[index].siblings[way])
        })
        .filter(|&index| self.candidates[index].state != State::Blocked)
    }

    /// Blocks an edge, and all that this leaves without a way in or on.
    fn block(&mut self, index: usize) {
        let mut doomed = SmallVec::<[u32; 32]>::new();
        doomed.push(index as u32);
        while let Some(index) = doomed.pop() {
            if std::mem::replace(&mut self.candidates[index as usize].state, State::Blocked) == State::Blocked
            {
                continue;
            }
            for way in [OUT, IN] {
                let node = self.candidates[index as usize].node(way);
                self.nodes[node].degrees[way] -= 1;
                if self.nodes[node].degrees[way] == 0 {
                    self.at(node, 1 - way).for_each(|index| doomed.push(index as u32));
                }
            }
        }
    }

    /// Frees an edge, and follows it both ways while there is only one way to go.
    fn free(&mut self, start: usize) {
        self.candidates[start].state = State::Free;
        for way in [OUT, IN] {
            let mut node = self.candidates[start].node(1 - way);
            while self.nodes[node].degrees[way] == 1 {
                let Some(next) =
                    self.at(node, way).find(|&next| self.candidates[next].state == State::Undecided)
                else {
                    break;
                };
                self.candidates[next].state = State::Free;
                node = self.candidates[next].node(1 - way);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dead_ends_need_no_test_and_a_cycle_needs_one() {
        let edge = |(from, to)| Edge::new(from, to, 0);
        let (tail, cycle) = ([(2, 3), (3, 4)], [(0, 1), (1, 2), (2, 0)]);
        let edges = Vec::from_iter(tail.into_iter().chain(cycle).chain([(5, 6), (6, 7), (7, 5)]).map(edge));
        let mut tested = Vec::new();
        let free = Survivors::new(8, edges.iter()).decide(|edge| {
            tested.push(edge.from);
            Ok(edge.from >= 5)
        });
        assert_eq!((free, tested), (Ok(cycle.map(edge).to_vec()), vec![0, 5]));
    }
}

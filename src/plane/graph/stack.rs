//! Tells which face lies just below each edge of a planar graph, by one sweep in n log n time.
//!
//! Edges that continue each other through a node with no other edge have the same faces beside
//! them. The sweep treats such a chain as one, and stops only at its ends.

use std::cmp::Ordering;

use super::sweep_point::SweepPoint;
use super::{Edge, Graph};
use crate::number::Vector;
use crate::plane::geometry::Status;

const NONE: u32 = u32::MAX;

/// Calls `visit(edge, under)` for each edge, by index. The face below `edge` is the face above `under`, which has
/// been visited already; `None` means the unbounded face. No two of the edges may coincide.
pub(super) fn stack<V: Vector>(
    graph: &Graph<V>,
    edges: &[Edge],
    mut visit: impl FnMut(usize, Option<usize>),
) {
    // For each node: the first of a linked list of edges that leave it, and how many arrive and leave.
    let mut nodes = vec![(NONE, [0u8; 2]); graph.node_count()];
    let mut forwards = Vec::with_capacity(edges.len());
    for (index, edge) in (0..).zip(edges) {
        let edge = if graph.line(edge).ascends() { *edge } else { edge.flipped() };
        forwards.push((edge, std::mem::replace(&mut nodes[edge.from as usize].0, index)));
        for (node, way) in [(edge.to, 0), (edge.from, 1)] {
            nodes[node as usize].1[way] = nodes[node as usize].1[way].saturating_add(1);
        }
    }
    let edge = |index: u32| &forwards[index as usize].0;
    let listed = |index: u32| (index != NONE).then_some(index);
    let onwards =
        |index: u32| Some(nodes[edge(index).to as usize]).filter(|node| node.1 == [1, 1]).map(|node| node.0);
    let chain_ends = (0..).zip(&nodes).filter(|(_, node)| node.1 != [0, 0] && node.1 != [1, 1]);
    let mut stops: Vec<_> = chain_ends.map(|(node, _)| (SweepPoint::new(graph.node(node)), node)).collect();
    stops.sort_by(|a, b| a.0.cmp(&b.0));

    // A chain is named by its first edge. `reached` holds its edge at the sweep line, and is advanced only when needed.
    let mut reached: Vec<u32> = (0..edges.len() as u32).collect();
    let (mut status, mut arriving, mut leaving) = (Status::default(), Vec::new(), Vec::new());
    for (stop, node) in stops {
        let order = |chain: u32| {
            let current = &mut reached[chain as usize];
            while let Some(next) =
                onwards(*current).filter(|&next| SweepPoint::new(graph.node(edge(next).from)) < stop)
            {
                *current = next;
            }
            if edge(*current).to == node {
                Ordering::Equal
            } else {
                stop.side_of(graph.line(edge(*current))).order()
            }
        };
        status.take(order, &mut arriving);
        leaving.clear();
        leaving.extend(std::iter::successors(listed(nodes[node as usize].0), |&index| {
            listed(forwards[index as usize].1)
        }));
        leaving.sort_unstable_by(|&a, &b| graph.line(edge(a)).turn(graph.line(edge(b))).order());
        let [mut below, _] = status.put(&leaving);
        for &chain in &leaving {
            for member in std::iter::successors(Some(chain), |&index| onwards(index)) {
                visit(member as usize, below.map(|index| index as usize));
            }
            below = Some(chain);
        }
    }
}

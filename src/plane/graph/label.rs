//! Merges edges that coincide, and gives each the winding numbers on both its sides.

use super::stack::stack;
use super::{Edge, Graph};
use crate::number::Vector;

/// The winding numbers of two groups of rings.
pub(crate) type Winding = [i32; 2];

/// An edge, with the winding numbers of the faces below and above it.
pub(crate) struct Labelled {
    /// Directed so that it ascends, which puts its left above.
    pub(crate) edge: Edge,
    /// How many segments run along it, either way.
    pub(crate) segments: u32,
    pub(crate) below: Winding,
    pub(crate) above: Winding,
}

/// Labels every edge. The segments must form closed rings, and `group` tells in which of the two winding numbers a
/// segment counts.
pub(crate) fn label<V: Vector>(
    graph: &Graph<V>,
    edges: &[Edge],
    group: impl Fn(u32) -> usize,
) -> Vec<Labelled> {
    let ascending = |edge: &Edge| if graph.line(edge).ascends() { *edge } else { edge.flipped() };
    let mut edges: Vec<Edge> = edges.iter().map(ascending).collect();
    edges.sort_unstable_by_key(Edge::key);
    // Until the sweep comes by, `above` holds the change across the edge.
    let merged = |same: &[Edge]| {
        let mut above = [0; 2];
        same.iter().for_each(|edge| above[group(edge.segment)] += if edge.reversed { -1 } else { 1 });
        Labelled { edge: same[0], segments: same.len() as u32, below: [0; 2], above }
    };
    let mut labelled: Vec<Labelled> = edges.chunk_by(|a, b| a.key() == b.key()).map(merged).collect();
    edges.dedup_by_key(|edge| edge.key());
    stack(graph, &edges, |edge, under| {
        let below = under.map_or([0; 2], |under| labelled[under].above);
        let this = &mut labelled[edge];
        (this.below, this.above) = (below, [below[0] + this.above[0], below[1] + this.above[1]]);
    });
    labelled
}

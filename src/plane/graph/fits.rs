//! Finds the few nodes that can be fits, in a graph whose segments each have a blocked left side.
//!
//! If the segments through a free position all point into one closed half-plane, then a move to the right of them all
//! stays free, and the position is no fit. So a fit needs at least three segments whose directions surround it.

use super::planar::PerNode;
use super::{Edge, Graph};
use crate::number::Vector;
use crate::plane::geometry::{DirectedSegment, Side};

const ALL_SIDES: u8 = 0b1111;

/// Which ways a segment heads: a bit for each of right, left, up and down. Directions that together lack a bit lie
/// in a half-plane.
fn sides<V: Vector>(line: DirectedSegment<V>) -> u8 {
    let bits = |axis: usize| {
        let order = line.to.compare_axis(line.from, axis);
        u8::from(order.is_gt()) | u8::from(order.is_lt()) << 1
    };
    bits(0) | bits(1) << 2
}

/// The nodes along a segment, given its edges.
fn passed(pieces: &[Edge]) -> impl Iterator<Item = u32> {
    std::iter::once(pieces[0].from).chain(pieces.iter().map(|edge| edge.to))
}

/// The nodes that may be fits, each as `(segment through it, node)`. None is on a `free` edge. A node on a
/// `suspect` segment is a candidate whenever three segments pass it, whatever their directions.
pub(crate) fn fit_candidates<V: Vector>(
    graph: &Graph<V>,
    edges: &[Edge],
    free: &[Edge],
    suspect: impl Fn(u32) -> bool,
) -> Vec<(u32, u32)> {
    let by_segment = || edges.chunk_by(|a, b| a.segment == b.segment);
    // For each node, how many segments pass it, and towards which of the four sides they head.
    let tallies = &mut PerNode::from_elem((0u8, 0u8), graph.node_count())[..];
    for pieces in by_segment() {
        let sides =
            if suspect(pieces[0].segment) { ALL_SIDES } else { sides(graph.segment(pieces[0].segment)) };
        passed(pieces).for_each(|node| {
            let tally = &mut tallies[node as usize];
            *tally = (tally.0.saturating_add(1), tally.1 | sides);
        });
    }
    free.iter().for_each(|edge| tallies[edge.from as usize] = (0, 0));
    let is_crowded = |(count, sides): (u8, u8)| (count >= 3) & (sides == ALL_SIDES);
    if !tallies.iter().fold(false, |any, &tally| any | is_crowded(tally)) {
        return Vec::new();
    }
    let mut crowded: Vec<(u32, u32)> = Vec::new();
    for pieces in by_segment() {
        passed(pieces).for_each(|node| {
            crowded.extend(is_crowded(tallies[node as usize]).then_some((node, pieces[0].segment)))
        });
    }
    crowded.sort_unstable();

    let (mut found, mut directions) = (Vec::new(), Vec::new());
    for group in crowded.chunk_by(|a, b| a.0 == b.0) {
        directions.clear();
        directions.extend(group.iter().map(|&(_, segment)| graph.segment(segment)));
        if group.iter().any(|&(_, segment)| suspect(segment)) || surround(&mut directions) {
            found.push((group[0].1, group[0].0));
        }
    }
    found
}

/// Whether every gap between the directions is less than a half turn.
fn surround<V: Vector>(directions: &mut Vec<DirectedSegment<V>>) -> bool {
    directions.sort_unstable_by(|a, b| a.compare_angle(*b));
    directions.dedup_by(|a, b| a.same_direction(*b));
    directions.iter().zip(directions.iter().cycle().skip(1)).all(|(a, b)| a.turn(*b) == Side::Left)
}

//! Sections 3.2.2 and 3.2.3: the candidate moves at a stop, and which of them are feasible.

use super::line;
use super::trim::{Track, track};
use crate::number::Vector;
use crate::plane::geometry::{DirectedSegment, FIXED, MOVING, PartPair, Side, Touch};

/// One track for each direction in which the part can slide with the fixed part on its left.
pub(super) fn feasible_moves<V: Vector>(pair: &PartPair<V>, touches: &[Touch]) -> Vec<Track<V>> {
    let mut moves: Vec<Track<V>> = Vec::new();
    for touch in touches {
        // A vertex of one part slides on along the edge of the other.
        for k in [FIXED, MOVING].into_iter().filter(|&k| touch.is_corner[1 - k]) {
            let direction = pair.parts[k].edge(touch.edges[k]).reversed_if(k == MOVING);
            let is_new = !moves.iter().any(|known| line(known).same_direction(direction));
            if is_new && touches.iter().all(|touch| allows(pair, touch, direction)) {
                moves.push(track(pair, k, touch.edges[k], touch.edges[1 - k]));
            }
        }
    }
    moves
}

/// Whether two corners stay apart when the moving one starts off in a direction.
///
/// Within a reflex corner's opening, both its edges are walls. Two other corners stay apart if the line of any of
/// their edges separates them and is not crossed.
fn allows<V: Vector>(pair: &PartPair<V>, touch: &Touch, direction: DirectedSegment<V>) -> bool {
    let corners = [FIXED, MOVING].map(|k| pair.corner(touch, k));
    let walls = |k: usize| [corners[k].start, corners[k].end.reversed()];
    let is_kept =
        |k: usize, wall: DirectedSegment<V>| wall.turn(direction.reversed_if(k == MOVING)) != Side::Left;
    // A straight corner along a wall counts as right of it even if its inside is on the left. That cannot mislead,
    // because the parts do not overlap at a stop.
    let separates = |k: usize, wall: DirectedSegment<V>| corners[1 - k].is_right_of(wall) && is_kept(k, wall);
    match corners.iter().position(|corner| corner.is_reflex()) {
        Some(k) => walls(k).into_iter().all(|wall| is_kept(k, wall)),
        None => [FIXED, MOVING].into_iter().any(|k| walls(k).into_iter().any(|wall| separates(k, wall))),
    }
}

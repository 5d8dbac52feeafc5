//! Section 3.2.4: how far a move may go. Every vertex is projected along it onto the edges of the other part.

use std::ops::ControlFlow::Continue;

use super::line;
use crate::base::{Budget, TooMuchWork};
use crate::number::{Ratio, Vector};
use crate::plane::geometry::{
    DirectedSegment, FIXED, Lowering, MOVING, PartPair, Point, PointOnSegment, Side, Site,
};

/// The positions at which a vertex of one part lies on an edge of the other. The parts overlap on its left.
pub(super) type Track<V> = [Site<V>; 2];

/// The track on which `vertex` of the other part runs along `edge` of part `k`.
pub(super) fn track<V: Vector>(pair: &PartPair<V>, k: usize, edge: usize, vertex: usize) -> Track<V> {
    let (edge, vertex) = (pair.parts[k].edge(edge), pair.parts[1 - k].edge(vertex).from);
    [edge.from, edge.to].map(|end| if k == FIXED { end.minus(vertex) } else { vertex.minus(end) })
}

/// A position at which the moving part stops. It is given in terms of the input alone, so that its numbers do not
/// grow from move to move.
#[derive(Clone)]
pub(super) enum Waypoint<V> {
    /// An end of a track.
    End(Site<V>),
    /// Where two tracks that are not parallel meet.
    Crossing([Track<V>; 2]),
}

impl<V: Vector> Waypoint<V> {
    /// Where the waypoint lies along a track that passes through it.
    pub(super) fn ratio_on(&self, track: DirectedSegment<V>) -> Ratio<V::Area> {
        match self {
            Self::End(site) => track.ratio_at_point(site),
            Self::Crossing([a, b]) => {
                track.ratio_at_line(line(if track.turn(line(b)) == Side::On { a } else { b }))
            }
        }
    }

    pub(super) fn point(&self, lowering: Lowering) -> Point {
        match self {
            Self::End(site) => lowering.point(&site.exact),
            Self::Crossing([a, b]) => lowering.crossing(line(a), line(b)),
        }
    }
}

/// The next position on a track at which a vertex meets an edge; `None` at the track's end.
pub(super) fn trimmed<V: Vector>(
    pair: &PartPair<V>,
    own: &Track<V>,
    stop: &Waypoint<V>,
    budget: &mut Budget,
) -> Result<Option<Waypoint<V>>, TooMuchWork> {
    let (way, mut obstacle) = (line(own), None);
    let (start, mut end) = (stop.ratio_on(way), way.ratio_at_point(way.to));
    if start.compare(&end).is_ge() {
        return Ok(None);
    }
    let sweep = [PointOnSegment::new(way, start.clone()).floats, way.to.floats];
    let _ = pair.parts[FIXED].tree.pairs_swept::<()>(
        &pair.parts[MOVING].tree,
        sweep,
        budget,
        |e, f, budget| {
            budget.exact_step(4)?;
            for other in [track(pair, FIXED, e, f), track(pair, MOVING, f, e)] {
                // Along a parallel track nothing changes but at its ends, where others meet it.
                if way.side(&other[0]) != way.side(&other[1]) {
                    let ratio = way.ratio_at_line(line(&other));
                    if start.compare(&ratio).is_lt() && ratio.compare(&end).is_lt() {
                        (end, obstacle) = (ratio, Some(other));
                    }
                }
            }
            Ok(Continue(()))
        },
    )?;
    Ok(Some(
        obstacle
            .map_or_else(|| Waypoint::End(way.to.clone()), |other| Waypoint::Crossing([own.clone(), other])),
    ))
}

/// The first position further along a track at which two edges cross no more; `None` if that is past its end.
pub(super) fn end_of_crossing<V: Vector>(
    pair: &PartPair<V>,
    own: &Track<V>,
    stop: &Waypoint<V>,
    edges: [usize; 2],
) -> Option<Waypoint<V>> {
    let ([a, b], way) = ([FIXED, MOVING].map(|k| pair.parts[k].edge(edges[k])), line(own));
    // They cross inside this parallelogram.
    let corners = [a.from.minus(b.from), a.to.minus(b.from), a.to.minus(b.to), a.from.minus(b.to)];
    let (start, end) = (stop.ratio_on(way), way.ratio_at_point(way.to));
    let sides = (0..4)
        .map(|k| DirectedSegment::new(&corners[k], &corners[(k + 1) % 4]))
        .filter(|&side| way.turn(side) != Side::On);
    let ahead =
        sides.map(|side| (way.ratio_at_line(side), side)).filter(|(ratio, _)| start.compare(ratio).is_lt());
    let (_, side) =
        ahead.min_by(|a, b| a.0.compare(&b.0)).filter(|(ratio, _)| ratio.compare(&end).is_le())?;
    Some(Waypoint::Crossing([own.clone(), [side.from.clone(), side.to.clone()]]))
}

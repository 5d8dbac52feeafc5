//! The segments that two facets of different planes share.
//!
//! Each facet's edges are followed through the other's plane. That gives events on the line that the planes share,
//! at which the facet starts or ends.

use std::cell::Cell;
use std::cmp::Ordering;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::soup::SoupFacet;
use crate::base::{Budget, TooMuchWork};
use crate::solid::kernel::{Edge, NONE, Vertex, Vertices};

/// The place of an event at a vertex is off by under the drift over this.
const VERTEX_ERROR_DIVISOR: f64 = 2.0;

/// What two facets have in common.
pub(super) enum Shared {
    /// It runs along the cross product of their planes' normals. Each facet may go through the other's plane all along
    /// it, or only touch that.
    Segment { ends: Edge, goes_through: [bool; 2] },
    /// A point at which both have an edge that crosses the other's plane. Other single points may go unreported.
    Point(u32),
}

/// Where an edge of one facet reaches, leaves or crosses the other's plane.
struct Event {
    edge: Edge,
    /// The floats for the heights of the edge's ends over that plane.
    heights: [f64; 2],
    /// Its vertex. A crossing gets one only when it is needed.
    vertex: Cell<u32>,
    /// Which of the two facets has the edge.
    owner: usize,
    /// How the facet's winding numbers change here, just in front of the other plane and just behind it.
    steps: [i32; 2],
    /// About where it is along the line, and a bound on the error.
    place: (f64, f64),
}

/// Finds shared segments, and keeps the crossings that it has made, since each ends two of them.
#[derive(Default)]
pub(super) struct Sections {
    events: Vec<Event>,
    crossings: FxHashMap<(Edge, u32), u32>,
}

impl Sections {
    /// Visits what lies in both facets, of which the first had best have fewer edges. If `neighbours` tells the facet across each edge, the
    /// edges between these two may be left out.
    pub(super) fn shared(
        &mut self,
        facets: [SoupFacet; 2],
        vertices: &mut Vertices,
        neighbours: Option<&[u32]>,
        budget: &mut Budget,
        visit: &mut dyn FnMut(Shared),
    ) -> Result<(), TooMuchWork> {
        self.events.clear();
        for owner in 0..2 {
            if !self.follow(facets, owner, vertices, neighbours, budget)? {
                return Ok(());
            }
        }
        let (axis, is_forwards) = facets[0].facet.plane.axis_along(&facets[1].facet.plane);
        self.events.iter_mut().for_each(|event| event.place = event.estimate(vertices, axis));

        let (known, mut exact_tests) = (vertices.len(), 0);
        let mut vertex = |event: &Event, vertices: &mut Vertices| {
            if event.vertex.get() == NONE {
                let ([a, b], other) = (event.edge, facets[1 - event.owner]);
                let crossing = || {
                    vertices.add(Vertex::on_line(
                        [vertices.exact(a), vertices.exact(b)],
                        other.facet.plane.form(),
                    ))
                };
                event.vertex.set(
                    *self.crossings.entry(([a.min(b), a.max(b)], other.number)).or_insert_with(crossing),
                );
            }
            event.vertex.get()
        };
        let mut compare = |a: &Event, b: &Event, vertices: &mut Vertices| {
            let gap = a.place.0 - b.place.0;
            if gap.abs() > a.place.1 + b.place.1 {
                return gap.total_cmp(&0.0);
            }
            let (a, b) = (vertex(a, vertices), vertex(b, vertices));
            exact_tests += u64::from(a != b);
            vertices.compare(a, b, axis)
        };
        self.events.sort_unstable_by(|a, b| compare(a, b, vertices));

        let found = sweep(self.events.chunk_by(|a, b| compare(a, b, vertices).is_eq()));
        for (ends, goes_through) in found {
            visit(match ends.map(|end| vertex(end, vertices)) {
                [from, to] if from == to => Shared::Point(from),
                [from, to] => {
                    Shared::Segment { ends: if is_forwards { [from, to] } else { [to, from] }, goes_through }
                }
            });
        }
        budget.exact_step(exact_tests + self.events.len() as u64)?;
        budget.store_exact((vertices.len() - known) as u64)?;
        budget.reduce_points(vertices.len() - known)
    }

    /// Adds the events of one facet, and tells whether it may share a segment with the other.
    fn follow(
        &mut self,
        facets: [SoupFacet; 2],
        owner: usize,
        vertices: &Vertices,
        neighbours: Option<&[u32]>,
        budget: &mut Budget,
    ) -> Result<bool, TooMuchWork> {
        let (own, other, frame) = (facets[owner], facets[1 - owner], vertices.frame());
        let (level, mut exact_tests, mut last) = (other.level(vertices), 0, (NONE, (0.0, Ordering::Equal)));
        let mut height = |vertex: u32| {
            if last.0 != vertex {
                let height = level.height_of(vertices.floats(vertex));
                let side = frame.sign(height).unwrap_or_else(|| {
                    // A corner of both is the usual tie.
                    if other.edges().take(4).any(|edge| edge[0] == vertex) {
                        return Ordering::Equal;
                    }
                    exact_tests += 1;
                    other.facet.plane.form().sign_at(vertices.exact(vertex).terms())
                });
                last = (vertex, (height, side));
            }
            last.1
        };
        let (mut is_in_front, mut is_behind, mut lies_along) = (false, false, false);
        let follow = |number: u32| {
            let edge = own.edge(number);
            let ((from_height, from), (to_height, to)) = (height(edge[0]), height(edge[1]));
            if from != to {
                is_in_front |= from.is_gt() | to.is_gt();
                is_behind |= from.is_lt() | to.is_lt();
                let vertex = match (from, to) {
                    (Ordering::Equal, _) => edge[0],
                    (_, Ordering::Equal) => edge[1],
                    _ => NONE,
                };
                let steps = [Ordering::Greater, Ordering::Less]
                    .map(|side| i32::from(to == side) - i32::from(from == side));
                let heights = [from_height, to_height];
                self.events.push(Event {
                    edge,
                    heights,
                    vertex: vertex.into(),
                    owner,
                    steps,
                    place: (0.0, 0.0),
                });
            } else if from.is_eq() {
                lies_along |= neighbours.is_none_or(|across| across[number as usize] != other.number);
            }
        };
        budget.step(own.search_edges(|bounds| level.may_meet(bounds, frame), follow))?;
        budget.exact_step(exact_tests)?;
        Ok(lies_along || (is_in_front && is_behind))
    }
}

impl Event {
    /// With heights that are each off by under the drift `D`, the share `t` of the edge that comes before the plane is
    /// off by under `0.6 D / sum` and two roundings. The other roundings, and the errors of the ends, are under `D / 4`.
    /// `proofs/theories/SolidSection.v` proves the bounds, and the order that they give.
    fn estimate(&self, vertices: &Vertices, axis: usize) -> (f64, f64) {
        let drift = vertices.frame().drift();
        if self.vertex.get() != NONE {
            return (vertices.floats(self.vertex.get())[axis], drift / VERTEX_ERROR_DIVISOR);
        }
        let (start, end) = (vertices.floats(self.edge[0])[axis], vertices.floats(self.edge[1])[axis]);
        let (before, sum) = (self.heights[0].abs(), self.heights[0].abs() + self.heights[1].abs());
        match sum > drift {
            true => (start + before / sum * (end - start), drift * (1.0 + (end - start).abs() / sum)),
            false => (start, drift + (end - start).abs()),
        }
    }
}

/// From the events at each point of the line in turn: the first and the last of each longest stretch in both facets, and
/// whether each facet is on both sides of the other's plane all along it.
fn sweep<'e>(points: impl Iterator<Item = &'e [Event]>) -> SmallVec<[([&'e Event; 2], [bool; 2]); 2]> {
    let (mut windings, mut found, mut open) = ([[0; 2]; 2], SmallVec::new(), None);
    for here in points {
        for Event { owner, steps, .. } in here {
            windings[*owner] = [windings[*owner][0] + steps[0], windings[*owner][1] + steps[1]];
        }
        let event = here.iter().find(|event| event.vertex.get() != NONE).unwrap_or(&here[0]);
        if !windings.contains(&[0; 2]) {
            let (_, goes_through): &mut (_, [bool; 2]) = open.get_or_insert((event, [true; 2]));
            *goes_through = [0, 1].map(|owner| goes_through[owner] && !windings[owner].contains(&0));
        } else if let Some((start, goes_through)) = open.take() {
            found.push(([start, event], goes_through));
        } else if here.iter().any(|other| other.owner != event.owner) {
            found.push(([event; 2], [false; 2]));
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_proofs_are_about_these_constants() {
        crate::number::assert_proved(
            "src/solid/overlay/section.rs",
            &[("vertex_error_divisor", VERTEX_ERROR_DIVISOR)],
        );
    }
}

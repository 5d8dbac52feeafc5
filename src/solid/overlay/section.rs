//! The segments that two facets of different planes share.
//!
//! Each facet's edges are followed through the other's plane. That gives events on the line that the planes share,
//! at which the facet starts or ends. A point that is only touched gives no segment, and needs none.

use std::cell::Cell;
use std::cmp::Ordering;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::soup::SoupFacet;
use crate::base::{Budget, TooMuchWork};
use crate::number::Int;
use crate::number::filter::DRIFT;
use crate::solid::kernel::{Edge, NONE, Plane, Vertex, Vertices, across};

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
    /// Visits the longest segments that lie in both facets. If `neighbours` tells the facet across each edge, the
    /// edges between these two may be left out.
    pub(super) fn shared(
        &mut self,
        mut facets: [SoupFacet; 2],
        vertices: &mut Vertices,
        neighbours: Option<&[u32]>,
        budget: &mut Budget,
        visit: &mut dyn FnMut(Edge),
    ) -> Result<(), TooMuchWork> {
        if facets[0].facet.edges.len() > facets[1].facet.edges.len() {
            facets.swap(0, 1);
        }
        self.events.clear();
        for owner in 0..2 {
            if !self.follow(facets, owner, vertices, neighbours, budget)? {
                return Ok(());
            }
        }
        let axis = axis_along(facets.map(|facet| &facet.facet.plane));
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

        let (mut windings, mut ends) = ([[0; 2]; 2], SmallVec::<[&Event; 4]>::new());
        for group in self.events.chunk_by(|a, b| compare(a, b, vertices).is_eq()) {
            for Event { owner, steps, .. } in group {
                windings[*owner] = [windings[*owner][0] + steps[0], windings[*owner][1] + steps[1]];
            }
            if windings.contains(&[0; 2]) == (ends.len() % 2 == 1) {
                ends.push(group.iter().find(|event| event.vertex.get() != NONE).unwrap_or(&group[0]));
            }
        }
        ends.chunks(2).for_each(|ends| visit([vertex(ends[0], vertices), vertex(ends[1], vertices)]));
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
    fn estimate(&self, vertices: &Vertices, axis: usize) -> (f64, f64) {
        let drift = vertices.frame().drift();
        if self.vertex.get() != NONE {
            return (vertices.floats(self.vertex.get())[axis], drift / 2.0);
        }
        let (start, end) = (vertices.floats(self.edge[0])[axis], vertices.floats(self.edge[1])[axis]);
        let (before, sum) = (self.heights[0].abs(), self.heights[0].abs() + self.heights[1].abs());
        match sum > drift {
            true => (start + before / sum * (end - start), drift * (1.0 + (end - start).abs() / sum)),
            false => (start, drift + (end - start).abs()),
        }
    }
}

/// An axis that is not at right angles to the line that two planes share; as a rule, the one nearest to it.
fn axis_along([a, b]: [&Plane; 2]) -> usize {
    let (p, q) = (a.slopes(), b.slopes());
    let sizes = [0, 1, 2].map(across).map(|[u, v]| (p[u] * q[v] - p[v] * q[u]).abs());
    let longest = (0..3).max_by(|&i, &j| sizes[i].total_cmp(&sizes[j])).unwrap_or(0);
    // Two products of slopes and their difference are off by under 20u.
    if sizes[longest] > DRIFT {
        return longest;
    }
    let (p, q) = (a.form().normal(), b.form().normal());
    let length = |&axis: &usize| {
        let [u, v] = across(axis);
        Int::minor(p[u], q[v], p[v], q[u]).bits()
    };
    (0..3).max_by_key(length).unwrap_or(0)
}

//! The contacts: flat patches of positions at which a corner of one solid slides on a face of the other, or a convex edge
//! across a convex edge. Each looks away from its blocked side.

use std::cmp::Ordering;

use rustc_hash::{FxHashMap, FxHashSet};

use super::features::{Features, Sector, Wedge};
use crate::base::{Budget, TooMuchWork};
use crate::solid::kernel::{Bounds, Edge, Facet, Form, Frame, Plane, Surface, Vertex, Vertices};
use crate::solid::value::Point;

/// Contacts as they are found.
struct Contacts<'a> {
    parts: [&'a Vertices; 2],
    vertices: Vertices,
    /// The vertex that is the sum of one vertex of each part.
    sums: FxHashMap<[u32; 2], u32>,
    window: Option<Bounds>,
    /// The sorted edges of each contact. Parts with repeated features give the same one many times.
    known: FxHashSet<Vec<Edge>>,
    edges: Vec<Edge>,
    facets: Vec<Facet>,
}

/// The contacts of a fixed solid and a moving one's negative, ties included. Those clear of the window are left out.
pub(super) fn find(
    features: &[Features; 2],
    window: Option<&(Point, Point)>,
    budget: &mut Budget,
) -> Result<Surface, TooMuchWork> {
    let parts = features.each_ref().map(|own| &own.surface.vertices);
    let frame = Frame::holding(parts.iter().map(|part| *part.frame())).doubled();
    let window = window.map(|(low, high)| {
        Bounds::of(&[low, high].map(|corner| frame.floats(&Vertex::from(corner)))).widened(frame.drift())
    });
    let (vertices, sums) = (Vertices::new(frame, 0), FxHashMap::default());
    let mut contacts = Contacts {
        parts,
        vertices,
        sums,
        window,
        known: FxHashSet::default(),
        edges: Vec::new(),
        facets: Vec::new(),
    };

    for (own, other) in [(0, 1), (1, 0)] {
        let (surface, corners) = (features[own].surface, &features[other].corners);
        budget.step(2 * (surface.facets.len() * corners.len()) as u64)?;
        for (facet, corner) in
            surface.facets.iter().flat_map(|facet| corners.iter().map(move |corner| (facet, corner)))
        {
            let falls = |sector: &Sector| features[other].slope([corner.vertex, sector.from], facet).is_le();
            if corner.is_convex && corner.sectors.iter().all(falls) {
                let sum =
                    |vertex: u32| if own == 0 { [vertex, corner.vertex] } else { [corner.vertex, vertex] };
                contacts.add(
                    surface.edges_of(facet).iter().map(|edge| edge.map(sum)),
                    Some(facet),
                    budget,
                )?;
            }
        }
    }
    budget.step(2 * (features[0].wedges.len() * features[1].wedges.len()) as u64)?;
    for (a, b) in features[0].wedges.iter().flat_map(|a| features[1].wedges.iter().map(move |b| (a, b))) {
        let Some(way) = normal_between(a, b.ends, &features[1]) else { continue };
        if normal_between(b, a.ends, &features[0]) == Some(way.reverse()) {
            let ([p, q], [r, s]) = (a.ends, if way.is_gt() { b.ends } else { [b.ends[1], b.ends[0]] });
            let ring = [[p, r], [q, r], [q, s], [p, s]];
            contacts.add((0..4).map(|k| [ring[k], ring[(k + 1) % 4]]), None, budget)?;
        }
    }
    Ok(Surface::new(&contacts.vertices, contacts.edges, contacts.facets))
}

/// `Greater` if the cross product of a wedge's edge with an edge of the other solid lies between the wedge's normals, and
/// `Less` if its negative does.
#[inline]
fn normal_between(wedge: &Wedge, edge: Edge, other: &Features) -> Option<Ordering> {
    Some(other.slope(edge, wedge.facets[0]).cmp(&other.slope(edge, wedge.facets[1])))
        .filter(|order| order.is_ne())
}

impl Contacts<'_> {
    /// Adds the contact with these edges between sums of vertices. It is parallel to a facet, or else it is a
    /// parallelogram that looks to where its edges are seen counter-clockwise.
    fn add(
        &mut self,
        edges: impl Iterator<Item = [[u32; 2]; 2]>,
        facet: Option<&Facet>,
        budget: &mut Budget,
    ) -> Result<(), TooMuchWork> {
        let start = self.edges.len();
        for ends in edges {
            let sum = |[a, b]: [u32; 2]| {
                *self
                    .sums
                    .entry([a, b])
                    .or_insert_with(|| self.vertices.add(self.parts[0].exact(a).plus(self.parts[1].exact(b))))
            };
            self.edges.push(ends.map(sum));
        }
        let edges = &self.edges[start..];
        budget.store_exact(edges.len() as u64)?;
        budget.reduce_points(edges.len())?;
        let (bounds, mut sorted) =
            (Bounds::of(edges.iter().map(|edge| self.vertices.floats(edge[0]))), edges.to_vec());
        sorted.sort_unstable();
        if self.window.is_some_and(|window| !window.meets(&bounds)) || !self.known.insert(sorted) {
            self.edges.truncate(start);
            return Ok(());
        }
        let corner = |k: usize| self.vertices.exact(edges[k][0]);
        let form = match facet {
            Some(facet) => Form::with_normal(facet.plane.form().normal(), corner(0)),
            None => Form::through([0, 1, 2].map(corner)),
        };
        let (plane, is_reversed) = Plane::of(form).expect("a contact has area");
        let is_reversed = facet.map_or(is_reversed, |facet| facet.is_reversed);
        self.facets.push(Facet { plane, is_reversed, edges: start as u32..self.edges.len() as u32 });
        Ok(())
    }
}

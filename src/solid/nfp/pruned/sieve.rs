//! What can be seen in one plane: the cells that are blocked, and the edges and nodes that may be slides and fits.

use super::surround::surround;
use crate::base::{Budget, TooMuchWork};
use crate::solid::kernel::{Edge, Facet, Probe, Surface, Vertices};
use crate::solid::overlay::{FlatMap, Soup, Source};
use crate::solid::value::Point;

/// The stretches and points that the contacts through them surround.
pub(super) struct Candidates<'a> {
    contacts: &'a Surface,
    stretches: Vec<Edge>,
    points: Vec<u32>,
}

/// An edge or a node, a contact through it, and a number that contacts share if they have one plane and look one way.
#[derive(Clone, Copy)]
struct Incidence {
    at: u32,
    way: u32,
    contact: u32,
}

/// Sorts incidences, and gives those of each edge or node with one contact for each way.
fn grouped(incidences: &mut Vec<Incidence>) -> impl Iterator<Item = &[Incidence]> {
    incidences.sort_unstable_by_key(|one| u64::from(one.at) << 32 | u64::from(one.way));
    incidences.dedup_by_key(|one| (one.at, one.way));
    incidences.chunk_by(|a, b| a.at == b.at)
}

impl<'a> Candidates<'a> {
    pub(super) fn new(contacts: &'a Surface) -> Self {
        Self { contacts, stretches: Vec::new(), points: Vec::new() }
    }

    /// Tests the corners of all contacts, and the `grazes`. A contact may meet a plane at such a point alone, so that the
    /// plane's graph does not show it.
    pub(super) fn add_points(
        &mut self,
        grazes: impl Iterator<Item = u32>,
        vertices: &Vertices,
        budget: &mut Budget,
    ) -> Result<(), TooMuchWork> {
        let (surface, mut through) = (self.contacts, Vec::<&Facet>::new());
        let mut points = Vec::from_iter((0..surface.vertices.len() as u32).chain(grazes));
        points.sort_unstable();
        points.dedup();
        for point in points {
            let probe = Probe::beside(vertices.exact(point), *vertices.frame());
            let near = probe.bounds();
            through.clear();
            let test = |contact: u32| {
                let facet = &surface.facets[contact as usize];
                let is_new = !through
                    .iter()
                    .any(|known| known.is_reversed == facet.is_reversed && known.plane == facet.plane);
                let has_corner = || surface.edges_of(facet).iter().take(8).any(|edge| edge[0] == point);
                through
                    .extend((is_new && (has_corner() || probe.lies_on(surface, contact))).then_some(facet));
            };
            budget.step(surface.tree().search(|bounds| bounds.meets(&near), test))?;
            budget.exact_step((through.len() * through.len()) as u64)?;
            self.points.extend(surround(&through, None).then_some(point));
        }
        Ok(())
    }

    /// Takes the candidates of one plane, and drops each face that lies behind a contact that goes through the plane.
    pub(super) fn sift(
        &mut self,
        map: &mut FlatMap,
        soup: &mut Soup,
        flats: &[u32],
        budget: &mut Budget,
    ) -> Result<(), TooMuchWork> {
        let facets = &self.contacts.facets;
        let (mut on_edges, mut blocked) = (Vec::new(), Vec::new());
        map.visit_strokes(|dart, source| {
            if let Source::Cut { by, goes_through } = source {
                let way = 2 + 2 * flats[by as usize] + u32::from(facets[by as usize].is_reversed);
                on_edges.push(Incidence { at: dart as u32 / 2, way, contact: by });
                blocked.extend(goes_through.then(|| map.faces(dart / 2)[dart % 2]));
            }
        });
        // The plane's own contacts have the ways 0 and 1.
        let own = [false, true].map(|is_reversed| Facet { is_reversed, ..facets[map.flat as usize].clone() });
        for (edge, way) in (0..map.edge_count()).flat_map(|edge| [(edge, 0), (edge, 1)]) {
            let is_covered = map.faces(edge).iter().any(|&face| map.jumps[face][way] != 0);
            on_edges.extend(is_covered.then_some(Incidence {
                at: edge as u32,
                way: way as u32,
                contact: map.flat,
            }));
        }
        let contact = |one: &Incidence| own.get(one.way as usize).unwrap_or(&facets[one.contact as usize]);

        let (mut on_nodes, mut through) = (Vec::with_capacity(2 * on_edges.len()), Vec::new());
        budget.step(8 * on_edges.len() as u64)?;
        for along in grouped(&mut on_edges) {
            let edge = along[0].at as usize;
            on_nodes.extend(along.iter().flat_map(|one| map.nodes(edge).map(|at| Incidence { at, ..*one })));
            through.splice(.., along.iter().map(contact));
            if surround(&through, Some([through[0], through[through.len() - 1]])) {
                self.stretches.push(map.ends(edge, soup, budget)?);
            }
        }
        for round in grouped(&mut on_nodes) {
            through.splice(.., round.iter().map(contact));
            if surround(&through, None) {
                self.points.push(map.vertex(round[0].at, soup, budget)?);
            }
        }
        blocked.into_iter().for_each(|face| map.jumps[face] = [0; 2]);
        Ok(())
    }

    pub(super) fn into_positions(mut self, vertices: &Vertices) -> (Vec<[Point; 2]>, Vec<Point>) {
        self.stretches.iter_mut().for_each(|ends| ends.sort_unstable());
        self.stretches.sort_unstable();
        self.stretches.dedup();
        self.points.sort_unstable();
        self.points.dedup();
        let point = |vertex: u32| vertices.point(vertex);
        (
            self.stretches.into_iter().map(|ends| ends.map(point)).collect(),
            self.points.into_iter().map(point).collect(),
        )
    }
}

//! The Boolean of two large surfaces that come near each other along a seam only.
//!
//! A facet is *remote* if its box meets no box of the other surface. It is kept whole or dropped whole, and so are all the
//! remote facets that it shares a vertex with. So only the others, the *seam*, go through the overlay. The two halves need
//! nothing of each other until they are joined, and may run on two threads.

use rustc_hash::FxHashMap;

use super::{Overlay, Soup};
use crate::base::{Budget, DisjointSets, Options, TooMuchWork, both};
use crate::plane::graph::Winding;
use crate::solid::kernel::{Edge, Facet, Frame, NONE, Probe, Surface, Vertex, Vertices};
use crate::solid::value::Point;

/// With fewer facets in both surfaces, too few are remote to pay for finding them.
const FEWEST_FACETS: usize = 2048;
/// With fewer than these, a second thread does not pay.
const FEWEST_FOR_THREADS: usize = 1 << 14;
/// The search for the seam is given up after a unit of work for so many facets.
const FACETS_PER_UNIT: usize = 8;

/// Two regular surfaces whose floats agree with a frame, and for each facet whether it is in the seam.
pub(in crate::solid) struct Parted<'a> {
    surfaces: [&'a Surface; 2],
    frame: Frame,
    is_in_seam: [Vec<bool>; 2],
}

/// What a result keeps of one surface's remote facets.
struct Kept {
    /// Their vertices, by their numbers in the surface.
    vertices: Vec<u32>,
    /// For each vertex of the surface, its place in that list or `NONE`.
    places: Vec<u32>,
    /// Whether the result lies outside those that are outside the other surface, and outside those that are inside it.
    is_turned: [bool; 2],
    /// For each vertex of a remote facet, whether it is inside the other surface.
    is_covered: Vec<bool>,
}

impl<'a> Parted<'a> {
    /// `None` unless most facets are remote.
    pub(in crate::solid) fn new(surfaces: [&'a Surface; 2], frame: Frame, options: &Options) -> Option<Self> {
        let (count, is_forced) =
            (surfaces[0].facets.len() + surfaces[1].facets.len(), options.shortcuts.bury());
        if !is_forced.unwrap_or(count >= FEWEST_FACETS) {
            return None;
        }
        let mut is_in_seam = surfaces.map(|surface| vec![false; surface.facets.len()]);
        let patience = &mut Budget::new(is_forced.map_or((count / FACETS_PER_UNIT) as u64, |_| u64::MAX), 1);
        let mark = &mut |pair: [u32; 2], _: &mut Budget| {
            (is_in_seam[0][pair[0] as usize], is_in_seam[1][pair[1] as usize]) = (true, true);
            Ok(())
        };
        surfaces[0].tree().pairs(Some(surfaces[1].tree()), frame.drift(), patience, mark).ok()?;
        let in_seam: usize = is_in_seam.iter().map(|marks| marks.iter().filter(|&&is| is).count()).sum();
        is_forced.unwrap_or(4 * in_seam <= count).then_some(Self { surfaces, frame, is_in_seam })
    }

    /// The surface of the points whose winding numbers are `inside`. If it used a second thread, also its vertices as points.
    pub(in crate::solid) fn boundary(
        &self,
        inside: fn(Winding) -> bool,
        options: &Options,
    ) -> Result<(Surface, Option<Vec<Point>>), TooMuchWork> {
        let count = self.is_in_seam[0].len() + self.is_in_seam[1].len();
        let is_parallel =
            options.threads > 1 && options.shortcuts.bury().unwrap_or(count >= FEWEST_FOR_THREADS);
        // Each half has a copy of the budget, so that a refusal does not depend on which ends first.
        let mut budget = options.budget();
        budget.store(count as u64)?;
        let [mut first, mut second] = [budget.clone(), budget.clone()];
        let kept =
            both(is_parallel, || self.kept(0, inside, &mut first), || self.kept(1, inside, &mut second));
        let left = budget.steps_left();
        [first, second].iter().try_for_each(|own| budget.step(left - own.steps_left()))?;
        let kept = [kept.0?, kept.1?];
        drop(budget);

        let chosen = [0, 1].map(|member| (&self.surfaces[member].vertices, &kept[member].vertices[..]));
        let remote = || {
            let exact =
                chosen.iter().flat_map(|(table, numbers)| numbers.iter().map(|&number| table.exact(number)));
            let mut points =
                is_parallel.then(|| Vec::with_capacity(self.room(|surface| surface.vertices.len())));
            points.iter_mut().for_each(|points| points.extend(exact.clone().map(Vertex::point)));
            (points, self.remote_facets(&kept))
        };
        let seam = || {
            let (seam, mut vertices) = (self.seam(inside, options)?, Vertices::chosen_from(&chosen));
            let known = vertices.len();
            let numbers = vertices.extend(&seam.vertices, &self.shared(&kept));
            let points =
                is_parallel.then(|| Vec::from_iter(vertices.all()[known..].iter().map(Vertex::point)));
            Ok((points, vertices, numbers, seam))
        };
        let ((mut points, (mut edges, mut facets)), seam) = both(is_parallel, remote, seam);
        let (more, vertices, numbers, seam): (_, _, Vec<u32>, Surface) = seam?;
        points.iter_mut().zip(more).for_each(|(points, more)| points.extend(more));
        let first = edges.len() as u32;
        edges.extend(seam.edges.iter().map(|edge| edge.map(|end| numbers[end as usize])));
        let renumbered =
            |facet: Facet| Facet { edges: first + facet.edges.start..first + facet.edges.end, ..facet };
        facets.extend(seam.facets.into_iter().map(renumbered));
        Ok((Surface::on_all(vertices, edges, facets), points))
    }

    /// Enough of something for most results. Room that is never written to costs nothing.
    fn room(&self, count: fn(&Surface) -> usize) -> usize {
        self.surfaces.into_iter().map(count).sum()
    }

    fn facets(&self, member: usize, in_seam: bool) -> impl Iterator<Item = &'a Facet> {
        let marked = self.surfaces[member].facets.iter().zip(&self.is_in_seam[member]);
        marked.filter(move |(_, is)| **is == in_seam).map(|(facet, _)| facet)
    }

    /// The part of the result that comes from the seam.
    fn seam(&self, inside: fn(Winding) -> bool, options: &Options) -> Result<Surface, TooMuchWork> {
        let patches = [0, 1].map(|member| {
            let (surface, mut edges, mut facets) = (self.surfaces[member], Vec::new(), Vec::new());
            for facet in self.facets(member, true) {
                let start = edges.len() as u32;
                edges.extend_from_slice(surface.edges_of(facet));
                facets.push(Facet { edges: start..edges.len() as u32, ..facet.clone() });
            }
            Surface::new(&surface.vertices, edges, facets)
        });
        let patches = patches.each_ref().map(|patch| patch.in_frame(self.frame));
        let soup = Soup::of_patches([&patches[0], &patches[1]], self.surfaces, self.frame);
        let budget = &mut soup.budget(options);
        Ok(Overlay::new(soup, budget)?.boundary(inside))
    }

    /// One ray serves all the remote facets that are connected.
    fn kept(
        &self,
        member: usize,
        inside: fn(Winding) -> bool,
        budget: &mut Budget,
    ) -> Result<Kept, TooMuchWork> {
        let (surface, other, count) =
            (self.surfaces[member], self.surfaces[1 - member], self.surfaces[member].vertices.len());
        let (mut sets, mut is_remote) = (DisjointSets::new(count), vec![false; count]);
        for edges in self.facets(member, false).map(|facet| surface.edges_of(facet)) {
            edges.iter().for_each(|edge| is_remote[edge[0] as usize] = true);
            edges[1..].iter().for_each(|edge| _ = sets.unite(edges[0][0], edge[0]));
        }
        // By the other's winding number: whether the result is outside this surface, and whether inside it.
        let sides = [0, 1]
            .map(|other| [0, 1].map(|own| inside(if member == 0 { [own, other] } else { [other, own] })));
        let (mut vertices, mut places, mut is_covered) =
            (Vec::with_capacity(count), vec![NONE; count], vec![false; count]);
        for vertex in (0..count).filter(|&vertex| is_remote[vertex]) {
            let (least, mut steps) = (sets.find(vertex as u32), 0);
            is_covered[vertex] = match least as usize == vertex {
                true => {
                    Probe::beside(surface.vertices.exact(least), self.frame).winding(other, &mut steps) != 0
                }
                false => is_covered[least as usize],
            };
            budget.step(steps)?;
            if let [false, true] | [true, false] = sides[usize::from(is_covered[vertex])] {
                places[vertex] = vertices.len() as u32;
                vertices.push(vertex as u32);
            }
        }
        Ok(Kept { vertices, places, is_turned: sides.map(|[outside, _]| outside), is_covered })
    }

    /// The remote facets of the result. The first surface's kept vertices are numbered first.
    fn remote_facets(&self, kept: &[Kept; 2]) -> (Vec<Edge>, Vec<Facet>) {
        let mut edges = Vec::with_capacity(self.room(|surface| surface.edges.len()));
        let mut facets = Vec::with_capacity(self.room(|surface| surface.facets.len()));
        for (member, first) in [(0, 0), (1, kept[0].vertices.len() as u32)] {
            let Kept { places, is_turned, is_covered, .. } = &kept[member];
            for facet in self.facets(member, false) {
                let (own, start) = (self.surfaces[member].edges_of(facet), edges.len() as u32);
                if places[own[0][0] as usize] != NONE {
                    let is_turned = is_turned[usize::from(is_covered[own[0][0] as usize])];
                    let number = |vertex: u32| first + places[vertex as usize];
                    edges.extend(own.iter().map(|&[a, b]| {
                        if is_turned { [number(b), number(a)] } else { [number(a), number(b)] }
                    }));
                    let (plane, is_reversed) = (facet.plane.clone(), facet.is_reversed != is_turned);
                    facets.push(Facet { plane, is_reversed, edges: start..edges.len() as u32 });
                }
            }
        }
        (edges, facets)
    }

    /// The numbers of the kept vertices that the seam has too.
    fn shared(&self, kept: &[Kept; 2]) -> FxHashMap<Vertex, u32> {
        let mut shared = FxHashMap::default();
        for (member, first) in [(0, 0), (1, kept[0].vertices.len() as u32)] {
            let surface = self.surfaces[member];
            let ends =
                self.facets(member, true).flat_map(|facet| surface.edges_of(facet)).map(|edge| edge[0]);
            let placed =
                ends.map(|end| (end, kept[member].places[end as usize])).filter(|&(_, place)| place != NONE);
            shared.extend(placed.map(|(end, place)| (surface.vertices.exact(end).clone(), first + place)));
        }
        shared
    }
}

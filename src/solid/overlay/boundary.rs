//! Reads a regular surface off the cells that a result keeps.

use super::Cells;
use super::cells::Flat;
use crate::base::DisjointSets;
use crate::solid::kernel::{Edge, Facet, NONE, Surface};

impl Cells<'_> {
    /// The surface of some cells. For each, `is_reversed` tells whether the outside is behind it.
    pub(in crate::solid) fn surface(&self, is_reversed: &dyn Fn(usize) -> Option<bool>) -> Surface {
        let (mut edges, mut facets) = (Vec::<Edge>::new(), Vec::new());
        for (number, cell) in self.all[..self.whole_count].iter().enumerate() {
            let Some(is_reversed) = is_reversed(number) else { continue };
            let (whole, start) = (self.soup.facet(cell.flat), edges.len() as u32);
            let is_turned = is_reversed != whole.facet.is_reversed;
            edges.extend(whole.edges().map(|[a, b]| if is_turned { [b, a] } else { [a, b] }));
            facets.push(Facet {
                plane: whole.facet.plane.clone(),
                is_reversed,
                edges: start..edges.len() as u32,
            });
        }
        let whole_count = facets.len();
        for flat in &self.flats {
            self.merge(flat, is_reversed, &mut edges, &mut facets);
        }
        self.straighten(&mut edges, &mut facets, whole_count);
        Surface::new(&self.soup.vertices, edges, facets)
    }

    /// Adds a facet for each connected region of a flat's cells that look the same way.
    fn merge(
        &self,
        flat: &Flat,
        is_reversed: &dyn Fn(usize) -> Option<bool>,
        edges: &mut Vec<Edge>,
        facets: &mut Vec<Facet>,
    ) {
        let (first, mut regions, mut outline) =
            (flat.cells.start as u32, DisjointSets::new(flat.cells.len()), Vec::new());
        for border in &self.borders[flat.borders.clone()] {
            let (ways, [a, b]) = (
                border.cells.map(|cell| if cell == NONE { None } else { is_reversed(cell as usize) }),
                border.ends,
            );
            if ways[0] != ways[1] {
                for (side, way) in ways.into_iter().enumerate() {
                    let edge = |way: bool| if way == (side == 1) { [a, b] } else { [b, a] };
                    outline.extend(way.map(|way| (border.cells[side] - first, edge(way), way)));
                }
            } else if ways[0].is_some() {
                regions.unite(border.cells[0] - first, border.cells[1] - first);
            }
        }
        outline.iter_mut().for_each(|entry| entry.0 = regions.find(entry.0));
        outline.sort_unstable();
        for region in outline.chunk_by(|a, b| a.0 == b.0) {
            let (plane, start) = (self.plane(flat.cells.start).clone(), edges.len() as u32);
            edges.extend(region.iter().map(|entry| entry.1));
            facets.push(Facet { plane, is_reversed: region[0].2, edges: start..edges.len() as u32 });
        }
    }

    /// Drops the vertices that are a corner of no facet. The facets after the first `whole_count` are new, and their
    /// edges are sorted.
    fn straighten(&self, edges: &mut Vec<Edge>, facets: &mut [Facet], whole_count: usize) {
        let facets = &mut facets[whole_count..];
        let Some(start) = facets.first().map(|facet| facet.edges.start as usize) else { return };
        let mut is_corner = vec![false; self.soup.vertices.len()];
        edges[..start].iter().for_each(|edge| is_corner[edge[0] as usize] = true);
        // The end of the one edge that leaves a vertex.
        let after = |own: &[Edge], vertex: u32| match own[own.partition_point(|edge| edge[0] < vertex)..] {
            [_, second, ..] if second[0] == vertex => NONE,
            ref rest => rest[0][1],
        };
        for facet in &*facets {
            let own = &edges[facet.edges.start as usize..facet.edges.end as usize];
            for &[a, b] in own {
                is_corner[b as usize] = is_corner[b as usize]
                    || match after(own, b) {
                        NONE => true,
                        c => self.soup.vertices.turn([a, b, c], facet.plane.axis()).is_ne(),
                    };
            }
        }
        let cut = edges.split_off(start);
        for facet in facets {
            let (own, first) =
                (&cut[facet.edges.start as usize - start..][..facet.edges.len()], edges.len() as u32);
            for &[a, mut b] in own.iter().filter(|edge| is_corner[edge[0] as usize]) {
                while !is_corner[b as usize] {
                    b = after(own, b);
                }
                edges.push([a, b]);
            }
            facet.edges = first..edges.len() as u32;
        }
    }
}

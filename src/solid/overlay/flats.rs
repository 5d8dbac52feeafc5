//! Cuts the facets of one plane into cells, as a problem in that plane.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::meet::{Cut, Meetings};
use super::{Border, Cell, Flat, Overlay, SEVERAL};
use crate::base::{Budget, TooMuchWork};
use crate::number::Homogeneous;
use crate::plane::graph::{Subdivision, Winding};
use crate::solid::kernel::{Edge, Form, NONE, Plane, Vertex};

/// What a segment of a flat's graph stands for.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Source {
    /// An edge of a facet that counts in this winding number.
    Edge(usize),
    /// A meeting with this other flat.
    Cut(u32),
}

impl Overlay<'_> {
    /// Makes all cells, with no winding numbers yet.
    pub(super) fn cut(&mut self, meetings: Meetings, budget: &mut Budget) -> Result<(), TooMuchWork> {
        let Meetings { mut cuts, is_touched } = meetings;
        // All touched facets of a plane are one flat, even far apart. Two of one surface may then merge in the result.
        let (mut firsts, mut flats, mut touched) =
            (FxHashMap::default(), vec![NONE; is_touched.len()], Vec::new());
        self.cells.reserve(is_touched.len() + cuts.len());
        for (number, is_touched) in (0..).zip(is_touched) {
            if is_touched {
                flats[number as usize] =
                    *firsts.entry(&self.soup.facet(number).facet.plane).or_insert(number);
                touched.push((flats[number as usize], number));
            } else {
                self.add_whole(number);
            }
        }
        self.whole_count = self.cells.len();
        touched.sort_unstable();
        cuts.iter_mut()
            .for_each(|cut| (cut.facet, cut.by) = (flats[cut.facet as usize], flats[cut.by as usize]));
        cuts.sort_unstable_by_key(|cut| cut.facet);

        let (mut cuts, mut segments) = (cuts.into_iter().peekable(), Vec::new());
        for members in touched.chunk_by(|a, b| a.0 == b.0) {
            segments.clear();
            while let Some(Cut { by, ends: [a, b], .. }) = cuts.next_if(|cut| cut.facet == members[0].0) {
                segments.push(([a.min(b), a.max(b)], Source::Cut(by)));
            }
            segments.sort_unstable();
            segments.dedup();
            for facet in members.iter().map(|&(_, number)| self.soup.facet(number)) {
                segments.extend(facet.edges().map(|edge| (edge, Source::Edge(facet.group))));
            }
            self.add_flat(members[0].0, &segments, budget)?;
        }
        Ok(())
    }

    fn add_whole(&mut self, number: u32) {
        let (facet, mut jump) = (self.soup.facet(number), [0; 2]);
        let [a, b] = facet.edge(facet.facet.edges.start);
        jump[facet.group] = if facet.facet.is_reversed { -1 } else { 1 };
        let edge = if facet.facet.is_reversed { [b, a] } else { [a, b] };
        self.cells.push(Cell { flat: number, edge, jump, front: [0; 2] });
    }

    fn add_flat(
        &mut self,
        flat: u32,
        segments: &[(Edge, Source)],
        budget: &mut Budget,
    ) -> Result<(), TooMuchWork> {
        let plane = &self.soup.facet(flat).facet.plane;
        budget.store_exact(segments.len() as u64)?;
        let mut ends = Vec::from_iter(segments.iter().flat_map(|segment| segment.0));
        ends.sort_unstable();
        ends.dedup();
        let sites = Vec::from_iter(ends.iter().map(|&end| self.soup.vertices.site(end, plane.axis())));
        let site = |end: u32| sites[ends.partition_point(|&other| other < end)].clone();
        let map = Subdivision::new(segments.iter().map(|segment| segment.0.map(site)).collect(), budget)?;

        // For each edge: how the jump changes from its right to its left, and the flat that meets it.
        let mut edges = vec![([0; 2], NONE); map.darts.len() / 2];
        for (segment, &(_, source)) in segments.iter().enumerate() {
            for &dart in map.path(segment) {
                let (change, met) = &mut edges[dart as usize / 2];
                match source {
                    Source::Edge(group) => change[group] += if dart % 2 == 0 { 1 } else { -1 },
                    Source::Cut(by) => *met = if *met == NONE || *met == by { by } else { SEVERAL },
                }
            }
        }
        let sides = |edge: u32| [2 * edge, 2 * edge + 1].map(|dart| map.darts[dart as usize][1] as usize);
        let mut jumps: Vec<Winding> = vec![[0; 2]; map.face_count];
        for &edge in &map.upwards {
            let ([left, right], change) = (sides(edge), edges[edge as usize].0);
            jumps[left] = [jumps[right][0] + change[0], jumps[right][1] + change[1]];
        }

        let starts = (self.cells.len() as u32, self.borders.len() as u32);
        let (mut cells, mut numbers) = (vec![NONE; map.face_count], vec![NONE; map.graph.node_count()]);
        for (edge, &(_, met)) in (0..).zip(&edges) {
            let faces = sides(edge);
            if faces.iter().all(|&face| jumps[face] == [0; 2]) {
                continue;
            }
            let mut ends = [2 * edge, 2 * edge + 1].map(|dart| map.darts[dart as usize][0]);
            for end in &mut ends {
                if numbers[*end as usize] == NONE {
                    numbers[*end as usize] = self.vertex_of(*end, &map, plane, segments, budget)?;
                }
                *end = numbers[*end as usize];
            }
            for (face, edge) in faces.into_iter().zip([ends, [ends[1], ends[0]]]) {
                if jumps[face] != [0; 2] && cells[face] == NONE {
                    cells[face] = self.cells.len() as u32;
                    self.cells.push(Cell { flat, edge, jump: jumps[face], front: [0; 2] });
                }
            }
            self.borders.push(Border { ends, cells: faces.map(|face| cells[face]), met });
        }
        self.flats.push(Flat {
            cells: starts.0..self.cells.len() as u32,
            borders: starts.1..self.borders.len() as u32,
        });
        Ok(())
    }

    /// The vertex at a node of a flat's graph. A crossing is found from three planes, which keeps its numbers short.
    fn vertex_of(
        &mut self,
        node: u32,
        map: &Subdivision<Homogeneous>,
        plane: &Plane,
        segments: &[(Edge, Source)],
        budget: &mut Budget,
    ) -> Result<u32, TooMuchWork> {
        let Some(crossing) = map.graph.crossing(node) else {
            return Ok(segments[node as usize / 2].0[node as usize % 2]);
        };
        budget.store_exact(2)?;
        budget.reduce_points(1)?;
        let [first, second] = crossing.map(|segment| match segments[segment as usize] {
            (_, Source::Cut(by)) => Cow::Borrowed(self.soup.facet(by).facet.plane.form()),
            (ends, _) => Cow::Owned(Form::wall(ends.map(|end| self.soup.vertices.exact(end)), plane.axis())),
        });
        Ok(self.soup.vertices.add(Vertex::on_planes([plane.form(), &first, &second])))
    }
}

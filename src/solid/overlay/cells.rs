//! The cells into which facets cut each other.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::flat::{FlatMap, Source, Stroke};
use super::{Meetings, Soup};
use crate::base::{Budget, TooMuchWork};
use crate::plane::graph::Winding;
use crate::solid::kernel::{Edge, NONE, Plane};

/// A connected region of one plane that no facet of another plane meets in more than points.
pub(in crate::solid) struct Cell {
    /// A facet in its plane, which names its flat.
    pub(super) flat: u32,
    /// One of its edges, with the cell on the left as seen from the plane's front.
    pub(in crate::solid) edge: Edge,
    /// The winding numbers behind it, less those in front. It is never zero.
    pub(in crate::solid) jump: Winding,
}

/// An edge of a flat's graph.
pub(in crate::solid) struct Border {
    pub(in crate::solid) ends: Edge,
    /// The cells on its left and its right as seen from the front, or [`NONE`].
    pub(in crate::solid) cells: [u32; 2],
    /// The other flat that meets it, or [`NONE`], or [`SEVERAL`].
    pub(in crate::solid) met: u32,
}

pub(in crate::solid) const SEVERAL: u32 = NONE - 1;

/// What belongs to the facets of one plane that were cut together.
pub(super) struct Flat {
    pub(super) cells: Range<usize>,
    pub(super) borders: Range<usize>,
}

/// Is shown each flat's graph, with the flat of each facet. It may leave faces out by clearing their jumps.
pub(in crate::solid) type Sieve<'s> =
    dyn FnMut(&mut FlatMap, &mut Soup, &[u32], &mut Budget) -> Result<(), TooMuchWork> + 's;

pub(in crate::solid) struct Cells<'a> {
    pub(in crate::solid) soup: Soup<'a>,
    /// First those that are whole facets, and then those of the flats.
    pub(in crate::solid) all: Vec<Cell>,
    pub(super) whole_count: usize,
    pub(super) flats: Vec<Flat>,
    pub(in crate::solid) borders: Vec<Border>,
}

impl<'a> Cells<'a> {
    pub(in crate::solid) fn new(
        soup: Soup<'a>,
        meetings: Meetings,
        sieve: &mut Sieve,
        budget: &mut Budget,
    ) -> Result<Self, TooMuchWork> {
        let Meetings { mut cuts, is_touched, .. } = meetings;
        let all = Vec::with_capacity(is_touched.len());
        let mut cells = Self { soup, all, whole_count: 0, flats: Vec::new(), borders: Vec::new() };
        // All touched facets of a plane are one flat, even far apart. Two of one surface may then merge in the result.
        let (mut firsts, mut flats, mut touched) =
            (FxHashMap::default(), vec![NONE; is_touched.len()], Vec::new());
        for (number, is_touched) in (0..).zip(is_touched) {
            if is_touched {
                flats[number as usize] = *firsts.entry(cells.soup.plane(number)).or_insert(number);
                touched.push((flats[number as usize], number));
            } else {
                cells.add_whole(number);
            }
        }
        cells.whole_count = cells.all.len();
        touched.sort_unstable();
        cuts.iter_mut().for_each(|cut| cut.facet = flats[cut.facet as usize]);
        cuts.sort_unstable_by_key(|cut| cut.facet);

        let (mut cuts, mut strokes) = (cuts.into_iter().peekable(), Vec::new());
        for members in touched.chunk_by(|a, b| a.0 == b.0) {
            strokes.clear();
            while let Some(cut) = cuts.next_if(|cut| cut.facet == members[0].0) {
                strokes
                    .push(Stroke::new(cut.ends, Source::Cut { by: cut.by, goes_through: cut.goes_through }));
            }
            for facet in members.iter().map(|&(_, number)| cells.soup.facet(number)) {
                strokes
                    .extend(facet.edges().map(|edge| Stroke::new(edge, Source::Edge { group: facet.group })));
            }
            strokes.sort_unstable();
            let fewest_edges =
                members.iter().map(|&(_, number)| cells.soup.facet(number).edges().len()).min();
            let mut map =
                FlatMap::new(members[0].0, &strokes, fewest_edges.unwrap_or(0), &cells.soup, budget)?;
            sieve(&mut map, &mut cells.soup, &flats, budget)?;
            cells.add_flat(map, &flats, budget)?;
        }
        Ok(cells)
    }

    pub(in crate::solid) fn plane(&self, cell: usize) -> &'a Plane {
        self.soup.plane(self.all[cell].flat)
    }

    /// Whether every facet is a cell as it stands.
    pub(in crate::solid) fn is_uncut(&self) -> bool {
        self.flats.is_empty()
    }

    fn add_whole(&mut self, number: u32) {
        let (facet, mut jump) = (self.soup.facet(number), [0; 2]);
        let [a, b] = facet.edge(facet.facet.edges.start);
        jump[usize::from(facet.group)] = if facet.facet.is_reversed { -1 } else { 1 };
        let edge = if facet.facet.is_reversed { [b, a] } else { [a, b] };
        self.all.push(Cell { flat: number, edge, jump });
    }

    fn add_flat(&mut self, mut map: FlatMap, flats: &[u32], budget: &mut Budget) -> Result<(), TooMuchWork> {
        let mut met = vec![NONE; map.edge_count()];
        map.visit_strokes(|dart, source| {
            if let Source::Cut { by, .. } = source {
                let (met, by) = (&mut met[dart / 2], flats[by as usize]);
                *met = if *met == NONE || *met == by { by } else { SEVERAL };
            }
        });
        let (starts, mut cells) = ((self.all.len(), self.borders.len()), vec![NONE; map.jumps.len()]);
        for (edge, met) in met.into_iter().enumerate() {
            let faces = map.faces(edge);
            if faces.iter().all(|&face| map.jumps[face] == [0; 2]) {
                continue;
            }
            let ends = map.ends(edge, &mut self.soup, budget)?;
            for (face, edge) in faces.into_iter().zip([ends, [ends[1], ends[0]]]) {
                if map.jumps[face] != [0; 2] && cells[face] == NONE {
                    cells[face] = self.all.len() as u32;
                    self.all.push(Cell { flat: map.flat, edge, jump: map.jumps[face] });
                }
            }
            self.borders.push(Border { ends, cells: faces.map(|face| cells[face]), met });
        }
        self.flats.push(Flat { cells: starts.0..self.all.len(), borders: starts.1..self.borders.len() });
        Ok(())
    }
}

//! The one pass behind every Boolean, fill rule and validation of space.
//!
//! 1. [`meet`] finds the segments in which the facets of a [`soup`] meet, and the facets that share a plane.
//! 2. [`flats`] cuts the facets of each plane, which are a *flat*, along those segments, with the plane's graph. That gives *cells*, on each
//!    side of which the winding numbers are constant. A facet that nothing meets is a cell as it stands.
//! 3. [`label`] joins the sides of cells into patches, and finds the winding numbers of each patch once.
//! 4. [`boundary`] keeps the cells across which the result changes, and merges them into facets.

mod boundary;
mod flats;
mod label;
mod meet;
mod section;
mod soup;

use std::ops::Range;

pub(super) use soup::Soup;

use super::kernel::{Edge, NONE, Plane, Vertices};
use crate::base::{Budget, TooMuchWork};
use crate::plane::graph::Winding;

/// A connected region of one plane that no facet of another plane meets in more than points.
pub(super) struct Cell {
    /// A facet in its plane, which names its flat.
    flat: u32,
    /// One of its edges, with the cell on the left as seen from the plane's front.
    edge: Edge,
    /// The winding numbers behind it, less those in front. It is never zero.
    jump: Winding,
    /// The winding numbers in front of it.
    front: Winding,
}

impl Cell {
    /// The winding numbers in front of it and behind it.
    pub(super) fn windings(&self) -> [Winding; 2] {
        [self.front, [self.front[0] + self.jump[0], self.front[1] + self.jump[1]]]
    }

    /// Whether two facets that look the same way lie on it.
    pub(super) fn is_covered_twice(&self) -> bool {
        self.jump.iter().any(|jump| jump.abs() > 1)
    }
}

/// An edge of a flat's graph.
struct Border {
    ends: Edge,
    /// The cells on its left and its right as seen from the front, or [`NONE`].
    cells: [u32; 2],
    /// The other flat that meets it, or [`NONE`], or [`SEVERAL`].
    met: u32,
}

const SEVERAL: u32 = NONE - 1;

/// Facets of one plane that were cut together.
struct Flat {
    cells: Range<u32>,
    borders: Range<u32>,
}

/// Surfaces cut into cells, with the winding numbers on both sides of each.
pub(super) struct Overlay<'a> {
    soup: Soup<'a>,
    /// First those that are whole facets, and then those of the flats.
    cells: Vec<Cell>,
    whole_count: usize,
    flats: Vec<Flat>,
    borders: Vec<Border>,
}

impl<'a> Overlay<'a> {
    pub(super) fn new(mut soup: Soup<'a>, budget: &mut Budget) -> Result<Self, TooMuchWork> {
        let meetings = meet::find(&mut soup, budget)?;
        let mut overlay =
            Self { soup, cells: Vec::new(), whole_count: 0, flats: Vec::new(), borders: Vec::new() };
        overlay.cut(meetings, budget)?;
        overlay.label(budget)?;
        Ok(overlay)
    }

    pub(super) fn vertices(&self) -> &Vertices {
        &self.soup.vertices
    }

    pub(super) fn cells(&self) -> &[Cell] {
        &self.cells
    }

    /// Whether every facet is a cell as it stands.
    pub(super) fn is_uncut(&self) -> bool {
        self.flats.is_empty()
    }

    fn plane(&self, cell: &Cell) -> &'a Plane {
        &self.soup.facet(cell.flat).facet.plane
    }

    /// Edges of the cells that are `wanted`. Those between two cells come first, then those that another flat meets, and
    /// then one of every cell.
    pub(super) fn places(&self, wanted: impl Fn(&Cell) -> bool + Copy) -> impl Iterator<Item = Place<'_>> {
        let place = |cell, edge: Edge, met: u32, is_inner: bool| {
            let other_plane = (met < SEVERAL).then(|| &self.soup.facet(met).facet.plane);
            Place { cell, edge, plane: self.plane(cell), other_plane, is_met: met != NONE, is_inner }
        };
        let on_borders = move |is_inner: bool| {
            let is_chosen =
                move |border: &&Border| border.met != NONE && border.cells.contains(&NONE) != is_inner;
            self.borders.iter().filter(is_chosen).filter_map(move |border| {
                let mut cells = border.cells.iter().filter_map(|&cell| self.cells.get(cell as usize));
                Some(place(cells.find(|cell| wanted(cell))?, border.ends, border.met, is_inner))
            })
        };
        let of_cells = self.cells.iter().filter(move |cell| wanted(cell));
        on_borders(true)
            .chain(on_borders(false))
            .chain(of_cells.map(move |cell| place(cell, cell.edge, NONE, false)))
    }
}

/// An edge of a cell, for telling people where something is wrong.
pub(super) struct Place<'a> {
    pub(super) cell: &'a Cell,
    pub(super) edge: Edge,
    pub(super) plane: &'a Plane,
    /// Whether a facet of another plane is known to meet it, and that plane if there is only one.
    pub(super) is_met: bool,
    pub(super) other_plane: Option<&'a Plane>,
    /// Whether the surface goes on in the plane beyond it.
    pub(super) is_inner: bool,
}

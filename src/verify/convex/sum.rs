//! The open sum of two cells, as the points above all its walls.
//!
//! A facet of a sum of cells is parallel to a wall of one of them, or in space to an edge of each of two.

use std::cell::OnceCell;
use std::cmp::Ordering;

use super::cell::Edge;
use super::plane::sign;
use super::{Cell, Cut, Exhausted, Grid, Plane, SLACK, Vertex, cross, dot};

/// The directions of the pairs of edges that may span a facet of a sum of two cells, or of their difference.
///
/// If the facet is parallel to no wall, its normal is strictly between those of the walls through one edge, and at right
/// angles to the other edge. So some of those walls rise along the other edge, and some fall.
pub(in crate::verify) fn crossing_edges<'a, const D: usize>(
    [a, b]: [&'a Cell<D>; 2],
    grid: &Grid,
) -> Result<Vec<[&'a Plane<D>; 2]>, Exhausted> {
    let mut pairs = Vec::new();
    if D == 2 {
        return Ok(pairs);
    }
    grid.effort.scan(a.corners.len().pow(2) + b.corners.len().pow(2))?;
    let (of_a, of_b) = (a.edges(grid), b.edges(grid));
    grid.effort.scan(8 * of_a.len() * of_b.len())?;
    let straddles = |cell: &Cell<D>, edge: &Edge<D>, other: &Edge<D>| {
        let slopes = edge.walls.iter().map(|&wall| cell.walls[wall as usize].slope(&other.direction));
        let mut slopes = slopes.filter(|slope| slope.is_ne());
        slopes.next().is_some_and(|first| slopes.any(|slope| slope != first))
    };
    for first in of_a {
        let crossing =
            of_b.iter().filter(|second| straddles(a, first, second) && straddles(b, second, first));
        pairs.extend(crossing.map(|second| [&first.direction, &second.direction]));
    }
    Ok(pairs)
}

/// The plane with a given normal that a sum of two cells touches from above. It is computed only if the grid cannot tell
/// a side.
pub(in crate::verify) struct Support<'a, const D: usize> {
    cells: [&'a Cell<D>; 2],
    normal: Plane<D>,
    rough_height: i128,
    plane: OnceCell<Plane<D>>,
}

impl<'a, const D: usize> Support<'a, D> {
    /// One for the point, and one for a corner of each cell.
    const ERROR: i128 = 3 * SLACK;

    pub(in crate::verify) fn new(cells: [&'a Cell<D>; 2], normal: Plane<D>) -> Self {
        let rough_height = cells[0].least(&normal.rough) + cells[1].least(&normal.rough);
        Self { cells, normal, rough_height, plane: OnceCell::new() }
    }

    fn plane(&self, grid: &Grid) -> &Plane<D> {
        self.plane.get_or_init(|| {
            let [p, q] = self.cells.map(|cell| &cell.lowest(&self.normal).terms);
            Plane::new(p.plus(q).with_normal(&self.normal.oriented().vector), grid)
        })
    }

    fn side(&self, at: &Vertex<D>, grid: &Grid) -> Ordering {
        let rough = dot(&self.normal.rough, &at.rough) - self.rough_height;
        sign(rough, Self::ERROR, || self.plane(grid).side(at))
    }

    /// Roughly how far above it the lowest corner of a cell is.
    fn clearance(&self, cell: &Cell<D>) -> i128 {
        cell.least(&self.normal.rough) - self.rough_height
    }

    /// Whether no point of a cell is above it.
    pub(in crate::verify) fn excludes(&self, cell: &Cell<D>, grid: &Grid) -> bool {
        let highest = -cell.least(&self.normal.rough.map(|component| -component));
        highest - self.rough_height <= Self::ERROR
            && cell.corners.iter().all(|corner| self.side(corner, grid).is_le())
    }
}

/// The interior of the sum of two cells, of which at least one has volume.
pub(in crate::verify) struct Sum<'a, const D: usize> {
    walls: Vec<Support<'a, D>>,
}

impl<'a, const D: usize> Sum<'a, D> {
    pub(in crate::verify) fn new(cells: [&'a Cell<D>; 2], grid: &Grid) -> Result<Self, Exhausted> {
        let mut normals = [&cells[0].walls[..], &cells[1].walls].concat();
        for [first, second] in crossing_edges(cells, grid)? {
            grid.effort.spend(4)?;
            let normal = Plane::direction(cross(&first.terms.vector, &second.terms.vector), grid);
            normals.extend(normal.into_iter().flat_map(|normal| [normal.flipped(), normal]));
        }
        grid.effort.scan(normals.len() * (32 + cells[0].corners.len() + cells[1].corners.len()))?;
        Ok(Self { walls: normals.into_iter().map(|normal| Support::new(cells, normal)).collect() })
    }

    /// `Greater` inside it, `Equal` on its boundary and `Less` outside.
    pub(in crate::verify) fn side(&self, at: &Vertex<D>, grid: &Grid) -> Result<Ordering, Exhausted> {
        grid.effort.spend(self.walls.len().div_ceil(8))?;
        Ok(self.walls.iter().map(|wall| wall.side(at, grid)).fold(Ordering::Greater, Ordering::min))
    }

    /// Whether the grid shows no corner of a cell to be outside its closure.
    pub(in crate::verify) fn seems_to_hold(&self, cell: &Cell<D>) -> bool {
        self.walls.iter().all(|wall| wall.clearance(cell) >= -Support::<D>::ERROR)
    }

    /// Cuts a cell that meets it. Gives the closure of the common part, and closed cells outside the sum that make up
    /// the rest. Those may be flat.
    pub(in crate::verify) fn divide(
        &self,
        mut cell: Cell<D>,
        grid: &Grid,
    ) -> Result<(Cell<D>, Vec<Cell<D>>), Exhausted> {
        let (mut rests, mut cutting, mut touching) = (Vec::new(), Vec::new(), Vec::new());
        let mut pending = Vec::from_iter(self.walls.iter().map(|wall| (0, wall)));
        loop {
            grid.effort.scan(pending.len() * (4 + cell.corners.len()))?;
            pending.iter_mut().for_each(|(clearance, wall)| *clearance = wall.clearance(&cell));
            pending.retain(|(clearance, _)| *clearance <= Support::<D>::ERROR);
            // The deepest cut comes first, since it often leaves the others nothing to cut.
            let Some(deepest) = (0..pending.len()).min_by_key(|&k| pending[k].0) else { break };
            let plane = pending.swap_remove(deepest).1.plane(grid);
            if let Cut::Across(halves) = cell.cut(plane, grid)? {
                let [above, below] = *halves;
                cell = above;
                rests.push(below);
                cutting.push(plane);
            } else {
                touching.push(plane);
            }
        }
        // The sum is open, so a face on a wall is left too, unless it is part of another rest.
        grid.effort.spend(touching.len() * cell.corners.len())?;
        let on = |plane: &Plane<D>| {
            Vec::from_iter((0..cell.corners.len()).filter(|&k| plane.side(&cell.corners[k]).is_eq()))
        };
        let mut faces = Vec::from_iter(touching.into_iter().map(|plane| (plane, on(plane))));
        faces.retain(|(_, corners)| !corners.is_empty());
        faces.sort_by_key(|(_, corners)| corners.len());
        for (k, (plane, corners)) in faces.iter().enumerate() {
            let is_in_face =
                faces[k + 1..].iter().any(|(_, more)| corners.iter().all(|own| more.contains(own)));
            let is_on_cut =
                cell.walls_through(corners).any(|wall| cutting.iter().any(|cut| cut.is_copy_of(wall)));
            if !is_in_face && !is_on_cut {
                rests.push(cell.face(plane, corners));
            }
        }
        Ok((cell, rests))
    }
}

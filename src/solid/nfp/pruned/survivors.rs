//! Decides which cells are free.
//!
//! The free cells, each taken once for every way that it looks, form closed surfaces: along any edge, as many run one way
//! as the other. So if all the cells left at an edge run one way, they are blocked. And if a free cell has only one left
//! that runs against it, that one is free. One overlap test then decides a whole patch.

use super::collide::Collider;
use crate::base::{Budget, TooMuchWork};
use crate::solid::body::View;
use crate::solid::kernel::{Edge, NONE, Use};
use crate::solid::overlay::Cells;

/// Cells that meet along edges with no vertex within them.
struct Complex<'a> {
    /// The uses of each edge by cells.
    edges: Vec<&'a [Use]>,
    /// Each cell with each of its edges, sorted.
    rims: Vec<(u32, u32)>,
    /// Whether each cell is free, once that is known.
    verdicts: Vec<Option<bool>>,
}

/// For each cell, whether its positions are free.
pub(super) fn decide(
    cells: &Cells,
    collider: &mut Collider,
    budget: &mut Budget,
) -> Result<Vec<bool>, TooMuchWork> {
    let mut uses = uses(cells, budget)?;
    let edges = Vec::from_iter(Use::by_edge(&mut uses));
    let mut rims = Vec::from_iter(
        (0..).zip(&edges).flat_map(|(edge, along)| along.iter().map(move |one| (one.user, edge))),
    );
    rims.sort_unstable();
    rims.dedup();
    let mut complex = Complex { edges, rims, verdicts: vec![None; cells.all.len()] };
    complex.settle((0..complex.edges.len() as u32).collect());

    for cell in 0..cells.all.len() {
        if complex.verdicts[cell].is_none() {
            let (own, view) = (Vec::from_iter(complex.edges_of(cell as u32)), View::of(cells.plane(cell)));
            let seen = |&edge: &u32| {
                complex.edges[edge as usize][0]
                    .edge()
                    .map(|end| view.project(&cells.soup.vertices.point(end)))
            };
            budget.store_exact(own.len() as u64)?;
            let position = view.point_within(&Vec::from_iter(own.iter().map(seen)));
            complex.verdicts[cell] = Some(collider.is_free(&position)?);
            complex.settle(own);
        }
    }
    Ok(complex.verdicts.into_iter().map(|verdict| verdict == Some(true)).collect())
}

/// The edges of all cells, as they run when each is seen from a side to which it looks. They are cut at every vertex,
/// since two planes need not have the same nodes on the line that they share.
fn uses(cells: &Cells, budget: &mut Budget) -> Result<Vec<Use>, TooMuchWork> {
    let vertices = &cells.soup.vertices;
    let ((ends, tree), mut uses, mut stops) =
        (vertices.ends_of(cells.borders.iter().map(|border| border.ends)), Vec::new(), Vec::new());
    for border in &cells.borders {
        budget.step(vertices.find_within(border.ends, &tree, |end| ends[end as usize], &mut stops))?;
        budget.store(stops.len() as u64)?;
        stops.push(border.ends[1]);
        let mut from = border.ends[0];
        for [a, b] in stops.iter().map(|&stop| -> Edge { [std::mem::replace(&mut from, stop), stop] }) {
            for (side, cell) in border.cells.into_iter().enumerate().filter(|&(_, cell)| cell != NONE) {
                let ways = (0..2).filter(|&way| cells.all[cell as usize].jump[way] != 0);
                uses.extend(ways.map(|way| Use::new(if way == side { [a, b] } else { [b, a] }, cell)));
            }
        }
    }
    Ok(uses)
}

impl Complex<'_> {
    fn edges_of(&self, cell: u32) -> impl Iterator<Item = u32> {
        let rest = &self.rims[self.rims.partition_point(|rim| rim.0 < cell)..];
        rest.iter().take_while(move |rim| rim.0 == cell).map(|rim| rim.1)
    }

    /// Draws all conclusions, starting from some edges.
    fn settle(&mut self, mut pending: Vec<u32>) {
        while let Some(edge) = pending.pop() {
            let along = self.edges[edge as usize];
            for own in along {
                if self.verdicts[own.user as usize].is_some() {
                    continue;
                }
                let count = |rises: bool, is_counted: fn(Option<bool>) -> bool| {
                    along
                        .iter()
                        .filter(|one| one.rises == rises && is_counted(self.verdicts[one.user as usize]))
                        .count()
                };
                let is_left = |verdict| verdict != Some(false);
                self.verdicts[own.user as usize] = match count(!own.rises, is_left) {
                    0 => Some(false),
                    _ if count(own.rises, is_left) == count(!own.rises, |verdict| verdict == Some(true)) => {
                        Some(true)
                    }
                    _ => continue,
                };
                pending.extend(self.edges_of(own.user));
            }
        }
    }
}

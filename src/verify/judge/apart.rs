//! Shows that some positions keep out of every sum of two pieces, or a distance away from it.
//!
//! The three hierarchies are descended together. Three nodes are dropped if some direction has all of the sum beyond all
//! of the positions. Any direction will do for that, so the grid decides it alone wherever there is room.

use std::array::from_fn;

use num_rational::BigRational;
use num_traits::Signed;

use super::hints;
use super::region::Pieces;
use crate::verify::convex::{
    Cell, Content, Exhausted, Grid, Plane, Rough, SLACK, Sum, Support, Vertex, cross, crossing_edges, dot,
    nearer_than,
};

/// One of `positions` that is inside a sum of a piece of each of `pieces`, or nearer to it than a positive `distance`. The
/// first pieces have volume.
pub(super) fn intruder<const D: usize>(
    pieces: [&Pieces<D>; 2],
    positions: &Pieces<D>,
    distance: &BigRational,
    grid: &Grid,
) -> Result<Option<Vertex<D>>, Exhausted> {
    let distance = Some(distance).filter(|distance| distance.is_positive());
    let steps = distance.map_or(0, |distance| grid.distance(distance));
    Descent { distance, steps, grid }.search([pieces[0], pieces[1], positions])
}

struct Descent<'a> {
    distance: Option<&'a BigRational>,
    /// At least the distance, in steps of the grid.
    steps: i128,
    grid: &'a Grid,
}

fn opposite<const D: usize>(direction: &Rough<D>) -> Rough<D> {
    direction.map(|component| -component)
}

/// Roughly how far the sum of the first two nodes is beyond the third along a direction.
fn gap<const D: usize>([a, b, positions]: [&Pieces<D>; 3], direction: &Rough<D>) -> i128 {
    let least = |node: &Pieces<D>, direction: &Rough<D>| match &node.content {
        Content::One(cell) => cell.least(direction),
        Content::Two(_) => node.bounds.least(direction),
    };
    least(a, direction) + least(b, direction) + least(positions, &opposite(direction))
}

impl Descent<'_> {
    /// Whether a gap along a direction that is no longer than a rough normal is sure to be wide enough.
    fn is_wide<const D: usize>(&self, gap: i128, direction: &Rough<D>) -> bool {
        let least = gap - 3 * SLACK;
        least > 0 && (self.steps == 0 || least / (dot(direction, direction).isqrt() + 1) >= self.steps)
    }

    fn search<const D: usize>(&self, nodes: [&Pieces<D>; 3]) -> Result<Option<Vertex<D>>, Exhausted> {
        self.grid.effort.scan(16)?;
        let (sum, positions) = (nodes[0].bounds.plus(&nodes[1].bounds), &nodes[2].bounds);
        if i128::from(sum.gap(positions)) >= self.steps {
            return Ok(None);
        }
        let parts = |direction: &Rough<D>| self.is_wide(gap(nodes, direction), direction);
        if self.steps > 0 {
            let beyond =
                |k: usize| (sum.low[k] - positions.high[k]).max(0) + (sum.high[k] - positions.low[k]).min(0);
            if parts(&hints::normalized(from_fn(|k| beyond(k).into()))) {
                return Ok(None);
            }
        }
        let cells = nodes.map(|node| if let Content::One(cell) = &node.content { Some(cell) } else { None });
        let corners: usize = cells.iter().map(|cell| cell.map_or(2, |cell| cell.corners.len())).sum();
        for (k, cell) in cells.iter().enumerate().rev() {
            for wall in cell.iter().flat_map(|cell| &cell.walls) {
                self.grid.effort.scan(corners)?;
                if parts(&if k == 2 { opposite(&wall.rough) } else { wall.rough }) {
                    return Ok(None);
                }
            }
        }
        if let [Some(a), Some(b), Some(positions)] = cells {
            return self.decide(nodes, [a, b, positions], corners);
        }
        let largest =
            (0..3).filter(|&k| cells[k].is_none()).max_by_key(|&k| nodes[k].bounds.size()).unwrap_or(0);
        let Content::Two(halves) = &nodes[largest].content else { unreachable!("one node is no leaf") };
        for half in halves.iter() {
            if let Some(found) = self.search(from_fn(|k| if k == largest { half } else { nodes[k] }))? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// Decides three cells exactly. If the positions keep out of the sum, a facet of the sum less the positions shows it.
    fn decide<const D: usize>(
        &self,
        nodes: [&Pieces<D>; 3],
        [a, b, positions]: [&Cell<D>; 3],
        corners: usize,
    ) -> Result<Option<Vertex<D>>, Exhausted> {
        let grid = self.grid;
        let walls =
            || a.walls.iter().chain(&b.walls).cloned().chain(positions.walls.iter().map(Plane::flipped));
        let excludes = |normal: Plane<D>| Support::new([a, b], normal).excludes(positions, grid);
        grid.effort.spend(corners)?;
        if self.distance.is_none() && walls().any(excludes) {
            return Ok(None);
        }
        let mut pairs = Vec::new();
        for cells in [[a, b], [a, positions], [b, positions]] {
            for edges in crossing_edges(cells, grid)? {
                grid.effort.scan(32 + 2 * corners)?;
                let normal = hints::across(edges);
                let widest = gap(nodes, &normal).max(gap(nodes, &opposite(&normal)));
                if self.is_wide(widest, &normal) {
                    return Ok(None);
                }
                pairs.push((widest, edges));
            }
        }
        if let Some(distance) = self.distance {
            let start = walls().max_by_key(|wall| gap(nodes, &wall.rough)).expect("a cell has a wall");
            return nearer_than(distance, [a, b], positions, start, grid);
        }
        pairs.sort_by_key(|(widest, _)| -widest);
        for (_, [first, second]) in pairs {
            grid.effort.spend(corners)?;
            let normal = Plane::direction(cross(&first.terms.vector, &second.terms.vector), grid);
            if normal.is_some_and(|normal| excludes(normal.flipped()) || excludes(normal)) {
                return Ok(None);
            }
        }
        let (common, _) = Sum::new([a, b], grid)?.divide(positions.clone(), grid)?;
        Ok(Some(common.centre(grid)))
    }
}

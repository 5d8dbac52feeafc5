//! Guesses at what is best tried first. They change the time that a verdict takes, and never the verdict.

use std::array::from_fn;

use crate::verify::convex::{
    Bounds, Cell, Content, Exhausted, Grid, Hierarchy, NORMAL_BITS, Plane, Rough, SLACK, Vertex,
    crossing_edges, dot,
};

/// With no more scraps than this, a cell is cut only along them.
const FEW: usize = 4;
/// With more than this, any cut that parts them well is worth its extra cell.
const MANY: usize = 32;
/// How many scraps offer their planes.
const SAMPLES: usize = 8;

/// How many scraps the grid shows to be only above a plane, only below it, and on both sides.
fn count<const D: usize>(
    scraps: &[(Cell<D>, usize)],
    plane: &Plane<D>,
    grid: &Grid,
) -> Result<[usize; 3], Exhausted> {
    grid.effort.scan(8 * scraps.len())?;
    let mut counts = [0; 4];
    for (scrap, _) in scraps {
        let sides = scrap.corners.iter().map(|corner| plane.rough_value(corner));
        counts[sides.fold(0, |sides, value| {
            sides | usize::from(value > SLACK) | usize::from(value < -SLACK) << 1
        })] += 1;
    }
    Ok([counts[1], counts[2], counts[3]])
}

/// A plane through the interior of a cell that holds scraps of faces. Halving the cell's box gives thick cells, as long as
/// that breaks few scraps.
pub(super) fn cut<const D: usize>(
    cell: &Cell<D>,
    scraps: &[(Cell<D>, usize)],
    grid: &Grid,
) -> Result<Plane<D>, Exhausted> {
    let total = scraps.len();
    let mut axes: [usize; D] = from_fn(|axis| axis);
    axes.sort_by_key(|&axis| -cell.bounds.width(axis));
    let tried = if total > MANY { D } else { usize::from(total > FEW) };
    for &axis in axes[..tried].iter().filter(|&&axis| cell.bounds.width(axis) > 64) {
        let bits = cell.bounds.width(axis).ilog2() - 2;
        let plane =
            Plane::on_grid(axis, (cell.bounds.middle()[axis] + (1 << (bits - 1))) >> bits << bits, grid);
        let [above, below, both] = count(scraps, &plane, grid)?;
        if 3 * both <= total && above + below > total / 2 && (axis == axes[0] || above.min(below) > 0) {
            return Ok(plane);
        }
    }
    let mut best = (usize::MAX, &scraps[0].0.walls[0]);
    for (scrap, _) in scraps.iter().step_by(total.div_ceil(SAMPLES)) {
        // The walls round a scrap part a fan of long ones, as on a cone.
        for (k, wall) in scrap.walls.iter().enumerate().filter(|(k, _)| *k == 0 || total > MANY) {
            let [above, below, both] = count(scraps, wall, grid)?;
            let cost = above.max(below) + 3 * both;
            if cost < best.0 && (k == 0 || above.min(below) > total / 8) {
                best = (cost, wall);
            }
        }
    }
    Ok(best.1.clone())
}

/// A vector at about the length of a rough normal, and no longer.
pub(super) fn normalized<const D: usize>(vector: [i128; D]) -> Rough<D> {
    let norm: i128 = vector.iter().map(|component| component.abs()).sum();
    let bits = (128 - norm.leading_zeros()).saturating_sub(NORMAL_BITS);
    let factor = (1 << (2 * NORMAL_BITS)) / ((norm >> bits) + D as i128 + 1);
    vector.map(|component| (((component >> bits) * factor) >> NORMAL_BITS) as i64)
}

/// Roughly at right angles to two directions in space.
pub(super) fn across<const D: usize>([a, b]: [&Plane<D>; 2]) -> Rough<D> {
    let product = |i: usize, j: usize| i128::from(a.rough[i % D]) * i128::from(b.rough[j % D]);
    normalized(from_fn(|k| product(k + 1, k + 2) - product(k + 2, k + 1)))
}

/// The search for two pieces whose sum holds a point deeply.
struct Search<'a, 'b, const D: usize> {
    at: &'b Vertex<D>,
    /// A depth at which the search may stop.
    enough: i128,
    depth: i128,
    best: Option<[&'a Cell<D>; 2]>,
    grid: &'b Grid,
}

/// A piece of each hierarchy, whose sum seems to hold `at` and much of the box round it.
pub(super) fn deep_pair<'a, const D: usize>(
    pieces: [&'a Hierarchy<Cell<D>, D>; 2],
    at: &Vertex<D>,
    round: &Bounds<D>,
    grid: &Grid,
) -> Result<Option<[&'a Cell<D>; 2]>, Exhausted> {
    let mut search =
        Search { at, enough: i128::from(round.size()) << NORMAL_BITS, depth: 0, best: None, grid };
    search.descend(pieces, search.promise(pieces))?;
    Ok(search.best)
}

impl<'a, const D: usize> Search<'a, '_, D> {
    /// The most depth that the boxes allow.
    fn promise(&self, [a, b]: [&Hierarchy<Cell<D>, D>; 2]) -> i128 {
        let depth = -a.bounds.plus(&b.bounds).gap(&Bounds::round(self.at));
        i128::from(depth.min(a.thickness.midpoint(b.thickness))) << NORMAL_BITS
    }

    fn descend(&mut self, [a, b]: [&'a Hierarchy<Cell<D>, D>; 2], promise: i128) -> Result<(), Exhausted> {
        self.grid.effort.scan(16)?;
        if promise <= self.depth + self.depth / 4 || self.depth >= self.enough {
            return Ok(());
        }
        let pairs = match (&a.content, &b.content) {
            (Content::One(a), Content::One(b)) => return self.try_pair([a, b]),
            (Content::Two(halves), Content::One(_)) => halves.each_ref().map(|half| [half, b]),
            (Content::Two(halves), _) if a.bounds.size() > b.bounds.size() => {
                halves.each_ref().map(|half| [half, b])
            }
            (_, Content::Two(halves)) => halves.each_ref().map(|half| [a, half]),
        };
        let promises = pairs.map(|pair| self.promise(pair));
        let first = usize::from(promises[1] > promises[0]);
        self.descend(pairs[first], promises[first])?;
        self.descend(pairs[1 - first], promises[1 - first])
    }

    fn try_pair(&mut self, [a, b]: [&'a Cell<D>; 2]) -> Result<(), Exhausted> {
        let (corners, record) = (a.corners.len() + b.corners.len(), self.depth);
        let mut depth = i128::MAX;
        let mut is_deeper = |normal: &Rough<D>| {
            depth = depth.min(dot(normal, &self.at.rough) - a.least(normal) - b.least(normal));
            depth > record
        };
        self.grid.effort.scan(corners * (a.walls.len() + b.walls.len()))?;
        if !a.walls.iter().chain(&b.walls).all(|wall| is_deeper(&wall.rough)) {
            return Ok(());
        }
        let pairs = crossing_edges([a, b], self.grid)?;
        self.grid.effort.scan(pairs.len() * (32 + 2 * corners))?;
        let mut normals = pairs.into_iter().map(across).filter(|normal| *normal != [0; D]);
        if normals.all(|normal| is_deeper(&normal) && is_deeper(&normal.map(|x| -x))) {
            (self.depth, self.best) = (depth, Some([a, b]));
        }
        Ok(())
    }
}

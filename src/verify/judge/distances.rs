//! Whether things keep a distance: a shape from the outside of another, a moving part from its obstacles, and the parts of
//! a layout from everything. A tie passes, and a distance of 0 or less asks only that interiors do not overlap.

use num_rational::BigRational;
use num_traits::Signed;

use super::apart::intruder;
use super::figure::{Figure, grid_for};
use super::region::{Map, Pieces, Scene, inside, outside};
use super::surface::Surface;
use crate::verify::convex::{Bounds, Cell, Coordinates, Exhausted, Grid, Hierarchy, Vertex};

/// A point at which a distance is not kept.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Breach<P> {
    pub(crate) witness: P,
    /// Whether there is an overlap. If not, things are only too close.
    pub(crate) overlaps: bool,
}

/// What a part of a layout must keep away from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Obstacle {
    /// The outside of the container.
    Outside,
    /// A zone that forbids the part.
    Zone(usize),
    /// An earlier part.
    Part(usize),
}

/// A part that overlaps an obstacle, or else is too close to it. The witness is a point of the part.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Conflict<P> {
    pub(crate) part: usize,
    pub(crate) obstacle: Obstacle,
    pub(crate) breach: Breach<P>,
}

type Found<const D: usize> = Result<Option<Breach<Coordinates<D>>>, Exhausted>;

/// One of `positions` that is in a sum of two pieces, or else one that is too close.
fn breach<const D: usize>(pieces: [Option<&Pieces<D>>; 3], distance: &BigRational, grid: &Grid) -> Found<D> {
    let [Some(a), Some(b), Some(positions)] = pieces else { return Ok(None) };
    let Some(near) = intruder([a, b], positions, distance, grid)? else { return Ok(None) };
    let (at, overlaps) = match distance.is_positive() {
        true => {
            intruder([a, b], positions, &BigRational::default(), grid)?.map_or((near, false), |at| (at, true))
        }
        false => (near, true),
    };
    Ok(Some(Breach { witness: at.terms.coordinates(), overlaps }))
}

/// The piece that adds nothing to a sum.
fn origin<const D: usize>(grid: &Grid) -> Option<Pieces<D>> {
    Cell::hierarchy([Cell::point(Vertex::on_grid([0; D], grid), grid)])
}

/// A point of `inner`, or of its segments, that is outside `outer` or too close to its outside.
pub(in crate::verify) fn covers<const D: usize>(
    outer: &Figure<D>,
    inner: &Figure<D>,
    distance: &BigRational,
    max_work: u64,
) -> Found<D> {
    let grid = &grid_for(&[outer, inner], &[], &[distance], max_work)?;
    let mut inner = Surface::new(inner, grid)?;
    let outside = Cell::hierarchy(outside(Surface::new(outer, grid)?, inner.bounds(), grid)?);
    let segments = std::mem::take(&mut inner.thin);
    let inner = Cell::hierarchy(inside(inner, grid)?.into_iter().chain(segments));
    breach([outside.as_ref(), origin(grid).as_ref(), inner.as_ref()], distance, grid)
}

/// A position that a claim does not call blocked, at which the moving part does not keep `gap` from the other parts or
/// `margin` from the outside of the container. A claim in space that has a flaw counts as overlapping there.
pub(in crate::verify) fn clearance<const D: usize>(
    is_inner: bool,
    operands: &[Figure<D>],
    claim: &Figure<D>,
    [gap, margin]: [&BigRational; 2],
    max_work: u64,
) -> Found<D> {
    let grid = &grid_for(&Vec::from_iter(operands.iter().chain([claim])), &[], &[gap, margin], max_work)?;
    let claim = Surface::new(claim, grid)?;
    if let Some((_, at)) = claim.flaw {
        return Ok(Some(Breach { witness: at.terms.coordinates(), overlaps: true }));
    }
    let scene = Scene::new(is_inner, operands, &claim, grid)?;
    let unblocked = Map::new(&claim, &scene, grid)?.unblocked();
    for (obstacle, distance) in [(scene.outside, margin), (scene.parts, gap)] {
        let pieces = Cell::hierarchy(obstacle);
        if let Some(found) =
            breach([pieces.as_ref(), scene.moving.as_ref(), unblocked.as_ref()], distance, grid)?
        {
            return Ok(Some(found));
        }
    }
    Ok(None)
}

pub(in crate::verify) struct Layout<const D: usize> {
    pub(in crate::verify) container: Figure<D>,
    /// Each with its grade.
    pub(in crate::verify) zones: Vec<(Figure<D>, u64)>,
    /// Each with the grade that it needs.
    pub(in crate::verify) parts: Vec<(Figure<D>, u64)>,
    pub(in crate::verify) gap: BigRational,
    pub(in crate::verify) margin: BigRational,
    pub(in crate::verify) zone_margin: BigRational,
}

/// Every conflict of a layout, in the order of the parts and then of the obstacles.
pub(in crate::verify) fn conflicts<const D: usize>(
    layout: &Layout<D>,
    max_work: u64,
) -> Result<Vec<Conflict<Coordinates<D>>>, Exhausted> {
    let Layout { container, zones, parts, gap, margin, zone_margin } = layout;
    let figures = Vec::from_iter(zones.iter().chain(parts).map(|(figure, _)| figure).chain([container]));
    let grid = &grid_for(&figures, &[], &[gap, margin, zone_margin], max_work)?;
    let pieces =
        |(figure, _): &(Figure<D>, u64)| Ok(Cell::hierarchy(inside(Surface::new(figure, grid)?, grid)?));
    let of_zones: Vec<_> = zones.iter().map(pieces).collect::<Result<_, _>>()?;
    let of_parts: Vec<_> = parts.iter().map(pieces).collect::<Result<_, _>>()?;
    let reach = Bounds::of_all(of_parts.iter().flatten().map(|pieces| pieces.bounds));
    let of_outside = Cell::hierarchy(outside(Surface::new(container, grid)?, reach, grid)?);

    let zones_and_parts = (of_zones.iter().zip((0..).map(Obstacle::Zone)))
        .chain(of_parts.iter().zip((0..).map(Obstacle::Part)));
    let obstacles = zones_and_parts.chain([(&of_outside, Obstacle::Outside)]);
    let boxed = obstacles
        .filter_map(|(pieces, obstacle)| pieces.as_ref().map(|pieces| (pieces.bounds, (obstacle, pieces))));
    let Some(obstacles) = Hierarchy::new(boxed.collect()) else { return Ok(Vec::new()) };
    // The box of the outside holds every part, so the margin need not widen the search.
    let (steps, origin, mut conflicts) =
        (grid.distance(gap.max(zone_margin)).max(0), origin(grid), Vec::new());
    for (part, own) in of_parts.iter().enumerate().filter_map(|(part, own)| Some((part, own.as_ref()?))) {
        let mut near = obstacles.near(&own.bounds, steps, &grid.effort)?;
        near.sort_by_key(|(obstacle, _)| *obstacle);
        for &(obstacle, pieces) in near {
            let distance = match obstacle {
                Obstacle::Outside => margin,
                Obstacle::Zone(zone) if zones[zone].1 < parts[part].1 => zone_margin,
                Obstacle::Part(other) if other < part => gap,
                _ => continue,
            };
            grid.effort.spend(4)?;
            if let Some(breach) = breach([Some(pieces), origin.as_ref(), Some(own)], distance, grid)? {
                grid.effort.hold(1)?;
                conflicts.push(Conflict { part, obstacle, breach });
            }
        }
    }
    Ok(conflicts)
}

//! Whether a claim is the exact answer.

use std::cmp::Ordering;
use std::slice;

use num_rational::BigRational;

use super::apart::intruder;
use super::cover::Cover;
use super::figure::{Figure, grid_for};
use super::region::{Map, Scene};
use super::surface::{Flaw, Surface};
use super::tree::{Owners, Tree};
use crate::plane::geometry::{Operation, Position};
use crate::verify::convex::{Bounds, Cell, Coordinates, Exhausted, Grid, Vertex};

/// What a claim says of a point, or why it says nothing.
pub(in crate::verify) type Claimed = Result<Position, Flaw>;

/// A point at which a claim is wrong.
pub(in crate::verify) struct Finding<const D: usize> {
    pub(in crate::verify) at: Coordinates<D>,
    pub(in crate::verify) truth: Position,
    pub(in crate::verify) claimed: Claimed,
}

fn found<const D: usize>(at: &Vertex<D>, truth: Position, claimed: Claimed) -> Option<Finding<D>> {
    Some(Finding { at: at.terms.coordinates(), truth, claimed })
}

fn position(is_blocked: bool) -> Position {
    if is_blocked { Position::Blocked } else { Position::Free }
}

/// There are at least two operands.
pub(in crate::verify) fn judge<const D: usize>(
    operation: Operation,
    operands: &[Figure<D>],
    claim: &Figure<D>,
    max_work: u64,
) -> Result<Option<Finding<D>>, Exhausted> {
    let grid = &grid_for(&Vec::from_iter(operands), &[claim], &[], max_work)?;
    if let Some(far) = claim.points().find(|at| grid.is_beyond(at)) {
        let truth = position(operation == Operation::Ifp && operands[1].points().next().is_some());
        return Ok(Some(Finding { at: far.clone(), truth, claimed: Ok(Position::Touching) }));
    }
    let claim = Surface::new(claim, grid)?;
    match operation {
        Operation::Nfp | Operation::Ifp => {
            positions(Scene::new(operation == Operation::Ifp, operands, &claim, grid)?, claim, grid)
        }
        _ => boolean(operation, operands, claim, grid),
    }
}

/// The claim is right if nothing that it leaves unblocked is in a sum, all that it calls blocked is in one, and all that it
/// calls touching has blocked positions beside it.
fn positions<const D: usize>(
    scene: Scene<D>,
    claim: Surface<D>,
    grid: &Grid,
) -> Result<Option<Finding<D>>, Exhausted> {
    let map = Map::new(&claim, &scene, grid)?;
    let obstacles = Cell::hierarchy(scene.outside.into_iter().chain(scene.parts));
    let pieces = obstacles.as_ref().zip(scene.moving.as_ref()).map(<[_; 2]>::from);
    let marks = Cell::hierarchy(claim.faces.into_iter().chain(claim.thin));
    let mut cover = Cover::new(pieces, marks.as_ref(), grid);
    let truth = |cover: &Cover<D>, at: &Vertex<D>| {
        Ok(match cover.innermost(at)? {
            Some((Ordering::Greater, _)) => Position::Blocked,
            Some(_) => Position::Touching,
            None => Position::Free,
        })
    };
    if let Some((flaw, at)) = claim.flaw {
        return Ok(found(&at, truth(&cover, &at)?, Err(flaw)));
    }
    if let Some((pieces, unblocked)) = pieces.zip(map.unblocked())
        && let Some(at) = intruder(pieces, &unblocked, &BigRational::default(), grid)?
    {
        let claimed = if cover.mark_at(&at)?.is_some() { Position::Touching } else { Position::Free };
        return Ok(found(&at, Position::Blocked, Ok(claimed)));
    }
    if let Some(stray) = map.stray.first() {
        return Ok(found(&stray.centre(grid), Position::Free, Ok(Position::Touching)));
    }
    for (cell, _) in map.tree.leaves().filter(|(_, owners)| map.blocks(owners)) {
        if let Some(at) = cover.hole_in(cell)? {
            return Ok(found(&at, truth(&cover, &at)?, Ok(Position::Blocked)));
        }
    }
    Ok(None)
}

/// One tree is cut along the operands and the claim. The claim is right if it has the right leaves inside, and each of its
/// faces has the inside on just one side.
fn boolean<const D: usize>(
    operation: Operation,
    operands: &[Figure<D>],
    claim: Surface<D>,
    grid: &Grid,
) -> Result<Option<Finding<D>>, Exhausted> {
    let surfaces: Vec<_> =
        operands.iter().map(|figure| Surface::new(figure, grid)).collect::<Result<_, _>>()?;
    let frame = Bounds::of_all(surfaces.iter().chain([&claim]).flat_map(Surface::boxes)).frame();
    let tree =
        Tree::new(&frame, surfaces.into_iter().map(|surface| surface.faces).chain([claim.faces]), grid)?;
    let is_claimed = |owners: &Owners| owners.last() == Some(&operands.len());
    let is_kept = |owners: &Owners| {
        let count = owners.len() - usize::from(is_claimed(owners));
        match operation {
            Operation::Intersection => count == operands.len(),
            Operation::Difference => count == 1 && owners[0] == 0,
            Operation::Xor => count % 2 == 1,
            _ => count > 0,
        }
    };
    if let Some((flaw, at)) = claim.flaw {
        let side = tree.off_boundary(&Cell::point(at.clone(), grid), is_kept, grid)?.pop();
        return Ok(found(&at, side.map_or(Position::Touching, |(_, is_kept)| position(is_kept)), Err(flaw)));
    }
    if let Some(at) = claim.thin.first().map(|cell| &cell.corners[0]) {
        let truth = position(is_kept(tree.owners(&just_above(at, &frame, grid), grid)?));
        return Ok(found(at, truth, Ok(Position::Touching)));
    }
    if let Some((cell, owners)) = tree.leaves().find(|(_, owners)| is_kept(owners) != is_claimed(owners)) {
        return Ok(found(&cell.centre(grid), position(is_kept(owners)), Ok(position(is_claimed(owners)))));
    }
    for face in &tree.doubled {
        if let Some((part, is_kept)) = tree.off_boundary(face, is_kept, grid)?.pop() {
            return Ok(found(&part.centre(grid), position(is_kept), Ok(Position::Touching)));
        }
    }
    Ok(None)
}

/// The probe that leaves a point along the last axis, and then along those before it.
fn just_above<const D: usize>(at: &Vertex<D>, frame: &Bounds<D>, grid: &Grid) -> Vec<Vertex<D>> {
    let (mut point, top) = (at.terms.coordinates(), Vertex::on_grid(frame.high, grid).terms.coordinates());
    let raised = (0..D).rev().map(|axis| {
        point[axis] = top[axis].clone();
        Vertex::at(&point, grid)
    });
    slice::from_ref(at).iter().cloned().chain(raised).collect()
}

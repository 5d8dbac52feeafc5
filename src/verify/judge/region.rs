//! Operands as convex pieces, and a claim as cells of positions.

use super::figure::Figure;
use super::surface::Surface;
use super::tree::{Owners, Tree};
use crate::verify::convex::{Bounds, Cell, Exhausted, Grid, Hierarchy};

/// Closed convex cells that make up a set.
pub(super) type Pieces<const D: usize> = Hierarchy<Cell<D>, D>;

/// The pieces of what a surface encloses.
pub(super) fn inside<const D: usize>(surface: Surface<D>, grid: &Grid) -> Result<Vec<Cell<D>>, Exhausted> {
    let leaves = Tree::new(&surface.bounds().frame(), [surface.faces], grid)?.into_leaves();
    Ok(leaves.filter(|(_, owners)| !owners.is_empty()).map(|(cell, _)| cell).collect())
}

/// The pieces of the outside of a surface, as far as a frame round it and `reach`. A way from within `reach` to the rest
/// of the outside leads through these, so they are as near.
pub(super) fn outside<const D: usize>(
    surface: Surface<D>,
    reach: Bounds<D>,
    grid: &Grid,
) -> Result<Vec<Cell<D>>, Exhausted> {
    let leaves =
        Tree::new(&Bounds::of_all([surface.bounds(), reach]).frame(), [surface.faces], grid)?.into_leaves();
    Ok(leaves.filter(|(_, owners)| owners.is_empty()).map(|(cell, _)| cell).collect())
}

/// The operands of a no-fit polygon or an inner fit. The blocked positions are the open sums of a piece of an obstacle and a
/// piece of the reflected moving part.
pub(super) struct Scene<const D: usize> {
    pub(super) is_inner: bool,
    /// Holds the claim, and every position at which the moving part touches something.
    pub(super) frame: Bounds<D>,
    pub(super) moving: Option<Pieces<D>>,
    /// The outside of the container, if there is one.
    pub(super) outside: Vec<Cell<D>>,
    /// The fixed or placed parts.
    pub(super) parts: Vec<Cell<D>>,
}

impl<const D: usize> Scene<D> {
    /// There are at least two operands, and the second moves.
    pub(super) fn new(
        is_inner: bool,
        operands: &[Figure<D>],
        claim: &Surface<D>,
        grid: &Grid,
    ) -> Result<Self, Exhausted> {
        let moving = Cell::hierarchy(inside(Surface::new(&operands[1].reflected(), grid)?, grid)?);
        let Some(reflected) = moving.as_ref().map(|moving| moving.bounds) else {
            // An empty part overlaps nothing, so its inner fit is the answer that blocks nothing.
            let frame = claim.bounds().frame();
            return Ok(Self { is_inner: false, frame, moving, outside: Vec::new(), parts: Vec::new() });
        };
        let fixed = operands[..1].iter().chain(&operands[2..]).map(|figure| Surface::new(figure, grid));
        let mut fixed: Vec<Surface<D>> = fixed.collect::<Result<_, _>>()?;
        let touching = Bounds::of_all(fixed.iter().flat_map(Surface::boxes)).plus(&reflected);
        let frame = Bounds::of_all(claim.boxes().chain([touching])).frame();
        let swept = frame.plus(&Bounds { low: reflected.high.map(|x| -x), high: reflected.low.map(|x| -x) });
        let outside = if is_inner { outside(fixed.remove(0), swept, grid)? } else { Vec::new() };
        let mut parts = Vec::new();
        for surface in fixed {
            parts.extend(inside(surface, grid)?);
        }
        Ok(Self { is_inner, frame, moving, outside, parts })
    }
}

/// What a claim says of the positions in a frame.
pub(super) struct Map<const D: usize> {
    pub(super) tree: Tree<D>,
    is_inner: bool,
    /// The parts of its faces, sheets, slides and fits that have only blocked positions round them.
    tight: Vec<Cell<D>>,
    /// The parts that have only free positions round them. A right claim has none.
    pub(super) stray: Vec<Cell<D>>,
}

impl<const D: usize> Map<D> {
    pub(super) fn new(claim: &Surface<D>, scene: &Scene<D>, grid: &Grid) -> Result<Self, Exhausted> {
        let tree = Tree::new(&scene.frame, [claim.faces.clone()], grid)?;
        let mut map = Self { tree, is_inner: scene.is_inner, tight: Vec::new(), stray: Vec::new() };
        for cell in claim.thin.iter().chain(&map.tree.doubled) {
            for (part, is_blocked) in map.tree.off_boundary(cell, |owners| map.blocks(owners), grid)? {
                if is_blocked { &mut map.tight } else { &mut map.stray }.push(part);
            }
        }
        Ok(map)
    }

    pub(super) fn blocks(&self, owners: &Owners) -> bool {
        owners.is_empty() == self.is_inner
    }

    /// All that it does not call blocked.
    pub(super) fn unblocked(&self) -> Option<Pieces<D>> {
        let free = self.tree.leaves().filter(|(_, owners)| !self.blocks(owners)).map(|(cell, _)| cell);
        Cell::hierarchy(free.chain(&self.tight).cloned())
    }
}

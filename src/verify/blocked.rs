//! The blocked positions of a moving part, straight from the definition.
//!
//! Two shapes overlap exactly when a trapezoid of one overlaps a trapezoid of the other, and two
//! trapezoids overlap exactly when no side of either separates them. So the blocked positions are a
//! union of open convex regions, and the touching ones are the rest of those regions' closures.

use std::cmp::Ordering;

use super::boxes::{Cells, Grid, Index};
use super::plane::{Lean, Line, Segment, Spot, X, Y};
use super::trapezoids::{Trapezoid, trapezoids};
use super::{Effort, Exhausted};
use crate::plane::geometry::Position;

/// How many regions that covered the last contacts are tried first on the next.
const REMEMBERED: usize = 24;

/// The positions at which all its walls are positive.
struct Region {
    walls: Vec<Line>,
    cells: Cells,
}

impl Region {
    fn of_overlap(fixed: &Trapezoid, moving: &Trapezoid, grid: &Grid) -> Self {
        let entered = fixed.sides.iter().map(|side| side.reached_by(&moving.corners, 1));
        // The moving trapezoid's vertical sides would give the same two walls again.
        let entering = moving.sides[..2].iter().map(|side| side.reached_by(&fixed.corners, -1));
        let bounds = [0, 1].map(|k| fixed.bounds[k].minus(&moving.bounds[1 - k]));
        Self { walls: entered.chain(entering).collect(), cells: grid.cells(&bounds) }
    }

    /// The least and greatest points of a closed segment that bound the open stretch in this region,
    /// each `None` if the stretch holds that end; or `None` if there is no such stretch.
    fn stretch(&self, [start, end]: &[Spot; 2], line: &Line) -> Option<[Option<Spot>; 2]> {
        let mut cuts: [Option<Spot>; 2] = [None, None];
        for wall in &self.walls {
            let ends = [cuts[0].as_ref().unwrap_or(start), cuts[1].as_ref().unwrap_or(end)];
            match ends.map(|end| wall.side(end, Lean::None).is_gt()) {
                [true, true] => {}
                [false, false] => return None,
                [keeps_start, _] => cuts[usize::from(keeps_start)] = wall.meet(line),
            }
        }
        Some(cuts)
    }
}

pub(super) struct Blocked {
    regions: Index<Region>,
    /// The touching positions. It may hold one several times.
    pub(super) boundary: Vec<Segment>,
}

/// The least and greatest corners of the box round some edges.
fn bounds(edges: &[Segment]) -> Option<[Spot; 2]> {
    let values = |axis: usize| edges.iter().flat_map(|edge| &edge.ends).map(move |end| end.coordinate(axis));
    Some([Spot::new(&values(X).min()?, &values(Y).min()?), Spot::new(&values(X).max()?, &values(Y).max()?)])
}

/// The positions at which a vertex of one shape lies on an edge of the other.
fn contacts<'a>(fixed: &'a [Segment], moving: &'a [Segment]) -> impl Iterator<Item = Segment> + 'a {
    let vertices = |edges: &'a [Segment]| {
        let mut vertices: Vec<&Spot> = edges.iter().flat_map(|edge| &edge.ends).collect();
        vertices.sort_by(|p, q| p.order(q));
        vertices.dedup_by(|p, q| p.order(q).is_eq());
        vertices.into_iter()
    };
    let on_fixed = vertices(moving)
        .flat_map(move |at| fixed.iter().map(move |edge| edge.ends.each_ref().map(|end| end.minus(at))));
    let on_moving = vertices(fixed)
        .flat_map(move |at| moving.iter().map(move |edge| edge.ends.each_ref().map(|end| at.minus(end))));
    on_fixed.chain(on_moving).map(|[p, q]| Segment::new(p, q))
}

/// A grid for the positions at which two shapes' boxes meet.
pub(super) fn grid(fixed: &[Segment], moving: &[Segment]) -> Grid {
    let corners = bounds(fixed).zip(bounds(moving)).map(|(a, b)| [a[0].minus(&b[1]), a[1].minus(&b[0])]);
    Grid::new(corners.iter().flatten())
}

impl Blocked {
    /// Where `moving` overlaps one of `parts`, or sticks out of `container` if there is one.
    pub(super) fn new(
        container: Option<&[Segment]>,
        parts: &[Vec<Segment>],
        moving: &[Segment],
        grid: &Grid,
        effort: &Effort,
    ) -> Result<Self, Exhausted> {
        let mut obstacles: Vec<Trapezoid> = parts.iter().flat_map(|part| trapezoids(part)).collect();
        let mut walls = Vec::new();
        match (container.map(|edges| (edges, bounds(edges))), bounds(moving)) {
            (Some((edges, Some([low, high]))), Some([part_low, part_high])) => {
                // Outside the container is what it leaves of its box, and four half-planes.
                let corner = |x: &Spot, y: &Spot| Spot::new(&x.coordinate(X), &y.coordinate(Y));
                let lids = [&low, &high].map(|y| Segment::new(corner(&low, y), corner(&high, y)));
                obstacles.extend(trapezoids(&[edges, &lids].concat()));
                for axis in [X, Y] {
                    walls.push(vec![Line::beyond(&low.minus(&part_low), axis).negated()]);
                    walls.push(vec![Line::beyond(&high.minus(&part_high), axis)]);
                }
            }
            // Nothing with area is within an empty container.
            (Some((_, None)), Some(_)) => walls.push(Vec::new()),
            _ => {}
        }
        let pieces = trapezoids(moving);
        effort.hold(obstacles.len().saturating_mul(pieces.len()))?;
        let unbounded = walls.into_iter().map(|walls| Region { walls, cells: Cells::ALL });
        let pairs = obstacles.iter().flat_map(|fixed| pieces.iter().map(move |piece| (fixed, piece)));
        let regions = unbounded.chain(pairs.map(|(fixed, piece)| Region::of_overlap(fixed, piece, grid)));
        let regions = Index::new(regions.collect(), |region| region.cells);

        // Shapes that touch without overlap have a vertex of one on an edge of the other.
        let (mut boundary, mut recent) = (Vec::new(), Vec::new());
        for fixed in container.into_iter().chain(parts.iter().map(Vec::as_slice)) {
            for contact in contacts(fixed, moving) {
                let free = uncovered(&contact, &regions, &mut recent, grid, effort)?;
                boundary.extend(free.into_iter().map(|ends| Segment { ends, line: contact.line.clone() }));
            }
        }
        Ok(Self { regions, boundary })
    }

    pub(super) fn position(
        &self,
        at: &Spot,
        lean: Lean,
        cells: Cells,
        effort: &Effort,
    ) -> Result<Position, Exhausted> {
        let mut position = Position::Free;
        for region in self.regions.near(cells) {
            effort.spend(1)?;
            let mut sides = region.walls.iter().map(|wall| wall.side(at, lean));
            match sides.try_fold(Ordering::Greater, |least, side| side.is_ge().then_some(least.min(side))) {
                Some(Ordering::Greater) => return Ok(Position::Blocked),
                Some(_) => position = Position::Touching,
                None => {}
            }
        }
        Ok(position)
    }
}

/// The closed stretches of a contact that lie in no region.
fn uncovered<'a>(
    contact: &Segment,
    regions: &'a Index<Region>,
    recent: &mut Vec<&'a Region>,
    grid: &Grid,
    effort: &Effort,
) -> Result<Vec<[Spot; 2]>, Exhausted> {
    let whole = grid.cells(&contact.ends);
    let mut free = vec![(contact.ends.clone(), whole)];
    for region in recent.clone().into_iter().chain(regions.near(whole)) {
        for k in (0..free.len()).rev() {
            if !region.cells.meets(free[k].1) {
                continue;
            }
            effort.spend(1)?;
            let Some([entry, exit]) = region.stretch(&free[k].0, &contact.line) else { continue };
            let ([start, end], _) = free.swap_remove(k);
            let rests = entry.map(|entry| [start, entry]).into_iter().chain(exit.map(|exit| [exit, end]));
            free.extend(rests.map(|ends| (grid.cells(&ends), ends)).map(|(cells, ends)| (ends, cells)));
            recent.retain(|other| !std::ptr::eq(*other, region));
            recent.insert(0, region);
            recent.truncate(REMEMBERED);
        }
        if free.is_empty() {
            break;
        }
    }
    Ok(free.into_iter().map(|(ends, _)| ends).collect())
}

//! What is known of the outlines that stay open: where they end, what they hold, and which gap is in the way.

use super::floats::{Grid, winding};
use super::near::Near;
use super::{Account, Open, Place, Reading};
use crate::base::{Budget, TooMuchWork};
use crate::cam::box_index::BoxIndex;
use crate::cam::vectors::extent;
use crate::plane::geometry::{Bounds, Point};

/// A gap is worth closing only if the lines beside it are this many times as long.
const LENGTH_OVER_GAP: f64 = 20.0;

/// Completes the account of the open outlines. `is_open` tells their lines.
pub(super) fn explain(
    reading: &Reading,
    is_open: &[bool],
    grid: &Grid,
    account: &mut Account,
    budget: &mut Budget,
) -> Result<(), TooMuchWork> {
    let (sketch, material) = (&reading.map.sketch, &reading.material);
    let chains =
        Vec::from_iter(reading.chains.iter().filter(|chain| chain.lines.iter().any(|&line| is_open[line])));
    let point = |&(line, end): &(usize, usize)| sketch.lines[line].end(end);
    let ends = Vec::from_iter(chains.iter().flat_map(|chain| chain.ends.iter().map(move |end| (end, chain))));
    let near = Near::new(ends.iter().map(|(end, _)| [grid.floats(point(end)); 2]));
    let lines = Near::new(sketch.pieces.iter().map(|piece| piece.ends));
    for (k, (end, chain)) in ends.iter().enumerate() {
        let (at, reach) = (near.segments[k][0], extent(chain.bounds) / LENGTH_OVER_GAP);
        // The search widens in steps, since a long line has most of the drawing within its reach.
        for reach in [reach / 256.0, reach / 16.0, reach] {
            let partner = near.around(at, reach, budget)?.into_iter().find(|&(_, other, _)| other != k);
            let is_other = |&(apart, piece, _): &(f64, usize, _)| {
                apart > 2.0 && sketch.lines[sketch.line_of[piece]].stroke != sketch.lines[end.0].stroke
            };
            let beyond = match partner {
                Some((_, other, _)) => Some(point(ends[other].0).clone()),
                None if reach * LENGTH_OVER_GAP * 2.0 < extent(chain.bounds) => None,
                None => lines
                    .around(at, reach / 4.0, budget)?
                    .into_iter()
                    .find(is_other)
                    .map(|(.., nearest)| grid.point(nearest)),
            };
            if let Some(beyond) = beyond {
                account.open_gaps.push(squared_distance(point(end), &beyond));
                break;
            }
        }
    }
    if let Some((first, _)) = ends.first() {
        let others = ends[1..].iter().map(|(end, _)| point(end));
        let nearest = others.min_by_key(|other| squared_distance(point(first), other)).cloned();
        account.open[0] =
            Open { place: Place { at: point(first).clone(), figure: sketch.lines[first.0].figure }, nearest };
    }

    // A part with open lines on all four sides may be a hole of their outline.
    let open = Vec::from_iter(
        (0..sketch.pieces.len())
            .filter(|&piece| is_open[sketch.line_of[piece]])
            .map(|piece| sketch.pieces[piece].ends),
    );
    let index = BoxIndex::new(open.iter().map(|&[from, to]| Bounds::spanning(from, to)));
    for body in material.bodies.iter().filter(|body| !body.faces.is_empty()) {
        let Some(at) = reading.map.rims.of(body.faces[0]).next().map(|dart| reading.map.ends(dart)[0]) else {
            continue;
        };
        let mut sides = 0;
        for (axis, sign) in [(0, -1.0), (0, 1.0), (1, -1.0), (1, 1.0)] {
            let mut far = at;
            far[axis] += sign * 1e15;
            let turned = |[x, y]: [f64; 2]| if axis == 0 { [sign * x, y] } else { [sign * y, x] };
            let met = index.meeting(Bounds::spanning(at, far));
            budget.step(16 + 4 * met.len() as u64)?;
            sides += usize::from(met.into_iter().any(|k| winding(turned(at), [open[k].map(turned)]) != 0));
        }
        account.parts_within_open += usize::from(sides >= 3);
    }
    Ok(())
}

pub(crate) fn squared_distance(a: &Point, b: &Point) -> crate::number::Rational {
    (a - b).dot(&(a - b))
}

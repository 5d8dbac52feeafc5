//! Finds the curves that are drawn a second time, control point for control point.

use super::floats::Grid;
use crate::base::{Budget, TooMuchWork};
use crate::cam::box_index::BoxIndex;
use crate::cam::drawn::Curve;
use crate::cam::vectors::{FloatPoint, between, bounds, distance, extent};
use crate::plane::geometry::Bounds;

/// An earlier curve that a curve repeats.
#[derive(Clone, Copy)]
pub(super) struct Repeat {
    pub(super) of: usize,
    /// How far apart they may be, in steps; 0 only if they are exactly the same.
    pub(super) apart: f64,
}

/// How far apart two curves may be if they run the same way; `None` unless they have the same kind of weights.
fn apart([a, b]: [&Curve; 2], floats: [&[FloatPoint]; 2], is_reversed: bool) -> Option<f64> {
    let count = a.points().len();
    let other = |k: usize| if is_reversed { count - 1 - k } else { k };
    let mismatch = match (a.weights(), b.weights()) {
        // The weights of a conic matter only through one ratio.
        ([a0, a1, a2], [b0, b1, b2]) => (a1 * a1 * b0 * b2 / (b1 * b1 * a0 * a2)).to_f64() - 1.0,
        (a, b) if a.len() == b.len() && (0..a.len()).all(|k| a[k] == b[other(k)]) => 0.0,
        _ => return None,
    };
    let is_same =
        (0..count).all(|k| a.points()[k] == b.points()[other(k)]) && a.most_slack() >= b.most_slack();
    let furthest =
        (0..count).map(|k| distance(floats[0][k], floats[1][other(k)])).fold(f64::MIN_POSITIVE, f64::max);
    Some(if is_same { 0.0 } else { furthest } + mismatch.abs() * extent(bounds(floats[0].iter().copied())))
}

/// For each curve, the first one within `reach` of it that `may_repeat` allows. A curve too short to be told from its
/// neighbours must be repeated more closely.
pub(super) fn find(
    curves: &[&Curve],
    may_repeat: impl Fn(usize, usize) -> bool,
    reach: f64,
    grid: &Grid,
    budget: &mut Budget,
) -> Result<Vec<Option<Repeat>>, TooMuchWork> {
    let floats = |k: usize| Vec::from_iter(curves[k].points().iter().map(|point| grid.floats(point)));
    let ends =
        Vec::from_iter(curves.iter().map(|curve| [curve.start(), curve.end()].map(|end| grid.floats(end))));
    let middle = |k: usize| Bounds::spanning(between(ends[k], 0.5), between(ends[k], 0.5));
    let index = BoxIndex::new((0..curves.len()).map(middle));
    let mut repeats: Vec<Option<Repeat>> = Vec::with_capacity(curves.len());
    for (k, &curve) in curves.iter().enumerate() {
        let reach = reach.min(distance(ends[k][0], ends[k][1]) / 4.0);
        let near = index.meeting(middle(k).widened(reach + grid.noise));
        budget.step(8 * near.len() as u64)?;
        let mut found = None;
        for of in near.into_iter().take_while(|&of| of < k) {
            let is_reversed = distance(ends[k][0], ends[of][0]) > distance(ends[k][0], ends[of][1]);
            let is_alike = curves[of].points().len() == curve.points().len()
                && distance(ends[k][0], ends[of][usize::from(is_reversed)]) <= reach + grid.noise;
            if is_alike && repeats[of].is_none_or(|earlier| !may_repeat(k, earlier.of)) && may_repeat(k, of) {
                budget.rational_tests(
                    curve.points().len(),
                    curve.longest_number().max(curves[of].longest_number()),
                )?;
                let apart = apart([curves[of], curve], [&floats(of), &floats(k)], is_reversed);
                found = apart.filter(|&apart| apart <= reach).map(|apart| Repeat { of, apart });
                if found.is_some() {
                    break;
                }
            }
        }
        repeats.push(found);
    }
    Ok(repeats)
}

//! The peers that round: Clipper2 and i_overlay.

use anyhow::{Result, bail, ensure};
use clipper2::{EndType, JoinType, One, Path, Paths};
use exactfit::cam::Offset;
use exactfit::{Answer, Operation, Point, Shape};
use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::float::simplify::SimplifyShape;
use i_overlay::float::single::SingleFloatOverlay;

use crate::measure::timed;
use crate::work::{Work, ring};

/// Clipper2's grid has this many steps to the largest coordinate, about as many as i_overlay takes.
const STEPS: f64 = (1 << 28) as f64;

fn floats(points: &[Point], scale: f64) -> Vec<[f64; 2]> {
    points.iter().map(|point| [point.x().to_f64() * scale, point.y().to_f64() * scale]).collect()
}

fn rings(work: &Work, scale: f64) -> Result<Vec<Vec<[f64; 2]>>> {
    work.shapes.iter().map(|shape| Ok(floats(ring(shape)?, scale))).collect()
}

fn area(ring: &[[f64; 2]]) -> f64 {
    ring.iter().zip(ring.iter().cycle().skip(1)).map(|(p, q)| (p[0] - q[0]) * (p[1] + q[1])).sum::<f64>()
        / 2.0
}

/// A shape's area in floats.
pub fn area_of(shape: &Shape) -> f64 {
    shape.polygons().iter().flat_map(|polygon| polygon.rings()).map(|ring| area(&floats(ring, 1.0))).sum()
}

/// Within 1e-5 of the operands' area.
fn agree(theirs: f64, ours: f64, operands: [&Shape; 2]) -> bool {
    (theirs - ours).abs()
        <= 1e-5 * operands.map(|shape| area(&floats(shape.polygons()[0].shell(), 1.0))).iter().sum::<f64>()
}

/// Its Minkowski difference sweeps one outline along the other and leaves the inside open, so only the
/// outer ring's area is compared.
pub fn clipper2(work: &Work, answers: &[Answer]) -> Result<f64> {
    let scale = STEPS
        / rings(work, 1.0)?
            .concat()
            .as_flattened()
            .iter()
            .fold(0.0, |largest, value| value.abs().max(largest));
    let (paths, mut seconds) = (Vec::from_iter(rings(work, scale)?.into_iter().map(Path::<One>::from)), 0.0);
    for (&(_, [i, j]), answer) in work.jobs.iter().zip(answers) {
        let (fixed, moving) = (Paths::from(paths[i].clone()), paths[j].clone());
        let result = timed(&mut seconds, || clipper2::minkowski_diff(moving, fixed, true));
        let outer = result.iter().map(|path| path.signed_area().abs()).fold(0.0, f64::max) / (scale * scale);
        let ours = area(&floats(answer.polygons()[0].shell(), 1.0));
        ensure!(
            agree(outer, ours, [&work.shapes[i], &work.shapes[j]]),
            "{}: pair {i}, {j}: Clipper2's area is {outer}, not {ours}",
            work.name
        );
    }
    Ok(seconds)
}

pub fn i_overlay(work: &Work, answers: &[Answer]) -> Result<f64> {
    let (contours, mut seconds) = (rings(work, 1.0)?, 0.0);
    for (&(operation, [i, j]), answer) in work.jobs.iter().zip(answers) {
        let rule = match operation {
            Operation::Union => OverlayRule::Union,
            Operation::Intersection => OverlayRule::Intersect,
            Operation::Difference => OverlayRule::Difference,
            Operation::Xor => OverlayRule::Xor,
            _ => bail!("i_overlay has no {operation}"),
        };
        let result = timed(&mut seconds, || contours[i].overlay(&contours[j], rule, FillRule::NonZero));
        let theirs = result.iter().flatten().map(|ring| area(ring)).sum();
        let ours = area_of(answer.shape());
        ensure!(
            agree(theirs, ours, [&work.shapes[i], &work.shapes[j]]),
            "{}: pair {i}, {j}: i_overlay's area is {theirs}, not {ours}",
            work.name
        );
    }
    Ok(seconds)
}

/// The seconds for the union of some rings, which must have about this area.
pub fn i_overlay_union(rings: &[Vec<[f64; 2]>], ours: f64) -> Result<f64> {
    let mut seconds = 0.0;
    let union = timed(&mut seconds, || rings.simplify_shape(FillRule::NonZero));
    let theirs: f64 = union.iter().flatten().map(|ring| area(ring)).sum();
    ensure!((theirs - ours).abs() <= 1e-5 * ours, "i_overlay's area is {theirs}, not {ours}");
    Ok(seconds)
}

/// The seconds for an offset. Clipper2's corners lie within the true arcs and ours outside, so the areas may differ by twice
/// the tolerance along the outline.
pub fn clipper2_offset(shape: &Shape, offset: &Offset, result: &Shape) -> Result<f64> {
    let rings = |shape: &Shape, scale: f64| {
        Vec::from_iter(
            shape.polygons().iter().flat_map(|polygon| polygon.rings()).map(|ring| floats(ring, scale)),
        )
    };
    let scale = STEPS
        / rings(shape, 1.0).concat().as_flattened().iter().fold(0.0, |most, value| value.abs().max(most));
    let (paths, mut seconds) = (Paths::<One>::from(rings(shape, scale)), 0.0);
    let distance = offset.distance().to_f64() * scale;
    let moved =
        timed(&mut seconds, || clipper2::inflate(paths, distance, JoinType::Round, EndType::Polygon, 0.0));
    let (theirs, ours) = (moved.signed_area() / (scale * scale), area_of(result));
    let length = |ring: &Vec<[f64; 2]>| -> f64 {
        ring.iter().zip(ring.iter().cycle().skip(1)).map(|(p, q)| (p[0] - q[0]).hypot(p[1] - q[1])).sum()
    };
    let outline: f64 =
        [shape, result].iter().flat_map(|shape| rings(shape, 1.0)).map(|ring| length(&ring)).sum();
    ensure!(
        (theirs - ours).abs() <= outline * offset.tolerance().to_f64(),
        "Clipper2's area is {theirs}, not {ours}"
    );
    Ok(seconds)
}

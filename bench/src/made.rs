//! Inputs of our own making, in full binary64 precision.

use std::f64::consts::TAU;
use std::hash::{DefaultHasher, Hash, Hasher};

use anyhow::Result;
use exactfit::{Operation, Point, Rational, Shape, Transform};

use crate::work::Work;

/// From 0 to 1, and the same in every run.
pub fn noise(seed: u32, index: u32) -> f64 {
    let mut hasher = DefaultHasher::new();
    (seed, index).hash(&mut hasher);
    hasher.finish() as f64 / u64::MAX as f64
}

fn shape(points: impl Iterator<Item = [f64; 2]>) -> Result<Shape> {
    let point = |[x, y]: [f64; 2]| Ok(Point::new(Rational::try_from(x)?, Rational::try_from(y)?));
    Ok(Shape::from_ring(points.map(point).collect::<Result<Vec<_>>>()?)?)
}

/// `radius` gets a vertex's number and angle.
fn round(size: u32, phase: f64, radius: impl Fn(u32, f64) -> f64) -> Result<Shape> {
    shape((0..size).map(|k| {
        let angle = TAU * (f64::from(k) + phase) / f64::from(size);
        [angle.cos(), angle.sin()].map(|unit| 1000.0 * radius(k, angle) * unit)
    }))
}

/// Teeth of uneven width, spacing and length, thinner than their gaps, on a bar about as long as they are.
fn comb(size: u32, seed: u32) -> Result<Shape> {
    let (teeth, random) = (size / 4, |tooth: u32, k: u32| noise(seed, 3 * tooth + k));
    let corners = (0..teeth).flat_map(|tooth| {
        let left = f64::from(tooth) + 0.3 * random(tooth, 0);
        let [left, right] =
            [left, left + 0.2 + 0.2 * random(tooth, 1)].map(|x| 1000.0 * x / f64::from(teeth));
        let (top, foot) = (700.0 + 300.0 * random(tooth, 2), |is_end: bool| if is_end { 0.0 } else { 100.0 });
        [[left, foot(tooth == 0)], [left, top], [right, top], [right, foot(tooth == teeth - 1)]]
    });
    shape(corners)
}

/// Spikes from about half the radius to about all of it.
fn star(size: u32, seed: u32) -> Result<Shape> {
    round(size, noise(seed, size), |k, _| if k % 2 == 0 { 1.0 } else { 0.6 } - 0.2 * noise(seed, k))
}

/// A three-lobed outline as a scanner sees it: each vertex is off by up to an edge's length.
fn noisy(size: u32, seed: u32) -> Result<Shape> {
    let lobes = |angle: f64| 1.0 + 0.3 * (3.0 * angle + f64::from(seed)).sin();
    round(size, noise(seed, size), |k, angle| {
        lobes(angle) + (2.0 * noise(seed, k) - 1.0) * TAU / f64::from(size)
    })
}

pub const HARD: [&str; 4] = ["crossed combs", "facing combs", "stars", "noisy outlines"];

/// The no-fit polygon of two parts with `size` vertices each.
pub fn hard(kind: &str, size: u32) -> Result<Work> {
    let shapes = match kind {
        "stars" => [star(size, 1)?, star(size, 2)?],
        "gears" => [gear(size, 0.0)?, gear(size, 0.0)?],
        "turned gears" => [gear(size, 0.0)?, gear(size, 0.3)?],
        "noisy outlines" => [noisy(size, 1)?, noisy(size, 2)?],
        _ => [
            comb(size, 1)?,
            comb(size, 2)?.transformed(&Transform::quarter_turns(if kind == HARD[0] { 1 } else { 2 })),
        ],
    };
    Ok(Work::one(format!("{kind}, {size}"), Operation::Nfp, shapes))
}

/// The no-fit polygon of two smooth outlines of three and five lobes.
pub fn smooth(size: u32) -> Result<Work> {
    let outline =
        |lobes: f64, phase: f64| round(size, phase, |_, angle| 1.0 + 0.3 * (lobes * angle + phase).sin());
    Ok(Work::one(
        format!("smooth outlines, {size}"),
        Operation::Nfp,
        [outline(3.0, 0.3)?, outline(5.0, 0.7)?],
    ))
}

/// The union of two rippled circles that cross on every ripple. A ripple spans about 50 vertices and is
/// about as high as it is long, so the crossings grow in step with the vertices.
pub fn wavy(size: u32) -> Result<Work> {
    let outline = |ripples: u32, phase: f64| {
        round(size, phase, |_, angle| {
            1.0 + (f64::from(ripples) * angle + phase).sin() * 3.0 / f64::from(ripples)
        })
    };
    let shapes = [outline(size / 50 + 4, 0.3)?, outline(size / 43 + 4, 0.7)?];
    Ok(Work::one(format!("wavy outlines, {size}"), Operation::Union, shapes))
}

/// A gear with 24 vertices to a tooth, turned by an angle in radians.
pub fn gear(size: u32, turn: f64) -> Result<Shape> {
    let teeth = f64::from(size / 24);
    shape((0..size).map(|k| {
        let angle = TAU * f64::from(k) / f64::from(size);
        let radius = teeth + 1.5 * (3.0 * (teeth * angle).sin()).tanh();
        [(angle + turn).cos(), (angle + turn).sin()].map(|unit| radius * unit)
    }))
}

/// The longer side of a shape's box.
pub fn width(shape: &Shape) -> f64 {
    let (low, high) = shape.bounds().unwrap_or_default();
    (high - low).to_f64().into_iter().fold(0.0, f64::max)
}

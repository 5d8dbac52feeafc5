//! Moves a ring's corners to the right of both their edges, onto a grid.
//!
//! This only tidies an outline, so floats may choose the points. Every caller then adds or checks, exactly,
//! what its guarantee needs.

use super::vectors::{FloatPoint, dot};
use crate::number::Rational;
use crate::plane::geometry::Point;

/// How many steps from the ideal point a grid point is looked for.
const WINDOW: i32 = 2;

/// A corner of a ring whose true place may be known only roughly.
#[derive(Clone, Debug)]
pub(super) struct LooseCorner {
    pub(super) at: Point,
    /// How far the true corner may be along each axis.
    pub(super) slack: Rational,
    /// The coordinates that count as on the grid, wherever they are.
    pub(super) pinned: [bool; 2],
}

/// The unit vector from one point towards another.
fn direction(from: &Point, to: &Point) -> FloatPoint {
    let along = to - from;
    let size = along.largest_coordinate();
    let [x, y] = along.coordinates().map(|value| value.checked_div(&size).map_or(1.0, |part| part.to_f64()));
    [x, y].map(|part| part / dot([x, y], [x, y]).sqrt())
}

/// The ring with its corners on the grid of a step.
///
/// A corner moves by at most `WINDOW + 1` steps along each axis, and by `mitre` steps more to clear its slack.
/// One that is too sharp for that becomes corners of the box round it, with twice its slack.
pub(super) fn nudged(ring: &[LooseCorner], step: &Rational, mitre: f64) -> Vec<Point> {
    let mut points = Vec::with_capacity(ring.len());
    for (k, corner) in ring.iter().enumerate() {
        if corner.pinned == [true; 2] {
            points.push(corner.at.clone());
            continue;
        }
        let value = corner.at.coordinates();
        let origin = [0, 1]
            .map(|j| if corner.pinned[j] { value[j].clone() } else { (value[j] / step).floor() * step });
        let place = [0, 1].map(|j| ((value[j] - &origin[j]) / step).to_f64());
        let [before, after] = [ring.len() - 1, 1].map(|offset| &ring[(k + offset) % ring.len()].at);
        let edges = [direction(before, &corner.at), direction(&corner.at, after)];
        // A slack too small for the floats must still be cleared.
        let slack =
            if corner.slack.sign().is_eq() { 0.0 } else { 2.0 * (&corner.slack / step).to_f64() + 1e-6 };
        points.extend(moves(place, edges, slack, mitre).into_iter().map(|steps| {
            let [x, y] = [0, 1].map(|j| &origin[j] + Rational::from(steps[j] as i64) * step);
            Point::new(x, y)
        }));
    }
    points
}

/// The grid points that stand for a corner at `place`, all in steps.
fn moves(place: FloatPoint, [into, out]: [FloatPoint; 2], slack: f64, mitre: f64) -> Vec<FloatPoint> {
    if place == [0.0; 2] && slack == 0.0 {
        return vec![place];
    }
    let normals = [into, out].map(|[x, y]| [y, -x]);
    let stretch = 1.5 * slack / (1.0 + dot(normals[0], normals[1])).max(1e-9);
    let shift = [0, 1].map(|j| stretch * (normals[0][j] + normals[1][j]));
    let from_place = |point: &FloatPoint| [point[0] - place[0], point[1] - place[1]];
    let is_safe = |point: &FloatPoint| {
        normals.iter().all(|&[x, y]| {
            let slanted = if x == 0.0 || y == 0.0 { 0.0 } else { 1e-9 };
            dot([x, y], from_place(point)) >= slack * (x.abs() + y.abs()) + slanted
        })
    };
    if dot(shift, shift) <= mitre * mitre {
        let centre = [0, 1].map(|j| (place[j] + shift[j]).round());
        let window = (-WINDOW..=WINDOW).flat_map(|i| {
            (-WINDOW..=WINDOW).map(move |j| [centre[0] + f64::from(i), centre[1] + f64::from(j)])
        });
        let distance = |point: &FloatPoint| dot(from_place(point), from_place(point));
        if let Some(best) = window.filter(is_safe).min_by(|a, b| distance(a).total_cmp(&distance(b))) {
            return vec![best];
        }
    }
    let tip = [into[0] - out[0], into[1] - out[1]];
    let furthest = |towards: FloatPoint| {
        [0, 1].map(|j| match if towards[j] == 0.0 { tip[j] } else { towards[j] } {
            ..0.0 => (place[j] - slack).floor(),
            _ => (place[j] + slack).ceil(),
        })
    };
    let is_convex = dot(normals[0], out) <= 0.0;
    [Some(normals[0]), is_convex.then_some(tip), Some(normals[1])]
        .into_iter()
        .flatten()
        .map(furthest)
        .collect()
}

//! Moves a ring whose corners are known only roughly to its right, onto the grid, so that it surely holds more.
//!
//! Let each corner slide straight from its true place to its new one. If every edge then moves only to its right, no point
//! ever loses a winding. An edge's direction and its ends' velocities are linear in the time, so four cross products settle
//! that, and each is bounded with all the errors at their worst. An edge that fails gets a patch over all that it may sweep.

use super::floats::Grid;
use super::vertices::Vertices;
use crate::cam::vectors::{FloatPoint, cross, direction, distance, dot, minus, plus, times, turned_left};
use crate::number::Rational;
use crate::plane::geometry::Point;

/// How many steps a moved corner keeps from its edges, besides its errors.
const CLEARANCE: f64 = 0.25;

#[derive(Clone, Copy)]
pub(super) struct Corner<'a> {
    pub(super) at: FloatPoint,
    /// How far the true corner may be along each axis.
    pub(super) slack: f64,
    /// The exact coordinates, which it keeps.
    pub(super) pins: [Option<&'a Rational>; 2],
    pub(super) is_apex: bool,
}

impl<'a> Corner<'a> {
    pub(super) fn exact(point: &'a Point, grid: &Grid) -> Self {
        Self {
            at: grid.floats(point),
            slack: grid.noise,
            pins: point.coordinates().map(Some),
            is_apex: false,
        }
    }

    fn is_exact(&self) -> bool {
        self.pins[0].is_some() && self.pins[1].is_some()
    }

    /// Takes in a corner that is too close to be moved apart from it, and says whether it has.
    fn absorb(&mut self, other: &Self, most_slack: f64) -> bool {
        if self.is_exact() && other.is_exact() {
            return self.pins == other.pins;
        }
        let [dx, dy] = minus(self.at, other.at);
        let slack = self.slack.max(dx.abs().max(dy.abs()) + other.slack);
        if slack <= most_slack {
            *self = Self { slack, pins: [None; 2], is_apex: false, ..*self };
        }
        slack <= most_slack
    }
}

/// The corners with close ones merged, and without those in a slight dent between two apexes.
fn thinned<'a>(corners: &[Corner<'a>], most_slack: f64) -> Vec<Corner<'a>> {
    let mut apart: Vec<Corner> = Vec::with_capacity(corners.len());
    for corner in corners {
        if !apart.last_mut().is_some_and(|last| last.absorb(corner, most_slack)) {
            apart.push(*corner);
        }
    }
    while let [first, .., last] = &mut apart[..]
        && first.absorb(last, most_slack)
    {
        apart.pop();
    }
    let is_passed = |k: usize| {
        let [before, corner, after] =
            [apart.len() - 1, 0, 1].map(|offset| &apart[(k + offset) % apart.len()]);
        let depth = || cross(direction(before.at, after.at), minus(corner.at, before.at));
        before.is_apex
            && after.is_apex
            && !corner.is_apex
            && !corner.is_exact()
            && (1.5 * (corner.slack + before.slack.max(after.slack))..most_slack).contains(&depth())
    };
    (0..apart.len()).filter(|&k| !is_passed(k)).map(|k| apart[k]).collect()
}

/// Where a corner goes, between edges with these directions. It loses its pins if it cannot keep them.
fn moved(corner: &mut Corner, edges: [FloatPoint; 2], keeps_pin: [bool; 2], most_move: f64) -> FloatPoint {
    let (clearance, normals) =
        (3.0 * corner.slack + CLEARANCE, edges.map(|edge| times(turned_left(edge), -1.0)));
    if corner.is_exact() {
        return corner.at;
    }
    if let Some(pinned) = corner.pins.iter().position(Option::is_some) {
        // It slides along the edge that keeps the pinned coordinate, until it clears the other.
        let (free, other) = (1 - pinned, usize::from(keeps_pin[0]));
        let slide = clearance / normals[other][free];
        if keeps_pin[0] != keeps_pin[1] && slide.abs() <= most_move {
            let mut at = corner.at;
            at[free] = if slide > 0.0 { (at[free] + slide).ceil() } else { (at[free] + slide).floor() };
            return at;
        }
        corner.pins = [None; 2];
    }
    // Rounding to the grid takes back under 3/4 of a step.
    let mitre = times(plus(normals[0], normals[1]), (clearance + 0.75) / (1.0 + dot(normals[0], normals[1])));
    let is_short = dot(mitre, mitre) <= most_move * most_move;
    plus(corner.at, if is_short { mitre } else { [0.0; 2] }).map(f64::round)
}

/// A vector, and how far each coordinate may be off.
type Rough = [FloatPoint; 2];

/// Whether the second vector surely does not point to the left of the first.
fn is_rightwards([a, a_error]: Rough, [b, b_error]: Rough) -> bool {
    let error = |j: usize, k: usize| a[j].abs() * b_error[k] + a_error[j] * (b[k].abs() + b_error[k]);
    cross(a, b) + error(0, 1) + error(1, 0) <= 0.0
}

/// The moved ring. Outside the patches that it adds, that winds round each point at least as often as the true ring.
pub(super) fn fence<'a>(
    corners: &[Corner],
    tolerance: f64,
    grid: &'a Grid,
    patches: &mut Vec<Vec<Point>>,
) -> Vertices<'a> {
    let mut corners = thinned(corners, tolerance / 32.0);
    let count = corners.len();
    let share = |a: &Corner, b: &Corner, axis: usize| a.pins[axis].is_some() && a.pins[axis] == b.pins[axis];
    let mut places = Vec::with_capacity(count);
    for k in 0..count {
        let [before, after] = [corners[(k + count - 1) % count], corners[(k + 1) % count]];
        let corner = &mut corners[k];
        let keeps_pin = [&before, &after].map(|other| share(corner, other, 0) || share(corner, other, 1));
        let edges = [direction(before.at, corner.at), direction(corner.at, after.at)];
        places.push(moved(corner, edges, keeps_pin, tolerance / 5.0));
    }
    for k in 0..count {
        let ends = [k, (k + 1) % count];
        let ([a, b], [new_a, new_b]) = (ends.map(|k| &corners[k]), ends.map(|k| places[k]));
        if a.is_exact() && b.is_exact() {
            continue;
        }
        let rough = |vector: FloatPoint, error: f64, is_zero: [bool; 2]| -> Rough {
            let masked = |vector: FloatPoint| {
                [if is_zero[0] { 0.0 } else { vector[0] }, if is_zero[1] { 0.0 } else { vector[1] }]
            };
            [masked(vector), masked([error; 2])]
        };
        let shared = [share(a, b, 0), share(a, b, 1)];
        let edges = [
            rough(minus(b.at, a.at), a.slack + b.slack, shared),
            rough(minus(new_b, new_a), 2.0 * grid.noise, shared),
        ];
        let moves = [(a, new_a), (b, new_b)].map(|(corner, new)| {
            rough(minus(new, corner.at), corner.slack, corner.pins.map(|pin| pin.is_some()))
        });
        if !edges.iter().all(|&edge| is_rightwards(edge, moves[0]) && is_rightwards(edge, moves[1])) {
            let reach =
                (1.5 * a.slack).max(1.5 * b.slack).max(distance(a.at, new_a)).max(distance(b.at, new_b));
            patches.push(grid.rectangle([a.at, b.at], [reach; 2]));
        }
    }
    let coordinate = |k: usize, axis: usize| {
        corners[k].pins[axis].map_or_else(|| grid.coordinate(axis, places[k][axis]), Rational::clone)
    };
    let mut ring = Vertices::with_capacity(count, grid);
    for k in 0..count {
        match corners[k].pins {
            [None, None] => ring.push_nearest(places[k]),
            _ => ring.push(Point::new(coordinate(k, 0), coordinate(k, 1))),
        }
    }
    ring
}

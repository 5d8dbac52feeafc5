//! Rings on the integer lattice, from which scenes are built.

use super::dice::Dice;
use crate::plane::geometry::{Point, Shape};

pub(super) type LatticePoint = (i64, i64);
pub(super) type LatticeRing = Vec<LatticePoint>;

/// The polygon whose shell is the first ring, and whose holes are the rest.
pub(super) fn shape(rings: impl IntoIterator<Item = LatticeRing>) -> Shape {
    Shape::new([rings]).expect("a scene's rings are valid by construction")
}

pub(super) fn lattice_ring(points: &[Point]) -> LatticeRing {
    let whole = |value: &_| i64::try_from(value).expect("a scene has lattice points");
    points.iter().map(|point| (whole(point.x()), whole(point.y()))).collect()
}

pub(super) fn rectangle((left, bottom): LatticePoint, (right, top): LatticePoint) -> LatticeRing {
    vec![(left, bottom), (right, bottom), (right, top), (left, top)]
}

pub(super) fn moved(ring: &[LatticePoint], (dx, dy): LatticePoint) -> LatticeRing {
    ring.iter().map(|(x, y)| (x + dx, y + dy)).collect()
}

pub(super) fn bounds(ring: &[LatticePoint]) -> (LatticePoint, LatticePoint) {
    let grow = |(low, high): (LatticePoint, LatticePoint), &(x, y): &LatticePoint| {
        ((low.0.min(x), low.1.min(y)), (high.0.max(x), high.1.max(y)))
    };
    ring.iter().fold((ring[0], ring[0]), grow)
}

/// A rectangle that leaves a margin round some holes, with those holes.
pub(super) fn plate(dice: &mut Dice, holes: &[LatticeRing]) -> Shape {
    let ((low, high), mut margin) = (bounds(&holes.concat()), || dice.roll(1..=3));
    let outline = rectangle((low.0 - margin(), low.1 - margin()), (high.0 + margin(), high.1 + margin()));
    shape([outline].into_iter().chain(holes.iter().cloned()))
}

/// A ring that is star-shaped about (0, 0), with its vertices at most `2 reach` away along each axis.
pub(super) fn star(dice: &mut Dice, reach: i64) -> LatticeRing {
    const HALF: [LatticePoint; 8] = [(1, 0), (2, 1), (1, 1), (1, 2), (0, 1), (-1, 2), (-1, 1), (-2, 1)];
    let turn = dice.roll(0..=15) as usize;
    let mut ring = LatticeRing::new();
    for step in 0..16 {
        // These three keep every gap under half a turn.
        if [0, 5, 10].contains(&step) || dice.one_in(5) {
            let direction = (step + turn) % 16;
            let length = dice.roll(1..=reach) * if direction < 8 { 1 } else { -1 };
            ring.push((HALF[direction % 8].0 * length, HALF[direction % 8].1 * length));
        }
    }
    ring
}

/// A convex quadrilateral with a vertex on each side of its box: left, bottom, right and top.
pub(super) fn kite(dice: &mut Dice) -> [LatticePoint; 4] {
    let (width, height) = (dice.roll(2..=5), dice.roll(2..=5));
    let mut within = |size: i64| dice.roll(1..=size - 1);
    [(0, within(height)), (within(width), 0), (width, within(height)), (within(width), height)]
}

/// A small part whose box starts at (0, 0), and the size of that box.
pub(super) fn key(dice: &mut Dice) -> (LatticeRing, LatticePoint) {
    let (width, height) = (dice.roll(1..=4), dice.roll(1..=4));
    let ring = match dice.roll(0..=4) {
        0 => rectangle((0, 0), (width, height)),
        1 => vec![(0, 0), (width, 0), (dice.roll(0..=width), height)],
        2 => vec![(0, 0), (width + 1, 0), (width + 1, 1), (1, 1), (1, height + 1), (0, height + 1)],
        3 => kite(dice).to_vec(),
        _ => star(dice, 3),
    };
    let (low, high) = bounds(&ring);
    (moved(&ring, (-low.0, -low.1)), (high.0 - low.0, high.1 - low.1))
}

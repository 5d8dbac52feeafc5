//! Rings on the integer lattice, from which scenes are built.

use super::dice::Dice;
use crate::plane::geometry::Shape;

pub(super) type Corner = (i64, i64);
pub(super) type Ring = Vec<Corner>;

/// A shell and its holes.
pub(super) fn shape(rings: impl IntoIterator<Item = Ring>) -> Shape {
    Shape::new([rings]).expect("a scene's rings are valid by construction")
}

pub(super) fn rectangle((left, bottom): Corner, (right, top): Corner) -> Ring {
    vec![(left, bottom), (right, bottom), (right, top), (left, top)]
}

pub(super) fn moved(ring: &[Corner], (dx, dy): Corner) -> Ring {
    ring.iter().map(|(x, y)| (x + dx, y + dy)).collect()
}

pub(super) fn bounds(ring: &[Corner]) -> (Corner, Corner) {
    let grow = |(low, high): (Corner, Corner), &(x, y): &Corner| {
        ((low.0.min(x), low.1.min(y)), (high.0.max(x), high.1.max(y)))
    };
    ring.iter().fold((ring[0], ring[0]), grow)
}

/// A rectangle that leaves a margin round some holes, with those holes.
pub(super) fn plate(dice: &mut Dice, holes: &[Ring]) -> Shape {
    let ((low, high), mut margin) = (bounds(&holes.concat()), || dice.roll(1..=3));
    let outline = rectangle((low.0 - margin(), low.1 - margin()), (high.0 + margin(), high.1 + margin()));
    shape([outline].into_iter().chain(holes.iter().cloned()))
}

/// Star-shaped about (0, 0), with its vertices at most `2 reach` away along each axis.
pub(super) fn star(dice: &mut Dice, reach: i64) -> Ring {
    const HALF: [Corner; 8] = [(1, 0), (2, 1), (1, 1), (1, 2), (0, 1), (-1, 2), (-1, 1), (-2, 1)];
    let turn = dice.roll(0..=15) as usize;
    let mut ring = Ring::new();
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

/// A convex quadrilateral with a vertex on each side of its box, from the left one on.
pub(super) fn kite(dice: &mut Dice) -> [Corner; 4] {
    let (width, height) = (dice.roll(2..=5), dice.roll(2..=5));
    let mut within = |size: i64| dice.roll(1..=size - 1);
    [(0, within(height)), (within(width), 0), (width, within(height)), (within(width), height)]
}

/// A small part whose box starts at (0, 0), and the size of that box.
pub(super) fn key(dice: &mut Dice) -> (Ring, Corner) {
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

//! Affine maps that take a scene off the small lattice and keep every coordinate exact in its type.

use super::dice::Dice;
use crate::number::Rational;
use crate::oracle::Coordinates;
use crate::plane::geometry::{Point, Transform};

/// Sizes that take a case through each arithmetic tier, and past the range of floats.
const SCALES: [&str; 12] = [
    "1",
    "0.1",
    "1/3",
    "1e-9",
    "1e5",
    "1",
    "123456789/1000000007",
    "1e17",
    "1e-33",
    "7e45",
    "1e-400",
    "1e400",
];

/// How a scene is put into the plane: one linear map for both parts, and then a translation for each.
pub(super) struct Embedding {
    pub(super) linear: Transform,
    pub(super) offsets: [Point; 2],
}

impl Embedding {
    /// Draws the maps. `extent` bounds the scene's coordinates. With `must_be_similar` the linear map has no shear,
    /// which could squeeze a part until a unit in the last place is no longer small beside it.
    pub(super) fn new(dice: &mut Dice, coordinates: Coordinates, extent: i64, must_be_similar: bool) -> Self {
        // Each image is an integer under 2^bits before it is scaled: half from the map, half from the move.
        let half = 1i64 << (coordinates.bits() - 1);
        let largest = (half / 2 / extent).max(1);
        let style = dice.roll(0..=5);
        let size = match style {
            0..=2 => 1,
            3 => largest.min(3),
            _ => (largest >> dice.pick(&[0, 0, 0, 1, 2, 4, 8, 16, 32])).max(1),
        };
        let (p, q) = match style {
            0 => (1, 0),
            1 | 2 => dice.pick(&[(1, 0), (0, 1), (-1, 0), (0, -1)]),
            _ => (dice.roll(1..=size), dice.signed(size)),
        };
        let turned = if style > 0 && dice.one_in(2) { (q, -p) } else { (-q, p) };
        let sheared = (style >= 3 && !must_be_similar && dice.one_in(2))
            .then(|| (dice.signed(size), dice.signed(size)));
        // An engine that rounds is judged with a tolerance, which a case must dwarf: so integer scenes are
        // enlarged, and a far move leaves two thirds of a float's bits to the shapes.
        let enlarged = if coordinates == Coordinates::Integer { (largest / size).min(64) } else { 1 };
        let reach = match style {
            0 => 0,
            2 if coordinates == Coordinates::Rational => half >> dice.roll(0..=20),
            2 => (extent << (coordinates.bits() / 3)).min(half / enlarged),
            _ => size * extent,
        };
        let scale = match coordinates {
            Coordinates::Rational => dice.pick(&SCALES).parse().expect("the scales are numbers"),
            Coordinates::Integer => enlarged.into(),
            _ => {
                Rational::from(1 << dice.roll(0..=3))
                    / Rational::from(1i64 << (size.ilog2() + dice.roll(0..=3) as u32))
            }
        };
        let axis = |corner: (i64, i64)| Point::from(corner).scaled(&scale);
        let map = |second: (i64, i64)| Transform::new(axis((p, q)), axis(second), Point::default());
        Self {
            linear: sheared.and_then(map).or_else(|| map(turned)).expect("a turned axis is not parallel"),
            offsets: [(); 2].map(|()| axis((dice.signed(reach), dice.signed(reach)))),
        }
    }
}

//! Affine maps that take a scene off the small lattice and keep every coordinate exact in its type.

use super::dice::Dice;
use super::room::Room;
use crate::number::Rational;
use crate::oracle::Coordinates;
use crate::plane::geometry::{Point, Transform};
use crate::solid;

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

/// The same for space.
pub(super) struct SpaceEmbedding {
    pub(super) linear: solid::Transform,
    pub(super) offsets: [solid::Point; 2],
}

/// How large the integers of a map are.
#[derive(Clone, Copy)]
struct Sizes {
    /// 0 for no map at all, 1 and 2 for quarter turns near and far, 3 for small entries and more for large ones.
    style: i64,
    /// The greatest size of an entry.
    entry: i64,
    /// The greatest that would fit.
    largest: i64,
    /// That of the scene's coordinates.
    extent: i64,
}

impl Sizes {
    /// Each image is an integer under `2^bits` before it is scaled: half from the map, half from the move.
    fn new(dice: &mut Dice, room: &Room, dimension: i64, extent: i64) -> Self {
        let largest = ((1i64 << (room.bits - 1)) / dimension / extent).max(1);
        let style = dice.roll(0..=5);
        let entry = match style {
            0..=2 => 1,
            3 => largest.min(3),
            _ => (largest >> dice.pick(&[0, 0, 0, 1, 2, 4, 8, 16, 32])).max(1),
        };
        Self { style, entry, largest, extent }
    }

    /// How far a part may be moved along an axis, and the factor for all coordinates.
    fn reach_and_scale(self, dice: &mut Dice, room: &Room, dimension: i64) -> (i64, Rational) {
        let (Self { style, entry, largest, extent }, half) = (self, 1i64 << (room.bits - 1));
        // An engine that rounds is judged with a tolerance, which a case must dwarf: so integer scenes are
        // enlarged, and a far move leaves two thirds of a float's bits to the shapes.
        let enlarged = if room.coordinates == Coordinates::Integer { (largest / entry).min(64) } else { 1 };
        let reach = match style {
            0 => 0,
            2 if room.coordinates == Coordinates::Rational => half >> dice.roll(0..=20),
            2 => extent.saturating_mul(1 << (room.bits / 3)).min(half / enlarged),
            _ => entry * extent,
        };
        let scale: Rational = match room.coordinates {
            Coordinates::Rational => dice.pick(&SCALES).parse().expect("the scales are numbers"),
            Coordinates::Integer => enlarged.into(),
            _ => {
                Rational::from(1 << dice.roll(0..=3))
                    / Rational::from(1i64 << (entry.ilog2() + dice.roll(0..=3) as u32))
            }
        };
        (reach, room.shrinking(&(&scale * Rational::from(dimension * entry * extent + reach))) * scale)
    }
}

impl Embedding {
    /// Draws the maps. `extent` bounds the scene's coordinates. With `must_be_similar` the linear map has no shear,
    /// which could squeeze a part until a unit in the last place is no longer small beside it.
    pub(super) fn new(dice: &mut Dice, room: &Room, extent: i64, must_be_similar: bool) -> Self {
        let sizes @ Sizes { style, entry, .. } = Sizes::new(dice, room, 2, extent);
        let (p, q) = match style {
            0 => (1, 0),
            1 | 2 => dice.pick(&[(1, 0), (0, 1), (-1, 0), (0, -1)]),
            _ => (dice.roll(1..=entry), dice.signed(entry)),
        };
        let turned = if style > 0 && dice.one_in(2) { (q, -p) } else { (-q, p) };
        let sheared = (style >= 3 && !must_be_similar && dice.one_in(2))
            .then(|| (dice.signed(entry), dice.signed(entry)));
        let (reach, scale) = sizes.reach_and_scale(dice, room, 2);
        let axis = |corner: (i64, i64)| Point::from(corner).scaled(&scale);
        let map = |second: (i64, i64)| Transform::new(axis((p, q)), axis(second), Point::default());
        Self {
            linear: sheared.and_then(map).or_else(|| map(turned)).expect("a turned axis is not parallel"),
            offsets: [(); 2].map(|()| axis((dice.signed(reach), dice.signed(reach)))),
        }
    }
}

impl SpaceEmbedding {
    /// Draws the maps for a scene with these vertices.
    pub(super) fn new<'a>(
        dice: &mut Dice,
        room: &Room,
        vertices: impl Iterator<Item = &'a solid::Point>,
    ) -> Self {
        let extent = vertices.flat_map(solid::Point::coordinates).map(Rational::abs).max();
        let extent = extent.and_then(|size| i64::try_from(size).ok()).expect("a scene has lattice points");
        let sizes = Sizes::new(dice, room, 3, extent);
        let first = if sizes.style == 0 { 0 } else { dice.roll(0..=2) };
        let upright = [0, 1, 2].map(|k| {
            let length = if sizes.style > 0 && dice.one_in(2) { -sizes.entry } else { sizes.entry };
            [0, 1, 2].map(|axis| if axis == (first + k) % 3 { length } else { 0 })
        });
        let axes = match sizes.style {
            0..=2 => upright,
            _ if dice.one_in(2) => [(); 3].map(|()| [(); 3].map(|()| dice.signed(sizes.entry))),
            _ => {
                // The rotation of a quaternion, enlarged by its squared length.
                let [w, x, y, z] = [(); 4].map(|()| dice.signed((sizes.entry / 4).isqrt()));
                [
                    [w * w + x * x - y * y - z * z, 2 * (x * y + w * z), 2 * (x * z - w * y)],
                    [2 * (x * y - w * z), w * w - x * x + y * y - z * z, 2 * (y * z + w * x)],
                    [2 * (x * z + w * y), 2 * (y * z - w * x), w * w - x * x - y * y + z * z],
                ]
            }
        };
        let (reach, scale) = sizes.reach_and_scale(dice, room, 3);
        let scaled = |axis: [i64; 3]| &solid::Point::from(axis) * &scale;
        let map = |axes: [[i64; 3]; 3]| solid::Transform::new(axes.map(scaled), solid::Point::default());
        Self {
            linear: map(axes).or_else(|| map(upright)).expect("upright axes span space"),
            offsets: [(); 2].map(|()| scaled([(); 3].map(|()| dice.signed(reach)))),
        }
    }
}

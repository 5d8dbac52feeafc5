//! An R-tree of float boxes in space that only ever rules pairs out. `proofs/theories/SolidDistance.v` proves that it
//! keeps all that are near.

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use crate::solid::Point;

/// Floats are held below this, so that the tree's volumes stay finite. That brings no two points further apart.
const HUGE: f64 = 1e90;

/// A reach of this many times [`HUGE`] finds every box.
const HUGE_REACH_FACTOR: f64 = 4.0;

/// A square is lowered by this share for its roundings, and by this amount for their underflow.
const SQUARE_SHARE: f64 = 1e-12;
const SQUARE_UNDERFLOW: f64 = 1e-300;

/// A box that holds some exact points, once those are held below [`HUGE`].
#[derive(Clone, Copy)]
pub(super) struct FloatBox([[f64; 3]; 2]);

impl FloatBox {
    /// There is a point at least.
    pub(super) fn around<'a>(points: impl IntoIterator<Item = &'a Point>) -> Self {
        let (mut low, mut high) = ([HUGE; 3], [-HUGE; 3]);
        for (axis, value) in points.into_iter().flat_map(|point| point.to_f64().into_iter().enumerate()) {
            let value = value.clamp(-HUGE, HUGE);
            (low[axis], high[axis]) = (low[axis].min(value.next_down()), high[axis].max(value.next_up()));
        }
        Self([low, high])
    }

    /// No more than the square of the distance between the boxes. The few roundings here, and that of a square which it is
    /// compared with, are each under 2^-52 of the result or under 1e-320.
    pub(super) fn least_square_to(&self, other: &Self) -> f64 {
        let ([a, b], [c, d]) = (self.0, other.0);
        let gaps = (0..3).map(|k| (a[k] - d[k]).max(c[k] - b[k]).max(0.0));
        let square: f64 = gaps.map(|gap| gap * gap).sum();
        square * (1.0 - SQUARE_SHARE) - SQUARE_UNDERFLOW
    }
}

/// Boxes that are numbered in order.
pub(super) struct Boxes {
    all: Vec<FloatBox>,
    tree: RTree<GeomWithData<Rectangle<[f64; 3]>, usize>>,
}

impl Boxes {
    pub(super) fn new(all: Vec<FloatBox>) -> Self {
        let entry =
            |(number, &FloatBox([low, high]))| GeomWithData::new(Rectangle::from_corners(low, high), number);
        Self { tree: RTree::bulk_load(all.iter().enumerate().map(entry).collect()), all }
    }

    pub(super) fn all(&self) -> &[FloatBox] {
        &self.all
    }

    /// In no order, at least the boxes that are within a distance of one. `reach` is that distance, rounded.
    pub(super) fn near(&self, FloatBox([low, high]): &FloatBox, reach: f64) -> impl Iterator<Item = usize> {
        let reach = reach.next_up().min(HUGE_REACH_FACTOR * HUGE);
        let [low, high] = [low.map(|end| (end - reach).next_down()), high.map(|end| (end + reach).next_up())];
        self.tree.locate_in_envelope_intersecting(&AABB::from_corners(low, high)).map(|entry| entry.data)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::decimal_exponent;

    #[test]
    fn the_proofs_are_about_these_constants() {
        crate::number::assert_proved(
            "src/cam/audit/solid/boxes.rs",
            &[
                ("huge_digits", decimal_exponent(HUGE)),
                ("huge_reach_factor", HUGE_REACH_FACTOR),
                ("square_share_digits", -decimal_exponent(SQUARE_SHARE)),
                ("square_underflow_digits", -decimal_exponent(SQUARE_UNDERFLOW)),
            ],
        );
    }
}

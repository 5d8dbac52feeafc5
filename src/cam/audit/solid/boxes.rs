//! An R-tree of float boxes in space that only ever rules pairs out.

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use crate::solid::Point;

/// Floats are held below this, so that the tree's volumes stay finite. That brings no two points further apart.
const HUGE: f64 = 1e90;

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
        let square: f64 = (0..3).map(|k| (a[k] - d[k]).max(c[k] - b[k]).max(0.0).powi(2)).sum();
        square * (1.0 - 1e-12) - 1e-300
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
        let reach = reach.next_up().min(4.0 * HUGE);
        let [low, high] = [low.map(|end| (end - reach).next_down()), high.map(|end| (end + reach).next_up())];
        self.tree.locate_in_envelope_intersecting(&AABB::from_corners(low, high)).map(|entry| entry.data)
    }
}

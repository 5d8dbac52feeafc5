//! An R-tree of float boxes that only ever rules pairs out. Rounding keeps the order of numbers, so
//! exact boxes that meet still meet once rounded.

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use crate::number::Rational;
use crate::plane::geometry::{Bounds, Point};

/// Floats are held below this, so that the tree's areas stay finite.
const HUGE: f64 = 1e150;

type Entry = GeomWithData<Rectangle<[f64; 2]>, usize>;

#[derive(Clone, Debug, Default)]
pub(super) struct BoxIndex(RTree<Entry>);

/// The box round some points, widened by `reach`.
pub(super) fn around<'a>(points: impl IntoIterator<Item = &'a Point>, reach: &Rational) -> Bounds {
    let (low, high) = Point::bounds(points.into_iter()).unwrap_or_default();
    Bounds {
        low: low.coordinates().map(|value| (value - reach).to_f64()),
        high: high.coordinates().map(|value| (value + reach).to_f64()),
    }
}

fn envelope(bounds: Bounds) -> AABB<[f64; 2]> {
    let [low, high] = [bounds.low, bounds.high].map(|corner| corner.map(|value| value.clamp(-HUGE, HUGE)));
    AABB::from_corners(low, high)
}

fn entry(number: usize, bounds: Bounds) -> Entry {
    Entry::new(Rectangle::from_aabb(envelope(bounds)), number)
}

impl BoxIndex {
    /// The boxes are numbered in order.
    pub(super) fn new(boxes: impl IntoIterator<Item = Bounds>) -> Self {
        Self(RTree::bulk_load(
            boxes.into_iter().enumerate().map(|(number, bounds)| entry(number, bounds)).collect(),
        ))
    }

    pub(super) fn insert(&mut self, number: usize, bounds: Bounds) {
        self.0.insert(entry(number, bounds));
    }

    pub(super) fn remove(&mut self, number: usize, bounds: Bounds) {
        self.0.remove(&entry(number, bounds));
    }

    /// In order, the numbers of the boxes that meet one.
    pub(super) fn meeting(&self, bounds: Bounds) -> Vec<usize> {
        let mut numbers = Vec::from_iter(self.each_meeting(bounds));
        numbers.sort_unstable();
        numbers
    }

    /// The same in no order, each found only when it is asked for.
    pub(super) fn each_meeting(&self, bounds: Bounds) -> impl Iterator<Item = usize> {
        self.0.locate_in_envelope_intersecting(&envelope(bounds)).map(|entry| entry.data)
    }
}

//! Closed rings that may cross and overlap, as an operation's input.

use super::Operand;
use super::outline::Outline;
use crate::plane::geometry::{Point, Polygon};

/// Rings of which nothing is known but that they are closed and repeat no vertex at once. They are never a `Shape`.
pub(crate) struct LooseRings {
    polygons: [Polygon; 1],
    outline: Outline,
}

impl LooseRings {
    pub(crate) fn new(mut rings: Vec<Vec<Point>>) -> Self {
        for ring in &mut rings {
            ring.dedup();
            if ring.first() == ring.last() {
                ring.pop();
            }
        }
        rings.retain(|ring| !ring.is_empty());
        let polygons = [Polygon { rings }];
        Self { outline: Outline::new(&polygons), polygons }
    }

    /// Points that an operation joins as it likes. They keep their order and their repeats.
    pub(crate) fn of_points(points: Vec<Point>) -> Self {
        let polygons = [Polygon { rings: Vec::from_iter(Some(points).filter(|points| !points.is_empty())) }];
        Self { outline: Outline::new(&polygons), polygons }
    }

    /// The points of the first ring.
    pub(crate) fn points(&self) -> &[Point] {
        self.polygons[0].rings.first().map_or(&[], Vec::as_slice)
    }

    pub(crate) fn operand(&self) -> Operand<'_> {
        Operand { polygons: &self.polygons, outline: &self.outline }
    }
}

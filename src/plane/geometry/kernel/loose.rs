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

    pub(crate) fn operand(&self) -> Operand<'_> {
        Operand { polygons: &self.polygons, outline: &self.outline }
    }
}

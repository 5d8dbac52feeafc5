//! Triangles for a face that is not flat.
//!
//! The face is seen along the axis nearest to its mean normal, and ears are cut off it: each time the first from its
//! second corner on. So a face that looks convex becomes a fan from its first corner, as in most programs.

use std::cmp::Ordering;

use crate::base::{Budget, TooMuchWork};
use crate::number::Rational;
use crate::number::filter::minus;
use crate::solid::kernel::{Vertices, edges_of};
use crate::solid::value::Point;

/// A ring with no plane.
pub(super) struct Warped<'a> {
    vertices: &'a Vertices,
    ring: Vec<u32>,
    axis: usize,
    /// The turn at a convex corner, as seen from that axis.
    convex: Ordering,
    /// The square of the thickness of a slab that holds it.
    pub(super) thickness_squared: Rational,
}

impl<'a> Warped<'a> {
    pub(super) fn new(vertices: &'a Vertices, ring: &[u32]) -> Self {
        let areas = edges_of(ring).map(|[a, b]| vertices.point(a).cross(&vertices.point(b)));
        let mean = areas.fold(Point::default(), |sum, area| &sum + &area);
        let normal = if mean == Point::default() { Point::new(0, 0, 1) } else { mean };
        let axis = (0..3).max_by_key(|&axis| normal.coordinates()[axis].abs()).unwrap_or(2);
        let heights = Vec::from_iter(ring.iter().map(|&corner| vertices.point(corner).dot(&normal)));
        let spread =
            heights.iter().max().zip(heights.iter().min()).map(|(high, low)| high - low).unwrap_or_default();
        let (convex, thickness_squared) =
            (normal.coordinates()[axis].sign(), &spread * &spread / normal.dot(&normal));
        Self { vertices, ring: ring.to_vec(), axis, convex, thickness_squared }
    }

    /// Triangles with the ring as their boundary. With `fattest`, each ear is the fattest and not the first, which
    /// suits a ring that a join has given nearly straight corners.
    pub(super) fn triangles(
        mut self,
        fattest: bool,
        budget: &mut Budget,
    ) -> Result<Vec<[u32; 3]>, TooMuchWork> {
        let mut triangles = Vec::new();
        while self.ring.len() >= 3 {
            let mut tips = Vec::from_iter((1..self.ring.len()).chain([0]));
            if fattest {
                budget.step(16 * tips.len() as u64)?;
                tips.sort_by(|&a, &b| self.fatness(b).total_cmp(&self.fatness(a)));
            }
            // A ring that crosses itself in this view may have no ear. Validation then judges its triangles.
            let found = tips.iter().position(|&tip| self.is_ear(tip));
            budget.exact_step(((found.unwrap_or(tips.len()) + 1) * tips.len()) as u64)?;
            let tip = tips[found.unwrap_or(0)];
            triangles.push(self.triangle(tip));
            self.ring.remove(tip);
        }
        Ok(triangles)
    }

    fn triangle(&self, tip: usize) -> [u32; 3] {
        [self.ring.len() - 1, 0, 1].map(|step| self.ring[(tip + step) % self.ring.len()])
    }

    fn is_ear(&self, tip: usize) -> bool {
        let corners = self.triangle(tip);
        let is_outside = |&other: &u32| {
            corners.contains(&other)
                || edges_of(&corners)
                    .any(|[a, b]| self.vertices.turn([b, a, other], self.axis) == self.convex)
        };
        self.vertices.turn(corners, self.axis) == self.convex && self.ring.iter().all(is_outside)
    }

    /// How far the ear at a tip, and what is left beside it, are from slivers. It only orders the ears.
    fn fatness(&self, tip: usize) -> f64 {
        let shape = |corners: [u32; 3]| {
            let [a, b, c] =
                corners.map(|corner| self.vertices.frame().project(self.vertices.floats(corner), self.axis));
            let (p, q, r) = (minus(b, a), minus(c, b), minus(a, c));
            let squares: f64 = [p, q, r].as_flattened().iter().map(|side| side * side).sum();
            (p[0] * q[1] - p[1] * q[0]).abs() / squares.max(f64::MIN_POSITIVE)
        };
        let [before, own, after] = self.triangle(tip);
        let farthest =
            self.ring.iter().filter(|&&other| other != own).map(|&other| shape([before, after, other]));
        shape([before, own, after]).min(farthest.fold(0.0, f64::max))
    }
}

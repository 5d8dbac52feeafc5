//! Triangles for a face that is not flat.
//!
//! The face is seen along the axis nearest to its mean normal, and ears are cut off it: each time the first from its
//! second corner on. So a face that looks convex becomes a fan from its first corner, as in most programs. But a sliver
//! on corners that are not quite flat may stand at any angle, and cross its neighbours. So slivers come last, and so do
//! ears that would leave one.

use std::cmp::Ordering;

use crate::base::{Budget, TooMuchWork};
use crate::number::Rational;
use crate::number::filter::minus;
use crate::solid::kernel::{Vertices, edges_of};
use crate::solid::value::Point;

/// An ear is a sliver if its height is less than this share of its base.
const SLIVER: f64 = 0.01;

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

    /// Triangles with the ring as their boundary.
    pub(super) fn triangles(mut self, budget: &mut Budget) -> Result<Vec<[u32; 3]>, TooMuchWork> {
        let mut triangles = Vec::new();
        while self.ring.len() >= 3 {
            let fatness = |tip: usize| (self.offset(self.ring[tip], tip).1.min(SLIVER), tip);
            let mut tips = Vec::from_iter((1..self.ring.len()).chain([0]).map(fatness));
            tips.sort_by(|a, b| b.0.total_cmp(&a.0));
            let mut tries = 1;
            let mut ears =
                tips.iter().inspect(|_| tries += 1).filter(|&&(_, tip)| self.is_ear(tip)).peekable();
            // A ring that crosses itself in this view may have no ear. Validation then judges its triangles.
            let first = **ears.peek().unwrap_or(&&tips[0]);
            let (_, tip) =
                ears.find(|&&(fatness, tip)| self.leaves_room(tip, fatness / 2.0)).map_or(first, |ear| *ear);
            budget.exact_step(tries * tips.len() as u64)?;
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

    /// How far along the cut under a tip a vertex is, and how far from its line, both in lengths of the cut. These floats
    /// only order the ears.
    fn offset(&self, vertex: u32, tip: usize) -> (f64, f64) {
        let [before, _, after] = self.triangle(tip);
        let [from, to, point] = [before, after, vertex]
            .map(|corner| self.vertices.frame().project(self.vertices.floats(corner), self.axis));
        let (cut, way) = (minus(to, from), minus(point, from));
        let square = (cut[0] * cut[0] + cut[1] * cut[1]).max(f64::MIN_POSITIVE);
        ((cut[0] * way[0] + cut[1] * way[1]) / square, (cut[0] * way[1] - cut[1] * way[0]).abs() / square)
    }

    /// Whether no other corner is beside the cut under a tip, within this share of its length.
    fn leaves_room(&self, tip: usize, share: f64) -> bool {
        let corners = self.triangle(tip);
        let mut offsets =
            self.ring.iter().filter(|other| !corners.contains(other)).map(|&other| self.offset(other, tip));
        offsets.all(|(along, aside)| aside >= share || !(0.0..=1.0).contains(&along))
    }
}

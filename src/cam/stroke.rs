//! The Minkowski sum of lines and points with a convex pen that is its own half turn.
//!
//! A segment's sum is convex: a side along each of its own, and half of the pen round each end. Add up the outlines of
//! these sums along a line, and take away the pen's at each inner vertex. What is left is one ring: out along the right
//! of the line and back along its left, following the pen through each turn, forwards or backwards. The ring winds round
//! a point once for each segment that meets the pen placed there, less once for each inner vertex within that pen. That
//! is the number of stretches of the line within the pen, so it is positive exactly in the sum.

use crate::base::{Budget, Options, TooMuchWork};
use crate::plane::boolean::FillRule;
use crate::plane::geometry::{Point, Shape};

struct Pen<'a> {
    /// Counter-clockwise from the least.
    corners: &'a [Point],
    /// The first half of the edges. They ascend, and each turns left from the one before.
    edges: Vec<Point>,
}

/// The area that a pen sweeps along some lines. `corners` is its ring in canonical form.
pub(super) fn stroked(
    lines: &[Vec<Point>],
    corners: &[Point],
    options: &Options,
) -> Result<Shape, TooMuchWork> {
    let edges = corners.windows(2).take(corners.len() / 2).map(|ends| &ends[1] - &ends[0]).collect();
    let (pen, mut budget) = (Pen { corners, edges }, options.budget());
    let longest = Point::longest_number(lines.iter().flatten().chain(corners));
    let rings: Vec<_> =
        lines.iter().map(|line| pen.ring(line, longest, &mut budget)).collect::<Result<_, _>>()?;
    drop(budget);
    options.fill(rings, FillRule::Positive)
}

impl Pen<'_> {
    /// A corner that lies furthest to the right of a segment.
    fn right_of(&self, from: &Point, to: &Point) -> usize {
        let (direction, start) = if from < to { (to - from, 0) } else { (from - to, self.edges.len()) };
        (start + self.edges.partition_point(|edge| edge.cross(&direction).is_positive())) % self.corners.len()
    }

    /// `longest` is the bits of the longest number in the line and the pen.
    fn ring(&self, line: &[Point], longest: u64, budget: &mut Budget) -> Result<Vec<Point>, TooMuchWork> {
        let (count, half) = (self.corners.len(), self.edges.len());
        let mut line = Vec::from_iter(line);
        line.dedup();
        budget.long_numbers(line.len() * count.ilog2() as usize, longest)?;
        let mut rights = Vec::from_iter(line.windows(2).map(|ends| self.right_of(ends[0], ends[1])));
        if rights.is_empty() {
            rights.push(0);
        }
        // Both sides, in the line's direction. The right one has the two ends.
        let (mut right, mut left) = (Vec::new(), Vec::new());
        for (number, &vertex) in line.iter().enumerate() {
            let (before, after) = (rights[number.saturating_sub(1)], rights[number.min(rights.len() - 1)]);
            let turn = (after + count - before) % count;
            // A step backwards is all the other steps forwards.
            let (steps, step) = if turn <= half { (turn, 1) } else { (count - turn, count - 1) };
            let ends = usize::from(number == 0) + usize::from(number + 1 == line.len());
            let points = 2 * (steps + 1) + ends * half;
            budget.store(points as u64)?;
            budget.long_numbers(points, longest)?;

            let at = |corner: usize| vertex + &self.corners[corner % count];
            let half_from = |corner: usize| (corner + 1..corner + half).map(at);
            if number == 0 {
                right.extend(half_from(after + half));
            }
            for corner in (0..=steps).map(|k| before + k * step) {
                right.push(at(corner));
                left.push(at(corner + half));
            }
            if number + 1 == line.len() {
                right.extend(half_from(before));
            }
        }
        right.extend(left.into_iter().rev());
        Ok(right)
    }
}

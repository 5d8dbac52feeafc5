//! Rational Bezier curves, which hold lines, arcs, ellipses and splines exactly.

use crate::number::Rational;
use crate::plane::geometry::Point;

/// A rational Bezier curve. All weights are positive, so a curve lies in the convex hull of its control points.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Curve {
    pub(super) points: Vec<Point>,
    /// A weight for each point, or none if they are all equal.
    pub(super) weights: Vec<Rational>,
    /// How far the true curve may be along each axis, where it has irrational numbers.
    pub(super) slack: Rational,
    /// How much further the control points between its ends may be.
    pub(super) inner_slack: Rational,
    /// How much further it may run on, or stop short, at each end.
    pub(super) tips: [Rational; 2],
}

impl Rational {
    /// A power of two that is above this number's size, and under four times it.
    pub(super) fn power_of_two_above(&self) -> Self {
        let (top, bottom) = self.bits();
        Self::power_of_two(top - bottom + 1)
    }
}

impl Point {
    /// The floats, each of a size up to about 1, times a scale. They are rounded to multiples of 2^-52, which keeps the
    /// numbers short.
    pub(super) fn near_floats(floats: [f64; 2], scale: &Rational) -> Self {
        let unit = scale / Rational::from(1u64 << 52);
        let [x, y] = floats.map(|float| Rational::from((float * (1u64 << 52) as f64).round() as i64) * &unit);
        Self::new(x, y)
    }
}

impl Curve {
    /// The curve with these control points, of which there are at least two, and equal weights.
    pub(crate) fn bezier(points: Vec<Point>) -> Self {
        Self {
            points,
            weights: Vec::new(),
            slack: Rational::ZERO,
            inner_slack: Rational::ZERO,
            tips: Default::default(),
        }
    }

    pub(crate) fn line(from: Point, to: Point) -> Self {
        Self::bezier(vec![from, to])
    }

    pub(crate) fn points(&self) -> &[Point] {
        &self.points
    }

    pub(crate) fn weights(&self) -> &[Rational] {
        &self.weights
    }

    pub(crate) fn start(&self) -> &Point {
        &self.points[0]
    }

    pub(crate) fn end(&self) -> &Point {
        &self.points[self.points.len() - 1]
    }

    /// The same curve with a point as its (0, 0).
    pub(crate) fn measured_from(&self, origin: &Point) -> Self {
        let mut curve = self.clone();
        curve.points.iter_mut().for_each(|point| *point = &*point - origin);
        curve
    }

    /// The most bits in a coordinate or a weight.
    pub(crate) fn longest_number(&self) -> u64 {
        self.weights.iter().map(Rational::length).fold(Point::longest_number(&self.points), u64::max)
    }

    pub(super) fn is_point(&self) -> bool {
        self.points.iter().all(|point| point == self.start())
    }

    /// How far a control point of the true curve may be along each axis.
    pub(crate) fn most_slack(&self) -> Rational {
        &self.slack + (&self.tips[0]).max(&self.tips[1]).max(&self.inner_slack)
    }

    /// Whether its start, and its end, is where the true curve's is.
    pub(crate) fn exact_ends(&self) -> [bool; 2] {
        [0, 1].map(|end| self.slack.is_zero() && self.tips[end].is_zero())
    }
}

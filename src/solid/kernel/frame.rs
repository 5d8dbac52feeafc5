//! The binary64 filter of space. It may abstain, and it never reports a tie.
//!
//! All points of an operation lie within `S` of zero on each axis, where `S` is a power of two. Unless that is between
//! 2^-100 and 2^100 the floats are scaled to make it 1, so nothing overflows, and underflow costs far less than the
//! bounds spare. With `u = 2^-53`:
//!
//! | Quantity | Size | Error |
//! |---|---|---|
//! | A coordinate (three roundings), or the mean of two | S | 5u S |
//! | A slope of a plane (three roundings) | 1 | 4u |
//! | A slope times a coordinate | S | 10u S |
//! | The sum of three such: a *height* | 3S | 35u S |
//! | The difference of two heights | 6S | 76u S |
//!
//! So the *drift*, `128u S`, bounds the error of a difference of coordinates or of heights.
//! `proofs/theories/SolidDrift.v` proves the rows, `SolidFilter.v` the signs below, and `SolidBoxes.v` [`Level::may_meet`].

use std::cmp::Ordering;

use super::{Bounds, Plane, Vertex};
use crate::number::filter::{DRIFT, Estimate, FloatPoint, minus};
use crate::number::{Int, times_power_of_two};

/// The floats that stand for a point or a vector.
pub(in crate::solid) type Floats = [f64; 3];

/// The two other axes, in the order that is counter-clockwise as seen from this one's tip.
#[inline]
pub(in crate::solid) const fn across(axis: usize) -> [usize; 2] {
    [[1, 2], [2, 0], [0, 1]][axis]
}

#[inline]
pub(in crate::solid) fn dot(a: &Floats, b: &Floats) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

/// How the points of an operation become floats.
#[derive(Clone, Copy, Debug)]
pub(in crate::solid) struct Frame {
    /// No coordinate reaches 2 to this power.
    magnitude: i64,
    /// A float is its coordinate times 2 to this power.
    shift: i64,
    /// `1 / S`.
    unit: f64,
    drift: f64,
}

impl Frame {
    const PLAIN_MAGNITUDES: std::ops::RangeInclusive<i64> = -100..=100;

    /// The frame that holds these vertices, and so every point between them.
    pub(in crate::solid) fn of<'a>(vertices: impl IntoIterator<Item = &'a Vertex>) -> Self {
        let magnitudes = vertices.into_iter().map(Vertex::magnitude);
        Self::with_magnitude(magnitudes.max().filter(|&most| most != i64::MIN).unwrap_or(0))
    }

    /// The largest of some frames.
    pub(in crate::solid) fn holding(frames: impl Iterator<Item = Self>) -> Self {
        Self::with_magnitude(frames.map(|frame| frame.magnitude).max().unwrap_or(0))
    }

    /// The frame of the sums of two points of this one.
    pub(in crate::solid) fn doubled(self) -> Self {
        Self::with_magnitude(self.magnitude + 1)
    }

    fn with_magnitude(magnitude: i64) -> Self {
        let shift = if Self::PLAIN_MAGNITUDES.contains(&magnitude) { 0 } else { -magnitude };
        let size = times_power_of_two(1.0, magnitude + shift);
        Self { magnitude, shift, unit: 1.0 / size, drift: DRIFT * size }
    }

    /// Whether both give a point the same floats.
    pub(super) fn agrees_with(&self, other: &Self) -> bool {
        self.shift == other.shift
    }

    #[inline]
    pub(in crate::solid) fn drift(&self) -> f64 {
        self.drift
    }

    /// `top / bottom` as a float of this frame.
    pub(in crate::solid) fn float(&self, top: &Int, bottom: &Int) -> f64 {
        top.quotient_f64(bottom, self.shift)
    }

    pub(in crate::solid) fn floats(&self, vertex: &Vertex) -> Floats {
        let [x, y, z, w] = vertex.terms();
        [x, y, z].map(|top| self.float(top, w))
    }

    /// A point as seen from an axis's tip, within the range of the plane's filter.
    #[inline]
    pub(in crate::solid) fn project(&self, point: &Floats, axis: usize) -> FloatPoint {
        let [u, v] = across(axis);
        [point[u] * self.unit, point[v] * self.unit]
    }

    /// The sign of a difference of coordinates or of heights, if its float settles that.
    #[inline]
    pub(in crate::solid) fn sign(&self, difference: f64) -> Option<Ordering> {
        let sign = if difference > 0.0 { Ordering::Greater } else { Ordering::Less };
        (difference.abs() > self.drift).then_some(sign)
    }

    /// `Greater` if three points are counter-clockwise as seen from an axis's tip, if their floats settle that.
    #[inline]
    pub(in crate::solid) fn turn(&self, [a, b, c]: [&Floats; 3], axis: usize) -> Option<Ordering> {
        let a = self.project(a, axis);
        Estimate::cross(minus(self.project(b, axis), a), minus(self.project(c, axis), a)).sign()
    }
}

/// A plane in floats.
#[derive(Clone, Copy)]
pub(in crate::solid) struct Level {
    slopes: Floats,
    height: f64,
}

impl Level {
    /// `point` lies on the plane.
    #[inline]
    pub(in crate::solid) fn new(plane: &Plane, point: &Floats) -> Self {
        Self { slopes: *plane.slopes(), height: dot(plane.slopes(), point) }
    }

    /// How far a point is in front, along the plane's axis. The error is under the frame's drift.
    #[inline]
    pub(in crate::solid) fn height_of(&self, point: &Floats) -> f64 {
        dot(&self.slopes, point) - self.height
    }

    /// `false` only if every point whose floats lie in the box is on one side.
    pub(in crate::solid) fn may_meet(&self, bounds: &Bounds, frame: &Frame) -> bool {
        let corner = |is_high: bool| {
            [0, 1, 2].map(|k| if (self.slopes[k] > 0.0) == is_high { bounds.high[k] } else { bounds.low[k] })
        };
        self.height_of(&corner(false)) <= frame.drift && self.height_of(&corner(true)) >= -frame.drift
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_proofs_are_about_these_constants() {
        let (least, most) = Frame::PLAIN_MAGNITUDES.into_inner();
        assert_eq!(least, -most);
        crate::number::assert_proved("src/solid/kernel/frame.rs", &[("plain_magnitude", most as f64)]);
    }
}

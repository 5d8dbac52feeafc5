//! The binary64 filter that stands before every costly predicate. It may abstain, and it never
//! reports a tie.
//!
//! An operation scales its floats by one power of two, so that every input coordinate lies within
//! 1 of zero, be it 1e400 or 1e-400. Nothing can overflow then, underflow costs at most 2^-1074
//! a step, and one absolute bound serves everywhere. With `u = 2^-53`:
//!
//! | Quantity | Size | Error |
//! |---|---|---|
//! | Input coordinate (three roundings) | 1 | 4u |
//! | Sum or difference of two inputs: an end of a segment | 2 | 10u |
//! | Difference of two ends | 4 | 24u |
//! | End plus a ratio (off by 8u) of a direction (size 2): a crossing | 2 | 55u |
//! | Midpoint of two crossings | 2 | 59u |
//! | Difference of two such points | 4 | 122u |
//! | Input plus such a point, less an input | 4 | 73u |
//!
//! So the filter's arguments have a size of at most `4 + DRIFT` and an error below `DRIFT = 128u`.
//! `proofs/theories/Rounding.v` proves the rows after the first, and `Filter.v` the functions below.

use std::cmp::Ordering;

/// The floats that stand for a point or a vector.
pub(crate) type FloatPoint = [f64; 2];

/// How far a component of any [`FloatPoint`], or of a difference of two, can be from the truth.
pub(crate) const DRIFT: f64 = 1.0 / (1u64 << 46) as f64;

/// A cross product's bound is `SIZE_FACTOR DRIFT S + SQUARE_FACTOR DRIFT^2`.
pub(super) const SIZE_FACTOR: f64 = 2.0;
pub(super) const SQUARE_FACTOR: f64 = 4.0;

#[inline]
pub(crate) fn plus(a: FloatPoint, b: FloatPoint) -> FloatPoint {
    [a[0] + b[0], a[1] + b[1]]
}

#[inline]
pub(crate) fn minus(a: FloatPoint, b: FloatPoint) -> FloatPoint {
    [a[0] - b[0], a[1] - b[1]]
}

/// The order of two coordinates, if their floats settle it.
#[inline]
pub(crate) fn compare(a: f64, b: f64) -> Option<Ordering> {
    Estimate { value: a - b, error: DRIFT }.sign()
}

/// A float, and a bound on its distance from the true value.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Estimate {
    value: f64,
    error: f64,
}

impl Estimate {
    /// With `S` the sum of the four sizes, the arguments' errors move the result by at most
    /// `DRIFT S + 2 DRIFT^2`, and the three roundings by under `5u S`. Twice the first covers
    /// both, underflow, and the rounding of the bound itself.
    #[inline]
    pub(crate) fn cross(a: FloatPoint, b: FloatPoint) -> Self {
        let sizes = (a[0].abs() + a[1].abs()) + (b[0].abs() + b[1].abs());
        let error = SIZE_FACTOR * DRIFT * sizes + SQUARE_FACTOR * DRIFT * DRIFT;
        Self { value: a[0] * b[1] - a[1] * b[0], error }
    }

    #[inline]
    pub(crate) fn dot(a: FloatPoint, b: FloatPoint) -> Self {
        Self::cross(a, [-b[1], b[0]])
    }

    /// A quotient whose true value `t` lies from 0 to 1.
    ///
    /// The floats' quotient is `t + (top's error - t bottom's error) / bottom`. Each bound is
    /// nearly twice what it must be, which covers the rounding here: the result is trusted only
    /// when the error is below 1, and that error is at least `DRIFT / 2`.
    #[inline]
    pub(crate) fn fraction(top: Self, bottom: Self) -> Self {
        let (value, error) = (top.value / bottom.value, (top.error + bottom.error) / bottom.value.abs());
        if error < 1.0 { Self { value, error } } else { Self { value: 0.5, error: 1.0 } }
    }

    /// The float itself. It may guide a search, but must decide nothing.
    #[inline]
    pub(crate) fn value(self) -> f64 {
        self.value
    }

    /// The least and the greatest that the true value can be, each but for one rounding.
    #[inline]
    pub(crate) fn range(self) -> [f64; 2] {
        [self.value - self.error, self.value + self.error]
    }

    #[inline]
    pub(crate) fn sign(self) -> Option<Ordering> {
        let sign = if self.value > 0.0 { Ordering::Greater } else { Ordering::Less };
        (self.value.abs() > self.error).then_some(sign)
    }

    #[inline]
    pub(crate) fn compare(self, other: Self) -> Option<Ordering> {
        Self { value: self.value - other.value, error: self.error + other.error }.sign()
    }
}

//! A fine integer grid, on which most signs can be read without big integers.
//!
//! Every point and plane keeps a *rough* copy beside its exact terms. A point's is its coordinates in steps of the grid.
//! A plane's is its terms, scaled so that the sizes of the normal's components add up to 2^62. Each of these numbers is
//! less than 1 from the truth, and they are multiplied in `i128` with no further rounding.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

use super::{Coordinates, Effort};

pub(in crate::verify) type Rough<const D: usize> = [i64; D];

/// The input is within 2^58 steps of the origin, so a position at which two parts touch is within 2^59.
const INPUT_BITS: i64 = 58;
/// That leaves room for the frames round them.
const POINT_BITS: u64 = 61;
pub(in crate::verify) const NORMAL_BITS: u32 = 62;

/// More than the error of a rough plane's value at a rough point. The normal's error adds less than 3 * 2^61, the
/// point's less than 2^62, and the offset's less than 1.
pub(in crate::verify) const SLACK: i128 = 1 << 64;

/// At most 2^123 for a normal and a point, so a few can be added.
#[inline]
pub(in crate::verify) fn dot<const D: usize>(a: &Rough<D>, b: &Rough<D>) -> i128 {
    let product = |k: usize| a[k] as i128 * b[k] as i128;
    if D == 2 { product(0) + product(1) } else { product(0) + product(1) + product(D - 1) }
}

/// The grid of one verification, and the work that it may still do.
pub(in crate::verify) struct Grid {
    /// A step is 2^-shift.
    shift: i64,
    pub(in crate::verify) effort: Effort,
}

/// A number's size is less than 2 to this power.
fn exponent(value: &BigRational) -> Option<i64> {
    (value.numer().bits() > 0).then(|| value.numer().bits() as i64 - value.denom().bits() as i64 + 1)
}

/// `value 2^shift / divisor`, rounded towards 0.
fn scaled(value: &BigInt, shift: i64, divisor: &BigInt) -> BigInt {
    if shift >= 0 { (value << shift) / divisor } else { value / (divisor << -shift) }
}

impl Grid {
    /// The finest grid that holds these points.
    pub(in crate::verify) fn new<'a, const D: usize>(
        points: impl Iterator<Item = &'a Coordinates<D>>,
        effort: Effort,
    ) -> Self {
        Self { shift: INPUT_BITS - points.flatten().filter_map(exponent).max().unwrap_or(0), effort }
    }

    /// Whether a point is too far out to be put on the grid. It is then beyond any difference of two points of the input.
    pub(in crate::verify) fn is_beyond<const D: usize>(&self, at: &Coordinates<D>) -> bool {
        let is_far = |x: &BigRational| self.steps(x.numer(), x.denom()).bits() > INPUT_BITS as u64 + 1;
        at.iter().any(is_far)
    }

    fn steps(&self, numerator: &BigInt, denominator: &BigInt) -> BigInt {
        scaled(numerator, self.shift, denominator)
    }

    pub(super) fn coordinate(&self, numerator: &BigInt, denominator: &BigInt) -> i64 {
        let steps = self.steps(numerator, denominator);
        steps.to_i64().filter(|_| steps.bits() <= POINT_BITS).expect("every point is within a frame")
    }

    /// More steps than a distance has, or else more than lie between any two points along any axis.
    pub(in crate::verify) fn distance(&self, distance: &BigRational) -> i128 {
        self.steps(distance.numer(), distance.denom()).to_i64().map_or(1 << 64, |steps| i128::from(steps) + 1)
    }

    /// A plane's rough offset, given the sum of the sizes of its normal's components. A plane that is further off than
    /// every point is brought nearer, which changes no sign.
    pub(super) fn offset(&self, offset: &BigInt, norm: &BigInt) -> i128 {
        const FAR: i128 = 1 << 125;
        let rough = scaled(offset, self.shift + i64::from(NORMAL_BITS), norm);
        rough.to_i128().unwrap_or(if rough.is_negative() { -FAR } else { FAR }).clamp(-FAR, FAR)
    }

    /// The numerators and the short common denominator of a point of the grid.
    pub(super) fn exact<const D: usize>(&self, at: Rough<D>) -> ([BigInt; D], BigInt) {
        let zeros = at.iter().fold(0, |bits, x| bits | x).trailing_zeros().min(63);
        let shift = self.shift - i64::from(zeros);
        (at.map(|x| BigInt::from(x >> zeros) << (-shift).max(0)), BigInt::from(1) << shift.max(0))
    }
}

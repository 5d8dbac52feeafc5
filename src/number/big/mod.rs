//! Integers of any size, from malachite or from num-bigint. The rest of the crate computes only with [`Big`].

#[cfg_attr(feature = "malachite", path = "with_malachite.rs")]
#[cfg_attr(not(feature = "malachite"), path = "with_num_bigint.rs")]
mod backend;

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Mul, Neg, Shl, Shr, Sub};

use backend::Integer;
use ethnum::I256;

use super::scale::gcd;

/// The operations that the two crates spell differently. Limbs are 64-bit digits, the lowest first.
trait Backend: Sized {
    fn from_digits(digits: &str) -> Option<Self>;
    fn from_limbs(is_negative: bool, limbs: Vec<u64>) -> Self;
    fn size_limbs(&self) -> impl Iterator<Item = u64>;
    fn raised(self, exponent: u64) -> Self;
    fn compare_with_zero(&self) -> Ordering;
    fn length(&self) -> u64;
    fn common_divisor(&self, other: &Self) -> Self;
    fn root(&self) -> Self;
    fn exact_quotient(&self, divisor: &Self) -> Self;
    fn floor_quotient(&self, divisor: &Self) -> (Self, Self);
    /// The size, which is not 0, as a float from 1 to 2 after one rounding to nearest, and a power of two.
    fn scientific(&self) -> (f64, u64);
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Big(Integer);

impl Big {
    /// Parses text that the caller has checked to be ASCII digits.
    pub(crate) fn from_digits(digits: &str) -> Self {
        Self(Integer::from_digits(digits).expect("the caller checked the digits"))
    }

    pub(crate) fn power(base: i128, exponent: u64) -> Self {
        Self::from(base).pow(exponent)
    }

    pub(crate) fn pow(self, exponent: u64) -> Self {
        Self(self.0.raised(exponent))
    }

    pub(crate) fn sign(&self) -> Ordering {
        self.0.compare_with_zero()
    }

    pub(crate) fn is_one(&self) -> bool {
        self.bits() == 1 && self.sign().is_gt()
    }

    pub(crate) fn abs(&self) -> Self {
        if self.sign().is_lt() { -self } else { self.clone() }
    }

    /// The length of the magnitude in bits.
    pub(crate) fn bits(&self) -> u64 {
        self.0.length()
    }

    pub(crate) fn trailing_zeros(&self) -> u64 {
        self.0.trailing_zeros().unwrap_or(0)
    }

    pub(crate) fn gcd(&self, other: &Self) -> Self {
        // Numbers that fit machine words need no allocation.
        match (self.to_i128(), other.to_i128()) {
            (Some(a), Some(b)) => (gcd(a.unsigned_abs(), b.unsigned_abs()) as i128).into(),
            _ => Self(self.0.common_divisor(&other.0)),
        }
    }

    /// The square root, rounded down, of a number that is not negative.
    pub(crate) fn floor_sqrt(&self) -> Self {
        Self(self.0.root())
    }

    /// The quotient by a divisor that is known to leave no remainder.
    pub(crate) fn div_exact(&self, divisor: &Self) -> Self {
        Self(self.0.exact_quotient(&divisor.0))
    }

    /// The quotient rounded down, and the remainder.
    pub(crate) fn div_floor(&self, divisor: &Self) -> (Self, Self) {
        let (quotient, remainder) = self.0.floor_quotient(&divisor.0);
        (Self(quotient), Self(remainder))
    }

    /// The value, if both it and its negation fit `i128`.
    pub(crate) fn to_i128(&self) -> Option<i128> {
        i128::try_from(&self.0).ok().filter(|&value| value != i128::MIN)
    }

    pub(super) fn is_multiple_of_five(&self) -> bool {
        // 2^64 leaves 1.
        self.0.size_limbs().map(|limb| limb % 5).sum::<u64>() % 5 == 0
    }

    /// The lowest 64 bits of the magnitude.
    pub(super) fn low_word(&self) -> u64 {
        self.0.size_limbs().next().unwrap_or(0)
    }

    /// `self / divisor * 2^shift` after three roundings to nearest, whatever the operands' sizes.
    pub(crate) fn quotient_f64(&self, divisor: &Self, shift: i64) -> f64 {
        if self.sign().is_eq() {
            return 0.0;
        }

        let ((top, up), (bottom, down)) = (self.0.scientific(), divisor.0.scientific());
        let size = times_power_of_two(top / bottom, up as i64 - down as i64 + shift);
        if self.sign() == divisor.sign() { size } else { -size }
    }
}

/// `value * 2^exponent`, exact unless the result leaves the normal range.
pub(crate) fn times_power_of_two(value: f64, exponent: i64) -> f64 {
    let power = |e: i64| f64::from_bits(((e + 1023) as u64) << 52);
    let exponent = exponent.clamp(-2000, 2000);
    value * power(exponent / 2) * power(exponent - exponent / 2)
}

impl From<i128> for Big {
    fn from(value: i128) -> Self {
        Self(value.into())
    }
}

impl From<I256> for Big {
    fn from(value: I256) -> Self {
        let (high, low) = value.unsigned_abs().into_words();
        let limbs = || vec![low as u64, (low >> 64) as u64, high as u64, (high >> 64) as u64];
        i128::try_from(value).map_or_else(|_| Self(Integer::from_limbs(value < 0, limbs())), Self::from)
    }
}

impl From<&num_bigint::BigInt> for Big {
    fn from(value: &num_bigint::BigInt) -> Self {
        let (sign, limbs) = value.to_u64_digits();
        Self(Integer::from_limbs(sign == num_bigint::Sign::Minus, limbs))
    }
}

impl From<&Big> for num_bigint::BigInt {
    fn from(value: &Big) -> Self {
        num_bigint_from_limbs(value.sign().is_lt(), value.0.size_limbs())
    }
}

fn num_bigint_from_limbs(is_negative: bool, limbs: impl Iterator<Item = u64>) -> num_bigint::BigInt {
    let sign = if is_negative { num_bigint::Sign::Minus } else { num_bigint::Sign::Plus };
    num_bigint::BigInt::new(sign, limbs.flat_map(|limb| [limb as u32, (limb >> 32) as u32]).collect())
}

macro_rules! operators {
    ($($name:ident $method:ident),*) => {$(
        impl $name<&Big> for &Big {
            type Output = Big;
            fn $method(self, other: &Big) -> Big {
                Big((&self.0).$method(&other.0))
            }
        }
        impl $name<&Big> for Big {
            type Output = Big;
            fn $method(self, other: &Big) -> Big {
                Big(self.0.$method(&other.0))
            }
        }
        impl $name<Big> for Big {
            type Output = Big;
            fn $method(self, other: Big) -> Big {
                Big(self.0.$method(other.0))
            }
        }
    )*};
}
operators!(Add add, Sub sub, Mul mul);

impl Neg for &Big {
    type Output = Big;
    fn neg(self) -> Big {
        Big(-&self.0)
    }
}

impl Shl<u64> for &Big {
    type Output = Big;
    fn shl(self, bits: u64) -> Big {
        Big(&self.0 << bits)
    }
}

/// Rounds down.
impl Shr<u64> for &Big {
    type Output = Big;
    fn shr(self, bits: u64) -> Big {
        Big(&self.0 >> bits)
    }
}

impl fmt::Display for Big {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

//! Conversions between [`Rational`] and other number types.

use std::cmp::Ordering;

use ethnum::I256;
use num_bigint::BigInt;
use num_rational::BigRational;

use crate::number::big::times_power_of_two;
use crate::number::{Big, Rational};

/// NaN or an infinity was given where a number is needed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("NaN and the infinities have no exact value")]
#[non_exhaustive]
pub struct NotFinite;

/// A number is not whole, or is outside the range of the integer type that was asked for.
///
/// ```
/// use exactfit::Rational;
/// assert_eq!(u8::try_from(Rational::from(255)), Ok(255));
/// assert!(u8::try_from(Rational::from(256)).is_err());
/// assert!(u8::try_from(Rational::new(1, 2).unwrap()).is_err());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the number is not an integer within the range of the type")]
#[non_exhaustive]
pub struct DoesNotFit;

macro_rules! from_integers {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Rational {
            fn from(value: $integer) -> Self {
                Self::from_reduced_words(value as i128, 1)
            }
        }
    )*};
}
from_integers!(i8, i16, i32, i64, isize, u8, u16, u32, u64, usize);

impl From<i128> for Rational {
    #[inline]
    fn from(value: i128) -> Self {
        match value {
            i128::MIN => Self::from_reduced_bigs(value.into(), 1.into()),
            _ => Self::from_reduced_words(value, 1),
        }
    }
}

impl From<u128> for Rational {
    fn from(value: u128) -> Self {
        Self::from_reduced_bigs(I256::from(value).into(), 1.into())
    }
}

impl From<&BigInt> for Rational {
    fn from(value: &BigInt) -> Self {
        Self::from_reduced_bigs(value.into(), 1.into())
    }
}

impl From<BigInt> for Rational {
    fn from(value: BigInt) -> Self {
        (&value).into()
    }
}

macro_rules! into_integers {
    ($($integer:ty),*) => {$(
        /// Never rounds: a number that is not whole is an error.
        impl TryFrom<&Rational> for $integer {
            type Error = DoesNotFit;

            fn try_from(value: &Rational) -> Result<Self, DoesNotFit> {
                match value.words() {
                    Some((whole, 1)) => whole.try_into().map_err(|_| DoesNotFit),
                    // `i128::MIN` and the upper half of `u128` are not inline.
                    None if value.is_integer() => value.numerator().try_into().map_err(|_| DoesNotFit),
                    _ => Err(DoesNotFit),
                }
            }
        }

        impl TryFrom<Rational> for $integer {
            type Error = DoesNotFit;

            fn try_from(value: Rational) -> Result<Self, DoesNotFit> {
                (&value).try_into()
            }
        }
    )*};
}
into_integers!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);

/// The float's exact value: `0.1` gives 3602879701896397/36028797018963968.
impl TryFrom<f64> for Rational {
    type Error = NotFinite;

    fn try_from(value: f64) -> Result<Self, NotFinite> {
        let fraction = i128::from(value.to_bits() & ((1 << 52) - 1));
        let (mantissa, exponent) = match (value.to_bits() >> 52) as i64 & 0x7ff {
            0x7ff => return Err(NotFinite),
            0 if fraction == 0 => return Ok(Self::ZERO),
            0 => (fraction, -1074),
            biased => (fraction | 1 << 52, biased - 1075),
        };
        let exponent = exponent + i64::from(mantissa.trailing_zeros());
        let odd = (mantissa >> mantissa.trailing_zeros()) * if value < 0.0 { -1 } else { 1 };
        let (up, down) = (exponent.max(0) as u64, (-exponent).max(0) as u64);
        Ok(match exponent {
            -126..=70 => Self::from_reduced_words(odd << up, 1 << down),
            _ => Self::from_reduced_bigs(&Big::from(odd) << up, &Big::from(1) << down),
        })
    }
}

impl TryFrom<f32> for Rational {
    type Error = NotFinite;

    fn try_from(value: f32) -> Result<Self, NotFinite> {
        f64::from(value).try_into()
    }
}

impl Rational {
    /// The nearest `f64`, ties to even; an infinity if the number is beyond that type's range.
    ///
    /// ```
    /// assert_eq!("1/10".parse::<exactfit::Rational>()?.to_f64(), 0.1);
    /// # Ok::<(), exactfit::ParseRationalError>(())
    /// ```
    pub fn to_f64(&self) -> f64 {
        if let Some((top, bottom)) = self.words().filter(|(top, bottom)| (top.abs() | bottom) >> 53 == 0) {
            return top as i64 as f64 / bottom as i64 as f64;
        }
        let (top, bottom) = &*self.bigs();
        let size = top.abs();
        let over_power = |e: i64| (&size << (-e).max(0) as u64, bottom << e.max(0) as u64);
        let guess = size.bits() as i64 - bottom.bits() as i64;
        let (above, below) = over_power(guess);
        let last_place = (guess - i64::from(above < below) - 52).max(-1074);
        let (above, below) = over_power(last_place);
        let (units, rest) = above.div_floor(&below);
        let units = units.to_i128().expect("at most 53 bits");
        let round_up = match (&rest << 1).cmp(&below) {
            Ordering::Equal => units & 1 == 1,
            half => half.is_gt(),
        };
        let rounded = times_power_of_two((units + i128::from(round_up)) as f64, last_place);
        if top.sign().is_lt() { -rounded } else { rounded }
    }

    /// The nearest `f32`, ties to even; an infinity if the number is beyond that type's range.
    pub fn to_f32(&self) -> f32 {
        // Rounding twice is right if an inexact first result is made odd, for then it is no false tie.
        let double = self.to_f64();
        let odd = match Self::try_from(double).map(|exact| self.cmp(&exact)) {
            Ok(Ordering::Less) if double.to_bits() & 1 == 0 => double.next_down(),
            Ok(Ordering::Greater) if double.to_bits() & 1 == 0 => double.next_up(),
            _ => double,
        };
        odd as f32
    }
}

/// # Panics
/// If the denominator is zero, which only `BigRational::new_raw` allows.
impl From<&BigRational> for Rational {
    fn from(value: &BigRational) -> Self {
        Self::from(value.numer()) / Self::from(value.denom())
    }
}

impl From<BigRational> for Rational {
    fn from(value: BigRational) -> Self {
        (&value).into()
    }
}

impl From<&Rational> for BigRational {
    fn from(value: &Rational) -> Self {
        let (top, bottom) = &*value.bigs();
        Self::new_raw(top.into(), bottom.into())
    }
}

impl From<Rational> for BigRational {
    fn from(value: Rational) -> Self {
        (&value).into()
    }
}

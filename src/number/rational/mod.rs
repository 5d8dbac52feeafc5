//! The public number type. It is always in lowest terms, and inline whenever both terms fit
//! `i128`, so that equal values have equal representations.

mod convert;
mod decimal;

use std::borrow::Cow;
use std::cmp::Ordering;
use std::iter::Sum;
use std::num::NonZeroI128;
use std::ops::{Add, Div, Mul, Neg, Sub};

pub use convert::NotFinite;
pub(crate) use decimal::DigitLimits;
pub use decimal::ParseRationalError;
use ethnum::I256;

use super::Big;
use super::scale::gcd;

/// An exact fraction of any size.
///
/// It converts without loss from integers, text and `f64`, and to and from num-rational's
/// `BigRational`. Like the integers, `/` panics on a zero divisor; [`Rational::checked_div`] does not.
///
/// ```
/// use exactfit::Rational;
/// let tenth: Rational = "0.1".parse()?;
/// assert_eq!(&tenth + &tenth + &tenth, "3/10".parse()?);
/// assert_ne!(tenth, Rational::try_from(0.1)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational(Terms);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Terms {
    /// The numerator is never `i128::MIN`, so it can be negated.
    Inline(i128, NonZeroI128),
    Boxed(Box<(Big, Big)>),
}

impl Rational {
    /// The number 0.
    pub const ZERO: Self = Self::from_reduced_words(0, 1);
    /// The number 1.
    pub const ONE: Self = Self::from_reduced_words(1, 1);

    /// `numerator / denominator`, or `None` if the denominator is zero.
    ///
    /// ```
    /// assert_eq!(exactfit::Rational::new(4, -6).unwrap().to_string(), "-2/3");
    /// assert_eq!(exactfit::Rational::new(4, 0), None);
    /// ```
    pub fn new(numerator: impl Into<Self>, denominator: impl Into<Self>) -> Option<Self> {
        numerator.into().checked_div(&denominator.into())
    }

    /// `self / divisor`, or `None` if the divisor is zero.
    ///
    /// ```
    /// use exactfit::Rational;
    /// assert_eq!(Rational::ONE.checked_div(&3.into()), Rational::new(1, 3));
    /// ```
    pub fn checked_div(&self, divisor: &Self) -> Option<Self> {
        let inverse = match (&divisor.0, divisor.sign()) {
            (_, Ordering::Equal) => return None,
            (Terms::Inline(top, bottom), _) => {
                Self::from_reduced_words(bottom.get() * top.signum(), top.abs())
            }
            (Terms::Boxed(terms), Ordering::Less) => Self::from_reduced_bigs(-&terms.1, -&terms.0),
            (Terms::Boxed(terms), _) => Self::from_reduced_bigs(terms.1.clone(), terms.0.clone()),
        };
        Some(self * inverse)
    }

    /// The distance from zero.
    ///
    /// ```
    /// assert_eq!(exactfit::Rational::from(-3).abs(), 3.into());
    /// ```
    pub fn abs(&self) -> Self {
        if self.sign().is_lt() { -self } else { self.clone() }
    }

    /// The greatest integer that is not above this number.
    ///
    /// ```
    /// assert_eq!(exactfit::Rational::new(-7, 2).unwrap().floor(), (-4).into());
    /// ```
    pub fn floor(&self) -> Self {
        match &self.0 {
            Terms::Inline(top, bottom) => top.div_euclid(bottom.get()).into(),
            Terms::Boxed(terms) => Self::from_reduced_bigs(terms.0.div_floor(&terms.1).0, 1.into()),
        }
    }

    /// The nearest integer, and the greater of two.
    pub(crate) fn round(&self) -> Self {
        (self + Self::from_reduced_words(1, 2)).floor()
    }

    pub(crate) fn ceil(&self) -> Self {
        -(-self).floor()
    }

    pub(crate) fn nearest_multiple(&self, step: &Self) -> Self {
        (self / step).round() * step
    }

    /// The square root of a number that is not negative: exact if it is rational, and else too small
    /// by under `2^-bits` of itself.
    pub(crate) fn root_below(&self, bits: u64) -> Self {
        let (top, bottom) = &*self.bigs();
        Self::from_bigs(&(&(top * bottom) << (2 * bits)).floor_sqrt(), &(bottom << bits))
    }

    /// The greatest number of which both are whole multiples.
    pub(crate) fn gcd(&self, other: &Self) -> Self {
        let ((a, b), (c, d)) = (&*self.bigs(), &*other.bigs());
        Self::from_bigs(&(a * d).gcd(&(c * b)), &(b * d))
    }

    pub(crate) fn power_of_two(exponent: i64) -> Self {
        let [up, down] = [exponent, -exponent].map(|bits| &Big::from(1) << bits.max(0) as u64);
        Self::from_reduced_bigs(up, down)
    }

    /// How this number compares with zero.
    pub(crate) fn sign(&self) -> Ordering {
        match &self.0 {
            Terms::Inline(top, _) => top.cmp(&0),
            Terms::Boxed(terms) => terms.0.sign(),
        }
    }

    pub(in crate::number) const fn from_reduced_words(top: i128, bottom: i128) -> Self {
        Self(Terms::Inline(top, NonZeroI128::new(bottom).expect("denominators are positive")))
    }

    /// `bottom` is positive.
    pub(in crate::number) fn from_words(top: i128, bottom: i128) -> Self {
        if top == i128::MIN {
            return Self::from_bigs(&top.into(), &bottom.into());
        }
        match gcd(top.unsigned_abs(), bottom as u128) as i128 {
            1 => Self::from_reduced_words(top, bottom),
            common => Self::from_reduced_words(top / common, bottom / common),
        }
    }

    pub(in crate::number) fn from_reduced_bigs(top: Big, bottom: Big) -> Self {
        match (top.to_i128(), bottom.to_i128()) {
            (Some(top), Some(bottom)) => Self::from_reduced_words(top, bottom),
            _ => Self(Terms::Boxed(Box::new((top, bottom)))),
        }
    }

    /// `bottom` is not zero.
    pub(crate) fn from_bigs(top: &Big, bottom: &Big) -> Self {
        if let (Some(top), Some(bottom)) = (top.to_i128(), bottom.to_i128()) {
            return Self::from_words(top * bottom.signum(), bottom.abs());
        }
        let common = top.gcd(bottom);
        let common = if bottom.sign().is_lt() { -&common } else { common };
        Self::from_reduced_bigs(top.div_exact(&common), bottom.div_exact(&common))
    }

    /// Numerator and denominator, if they are inline.
    #[inline]
    pub(crate) fn words(&self) -> Option<(i128, i128)> {
        match self.0 {
            Terms::Inline(top, bottom) => Some((top, bottom.get())),
            Terms::Boxed(_) => None,
        }
    }

    /// Numerator and denominator.
    pub(crate) fn bigs(&self) -> Cow<'_, (Big, Big)> {
        match &self.0 {
            Terms::Inline(top, bottom) => Cow::Owned(((*top).into(), bottom.get().into())),
            Terms::Boxed(terms) => Cow::Borrowed(terms),
        }
    }

    /// The lengths of numerator and denominator in bits.
    pub(crate) fn bits(&self) -> (i64, i64) {
        let length = |n: i128| i64::from(128 - n.unsigned_abs().leading_zeros());
        match &self.0 {
            Terms::Inline(top, bottom) => (length(*top), length(bottom.get())),
            Terms::Boxed(terms) => (terms.0.bits() as i64, terms.1.bits() as i64),
        }
    }

    fn plus(&self, other: &Self) -> Self {
        let inline = || {
            let ((a, b), (c, d)) = (self.words()?, other.words()?);
            if b == d {
                return Some(Self::from_words(a.checked_add(c)?, b));
            }
            // `b_only / d_only` is `b / d`.
            let over = |b_only: i128, d_only: i128| {
                let top = a.checked_mul(d_only)?.checked_add(c.checked_mul(b_only)?)?;
                Some(Self::from_words(top, b_only.checked_mul(d)?))
            };
            over(b, d).or_else(|| {
                let shared = gcd(b as u128, d as u128) as i128;
                over(b / shared, d / shared)
            })
        };
        inline().unwrap_or_else(|| {
            // Only a factor that the denominators share can cancel, which keeps the gcds short.
            let ((a, b), (c, d)) = (&*self.bigs(), &*other.bigs());
            let shared = b.gcd(d);
            let b_only = b.div_exact(&shared);
            let top = d.div_exact(&shared) * a + c * &b_only;
            let common = top.gcd(&shared);
            Self::from_reduced_bigs(top.div_exact(&common), d.div_exact(&common) * b_only)
        })
    }

    fn minus(&self, other: &Self) -> Self {
        self.plus(&-other)
    }

    fn times(&self, other: &Self) -> Self {
        let inline = || {
            let ((a, b), (c, d)) = (self.words()?, other.words()?);
            Some(Self::from_words(a.checked_mul(c)?, b.checked_mul(d)?))
        };
        inline().unwrap_or_else(|| {
            let ((a, b), (c, d)) = (&*self.bigs(), &*other.bigs());
            let (ad, cb) = (a.gcd(d), c.gcd(b));
            Self::from_reduced_bigs(a.div_exact(&ad) * c.div_exact(&cb), b.div_exact(&cb) * d.div_exact(&ad))
        })
    }

    fn over(&self, other: &Self) -> Self {
        self.checked_div(other).expect("attempt to divide by zero")
    }
}

impl Default for Rational {
    fn default() -> Self {
        Self::ZERO
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self.words(), other.words()) {
            (Some((a, b)), Some((c, d))) if b == d => a.cmp(&c),
            (Some((a, b)), Some((c, d))) if (a.abs() | b | c.abs() | d) >> 63 == 0 => (a * d).cmp(&(c * b)),
            (Some((a, b)), Some((c, d))) => {
                I256::new(a).wrapping_mul(I256::new(d)).cmp(&I256::new(c).wrapping_mul(I256::new(b)))
            }
            _ if self.sign() != other.sign() || self == other => self.sign().cmp(&other.sign()),
            _ => {
                let ((a, b), (c, d)) = (&*self.bigs(), &*other.bigs());
                (a * d).cmp(&(c * b))
            }
        }
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Neg for &Rational {
    type Output = Rational;
    fn neg(self) -> Rational {
        Rational(match &self.0 {
            Terms::Inline(top, bottom) => Terms::Inline(-top, *bottom),
            Terms::Boxed(terms) => Terms::Boxed(Box::new((-&terms.0, terms.1.clone()))),
        })
    }
}

impl Neg for Rational {
    type Output = Rational;
    fn neg(self) -> Rational {
        -&self
    }
}

macro_rules! operators {
    ($($name:ident $method:ident $inner:ident),*) => {$(
        operators!(@one $name $method $inner, Rational, Rational);
        operators!(@one $name $method $inner, Rational, &Rational);
        operators!(@one $name $method $inner, &Rational, Rational);
        operators!(@one $name $method $inner, &Rational, &Rational);
    )*};
    (@one $name:ident $method:ident $inner:ident, $left:ty, $right:ty) => {
        impl $name<$right> for $left {
            type Output = Rational;
            fn $method(self, other: $right) -> Rational {
                self.$inner(&other)
            }
        }
    };
}
operators!(Add add plus, Sub sub minus, Mul mul times, Div div over);

impl Sum for Rational {
    /// Adds in a balanced tree: a running total of unrelated denominators would take quadratic time.
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        let mut partial: Vec<Self> = Vec::new();
        for (index, term) in terms.enumerate() {
            let carried = partial.len() - index.trailing_ones() as usize;
            let total = partial.drain(carried..).rev().fold(term, |total, next| total + next);
            partial.push(total);
        }
        partial.into_iter().rev().fold(Self::ZERO, |total, next| total + next)
    }
}

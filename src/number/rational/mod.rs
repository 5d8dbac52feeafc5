//! The public number type. It is always in lowest terms, and inline whenever both terms fit
//! `i128`, so that equal values have equal representations.

mod convert;
mod decimal;
mod operators;
mod rounding;

use std::borrow::Cow;
use std::cmp::Ordering;
use std::num::NonZeroI128;

pub use convert::{DoesNotFit, NotFinite};
pub(crate) use decimal::DigitLimits;
pub use decimal::ParseRationalError;
use ethnum::I256;
use num_bigint::BigInt;

use super::scale::{gcd, quotient};
use super::{Big, Int};

/// An exact fraction of any size.
///
/// It converts without loss from integers, text and `f64`, and to and from num-rational's
/// `BigRational`. As for the integers, `/` and `%` panic on a zero divisor; [`Rational::checked_div`] does not.
///
/// ```
/// use exactfit::Rational;
/// let tenth: Rational = "0.1".parse()?;
/// assert_eq!(&tenth + &tenth + &tenth, "3/10".parse()?);
/// assert_ne!(tenth, Rational::try_from(0.1)?);
///
/// let mut number = Rational::new(14, -4).unwrap();
/// assert_eq!((number.numerator(), number.denominator()), ((-7).into(), 2.into()));
/// assert!(number.is_negative() && !number.is_positive() && !number.is_zero() && !number.is_integer());
/// assert_eq!((number.signum(), number.recip()), ((-1).into(), "-2/7".parse()?));
/// number %= Rational::from(2);
/// assert_eq!(number.to_f32(), -1.5);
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
        (!divisor.is_zero()).then(|| self * divisor.recip())
    }

    /// `1 / self`.
    ///
    /// # Panics
    /// If the number is zero. `Rational::ONE.checked_div(&number)` gives `None` instead.
    pub fn recip(&self) -> Self {
        match (&self.0, self.sign()) {
            (_, Ordering::Equal) => panic!("attempt to divide by zero"),
            (Terms::Inline(top, bottom), _) => {
                Self::from_reduced_words(bottom.get() * top.signum(), top.abs())
            }
            (Terms::Boxed(terms), Ordering::Less) => Self::from_reduced_bigs(-&terms.1, -&terms.0),
            (Terms::Boxed(terms), _) => Self::from_reduced_bigs(terms.1.clone(), terms.0.clone()),
        }
    }

    /// The number raised to a whole power. Any number to the power 0 is 1.
    ///
    /// ```
    /// use exactfit::Rational;
    /// assert_eq!(Rational::new(-2, 3).unwrap().pow(-3).to_string(), "-27/8");
    /// ```
    ///
    /// # Panics
    /// If the number is zero and the exponent is negative.
    pub fn pow(&self, exponent: i32) -> Self {
        // Powers of coprime terms are coprime, so nothing cancels.
        let ((top, bottom), size) = (self.bigs().into_owned(), exponent.unsigned_abs().into());
        let power = Self::from_reduced_bigs(top.pow(size), bottom.pow(size));
        if exponent < 0 { power.recip() } else { power }
    }

    /// The numerator in lowest terms, which carries the sign.
    pub fn numerator(&self) -> BigInt {
        (&self.bigs().0).into()
    }

    /// The denominator in lowest terms, which is positive.
    pub fn denominator(&self) -> BigInt {
        (&self.bigs().1).into()
    }

    /// Whether the denominator is 1.
    pub fn is_integer(&self) -> bool {
        match &self.0 {
            Terms::Inline(_, bottom) => bottom.get() == 1,
            Terms::Boxed(terms) => terms.1.is_one(),
        }
    }

    /// Whether the number is 0.
    pub fn is_zero(&self) -> bool {
        self.sign().is_eq()
    }

    /// Whether the number is above 0.
    pub fn is_positive(&self) -> bool {
        self.sign().is_gt()
    }

    /// Whether the number is below 0.
    pub fn is_negative(&self) -> bool {
        self.sign().is_lt()
    }

    /// -1, 0 or 1, as the number is negative, zero or positive.
    pub fn signum(&self) -> Self {
        Self::from(self.sign() as i8)
    }

    /// The distance from zero.
    ///
    /// ```
    /// assert_eq!(exactfit::Rational::from(-3).abs(), 3.into());
    /// ```
    pub fn abs(&self) -> Self {
        if self.sign().is_lt() { -self } else { self.clone() }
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

    /// From coprime terms, with `bottom` positive and `top` above `i128::MIN`.
    pub(in crate::number) const fn from_reduced_words(top: i128, bottom: i128) -> Self {
        Self(Terms::Inline(top, NonZeroI128::new(bottom).expect("denominators are positive")))
    }

    /// `top / bottom` in lowest terms, for a positive `bottom`.
    pub(in crate::number) fn from_words(top: i128, bottom: i128) -> Self {
        if top == i128::MIN {
            return Self::from_bigs(&top.into(), &bottom.into());
        }
        match gcd(top.unsigned_abs(), bottom as u128) as i128 {
            1 => Self::from_reduced_words(top, bottom),
            common => Self::from_reduced_words(quotient(top, common), quotient(bottom, common)),
        }
    }

    /// From coprime terms, with `bottom` positive.
    pub(in crate::number) fn from_reduced_bigs(top: Big, bottom: Big) -> Self {
        match (top.to_i128(), bottom.to_i128()) {
            (Some(top), Some(bottom)) => Self::from_reduced_words(top, bottom),
            _ => Self(Terms::Boxed(Box::new((top, bottom)))),
        }
    }

    /// `top / bottom` in lowest terms, for a `bottom` that is not zero.
    pub(crate) fn from_bigs(top: &Big, bottom: &Big) -> Self {
        if let (Some(top), Some(bottom)) = (top.to_i128(), bottom.to_i128()) {
            return Self::from_words(top * bottom.signum(), bottom.abs());
        }
        let common = top.gcd(bottom);
        if common.is_one() && bottom.sign().is_gt() {
            return Self::from_reduced_bigs(top.clone(), bottom.clone());
        }
        let common = if bottom.sign().is_lt() { -&common } else { common };
        Self::from_reduced_bigs(top.div_exact(&common), bottom.div_exact(&common))
    }

    /// `self * 2^shift` after three roundings to nearest.
    pub(crate) fn shifted_f64(&self, shift: i64) -> f64 {
        match &self.0 {
            Terms::Inline(top, bottom) => Int::Word(*top).quotient_f64(&Int::Word(bottom.get()), shift),
            Terms::Boxed(terms) => terms.0.quotient_f64(&terms.1, shift),
        }
    }

    /// `(self - origin) * 2^shift` after three roundings to nearest. It takes no gcd.
    pub(crate) fn shifted_f64_from(&self, origin: &Self, shift: i64) -> f64 {
        let ((a, b), (c, d)) = (Int::terms(self), Int::terms(origin));
        Int::minor(&a, &d, &c, &b).quotient_f64(&(&b * &d), shift)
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

    /// The bits of the numerator and the denominator together, which set the price of arithmetic.
    pub(crate) fn length(&self) -> u64 {
        let (top, bottom) = self.bits();
        (top + bottom) as u64
    }

    /// The lengths of numerator and denominator in bits.
    pub(crate) fn bits(&self) -> (i64, i64) {
        let length = |n: i128| i64::from(128 - n.unsigned_abs().leading_zeros());
        match &self.0 {
            Terms::Inline(top, bottom) => (length(*top), length(bottom.get())),
            Terms::Boxed(terms) => (terms.0.bits() as i64, terms.1.bits() as i64),
        }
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

//! The integers that solids compute with. Every formula of space is a sum of at most four products, and each runs on
//! the cheapest tier that its own factors allow:
//!
//! | Tier | Factors under | The sum is under | It is computed in |
//! |---|---|---|---|
//! | Small | 2^62 | 2^126 | `i128` |
//! | Wide | 2^126 | 2^254 | 256 bits |
//! | Big | any size | any size | big integers |
//!
//! So nothing can wrap, and a few long numbers in a solid do not slow the short ones. `proofs/theories/SolidOverflow.v`
//! proves that every step fits its word.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::ops::{Mul, Neg};

use ethnum::I256;

use super::scale::{gcd, quotient};
use super::{Big, Rational, times_power_of_two};

const SMALL_BITS: u32 = 62;
const WIDE_BITS: u32 = 126;
const MOST_PRODUCTS: usize = 4;

/// An integer of any size. Equal values have equal representations.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Int {
    /// Never `i128::MIN`, so it can be negated.
    Word(i128),
    /// Only what is no word.
    Big(Big),
}

/// Two factors, and whether their product is taken away.
type Term<'a> = (&'a Int, &'a Int, bool);

/// A sum in the tier that computed it.
enum Sum {
    Small(i128),
    Wide(I256),
    Big(Big),
}

impl Sum {
    #[inline]
    fn of<const N: usize>(terms: [Term; N]) -> Self {
        const { assert!(N <= MOST_PRODUCTS) };
        let (mut words, mut sizes) = ([(0, 0); N], 0);
        for (word, term) in words.iter_mut().zip(terms) {
            let (Int::Word(a), Int::Word(b), is_negated) = term else { return Self::in_big_integers(&terms) };
            *word = (if is_negated { -a } else { *a }, *b);
            sizes |= a.unsigned_abs() | b.unsigned_abs();
        }
        if sizes >> SMALL_BITS == 0 {
            let mut sum = 0;
            for (a, b) in words {
                sum += i128::from(a as i64) * i128::from(b as i64);
            }
            Self::Small(sum)
        } else if sizes >> WIDE_BITS == 0 {
            let mut sum = I256::ZERO;
            for (a, b) in words {
                sum = sum.wrapping_add(I256::new(a).wrapping_mul(I256::new(b)));
            }
            Self::Wide(sum)
        } else {
            Self::in_big_integers(&terms)
        }
    }

    fn in_big_integers(terms: &[Term]) -> Self {
        let mut sum = Big::from(0);
        for &(a, b, is_negated) in terms.iter().filter(|term| !term.0.is_zero() && !term.1.is_zero()) {
            let product = &*a.big() * &*b.big();
            sum = if is_negated { sum - product } else { sum + product };
        }
        Self::Big(sum)
    }

    #[inline]
    fn value(self) -> Int {
        match self {
            Self::Small(sum) => Int::Word(sum),
            Self::Wide(sum) => sum.into(),
            Self::Big(sum) => sum.into(),
        }
    }

    #[inline]
    fn sign(self) -> Ordering {
        match self {
            Self::Small(sum) => sum.cmp(&0),
            Self::Wide(sum) => sum.cmp(&I256::ZERO),
            Self::Big(sum) => sum.sign(),
        }
    }
}

impl Int {
    pub(crate) const ZERO: Self = Self::Word(0);
    pub(crate) const ONE: Self = Self::Word(1);

    /// A rational's numerator and denominator.
    pub(crate) fn terms(value: &Rational) -> (Self, Self) {
        match value.words() {
            Some((top, bottom)) => (Self::Word(top), Self::Word(bottom)),
            None => {
                let (top, bottom) = value.bigs().into_owned();
                (top.into(), bottom.into())
            }
        }
    }

    /// `self / divisor` in lowest terms, for a positive divisor.
    pub(crate) fn over(&self, divisor: &Self) -> Rational {
        match (self, divisor) {
            (Self::Word(top), Self::Word(bottom)) => Rational::from_words(*top, *bottom),
            _ => Rational::from_bigs(&self.big(), &divisor.big()),
        }
    }

    /// As [`Self::over`], for two numbers that have no common factor.
    pub(in crate::number) fn over_coprime(self, divisor: Self) -> Rational {
        match (self, divisor) {
            (Self::Word(top), Self::Word(bottom)) => Rational::from_reduced_words(top, bottom),
            (top, bottom) => Rational::from_reduced_bigs(top.into_big(), bottom.into_big()),
        }
    }

    /// `self / divisor * 2^shift` after three roundings to nearest, which `proofs/theories/FloatQuotient.v` bounds.
    pub(crate) fn quotient_f64(&self, divisor: &Self, shift: i64) -> f64 {
        // `as f64` is a library call on 128 bits.
        let float = |word: i128| i64::try_from(word).map_or_else(|_| word as f64, |word| word as f64);
        match (self, divisor) {
            (Self::Word(top), Self::Word(bottom)) => times_power_of_two(float(*top) / float(*bottom), shift),
            _ => self.big().quotient_f64(&divisor.big(), shift),
        }
    }

    pub(crate) fn big(&self) -> Cow<'_, Big> {
        match self {
            Self::Word(word) => Cow::Owned((*word).into()),
            Self::Big(big) => Cow::Borrowed(big),
        }
    }

    #[inline]
    pub(crate) fn word(&self) -> Option<i128> {
        if let Self::Word(word) = self { Some(*word) } else { None }
    }

    fn into_big(self) -> Big {
        match self {
            Self::Word(word) => word.into(),
            Self::Big(big) => big,
        }
    }

    #[inline]
    pub(crate) fn sign(&self) -> Ordering {
        match self {
            Self::Word(word) => word.cmp(&0),
            Self::Big(big) => big.sign(),
        }
    }

    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        matches!(self, Self::Word(0))
    }

    /// The length of the magnitude in bits.
    #[inline]
    pub(crate) fn bits(&self) -> u64 {
        match self {
            Self::Word(word) => (128 - word.unsigned_abs().leading_zeros()).into(),
            Self::Big(big) => big.bits(),
        }
    }

    /// How often 2 divides a number that is not 0.
    pub(super) fn trailing_zeros(&self) -> u64 {
        match self {
            Self::Word(word) => word.trailing_zeros().into(),
            Self::Big(big) => big.trailing_zeros(),
        }
    }

    pub(super) fn is_multiple_of_five(&self) -> bool {
        match self {
            Self::Word(word) => word.unsigned_abs().is_multiple_of(5),
            Self::Big(big) => big.is_multiple_of_five(),
        }
    }

    /// A word that is equal for equal values, and seldom for others.
    pub(crate) fn digest(&self) -> u64 {
        match self {
            Self::Word(word) => *word as u64 ^ ((word >> 64) as u64).rotate_left(29).wrapping_mul(3),
            Self::Big(big) => big.low_word() ^ big.quotient_f64(&1.into(), -(big.bits() as i64)).to_bits(),
        }
    }

    pub(crate) fn compare_sizes(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Word(a), Self::Word(b)) => a.abs().cmp(&b.abs()),
            _ => self.bits().cmp(&other.bits()).then_with(|| self.big().abs().cmp(&other.big().abs())),
        }
    }

    /// `a b - c d`.
    #[inline]
    pub(crate) fn minor(a: &Self, b: &Self, c: &Self, d: &Self) -> Self {
        Sum::of([(a, b, false), (c, d, true)]).value()
    }

    /// Compares `a b` with `c d`.
    #[inline]
    pub(crate) fn compare_products(a: &Self, b: &Self, c: &Self, d: &Self) -> Ordering {
        Sum::of([(a, b, false), (c, d, true)]).sign()
    }

    #[inline]
    pub(crate) fn dot<const N: usize>(a: [&Self; N], b: [&Self; N]) -> Self {
        Sum::of::<N>(std::array::from_fn(|k| (a[k], b[k], false))).value()
    }

    #[inline]
    pub(crate) fn dot_sign<const N: usize>(a: [&Self; N], b: [&Self; N]) -> Ordering {
        Sum::of::<N>(std::array::from_fn(|k| (a[k], b[k], false))).sign()
    }

    pub(crate) fn cross(a: [&Self; 3], b: [&Self; 3]) -> [Self; 3] {
        [(1, 2), (2, 0), (0, 1)].map(|(u, v)| Self::minor(a[u], b[v], a[v], b[u]))
    }

    /// The greatest common divisor, which is not negative.
    pub(crate) fn gcd(&self, other: &Self) -> Self {
        match (self, other) {
            (Self::Word(a), Self::Word(b)) => Self::Word(gcd(a.unsigned_abs(), b.unsigned_abs()) as i128),
            _ => self.big().gcd(&other.big()).into(),
        }
    }

    /// The quotient by a divisor that is known to leave no remainder.
    pub(crate) fn div_exact(&self, divisor: &Self) -> Self {
        match (self, divisor) {
            (_, Self::Word(1)) => self.clone(),
            (Self::Word(a), Self::Word(b)) => Self::Word(quotient(a * b.signum(), b.abs())),
            _ => self.big().div_exact(&divisor.big()).into(),
        }
    }

    /// Divides some integers by their greatest common divisor.
    pub(crate) fn make_coprime(values: &mut [Self]) {
        let mut common = Self::ZERO;
        for value in values.iter().rev() {
            common = common.gcd(value);
            if common == Self::ONE {
                return;
            }
        }
        if !common.is_zero() {
            values.iter_mut().for_each(|value| *value = value.div_exact(&common));
        }
    }

    /// The numerators of some rationals over their least common denominator, and that denominator.
    pub(crate) fn over_one_denominator<const N: usize>(values: [&Rational; N]) -> ([Self; N], Self) {
        let terms = values.map(Self::terms);
        let widened = |common: Self, (_, bottom): &(Self, Self)| match common {
            _ if common == *bottom || *bottom == Self::ONE => common,
            Self::Word(1) => bottom.clone(),
            _ => &common * &bottom.div_exact(&common.gcd(bottom)),
        };
        let common = terms.iter().fold(Self::ONE, widened);
        let numerator =
            |(top, bottom)| if bottom == common { top } else { &top * &common.div_exact(&bottom) };
        (terms.map(numerator), common)
    }
}

impl From<Big> for Int {
    fn from(value: Big) -> Self {
        value.to_i128().map_or(Self::Big(value), Self::Word)
    }
}

impl From<I256> for Int {
    #[inline]
    fn from(value: I256) -> Self {
        match i128::try_from(value) {
            Ok(word) if word != i128::MIN => Self::Word(word),
            _ => Self::Big(value.into()),
        }
    }
}

impl Mul for &Int {
    type Output = Int;
    #[inline]
    fn mul(self, other: &Int) -> Int {
        Int::dot([self], [other])
    }
}

impl Neg for &Int {
    type Output = Int;
    #[inline]
    fn neg(self) -> Int {
        match self {
            Int::Word(word) => Int::Word(-word),
            Int::Big(big) => Int::Big(-big),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The values on both sides of each tier's limit, and of the limit of a word.
    fn limits() -> Vec<Big> {
        let powers = [0, 61, 62, 63, 64, 125, 126, 127, 128, 300].map(|bits| &Big::from(1) << bits);
        let sizes = powers.into_iter().flat_map(|power| [&power - &Big::from(1), power]);
        sizes.flat_map(|size| [-&size, size]).collect()
    }

    #[test]
    fn four_products_at_the_limit_of_each_tier_equal_those_of_big_integers() {
        for (a, b) in limits().iter().flat_map(|a| limits().into_iter().map(move |b| (a.clone(), b))) {
            let (x, y, product) = (Int::from(a.clone()), Int::from(b.clone()), &a * &b);
            assert_eq!(Int::dot([&x; 4], [&y; 4]), (&product << 2).into());
            assert_eq!(Int::dot_sign([&x; 4], [&y; 4]), product.sign());
            assert_eq!(Int::minor(&x, &y, &y, &y), (&product - &(&b * &b)).into());
            assert_eq!(x.compare_sizes(&y), a.abs().cmp(&b.abs()));
        }
    }

    #[test]
    fn the_proofs_are_about_these_constants() {
        crate::number::assert_proved(
            "src/number/int.rs",
            &[
                ("small_factor_bits", SMALL_BITS.into()),
                ("wide_factor_bits", WIDE_BITS.into()),
                ("most_products", MOST_PRODUCTS as f64),
            ],
        );
    }
}

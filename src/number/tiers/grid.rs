//! The two tiers whose points lie on one integer grid, in machine words.
//!
//! With input coordinates of size at most `C`, the rules in [`super`] bound a vector's
//! components by `4C`, a cross or dot product by `32 C^2`, and an area by `64 C^2`.
//! `proofs/theories/Overflow.v` proves from those rules that nothing here overflows.

use std::cmp::Ordering;
use std::ops::{Add, Sub};

use ethnum::I256;

use crate::number::big::times_power_of_two;
use crate::number::{Area, Big, Grid, Homogeneous, Int, Ratio, Rational, Scale, Vector};

/// Areas reach 2^62 in `i64`, and their products 2^124 in `i128`.
pub(crate) type Small = [i64; 2];
/// Components reach 2^126 in `i128` and areas 2^254 in 256 bits. Their products are big integers.
pub(crate) type Wide = [i128; 2];

/// A coordinate on a grid.
pub(crate) trait Word: Copy + Ord + Into<i128> + Add<Output = Self> + Sub<Output = Self> {
    /// The greatest size of an input coordinate.
    const LIMIT: i128;
    /// As [`Vector::IS_CHEAP`].
    const IS_CHEAP: bool;
    type Area: Area;

    /// The coordinate for a value whose size is at most [`Self::LIMIT`].
    fn narrowed(value: i128) -> Self;
    /// The coordinate as a float, within a relative error of 3 * 2^-53.
    fn to_f64(self) -> f64;
    fn times(self, other: Self) -> Self::Area;
    /// `(start + ratio * step) / scale`, if machine words can hold it.
    fn interpolated(start: i128, step: Self, ratio: &Ratio<Self::Area>, scale: Scale) -> Option<Rational>;
    fn integer(area: &Self::Area) -> Int;
}

impl Word for i64 {
    const LIMIT: i128 = 1 << 28;
    const IS_CHEAP: bool = true;
    type Area = i64;

    #[inline]
    fn narrowed(value: i128) -> Self {
        value as i64
    }

    #[inline]
    fn to_f64(self) -> f64 {
        self as f64
    }

    #[inline]
    fn times(self, other: Self) -> i64 {
        self * other
    }

    fn interpolated(start: i128, step: Self, ratio: &Ratio<i64>, scale: Scale) -> Option<Rational> {
        if step == 0 || ratio.top == 0 {
            return Some(scale.divide(start));
        }
        let (top, bottom) = (i128::from(ratio.top), i128::from(ratio.bottom));
        let sum = start.checked_mul(bottom)?.checked_add(i128::from(step) * top)?;
        Some(Rational::from_words(sum, bottom.checked_mul(scale.value())?))
    }

    fn integer(area: &i64) -> Int {
        Int::Word((*area).into())
    }
}

impl Word for i128 {
    const LIMIT: i128 = 1 << 124;
    const IS_CHEAP: bool = false;
    type Area = I256;

    #[inline]
    fn narrowed(value: i128) -> Self {
        value
    }

    /// Converts the two halves apart, since `as f64` is a library call at this width.
    #[inline]
    fn to_f64(self) -> f64 {
        let size = self.unsigned_abs();
        let size = (size >> 63) as u64 as f64 * (1u64 << 63) as f64 + (size as i64 & i64::MAX) as f64;
        if self < 0 { -size } else { size }
    }

    #[inline]
    fn times(self, other: Self) -> I256 {
        I256::new(self).wrapping_mul(I256::new(other))
    }

    fn interpolated(start: i128, step: Self, _: &Ratio<I256>, scale: Scale) -> Option<Rational> {
        (step == 0).then(|| scale.divide(start))
    }

    fn integer(area: &I256) -> Int {
        (*area).into()
    }
}

/// Whether no component is over four times the limit on input, which the proofs against overflow assume.
/// Unoptimised tests run this for every product, so it has no iterator.
fn are_within_four_inputs<W: Word>([a, b]: [&[W; 2]; 2]) -> bool {
    let is_within = |component: i128| -4 * W::LIMIT <= component && component <= 4 * W::LIMIT;
    is_within(a[0].into()) && is_within(a[1].into()) && is_within(b[0].into()) && is_within(b[1].into())
}

impl<W: Word> Vector for [W; 2] {
    type Area = W::Area;
    const IS_CHEAP: bool = W::IS_CHEAP;

    #[inline]
    fn plus(&self, other: &Self) -> Self {
        [self[0] + other[0], self[1] + other[1]]
    }

    #[inline]
    fn minus(&self, other: &Self) -> Self {
        [self[0] - other[0], self[1] - other[1]]
    }

    #[inline]
    fn cross(&self, other: &Self) -> W::Area {
        debug_assert!(are_within_four_inputs([self, other]));
        self[0].times(other[1]).plus(&self[1].times(other[0]).negated())
    }

    #[inline]
    fn dot(&self, other: &Self) -> W::Area {
        debug_assert!(are_within_four_inputs([self, other]));
        self[0].times(other[0]).plus(&self[1].times(other[1]))
    }

    #[inline]
    fn compare(&self, other: &Self, axis: usize) -> Ordering {
        self[axis].cmp(&other[axis])
    }

    #[inline]
    fn same(&self, other: &Self) -> bool {
        (self[0] == other[0]) & (self[1] == other[1])
    }

    #[inline]
    fn small(&self) -> Option<Small> {
        W::IS_CHEAP.then(|| [self[0].into() as i64, self[1].into() as i64])
    }

    fn homogeneous(&self) -> Homogeneous {
        Homogeneous::new(Big::from(self[0].into()), Big::from(self[1].into()), 1.into())
    }

    #[inline]
    fn reduced(&self, Grid { scale, origin }: &Grid) -> [Rational; 2] {
        [scale.divide(self[0].into() + origin[0]), scale.divide(self[1].into() + origin[1])]
    }

    fn reduced_along(&self, direction: &Self, ratio: &Ratio<W::Area>, grid: &Grid) -> [Rational; 2] {
        let mut lowest = None;
        let mut coordinate = |axis: usize| {
            let start = self[axis].into() + grid.origin[axis];
            W::interpolated(start, direction[axis], ratio, grid.scale).unwrap_or_else(|| {
                // Once the ratio is in lowest terms, only a factor of the step can cancel. That keeps the gcds short.
                let [top, bottom] = &*lowest.get_or_insert_with(|| {
                    let mut terms = [&ratio.top, &ratio.bottom].map(W::integer);
                    Int::make_coprime(&mut terms);
                    terms
                });
                let mut terms = [Int::Word(direction[axis].into()), bottom.clone()];
                Int::make_coprime(&mut terms);
                let [step, bottom] = &terms;
                grid.scale.divide_fraction(Int::dot([&Int::Word(start), step], [bottom, top]), bottom)
            })
        };
        [coordinate(0), coordinate(1)]
    }
}

impl Area for i64 {
    #[inline]
    fn sign(&self) -> Ordering {
        self.cmp(&0)
    }

    #[inline]
    fn plus(&self, other: &Self) -> Self {
        self + other
    }

    #[inline]
    fn negated(&self) -> Self {
        -self
    }

    #[inline]
    fn compare_products(a: &Self, b: &Self, c: &Self, d: &Self) -> Ordering {
        (i128::from(*a) * i128::from(*b)).cmp(&(i128::from(*c) * i128::from(*d)))
    }

    fn quotient(top: &Self, bottom: &Self) -> (Big, Big) {
        (i128::from(*top).into(), i128::from(*bottom).into())
    }

    fn quotient_f64(top: &Self, bottom: &Self) -> f64 {
        *top as f64 / *bottom as f64
    }
}

impl Area for I256 {
    #[inline]
    fn sign(&self) -> Ordering {
        self.cmp(&I256::ZERO)
    }

    #[inline]
    fn plus(&self, other: &Self) -> Self {
        self + other
    }

    #[inline]
    fn negated(&self) -> Self {
        -self
    }

    fn compare_products(a: &Self, b: &Self, c: &Self, d: &Self) -> Ordering {
        let signs = [a.signum128() * b.signum128(), c.signum128() * d.signum128()];
        if signs[0] != signs[1] || signs[0] == 0 {
            return signs[0].cmp(&signs[1]);
        }
        let bits = |n: &Self| 256 - n.unsigned_abs().leading_zeros();
        if bits(a) + bits(b) < 256 && bits(c) + bits(d) < 256 {
            return a.wrapping_mul(*b).cmp(&c.wrapping_mul(*d));
        }
        (Big::from(*a) * Big::from(*b)).cmp(&(Big::from(*c) * Big::from(*d)))
    }

    fn quotient(top: &Self, bottom: &Self) -> (Big, Big) {
        ((*top).into(), (*bottom).into())
    }

    /// Each term takes two roundings and the quotient a fifth.
    fn quotient_f64(top: &Self, bottom: &Self) -> f64 {
        let float = |n: &Self| {
            let (high, low) = n.unsigned_abs().into_words();
            (times_power_of_two(high as f64, 128) + low as f64) * n.signum128() as f64
        };
        float(top) / float(bottom)
    }
}

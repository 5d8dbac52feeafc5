//! The arithmetic operators of [`Rational`], and its sums and products.

use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign};

use super::{Rational, Terms};
use crate::number::Int;
use crate::number::scale::{gcd, quotient};

impl Rational {
    fn plus(&self, other: &Self) -> Self {
        let inline = || {
            let ((a, b), (c, d)) = (self.words()?, other.words()?);
            if b == d {
                return Some(Self::from_words(a.checked_add(c)?, b));
            }
            if (a.unsigned_abs() | c.unsigned_abs() | (b | d) as u128) >> 31 == 0 {
                return Some(Self::from_words(a * d + c * b, b * d));
            }
            // Only a factor that the denominators share can cancel, which keeps the gcds short.
            let shared = gcd(b as u128, d as u128) as i128;
            let (b_only, d_only) = (Int::Word(quotient(b, shared)), Int::Word(quotient(d, shared)));
            let top = Int::dot([&Int::Word(a), &Int::Word(c)], [&d_only, &b_only]);
            let common = if shared == 1 { Int::ONE } else { top.gcd(&Int::Word(shared)) };
            Some(top.div_exact(&common).over_coprime(&Int::Word(d).div_exact(&common) * &b_only))
        };
        inline().unwrap_or_else(|| {
            let ((a, b), (c, d)) = (&*self.bigs(), &*other.bigs());
            let shared = b.gcd(d);
            if shared.is_one() {
                return Self::from_reduced_bigs(a * d + c * b, b * d);
            }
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
        self.times(&other.recip())
    }

    /// What is left by a quotient rounded towards zero. It has the sign of `self`, as for the integers.
    fn remainder(&self, other: &Self) -> Self {
        self - (self / other).trunc() * other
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

/// Implements each operator and its assigning form, for operands by value and by reference.
macro_rules! operators {
    ($($name:ident $method:ident $assign:ident $assign_method:ident $inner:ident),*) => {$(
        operators!(@binary $name $method $inner, Rational, Rational);
        operators!(@binary $name $method $inner, Rational, &Rational);
        operators!(@binary $name $method $inner, &Rational, Rational);
        operators!(@binary $name $method $inner, &Rational, &Rational);
        operators!(@assigning $assign $assign_method $inner, Rational);
        operators!(@assigning $assign $assign_method $inner, &Rational);
    )*};
    (@binary $name:ident $method:ident $inner:ident, $left:ty, $right:ty) => {
        impl $name<$right> for $left {
            type Output = Rational;
            fn $method(self, other: $right) -> Rational {
                self.$inner(&other)
            }
        }
    };
    (@assigning $name:ident $method:ident $inner:ident, $right:ty) => {
        impl $name<$right> for Rational {
            fn $method(&mut self, other: $right) {
                *self = self.$inner(&other);
            }
        }
    };
}
operators!(
    Add add AddAssign add_assign plus,
    Sub sub SubAssign sub_assign minus,
    Mul mul MulAssign mul_assign times,
    Div div DivAssign div_assign over,
    Rem rem RemAssign rem_assign remainder
);

/// Combines numbers in a balanced tree. A running total of unrelated denominators would take quadratic time.
fn fold_balanced(
    numbers: impl Iterator<Item = Rational>,
    identity: Rational,
    combine: impl Fn(Rational, Rational) -> Rational,
) -> Rational {
    // One partial result for each set bit of the count so far, as in a binary counter.
    let mut partial: Vec<Rational> = Vec::new();
    for (index, number) in numbers.enumerate() {
        let carried = partial.len() - index.trailing_ones() as usize;
        let total = partial.drain(carried..).rev().fold(number, &combine);
        partial.push(total);
    }
    partial.into_iter().rev().fold(identity, combine)
}

// A second `Sum` would stop `.map(Into::into).sum::<Rational>()` from compiling, since its item type is inferred from
// this being the only one.
/// To add references, use `.cloned().sum()`.
impl Sum for Rational {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        fold_balanced(terms, Self::ZERO, |total, next| total + next)
    }
}

impl Product for Rational {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        fold_balanced(factors, Self::ONE, |total, next| total * next)
    }
}

impl<'a> Product<&'a Self> for Rational {
    fn product<I: Iterator<Item = &'a Self>>(factors: I) -> Self {
        factors.cloned().product()
    }
}

impl num_traits::Zero for Rational {
    fn zero() -> Self {
        Self::ZERO
    }

    fn is_zero(&self) -> bool {
        self.sign().is_eq()
    }
}

impl num_traits::One for Rational {
    fn one() -> Self {
        Self::ONE
    }
}

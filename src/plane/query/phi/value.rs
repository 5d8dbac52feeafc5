//! The value of a phi-function: a signed square root plus a rational.

use std::cmp::Ordering;
use std::fmt;
use std::ops::Neg;

use crate::number::Rational;

/// The exact number `r + offset`, where `r |r|` is the signed square. Values compare as numbers.
///
/// Between polygons the offset is 0, so the signed square is the squared distance, or minus the squared depth.
/// A circle's radius goes into the offset.
#[derive(Clone, Debug)]
pub struct Phi {
    signed_square: Rational,
    offset: Rational,
}

fn signed_square(value: &Rational) -> Rational {
    value * value.abs()
}

impl Phi {
    pub(super) fn root_of(signed_square: Rational) -> Self {
        Self { signed_square, offset: Rational::ZERO }
    }

    /// `value / sqrt(square)`.
    pub(super) fn quotient(value: &Rational, square: &Rational) -> Self {
        Self::root_of(signed_square(value) / square)
    }

    pub(super) fn plus(self, offset: &Rational) -> Self {
        Self { offset: self.offset + offset, ..self }
    }

    /// The square of the root, with the root's sign.
    pub fn signed_square(&self) -> &Rational {
        &self.signed_square
    }

    /// What is added to the root.
    pub fn offset(&self) -> &Rational {
        &self.offset
    }

    /// `Greater` if the objects are apart, `Equal` if they touch, and `Less` if they overlap.
    pub fn sign(&self) -> Ordering {
        self.signed_square.cmp(&signed_square(&-&self.offset))
    }

    /// The value, if it is rational.
    pub fn to_rational(&self) -> Option<Rational> {
        Some(self.root(0))
            .filter(|root| signed_square(root) == self.signed_square)
            .map(|root| root + &self.offset)
    }

    fn root(&self, bits: u64) -> Rational {
        self.signed_square.abs().root_below(bits) * Rational::from(self.signed_square.sign() as i32)
    }

    /// Within 2^-63 of the value, relatively. A difference is found from the sum, so that nothing cancels.
    fn approximation(&self) -> Rational {
        match (&self.signed_square * &self.offset).sign() {
            Ordering::Less => {
                (self.signed_square.abs() - &self.offset * &self.offset) / (self.root(64) - &self.offset)
            }
            _ => self.root(64) + &self.offset,
        }
    }

    /// The value, off by at most one unit in the last place.
    pub fn to_f64(&self) -> f64 {
        self.approximation().to_f64()
    }
}

impl Neg for Phi {
    type Output = Self;

    fn neg(self) -> Self {
        Self { signed_square: -self.signed_square, offset: -self.offset }
    }
}

impl Ord for Phi {
    /// With both offsets on one side, the signs decide, or else the squares, which have one root left.
    fn cmp(&self, other: &Self) -> Ordering {
        let offset = &self.offset - &other.offset;
        if offset.sign().is_eq() {
            return self.signed_square.cmp(&other.signed_square);
        }
        let left = Self { signed_square: self.signed_square.clone(), offset };
        let squares = Self {
            signed_square: &left.signed_square * signed_square(&(&left.offset + &left.offset)),
            offset: left.signed_square.abs() + &left.offset * &left.offset - other.signed_square.abs(),
        };
        let sign = left.sign();
        sign.cmp(&other.signed_square.sign()).then(if sign.is_lt() {
            squares.sign().reverse()
        } else {
            squares.sign()
        })
    }
}

impl PartialOrd for Phi {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Phi {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Phi {}

/// The exact value, and if that has a root, ten digits of it.
impl fmt::Display for Phi {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(value) = self.to_rational() {
            return write!(f, "{value}");
        }
        write!(
            f,
            "{}sqrt({})",
            if self.signed_square.sign().is_lt() { "-" } else { "" },
            self.signed_square.abs()
        )?;
        if self.offset.sign().is_ne() {
            write!(f, " {} {}", if self.offset.sign().is_lt() { '-' } else { '+' }, self.offset.abs())?;
        }
        write!(f, " = ~{}", self.approximation().brief().trim_start_matches('~'))
    }
}

//! Common denominators, and cheap ways back from them to lowest terms.

use super::{Big, Int, Rational};

/// Binary gcd, which drops to one word as soon as it can.
pub(super) fn gcd(mut a: u128, mut b: u128) -> u128 {
    if a == 0 || b == 0 {
        return a | b;
    }
    let twos = (a | b).trailing_zeros();
    a >>= a.trailing_zeros();
    b >>= b.trailing_zeros();
    while a >> 64 != 0 && b >> 64 != 0 && a != b {
        let difference = a.abs_diff(b);
        (a, b) = (a.min(b), difference >> difference.trailing_zeros());
    }
    let (low, high) = (a.min(b), a.max(b));
    if low == 1 || low == high {
        return low << twos;
    }
    let rest = u64::try_from(high).map_or_else(|_| (high % low) as u64, |high| high % low as u64);
    u128::from(gcd_with_odd(low as u64, rest)) << twos
}

fn gcd_with_odd(mut odd: u64, mut other: u64) -> u64 {
    let mut twos = other.trailing_zeros();
    while other != 0 {
        other >>= twos;
        // The next shift does not wait for the difference's sign.
        twos = other.wrapping_sub(odd).trailing_zeros();
        (odd, other) = (odd.min(other), odd.abs_diff(other));
    }
    odd
}

/// `a / b` for a positive `b`. On 128 bits that is a library call, which short numbers are spared.
#[inline]
pub(crate) fn quotient(a: i128, b: i128) -> i128 {
    match (i64::try_from(a), i64::try_from(b)) {
        _ if b == 1 => a,
        (Ok(a), Ok(b)) => (a / b).into(),
        _ if a == b => 1,
        _ => a / b,
    }
}

/// The least common multiple of two positive numbers, if it fits.
#[inline]
pub(crate) fn lcm(a: i128, b: i128) -> Option<i128> {
    if quotient(a, b) * b == a {
        return Some(a);
    }
    a.checked_mul(b / gcd(a as u128, b as u128) as i128)
}

/// The denominator that all points of a grid share.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scale {
    value: i128,
    /// Decimal and binary input gives `2^a 5^b`, which reduces without a gcd.
    twos_and_fives: bool,
}

/// `n / 5` if that is whole. Multiplying by the inverse of 5 maps its multiples onto the lowest fifth.
fn fifth(n: u128) -> Option<u128> {
    const INVERSE: u128 = 0xcccc_cccc_cccc_cccc_cccc_cccc_cccc_cccd;
    Some(n.wrapping_mul(INVERSE)).filter(|&quotient| quotient <= u128::MAX / 5)
}

impl Scale {
    const ONE: Self = Self { value: 1, twos_and_fives: true };

    pub(crate) fn new(value: i128) -> Self {
        let mut rest = value as u128 >> value.trailing_zeros();
        while let Some(quotient) = fifth(rest) {
            rest = quotient;
        }
        Self { value, twos_and_fives: rest == 1 }
    }

    /// `10^exponent`, if it fits.
    pub(super) fn decimal(exponent: u32) -> Option<Self> {
        const POWERS: [i128; 39] = {
            let (mut powers, mut k) = ([1; 39], 1);
            while k < powers.len() {
                powers[k] = 10 * powers[k - 1];
                k += 1;
            }
            powers
        };
        POWERS.get(exponent as usize).map(|&value| Self { value, twos_and_fives: true })
    }

    pub(crate) fn value(self) -> i128 {
        self.value
    }

    /// `steps / self` in lowest terms.
    #[inline]
    pub(crate) fn divide(self, steps: i128) -> Rational {
        if self.value == 1 || steps == 0 { steps.into() } else { self.reduce(steps) }
    }

    fn reduce(self, steps: i128) -> Rational {
        if !self.twos_and_fives || steps == i128::MIN {
            return Rational::from_words(steps, self.value);
        }
        let twos = (steps | self.value).trailing_zeros();
        let (mut top, mut bottom) = (steps.unsigned_abs() >> twos, self.value as u128 >> twos);
        while let (Some(a), Some(b)) = (fifth(top), fifth(bottom)) {
            (top, bottom) = (a, b);
        }
        Rational::from_reduced_words(top as i128 * steps.signum(), bottom as i128)
    }

    /// `top / (bottom * self)` in lowest terms, where `bottom` is positive and has no factor in common with `top`.
    pub(super) fn divide_fraction(self, top: Int, bottom: &Int) -> Rational {
        let common = match self.twos_and_fives {
            true if top.is_zero() || top.is_multiple_of_five() => top.gcd(&Int::Word(self.value)),
            true => Int::Word(1 << top.trailing_zeros().min(self.value.trailing_zeros().into())),
            false => top.gcd(&Int::Word(self.value)),
        };
        let bottom = &Int::Word(self.value).div_exact(&common) * bottom;
        if common == Int::ONE { top } else { top.div_exact(&common) }.over_coprime(bottom)
    }
}

/// What the coordinates of a tier stand for: `k` on an axis is `(k + origin[axis]) / scale`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Grid {
    pub(crate) scale: Scale,
    /// Its size is at most twice the limit of the Wide tier.
    pub(crate) origin: [i128; 2],
}

impl Grid {
    /// Each coordinate stands for itself.
    pub(crate) const PLAIN: Self = Self { scale: Scale::ONE, origin: [0; 2] };

    #[inline]
    pub(super) fn is_plain(&self) -> bool {
        self.scale.value == 1 && self.origin == [0; 2]
    }

    /// What `top / bottom` on an axis stands for, in lowest terms.
    pub(super) fn value(&self, axis: usize, top: &Big, bottom: &Big) -> Rational {
        match self.is_plain() {
            true => Rational::from_bigs(top, bottom),
            false => Rational::from_bigs(
                &(Big::from(self.origin[axis]) * bottom + top),
                &(Big::from(self.scale.value) * bottom),
            ),
        }
    }
}

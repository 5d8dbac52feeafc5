//! A short fraction near `tan(angle / 2)`, which gives an exactly rigid rotation. It is computed in
//! integers, so that the error bound and the result hold on every platform.

use super::{Big, Rational};

/// Sums `first - next(first, 1) + ...` until the terms vanish; `weight` divides each term.
fn alternating_sum(first: Big, next: impl Fn(&Big, i128) -> Big, weight: impl Fn(i128) -> i128) -> Big {
    let (mut sum, mut term, mut index) = (Big::from(0), first, 0);
    while term.sign().is_ne() {
        let share = term.div_floor(&weight(index).into()).0;
        sum = if index % 2 == 0 { sum + share } else { sum - share };
        index += 1;
        term = next(&term, index);
    }
    sum
}

fn over(n: &Big, divisor: i128) -> Big {
    n.div_floor(&divisor.into()).0
}

/// Pi in fixed point, where `one` stands for 1, by Machin's formula.
fn pi_times(one: &Big) -> Big {
    let arccot = |n: i128| alternating_sum(over(one, n), |term, _| over(term, n * n), |k| 2 * k + 1);
    (&arccot(5) << 4) - (&arccot(239) << 2)
}

/// Converts radians to degrees, within 1e-30.
pub(crate) fn degrees_of_radians(radians: &Rational) -> Rational {
    let (top, bottom) = radians.bits();
    let one = &Big::from(1) << (160 + (top - bottom).max(0) as u64);
    let degrees = radians * Rational::from_bigs(&(Big::from(180) * &one), &pi_times(&one));
    degrees.nearest_multiple(&Rational::power_of_ten(-30))
}

/// `tan(degrees / 2)` for 0 to 45 degrees, within `2^-bits`.
///
/// Each series has fewer terms than the precision has bits, and a term is off by under 4 units.
/// Pi is then off by under 80 units for each bit, and the tangent by less, far inside the 64 spare bits.
fn tangent(degrees: &Rational, bits: u64) -> Rational {
    let precision = bits + 64;
    let one = &Big::from(1) << precision;
    let (top, bottom) = &*degrees.bigs();
    let half = (pi_times(&one) * top).div_floor(&(Big::from(360) * bottom)).0;
    let square = &(&half * &half) >> precision;
    let step = |term: &Big, n: i128| over(&(&(term * &square) >> precision), n * (n - 1));
    let sine = alternating_sum(half, |term, k| step(term, 2 * k + 1), |_| 1);
    let cosine = alternating_sum(one, |term, k| step(term, 2 * k), |_| 1);
    Rational::from_bigs(&sine, &cosine)
}

/// The fraction with the least denominator from `low` to `high`, where `high` is positive.
fn simplest_between(mut low: Rational, mut high: Rational) -> Rational {
    if low.sign().is_le() {
        return Rational::ZERO;
    }
    let mut quotients = Vec::new();
    loop {
        let ceiling = -(-&low).floor();
        if ceiling <= high {
            return quotients.iter().rev().fold(ceiling, |rest, whole| whole + Rational::ONE / rest);
        }
        let whole = low.floor();
        (low, high) = (Rational::ONE / (high - &whole), Rational::ONE / (low - &whole));
        quotients.push(whole);
    }
}

/// A `t` for which `2 atan(t)` is within `error` degrees of `degrees`, which lies from -45 to 45.
pub(crate) fn half_angle_tangent(degrees: &Rational, error: &Rational) -> Rational {
    // The angle moves by at most 360/pi < 115 degrees for each unit of t. The search gets
    // error/128 and the series at most error/2048, together under error/115.
    let slack = error / Rational::from(128);
    let (top, bottom) = error.bits();
    let centre = tangent(&degrees.abs(), (bottom - top).max(0) as u64 + 12);
    let size = simplest_between(&centre - &slack, centre + slack);
    if degrees.sign().is_lt() { -size } else { size }
}

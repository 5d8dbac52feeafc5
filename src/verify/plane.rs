//! Points and lines as triples of num-bigint integers. Nothing is reduced, rounded or filtered.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use crate::plane::geometry::Point;

pub(super) const X: usize = 0;
pub(super) const Y: usize = 1;

/// The point `(at[X] / w, at[Y] / w)`, with `w` positive.
#[derive(Clone, Debug)]
pub(super) struct BigPoint {
    at: [BigInt; 2],
    w: BigInt,
}

impl BigPoint {
    pub(super) fn new(x: &BigRational, y: &BigRational) -> Self {
        if x.denom() == y.denom() {
            return Self { at: [x.numer().clone(), y.numer().clone()], w: x.denom().clone() };
        }
        Self { at: [x.numer() * y.denom(), y.numer() * x.denom()], w: x.denom() * y.denom() }
    }

    pub(super) fn of(point: &Point) -> Self {
        Self::new(&point.x().into(), &point.y().into())
    }

    pub(super) fn coordinate(&self, axis: usize) -> BigRational {
        BigRational::new(self.at[axis].clone(), self.w.clone())
    }

    pub(super) fn to_point(&self) -> Point {
        Point::new(self.coordinate(X), self.coordinate(Y))
    }

    pub(super) fn compare(&self, other: &Self, axis: usize) -> Ordering {
        if self.w == other.w {
            return self.at[axis].cmp(&other.at[axis]);
        }
        (&self.at[axis] * &other.w).cmp(&(&other.at[axis] * &self.w))
    }

    /// Orders points by x, then y.
    pub(super) fn order(&self, other: &Self) -> Ordering {
        self.compare(other, X).then_with(|| self.compare(other, Y))
    }

    pub(super) fn minus(&self, other: &Self) -> Self {
        Self { at: [X, Y].map(|k| &self.at[k] * &other.w - &other.at[k] * &self.w), w: &self.w * &other.w }
    }

    /// A point strictly between two different points.
    pub(super) fn between(&self, other: &Self) -> Self {
        Self { at: [X, Y].map(|k| &self.at[k] + &other.at[k]), w: &self.w + &other.w }
    }

    /// This point plus `sign (d^2, d)`, for `d = 2^-bits`.
    pub(super) fn stepped(&self, sign: i8, bits: usize) -> Self {
        let step = &self.w * sign;
        let [x, y] = [X, Y].map(|k| &self.at[k] << (2 * bits));
        Self { at: [x + &step, y + (step << bits)], w: &self.w << (2 * bits) }
    }

    /// A coordinate times 2^shift, rounded towards zero, which keeps the order of coordinates.
    pub(super) fn scaled_whole(&self, axis: usize, shift: i64) -> BigInt {
        (&self.at[axis] << shift.max(0)) / (&self.w << (-shift).max(0))
    }
}

/// Where a point is asked about: exactly there, or at `point + d (d, 1)` or `point - d (d, 1)` for
/// every small enough positive `d`. No line holds all of those, so `Above` and `Below` reach the two sides
/// of any line through the point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Approach {
    Below = -1,
    At = 0,
    Above = 1,
}

impl Approach {
    /// Breaks a tie, given how it would break for `Above`.
    pub(super) fn settle(self, order: Ordering, upwards: Ordering) -> Ordering {
        order.then(match self {
            Self::Below => upwards.reverse(),
            Self::At => Ordering::Equal,
            Self::Above => upwards,
        })
    }
}

/// The function `a x + b y + c`, whose zeros are a line.
#[derive(Clone, Debug)]
pub(super) struct Line {
    a: BigInt,
    b: BigInt,
    c: BigInt,
}

fn sign(value: &BigInt) -> Ordering {
    value.cmp(&BigInt::ZERO)
}

impl Line {
    /// Positive on the left of the way from `p` to `q`; zero everywhere if they are one point.
    pub(super) fn through(p: &BigPoint, q: &BigPoint) -> Self {
        Self {
            a: &p.at[Y] * &q.w - &q.at[Y] * &p.w,
            b: &q.at[X] * &p.w - &p.at[X] * &q.w,
            c: &p.at[X] * &q.at[Y] - &q.at[X] * &p.at[Y],
        }
    }

    /// Positive where a coordinate is greater than the point's.
    pub(super) fn beyond(point: &BigPoint, axis: usize) -> Self {
        let [a, b] = [X, Y].map(|k| if k == axis { point.w.clone() } else { BigInt::ZERO });
        Self { a, b, c: -&point.at[axis] }
    }

    pub(super) fn negated(&self) -> Self {
        Self { a: -&self.a, b: -&self.b, c: -&self.c }
    }

    /// The value at a point, times that point's `w`.
    fn value(&self, point: &BigPoint) -> BigInt {
        &self.a * &point.at[X] + &self.b * &point.at[Y] + &self.c * &point.w
    }

    /// The sign of the function at a point, or just beside it.
    pub(super) fn side(&self, point: &BigPoint, approach: Approach) -> Ordering {
        approach.settle(sign(&self.value(point)), sign(&self.b).then(sign(&self.a)))
    }

    /// The point on both lines; `None` if they are parallel.
    pub(super) fn meet(&self, other: &Self) -> Option<BigPoint> {
        let w = &self.a * &other.b - &other.a * &self.b;
        let at = [&self.b * &other.c - &other.b * &self.c, &other.a * &self.c - &self.a * &other.c];
        let turned = |value: BigInt| if w.is_negative() { -value } else { value };
        (!w.is_zero()).then(|| BigPoint { at: at.map(turned), w: w.abs() })
    }

    /// Positive at the `t` for which this function is positive at some `corner + direction * t`,
    /// where `direction` is 1 or -1.
    pub(super) fn reached_by(&self, corners: &[BigPoint; 4], direction: i8) -> Self {
        let values = corners.iter().map(|corner| (self.value(corner), &corner.w));
        let (c, w) = values.max_by(|p, q| (&p.0 * q.1).cmp(&(&q.0 * p.1))).expect("there are four corners");
        let factor = w * direction;
        Self { a: &self.a * &factor, b: &self.b * &factor, c }
    }
}

/// A closed segment, which may be one point.
#[derive(Clone, Debug)]
pub(super) struct BigSegment {
    /// The lesser end comes first.
    pub(super) ends: [BigPoint; 2],
    /// Positive above the segment, unless that is vertical.
    pub(super) line: Line,
}

impl BigSegment {
    pub(super) fn new(p: BigPoint, q: BigPoint) -> Self {
        let ends = if p.order(&q).is_le() { [p, q] } else { [q, p] };
        Self { line: Line::through(&ends[0], &ends[1]), ends }
    }

    pub(super) fn of([p, q]: [&Point; 2]) -> Self {
        Self::new(BigPoint::of(p), BigPoint::of(q))
    }

    pub(super) fn holds(&self, point: &BigPoint) -> bool {
        self.line.side(point, Approach::At).is_eq()
            && self.ends[0].order(point).is_le()
            && point.order(&self.ends[1]).is_le()
    }
}

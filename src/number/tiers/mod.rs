//! What an algorithm may ask of its exact arithmetic. Each algorithm is written once against
//! [`Vector`], and runs on the cheapest tier that holds its input.
//!
//! `grid` has the two tiers in machine words, `homogeneous` the one in big integers, and `choice` picks among them.
//!
//! The grid tiers rely on two rules. A vector is the sum or difference of at most four input
//! points. An area is the sum of at most two cross or dot products.

mod choice;
mod grid;
mod homogeneous;

use std::cmp::Ordering;

pub(crate) use choice::Tier;
pub(crate) use grid::{Small, Wide, Word};
pub(crate) use homogeneous::{Fraction, Homogeneous};

use super::filter::FloatPoint;
use super::{Big, Grid, Rational};

/// An exact point or direction.
pub(crate) trait Vector: Clone {
    type Area: Area;
    /// Whether an exact sign costs no more than the float filter, which is then skipped.
    const IS_CHEAP: bool = false;

    fn plus(&self, other: &Self) -> Self;
    fn minus(&self, other: &Self) -> Self;
    fn cross(&self, other: &Self) -> Self::Area;
    fn dot(&self, other: &Self) -> Self::Area;
    /// Compares x (axis 0) or y (axis 1).
    fn compare(&self, other: &Self, axis: usize) -> Ordering;
    fn homogeneous(&self) -> Homogeneous;
    /// What the coordinates stand for, in lowest terms.
    fn reduced(&self, grid: &Grid) -> [Rational; 2];

    #[inline]
    fn same(&self, other: &Self) -> bool {
        self.compare(other, 0).is_eq() && self.compare(other, 1).is_eq()
    }

    /// The coordinates, in the Small tier only.
    #[inline]
    fn small(&self) -> Option<Small> {
        None
    }

    /// `self + ratio * direction`.
    fn along(&self, direction: &Self, ratio: &Ratio<Self::Area>) -> Homogeneous {
        let (top, bottom) = Area::quotient(&ratio.top, &ratio.bottom);
        self.homogeneous().plus_multiple(&direction.homogeneous(), &top, &bottom)
    }

    /// `self + ratio * direction` in lowest terms.
    fn reduced_along(&self, direction: &Self, ratio: &Ratio<Self::Area>, grid: &Grid) -> [Rational; 2] {
        self.along(direction, ratio).reduced(grid)
    }

    /// Where the lines through two pairs of points meet, in lowest terms. They are not parallel.
    fn reduced_crossing([a, b]: [&Self; 2], [c, d]: [&Self; 2], grid: &Grid) -> [Rational; 2] {
        let (own, other) = (b.minus(a), d.minus(c));
        a.reduced_along(&own, &Ratio::new(c.minus(a).cross(&other), own.cross(&other)), grid)
    }
}

/// An exact cross or dot product.
pub(crate) trait Area: Clone {
    fn sign(&self) -> Ordering;
    fn plus(&self, other: &Self) -> Self;
    fn negated(&self) -> Self;
    /// Compares `a b` with `c d`.
    fn compare_products(a: &Self, b: &Self, c: &Self, d: &Self) -> Ordering;
    /// `top / bottom` as two integers; the second has the sign of `bottom`.
    fn quotient(top: &Self, bottom: &Self) -> (Big, Big);

    /// `top / bottom` with a relative error of at most 2^-50.
    fn quotient_f64(top: &Self, bottom: &Self) -> f64 {
        let (top, bottom) = Self::quotient(top, bottom);
        top.quotient_f64(&bottom, 0)
    }
}

/// A place along a segment, from 0 at its start to 1 at its end. It is never reduced.
#[derive(Clone, Debug)]
pub(crate) struct Ratio<A> {
    pub(in crate::number) top: A,
    /// Always positive.
    pub(in crate::number) bottom: A,
}

impl<A: Area> Ratio<A> {
    #[inline]
    pub(crate) fn new(top: A, bottom: A) -> Self {
        match bottom.sign() {
            Ordering::Less => Self { top: top.negated(), bottom: bottom.negated() },
            _ => Self { top, bottom },
        }
    }

    pub(crate) fn compare(&self, other: &Self) -> Ordering {
        A::compare_products(&self.top, &other.bottom, &other.top, &self.bottom)
    }

    /// The mediant: strictly between two different ratios, and one bit longer, where the midpoint
    /// would be twice as long.
    pub(crate) fn between(&self, other: &Self) -> Self {
        Self { top: self.top.plus(&other.top), bottom: self.bottom.plus(&other.bottom) }
    }

    /// The sign of `constant + self * slope`.
    pub(crate) fn sign_of(&self, constant: &A, slope: &A) -> Ordering {
        A::compare_products(constant, &self.bottom, &slope.negated(), &self.top)
    }

    /// The floats for the point at this ratio.
    pub(crate) fn floats(&self, start: FloatPoint, direction: FloatPoint) -> FloatPoint {
        let ratio = A::quotient_f64(&self.top, &self.bottom);
        [start[0] + ratio * direction[0], start[1] + ratio * direction[1]]
    }
}

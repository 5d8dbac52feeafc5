//! Affine maps whose true entries may be irrational, with a bound on how far they are off.

use super::Curve;
use crate::number::Rational;
use crate::plane::geometry::{Point, Transform};

/// Sines, cosines and roots are computed to this many digits.
pub(super) const DIGITS: i64 = 24;

/// An affine map, which may be singular, with bounds on the error of its entries along each axis.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Affine {
    axes: [Point; 2],
    origin: Point,
    axis_error: Rational,
    origin_error: Rational,
}

fn length(point: &Point) -> Rational {
    point.x().abs() + point.y().abs()
}

/// A power of two that is no less than an error, which keeps bounds short.
fn bound(error: Rational) -> Rational {
    if error.is_zero() { error } else { error.power_of_two_above() }
}

/// A point exactly on the unit circle, within `10^-digits` of the one at an angle, and how far it may be.
pub(super) fn heading(degrees: &Rational, digits: i64) -> (Point, Rational) {
    let error = Rational::power_of_ten(-digits);
    let (turn, error) = match Transform::rotation(degrees, &Rational::ZERO) {
        Some(exact) => (exact, Rational::ZERO),
        None => (Transform::rotation(degrees, &error).expect("the error is positive"), error),
    };
    (turn.apply(&Point::new(1, 0)), error)
}

impl Affine {
    pub(crate) fn new(x_axis: Point, y_axis: Point, origin: Point) -> Self {
        Self { axes: [x_axis, y_axis], origin, axis_error: Rational::ZERO, origin_error: Rational::ZERO }
    }

    pub(crate) fn identity() -> Self {
        Self::translation(Point::default())
    }

    pub(crate) fn translation(offset: Point) -> Self {
        Self::new(Point::new(1, 0), Point::new(0, 1), offset)
    }

    pub(crate) fn scaling(x: Rational, y: Rational) -> Self {
        Self::new(Point::new(x, 0), Point::new(0, y), Point::default())
    }

    /// The map of the unit circle to the one round `centre` that sends (1, 0) to `centre + radius`.
    pub(crate) fn circle(centre: Point, radius: Point) -> Self {
        Self::new(radius.clone(), radius.turned_left(), centre)
    }

    pub(crate) fn rotation(degrees: &Rational) -> Self {
        let (axis, error) = heading(degrees, DIGITS);
        Self::circle(Point::default(), axis).give_or_take(error, Rational::ZERO)
    }

    /// The shear that leans one axis towards the other. `None` within a thousandth of a degree of a right angle.
    pub(crate) fn skew(leaning: usize, degrees: &Rational) -> Option<Self> {
        let (axis, error) = heading(degrees, DIGITS);
        if axis.x().abs() * Rational::from(57_000) < Rational::ONE {
            return None;
        }
        let tangent = axis.y() / axis.x();
        let is_diagonal = Transform::rotation(&(degrees + Rational::from(45)), &Rational::ZERO).is_some();
        let (tangent, error) = if is_diagonal {
            (tangent.round(), Rational::ZERO)
        } else {
            (tangent, error / (axis.x() * axis.x()))
        };
        let mut map = Self::identity().give_or_take(error, Rational::ZERO);
        map.axes[leaning] = if leaning == 0 { Point::new(1, tangent) } else { Point::new(tangent, 1) };
        Some(map)
    }

    /// The same map, with these bounds on the errors of its axes and its origin.
    pub(crate) fn give_or_take(self, axis_error: Rational, origin_error: Rational) -> Self {
        Self { axis_error: bound(axis_error), origin_error: bound(origin_error), ..self }
    }

    pub(crate) fn is_singular(&self) -> bool {
        self.axes[0].cross(&self.axes[1]).sign().is_eq()
    }

    /// The most bits in one of its numbers.
    pub(crate) fn bits(&self) -> u64 {
        let numbers = self.axes.iter().chain([&self.origin]).flat_map(Point::coordinates);
        numbers.map(|value| (value.bits().0 + value.bits().1) as u64).max().unwrap_or(0)
    }

    fn linear(&self, point: &Point) -> Point {
        let [across, up] = &self.axes;
        if across.y().is_zero() && up.x().is_zero() {
            let scaled = |factor: &Rational, value: &Rational| {
                if *factor == Rational::ONE { value.clone() } else { factor * value }
            };
            return Point::new(scaled(across.x(), point.x()), scaled(up.y(), point.y()));
        }
        &across.scaled(point.x()) + &up.scaled(point.y())
    }

    pub(crate) fn apply(&self, point: &Point) -> Point {
        if self.origin == Point::default() { self.linear(point) } else { &self.linear(point) + &self.origin }
    }

    /// How far the true map can send what is within `error` of the origin.
    fn stretched(&self, error: &Rational) -> Rational {
        if error.sign().is_eq() {
            return Rational::ZERO;
        }
        let [x, y] = self.axes.each_ref().map(Point::largest_coordinate);
        error * (x + y + &self.axis_error + &self.axis_error)
    }

    /// How far the linear part is off for some vectors, themselves off by `error`.
    fn linear_error<'a>(&self, vectors: impl IntoIterator<Item = &'a Point>, error: &Rational) -> Rational {
        let inexact = vectors.into_iter().filter(|_| self.axis_error.sign().is_ne());
        inexact.map(length).max().unwrap_or_default() * &self.axis_error + self.stretched(error)
    }

    /// This map, followed by `next`.
    pub(crate) fn then(&self, next: &Self) -> Self {
        let [x_axis, y_axis] = self.axes.each_ref().map(|axis| next.linear(axis));
        Self::new(x_axis, y_axis, next.apply(&self.origin)).give_or_take(
            next.linear_error(&self.axes, &self.axis_error),
            next.linear_error([&self.origin], &self.origin_error) + &next.origin_error,
        )
    }

    pub(crate) fn curve(&self, curve: &Curve) -> Curve {
        Curve {
            points: curve.points.iter().map(|point| self.apply(point)).collect(),
            weights: curve.weights.clone(),
            slack: bound(self.linear_error(&curve.points, &curve.slack) + &self.origin_error),
            inner_slack: bound(self.stretched(&curve.inner_slack)),
            tips: curve.tips.each_ref().map(|tip| bound(self.stretched(tip))),
        }
    }
}

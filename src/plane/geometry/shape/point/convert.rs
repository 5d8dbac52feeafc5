//! Conversions between [`Point`] and pairs of numbers.

use super::Point;
use crate::number::{NotFinite, Rational};

impl<X: Into<Rational>, Y: Into<Rational>> From<(X, Y)> for Point {
    fn from((x, y): (X, Y)) -> Self {
        Self::new(x, y)
    }
}

impl<T: Into<Rational>> From<[T; 2]> for Point {
    fn from([x, y]: [T; 2]) -> Self {
        Self::new(x, y)
    }
}

impl From<Point> for (Rational, Rational) {
    fn from(point: Point) -> Self {
        (point.x, point.y)
    }
}

impl From<Point> for [Rational; 2] {
    fn from(point: Point) -> Self {
        [point.x, point.y]
    }
}

macro_rules! from_floats {
    ($($pair:ty),*) => {$(
        /// The floats' exact values. NaN and the infinities are an error.
        impl TryFrom<$pair> for Point {
            type Error = NotFinite;

            fn try_from(pair: $pair) -> Result<Self, NotFinite> {
                let [x, y] = <[_; 2]>::from(pair).map(Rational::try_from);
                Ok(Self { x: x?, y: y? })
            }
        }
    )*};
}
from_floats!((f64, f64), [f64; 2], (f32, f32), [f32; 2]);

//! The public point type of space.

use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

use crate::number::{NotFinite, Rational};

/// A point of space, or a translation. Points order by x, then y, then z.
///
/// ```
/// use exactfit::solid::Point;
/// let (x, y) = (Point::new(1, 0, 0), Point::new(0, 1, 0));
/// assert_eq!(x.cross(&y), Point::new(0, 0, 1));
/// assert_eq!((&x + &y).dot(&(&x - &y)), 0.into());
/// assert_eq!(Point::try_from([0.5, 2.0, -1.0])?.to_string(), "(1/2, 2, -1)");
/// # Ok::<(), exactfit::NotFinite>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Point([Rational; 3]);

impl Point {
    /// The point `(x, y, z)`.
    pub fn new(x: impl Into<Rational>, y: impl Into<Rational>, z: impl Into<Rational>) -> Self {
        Self([x.into(), y.into(), z.into()])
    }

    /// The first coordinate.
    pub fn x(&self) -> &Rational {
        &self.0[0]
    }

    /// The second coordinate.
    pub fn y(&self) -> &Rational {
        &self.0[1]
    }

    /// The third coordinate.
    pub fn z(&self) -> &Rational {
        &self.0[2]
    }

    /// `[x, y, z]`.
    pub fn coordinates(&self) -> &[Rational; 3] {
        &self.0
    }

    /// The dot product of two vectors.
    pub fn dot(&self, other: &Self) -> Rational {
        self.x() * other.x() + self.y() * other.y() + self.z() * other.z()
    }

    /// The cross product of two vectors, by the right hand.
    pub fn cross(&self, other: &Self) -> Self {
        Self([(1, 2), (2, 0), (0, 1)].map(|(u, v)| &self.0[u] * &other.0[v] - &self.0[v] * &other.0[u]))
    }

    /// `[x, y, z]`, each rounded to the nearest `f64` by [`Rational::to_f64`].
    pub fn to_f64(&self) -> [f64; 3] {
        self.0.each_ref().map(Rational::to_f64)
    }

    pub(crate) fn halfway_to(&self, other: &Self) -> Self {
        &(self + other) * &Rational::power_of_two(-1)
    }

    /// Whether it lies in the closed box between a least and a greatest corner.
    pub(crate) fn is_within(&self, (low, high): &(Self, Self)) -> bool {
        (0..3).all(|axis| low.0[axis] <= self.0[axis] && self.0[axis] <= high.0[axis])
    }

    /// Whether it lies on a segment, ends included.
    pub(crate) fn lies_on(&self, [from, to]: [&Self; 2]) -> bool {
        (from.min(to)..=from.max(to)).contains(&self) && (to - from).cross(&(self - from)) == Self::default()
    }

    /// The least and the greatest corner of the box round some points.
    pub(crate) fn bounds<'a>(points: impl Iterator<Item = &'a Self> + Clone) -> Option<(Self, Self)> {
        let values = |axis: usize| points.clone().map(move |point| &point.0[axis]);
        let low = [values(0).min()?, values(1).min()?, values(2).min()?];
        let high = [values(0).max()?, values(1).max()?, values(2).max()?];
        Some((Self(low.map(Clone::clone)), Self(high.map(Clone::clone))))
    }

    /// The bits of its longest coordinate, which set the price of arithmetic.
    pub(crate) fn length(&self) -> u64 {
        self.0.iter().map(Rational::length).max().unwrap_or(0)
    }

    /// Short text for messages, with each coordinate as [`Rational::brief`] gives it.
    pub(crate) fn brief(&self) -> String {
        format!("({})", self.0.each_ref().map(Rational::brief).join(", "))
    }
}

impl Add for &Point {
    type Output = Point;
    fn add(self, other: &Point) -> Point {
        Point([0, 1, 2].map(|axis| &self.0[axis] + &other.0[axis]))
    }
}

impl Sub for &Point {
    type Output = Point;
    fn sub(self, other: &Point) -> Point {
        Point([0, 1, 2].map(|axis| &self.0[axis] - &other.0[axis]))
    }
}

impl Mul<&Rational> for &Point {
    type Output = Point;
    fn mul(self, factor: &Rational) -> Point {
        Point(self.0.each_ref().map(|value| value * factor))
    }
}

impl Neg for &Point {
    type Output = Point;
    fn neg(self) -> Point {
        Point(self.0.each_ref().map(|value| -value))
    }
}

impl<X: Into<Rational>, Y: Into<Rational>, Z: Into<Rational>> From<(X, Y, Z)> for Point {
    fn from((x, y, z): (X, Y, Z)) -> Self {
        Self::new(x, y, z)
    }
}

impl<T: Into<Rational>> From<[T; 3]> for Point {
    fn from(coordinates: [T; 3]) -> Self {
        Self(coordinates.map(Into::into))
    }
}

impl From<Point> for [Rational; 3] {
    fn from(point: Point) -> Self {
        point.0
    }
}

macro_rules! from_floats {
    ($($float:ty),*) => {$(
        /// The floats' exact values. NaN and the infinities are an error.
        impl TryFrom<[$float; 3]> for Point {
            type Error = NotFinite;

            fn try_from([x, y, z]: [$float; 3]) -> Result<Self, NotFinite> {
                Ok(Self([x.try_into()?, y.try_into()?, z.try_into()?]))
            }
        }
    )*};
}
from_floats!(f64, f32);

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {}, {})", self.x(), self.y(), self.z())
    }
}

impl fmt::Debug for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

//! The public point type.

mod convert;
mod geometry;
mod operators;

use std::fmt;

use crate::number::Rational;

/// A point of the plane, or a translation. Points order by x, then y.
///
/// ```
/// use exactfit::Point;
/// assert_eq!(&Point::new(1, 5) + &Point::new(2, -1), Point::new(3, 4));
/// assert!(Point::new(1, 5) < Point::new(2, -1));
///
/// let half = Point::new(1, -5) / exactfit::Rational::from(2);
/// assert_eq!(half.to_f64(), [0.5, -2.5]);
/// assert_eq!([half.floor(), half.round(), half.ceil()], [[0, -3], [1, -2], [1, -2]].map(Point::from));
/// assert_eq!((half.dot(&Point::new(2, 0)), half.cross(&Point::new(2, 0))), (1.into(), 5.into()));
/// ```
///
/// `+` and `-` take `a + b`, `a + &b` and `&a + &b`. `*` and `/` take a [`Rational`] on the right, and `/` panics if
/// it is zero. `Point::try_from((0.1, 2.5))` takes floats at their exact value.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Point {
    x: Rational,
    y: Rational,
}

impl Point {
    /// The point `(x, y)`.
    pub fn new(x: impl Into<Rational>, y: impl Into<Rational>) -> Self {
        Self { x: x.into(), y: y.into() }
    }

    /// The first coordinate.
    pub fn x(&self) -> &Rational {
        &self.x
    }

    /// The second coordinate.
    pub fn y(&self) -> &Rational {
        &self.y
    }

    /// The dot product of two vectors.
    pub fn dot(&self, other: &Self) -> Rational {
        &self.x * &other.x + &self.y * &other.y
    }

    /// The cross product of two vectors, which is positive if `other` points to the left of `self`.
    pub fn cross(&self, other: &Self) -> Rational {
        &self.x * &other.y - &self.y * &other.x
    }

    /// Each coordinate rounded to the nearest integer. A tie goes up, as in [`Rational::round`].
    pub fn round(&self) -> Self {
        self.coordinates().map(Rational::round).into()
    }

    /// Each coordinate rounded down to an integer.
    pub fn floor(&self) -> Self {
        self.coordinates().map(Rational::floor).into()
    }

    /// Each coordinate rounded up to an integer.
    pub fn ceil(&self) -> Self {
        self.coordinates().map(Rational::ceil).into()
    }

    /// `[x, y]`, each rounded to the nearest `f64` by [`Rational::to_f64`].
    pub fn to_f64(&self) -> [f64; 2] {
        self.coordinates().map(Rational::to_f64)
    }

    pub(crate) fn coordinates(&self) -> [&Rational; 2] {
        [&self.x, &self.y]
    }

    /// The greater of the two coordinates' absolute values.
    pub(crate) fn largest_coordinate(&self) -> Rational {
        self.x.abs().max(self.y.abs())
    }

    /// Turned counter-clockwise by a right angle.
    pub(crate) fn turned_left(&self) -> Self {
        Self::new(-&self.y, self.x.clone())
    }

    pub(crate) fn halfway_to(&self, other: &Self) -> Self {
        (self + other).scaled(&Rational::power_of_two(-1))
    }

    pub(crate) fn scaled(&self, factor: &Rational) -> Self {
        Self::new(&self.x * factor, &self.y * factor)
    }

    /// Short text for messages, with each coordinate as [`Rational::brief`] gives it.
    pub(crate) fn brief(&self) -> String {
        format!("({}, {})", self.x.brief(), self.y.brief())
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {})", self.x, self.y)
    }
}

impl fmt::Debug for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

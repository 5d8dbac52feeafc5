//! Exact affine maps.

use super::Point;
use crate::number::{Rational, half_angle_tangent};

/// An invertible affine map with rational entries.
///
/// ```
/// use exactfit::{Point, Transform};
/// let placement = Transform::quarter_turns(1).then(&Transform::translation(Point::new(10, 0)));
/// assert_eq!(placement.apply(&Point::new(2, 1)), Point::new(9, 2));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Transform {
    x_axis: Point,
    y_axis: Point,
    origin: Point,
}

impl Transform {
    /// The map of `(x, y)` to `x * x_axis + y * y_axis + origin`; `None` if the axes are parallel.
    ///
    /// ```
    /// use exactfit::{Point, Transform};
    /// let shear = Transform::new(Point::new(1, 0), Point::new(2, 1), Point::new(0, 0)).unwrap();
    /// assert_eq!(shear.apply(&Point::new(1, 1)), Point::new(3, 1));
    /// ```
    pub fn new(x_axis: Point, y_axis: Point, origin: Point) -> Option<Self> {
        x_axis.cross(&y_axis).sign().is_ne().then_some(Self { x_axis, y_axis, origin })
    }

    /// The move by `offset`.
    pub fn translation(offset: Point) -> Self {
        Self { origin: offset, ..Self::quarter_turns(0) }
    }

    /// The rotation by a multiple of 90 degrees, counter-clockwise about (0, 0).
    pub fn quarter_turns(count: i32) -> Self {
        let (cosine, sine) = [(1, 0), (0, 1), (-1, 0), (0, -1)][count.rem_euclid(4) as usize];
        Self::turn(cosine.into(), sine.into())
    }

    /// An exactly rigid rotation, counter-clockwise about (0, 0), by an angle within `max_error`
    /// degrees of `degrees`.
    ///
    /// Multiples of 90 degrees are exact, and angles that differ by one give rotations that differ
    /// by exactly that. No other rational angle has a rational sine and cosine, so for those the
    /// result is `None` unless `max_error` is positive.
    ///
    /// ```
    /// use exactfit::{Point, Rational, Transform};
    /// let turn = Transform::rotation(&37.into(), &Rational::new(1, 2).unwrap()).unwrap();
    /// assert_eq!(turn.apply(&Point::new(5, 0)), Point::new(4, 3));
    /// ```
    pub fn rotation(degrees: &Rational, max_error: &Rational) -> Option<Self> {
        let [four, right] = [4, 90].map(Rational::from);
        let quarters = ((degrees + Rational::from(45)) / &right).floor();
        let rest = degrees - &quarters * right;
        let (count, _) = (&quarters - (&quarters / &four).floor() * four).words()?;
        let whole = Self::quarter_turns(count as i32);
        if rest.sign().is_eq() {
            return Some(whole);
        }
        let tangent = max_error.sign().is_gt().then(|| half_angle_tangent(&rest, max_error))?;
        let square = &tangent * &tangent;
        let norm = Rational::ONE + &square;
        Some(Self::turn((Rational::ONE - square) / &norm, (&tangent + &tangent) / norm).then(&whole))
    }

    fn turn(cosine: Rational, sine: Rational) -> Self {
        Self {
            y_axis: Point::new(-&sine, cosine.clone()),
            x_axis: Point::new(cosine, sine),
            origin: Point::default(),
        }
    }

    /// This map, followed by `next`.
    pub fn then(&self, next: &Self) -> Self {
        Self {
            x_axis: next.linear(&self.x_axis),
            y_axis: next.linear(&self.y_axis),
            origin: next.apply(&self.origin),
        }
    }

    /// The image of a point.
    pub fn apply(&self, point: &Point) -> Point {
        &self.linear(point) + &self.origin
    }

    /// The images of the two axes and of the origin.
    pub(crate) fn columns(&self) -> [&Point; 3] {
        [&self.x_axis, &self.y_axis, &self.origin]
    }

    fn linear(&self, point: &Point) -> Point {
        &self.x_axis.scaled(point.x()) + &self.y_axis.scaled(point.y())
    }

    pub(crate) fn reflects(&self) -> bool {
        self.x_axis.cross(&self.y_axis).sign().is_lt()
    }
}

//! Exact affine maps of space.

use super::Point;
use crate::number::Rational;
use crate::plane::geometry as plane;

/// An axis of space.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Axis {
    /// The first axis.
    X,
    /// The second axis.
    Y,
    /// The third axis, which points up.
    Z,
}

/// An invertible affine map of space with rational entries.
///
/// ```
/// use exactfit::solid::{Axis, Point, Transform};
/// let placement = Transform::quarter_turns(Axis::X, 1).then(&Transform::translation(Point::new(10, 0, 0)));
/// assert_eq!(placement.apply(&Point::new(1, 2, 3)), Point::new(11, -3, 2));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Transform {
    axes: [Point; 3],
    origin: Point,
}

impl Transform {
    /// The map of `(x, y, z)` to `x * axes[0] + y * axes[1] + z * axes[2] + origin`; `None` if the axes lie in one plane.
    ///
    /// ```
    /// use exactfit::solid::{Point, Transform};
    /// let shear = Transform::new([[1, 0, 0], [2, 1, 0], [0, 0, 1]].map(Point::from), Point::default()).unwrap();
    /// assert_eq!(shear.apply(&Point::new(1, 1, 1)), Point::new(3, 1, 1));
    /// ```
    pub fn new(axes: [Point; 3], origin: Point) -> Option<Self> {
        Some(Self { axes, origin }).filter(|map| !map.determinant().is_zero())
    }

    /// The move by `offset`.
    pub fn translation(offset: Point) -> Self {
        Self { origin: offset, ..Self::quarter_turns(Axis::Z, 0) }
    }

    /// The map that multiplies every coordinate by `factor`; `None` if that is 0.
    pub fn scaling(factor: &Rational) -> Option<Self> {
        Self::new(Self::quarter_turns(Axis::Z, 0).axes.map(|axis| &axis * factor), Point::default())
    }

    /// The map of each point to its negative.
    pub(crate) fn through_origin() -> Self {
        Self { axes: Self::quarter_turns(Axis::Z, 0).axes.map(|axis| -&axis), origin: Point::default() }
    }

    /// The rotation about an axis by a multiple of 90 degrees, counter-clockwise as seen from the axis's tip.
    pub fn quarter_turns(axis: Axis, count: i32) -> Self {
        Self::about(axis, &plane::Transform::quarter_turns(count))
    }

    /// An exactly rigid rotation about an axis, by an angle within `max_error` degrees of `degrees`. As for
    /// [the plane's](crate::Transform::rotation), it is `None` if the angle is no multiple of 90 and `max_error` is not
    /// positive.
    pub fn rotation(axis: Axis, degrees: &Rational, max_error: &Rational) -> Option<Self> {
        Some(Self::about(axis, &plane::Transform::rotation(degrees, max_error)?))
    }

    /// A rotation of the plane, applied to the two other axes.
    fn about(axis: Axis, turn: &plane::Transform) -> Self {
        let [u, v, _] = turn.columns().map(|image| [Rational::ZERO, image.x().clone(), image.y().clone()]);
        let mut axes = [[1, 0, 0].map(Rational::from), u, v];
        axes.iter_mut().for_each(|image| image.rotate_right(axis as usize));
        axes.rotate_right(axis as usize);
        Self { axes: axes.map(Point::from), origin: Point::default() }
    }

    /// This map, followed by `next`.
    pub fn then(&self, next: &Self) -> Self {
        Self { axes: self.axes.each_ref().map(|axis| next.linear(axis)), origin: next.apply(&self.origin) }
    }

    /// The image of a point.
    pub fn apply(&self, point: &Point) -> Point {
        &self.linear(point) + &self.origin
    }

    /// The images of the three axes and of the origin.
    pub(crate) fn columns(&self) -> [&Point; 4] {
        [&self.axes[0], &self.axes[1], &self.axes[2], &self.origin]
    }

    /// The factor by which it changes volumes, which is negative if it reflects.
    pub(crate) fn determinant(&self) -> Rational {
        self.axes[0].cross(&self.axes[1]).dot(&self.axes[2])
    }

    fn linear(&self, point: &Point) -> Point {
        let [x, y, z] = [0, 1, 2].map(|axis| &self.axes[axis] * &point.coordinates()[axis]);
        &(&x + &y) + &z
    }
}

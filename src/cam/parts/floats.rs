//! The floats in which curves are flattened and distances are judged, and the decimal grid of the new vertices.

use crate::cam::vectors::{FloatPoint, cross, direction, distance, minus, plus, times, turned_left};
use crate::number::{Rational, Scale};
use crate::plane::geometry::Point;

/// No coordinate is over 2 to this power, in steps.
const RANGE: i64 = 43;
/// The error of a point on a curve, relative to the largest coordinate. It is a convex combination of control points,
/// with 3 roundings on each of up to 11 levels, above and below the line, and 8 more: under 128 of 2^-53 each.
const ROUNDING: f64 = 1.0 / (1u64 << 45) as f64;

/// Measures in *steps*, so that the points of the grid are the whole numbers.
pub(super) struct Grid {
    origin: Point,
    /// A power of ten: about a thousandth of the tolerance, unless the drawing is too large for that.
    step: Rational,
    /// The steps in one unit, if that is a short whole number. Dividing by it needs no gcd.
    per_unit: Option<Scale>,
    /// How far any float that stands for a coordinate may be from it.
    pub(super) noise: f64,
}

impl Grid {
    /// The grid for what lies within some bounds.
    pub(super) fn new((low, high): &(Point, Point), tolerance: &Rational) -> Self {
        let (size, fine) =
            ((high - low).largest_coordinate(), Rational::power_of_ten(tolerance.decimal_exponent() - 3));
        let mut origin = Point::default();
        if low.largest_coordinate() > &size * Rational::from(100) {
            let unit = Rational::power_of_ten(size.decimal_exponent()).max(fine.clone());
            origin = Point::new(low.x().nearest_multiple(&unit), low.y().nearest_multiple(&unit));
        }
        let largest = (low - &origin).largest_coordinate().max((high - &origin).largest_coordinate());
        let least_step = &largest * Rational::power_of_two(-RANGE);
        let step =
            if least_step > fine { Rational::power_of_ten(least_step.decimal_exponent() + 1) } else { fine };
        let per_unit = step.words().filter(|(top, _)| *top == 1).map(|(_, bottom)| Scale::new(bottom));
        Self { per_unit, noise: (largest / &step).to_f64().max(1.0) * ROUNDING, origin, step }
    }

    /// A length in steps.
    pub(super) fn steps(&self, length: &Rational) -> f64 {
        match (length.words(), self.step.words()) {
            (Some((top, bottom)), Some((above, below))) => {
                top as f64 / bottom as f64 * (below as f64 / above as f64)
            }
            _ => (length / &self.step).to_f64(),
        }
    }

    pub(super) fn floats(&self, point: &Point) -> FloatPoint {
        match self.origin == Point::default() {
            true => point.coordinates().map(|value| self.steps(value)),
            false => (point - &self.origin).coordinates().map(|value| self.steps(value)),
        }
    }

    /// The coordinate of the grid that is nearest to a float.
    pub(super) fn coordinate(&self, axis: usize, steps: f64) -> Rational {
        let (steps, origin) = (steps.round() as i64, self.origin.coordinates()[axis]);
        let offset = self
            .per_unit
            .map_or_else(|| Rational::from(steps) * &self.step, |scale| scale.divide(steps.into()));
        if origin.is_zero() { offset } else { offset + origin }
    }

    /// The nearest point of the grid.
    pub(super) fn point(&self, [x, y]: FloatPoint) -> Point {
        Point::new(self.coordinate(0, x), self.coordinate(1, y))
    }

    /// A counter-clockwise convex ring on the grid that holds all within `slack` of some points along each axis.
    pub(super) fn hull(&self, points: impl Iterator<Item = FloatPoint>, slack: f64) -> Vec<Point> {
        let corners = |point: FloatPoint| {
            let [xs, ys] = point.map(|value| [(value - slack).floor() as i64, (value + slack).ceil() as i64]);
            xs.into_iter().flat_map(move |x| ys.map(|y| Point::new(x, y)))
        };
        let hull = Point::hull(points.flat_map(corners).collect());
        hull.iter().map(|corner| self.point(corner.coordinates().map(Rational::to_f64))).collect()
    }

    /// A counter-clockwise ring on the grid that holds the rectangle along a segment, with these widths to its left and
    /// its right, and the larger of them past each end.
    pub(super) fn rectangle(&self, [from, to]: [FloatPoint; 2], [left, right]: [f64; 2]) -> Vec<Point> {
        // One step more covers the rounding of the corners, and the noise.
        let (along, past) = (direction(from, to), left.max(right) + 1.0);
        let corner = |end: FloatPoint, on: f64, aside: f64| {
            self.point(plus(end, plus(times(along, on), times(turned_left(along), aside))))
        };
        let [left, right] = [left + 1.0, -right - 1.0];
        vec![
            corner(from, -past, right),
            corner(to, past, right),
            corner(to, past, left),
            corner(from, -past, left),
        ]
    }
}

/// The area and the length of what some directed segments bound.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Measure {
    /// Positive if it lies on their left.
    pub(super) area: f64,
    pub(super) perimeter: f64,
    /// A point of the first segment, from which the others are measured so that no digits are lost.
    anchor: Option<FloatPoint>,
}

impl Measure {
    pub(super) fn of(segments: impl IntoIterator<Item = [FloatPoint; 2]>) -> Self {
        let mut measure = Self::default();
        segments.into_iter().for_each(|segment| measure.add(segment));
        measure
    }

    pub(super) fn add(&mut self, [from, to]: [FloatPoint; 2]) {
        let anchor = *self.anchor.get_or_insert(from);
        self.area += cross(minus(from, anchor), minus(to, from)) / 2.0;
        self.perimeter += distance(from, to);
    }

    /// The width of a strip with this area and perimeter.
    pub(super) fn width(&self) -> f64 {
        2.0 * self.area.abs() / self.perimeter.max(f64::MIN_POSITIVE)
    }
}

/// How often a ring of directed segments winds round a point.
pub(super) fn winding(point: FloatPoint, segments: impl IntoIterator<Item = [FloatPoint; 2]>) -> i32 {
    let count = |[from, to]: [FloatPoint; 2]| {
        let rises = i32::from(to[1] > point[1]) - i32::from(from[1] > point[1]);
        if f64::from(rises) * cross(minus(to, from), minus(point, from)) > 0.0 { rises } else { 0 }
    };
    segments.into_iter().map(count).sum()
}

//! Convex pieces of the plane in which a witness is looked for.

use std::cmp::Reverse;

use crate::base::{Budget, TooMuchWork};
use crate::number::Rational;
use crate::number::filter::minus;
use crate::plane::geometry::{Point, Polygon, Shape};

/// A point, a segment, or a convex polygon with its corners counter-clockwise.
#[derive(Clone, Debug)]
pub(crate) struct ConvexCell {
    pub(crate) corners: Vec<Point>,
    pub(crate) low: Point,
    pub(crate) high: Point,
}

impl ConvexCell {
    pub(crate) fn new(mut corners: Vec<Point>) -> Self {
        corners.dedup();
        if corners.len() > 1 && corners.first() == corners.last() {
            corners.pop();
        }
        let (low, high) = Point::bounds(corners.iter()).expect("a cell has a corner");
        Self { corners, low, high }
    }

    /// Convex pieces that tile a polygon, roughly from the largest. The order only chooses among witnesses.
    pub(crate) fn tiling(polygon: &Polygon) -> impl Iterator<Item = Self> {
        let rough_area = |ring: &[Point]| {
            let floats = Vec::from_iter(ring.iter().map(|point| point.coordinates().map(Rational::to_f64)));
            let ways = Vec::from_iter(floats.iter().map(|&point| minus(point, floats[0])));
            ways.windows(2).map(|ways| ways[0][0] * ways[1][1] - ways[0][1] * ways[1][0]).sum::<f64>()
        };
        let mut pieces = Shape::from(polygon.clone()).convex_decomposition();
        // The bits of floats that are not negative order as the floats do.
        pieces.sort_by_cached_key(|piece| Reverse(rough_area(piece.shell()).max(0.0).abs().to_bits()));
        pieces.into_iter().map(|piece| Self::new(piece.shell().to_vec()))
    }

    pub(crate) fn edges(&self) -> impl Iterator<Item = (&Point, &Point)> {
        self.corners.iter().zip(self.corners.iter().cycle().skip(1))
    }

    /// The two ends of a cell that is a segment, or twice the same point.
    pub(crate) fn ends(&self) -> [Point; 2] {
        [0, self.corners.len() - 1].map(|k| self.corners[k].clone())
    }

    /// A point that is on no end of a segment and no side of a polygon.
    pub(crate) fn centre(&self) -> Point {
        let count = self.corners.len();
        let spread: Vec<&Point> =
            (0..count.min(3)).map(|k| &self.corners[k * count / count.min(3)]).collect();
        let sum = spread.iter().fold(Point::default(), |sum, corner| &sum + corner);
        sum.scaled(&(Rational::ONE / Rational::from(spread.len())))
    }

    /// The longer side of its box.
    pub(crate) fn size(&self) -> Rational {
        (&self.high - &self.low).largest_coordinate()
    }

    /// The corners of the parts on both sides of the line where a coordinate has a value.
    fn cut(&self, axis: usize, value: &Rational) -> [Vec<Point>; 2] {
        self.cut_along(|point| point.coordinates()[axis] - value)
    }

    /// The corners of the closed parts in which an affine function is at most 0, and at least 0.
    pub(super) fn cut_along(&self, height: impl Fn(&Point) -> Rational) -> [Vec<Point>; 2] {
        let mut parts = [Vec::new(), Vec::new()];
        for (from, to) in self.edges() {
            let [start, end] = [from, to].map(&height);
            parts[0].extend(start.sign().is_le().then(|| from.clone()));
            parts[1].extend(start.sign().is_ge().then(|| from.clone()));
            if (&start * &end).sign().is_lt() {
                let crossing = from + &(to - from).scaled(&(&start / (&start - end)));
                parts.iter_mut().for_each(|part| part.push(crossing.clone()));
            }
        }
        parts
    }

    /// The two parts from a cut across the longer side of its box, near the middle. The cell must be no point.
    pub(crate) fn halves(&self) -> [Self; 2] {
        let size = self.size();
        let axis = usize::from(self.high.x() - self.low.x() != size);
        let third = size / Rational::from(3);
        let ends = [self.low.coordinates()[axis] + &third, self.high.coordinates()[axis] - third];
        self.cut(axis, &Rational::simple_between(&ends[0], &ends[1])).map(Self::new)
    }

    /// The least and greatest y at an x within its box.
    pub(crate) fn heights_at(&self, x: &Rational) -> [Rational; 2] {
        let [left, _] = self.cut(0, x);
        let on_line = Self::new(left.into_iter().filter(|corner| corner.x() == x).collect());
        [on_line.low.y().clone(), on_line.high.y().clone()]
    }

    /// A point with few digits inside this polygon, near `point`, at which `is_good` holds. It must
    /// hold everywhere near `point` but on some lines, and `point` must be inside.
    pub(crate) fn tidy(
        &self,
        point: &Point,
        budget: &mut Budget,
        is_good: impl Fn(&Point, &mut Budget) -> Result<bool, TooMuchWork>,
    ) -> Result<Point, TooMuchWork> {
        let longest = Point::longest_number(self.corners.iter().chain([point]));
        let coarsest = self.size().decimal_exponent();
        let digits = std::iter::successors(Some(0), |digits: &i64| Some(digits + 1 + digits / 16));
        let mut candidates = digits.flat_map(|digits| {
            let step = Rational::power_of_ten(coarsest - digits);
            let [x, y] = point.coordinates().map(|value| (value / &step).round() * &step);
            // The second goes off in a new direction each time, and so leaves every line through `point`.
            [Point::new(x.clone(), y.clone()), Point::new(x + &step, y + step * Rational::from(digits))]
        });
        let is_inside =
            |candidate: &Point| self.edges().all(|(from, to)| candidate.side_of(from, to).is_gt());
        loop {
            let candidate = candidates.next().expect("the candidates never end");
            budget.rational_tests(
                1 + self.corners.len() / 4,
                Point::longest_number([&candidate]).max(longest),
            )?;
            if is_inside(&candidate) && is_good(&candidate, budget)? {
                return Ok(candidate);
            }
        }
    }
}

//! Cuts a B-spline into Bezier curves.

use super::Curve;
use crate::number::Rational;
use crate::plane::geometry::Point;

/// A bound on the error of a control point, relative to the size of its span. A control point is a convex combination
/// whose weights carry 7 roundings for each of up to 11 levels, above and below the line, and 4 more: under 256 in all.
const ROUNDING: i64 = -45;

impl Curve {
    /// The pieces of a B-spline. There are `degree + 1` more knots than points, in order, and a positive weight
    /// for each point or none. A control point that is one of the spline's own is exact.
    pub(crate) fn spline(
        degree: usize,
        knots: &[Rational],
        points: &[Point],
        weights: &[Rational],
    ) -> Vec<Self> {
        let mut curves: Vec<Self> = Vec::new();
        let mut last_span = 0;
        for span in (degree..points.len()).filter(|&span| knots[span] < knots[span + 1]) {
            let own = span - degree..span + 1;
            let weights = weights
                .get(own.clone())
                .filter(|weights| degree > 1 && weights.iter().any(|w| *w != weights[0]));
            let mut curve =
                piece(&knots[span + 1 - degree..=span + degree], &points[own], weights.unwrap_or_default());
            // Unless a knot is repeated more often than the degree, two pieces meet at one point.
            if let Some(last) = curves.last().filter(|_| span - last_span <= degree) {
                curve.points[0] = last.end().clone();
                curve.tips[0] = last.tips[1].clone();
            }
            curves.push(curve);
            last_span = span;
        }
        curves
    }
}

/// The Bezier curve of the span in the middle of `knots`, of which there are twice the degree.
fn piece(knots: &[Rational], points: &[Point], weights: &[Rational]) -> Curve {
    let degree = points.len() - 1;
    let is_clamped = [knots[0] == knots[degree - 1], knots[degree] == knots[2 * degree - 1]];
    let mut curve = Curve { weights: weights.to_vec(), ..Curve::bezier(points.to_vec()) };
    if is_clamped == [true; 2] {
        return curve;
    }
    let offsets = Vec::from_iter(points.iter().map(|point| point - &points[0]));
    let size = offsets.iter().map(Point::largest_coordinate).max().unwrap_or_default();
    if size.is_zero() {
        return curve;
    }
    let heaviest = &weights.iter().max().cloned().unwrap_or(Rational::ONE);
    let (scale, reach) =
        (size.power_of_two_above(), (&knots[2 * degree - 1] - &knots[0]).power_of_two_above());
    let weighted = Vec::from_iter(offsets.iter().enumerate().map(|(k, offset)| {
        let weight = weights.get(k).map_or(1.0, |weight| (weight / heaviest).to_f64().max(1e-100));
        let [x, y] = offset.coordinates().map(|value| (value / &scale).to_f64() * weight);
        [x, y, weight]
    }));
    // How far each knot is from the span's start and from its end, so that no difference of floats is needed.
    let [from_start, from_end] = [degree - 1, degree]
        .map(|end| Vec::from_iter(knots.iter().map(|knot| ((knot - &knots[end]) / &reach).to_f64().abs())));
    // De Boor's rule with a parameter of its own on each level gives a Bezier control point.
    let blossom = |index: usize| {
        let mut row = weighted.clone();
        for level in 1..=degree {
            let distances = if level <= index { &from_end } else { &from_start };
            for k in (level..=degree).rev() {
                let [before, after] = [k - 1, degree + k - level].map(|knot| distances[knot].max(1e-300));
                row[k] = [0, 1, 2].map(|j| (after * row[k - 1][j] + before * row[k][j]) / (before + after));
            }
        }
        row[degree]
    };
    let exact = |float: f64| Rational::try_from(float).unwrap_or_default();
    let error = &scale * Rational::power_of_two(ROUNDING);
    for index in 0..=degree {
        let [x, y, weight] = blossom(index);
        if let Some(own) = curve.weights.get_mut(index) {
            *own = exact(weight.max(1e-100));
        }
        let end = [0, degree].iter().position(|&end| end == index);
        if end.is_none_or(|end| !is_clamped[end]) {
            curve.points[index] = &points[0] + &Point::near_floats([x / weight, y / weight], &scale);
            end.into_iter().for_each(|end| curve.tips[end] = error.clone());
        }
    }
    Curve { inner_slack: error, ..curve }
}

//! Cuts a curve into pieces whose hulls are thin. Floats only guess where to cut.

use super::Curve;
use crate::base::{Budget, TooMuchWork};
use crate::number::Rational;
use crate::plane::geometry::Point;

/// What one piece is charged, in units of work, for all that is later done with it.
const PIECE: u64 = 100;

pub(super) struct Flattener {
    /// The square of the most that a point of a hull may be from its piece: 3/4 of the tolerance.
    limit: Rational,
    budget: Budget,
}

/// A bound on the squared distance from a point of a piece's hull to the piece, which crosses every line
/// at right angles to its chord.
fn thickness(points: &[Point]) -> Rational {
    let (start, inner) = (&points[0], &points[1..points.len() - 1]);
    let chord = &points[points.len() - 1] - start;
    let length = chord.dot(&chord);
    if length.sign().is_eq() {
        return Point::bounds(points.iter())
            .map(|(low, high)| (&high - &low).dot(&(&high - &low)))
            .unwrap_or_default();
    }
    let [mut left, mut right, mut beyond] = [Rational::ZERO; 3];
    for offset in inner.iter().map(|point| point - start) {
        let (across, along) = (chord.cross(&offset), chord.dot(&offset));
        (right, left) = (right.max(-&across), left.max(across));
        beyond = beyond.max(-&along).max(along - &length);
    }
    let width = left + right;
    (&width * &width + &beyond * &beyond) / length
}

/// Replaces the inner control points by the meeting of the end tangents, if that triangle holds them and is
/// not far thicker. An outline then needs one vertex for the piece.
fn simplified(points: Vec<Point>) -> Vec<Point> {
    let triangle = || {
        let [start, first, inner @ .., last, end] = &points[..] else { return None };
        let (out, back) = (first - start, last - end);
        let apex = start + &out.scaled(&(end - start).cross(&back).checked_div(&out.cross(&back))?);
        let side = apex.side_of(start, end);
        let corners = [start, end, &apex, start];
        let holds =
            |point: &Point| corners.windows(2).all(|edge| point.side_of(edge[0], edge[1]) != side.reverse());
        let is_cover = side.is_ne() && inner.iter().chain([first, last]).all(holds);
        is_cover.then(|| vec![start.clone(), apex, end.clone()])
    };
    triangle()
        .filter(|triangle| thickness(triangle) <= thickness(&points) * Rational::from(6))
        .unwrap_or(points)
}

impl Flattener {
    pub(super) fn new(tolerance: &Rational, budget: Budget) -> Self {
        Self { limit: tolerance * tolerance * Rational::from(9) / Rational::from(16), budget }
    }

    /// About how many pieces a hull of this thickness needs.
    fn pieces(&self, thickness: &Rational) -> f64 {
        (thickness / &self.limit).to_f64().sqrt().sqrt()
    }

    /// Refuses at once what would surely take too many pieces.
    pub(super) fn foresee<'a>(&self, curves: impl Iterator<Item = &'a Curve>) -> Result<(), TooMuchWork> {
        let curved = curves.filter(|curve| curve.points.len() > 2);
        let pieces: f64 = curved.map(|curve| self.pieces(&thickness(&curve.points)).max(1.0)).sum();
        self.budget.foresee((pieces as u64).saturating_mul(PIECE))
    }

    /// For each piece, in order, points from its start to its end whose hull holds it.
    pub(super) fn cut(&mut self, curve: &Curve) -> Result<Vec<Vec<Point>>, TooMuchWork> {
        if curve.points.len() == 2 {
            return Ok(vec![curve.points.clone()]);
        }
        let (mut pieces, mut from, mut stride) = (Vec::new(), Rational::ZERO, Rational::ONE);
        let longest = curve.longest_number().max(self.limit.length() / 2);
        while from < Rational::ONE {
            self.budget.long_numbers(curve.points.len(), longest)?;
            // Equal strides to the end leave no short last piece, and short numbers keep the points short.
            let rest = Rational::ONE - &from;
            stride = &rest / (&rest / stride).ceil();
            let (top, bottom) = stride.bits();
            let to = match stride == rest {
                true => Rational::ONE,
                false => (&from + &stride).nearest_multiple(&Rational::power_of_two(top - bottom - 6)),
            };
            let points = simplified(curve.part(&from, &to));
            let thickness = thickness(&points);
            let bits = thickness.bits().1 as u64;
            self.budget.store(PIECE * curve.points.len().div_ceil(4) as u64 + bits * bits.isqrt() / 4000)?;
            let is_flat = thickness <= self.limit;
            let factor = (0.97 / self.pieces(&thickness)).clamp(1e-3, if is_flat { 2.0 } else { 0.9 });
            stride = (&to - &from) * Rational::try_from(factor as f32).expect("the factor is finite");
            if is_flat {
                pieces.push(points);
                from = to;
            }
        }
        Ok(pieces)
    }
}

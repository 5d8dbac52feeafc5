//! The order of a drawing's parts, which gives them their ids. It is from the left, and must not change with the tolerance.

use crate::cam::cutting::Bezier;
use crate::cam::drawn::Curve;
use crate::cam::parts::FoundPart;
use crate::number::Rational;
use crate::plane::geometry::Point;

/// A curve is first looked at in this many equal steps.
const STEPS: u32 = 32;

/// About the leftmost point of a curve, if that may lie between its ends.
fn bulge(curve: &Curve) -> Option<Point> {
    let start = curve.start();
    curve.points().iter().find(|point| point.x() < start.x().min(curve.end().x()))?;
    let floats = Bezier::new(curve, |point| point - start);
    let leftmost = |[from, to]: [f64; 2]| {
        let step = (to - from) / f64::from(STEPS);
        let parameters = (0..=STEPS).map(|k| from + f64::from(k) * step);
        let best = parameters.min_by(|&a, &b| floats.at(a)[0].total_cmp(&floats.at(b)[0])).unwrap_or(from);
        [(best - step).max(0.0), (best + step).min(1.0)]
    };
    let [parameter, _] = (0..7).fold([0.0, 1.0], |range, _| leftmost(range));
    Some(start + &Point::try_from(floats.at(parameter)).ok()?)
}

/// The least point of a part as it was drawn. Its polygon's least vertex is within the tolerance of that along x, and
/// stands for it where no curve ends or turns there, as at a crossing.
pub(super) fn least_point(part: &FoundPart, tolerance: &Rational) -> Point {
    let ((low, high), vertex) =
        (part.shape.bounds().unwrap_or_default(), &part.shape.polygons()[0].shell()[0]);
    let slack = Point::new(tolerance.clone(), tolerance.clone());
    let window = (&low - &slack, Point::new(low.x().clone(), high.y().clone()) + slack);
    let curves = part.curves.iter().filter(|drawn| !drawn.is_mark).map(|drawn| &drawn.curve);
    let near =
        Vec::from_iter(curves.filter(|curve| curve.points().iter().any(|point| point.x() <= window.1.x())));
    if near.iter().all(|curve| curve.points().len() == 2 && curve.most_slack().is_zero()) {
        return vertex.clone();
    }
    let points = near
        .into_iter()
        .flat_map(|curve| [curve.start().clone(), curve.end().clone()].into_iter().chain(bulge(curve)));
    points.filter(|point| point.is_within(&window)).min().unwrap_or_else(|| vertex.clone())
}

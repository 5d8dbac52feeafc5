//! Vectors in floats, for what is judged or approximated. No exact answer rests on them.

pub(crate) use crate::number::filter::{FloatPoint, minus, plus};
use crate::plane::geometry::Bounds;

pub(crate) fn dot(a: FloatPoint, b: FloatPoint) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

pub(crate) fn cross(a: FloatPoint, b: FloatPoint) -> f64 {
    a[0] * b[1] - a[1] * b[0]
}

pub(crate) fn times(a: FloatPoint, factor: f64) -> FloatPoint {
    [a[0] * factor, a[1] * factor]
}

pub(crate) fn turned_left([x, y]: FloatPoint) -> FloatPoint {
    [-y, x]
}

pub(crate) fn distance(a: FloatPoint, b: FloatPoint) -> f64 {
    dot(minus(a, b), minus(a, b)).sqrt()
}

/// The unit vector from one point towards another; any unit vector if they are the same.
pub(crate) fn direction(from: FloatPoint, to: FloatPoint) -> FloatPoint {
    let length = distance(from, to);
    if length > 0.0 { times(minus(to, from), 1.0 / length) } else { [1.0, 0.0] }
}

/// The point a share of the way from one point to another.
pub(crate) fn between([from, to]: [FloatPoint; 2], share: f64) -> FloatPoint {
    plus(from, times(minus(to, from), share))
}

/// The share of a segment at which it is nearest to a point.
pub(crate) fn nearest_share(point: FloatPoint, [from, to]: [FloatPoint; 2]) -> f64 {
    let along = minus(to, from);
    if along == [0.0; 2] { 0.0 } else { (dot(minus(point, from), along) / dot(along, along)).clamp(0.0, 1.0) }
}

pub(crate) fn distance_to(point: FloatPoint, segment: [FloatPoint; 2]) -> f64 {
    distance(point, between(segment, nearest_share(point, segment)))
}

pub(crate) fn bounds(points: impl IntoIterator<Item = FloatPoint>) -> Bounds {
    points.into_iter().fold(Bounds::EMPTY, |bounds, point| bounds.joined(Bounds::spanning(point, point)))
}

/// The longer side of a box.
pub(crate) fn extent(bounds: Bounds) -> f64 {
    (bounds.high[0] - bounds.low[0]).max(bounds.high[1] - bounds.low[1]).max(0.0)
}

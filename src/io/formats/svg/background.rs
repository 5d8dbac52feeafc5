//! Tells the white rectangle that plotting programs put behind a picture from a part.

use crate::cam::Colour;
use crate::cam::drawn::{Figure, Paint};
use crate::number::Rational;
use crate::plane::geometry::Point;

/// The least and the greatest coordinate along each axis.
fn ranges<'a>(points: &[&'a Point]) -> Option<[[&'a Rational; 2]; 2]> {
    let range = |axis: usize| {
        let values = || points.iter().map(|point| point.coordinates()[axis]);
        Some([values().min()?, values().max()?])
    };
    Some([range(0)?, range(1)?])
}

/// Whether a figure is a filled white rectangle whose sides are within 1% of those of the page, which is given by two
/// opposite corners. A larger one may be a sheet that was drawn beyond the page.
pub(super) fn fills_page(figure: &Figure, page: &[Point; 2]) -> bool {
    if figure.origin.colour != Some(Colour::WHITE) || !matches!(figure.paint, Paint::Fill(_)) {
        return false;
    }
    let [stroke] = &figure.strokes[..] else { return false };
    if stroke.curves.iter().any(|curve| curve.points().len() > 2) {
        return false;
    }
    let points = Vec::from_iter(stroke.curves.iter().flat_map(|curve| curve.points()));
    let (Some(own), Some(page)) = (ranges(&points), ranges(&page.each_ref())) else { return false };
    let is_near = |axis: usize, end: usize| {
        (own[axis][end] - page[axis][end]).abs() * Rational::from(100) <= page[axis][1] - page[axis][0]
    };
    // Only a rectangle has the area of its bounds.
    let is_rectangle = || {
        let sides = points.iter().zip(points.iter().cycle().skip(1));
        let twice = sides.fold(Rational::ZERO, |sum, (a, b)| sum + a.x() * b.y() - a.y() * b.x());
        twice.abs() == (own[0][1] - own[0][0]) * (own[1][1] - own[1][0]) * Rational::from(2)
    };
    is_near(0, 0) && is_near(0, 1) && is_near(1, 0) && is_near(1, 1) && is_rectangle()
}

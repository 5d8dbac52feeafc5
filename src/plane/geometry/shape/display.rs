//! Shapes and answers as exact text: WKT whose numbers are integers and fractions.

use std::fmt::{self, Display, Formatter};

use super::{Answer, Point, Polygon, Shape, Slide};

/// Writes `(first, second, ...)`.
fn write_list<T>(
    f: &mut Formatter<'_>,
    items: impl IntoIterator<Item = T>,
    write_item: impl Fn(&mut Formatter<'_>, T) -> fmt::Result,
) -> fmt::Result {
    f.write_str("(")?;
    for (index, item) in items.into_iter().enumerate() {
        f.write_str(if index == 0 { "" } else { ", " })?;
        write_item(f, item)?;
    }
    f.write_str(")")
}

fn write_points<'a>(f: &mut Formatter<'_>, points: impl IntoIterator<Item = &'a Point>) -> fmt::Result {
    write_list(f, points, |f, point| write!(f, "{} {}", point.x(), point.y()))
}

fn write_rings(f: &mut Formatter<'_>, polygon: &Polygon) -> fmt::Result {
    write_list(f, polygon.rings(), |f, ring| write_points(f, ring.iter().chain(ring.first())))
}

/// A WKT `POLYGON` with exact fractions, as for a [`Shape`].
impl Display for Polygon {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("POLYGON ")?;
        write_rings(f, self)
    }
}

/// A WKT `POLYGON` or `MULTIPOLYGON` with exact fractions, which `parse` reads back to the same shape.
///
/// Other programs do not read fractions. [`to_wkt`](crate::io::to_wkt) writes decimals for them.
///
/// ```
/// let triangle: exactfit::Shape = "POLYGON ((0 1, 1/3 0, 0 0))".parse()?;
/// assert_eq!(triangle.to_string(), "POLYGON ((0 0, 1/3 0, 0 1, 0 0))");
/// # Ok::<(), exactfit::io::ReadError>(())
/// ```
impl Display for Shape {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.polygons() {
            [] => f.write_str("POLYGON EMPTY"),
            [only] => only.fmt(f),
            several => {
                f.write_str("MULTIPOLYGON ")?;
                write_list(f, several, write_rings)
            }
        }
    }
}

/// A WKT `LINESTRING` with exact fractions.
impl Display for Slide {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("LINESTRING ")?;
        write_points(f, [self.start(), self.end()])
    }
}

/// The answer's shape as WKT with exact fractions. If there are slides or fits, a `GEOMETRYCOLLECTION` of the shape,
/// a `LINESTRING` for each slide and a `POINT` for each fit. The text does not say the answer's kind.
impl Display for Answer {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.slides().is_empty() && self.fits().is_empty() {
            return self.shape().fmt(f);
        }
        write!(f, "GEOMETRYCOLLECTION ({}", self.shape())?;
        for slide in self.slides() {
            write!(f, ", {slide}")?;
        }
        for fit in self.fits() {
            f.write_str(", POINT ")?;
            write_points(f, [fit])?;
        }
        f.write_str(")")
    }
}

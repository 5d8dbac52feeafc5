//! Conversions to and from geo-types, behind the `geo-types` feature.

use geo_types::{Coord, CoordNum, Geometry, GeometryCollection, Line, LineString, MultiPolygon, Polygon};

use crate::number::Rational;
use crate::plane::geometry::{Answer, InvalidShape, Point, Shape};

/// Why a conversion to or from geo-types failed.
///
/// `TryFrom` never rounds, in either direction. [`Shape::to_geo_rounded`] does.
///
/// ```
/// use exactfit::{Shape, io::GeoError};
/// use geo_types::{MultiPolygon, polygon};
/// let shape = Shape::try_from(&polygon![(x: 0.0, y: 0.0), (x: 0.5, y: 0.0), (x: 0.0, y: 1.0)])?;
/// assert_eq!(MultiPolygon::try_from(&shape)?.0[0].exterior().0[1].x, 0.5);
/// let tenth: Shape = "POLYGON ((0 0, 0.1 0, 0 1))".parse()?;
/// assert!(matches!(MultiPolygon::try_from(&tenth), Err(GeoError::Inexact(_))));
/// assert_eq!(tenth.to_geo_rounded().0[0].exterior().0[1].x, 0.1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GeoError {
    /// A coordinate is NaN or infinite.
    #[error("vertex {vertex} of ring {ring} of polygon {polygon} is not finite")]
    #[non_exhaustive]
    NotFinite {
        /// The polygon, from 0.
        polygon: usize,
        /// The ring within it; 0 is the exterior.
        ring: usize,
        /// The vertex within the ring, from 0.
        vertex: usize,
    },
    /// The rings are no valid shape.
    #[error(transparent)]
    Invalid(#[from] InvalidShape),
    /// This point has no exact binary64 coordinates.
    #[error("the point {} is not exact in binary64", .0.brief())]
    Inexact(Box<Point>),
}

fn shape<T: CoordNum + TryInto<Rational>>(polygons: &[Polygon<T>]) -> Result<Shape, GeoError> {
    let polygons = polygons.iter().map(|polygon| [polygon.exterior()].into_iter().chain(polygon.interiors()));
    let point = |coord: &Coord<T>| Some(Point::new(coord.x.try_into().ok()?, coord.y.try_into().ok()?));
    let mut exact = Point::convert_rings(polygons, point).map_err(|at| GeoError::NotFinite {
        polygon: at.polygon(),
        ring: at.ring(),
        vertex: at.vertex(),
    })?;
    // In geo-types, the empty polygon has an exterior without vertices.
    exact.retain(|rings| rings.iter().any(|ring| !ring.is_empty()));
    Ok(Shape::new(exact)?)
}

/// Floats count at their exact value.
impl<T: CoordNum + TryInto<Rational>> TryFrom<&Polygon<T>> for Shape {
    type Error = GeoError;

    fn try_from(polygon: &Polygon<T>) -> Result<Self, GeoError> {
        shape(std::slice::from_ref(polygon))
    }
}

/// Floats count at their exact value.
impl<T: CoordNum + TryInto<Rational>> TryFrom<&MultiPolygon<T>> for Shape {
    type Error = GeoError;

    fn try_from(polygons: &MultiPolygon<T>) -> Result<Self, GeoError> {
        shape(&polygons.0)
    }
}

fn rounded(point: &Point) -> Coord {
    point.to_f64().into()
}

fn check_exact<'a>(mut points: impl Iterator<Item = &'a Point>) -> Result<(), GeoError> {
    let is_exact = |value: &Rational| Rational::try_from(value.to_f64()).as_ref() == Ok(value);
    let inexact = points.find(|point| !point.coordinates().into_iter().all(is_exact));
    inexact.map_or(Ok(()), |point| Err(GeoError::Inexact(Box::new(point.clone()))))
}

impl Shape {
    /// The polygons with each coordinate rounded to the nearest `f64`, so within half a unit in the
    /// last place, on either side. Rounded rings may touch or cross.
    pub fn to_geo_rounded(&self) -> MultiPolygon {
        let ring = |ring: &[Point]| ring.iter().map(rounded).collect::<LineString>();
        self.polygons()
            .iter()
            .map(|polygon| Polygon::new(ring(polygon.shell()), polygon.holes().map(ring).collect()))
            .collect()
    }
}

impl Answer {
    /// The polygons as [`Shape::to_geo_rounded`] gives them, then a line for each slide and a point for
    /// each fit. A rounded slide or fit may be blocked.
    pub fn to_geo_rounded(&self) -> GeometryCollection {
        let slides =
            self.slides().iter().map(|slide| Line::new(rounded(slide.start()), rounded(slide.end())).into());
        let fits = self.fits().iter().map(|fit| Geometry::Point(rounded(fit).into()));
        [Geometry::from(self.shape().to_geo_rounded())].into_iter().chain(slides).chain(fits).collect()
    }
}

impl TryFrom<&Shape> for MultiPolygon {
    type Error = GeoError;

    fn try_from(shape: &Shape) -> Result<Self, GeoError> {
        check_exact(shape.points()).map(|()| shape.to_geo_rounded())
    }
}

impl TryFrom<&Answer> for GeometryCollection {
    type Error = GeoError;

    fn try_from(answer: &Answer) -> Result<Self, GeoError> {
        check_exact(answer.points()).map(|()| answer.to_geo_rounded())
    }
}

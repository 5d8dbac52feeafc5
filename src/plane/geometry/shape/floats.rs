//! Shapes from floats, each taken at its exact value.

use super::{InvalidShape, Point, Shape, VertexRef};
use crate::number::NotFinite;

/// Why rings of floats are no shape.
///
/// ```
/// let error = exactfit::Shape::from_float_ring([(0.0, 0.0), (1.0, f64::NAN), (0.0, 1.0)]).unwrap_err();
/// assert_eq!(error.to_string(), "vertex 1 of the shell of polygon 0 is not finite");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum InvalidFloats {
    /// A coordinate of this vertex is NaN or infinite.
    #[error("vertex {} of {} is not finite", .0.vertex, .0.ring_name())]
    NotFinite(VertexRef),
    /// The rings are no valid shape.
    #[error(transparent)]
    Invalid(#[from] InvalidShape),
}

impl Shape {
    /// As [`Shape::new`], for vertices that are pairs or arrays of `f64` or `f32`.
    ///
    /// Nothing is rounded or snapped: `0.1` is the binary fraction that the float holds, which is not 1/10. To get
    /// decimals, parse text.
    ///
    /// ```
    /// let shell = vec![[0.0, 0.0], [4.0, 0.0], [4.0, 4.0], [0.0, 4.0]];
    /// let hole = vec![[1.0, 1.0], [1.5, 1.0], [1.0, 1.5]];
    /// assert_eq!(exactfit::Shape::from_floats([[shell, hole]])?.area().to_string(), "127/8");
    /// # Ok::<(), exactfit::InvalidFloats>(())
    /// ```
    ///
    /// # Errors
    /// If a coordinate is NaN or infinite, or the rings are no valid shape. The error names the vertex.
    pub fn from_floats<P, R>(polygons: impl IntoIterator<Item = P>) -> Result<Self, InvalidFloats>
    where
        P: IntoIterator<Item = R>,
        R: IntoIterator<Item: TryInto<Point, Error = NotFinite>>,
    {
        let exact = Point::convert_rings(polygons, |vertex| vertex.try_into().ok());
        Ok(Self::new(exact.map_err(InvalidFloats::NotFinite)?)?)
    }

    /// One polygon without holes, from floats as [`Shape::from_floats`] takes them.
    ///
    /// ```
    /// let triangle = exactfit::Shape::from_float_ring([(0.0, 0.0), (0.5, 0.0), (0.0, 0.25)])?;
    /// assert_eq!(triangle.to_string(), "POLYGON ((0 0, 1/2 0, 0 1/4, 0 0))");
    /// # Ok::<(), exactfit::InvalidFloats>(())
    /// ```
    ///
    /// # Errors
    /// If a coordinate is NaN or infinite, or the ring has no area or meets itself.
    pub fn from_float_ring(
        ring: impl IntoIterator<Item: TryInto<Point, Error = NotFinite>>,
    ) -> Result<Self, InvalidFloats> {
        Self::from_floats([[ring]])
    }
}

impl Point {
    /// Converts each vertex of each ring of some polygons, or names the first for which `convert` gives `None`.
    pub(crate) fn convert_rings<P: IntoIterator<Item = R>, R: IntoIterator>(
        polygons: impl IntoIterator<Item = P>,
        convert: impl Fn(R::Item) -> Option<Self>,
    ) -> Result<Vec<Vec<Vec<Self>>>, VertexRef> {
        let ring = |polygon: usize, ring: usize, vertices: R| {
            let point = |(vertex, given)| convert(given).ok_or(VertexRef { polygon, ring, vertex });
            vertices.into_iter().enumerate().map(point).collect()
        };
        let polygon = |(polygon, rings): (usize, P)| {
            rings.into_iter().enumerate().map(|(index, vertices)| ring(polygon, index, vertices)).collect()
        };
        polygons.into_iter().enumerate().map(polygon).collect()
    }
}

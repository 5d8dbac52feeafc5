//! Shapes: validated once, and held in canonical form, so that equal point sets are equal values.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::OnceLock;

use super::validate::validate;
use super::{InvalidShape, Point, Transform};
use crate::base::named;
use crate::number::Rational;
use crate::plane::geometry::Operand;
use crate::plane::geometry::kernel::outline::Outline;

/// One connected part of a [`Shape`].
///
/// Its rings are simple, start at their least point, and have no collinear or closing vertex.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Polygon {
    pub(in crate::plane::geometry) rings: Vec<Vec<Point>>,
}

impl Polygon {
    /// The outer ring, counter-clockwise.
    pub fn shell(&self) -> &[Point] {
        &self.rings[0]
    }

    /// The holes, clockwise and sorted.
    pub fn holes(&self) -> impl ExactSizeIterator<Item = &[Point]> {
        self.rings[1..].iter().map(Vec::as_slice)
    }

    /// The shell, then the holes. The interior is on the left of every edge.
    pub fn rings(&self) -> impl ExactSizeIterator<Item = &[Point]> {
        self.rings.iter().map(Vec::as_slice)
    }

    /// The exact area.
    pub fn area(&self) -> Rational {
        self.rings().map(Point::twice_area).sum::<Rational>() / Rational::from(2)
    }

    /// All that its shell encloses.
    pub(crate) fn without_holes(&self) -> Shape {
        Self::from_started(vec![self.shell().to_vec()]).into()
    }

    pub(crate) fn vertex_count(&self) -> usize {
        self.rings.iter().map(Vec::len).sum()
    }

    pub(crate) fn edges(&self) -> impl Iterator<Item = (&Point, &Point)> {
        self.rings.iter().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)))
    }

    /// From rings that are known to be valid, oriented and free of collinear vertices, the shell first.
    pub(crate) fn from_valid(mut rings: Vec<Vec<Point>>) -> Self {
        for ring in &mut rings {
            let least = (0..ring.len()).min_by_key(|&k| &ring[k]).unwrap_or(0);
            ring.rotate_left(least);
        }
        Self::from_started(rings)
    }

    /// As [`Self::from_valid`], for rings that already start at their least point.
    pub(crate) fn from_started(mut rings: Vec<Vec<Point>>) -> Self {
        rings[1..].sort_unstable();
        Self { rings }
    }
}

/// Where a point lies relative to a [`Shape`] or a [`Solid`](crate::solid::Solid).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "snake_case")]
pub enum Location {
    /// In the interior.
    Inside,
    /// On a ring, or on a solid's surface.
    Boundary,
    /// Not in the shape.
    Outside,
}

named!(Location);

/// A closed set with area: any number of polygons with holes, valid in the OGC sense.
///
/// Two shapes are equal exactly when they are the same point set. A shape keeps what operations
/// prepare from it, so use one value for many pairs. It parses from WKT, and displays as exact WKT.
///
/// ```
/// use exactfit::Shape;
/// let frame: Shape = "POLYGON ((0 0, 3 0, 3 3, 0 3), (1 1, 2 1, 2 2, 1 2))".parse()?;
/// assert_eq!(frame.area(), 8.into());
/// assert_eq!(frame.polygons()[0].holes().len(), 1);
/// # Ok::<(), exactfit::io::ReadError>(())
/// ```
#[derive(Clone, Default)]
pub struct Shape {
    polygons: Vec<Polygon>,
    outline: OnceLock<Box<Outline>>,
}

impl Shape {
    /// Validates polygons, each given as its shell and then its holes, in about n log n time.
    ///
    /// A ring may run either way, repeat a vertex, hold collinear vertices and leave out the
    /// closing vertex. Different rings may touch at points.
    ///
    /// ```
    /// use exactfit::Shape;
    /// let corner_to_corner = Shape::new([[[(0, 0), (1, 0), (1, 1)]], [[(1, 1), (2, 1), (2, 2)]]])?;
    /// assert_eq!(corner_to_corner.area(), 1.into());
    /// # Ok::<(), exactfit::InvalidShape>(())
    /// ```
    ///
    /// # Errors
    /// If a ring has no area or meets itself, rings cross or share a stretch, a hole is outside its shell, polygons
    /// overlap, or a polygon's interior is cut in two. The error says which, and where.
    pub fn new<P, R>(polygons: impl IntoIterator<Item = P>) -> Result<Self, InvalidShape>
    where
        P: IntoIterator<Item = R>,
        R: IntoIterator<Item: Into<Point>>,
    {
        let ring = |ring: R| ring.into_iter().map(Into::into).collect();
        let valid =
            validate(polygons.into_iter().map(|rings| rings.into_iter().map(ring).collect()).collect())?;
        Ok(Self::from_valid(valid.into_iter().map(|polygon| Polygon::from_started(polygon.rings)).collect()))
    }

    /// One polygon without holes.
    ///
    /// ```
    /// use exactfit::Shape;
    /// let clockwise = Shape::from_ring([(0, 2), (2, 0), (1, 0), (0, 0), (0, 2)])?;
    /// assert_eq!(clockwise, Shape::from_ring([(0, 0), (2, 0), (0, 2)])?);
    /// # Ok::<(), exactfit::InvalidShape>(())
    /// ```
    ///
    /// # Errors
    /// If the ring has no area, or crosses, touches or runs along itself.
    pub fn from_ring(ring: impl IntoIterator<Item: Into<Point>>) -> Result<Self, InvalidShape> {
        Self::new([[ring]])
    }

    /// The rectangle between two corners, of which `low` is below `high` and left of it.
    pub(crate) fn rectangle(low: &Point, high: &Point) -> Self {
        let corners = [(low, low), (high, low), (high, high), (low, high)];
        Polygon::from_started(vec![corners.map(|(x, y)| Point::new(x.x().clone(), y.y().clone())).to_vec()])
            .into()
    }

    /// From polygons that are known to be a valid shape together.
    pub(crate) fn from_valid(mut polygons: Vec<Polygon>) -> Self {
        polygons.sort_unstable();
        Self { polygons, outline: OnceLock::new() }
    }

    /// The polygons, sorted.
    pub fn polygons(&self) -> &[Polygon] {
        &self.polygons
    }

    /// Whether there is no polygon. `Shape::default()` is the empty shape.
    pub fn is_empty(&self) -> bool {
        self.polygons.is_empty()
    }

    /// The number of vertices in all rings.
    pub fn vertex_count(&self) -> usize {
        self.polygons.iter().map(Polygon::vertex_count).sum()
    }

    /// The exact area.
    pub fn area(&self) -> Rational {
        self.polygons.iter().map(Polygon::area).sum()
    }

    /// The least and greatest corners of the bounding box; `None` for the empty shape.
    ///
    /// ```
    /// use exactfit::{Point, Shape};
    /// let triangle = Shape::from_ring([(0, 1), (4, -1), (2, 3)])?;
    /// assert_eq!(triangle.bounds(), Some((Point::new(0, -1), Point::new(4, 3))));
    /// # Ok::<(), exactfit::InvalidShape>(())
    /// ```
    pub fn bounds(&self) -> Option<(Point, Point)> {
        Point::bounds(self.polygons.iter().flat_map(Polygon::shell))
    }

    /// Where a point lies, in time linear in the number of vertices.
    ///
    /// ```
    /// use exactfit::{Location, Point, Shape};
    /// let triangle = Shape::from_ring([(0, 0), (4, 0), (0, 4)])?;
    /// assert_eq!(triangle.locate(&Point::new(1, 3)), Location::Boundary);
    /// # Ok::<(), exactfit::InvalidShape>(())
    /// ```
    pub fn locate(&self, point: &Point) -> Location {
        let mut inside = false;
        for (from, to) in self.polygons.iter().flat_map(Polygon::edges) {
            // Count the edges below the point. Comparing by x and then y tilts the ray slightly, so that it
            // meets no vertex and runs along no edge.
            let (low, high) = (from.min(to), from.max(to));
            if low <= point && point <= high {
                match point.side_of(low, high) {
                    std::cmp::Ordering::Equal => return Location::Boundary,
                    side => inside ^= side.is_gt(),
                }
            }
        }
        if inside { Location::Inside } else { Location::Outside }
    }

    /// The shape's image under a transform.
    ///
    /// ```
    /// use exactfit::{Shape, Transform};
    /// let turned = Shape::from_ring([(0, 0), (2, 0), (0, 1)])?.transformed(&Transform::quarter_turns(1));
    /// assert_eq!(turned, Shape::from_ring([(0, 0), (0, 2), (-1, 0)])?);
    /// # Ok::<(), exactfit::InvalidShape>(())
    /// ```
    pub fn transformed(&self, transform: &Transform) -> Self {
        self.mapped(|point| transform.apply(point), transform.reflects())
    }

    /// The image under an invertible affine map, which needs no validation. `reflects` says whether the map reverses
    /// orientation.
    pub(crate) fn mapped(&self, map: impl Fn(&Point) -> Point, reflects: bool) -> Self {
        let ring = |ring: &[Point]| match reflects {
            true => ring.iter().rev().map(&map).collect(),
            false => ring.iter().map(&map).collect(),
        };
        let polygon = |polygon: &Polygon| Polygon::from_valid(polygon.rings().map(ring).collect());
        Self::from_valid(self.polygons.iter().map(polygon).collect())
    }

    /// The shape as the kernel takes it. Its outline is prepared on first use, and kept.
    pub(crate) fn operand(&self) -> Operand<'_> {
        Operand {
            polygons: &self.polygons,
            outline: self.outline.get_or_init(|| Box::new(Outline::new(&self.polygons))),
        }
    }

    pub(crate) fn into_polygons(self) -> Vec<Polygon> {
        self.polygons
    }

    pub(crate) fn rings(&self) -> impl Iterator<Item = &[Point]> {
        self.polygons.iter().flat_map(Polygon::rings)
    }

    pub(crate) fn edges(&self) -> impl Iterator<Item = (&Point, &Point)> {
        self.polygons.iter().flat_map(Polygon::edges)
    }

    /// The vertices in the order that an operation numbers them.
    pub(crate) fn points(&self) -> impl Iterator<Item = &Point> {
        self.polygons.iter().flat_map(Polygon::rings).flatten()
    }
}

impl From<Polygon> for Shape {
    fn from(polygon: Polygon) -> Self {
        Self::from_valid(vec![polygon])
    }
}

impl PartialEq for Shape {
    fn eq(&self, other: &Self) -> bool {
        self.polygons == other.polygons
    }
}

impl Eq for Shape {}

impl Hash for Shape {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.polygons.hash(state);
    }
}

impl fmt::Debug for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // On one line even under `{:#?}`, which would spend a line on each vertex.
        write!(f, "Shape({:?})", self.polygons.iter().map(|polygon| &polygon.rings).collect::<Vec<_>>())
    }
}

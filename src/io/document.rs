//! What a file holds, before any of it is validated as a shape.

use std::collections::HashSet;
use std::fmt;
use std::sync::Arc;

use super::error::quoted;
use super::source::{Source, before};
use super::{Drawing, ReadError};
use crate::base::{Options, TooMuchWork};
use crate::cam::Unit;
use crate::number::Rational;
use crate::plane::boolean::{difference, union};
use crate::plane::geometry::{Claim, Defect, InvalidShape, Point, Shape, Transform};

/// The content of one file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Document {
    /// From WKT, GeoJSON or exactfit's JSON.
    Geometry(Geometry),
    /// From ESICUP XML or jagua-rs JSON.
    Instance(Instance),
    /// From DXF or SVG.
    Drawing(Drawing),
}

/// Points in a row, with the byte offsets where the row and each point start in the file.
#[derive(Clone)]
pub(super) struct Path {
    start: usize,
    points: Vec<Point>,
    offsets: Vec<usize>,
}

impl Path {
    pub(super) fn new(start: usize) -> Self {
        Self { start, points: Vec::new(), offsets: Vec::new() }
    }

    pub(super) fn push(&mut self, point: Point, offset: usize) {
        self.points.push(point);
        self.offsets.push(offset);
    }

    pub(super) fn into_points(self) -> Vec<Point> {
        self.points
    }
}

/// Polygons, lines and points as a file gives them.
#[derive(Clone)]
pub struct Geometry {
    text: Arc<String>,
    polygons: Vec<Vec<Path>>,
    pub(super) lines: Vec<Vec<Point>>,
    pub(super) points: Vec<Point>,
    pub(super) unit: Option<Unit>,
}

impl Geometry {
    pub(super) fn new(text: Arc<String>) -> Self {
        Self { text, polygons: Vec::new(), lines: Vec::new(), points: Vec::new(), unit: None }
    }

    /// A polygon without rings is the empty one.
    pub(super) fn add_polygon(&mut self, rings: Vec<Path>) {
        self.polygons.extend((!rings.is_empty()).then_some(rings));
    }

    /// Validates the polygons as one shape.
    pub fn to_shape(&self) -> Result<Shape, ReadError> {
        Shape::new(self.polygons.iter().map(|rings| rings.iter().map(|ring| ring.points.iter().cloned())))
            .map_err(|invalid| self.placed(invalid))
    }

    /// The shape of rings that are invalid because they cross, but only at junctions of three or more
    /// edges round which inside and outside alternate. All fill rules give that same shape.
    #[doc(hidden)]
    pub fn rejoined(&self) -> Option<Shape> {
        self.to_shape().err()?.invalid_shape().filter(|invalid| invalid.defect() == Defect::EdgesCross)?;
        // Junctions add few crossings, so a tangle is given up early.
        let vertices: usize = self.rings().map(<[Point]>::len).sum();
        let polygons =
            self.polygons.iter().map(|rings| rings.iter().map(|ring| ring.points.clone()).collect());
        Options::new().max_work(10_000 + 50 * vertices as u64).rejoined(polygons.collect())
    }

    fn placed(&self, invalid: InvalidShape) -> ReadError {
        let at = invalid.vertices()[0];
        let ring = &self.polygons[at.polygon()][at.ring()];
        ReadError::from(invalid)
            .after(before(&self.text, *ring.offsets.get(at.vertex()).unwrap_or(&ring.start)))
    }

    /// Its polygons as they are, each step of its lines as a slide, and its points as fits.
    pub(super) fn to_claim(&self) -> Claim {
        let mut claim =
            Claim::new(self.polygons.iter().map(|rings| rings.iter().map(|ring| ring.points.clone())));
        claim.fits.clone_from(&self.points);
        for line in &self.lines {
            claim.slides.extend(line.windows(2).map(|ends| [ends[0].clone(), ends[1].clone()]));
            claim.fits.extend(line.first().filter(|_| line.len() == 1).cloned());
        }
        claim
    }

    /// Every ring as it is in the file, for [`fill`](crate::fill).
    pub fn rings(&self) -> impl Iterator<Item = &[Point]> {
        self.polygons.iter().flatten().map(|ring| &ring.points[..])
    }

    /// Each shell less its holes, which may cross it and each other.
    fn shells_less_holes(&self) -> Result<Shape, ReadError> {
        let alone = |ring: &Path| {
            Self { polygons: vec![vec![ring.clone()]], ..Self::new(Arc::clone(&self.text)) }.to_shape()
        };
        let too_large = |error: TooMuchWork| ReadError::new(error.to_string());
        let mut parts = Vec::new();
        for rings in &self.polygons {
            let rings: Vec<Shape> = rings.iter().map(alone).collect::<Result<_, _>>()?;
            parts
                .push(union(&rings[1..]).and_then(|holes| difference(&rings[0], &holes)).map_err(too_large)?);
        }
        union(&parts).map_err(too_large)
    }

    /// The unit that the file states. Of these formats only exactfit's JSON can.
    pub fn unit(&self) -> Option<Unit> {
        self.unit
    }

    /// The open lines, such as an answer's slides.
    pub fn lines(&self) -> &[Vec<Point>] {
        &self.lines
    }

    /// The lone points, such as an answer's fits.
    pub fn points(&self) -> &[Point] {
        &self.points
    }
}

impl fmt::Debug for Geometry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let polygons: Vec<Vec<_>> =
            self.polygons.iter().map(|rings| rings.iter().map(|ring| &ring.points).collect()).collect();
        f.debug_struct("Geometry")
            .field("polygons", &polygons)
            .field("lines", &self.lines)
            .field("points", &self.points)
            .finish()
    }
}

/// A nesting problem's pieces and sheets.
///
/// ```
/// use exactfit::io::{Document, Reader};
/// let json = br#"{"items": [{"id": 7, "allowed_orientations": [0, 180],
///     "shape": {"type": "simple_polygon", "data": [[0, 0], [4, 0], [0, 3]]}}]}"#;
/// let Document::Instance(instance) = Reader::new().read(&json[..])? else { unreachable!() };
/// let piece = instance.piece("7").unwrap();
/// assert_eq!(piece.to_shape()?.area(), 6.into());
/// assert_eq!(piece.angles().unwrap(), [0.into(), 180.into()]);
/// # Ok::<(), exactfit::io::ReadError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Instance {
    pieces: Vec<Piece>,
    sheets: Vec<Piece>,
    ids: HashSet<String>,
    pub(super) warnings: Vec<String>,
}

impl Instance {
    /// `offset` is where the piece starts in the file.
    pub(super) fn add(&mut self, piece: Piece, source: &Source, offset: usize) -> Result<(), ReadError> {
        if !self.ids.insert(piece.id.clone()) {
            return Err(source.error(offset, format!("a second piece has the id {}", quoted(&piece.id))));
        }
        if piece.role == Role::Part { &mut self.pieces } else { &mut self.sheets }.push(piece);
        Ok(())
    }

    /// Notes the pieces that the file lets be mirrored.
    pub(super) fn warn_of_reflections(&mut self, count: usize) {
        self.warnings.extend(
            (count > 0)
                .then(|| format!("{count} of the pieces may be mirrored; only their rotations are used")),
        );
    }

    /// The pieces in file order.
    pub fn pieces(&self) -> &[Piece] {
        &self.pieces
    }

    /// The boards or bins in file order. A jagua-rs bin with id 3 is called `bin3`.
    pub fn sheets(&self) -> &[Piece] {
        &self.sheets
    }

    /// The piece or sheet with an id.
    pub fn piece(&self, id: &str) -> Option<&Piece> {
        self.pieces.iter().chain(&self.sheets).find(|piece| piece.id == id)
    }

    /// Rules in the file that the pieces do not carry, such as a least distance between them.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Part,
    Board,
    /// Its holes are defects, which in published files cross its outline.
    Bin,
}

/// One kind of part or sheet in an [`Instance`].
#[derive(Clone, Debug)]
pub struct Piece {
    pub(super) id: String,
    pub(super) angles: Option<Vec<Rational>>,
    pub(super) geometry: Geometry,
    pub(super) role: Role,
}

impl Piece {
    /// The id in the file.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// The angles that it may take, in degrees; `None` if it may take any.
    pub fn angles(&self) -> Option<&[Rational]> {
        self.angles.as_deref()
    }

    /// Its rings as they are in the file.
    pub fn geometry(&self) -> &Geometry {
        &self.geometry
    }

    /// Validates its outline. A bin's holes are cut out of it, and may cross its outline.
    pub fn to_shape(&self) -> Result<Shape, ReadError> {
        let shape =
            if self.role == Role::Bin { self.geometry.shells_less_holes() } else { self.geometry.to_shape() };
        shape.map_err(|error| error.within(&format!("piece {}", quoted(&self.id))))
    }
}

/// A named shape turned by an angle: one row or column of a table.
///
/// ```
/// use exactfit::{Point, Rational, Shape, io::Pose};
/// let triangle = Shape::from_ring([(0, 0), (4, 0), (0, 3)])?;
/// let pose = Pose::new("gusset", &triangle, 180.into(), &Rational::ZERO).unwrap();
/// assert_eq!(pose.shape().bounds().unwrap().0, Point::new(-4, -3));
/// # Ok::<(), exactfit::InvalidShape>(())
/// ```
#[derive(Clone, Debug)]
pub struct Pose {
    pub(super) id: String,
    pub(super) angle: Rational,
    /// The cosine and sine that were used, if the angle is no multiple of 90 degrees.
    pub(super) rotation: Option<Point>,
    shape: Shape,
}

impl Pose {
    /// Turns `shape` as [`Transform::rotation`] does, and is `None` when that is.
    pub fn new(id: &str, shape: &Shape, degrees: Rational, max_error: &Rational) -> Option<Self> {
        let turn = Transform::rotation(&degrees, max_error)?;
        let is_exact = Transform::rotation(&degrees, &Rational::ZERO).is_some();
        let rotation = (!is_exact).then(|| turn.apply(&Point::new(1, 0)));
        Some(Self { id: id.to_owned(), angle: degrees, rotation, shape: shape.transformed(&turn) })
    }

    /// The name that it was given.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// The angle that was asked for, in degrees.
    pub fn angle(&self) -> &Rational {
        &self.angle
    }

    /// Whether the shape is turned by exactly that angle.
    pub fn is_exact(&self) -> bool {
        self.rotation.is_none()
    }

    /// The turned shape.
    pub fn shape(&self) -> &Shape {
        &self.shape
    }
}

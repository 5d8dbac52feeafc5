//! Rings, lines and points with their places in a file, before any of them is validated.

use std::fmt;
use std::sync::Arc;

use super::{ReadError, before};
use crate::base::Options;
use crate::cam::Unit;
use crate::plane::geometry::{Claim, Defect, InvalidShape, Point, Shape};

/// Points in a row, with the byte offsets where the row and each point start in the file.
#[derive(Clone)]
pub(in crate::io) struct Path {
    start: usize,
    points: Vec<Point>,
    offsets: Vec<usize>,
}

impl Path {
    pub(in crate::io) fn new(start: usize) -> Self {
        Self { start, points: Vec::new(), offsets: Vec::new() }
    }

    pub(in crate::io) fn push(&mut self, point: Point, offset: usize) {
        self.points.push(point);
        self.offsets.push(offset);
    }

    pub(in crate::io) fn into_points(self) -> Vec<Point> {
        self.points
    }
}

/// Polygons, lines and points as a file gives them.
#[derive(Clone)]
pub struct Geometry {
    text: Arc<String>,
    polygons: Vec<Vec<Path>>,
    pub(in crate::io) lines: Vec<Vec<Point>>,
    pub(in crate::io) points: Vec<Point>,
    pub(in crate::io) unit: Option<Unit>,
}

impl Geometry {
    pub(in crate::io) fn new(text: Arc<String>) -> Self {
        Self { text, polygons: Vec::new(), lines: Vec::new(), points: Vec::new(), unit: None }
    }

    /// A polygon without rings is the empty one.
    pub(in crate::io) fn add_polygon(&mut self, rings: Vec<Path>) {
        self.polygons.extend((!rings.is_empty()).then_some(rings));
    }

    /// Validates the polygons as one shape.
    ///
    /// # Errors
    ///
    /// If they are no valid shape. The error has the place of the vertex at fault.
    pub fn to_shape(&self) -> Result<Shape, ReadError> {
        Shape::new(self.polygons.iter().map(|rings| rings.iter().map(|ring| ring.points.iter().cloned())))
            .map_err(|invalid| self.placed(invalid))
    }

    /// The shape of rings that are invalid because they cross, but only at junctions of three or more
    /// edges round which inside and outside alternate. All fill rules give that same shape.
    ///
    /// It is `None` for valid rings, and for rings that are invalid in any other way.
    pub fn rejoined(&self) -> Option<Shape> {
        self.to_shape().err()?.invalid_shape().filter(|invalid| invalid.defect() == Defect::EdgesCross)?;
        // Junctions add few crossings, so a tangle is given up early.
        let vertices: usize = self.rings().map(<[Point]>::len).sum();
        let polygons =
            self.polygons.iter().map(|rings| rings.iter().map(|ring| ring.points.clone()).collect());
        Options::new().max_work(10_000 + 50 * vertices as u64).rejoined(polygons.collect())
    }

    /// The error with its line and column, if the rings come from a file.
    fn placed(&self, invalid: InvalidShape) -> ReadError {
        if self.text.is_empty() {
            return invalid.into();
        }
        let at = invalid.vertices()[0];
        let ring = &self.polygons[at.polygon()][at.ring()];
        ReadError::from(invalid)
            .after(before(&self.text, *ring.offsets.get(at.vertex()).unwrap_or(&ring.start)))
    }

    /// Its polygons as they are, each step of its lines as a slide, and its points as fits.
    pub(in crate::io) fn to_claim(&self) -> Claim {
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

    /// Each shell less its holes, which may cross it and each other. `enclosed` makes a shape of a single ring.
    pub(in crate::io) fn shells_less_holes(
        &self,
        options: &Options,
        enclosed: impl Fn(&Self) -> Result<Shape, ReadError>,
    ) -> Result<Shape, ReadError> {
        let alone = |ring: &Path| {
            enclosed(&Self { polygons: vec![vec![ring.clone()]], ..Self::new(Arc::clone(&self.text)) })
        };
        let mut parts = Vec::new();
        for rings in &self.polygons {
            let rings: Vec<Shape> = rings.iter().map(alone).collect::<Result<_, _>>()?;
            let part = options.union(&rings[1..]).and_then(|holes| options.difference(&rings[0], &holes));
            parts.push(part.map_err(ReadError::too_much_work)?);
        }
        options.union(&parts).map_err(ReadError::too_much_work)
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

/// Rings that come from no file, with the slides as lines and the fits as points.
impl From<Claim> for Geometry {
    fn from(claim: Claim) -> Self {
        let mut geometry = Self::new(Arc::default());
        for rings in claim.polygons {
            geometry.add_polygon(rings.into_iter().map(|points| Path { points, ..Path::new(0) }).collect());
        }
        Self { lines: claim.slides.into_iter().map(Vec::from).collect(), points: claim.fits, ..geometry }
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

//! Rings, lines and points with their places in a file, before any of them is validated.

use std::fmt;
use std::sync::Arc;

use super::{ReadError, before};
use crate::base::Options;
use crate::cam::Unit;
use crate::number::Rational;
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

    pub(in crate::io) fn reserve(&mut self, points: usize) {
        self.points.reserve_exact(points);
        self.offsets.reserve_exact(points);
    }

    pub(in crate::io) fn push(&mut self, point: Point, offset: usize) {
        self.points.push(point);
        self.offsets.push(offset);
    }

    pub(in crate::io) fn points(&self) -> &[Point] {
        &self.points
    }

    pub(in crate::io) fn into_points(self) -> Vec<Point> {
        self.points
    }
}

/// Polygons, lines and points as a file gives them.
#[derive(Clone)]
pub struct Geometry {
    text: Arc<String>,
    /// Whether its offsets are in a binary file, which has no text.
    is_binary: bool,
    polygons: Vec<Vec<Path>>,
    /// The number that errors give its first polygon.
    first_number: usize,
    pub(in crate::io) lines: Vec<Vec<Point>>,
    pub(in crate::io) points: Vec<Point>,
    pub(in crate::io) unit: Option<Unit>,
}

impl Geometry {
    pub(in crate::io) fn new(text: Arc<String>) -> Self {
        Self {
            text,
            is_binary: false,
            polygons: Vec::new(),
            first_number: 0,
            lines: Vec::new(),
            points: Vec::new(),
            unit: None,
        }
    }

    pub(in crate::io) fn in_binary_file(self) -> Self {
        Self { is_binary: true, ..self }
    }

    /// States the unit that its numbers are in.
    #[must_use]
    pub fn with_unit(self, unit: impl Into<Option<Unit>>) -> Self {
        Self { unit: unit.into(), ..self }
    }

    /// A polygon without rings is the empty one.
    pub(in crate::io) fn add_polygon(&mut self, rings: Vec<Path>) {
        self.polygons.extend((!rings.is_empty()).then_some(rings));
    }

    /// In the formats of GIS a ring may be empty, and then encloses nothing. An empty shell with a hole is kept, as the
    /// fault that it is.
    pub(in crate::io) fn add_gis_polygon(&mut self, rings: Vec<Path>) {
        let mut rings = rings.into_iter();
        let (shell, holes) = (rings.next(), Vec::from_iter(rings.filter(|hole| !hole.points.is_empty())));
        let shell = shell.filter(|shell| !shell.points.is_empty() || !holes.is_empty());
        self.add_polygon(shell.into_iter().chain(holes).collect());
    }

    pub(in crate::io) fn add_line(&mut self, line: Path) {
        self.lines.extend((!line.points.is_empty()).then_some(line.points));
    }

    /// Takes out its lines, and each of its points as a line of one vertex.
    pub(crate) fn take_lines(&mut self) -> Vec<Vec<Point>> {
        self.lines.drain(..).chain(self.points.drain(..).map(|point| vec![point])).collect()
    }

    pub(crate) fn polygon_count(&self) -> usize {
        self.polygons.len()
    }

    /// Each polygon's shell and then its holes, as they are in the file.
    pub(in crate::io) fn polygons(&self) -> impl Iterator<Item = impl Iterator<Item = Vec<Point>>> {
        self.polygons.iter().map(|rings| rings.iter().map(|ring| ring.points.clone()))
    }

    /// One polygon alone, which keeps its number and its place in errors.
    pub(in crate::io) fn only(&self, number: usize) -> Self {
        let (polygons, is_binary) = (vec![self.polygons[number].clone()], self.is_binary);
        Self { polygons, first_number: number, is_binary, ..Self::new(Arc::clone(&self.text)) }
    }

    /// The same with no lines or columns in its errors. Finding those takes a pass over the file.
    pub(in crate::io) fn without_text(self) -> Self {
        Self { text: Arc::default(), ..self }
    }

    /// Validates the polygons as one shape.
    ///
    /// # Errors
    ///
    /// If they are no valid shape. The error has the place of the vertex at fault.
    pub fn to_shape(&self) -> Result<Shape, ReadError> {
        Shape::new(self.polygons()).map_err(|invalid| self.placed(invalid))
    }

    /// The shape of rings that are invalid because they cross, but only at junctions of three or more
    /// edges round which inside and outside alternate. They can mean no other shape.
    ///
    /// It is `None` for valid rings, and for rings that are invalid in any other way.
    pub fn rejoined(&self) -> Option<Shape> {
        self.rejoined_after(self.to_shape().err()?.invalid_shape()?)
    }

    /// The same, for rings that are known to have a fault.
    pub(in crate::io) fn rejoined_after(&self, invalid: &InvalidShape) -> Option<Shape> {
        if invalid.defect() != Defect::EdgesCross || self.is_lone_crossing(invalid) {
            return None;
        }
        // Junctions add few crossings, so a tangle is given up early.
        let vertices: usize = self.rings().map(<[Point]>::len).sum();
        let polygons = self.polygons().map(Vec::from_iter);
        Options::new().max_work(10_000 + 50 * vertices as u64).rejoined(polygons.collect())
    }

    /// Whether the first few of many polygons show that all are no one shape, not even a rejoined one.
    pub(crate) fn starts_tangled(&self) -> bool {
        const SHARE: usize = 32;
        let first = Shape::new(self.polygons().take(self.polygon_count() / SHARE));
        first.is_err_and(|invalid| self.is_lone_crossing(&invalid))
    }

    /// Whether a fault is a crossing of two edges that no third passes through.
    fn is_lone_crossing(&self, invalid: &InvalidShape) -> bool {
        let Some(point) = invalid.point().filter(|_| invalid.defect() == Defect::EdgesCross) else {
            return false;
        };
        // A crossing's numbers are long, so a short one on each side of it rules out most rings first.
        let before = point.x().floor();
        let after = &before + Rational::ONE;
        let is_near = |ring: &&[Point]| match ring.first().is_some_and(|first| *first.x() < before) {
            true => ring.iter().any(|vertex| *vertex.x() >= before),
            false => ring.iter().any(|vertex| *vertex.x() < after),
        };
        let edges =
            self.rings().filter(is_near).flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
        edges.filter(|(from, to)| point.lies_on(from, to)).count() == 2
    }

    /// The error with its place, if the rings come from a file.
    fn placed(&self, invalid: InvalidShape) -> ReadError {
        let at = invalid.vertices()[0];
        let ring = &self.polygons[at.polygon()][at.ring()];
        let offset = *ring.offsets.get(at.vertex()).unwrap_or(&ring.start);
        let error = ReadError::from(invalid.numbered_from(self.first_number));
        if self.is_binary {
            error.within(&format!("byte {offset}"))
        } else if self.text.is_empty() {
            error
        } else {
            error.after(before(&self.text, offset))
        }
    }

    /// Its polygons as they are, each step of its lines as a slide, and its points as fits.
    pub(in crate::io) fn to_claim(&self) -> Claim {
        let mut claim = Claim::new(self.polygons());
        claim.fits.clone_from(&self.points);
        for line in &self.lines {
            claim.slides.extend(line.windows(2).map(|ends| [ends[0].clone(), ends[1].clone()]));
            claim.fits.extend(line.first().filter(|_| line.len() == 1).cloned());
        }
        claim
    }

    /// Every ring as it is in the file, for [`fill`](crate::fill). The list does not tell shells from holes, so
    /// [`FillRule::Structure`](crate::FillRule::Structure) needs [`Job::fill`](crate::job::Job::fill) instead.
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

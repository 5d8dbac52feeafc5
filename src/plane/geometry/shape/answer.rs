//! The canonical answer: polygons, slides and fits.

use super::{Location, Point, Polygon, Shape, Transform};
use crate::base::named;
use crate::number::Rational;

/// A straight stretch of free positions with no free area beside it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Slide {
    start: Point,
    end: Point,
}

impl Slide {
    pub(crate) fn new(a: Point, b: Point) -> Self {
        if a < b { Self { start: a, end: b } } else { Self { start: b, end: a } }
    }

    /// The lesser end.
    pub fn start(&self) -> &Point {
        &self.start
    }

    /// The greater end.
    pub fn end(&self) -> &Point {
        &self.end
    }
}

/// What an [`Answer`]'s polygons mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "snake_case")]
#[non_exhaustive]
pub enum AnswerKind {
    /// A no-fit polygon: positions inside the polygons are blocked, except on slides and fits.
    Nfp,
    /// An inner fit or collision-free region: only the polygons, the slides and the fits are free.
    Ifp,
    /// A plain shape, which has no slides or fits.
    Shape,
}

named!(AnswerKind);

impl AnswerKind {
    /// How the parts lie at a position that has this location relative to the polygons, and is on no slide or fit.
    pub(crate) fn position(self, location: Location) -> Position {
        match location {
            Location::Boundary => Position::Touching,
            _ if (location == Location::Inside) == (self == Self::Ifp) => Position::Free,
            _ => Position::Blocked,
        }
    }
}

/// How two parts lie at one position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "snake_case")]
pub enum Position {
    /// Their interiors overlap, or the part sticks out of its container.
    Blocked,
    /// They touch without overlap: the position is on a ring, on a slide or at a fit.
    Touching,
    /// The part touches nothing.
    Free,
}

named!(Position);

/// An operation's result in canonical form: equal point sets give equal answers.
///
/// ```
/// use exactfit::{Point, Position, Shape};
/// let slot = Shape::from_ring([(0, 0), (6, 0), (6, 6), (4, 6), (4, 2), (2, 2), (2, 6), (0, 6)])?;
/// let square = Shape::from_ring([(0, 0), (2, 0), (2, 2), (0, 2)])?;
/// let answer = exactfit::nfp(&slot, &square)?;
/// assert_eq!(answer.area(), 64.into());
/// assert_eq!(answer.slides()[0].start(), &Point::new(2, 2));
/// assert_eq!(answer.position(&Point::new(2, 3)), Position::Touching);
/// assert_eq!(answer.position(&Point::new(3, 3)), Position::Blocked);
/// assert_eq!(answer.position(&Point::new(3, 7)), Position::Free);
/// assert_eq!(answer.half_turned(), exactfit::nfp(&square, &slot)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Answer {
    kind: AnswerKind,
    shape: Shape,
    slides: Vec<Slide>,
    fits: Vec<Point>,
}

impl Answer {
    pub(crate) fn new(kind: AnswerKind, shape: Shape, mut slides: Vec<Slide>, mut fits: Vec<Point>) -> Self {
        slides.sort_unstable();
        fits.sort_unstable();
        Self { kind, shape, slides, fits }
    }

    pub(crate) fn empty(kind: AnswerKind) -> Self {
        Self::new(kind, Shape::default(), Vec::new(), Vec::new())
    }

    /// Whether there is no polygon, slide or fit. For an inner fit: the part fits nowhere.
    pub fn is_empty(&self) -> bool {
        self.points().next().is_none()
    }

    /// The least point of the polygons, slides and fits: the leftmost, and of those the lowest. For an
    /// inner fit it is the free position that the bottom-left rule picks on a strip along x.
    pub fn bottom_left(&self) -> Option<&Point> {
        let (ring, slide) = (self.shape.points().next(), self.slides.first().map(Slide::start));
        ring.into_iter().chain(slide).chain(self.fits.first()).min()
    }

    /// What the polygons mean.
    pub fn kind(&self) -> AnswerKind {
        self.kind
    }

    /// The polygons, sorted.
    pub fn polygons(&self) -> &[Polygon] {
        self.shape.polygons()
    }

    /// The polygons as a shape, ready to be an operand.
    pub fn shape(&self) -> &Shape {
        &self.shape
    }

    /// The polygons, without the slides and fits.
    pub fn into_shape(self) -> Shape {
        self.shape
    }

    /// The slides, each as long as it can be, sorted.
    pub fn slides(&self) -> &[Slide] {
        &self.slides
    }

    /// The isolated free positions, at which the part cannot move at all, sorted.
    pub fn fits(&self) -> &[Point] {
        &self.fits
    }

    /// The exact area of the polygons.
    pub fn area(&self) -> Rational {
        self.shape.area()
    }

    /// How the parts lie when the moving one is translated by `at`. A plain shape counts as blocked.
    pub fn position(&self, at: &Point) -> Position {
        let on_slide = || self.slides.iter().any(|slide| at.lies_on(&slide.start, &slide.end));
        if self.fits.binary_search(at).is_ok() || on_slide() {
            return Position::Touching;
        }
        self.kind.position(self.shape.locate(at))
    }

    /// The answer turned by 180 degrees about (0, 0), which makes NFP(B, A) of NFP(A, B).
    pub fn half_turned(&self) -> Self {
        self.mapped(|point| -point, false)
    }

    /// The answer's image under a transform, such as a move to another reference point.
    pub fn transformed(&self, transform: &Transform) -> Self {
        self.mapped(|point| transform.apply(point), transform.reflects())
    }

    fn mapped(&self, map: impl Fn(&Point) -> Point, reflects: bool) -> Self {
        let slides = self.slides.iter().map(|slide| Slide::new(map(&slide.start), map(&slide.end))).collect();
        Self::new(self.kind, self.shape.mapped(&map, reflects), slides, self.fits.iter().map(&map).collect())
    }

    /// Every vertex, end of a slide, and fit.
    pub(crate) fn points(&self) -> impl Iterator<Item = &Point> {
        self.shape
            .points()
            .chain(self.slides.iter().flat_map(|slide| [&slide.start, &slide.end]))
            .chain(&self.fits)
    }
}

impl From<Shape> for Answer {
    fn from(shape: Shape) -> Self {
        Self::new(AnswerKind::Shape, shape, Vec::new(), Vec::new())
    }
}

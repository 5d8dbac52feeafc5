//! No-fit polyhedra and inner fits as values, and what can be asked of them.

mod complete;
mod moves;
mod sheets;

pub(super) use sheets::Sheets;

use super::value::{InvalidSolid, Point, Transform};
use super::{Face, Solid};
use crate::base::Options;
use crate::number::Rational;
use crate::plane::geometry::{AnswerKind, Position};

/// A straight stretch of free positions that lies on no face or sheet, though its ends may, and it may pierce a sheet.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Slide {
    start: Point,
    end: Point,
}

impl Slide {
    fn new([a, b]: [Point; 2]) -> Self {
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

    fn ends(&self) -> [&Point; 2] {
        [&self.start, &self.end]
    }
}

/// An operation's result in canonical form: equal point sets give equal answers.
///
/// Its solid is the closure of a no-fit polyhedron's blocked positions, or the free volume of an inner fit. Sheets,
/// slides and fits are free positions with no free volume beside them.
///
/// ```
/// use exactfit::Position;
/// use exactfit::solid::{self, Point, Solid};
/// let cube = Solid::cuboid([0, 0, 0], [1, 1, 1]);
/// let in_a_tray = solid::ifp(&Solid::cuboid([0, 0, 0], [3, 2, 1]), &cube)?;
/// assert_eq!((in_a_tray.volume(), in_a_tray.sheets().len()), (0.into(), 1));
/// assert_eq!(in_a_tray.position(&Point::new(1, 1, 0)), Position::Touching);
/// let in_a_tube = solid::ifp(&Solid::cuboid([0, 0, 0], [3, 1, 1]), &cube)?;
/// assert_eq!(in_a_tube.slides()[0].end(), &Point::new(2, 0, 0));
/// assert_eq!(solid::ifp(&cube, &cube)?.fits(), [Point::new(0, 0, 0)]);
/// # Ok::<(), exactfit::TooMuchWork>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Answer {
    kind: AnswerKind,
    solid: Solid,
    sheets: Sheets,
    slides: Vec<Slide>,
    fits: Vec<Point>,
}

impl Answer {
    /// An answer from the parts of a stored one, in any order. A sheet's polygon is its outer ring and then its holes.
    /// Slides that continue each other are joined, and slides and fits that add no point are dropped. Nothing checks that
    /// it answers any question.
    ///
    /// ```
    /// use exactfit::AnswerKind;
    /// use exactfit::solid::{self, Answer, Point, Solid};
    /// let halves = [[0, 1], [2, 1]].map(|ends| ends.map(|x| Point::new(x, 0, 0)));
    /// let answer = Answer::from_parts(AnswerKind::Ifp, Solid::default(), [], halves, [Point::new(2, 0, 0)])?;
    /// assert_eq!(answer, solid::ifp(&Solid::cuboid([0, 0, 0], [3, 1, 1]), &Solid::cuboid([0, 0, 0], [1, 1, 1]))?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If a sheet's polygon is not flat, those of one plane are no valid shape, or the work passes
    /// [`Options::DEFAULT_MAX_WORK`].
    pub fn from_parts(
        kind: AnswerKind,
        solid: Solid,
        sheets: impl IntoIterator<Item = Vec<Vec<Point>>>,
        slides: impl IntoIterator<Item = [Point; 2]>,
        fits: impl IntoIterator<Item = Point>,
    ) -> Result<Self, InvalidSolid> {
        let (stretches, stubs): (Vec<_>, Vec<_>) = slides.into_iter().partition(|[a, b]| a != b);
        let points = fits.into_iter().chain(stubs.into_iter().map(|[point, _]| point)).collect();
        let answer = Self::new(kind, solid, Sheets::of_polygons(sheets.into_iter())?);
        Ok(answer.complete(stretches, points, &mut |_| Ok(true), &mut Options::new().budget())?)
    }

    /// With no slides or fits yet.
    pub(super) fn new(kind: AnswerKind, solid: Solid, sheets: Sheets) -> Self {
        Self { kind, solid, sheets, slides: Vec::new(), fits: Vec::new() }
    }

    pub(super) fn empty(kind: AnswerKind) -> Self {
        Self::new(kind, Solid::default(), Sheets::default())
    }

    /// What its solid means. [`AnswerKind::Shape`] is a plain solid.
    pub fn kind(&self) -> AnswerKind {
        self.kind
    }

    /// Whether there is no volume, sheet, slide or fit. For an inner fit: the part fits nowhere.
    pub fn is_empty(&self) -> bool {
        self.solid.is_empty() && self.sheets().is_empty() && self.slides.is_empty() && self.fits.is_empty()
    }

    /// Its volume as a solid, ready to be an operand.
    pub fn solid(&self) -> &Solid {
        &self.solid
    }

    /// The solid, without the sheets, slides and fits.
    pub fn into_solid(self) -> Solid {
        self.solid
    }

    /// The faces of its solid.
    pub fn faces(&self) -> &[Face] {
        self.solid.faces()
    }

    /// The flat patches of free positions with no free volume on either side, one for each plane, sorted. The first
    /// component of a sheet's normal that is not 0 is positive.
    pub fn sheets(&self) -> &[Face] {
        self.sheets.faces()
    }

    /// The slides, each as long as it can be, sorted.
    pub fn slides(&self) -> &[Slide] {
        &self.slides
    }

    /// The isolated free positions, at which the part cannot move at all, sorted.
    pub fn fits(&self) -> &[Point] {
        &self.fits
    }

    /// The exact volume of its solid.
    pub fn volume(&self) -> Rational {
        self.solid.volume()
    }

    /// How the parts lie when the moving one is translated by `at`. A plain solid counts as blocked.
    pub fn position(&self, at: &Point) -> Position {
        if self.is_tight(at) { Position::Touching } else { self.kind.position(self.solid.locate(at)) }
    }

    /// Whether a position is on a sheet, on a slide or at a fit.
    fn is_tight(&self, at: &Point) -> bool {
        self.fits.binary_search(at).is_ok()
            || self.slides.iter().any(|slide| at.lies_on(slide.ends()))
            || self.sheets.holds(at)
    }

    /// The lowest of all its points, and of those the least. For an inner fit it is the lowest free position.
    pub fn lowest(&self) -> Option<&Point> {
        self.points().min_by_key(|&point| (point.z(), point))
    }

    /// Its image through the origin, which makes NFP(B, A) of NFP(A, B).
    pub fn reflected(&self) -> Self {
        self.transformed(&Transform::through_origin())
    }

    /// Its image under a map, such as a move to another reference point.
    pub fn transformed(&self, transform: &Transform) -> Self {
        let slide = |slide: &Slide| Slide::new(slide.ends().map(|end| transform.apply(end)));
        let mut slides = Vec::from_iter(self.slides.iter().map(slide));
        let mut fits = Vec::from_iter(self.fits.iter().map(|fit| transform.apply(fit)));
        slides.sort_unstable();
        fits.sort_unstable();
        Self {
            slides,
            fits,
            ..Self::new(self.kind, self.solid.transformed(transform), self.sheets.transformed(transform))
        }
    }

    /// Every vertex, end of a slide, and fit.
    pub(crate) fn points(&self) -> impl Iterator<Item = &Point> + Clone {
        let of_sheets = self.sheets().iter().flat_map(|sheet| sheet.polygons().iter().flatten().flatten());
        self.solid
            .vertices()
            .iter()
            .chain(of_sheets)
            .chain(self.slides.iter().flat_map(Slide::ends))
            .chain(&self.fits)
    }
}

impl From<Solid> for Answer {
    fn from(solid: Solid) -> Self {
        Self::new(AnswerKind::Shape, solid, Sheets::default())
    }
}

//! Somebody's answer as they gave it, with nothing validated.

use super::{Answer, Point, Transform};

/// Polygons, slides and fits that are said to answer a [`Problem`](super::Problem).
///
/// Unlike an [`Answer`], a claim need be neither canonical nor valid.
///
/// ```
/// use exactfit::{Claim, Point};
/// let claim = Claim::new([[[(-2, -2), (6, -2), (6, 6), (-2, 6)]]]).with_slide((2, 2), (2, 6));
/// assert_eq!(claim.slides(), [[Point::new(2, 2), Point::new(2, 6)]]);
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Claim {
    pub(crate) polygons: Vec<Vec<Vec<Point>>>,
    pub(crate) slides: Vec<[Point; 2]>,
    pub(crate) fits: Vec<Point>,
}

impl Claim {
    /// Polygons, each given as its shell and then its holes.
    pub fn new<P, R>(polygons: impl IntoIterator<Item = P>) -> Self
    where
        P: IntoIterator<Item = R>,
        R: IntoIterator<Item: Into<Point>>,
    {
        let ring = |ring: R| ring.into_iter().map(Into::into).collect();
        let polygons = polygons.into_iter().map(|rings| rings.into_iter().map(ring).collect()).collect();
        Self { polygons, ..Self::default() }
    }

    /// Adds a slide.
    #[must_use]
    pub fn with_slide(mut self, start: impl Into<Point>, end: impl Into<Point>) -> Self {
        self.slides.push([start.into(), end.into()]);
        self
    }

    /// Adds a fit.
    #[must_use]
    pub fn with_fit(mut self, fit: impl Into<Point>) -> Self {
        self.fits.push(fit.into());
        self
    }

    /// Each polygon's rings, the shell first.
    pub fn polygons(&self) -> &[Vec<Vec<Point>>] {
        &self.polygons
    }

    /// The ends of each slide.
    pub fn slides(&self) -> &[[Point; 2]] {
        &self.slides
    }

    /// The fits.
    pub fn fits(&self) -> &[Point] {
        &self.fits
    }

    /// The claim's image under a transform, such as a move from another reference point.
    pub fn transformed(&self, transform: &Transform) -> Self {
        let row = |points: &Vec<Point>| points.iter().map(|point| transform.apply(point)).collect();
        Self {
            polygons: self.polygons.iter().map(|rings| rings.iter().map(row).collect()).collect(),
            slides: self.slides.iter().map(|ends| ends.each_ref().map(|end| transform.apply(end))).collect(),
            fits: row(&self.fits),
        }
    }

    pub(crate) fn ring_edges(&self) -> impl Iterator<Item = [&Point; 2]> {
        let rings = self.polygons.iter().flatten();
        rings.flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1))).map(|(from, to)| [from, to])
    }

    /// The slides, and the fits as segments of no length.
    pub(crate) fn thin_marks(&self) -> impl Iterator<Item = [&Point; 2]> {
        self.slides.iter().map(<[Point; 2]>::each_ref).chain(self.fits.iter().map(|fit| [fit, fit]))
    }
}

impl From<&Answer> for Claim {
    fn from(answer: &Answer) -> Self {
        Self {
            polygons: answer.polygons().iter().map(|polygon| polygon.rings.clone()).collect(),
            slides: answer
                .slides()
                .iter()
                .map(|slide| [slide.start().clone(), slide.end().clone()])
                .collect(),
            fits: answer.fits().to_vec(),
        }
    }
}

//! Somebody's answer in space as they gave it, with nothing validated.

use crate::solid::{Answer, Face, Point};

/// Faces, sheets, slides and fits that are said to answer an operation on solids.
///
/// Unlike an [`Answer`], a claim need be neither canonical nor valid. A face or a sheet is a flat polygon, which covers
/// what its rings surround an odd number of times. Which way they run does not matter.
///
/// ```
/// use exactfit::solid::{Claim, Point};
/// let claim = Claim::default().with_sheet([[[0, 0, 0], [2, 0, 0], [0, 1, 0]]]).with_fit([5, 5, 5]);
/// assert_eq!((claim.faces().len(), claim.sheets().len(), claim.fits()), (0, 1, &[Point::new(5, 5, 5)][..]));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Claim {
    faces: Vec<Vec<Vec<Point>>>,
    sheets: Vec<Vec<Vec<Point>>>,
    slides: Vec<[Point; 2]>,
    fits: Vec<Point>,
}

fn polygon(rings: impl IntoIterator<Item: IntoIterator<Item: Into<Point>>>) -> Vec<Vec<Point>> {
    rings.into_iter().map(|ring| ring.into_iter().map(Into::into).collect()).collect()
}

impl Claim {
    /// The faces round a volume, each given as its rings.
    pub fn new(faces: impl IntoIterator<Item: IntoIterator<Item: IntoIterator<Item: Into<Point>>>>) -> Self {
        Self { faces: faces.into_iter().map(polygon).collect(), ..Self::default() }
    }

    /// Adds a sheet, given as its rings.
    #[must_use]
    pub fn with_sheet(mut self, rings: impl IntoIterator<Item: IntoIterator<Item: Into<Point>>>) -> Self {
        self.sheets.push(polygon(rings));
        self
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

    /// Each face's rings.
    pub fn faces(&self) -> &[Vec<Vec<Point>>] {
        &self.faces
    }

    /// Each sheet's rings.
    pub fn sheets(&self) -> &[Vec<Vec<Point>>] {
        &self.sheets
    }

    /// The ends of each slide.
    pub fn slides(&self) -> &[[Point; 2]] {
        &self.slides
    }

    /// The fits.
    pub fn fits(&self) -> &[Point] {
        &self.fits
    }
}

/// Each polygon of a [`Face`] becomes a face or a sheet of its own.
impl From<&Answer> for Claim {
    fn from(answer: &Answer) -> Self {
        let polygons = |faces: &[Face]| faces.iter().flat_map(Face::polygons).cloned().collect();
        Self {
            faces: polygons(answer.faces()),
            sheets: polygons(answer.sheets()),
            slides: answer
                .slides()
                .iter()
                .map(|slide| [slide.start(), slide.end()].map(Point::clone))
                .collect(),
            fits: answer.fits().to_vec(),
        }
    }
}

//! Another engine's answer in space, as a mesh.

use crate::cam::Unit;
use crate::solid::{Answer, Mesh, Patch, Point, Transform};

/// A mesh that is said to answer an operation on solids, with any sheets, slides and fits. Nothing is validated.
///
/// ```
/// use exactfit::oracle::MeshClaim;
/// use exactfit::solid::{self, Solid};
/// let answer = solid::ifp(&Solid::cuboid([0, 0, 0], [2, 1, 1]), &Solid::cuboid([0, 0, 0], [1, 1, 1]))?;
/// assert_eq!(MeshClaim::from(&answer), MeshClaim::default().with_slide([0, 0, 0], [1, 0, 0]));
/// # Ok::<(), exactfit::TooMuchWork>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct MeshClaim {
    pub(crate) mesh: Mesh,
    /// A sheet's triangles have three corners, a slide has two, and a fit has one.
    pub(crate) marks: Vec<Patch>,
}

/// The triangles of an answer's sheets, its slides and its fits.
pub(super) fn marks(answer: &Answer) -> Vec<Patch> {
    let sheets =
        answer.sheets().iter().flat_map(|sheet| sheet.triangles_over(&sheet.shadow())).map(Vec::from);
    let slides = answer.slides().iter().map(|slide| vec![slide.start().clone(), slide.end().clone()]);
    sheets.chain(slides).chain(answer.fits().iter().map(|fit| vec![fit.clone()])).collect()
}

impl MeshClaim {
    /// The surface of the claimed volume. Its faces run counter-clockwise as seen from outside.
    pub fn new(mesh: Mesh) -> Self {
        Self { mesh, marks: Vec::new() }
    }

    pub(crate) fn with_mark(mut self, corners: impl IntoIterator<Item: Into<Point>>) -> Self {
        self.marks.push(corners.into_iter().map(Into::into).collect());
        self
    }

    /// Adds a triangle of a sheet.
    #[must_use]
    pub fn with_sheet(self, corners: [impl Into<Point>; 3]) -> Self {
        self.with_mark(corners)
    }

    /// Adds a slide.
    #[must_use]
    pub fn with_slide(self, start: impl Into<Point>, end: impl Into<Point>) -> Self {
        self.with_mark([start.into(), end.into()])
    }

    /// Adds a fit.
    #[must_use]
    pub fn with_fit(self, fit: impl Into<Point>) -> Self {
        self.with_mark([fit])
    }

    /// The claim's image under a map, such as a move from another reference point.
    #[must_use]
    pub fn transformed(&self, transform: &Transform) -> Self {
        let marks = self.marks.iter().map(|mark| mark.iter().map(|corner| transform.apply(corner)).collect());
        Self { mesh: self.mesh.transformed(transform), marks: marks.collect() }
    }

    /// The claim in another unit, if both units are known.
    #[must_use]
    pub fn converted(self, from: Option<Unit>, to: Option<Unit>) -> Self {
        let scaling = from.zip(to).and_then(|(from, to)| Transform::scaling(&from.length_in(to)));
        scaling.into_iter().fold(self, |claim, map| claim.transformed(&map))
    }
}

impl From<&Answer> for MeshClaim {
    fn from(answer: &Answer) -> Self {
        Self { mesh: answer.solid().to_mesh(), marks: marks(answer) }
    }
}

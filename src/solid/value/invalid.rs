//! Why a mesh bounds no solid, and where.

use std::fmt;

use super::Point;
use crate::base::{TooMuchWork, counted, named};
use crate::number::Rational;

/// The rule that a mesh breaks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "snake_case")]
#[non_exhaustive]
pub enum Defect {
    /// A face has fewer than three corners.
    TooFewCorners,
    /// A face names a vertex that there is not.
    NoSuchVertex,
    /// A face's corners do not lie in one plane.
    NotFlat,
    /// An edge has a face on one side only.
    Hole,
    /// Two faces run the same way along the edge that they share, so one of them looks inwards.
    TurnedFace,
    /// A face is given twice.
    RepeatedFace,
    /// A face has volume on both its sides or on neither, and no face lies back to back with it.
    LooseFace,
    /// Faces cross, or lie on each other and look the same way.
    FacesCross,
    /// A shell lies within the volume of another, and is no cavity.
    ShellsOverlap,
    /// Some shells are inside out, and others are not.
    InsideOut,
    /// There are faces, and they enclose nothing.
    NoVolume,
    /// The fill rule has no meaning for a mesh.
    UnfitRule,
    /// Validating the mesh would pass the limit on work, so nothing is known of it.
    TooMuchWork,
}

named!(Defect);

/// Why a mesh bounds no solid. It shows as the faces, the place and the cause.
///
/// ```
/// use exactfit::solid::{Defect, Mesh, Solid};
/// let open = Mesh::new([[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]], [[0, 2, 1], [0, 1, 3], [0, 3, 2]])?;
/// let error = Solid::new(&open).unwrap_err();
/// assert_eq!((error.defect(), error.faces(), error.points().len()), (Defect::Hole, &[0][..], 2));
/// # Ok::<(), exactfit::solid::InvalidSolid>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InvalidSolid(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    defect: Defect,
    faces: Vec<usize>,
    points: Vec<Point>,
    /// The message, in which `{0}` and `{1}` stand for the faces.
    text: String,
    crack: Option<Rational>,
    work: Option<TooMuchWork>,
}

impl InvalidSolid {
    /// In `text`, `{0}` and `{1}` stand for the faces.
    pub(in crate::solid) fn new(defect: Defect, faces: &[usize], points: &[Point], text: String) -> Self {
        let (faces, points) = (faces.to_vec(), points.to_vec());
        Self(Box::new(Details { defect, faces, points, text, crack: None, work: None }))
    }

    pub(super) fn too_few_corners(face: usize, found: usize) -> Self {
        let text = format!("{{0}} has {}, and a face needs 3", counted(found, "corner"));
        Self::new(Defect::TooFewCorners, &[face], &[], text)
    }

    pub(super) fn no_such_vertex(face: usize, vertex: usize, count: usize) -> Self {
        let text = format!("{{0}} names vertex {vertex}, but the {count} vertices count from 0");
        Self::new(Defect::NoSuchVertex, &[face], &[], text)
    }

    pub(in crate::solid) fn with_crack(mut self, width: Option<Rational>) -> Self {
        self.0.crack = width;
        self
    }

    /// The same error for a mesh that has `count` other faces before these.
    pub(crate) fn after_faces(mut self, count: usize) -> Self {
        self.0.faces.iter_mut().for_each(|face| *face += count);
        self
    }

    /// The rule that is broken.
    pub fn defect(&self) -> Defect {
        self.0.defect
    }

    /// The faces that break it, counted from 0 in the mesh. There are at most two.
    pub fn faces(&self) -> &[usize] {
        &self.0.faces
    }

    /// Where: one point, the two ends of an edge, or nothing.
    pub fn points(&self) -> &[Point] {
        &self.0.points
    }

    /// For a hole that is only a crack, a distance with which [`Repair::join`](crate::solid::Repair::join) closes the
    /// surface.
    pub fn closing_distance(&self) -> Option<&Rational> {
        self.0.crack.as_ref()
    }

    /// The refusal, if the defect is [`Defect::TooMuchWork`].
    pub fn too_much_work(&self) -> Option<&TooMuchWork> {
        self.0.work.as_ref()
    }

    /// The message, with each face as `name` calls it.
    pub(crate) fn naming(&self, name: impl Fn(usize) -> String) -> String {
        let fill = |text: String, (slot, &face)| text.replace(&format!("{{{slot}}}"), &name(face));
        self.0.faces.iter().enumerate().fold(self.0.text.clone(), fill)
    }
}

impl From<TooMuchWork> for InvalidSolid {
    fn from(refusal: TooMuchWork) -> Self {
        let mut error = Self::new(Defect::TooMuchWork, &[], &[], refusal.to_string());
        error.0.work = Some(refusal);
        error
    }
}

impl fmt::Display for InvalidSolid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.naming(|face| format!("face {face}")))
    }
}

impl std::error::Error for InvalidSolid {}

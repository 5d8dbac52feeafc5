//! Why rings are no valid shape, and where.

use std::fmt;

use super::Point;
use crate::base::named;

/// A vertex of the input as it was given, repeats included. Everything counts from 0, and ring 0
/// of a polygon is its shell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct VertexRef {
    pub(super) polygon: usize,
    pub(super) ring: usize,
    pub(super) vertex: usize,
}

impl VertexRef {
    /// The polygon within the shape.
    pub fn polygon(&self) -> usize {
        self.polygon
    }

    /// The ring within its polygon.
    pub fn ring(&self) -> usize {
        self.ring
    }

    /// The vertex within its ring.
    pub fn vertex(&self) -> usize {
        self.vertex
    }

    pub(super) fn ring_name(&self) -> String {
        match self.ring {
            0 => format!("the shell of polygon {}", self.polygon),
            ring => format!("ring {ring} of polygon {}", self.polygon),
        }
    }
}

/// The rule that a shape breaks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "snake_case")]
#[non_exhaustive]
pub enum Defect {
    /// A ring has fewer than three vertices, or all are on one line.
    NoArea,
    /// Two edges cross.
    EdgesCross,
    /// Two edges share more than a point.
    EdgesOverlap,
    /// A ring comes to one point twice.
    RingTouchesItself,
    /// A hole lies outside its shell, or within another hole.
    HoleOutsideShell,
    /// A polygon lies in the interior of another.
    PolygonsOverlap,
    /// Rings that touch cut a polygon's interior in two.
    InteriorDisconnected,
}

named!(Defect);

/// Rings that are no valid shape.
///
/// ```
/// use exactfit::{Defect, Point, Shape};
/// let error = Shape::from_ring([(0, 0), (7, 2), (7, 0), (0, 2)]).unwrap_err();
/// assert_eq!(error.defect(), Defect::EdgesCross);
/// assert_eq!(
///     error.to_string(),
///     "the shell of polygon 0 crosses itself: the edges leaving vertices 0 and 2 cross at (7/2, 1)"
/// );
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InvalidShape {
    defect: Defect,
    vertices: Vec<VertexRef>,
    point: Option<Box<Point>>,
}

impl InvalidShape {
    pub(super) fn new(defect: Defect, vertices: Vec<VertexRef>, point: Option<Point>) -> Self {
        Self { defect, vertices, point: point.map(Box::new) }
    }

    /// The same fault, in polygons that are counted from `first`.
    pub(crate) fn numbered_from(mut self, first: usize) -> Self {
        self.vertices.iter_mut().for_each(|at| at.polygon += first);
        self
    }

    /// The rule that is broken.
    pub fn defect(&self) -> Defect {
        self.defect
    }

    /// The one or two vertices at which the edges or rings at fault start.
    pub fn vertices(&self) -> &[VertexRef] {
        &self.vertices
    }

    /// Where it happens; `None` for a ring without vertices.
    pub fn point(&self) -> Option<&Point> {
        self.point.as_deref()
    }
}

impl fmt::Display for InvalidShape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const LONGEST_POINT: usize = 120;
        let (first, second) = (self.vertices[0], self.vertices[self.vertices.len() - 1]);
        let (ring, other) = (first.ring_name(), second.ring_name());
        let exact_if_short =
            |point: &Point| Some(point.to_string()).filter(|text| text.len() <= LONGEST_POINT);
        let point = self
            .point()
            .map(|point| exact_if_short(point).unwrap_or_else(|| point.brief()))
            .unwrap_or_default();
        let (i, j) = (first.vertex, second.vertex);
        let mut edges = |ring_does: &str, edges_do: &str| match ring == other {
            true => write!(
                f,
                "{ring} {ring_does} itself: the edges leaving vertices {i} and {j} {edges_do} {point}"
            ),
            false => write!(
                f,
                "{ring} {ring_does} {other}: the edges leaving their vertices {i} and {j} {edges_do} {point}"
            ),
        };
        match self.defect {
            Defect::EdgesCross => edges("crosses", "cross at"),
            Defect::EdgesOverlap => edges("runs along", "overlap from"),
            Defect::RingTouchesItself => edges("touches", "meet at"),
            Defect::NoArea => {
                write!(f, "{ring} has no area: it needs three vertices that are not on one line")
            }
            Defect::HoleOutsideShell => {
                write!(f, "{ring} is a hole outside its shell, or within another hole, at {point}")
            }
            Defect::PolygonsOverlap => {
                write!(f, "polygon {} lies inside polygon {} at {point}", first.polygon, second.polygon)
            }
            Defect::InteriorDisconnected => {
                write!(
                    f,
                    "{ring} touches {other} at {point}, which cuts the interior in two; give the parts as separate polygons"
                )
            }
        }
    }
}

impl std::error::Error for InvalidShape {}

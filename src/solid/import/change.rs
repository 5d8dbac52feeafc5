//! What was done to a mesh to make it a solid.

use std::fmt;

use crate::base::counted;
use crate::number::Rational;
use crate::solid::value::Point;

/// Something that a [`Repair`](super::Repair) did to a mesh. It shows as a sentence. Faces count from 0 in the mesh.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Change {
    /// Cracks were closed.
    #[non_exhaustive]
    Joined {
        /// How many vertices were moved, or put into an edge beside them.
        vertices: usize,
        /// A bound on the widest gap, with two significant digits.
        widest: Rational,
        /// A vertex at that gap.
        at: Point,
        /// How many edges have shrunk to points. Those are no cracks if the part is that thin.
        collapsed: usize,
    },
    /// Faces that repeat another were left out.
    #[non_exhaustive]
    DroppedRepeats {
        /// How many.
        count: usize,
        /// The first of them.
        face: usize,
    },
    /// Faces that ran against their neighbours were reversed.
    #[non_exhaustive]
    TurnedFaces {
        /// How many.
        count: usize,
        /// The first of them.
        face: usize,
    },
    /// Faces that are not flat were cut into triangles.
    #[non_exhaustive]
    Triangulated {
        /// How many.
        count: usize,
        /// The one that is farthest from flat.
        face: usize,
        /// A bound, with two significant digits, on the thickness of a slab that holds that face however it is cut.
        thickness: Rational,
    },
    /// The mesh was inside out as a whole, and was turned.
    TurnedInsideOut,
    /// Faces that lie back to back bound nothing, and were left out.
    #[non_exhaustive]
    BackToBack {
        /// A face in their plane.
        face: usize,
    },
    /// The surface crosses or overlaps itself, or is partly inside out, and the fill rule has decided what is inside.
    Filled,
    /// The mesh was a valid solid as it stood, and the fill rule makes nothing of it.
    Emptied,
}

impl Change {
    /// The sentence, with each face as `name` calls it.
    pub(crate) fn naming(&self, name: impl Fn(usize) -> String) -> String {
        match self {
            Self::Joined { vertices, widest, at, collapsed } => format!(
                "cracks are closed at {}; the widest is at most {}, at {}{}",
                counted(*vertices, "vertex"),
                widest.brief(),
                at.brief(),
                match collapsed {
                    0 => String::new(),
                    _ => format!(
                        "; that shrinks {} to nothing, and pinches any wall so thin",
                        counted(*collapsed, "edge")
                    ),
                }
            ),
            Self::DroppedRepeats { count: 1, face } => {
                format!("{} repeats another, and is left out", name(*face))
            }
            Self::DroppedRepeats { count, face } => {
                format!("{count} faces repeat others, and are left out; the first is {}", name(*face))
            }
            Self::TurnedFaces { count: 1, face } => {
                format!("{} runs against its neighbours, and is turned over", name(*face))
            }
            Self::TurnedFaces { count, face } => {
                format!(
                    "{count} faces run against their neighbours, and are turned over; the first is {}",
                    name(*face)
                )
            }
            Self::Triangulated { count, face, thickness } => format!(
                "{} not flat, and cut into triangles; another cut would move the surface by up to {}, at {}",
                if *count == 1 { "1 face is".to_owned() } else { format!("{count} faces are") },
                thickness.brief(),
                name(*face)
            ),
            Self::TurnedInsideOut => "the mesh is inside out, and is turned".to_owned(),
            Self::BackToBack { face } => {
                format!(
                    "faces that lie back to back bound nothing, and are left out, as in the plane of {}",
                    name(*face)
                )
            }
            Self::Filled => {
                "the surface overlaps itself or is partly inside out, and is filled by the rule".to_owned()
            }
            Self::Emptied => {
                "the mesh is a valid solid as it stands, and the fill rule leaves nothing of it".to_owned()
            }
        }
    }
}

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.naming(|face| format!("face {face}")))
    }
}

/// The root of a positive number, rounded up to two significant digits.
pub(super) fn root_above(square: &Rational) -> Rational {
    let below = square.root_below(32);
    let unit = Rational::power_of_ten(below.decimal_exponent() - 1);
    let root = (below / &unit).ceil() * &unit;
    if &root * &root >= *square { root } else { root + unit }
}

//! A finished layout with valid shapes, as the auditor takes it.

use crate::number::Rational;
use crate::plane::geometry::{Point, Shape};

/// A full turn in equal steps.
#[derive(Clone, Debug)]
pub(crate) struct Steps {
    /// A whole number from 1.
    pub(crate) count: Rational,
    /// One step in degrees, as the file has rounded it.
    pub(crate) stated: Rational,
}

/// A kind of part or sheet, and what its file asks of it.
pub(crate) struct NestedKind<'a> {
    pub(crate) id: &'a str,
    /// Empty if the layout does not use this kind.
    pub(crate) shape: Shape,
    /// The angles that a part may take; `None` if it may take any.
    pub(crate) angles: Option<&'a [Rational]>,
    /// If there are steps, they stand in place of the angles.
    pub(crate) steps: Option<&'a Steps>,
    /// How many parts must be placed, or how many sheets there are.
    pub(crate) quantity: Option<&'a Rational>,
    /// The axes across which a part may be reflected, in degrees.
    pub(crate) mirrors: &'a [Rational],
    /// The worst quality of zone that a part may lie on.
    pub(crate) least_quality: Option<&'a Rational>,
    /// A sheet's zones, each with its quality.
    pub(crate) zones: Vec<(Shape, Option<Rational>)>,
}

/// A part is reflected in its x axis, turned about its (0, 0), and moved.
#[derive(Clone, Debug)]
pub(crate) struct Placement {
    pub(crate) kind: usize,
    pub(crate) sheet: usize,
    pub(crate) is_reflected: bool,
    pub(crate) angle: Rational,
    pub(crate) at: Point,
}

/// Parts placed on sheets.
pub(crate) struct Nest<'a> {
    pub(crate) parts: Vec<NestedKind<'a>>,
    pub(crate) stock: Vec<NestedKind<'a>>,
    /// For each sheet in use, its kind within `stock`.
    pub(crate) sheets: &'a [usize],
    pub(crate) placements: &'a [Placement],
    /// The distance that parts keep from each other, and from the sheet's outline, holes and zones.
    pub(crate) separation: Option<&'a Rational>,
    /// Whether files of its kind have been written with radians.
    pub(crate) may_be_radians: bool,
    pub(crate) stated_length: Option<&'a Rational>,
}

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

/// How a part may be turned and reflected.
#[derive(Clone, Debug, Default)]
pub(crate) struct Orientation {
    /// In degrees; `None` if any angle is allowed, or if there are too many steps to list.
    pub(crate) angles: Option<Vec<Rational>>,
    /// If there are steps, they stand in place of the angles.
    pub(crate) steps: Option<Steps>,
    /// The axes across which the part may be reflected, in degrees.
    pub(crate) mirrors: Vec<Rational>,
}

impl Orientation {
    pub(crate) fn at(angles: Option<Vec<Rational>>) -> Self {
        Self { angles, ..Self::default() }
    }

    /// Every turn and every reflection.
    pub(crate) fn any() -> Self {
        Self { mirrors: vec![Rational::ZERO], ..Self::default() }
    }
}

/// A kind of part or sheet, and what its file asks of it.
pub(crate) struct NestedKind<'a> {
    pub(crate) id: &'a str,
    /// Empty if the layout does not use this kind.
    pub(crate) shape: Shape,
    pub(crate) orientation: &'a Orientation,
    /// How many parts must be placed, or how many sheets there are.
    pub(crate) quantity: Option<&'a Rational>,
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
    /// Whether the one sheet is a strip of the stated length that is as high as the parts need.
    pub(crate) lacks_height: bool,
    pub(crate) stated_length: Option<&'a Rational>,
}

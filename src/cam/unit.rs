//! Units of length. All their ratios are rational, so converting is exact.

use crate::number::Rational;
use crate::plane::geometry::{Point, Transform};

/// What one step of a coordinate measures.
///
/// ```
/// use exactfit::cam::Unit;
/// assert_eq!(Unit::Inch.length_in(Unit::Millimetre), "25.4".parse()?);
/// # Ok::<(), exactfit::ParseRationalError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Unit {
    /// `mm`
    Millimetre,
    /// `cm`
    Centimetre,
    /// `m`
    Metre,
    /// `in`
    Inch,
    /// `ft`
    Foot,
    /// `pt`, 1/72 of an inch.
    Point,
    /// `px`, 1/96 of an inch.
    Pixel,
}

impl Unit {
    /// Every unit.
    pub const ALL: &[Self] =
        &[Self::Millimetre, Self::Centimetre, Self::Metre, Self::Inch, Self::Foot, Self::Point, Self::Pixel];

    /// Its name in files and flags.
    pub fn name(self) -> &'static str {
        self.facts().0
    }

    /// The name, and the length in millimetres as a fraction.
    fn facts(self) -> (&'static str, i32, i32) {
        match self {
            Self::Millimetre => ("mm", 1, 1),
            Self::Centimetre => ("cm", 10, 1),
            Self::Metre => ("m", 1000, 1),
            Self::Inch => ("in", 254, 10),
            Self::Foot => ("ft", 3048, 10),
            Self::Point => ("pt", 254, 720),
            Self::Pixel => ("px", 254, 960),
        }
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|unit| unit.name().eq_ignore_ascii_case(name))
    }

    /// How many of `other` one of these is.
    pub fn length_in(self, other: Self) -> Rational {
        let ((_, a, b), (_, c, d)) = (self.facts(), other.facts());
        Rational::from(a * d) / Rational::from(b * c)
    }

    /// The map from coordinates in this unit to coordinates in `other`.
    pub fn conversion_to(self, other: Self) -> Transform {
        let axis = Point::new(self.length_in(other), 0);
        Transform::new(axis.clone(), axis.turned_left(), Point::default()).expect("no unit is zero")
    }
}

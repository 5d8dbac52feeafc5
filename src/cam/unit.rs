//! Units of length. All their ratios are rational, so converting is exact.

use crate::base::named;
use crate::number::Rational;
use crate::plane::geometry::{Point, Transform};

/// What one step of a coordinate measures.
///
/// ```
/// use exactfit::cam::Unit;
/// assert_eq!(Unit::Inch.length_in(Unit::Millimetre), "25.4".parse()?);
/// # Ok::<(), exactfit::ParseRationalError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, strum::IntoStaticStr, strum::VariantArray)]
#[non_exhaustive]
pub enum Unit {
    /// `mm`
    #[strum(serialize = "mm")]
    Millimetre,
    /// `cm`
    #[strum(serialize = "cm")]
    Centimetre,
    /// `m`
    #[strum(serialize = "m")]
    Metre,
    /// `in`
    #[strum(serialize = "in")]
    Inch,
    /// `ft`
    #[strum(serialize = "ft")]
    Foot,
    /// `pt`, 1/72 of an inch.
    #[strum(serialize = "pt")]
    Point,
    /// `px`, 1/96 of an inch.
    #[strum(serialize = "px")]
    Pixel,
}

named!(Unit);

impl Unit {
    /// Its length in millimetres, as a numerator and a denominator.
    fn millimetres(self) -> (i32, i32) {
        match self {
            Self::Millimetre => (1, 1),
            Self::Centimetre => (10, 1),
            Self::Metre => (1000, 1),
            Self::Inch => (254, 10),
            Self::Foot => (3048, 10),
            Self::Point => (254, 720),
            Self::Pixel => (254, 960),
        }
    }

    /// Its name after the word "in".
    pub(crate) fn in_prose(self) -> &'static str {
        if self == Self::Inch { "inches" } else { self.name() }
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|unit| unit.name().eq_ignore_ascii_case(name))
    }

    /// How many of `other` one of these is.
    pub fn length_in(self, other: Self) -> Rational {
        let ((a, b), (c, d)) = (self.millimetres(), other.millimetres());
        Rational::from(a * d) / Rational::from(b * c)
    }

    /// The map from coordinates in this unit to coordinates in `other`.
    pub fn conversion_to(self, other: Self) -> Transform {
        let axis = Point::new(self.length_in(other), 0);
        Transform::new(axis.clone(), axis.turned_left(), Point::default()).expect("no unit is zero")
    }
}

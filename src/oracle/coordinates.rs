//! The numbers that an engine under test can hold.

use super::Request;
use crate::base::named;
use crate::number::Rational;
use crate::plane::geometry::{Point, Problem, Shape};

/// The type in which every input coordinate of a case is exact.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "snake_case")]
#[non_exhaustive]
pub enum Coordinates {
    /// Any fraction, from about 1e-400 to 1e400.
    #[default]
    Rational,
    /// Binary64.
    F64,
    /// Binary32.
    F32,
    /// Integers under 2^30 in size, so that the difference of two fits 32 bits.
    Integer,
}

named!(Coordinates);

impl Coordinates {
    /// Whether every coordinate of a problem is exact in this type.
    pub fn holds(self, problem: &Problem) -> bool {
        problem
            .operands()
            .iter()
            .flat_map(Shape::points)
            .flat_map(Point::coordinates)
            .all(|value| self.holds_value(value))
    }

    pub(crate) fn holds_request(self, request: &Request) -> bool {
        request.numbers().all(|value| self.holds_value(value))
    }

    fn holds_value(self, value: &Rational) -> bool {
        match self {
            Self::Rational => true,
            Self::F64 => Rational::try_from(value.to_f64()).as_ref() == Ok(value),
            Self::F32 => Rational::try_from(value.to_f32()).as_ref() == Ok(value),
            Self::Integer => value.is_integer() && value.abs() < (1 << 30).into(),
        }
    }

    /// The nearest value of this type. One that is beyond the floats stays as it is.
    pub(super) fn nearest(self, value: &Rational) -> Rational {
        let rounded = match self {
            Self::Rational => None,
            Self::F64 => value.to_f64().try_into().ok(),
            Self::F32 => value.to_f32().try_into().ok(),
            Self::Integer => Some(value.round()),
        };
        rounded.unwrap_or_else(|| value.clone())
    }

    /// The default tolerances for an engine that rounds to this type, as `[absolute, relative]`. The first is a
    /// distance, and the second a share of [`Problem::largest_coordinate`]. They allow well more than the error of
    /// rounding an exact answer.
    ///
    /// ```
    /// use exactfit::oracle::Coordinates;
    /// assert_eq!(Coordinates::Integer.usual_tolerances(), [2.into(), 0.into()]);
    /// assert_eq!(Coordinates::F64.usual_tolerances(), [0.into(), "1e-12".parse()?]);
    /// # Ok::<(), exactfit::ParseRationalError>(())
    /// ```
    pub fn usual_tolerances(self) -> [Rational; 2] {
        match self {
            Self::Rational => Default::default(),
            Self::F64 => [Rational::ZERO, Rational::power_of_ten(-12)],
            Self::F32 => [Rational::ZERO, Rational::power_of_ten(-5)],
            Self::Integer => [2.into(), Rational::ZERO],
        }
    }

    /// The `b` for which this type holds every integer up to `2^b` exactly, and its neighbours too. Fractions have no
    /// limit, and get a convenient one.
    pub(super) fn bits(self) -> u32 {
        match self {
            Self::Rational => 60,
            Self::F64 => 52,
            Self::F32 => 23,
            Self::Integer => 29,
        }
    }

    /// The next value above or below. Fractions have none, so they move by 1e-30 of `size`.
    pub(super) fn next(self, value: &Rational, upwards: bool, size: &Rational) -> Rational {
        let start = if upwards { value.clone() } else { -value };
        let next = match self {
            Self::Rational => Ok(start + size * Rational::power_of_ten(-30)),
            Self::F64 => start.to_f64().next_up().try_into(),
            Self::F32 => start.to_f32().next_up().try_into(),
            Self::Integer => Ok(start + Rational::ONE),
        };
        let next = next.expect("cases keep far from the largest float");
        if upwards { next } else { -next }
    }
}

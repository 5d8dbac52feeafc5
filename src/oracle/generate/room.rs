//! How large a case's numbers may be.

use crate::number::Rational;
use crate::oracle::Coordinates;

/// The type of a case's coordinates, and how much of it may be used.
#[derive(Clone, Debug)]
pub(super) struct Room {
    pub(super) coordinates: Coordinates,
    /// Before it is scaled, a coordinate is an integer under 2 to this power.
    pub(super) bits: u32,
    /// The greatest size of a coordinate that can be scaled.
    largest: Option<Rational>,
}

/// The least `e` with `size <= 2^e`, for a positive size.
pub(super) fn exponent_above(size: &Rational) -> i64 {
    let rough = size.bits().0 - size.bits().1;
    rough + i64::from(*size > Rational::power_of_two(rough))
}

impl Room {
    pub(super) fn new(coordinates: Coordinates, largest: Option<&Rational>) -> Self {
        match largest {
            Some(largest) if coordinates == Coordinates::Integer => {
                let bits = (exponent_above(&(largest.floor() + Rational::ONE)) - 1)
                    .clamp(4, coordinates.bits().into());
                Self { coordinates, bits: bits as u32, largest: None }
            }
            _ => Self { coordinates, bits: coordinates.bits(), largest: largest.cloned() },
        }
    }

    /// A quarter of this room, so that a part can still be moved round another.
    pub(super) fn quartered(&self) -> Self {
        let largest = self.largest.as_ref().map(|largest| largest / Rational::from(4));
        Self { bits: self.bits - 2, largest, ..*self }
    }

    /// The greatest power of two up to 1 that brings a size within the range.
    pub(super) fn shrinking(&self, size: &Rational) -> Rational {
        let excess = self.largest.as_ref().filter(|&largest| size > largest).map(|largest| size / largest);
        Rational::power_of_two(excess.map_or(0, |excess| -exponent_above(&excess)))
    }
}

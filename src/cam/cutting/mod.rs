//! A part's drawn curves as a cutting program takes them: [trimmed](trim) to the part, and put together again as the
//! lines, arcs and splines of a [`trace`].
//!
//! All this is in floats, since cut files hold decimals. [`Precision`] bounds what that costs.

mod bezier;
mod trace;
mod trim;

pub(crate) use bezier::Bezier;
pub(crate) use trace::{Conic, Stretch, traces};
pub(crate) use trim::Trimmer;

use crate::number::Rational;

/// How closely a cut file follows its curves, for coordinates under ten times a power of ten, `size`.
///
/// A stretch is taken for a line, an arc or part of the arc before it only if its points move by at most
/// [`fit`](Self::fit) in each such step, of which there are two. An arc in a polyline is given by its ends, which
/// magnifies that by at most 4. Floats err by under 1e-11 of `size`, since no radius is above
/// [`widest`](Self::widest), and so do the written decimals. The sum is under the [`bound`](Self::bound).
#[derive(Clone, Copy)]
pub(crate) struct Precision {
    exponent: i32,
}

impl Precision {
    /// `None` if floats cannot hold the squares of such coordinates.
    pub(crate) fn for_coordinates_up_to(largest: &Rational) -> Option<Self> {
        let exponent = if largest.is_zero() { 0 } else { largest.decimal_exponent() };
        (exponent.abs() < 100).then_some(Self { exponent: exponent as i32 })
    }

    /// How far a written curve may be from the true one.
    pub(crate) fn bound(self) -> Rational {
        Rational::power_of_ten(i64::from(self.exponent) - 9)
    }

    pub(crate) fn fit(self) -> f64 {
        5.0 * 10f64.powi(self.exponent - 11)
    }

    fn widest(self) -> f64 {
        10f64.powi(self.exponent + 3)
    }

    /// A coordinate or a length as a decimal.
    pub(crate) fn length(self, value: f64) -> String {
        decimal(value, (12 - self.exponent).max(0) as usize)
    }

    /// An angle, a weight or another number with no unit as a decimal, to 15 digits or 15 places.
    pub(crate) fn ratio(value: f64) -> String {
        decimal(value, (14 - value.abs().max(0.1).log10().floor() as i32).max(0) as usize)
    }
}

fn decimal(value: f64, places: usize) -> String {
    let text = format!("{value:.places$}");
    match if places > 0 { text.trim_end_matches('0').trim_end_matches('.') } else { &text } {
        "-0" => "0".to_owned(),
        short => short.to_owned(),
    }
}

//! `--tolerance`, and how curves and the corners of a gap share it.

use clap::Args;
use exactfit::cam::Offset;
use exactfit::{Options, Rational, Shape};

use crate::flags::operand::{Operand, Shaping};
use crate::flags::values::positive;
use crate::system::failure::{Failure, Result, note};

#[derive(Args)]
pub struct Tolerance {
    /// How far curves and rounded corners may err, always on the safe side [default: 0.01 mm for a curve,
    /// or with no unit 1/10,000 of its drawing; 1% of a gap, margin or offset]
    #[arg(long, value_name = "T", value_parser = positive, allow_negative_numbers = true)]
    tolerance: Option<Rational>,
}

/// A gap, margin or offset that is not zero.
pub struct Spacing(Offset);

impl Tolerance {
    /// If a distance is kept, the curves on both sides of it take 0.3 of the tolerance each.
    pub fn shaping<'a>(&self, distances: &[&Option<Rational>], options: &'a Options) -> Shaping<'a> {
        let is_spaced = distances.iter().copied().flatten().any(|distance| *distance != Rational::ZERO);
        let share = Rational::from(if is_spaced { 3 } else { 10 }) / Rational::from(10);
        Shaping { tolerance: self.tolerance.as_ref().map(|tolerance| tolerance * share), options }
    }

    /// Takes what the curves, which err by `used` together, leave of the tolerance. Says how much more than
    /// asked the distance may be.
    pub fn spacing(
        &self,
        what: &str,
        distance: Option<Rational>,
        used: &Rational,
        options: &Options,
    ) -> Option<Spacing> {
        let distance = distance.filter(|distance| *distance != Rational::ZERO)?;
        let offset = match &self.tolerance {
            Some(tolerance) => {
                Offset::new(distance, tolerance - used).expect("curves take at most 0.6 of it")
            }
            None => Offset::by(distance),
        };
        note(format_args!(
            "the {what} is at least {}, and at most {} more; at straight edges parallel to an axis it is exact",
            offset.distance().abs().brief(),
            (offset.tolerance() + used).brief()
        ));
        Some(Spacing(offset.options(options.clone())))
    }
}

impl Spacing {
    pub fn apply(&self, name: &str, shape: &Shape) -> Result<Shape> {
        let subject = || format!("{name}, offset at a tolerance of {}", self.0.tolerance().brief());
        self.0.apply(shape).map_err(|error| Failure::too_much_work(&subject(), &error))
    }
}

pub fn spaced(spacing: Option<&Spacing>, operand: &Operand) -> Result<Shape> {
    spacing.map_or_else(|| Ok(operand.shape.clone()), |spacing| spacing.apply(&operand.name, &operand.shape))
}

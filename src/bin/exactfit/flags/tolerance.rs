//! `--tolerance`, for the commands that flatten curves or keep distances.

use clap::Args;
use exactfit::Rational;

use super::values::positive;

#[derive(Args)]
pub struct Tolerance {
    /// How far curves and rounded corners may err, always on the safe side [default: 0.01 mm for a curve,
    /// or with no unit 1/10,000 of its drawing; 1% of a gap, margin or offset]
    #[arg(long, value_name = "T", value_parser = positive, allow_negative_numbers = true)]
    pub tolerance: Option<Rational>,
}

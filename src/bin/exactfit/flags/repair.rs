//! The flags for input that is not exact as it stands: rings that cross, and odd angles.

use clap::Args;
use exactfit::{FillRule, Rational};

use super::names::described;
use super::values::positive;

#[derive(Args)]
pub struct Repair {
    /// Accept rings or surfaces that cross or overlap, and fill each operand by this rule
    #[arg(long, value_name = "RULE", value_parser = described([
        (FillRule::Structure, "Each polygon is its shell less its holes, whichever way they run, and the polygons are united; not for meshes"),
        (FillRule::EvenOdd, "The points that the rings wind round an odd number of times"),
        (FillRule::NonZero, "The points that the rings wind round at all; a hole must run against its shell"),
        (FillRule::Positive, "The points that the rings wind round counter-clockwise on balance; not for drawings or layouts"),
        (FillRule::Negative, "The points that the rings wind round clockwise on balance; not for drawings or layouts"),
    ]))]
    pub fill: Option<FillRule>,
    /// How far the rigid rotation used for an angle that is no multiple of 90 may be from it
    #[arg(long, value_name = "DEGREES", default_value = "1e-9", value_parser = positive)]
    pub angle_error: Rational,
}

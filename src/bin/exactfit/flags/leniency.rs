//! The flags that say what a claim may get wrong.

use clap::Args;
use exactfit::Rational;
use exactfit::oracle::Waiver;

use super::names::described;
use super::values::distance;

#[derive(Args)]
pub struct Leniency {
    /// Pass what differs only within this distance of the true boundary
    #[arg(long, value_name = "T", value_parser = distance, allow_negative_numbers = true)]
    pub tolerance: Option<Rational>,
    /// Pass these faults too
    #[arg(long, value_name = "WHAT", value_delimiter = ',', value_parser = described([
        (Waiver::Slides, "Slides may be lost"),
        (Waiver::Fits, "Fits may be lost"),
        (Waiver::Sheets, "The sheets of solids may be lost"),
        (Waiver::Validity, "Rings or meshes may be invalid; what they enclose is still judged"),
        (Waiver::Hairlines, "Area or volume may also differ within the tolerance of the claim's own boundary"),
    ]))]
    pub waive: Vec<Waiver>,
}

//! `exactfit offset`.

use std::ffi::OsString;

use exactfit::Rational;
use exactfit::io::Format;

use crate::flags::operands::Operands;
use crate::flags::output::Output;
use crate::flags::tolerance::Tolerance;
use crate::flags::values::number;
use crate::flags::work::MaxWork;
use crate::system::failure::Result;

pub const EXAMPLES: &str = "\
Examples:
  exactfit offset part.dxf 1.5 --tolerance 0.01 -o spaced.dxf
  exactfit offset 'LINESTRING (0 0, 40 0, 40 30)' 3 -o slot.dxf
  exactfit offset sheet.wkt -10 --format json";

#[derive(clap::Args)]
pub struct Arguments {
    /// A file, - for standard input, WKT, or FILE#ID[@ANGLE]. Its lines and points grow too
    shape: OsString,
    /// How far the outline moves outwards; a negative distance shrinks the shape
    #[arg(value_parser = number, allow_hyphen_values = true)]
    distance: Rational,
    #[command(flatten)]
    tolerance: Tolerance,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    operands: Operands,
    #[command(flatten)]
    work: MaxWork,
}

pub fn run(Arguments { shape, distance, tolerance, output, operands, work }: &Arguments) -> Result<()> {
    let job = operands.apply(work.job()).tolerance(tolerance.tolerance.clone());
    output.write(&job, &job.offset(operands.input(shape, "SHAPE")?, distance)?, Format::Drawing)
}

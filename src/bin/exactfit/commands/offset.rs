//! `exactfit offset`.

use std::ffi::OsString;

use exactfit::Rational;
use exactfit::io::Format;
use exactfit::job::Input;

use crate::flags::operands::Operands;
use crate::flags::output::Output;
use crate::flags::tolerance::Tolerance;
use crate::flags::values::number;
use crate::flags::work::Work;
use crate::system::failure::Result;

pub const EXAMPLES: &str = "\
Examples:
  exactfit offset part.dxf 1.5 --tolerance 0.01 -o spaced.dxf
  exactfit offset 'LINESTRING (0 0, 40 0, 40 30)' 3 -o slot.dxf
  exactfit offset sheet.wkt -10 --format json
  exactfit offset part.stl 2 --tolerance 0.2 -o spaced.stl";

#[derive(clap::Args)]
pub struct Arguments {
    /// A file, - for standard input, WKT, or FILE#ID[@ANGLE]. In the plane its lines and points grow too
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
    work: Work,
}

pub fn run(Arguments { shape, distance, tolerance, output, operands, work }: &Arguments) -> Result<()> {
    let job = operands.apply(work.job()).tolerance(tolerance.tolerance.clone());
    let input = operands.input(shape, "SHAPE")?;
    if Input::are_solids(std::slice::from_ref(&input))? {
        return output.write_solid(&job, || job.offset_solid(input, distance));
    }
    output.write(&job, &job.offset(input, distance)?, Format::Drawing)
}

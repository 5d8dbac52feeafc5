//! `exactfit convert`.

use std::ffi::OsString;

use exactfit::cam::Rounding;
use exactfit::io::Format;
use exactfit::job::Input;

use crate::flags::operands::Operands;
use crate::flags::output::Output;
use crate::flags::tolerance::Tolerance;
use crate::flags::work::Work;
use crate::system::failure::{Result, warn};

pub const EXAMPLES: &str = "\
Examples:
  exactfit convert part.dxf --tolerance 0.05 --format json
  exactfit convert 'parts.svg#2' --units mm --grid 0.001 -o part.dxf
  exactfit convert remnant.dxf --sheet --layer OUTLINE --skip-open --format picture -o remnant.svg
  exactfit convert part.stl --join 1e-6 --fill non-zero -o part.3mf";

#[derive(clap::Args)]
pub struct Arguments {
    /// A DXF, SVG, STL or other file, - for standard input, WKT, or FILE#ID[@ANGLE] for one part
    file: OsString,
    /// Let curves err inwards, as is safe for a sheet
    #[arg(long)]
    sheet: bool,
    #[command(flatten)]
    tolerance: Tolerance,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    operands: Operands,
    #[command(flatten)]
    work: Work,
}

pub fn run(Arguments { file, sheet, tolerance, output, operands, work }: &Arguments) -> Result<()> {
    let mut job = operands.apply(work.job()).tolerance(tolerance.tolerance.clone());
    if work.verifies() && !output.has_grid() {
        warn("--verify checks nothing in a conversion without --grid");
        job = job.verify(false);
    }
    let input = operands.input(file, "SHAPE")?;
    if Input::are_solids(std::slice::from_ref(&input))? {
        if *sheet {
            warn("--sheet changes nothing for solids");
        }
        return output.write_solid(&job, || job.convert_solid(input));
    }
    let side = if *sheet { Rounding::Inwards } else { output.round.unwrap_or_default() };
    output.write(&job, &job.convert(input, side)?, Format::Drawing)
}

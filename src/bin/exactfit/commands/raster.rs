//! `exactfit raster`.

use std::ffi::OsString;

use exactfit::Rational;
use exactfit::cam::{Coding, Rounding};
use exactfit::io::write_pgm;
use exactfit::job::{Error, Role};

use crate::flags::names::one_of;
use crate::flags::operands::Operands;
use crate::flags::tolerance::Tolerance;
use crate::flags::values::positive;
use crate::flags::work::MaxWork;
use crate::system::destination::Destination;
use crate::system::failure::{Failure, Result};

pub const EXAMPLES: &str = "\
Examples:
  exactfit raster part.dxf --cell 0.5 -o part.pgm
  exactfit raster sheet.wkt --cell 0.5 --inner --coding runs";

#[derive(clap::Args)]
pub struct Arguments {
    /// A file, - for standard input, WKT, or FILE#ID[@ANGLE]
    shape: OsString,
    /// The side of a cell; the cells' corners are its multiples
    #[arg(long, value_name = "SIZE", value_parser = positive, allow_negative_numbers = true)]
    cell: Rational,
    /// Cover only the cells within the shape, as is safe for a sheet [default: all that share area with it]
    #[arg(long, alias = "sheet")]
    inner: bool,
    /// binary: 1 if covered. frontier: 3 deep inside, 1 on the rim. runs: 0 if covered, else the steps
    /// to the right to the next covered cell
    #[arg(long, default_value = "binary", value_parser = one_of(Coding::ALL))]
    coding: Coding,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    tolerance: Tolerance,
    #[command(flatten)]
    operands: Operands,
    #[command(flatten)]
    work: MaxWork,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let Arguments { cell, operands, work, .. } = arguments;
    let job = operands.apply(work.job()).tolerance(arguments.tolerance.tolerance.clone());
    let (role, side) =
        if arguments.inner { (Role::Sheet, Rounding::Inwards) } else { (Role::Shape, Rounding::Outwards) };
    let operand = job.operand(operands.input(&arguments.shape, "SHAPE")?, role)?;
    if operand.shape().is_empty() {
        return Err(Failure::new(operand.name(), "holds no polygon, and an image needs a cell"));
    }
    let subject = format!("{}, in cells of {}", operand.name(), cell.brief());
    let raster = work
        .options()
        .raster(operand.shape(), cell, side)
        .map_err(|error| Error::too_much_work(&subject, &error))?;
    arguments.destination.warn_of_extension("a PGM image");
    arguments.destination.write(|out| write_pgm(out, &raster, arguments.coding))
}

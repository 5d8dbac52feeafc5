//! `exactfit raster`.

use std::ffi::OsString;

use exactfit::Rational;
use exactfit::cam::{Coding, Rounding};
use exactfit::io::to_pgm;

use crate::flags::names;
use crate::flags::operand::{Operands, Purpose};
use crate::flags::spacing::Tolerance;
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
    #[arg(long, default_value = "binary", value_parser = names::one_of(Coding::ALL, Coding::name))]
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
    let options = arguments.work.options();
    let (purpose, rounding) = if arguments.inner {
        (Purpose::Sheet, Rounding::Inwards)
    } else {
        (Purpose::Shape, Rounding::Outwards)
    };
    let wanted = [purpose.one(&arguments.shape, "SHAPE")];
    let operand =
        arguments.operands.read(wanted, &arguments.tolerance.shaping(&[], &options))?.swap_remove(0);
    if operand.shape.is_empty() {
        return Err(Failure::new(&operand.name, "holds no polygon, and an image needs a cell"));
    }
    let subject = format!("{}, in cells of {}", operand.name, arguments.cell.brief());
    let raster = options
        .raster(&operand.shape, &arguments.cell, rounding)
        .map_err(|error| Failure::too_much_work(&subject, &error))?;
    arguments.destination.write_all(&to_pgm(&raster, arguments.coding))
}

//! `exactfit convert` and `exactfit offset`.

use std::ffi::OsString;

use exactfit::Rational;
use exactfit::cam::Rounding;

use crate::flags::operand::{Operands, Purpose};
use crate::flags::output::{Extras, Output};
use crate::flags::spacing::{Tolerance, spaced};
use crate::flags::values::number;
use crate::flags::work::MaxWork;
use crate::system::failure::{Result, warn};

pub const EXAMPLES: &str = "\
Examples:
  exactfit convert part.dxf --tolerance 0.05 --format json
  exactfit convert 'parts.svg#2' --units mm --grid 0.001 -o part.dxf
  exactfit convert remnant.dxf --sheet --layer OUTLINE --skip-open --format picture -o remnant.svg";

pub const OFFSET_EXAMPLES: &str = "\
Examples:
  exactfit offset part.dxf 1.5 --tolerance 0.01 -o spaced.dxf
  exactfit offset sheet.wkt -10 --format json";

#[derive(clap::Args)]
pub struct Flags {
    #[command(flatten)]
    tolerance: Tolerance,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    operands: Operands,
    #[command(flatten)]
    work: MaxWork,
}

#[derive(clap::Args)]
pub struct Arguments {
    /// A DXF, SVG or other file, - for standard input, WKT, or FILE#ID[@ANGLE] for one part
    file: OsString,
    /// Let curves err inwards, as is safe for a sheet
    #[arg(long)]
    sheet: bool,
    #[command(flatten)]
    flags: Flags,
}

#[derive(clap::Args)]
pub struct OffsetArguments {
    /// A file, - for standard input, WKT, or FILE#ID[@ANGLE]
    shape: OsString,
    /// How far the outline moves outwards; a negative distance shrinks the shape
    #[arg(value_parser = number, allow_hyphen_values = true)]
    distance: Rational,
    #[command(flatten)]
    flags: Flags,
}

pub fn run(Arguments { file, sheet, flags }: &Arguments) -> Result<()> {
    write(file, *sheet || flags.output.rounding() == Some(Rounding::Inwards), None, flags)
}

pub fn offset(OffsetArguments { shape, distance, flags }: &OffsetArguments) -> Result<()> {
    write(shape, *distance < Rational::ZERO, Some(distance.clone()), flags)
}

fn write(file: &OsString, is_sheet: bool, distance: Option<Rational>, flags: &Flags) -> Result<()> {
    let options = flags.work.options();
    let (purpose, rounding) =
        if is_sheet { (Purpose::Sheet, Rounding::Inwards) } else { (Purpose::Shape, Rounding::Outwards) };
    let operands = flags
        .operands
        .read([purpose.one(file, "SHAPE")], &flags.tolerance.shaping(&[&distance], &options))?;
    let spacing = flags.tolerance.spacing("offset", distance, &operands[0].error, &options);
    let shape = spaced(spacing.as_ref(), &operands[0])?;
    if shape.is_empty() {
        let cause = if operands[0].shape.is_empty() { "encloses no area" } else { "shrinks to nothing" };
        warn(format_args!("{}: {cause}", operands[0].name));
    }
    let extras = Extras { rounding, is_drawing: true, ..Extras::new(operands[0].unit, &[]) };
    flags.output.write(&shape.into(), &operands, extras, &options)
}

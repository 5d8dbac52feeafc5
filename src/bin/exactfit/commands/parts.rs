//! `exactfit parts`.

use std::ffi::OsString;

use clap::ValueEnum;
use exactfit::io::{PartsFormat, write_parts};

use crate::flags::operands::Operands;
use crate::flags::tolerance::Tolerance;
use crate::flags::work::MaxWork;
use crate::system::destination::Destination;
use crate::system::failure::Result;

pub const EXAMPLES: &str = "\
Examples:
  exactfit parts sheet.dxf
  exactfit parts box.svg --colour red -o parts.svg
  exactfit parts front.dxf back.dxf --size M --units mm --format json";

#[derive(Clone, Copy, ValueEnum)]
enum Choice {
    /// A table for people
    Summary,
    /// Every part with its polygons and marks, exactly
    Json,
    /// A picture that numbers the parts, and shows marks, closed gaps and what was left out
    #[value(alias = "picture")]
    Svg,
}

#[derive(clap::Args)]
pub struct Arguments {
    /// Drawings, instances or files of polygons; - for standard input, WKT, or FILE#ID[@ANGLE] for one part
    #[arg(value_name = "FILE", required = true)]
    files: Vec<OsString>,
    #[command(flatten)]
    tolerance: Tolerance,
    /// What to write [default: by the extension of -o, else summary]
    #[arg(short, long, value_enum, ignore_case = true)]
    format: Option<Choice>,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    operands: Operands,
    #[command(flatten)]
    work: MaxWork,
}

pub fn run(Arguments { files, tolerance, format, destination, operands, work }: &Arguments) -> Result<()> {
    let job = operands.apply(work.job()).tolerance(tolerance.tolerance.clone());
    let parts = job.parts(operands.inputs(&[], files, "FILE")?)?;
    let format = match format.or_else(|| destination.format()) {
        None | Some(Choice::Summary) => PartsFormat::Summary,
        Some(Choice::Json) => PartsFormat::Json,
        Some(Choice::Svg) => PartsFormat::Picture,
    };
    destination.write(|out| write_parts(out, format, &parts))
}

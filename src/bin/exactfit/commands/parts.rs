//! `exactfit parts`.

use std::ffi::OsString;

use clap::ValueEnum;
use exactfit::Rational;
use exactfit::io::{PartsFormat, write_parts};

use crate::flags::operands::Operands;
use crate::flags::tolerance::Tolerance;
use crate::flags::values::{distance, positive};
use crate::flags::work::MaxWork;
use crate::system::destination::Destination;
use crate::system::failure::{Failure, Result};

pub const EXAMPLES: &str = "\
Examples:
  exactfit parts sheet.dxf
  exactfit parts box.svg --colour red -o parts.svg
  exactfit parts front.dxf back.dxf --size M --units mm --format json
  exactfit parts *.dxf --format jagua --strip-height 600 --gap 2 -o nest.json";

#[derive(Clone, Copy, ValueEnum)]
enum Choice {
    /// A table for people
    Summary,
    /// Every part with its polygons and marks, exactly
    Json,
    /// A picture that numbers the parts, and shows marks, closed gaps and what was left out
    #[value(alias = "picture")]
    Svg,
    /// An instance for the nesters jagua-rs and sparrow
    Jagua,
}

#[derive(clap::Args)]
pub struct Arguments {
    /// Drawings, instances or files of polygons; - for standard input, WKT, or FILE#ID[@ANGLE] for one part
    #[arg(value_name = "FILE", required = true)]
    files: Vec<OsString>,
    #[command(flatten)]
    tolerance: Tolerance,
    /// What to write [default: jagua with --strip-height, else by the extension of -o, else summary]
    #[arg(short, long, value_enum, ignore_case = true)]
    format: Option<Choice>,
    /// The height of the nester's strip
    #[arg(long, value_name = "H", value_parser = positive, allow_negative_numbers = true, help_heading = "For a nester")]
    strip_height: Option<Rational>,
    /// The distance that the nester keeps between the parts, and from the strip's edges
    #[arg(long, value_name = "G", value_parser = distance, allow_negative_numbers = true, requires = "strip_height", help_heading = "For a nester")]
    gap: Option<Rational>,
    /// The angles in degrees by which the nester may turn a part [default: those of an instance, else any]
    #[arg(
        long,
        value_name = "A,B,...",
        value_delimiter = ',',
        allow_hyphen_values = true,
        requires = "strip_height",
        help_heading = "For a nester"
    )]
    angles: Option<Vec<Rational>>,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    operands: Operands,
    #[command(flatten)]
    work: MaxWork,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let Arguments { files, tolerance, strip_height, destination, operands, .. } = arguments;
    let job = operands
        .apply(arguments.work.job())
        .tolerance(tolerance.tolerance.clone())
        .gap(arguments.gap.clone());
    let inputs = || operands.inputs(&[], files, "FILE");
    if let Some(height) = strip_height {
        return match arguments.format {
            None | Some(Choice::Jagua) => {
                if arguments.format.is_none() {
                    destination.warn_of_extension("the JSON of jagua-rs");
                }
                destination.write_line(job.to_jagua(inputs()?, height, arguments.angles.as_deref())?)
            }
            Some(_) => Err(Failure::new("--strip-height", "it is for --format jagua")),
        };
    }
    let format = match destination.format_unless(arguments.format) {
        None | Some(Choice::Summary) => PartsFormat::Summary,
        Some(Choice::Json) => PartsFormat::Json,
        Some(Choice::Svg) => PartsFormat::Picture,
        Some(Choice::Jagua) => return Err(Failure::new("--format jagua", "it needs --strip-height")),
    };
    let parts = job.parts(inputs()?)?;
    destination.write(|out| write_parts(out, format, &parts))
}

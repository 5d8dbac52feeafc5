//! `exactfit table`.

use std::ffi::OsString;

use clap::ValueEnum;
use exactfit::Rational;
use exactfit::job::Input;

use crate::flags::angles::{Angle, angle, in_space, in_the_plane};
use crate::flags::operands::Operands;
use crate::flags::threads::Threads;
use crate::flags::tolerance::Tolerance;
use crate::flags::values::distance;
use crate::flags::work::{NfpWork, note_confirmations};
use crate::system::destination::Destination;
use crate::system::failure::{Failure, Result};
use crate::system::progress;

pub const EXAMPLES: &str = "\
Examples:
  exactfit table parts.xml -o table.jsonl
  exactfit table parts.json --angles 0,22.5,180 --threads 4
  exactfit table parts.dxf --angles 0,90 --gap 2
  exactfit table solids.json --angles 0,180,90:0:0";

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// One exact canonical answer on each line
    #[value(alias = "jsonl")]
    Json,
}

#[derive(clap::Args)]
pub struct Arguments {
    /// An instance of ESICUP (2D or 3D), jagua-rs or Terashima, a drawing or shape of several parts, a mesh, or - for standard input
    instance: OsString,
    /// Turn every piece by these angles in degrees, in place of the file's. A solid turns about z by a number, by
    /// Rx(roll) Ry(pitch) Rz(yaw) for ROLL:PITCH:YAW, and into all 24 quarter-turn orientations for `cube`
    #[arg(long, value_name = "A,B,...", value_parser = angle, value_delimiter = ',', allow_hyphen_values = true)]
    angles: Option<Vec<Angle>>,
    /// Keep this distance between the parts
    #[arg(long, value_name = "G", value_parser = distance, allow_negative_numbers = true)]
    gap: Option<Rational>,
    #[command(flatten)]
    tolerance: Tolerance,
    #[command(flatten)]
    threads: Threads,
    /// What to write [default: json]
    #[arg(short, long, value_enum)]
    format: Option<Format>,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    operands: Operands,
    #[command(flatten)]
    work: NfpWork,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let Arguments { instance, operands, destination, .. } = arguments;
    let job = operands.apply(arguments.work.job()).tolerance(arguments.tolerance.tolerance.clone());
    let job = progress::beside(destination, arguments.threads.apply(job.gap(arguments.gap.clone())), "pairs");
    let input = operands.input(instance, "INSTANCE")?;
    if arguments.format.is_none() {
        destination.warn_of_extension("JSON Lines");
    }
    let name = input.name().to_owned();
    let (angles, no_pieces) = (arguments.angles.as_deref(), || Err(Failure::new(&name, "has no pieces")));
    if Input::are_solids(std::slice::from_ref(&input))? {
        let table = job.solid_table(input, angles.map(in_space).as_deref())?;
        if table.is_empty() {
            return no_pieces();
        }
        destination.stream(|out, name| table.write(out, name))?;
    } else {
        let table = job.table(input, angles.map(in_the_plane).transpose()?.as_deref())?;
        if table.is_empty() {
            return no_pieces();
        }
        destination.stream(|out, name| table.write(out, name))?;
    }
    note_confirmations(&job);
    Ok(())
}

//! `exactfit union`, `intersection`, `difference` and `xor`.

use std::ffi::OsString;

use exactfit::Operation;
use exactfit::io::Format;
use exactfit::job::Input;

use crate::flags::certificate::Certificate;
use crate::flags::operands::Operands;
use crate::flags::output::Output;
use crate::flags::tolerance::Tolerance;
use crate::flags::work::{Work, note_confirmations};
use crate::system::failure::Result;

pub fn example(command: &str) -> String {
    format!("Example:\n  exactfit {command} a.wkt 'POLYGON ((0 0, 4 0, 0 1/3))' --format json")
}

#[derive(clap::Args)]
pub struct Flags {
    #[command(flatten)]
    tolerance: Tolerance,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    certificate: Certificate,
    #[command(flatten)]
    operands: Operands,
    #[command(flatten)]
    work: Work,
}

#[derive(clap::Args)]
pub struct Many {
    /// Each a file, - for standard input, WKT, or FILE#ID[@ANGLE]. The polygons of one may overlap
    #[arg(required = true, value_name = "SHAPE")]
    shapes: Vec<OsString>,
    #[command(flatten)]
    flags: Flags,
}

#[derive(clap::Args)]
pub struct Two {
    /// A file, - for standard input, WKT, or FILE#ID[@ANGLE]
    a: OsString,
    /// The other shape
    b: OsString,
    #[command(flatten)]
    flags: Flags,
}

pub fn union(Many { shapes, flags }: &Many) -> Result<()> {
    run(Operation::Union, flags.operands.inputs(&[], shapes, "SHAPE")?, flags)
}

pub fn binary(operation: Operation, Two { a, b, flags }: &Two) -> Result<()> {
    run(operation, vec![flags.operands.input(a, "A")?, flags.operands.input(b, "B")?], flags)
}

fn run(operation: Operation, inputs: Vec<Input>, flags: &Flags) -> Result<()> {
    let job = flags.operands.apply(flags.work.job()).tolerance(flags.tolerance.tolerance.clone());
    let solved = job.solve(operation, inputs)?;
    note_confirmations(&job);
    flags.certificate.write(&solved, &flags.output)?;
    flags.output.write(&job, &solved, Format::Picture)
}

//! `exactfit union`, `intersection`, `difference` and `xor`.

use std::ffi::OsString;

use exactfit::Operation;
use exactfit::io::Format;
use exactfit::job::Input;

use crate::flags::operands::Operands;
use crate::flags::output::Output;
use crate::flags::threads::Threads;
use crate::flags::tolerance::Tolerance;
use crate::flags::values::{Offset, offset};
use crate::flags::work::Work;
use crate::system::failure::Result;

pub fn example(command: &str) -> String {
    format!(
        "Examples:\n  exactfit {command} a.wkt 'POLYGON ((0 0, 4 0, 0 1/3))' --format json\n  exactfit {command} a.stl b.obj --move 1,-2,1/3 -o result.3mf"
    )
}

#[derive(clap::Args)]
pub struct Flags {
    /// Translate the second operand first: by X,Y in the plane, and by X,Y,Z for solids
    #[arg(long = "move", value_name = "X,Y[,Z]", value_parser = offset, allow_hyphen_values = true)]
    offset: Option<Offset>,
    #[command(flatten)]
    tolerance: Tolerance,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    operands: Operands,
    #[command(flatten)]
    work: Work,
    #[command(flatten)]
    threads: Threads,
}

#[derive(clap::Args)]
pub struct Many {
    /// Each a file, - for standard input, WKT, or FILE#ID[@ANGLE]. The polygons or objects of one may overlap
    #[arg(required = true, value_name = "SHAPE")]
    shapes: Vec<OsString>,
    #[command(flatten)]
    flags: Flags,
}

#[derive(clap::Args)]
pub struct Two {
    /// A file, - for standard input, WKT, or FILE#ID[@ANGLE]
    a: OsString,
    /// The other shape or solid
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
    let job = flags
        .operands
        .apply(flags.threads.apply(flags.work.job()))
        .tolerance(flags.tolerance.tolerance.clone());
    let job = job.move_by(flags.offset.iter().flat_map(|offset| offset.0.clone()));
    if Input::are_solids(&inputs)? {
        return flags.output.write_solid(&job, || job.solve_solids(operation, inputs));
    }
    flags.output.format(Format::Picture)?;
    let solved = job.solve(operation, inputs)?;
    flags.output.write(&job, &solved, Format::Picture)
}

//! `exactfit union`, `intersection`, `difference` and `xor`.

use std::ffi::OsString;

use exactfit::{Operation, Options, Problem, Shape, TooMuchWork};

use crate::flags::certificate::Certificate;
use crate::flags::operand::{Operand, Operands, Purpose};
use crate::flags::output::{Extras, Output};
use crate::flags::spacing::Tolerance;
use crate::flags::work::Work;
use crate::system::failure::{Failure, Result};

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
    /// Each a file, - for standard input, WKT, or FILE#ID[@ANGLE]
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

type Computed = std::result::Result<Shape, TooMuchWork>;

pub fn union(Many { shapes, flags }: &Many) -> Result<()> {
    let options = flags.work.options();
    let operands =
        flags.operands.read(Purpose::Shape.each(shapes, "SHAPE"), &flags.tolerance.shaping(&[], &options))?;
    let shapes = || operands.iter().map(|operand| &operand.shape);
    write(flags, options.union(shapes()), &operands, || Problem::union(shapes().cloned()))
}

pub fn binary(
    Two { a, b, flags }: &Two,
    operation: Operation,
    compute: fn(&Options, &Shape, &Shape) -> Computed,
) -> Result<()> {
    let options = flags.work.options();
    // What is taken away errs inwards, so that the result covers the true one.
    let second = if operation == Operation::Difference { Purpose::Sheet } else { Purpose::Shape };
    let wanted = [Purpose::Shape.one(a, "A"), second.one(b, "B")];
    let operands = flags.operands.read(wanted, &flags.tolerance.shaping(&[], &options))?;
    let (a, b) = (&operands[0].shape, &operands[1].shape);
    write(flags, compute(&options, a, b), &operands, || Problem::new(operation, a.clone(), b.clone()))
}

fn write(flags: &Flags, result: Computed, operands: &[Operand], problem: impl Fn() -> Problem) -> Result<()> {
    let answer = result.map_err(|error| Failure::too_much_work(&Operand::names(operands), &error))?.into();
    flags.work.verify_one(&answer, || (problem(), Operand::names(operands)))?;
    flags.certificate.write(&answer, problem, &flags.output)?;
    flags.output.write(&answer, operands, Extras::new(operands[0].unit, &[]), &flags.work.options())
}

//! `exactfit ifp`.

use std::ffi::OsString;

use exactfit::cam::Rounding;
use exactfit::{Problem, Rational, Shape};

use crate::flags::certificate::Certificate;
use crate::flags::methods::NfpWork;
use crate::flags::operand::{Operand, Operands, Purpose};
use crate::flags::output::{Extras, Output};
use crate::flags::probe::Probe;
use crate::flags::spacing::{Tolerance, spaced};
use crate::flags::values::distance;
use crate::system::failure::{Failure, Result, warn};

pub const EXAMPLES: &str = "\
Examples:
  exactfit ifp sheet.wkt part.wkt --avoid first.wkt --avoid second.wkt -o picture.svg
  exactfit ifp remnant.dxf part.dxf --margin 5 --avoid placed.dxf --gap 2
  exactfit ifp 'parts.xml#board0' 'parts.xml#piece1@180' --format json";

#[derive(clap::Args)]
pub struct Arguments {
    /// The sheet: a file, - for standard input, WKT, or FILE#ID
    container: OsString,
    /// The part that is translated
    moving: OsString,
    /// A placed part that MOVING may touch but not overlap; give the flag once for each
    #[arg(long, value_name = "SHAPE")]
    avoid: Vec<OsString>,
    /// Keep this distance from the placed parts
    #[arg(long, value_name = "G", value_parser = distance, allow_negative_numbers = true)]
    gap: Option<Rational>,
    /// Keep this distance from the sheet's outline and holes
    #[arg(long, value_name = "M", value_parser = distance, allow_negative_numbers = true)]
    margin: Option<Rational>,
    #[command(flatten)]
    tolerance: Tolerance,
    #[command(flatten)]
    probe: Probe,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    certificate: Certificate,
    #[command(flatten)]
    operands: Operands,
    #[command(flatten)]
    work: NfpWork,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let (options, Arguments { gap, margin, tolerance, .. }) = (arguments.work.options(), arguments);
    let wanted = [Purpose::Sheet.one(&arguments.container, "CONTAINER")]
        .into_iter()
        .chain(Purpose::Shape.each(&arguments.avoid, "--avoid"))
        .chain([Purpose::Part.one(&arguments.moving, "MOVING")]);
    let operands = arguments.operands.read(wanted, &tolerance.shaping(&[gap, margin], &options))?;
    let [sheet, others @ .., part] = &operands[..] else { unreachable!("both are required") };
    if gap.is_some() && margin.is_none() && others.is_empty() {
        warn(
            "--gap is kept from the parts of --avoid, and there is none; --margin is kept from the sheet's edge",
        );
    }
    let inset = tolerance.spacing(
        "margin",
        margin.as_ref().map(|margin| -margin),
        &(&sheet.error + &part.error),
        &options,
    );
    let worst = others.iter().map(|other| &other.error + &part.error).max();
    let spacing = worst.and_then(|used| tolerance.spacing("gap", gap.clone(), &used, &options));
    let (container, moving) = (&spaced(inset.as_ref(), sheet)?, &part.shape);
    let placed: Vec<Shape> =
        others.iter().map(|other| spaced(spacing.as_ref(), other)).collect::<Result<_>>()?;

    let answer = options.ifp_avoiding(container, moving, &placed);
    let answer = answer.map_err(|error| Failure::too_much_work(&Operand::names(&operands), &error))?;
    let problem = || Problem::ifp_avoiding(container.clone(), moving.clone(), placed.clone());
    arguments.work.verify_one(&answer, || (problem(), Operand::names(&operands)))?;
    arguments.certificate.write(&answer, problem, &arguments.output)?;

    let mut extras = Extras {
        rounding: Rounding::Inwards,
        ..Extras::new(sheet.unit, &[("gap", gap), ("margin", margin)])
    };
    arguments.probe.tell(&answer, &mut extras);
    arguments.output.write(&answer, &operands, extras, &options)
}

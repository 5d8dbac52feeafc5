//! `exactfit nfp`.

use std::ffi::OsString;
use std::path::PathBuf;

use exactfit::io::orbit_to_svg;
use exactfit::{Operation, Problem, Rational};

use crate::flags::certificate::Certificate;
use crate::flags::methods::NfpWork;
use crate::flags::operand::{Operand, Operands, Purpose};
use crate::flags::output::{Extras, Output};
use crate::flags::probe::Probe;
use crate::flags::spacing::{Tolerance, spaced};
use crate::flags::values::distance;
use crate::system::destination::Destination;
use crate::system::failure::{Failure, Result};

pub const EXAMPLES: &str = "\
Examples:
  exactfit nfp lock.wkt key.wkt -o picture.svg
  exactfit nfp lock.wkt key.wkt --method orbit --steps animation.svg
  exactfit nfp plate.dxf bracket.svg --gap 2 --tolerance 0.05
  exactfit nfp 'parts.xml#piece0' 'parts.xml#piece1@180' --format json
  exactfit nfp 'POLYGON ((0 0, 4 0, 0 3))' 'POLYGON ((0 0, 1/3 0, 0 1))' --at 1,1 --direction 1,0";

#[derive(clap::Args)]
pub struct Arguments {
    /// The part that stays: a file, - for standard input, WKT, or FILE#ID[@ANGLE] for one part
    fixed: OsString,
    /// The part that is translated
    moving: OsString,
    /// Keep this distance between the parts
    #[arg(long, value_name = "G", value_parser = distance, allow_negative_numbers = true)]
    gap: Option<Rational>,
    #[command(flatten)]
    tolerance: Tolerance,
    /// Mark the positions at which two edges lie against each other, or within DEGREES of that
    #[arg(long, value_name = "DEGREES", num_args = 0..=1, default_missing_value = "0", value_parser = slant, conflicts_with_all = ["gap", "grid"])]
    common_lines: Option<Rational>,
    /// With --method orbit: also write its steps as an animated SVG
    #[arg(long, value_name = "FILE")]
    steps: Option<PathBuf>,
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

fn slant(text: &str) -> std::result::Result<Rational, String> {
    Some(distance(text)?)
        .filter(|degrees| *degrees <= 45.into())
        .ok_or_else(|| "it must be at most 45".into())
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let (options, Arguments { gap, tolerance, .. }) = (arguments.work.options(), arguments);
    let steps = arguments.steps.clone().map(Destination::file);
    if steps.is_some() && !arguments.work.orbits() {
        return Err(Failure::new("--steps", "is only for --method orbit"));
    }
    if steps.as_ref().is_some_and(|steps| steps.is_same_as(arguments.output.destination())) {
        return Err(Failure::new("--steps", "the answer goes there too; send it elsewhere with -o"));
    }
    let wanted =
        [Purpose::Part.one(&arguments.fixed, "FIXED"), Purpose::Part.one(&arguments.moving, "MOVING")];
    let parts = arguments.operands.read(wanted, &tolerance.shaping(&[gap], &options))?;
    let spacing = tolerance.spacing("gap", gap.clone(), &(&parts[0].error + &parts[1].error), &options);
    let (fixed, moving) = (&spaced(spacing.as_ref(), &parts[0])?, &parts[1].shape);

    let too_much = |error| Failure::too_much_work(&Operand::names(&parts), &error);
    let answer = options.nfp(fixed, moving).map_err(too_much)?;
    let problem = || Problem::new(Operation::Nfp, fixed.clone(), moving.clone());
    arguments.work.verify_one(&answer, || (problem(), Operand::names(&parts)))?;
    arguments.certificate.write(&answer, problem, &arguments.output)?;

    if let Some(steps) = steps {
        let orbit = options.orbit(fixed, moving).map_err(too_much)?;
        steps.write_all(&orbit_to_svg(&orbit, [(&parts[0].name, fixed), (&parts[1].name, moving)]))?;
    }

    let mut extras = Extras::new(parts[0].unit, &[("gap", gap)]);
    let common_lines =
        arguments.common_lines.as_ref().map(|degrees| options.common_lines(fixed, moving, &answer, degrees));
    extras.common_lines = common_lines.transpose().map_err(too_much)?;
    arguments.probe.tell(&answer, &mut extras);
    arguments.output.write(&answer, &parts, extras, &options)
}

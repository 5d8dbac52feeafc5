//! `exactfit nfp`.

use std::ffi::OsString;
use std::path::PathBuf;

use exactfit::io::{Format, orbit_to_svg};
use exactfit::job::{Error, Input};
use exactfit::{Operation, Rational};

use crate::flags::operands::Operands;
use crate::flags::output::Output;
use crate::flags::probe::ProbeFlags;
use crate::flags::tolerance::Tolerance;
use crate::flags::values::distance;
use crate::flags::work::NfpWork;
use crate::system::failure::{Failure, Result};

pub const EXAMPLES: &str = "\
Examples:
  exactfit nfp lock.wkt key.wkt -o picture.svg
  exactfit nfp lock.wkt key.wkt --method orbit --steps animation.svg
  exactfit nfp plate.dxf bracket.svg --gap 2 --tolerance 0.05
  exactfit nfp 'parts.xml#piece0' 'parts.xml#piece1@180' --format json
  exactfit nfp 'POLYGON ((0 0, 4 0, 0 3))' 'POLYGON ((0 0, 1/3 0, 0 1))' --at 1,1 --direction 1,0
  exactfit nfp lock.obj key.obj --at 5,2,3 --direction 1,0,0 -o answer.obj";

#[derive(clap::Args)]
pub struct Arguments {
    /// The part that stays: a file, - for standard input, WKT, or FILE#ID[@ANGLE] for one part. An item of an
    /// instance of solids turns about z, or by @ROLL:PITCH:YAW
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
    probe: ProbeFlags,
    #[command(flatten)]
    output: Output,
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
    let Arguments { operands, output, work, .. } = arguments;
    let job = operands
        .apply(work.job())
        .tolerance(arguments.tolerance.tolerance.clone())
        .gap(arguments.gap.clone());
    let inputs = [operands.input(&arguments.fixed, "FIXED")?, operands.input(&arguments.moving, "MOVING")?];
    if Input::are_solids(&inputs)? {
        for (flag, is_given) in
            [("--common-lines", arguments.common_lines.is_some()), ("--steps", arguments.steps.is_some())]
        {
            if is_given {
                return Err(Failure::new(flag, "works only in the plane, and not on solids"));
            }
        }
        let solve = || job.solve_solids(Operation::Nfp, inputs);
        return output.write_solid_with(&job, &arguments.probe.in_space()?, solve);
    }
    if arguments.steps.is_some() && !work.orbits() {
        return Err(Failure::new("--steps", "is only for --method orbit"));
    }
    let steps = arguments.steps.clone().map(|path| output.side_file("--steps", path)).transpose()?;
    let probe = arguments.probe.in_plane()?;
    output.format(Format::Picture)?;
    let exact = job.solve(Operation::Nfp, inputs)?;

    let problem = exact.problem().expect("an operation has a problem");
    let [fixed, moving] = [0, 1].map(|k| exact.operands()[k].name());
    let too_much = |error| Error::too_much_work(&format!("{fixed} and {moving}"), &error);
    if let Some(steps) = steps {
        let orbit = work.options().orbit(problem.a(), problem.b()).map_err(too_much)?;
        if !steps.has_extension("svg") {
            steps.warn_of_extension("an animated SVG");
        }
        steps.write_line(orbit_to_svg(&orbit, [(fixed, problem.a()), (moving, problem.b())]))?;
    }
    let common_lines =
        |degrees| work.options().common_lines(problem.a(), problem.b(), exact.answer(), degrees);
    let common_lines = arguments.common_lines.as_ref().map(common_lines).transpose().map_err(too_much)?;

    let solved = output.rounded(&job, &exact)?;
    let writer = probe.apply(exact.answer(), solved.writer());
    let writer = common_lines.iter().fold(writer, |writer, lines| writer.common_lines(lines));
    output.write_with(&job, &solved, &writer, Format::Picture)
}

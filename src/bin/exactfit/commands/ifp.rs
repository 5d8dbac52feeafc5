//! `exactfit ifp`.

use std::ffi::OsString;

use exactfit::io::Format;
use exactfit::job::Input;
use exactfit::{Operation, Rational};

use crate::flags::operands::Operands;
use crate::flags::output::Output;
use crate::flags::probe::ProbeFlags;
use crate::flags::tolerance::Tolerance;
use crate::flags::values::distance;
use crate::flags::work::NfpWork;
use crate::system::failure::Result;

pub const EXAMPLES: &str = "\
Examples:
  exactfit ifp sheet.wkt part.wkt --avoid first.wkt --avoid second.wkt -o picture.svg
  exactfit ifp remnant.dxf part.dxf --margin 5 --avoid placed.dxf --gap 2
  exactfit ifp 'parts.xml#board0' 'parts.xml#piece1@180' --format json
  exactfit ifp box.stl part.obj --avoid placed.obj --margin 1 --at 0,0,5 --direction 0,0,1";

#[derive(clap::Args)]
pub struct Arguments {
    /// The sheet, or a solid that is the room to fill: a file, - for standard input, WKT, or FILE#ID
    container: OsString,
    /// The part that is translated
    moving: OsString,
    /// A placed part that MOVING may touch but not overlap; give the flag once for each
    #[arg(long, value_name = "SHAPE")]
    avoid: Vec<OsString>,
    /// Keep this distance from the placed parts
    #[arg(long, value_name = "G", value_parser = distance, allow_negative_numbers = true)]
    gap: Option<Rational>,
    /// Keep this distance from the sheet's outline and holes, or from the container's walls
    #[arg(long, value_name = "M", value_parser = distance, allow_negative_numbers = true)]
    margin: Option<Rational>,
    #[command(flatten)]
    tolerance: Tolerance,
    #[command(flatten)]
    probe: ProbeFlags,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    operands: Operands,
    #[command(flatten)]
    work: NfpWork,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let Arguments { container, moving, avoid, operands, output, .. } = arguments;
    let job = operands.apply(arguments.work.job()).tolerance(arguments.tolerance.tolerance.clone());
    let job = job.gap(arguments.gap.clone()).margin(arguments.margin.clone());
    let inputs = operands.inputs(&[(container, "CONTAINER"), (moving, "MOVING")], avoid, "--avoid")?;
    if Input::are_solids(&inputs)? {
        let solve = || job.solve_solids(Operation::Ifp, inputs);
        return output.write_solid_with(&job, &arguments.probe.in_space()?, solve);
    }
    let probe = arguments.probe.in_plane()?;
    output.format(Format::Picture)?;
    let exact = job.solve(Operation::Ifp, inputs)?;
    let solved = output.rounded(&job, &exact)?;
    output.write_with(&job, &solved, &probe.apply(exact.answer(), solved.writer()), Format::Picture)
}

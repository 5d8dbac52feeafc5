//! `exactfit audit`.

use std::ffi::OsString;
use std::path::Path;

use clap::ValueEnum;
use exactfit::Rational;
use exactfit::cam::Auditor;
use exactfit::io::{
    AnySolution, SolidSolution, Solution, VerdictFormat, audit_to_summary, solid_audit_to_json,
    solid_audit_to_summary, solid_audit_to_svg, write_audit,
};
use exactfit::job::{Audited, CutFormat, Error, Job};

use crate::flags::certificate::Certificate;
use crate::flags::operands::Operands;
use crate::flags::values::{distance, positive};
use crate::flags::work::{Work, note_confirmations};
use crate::system::destination::Destination;
use crate::system::failure::{Failure, Result, note, with_flags, with_verdict};

pub const EXAMPLES: &str = "\
Examples:
  exactfit audit solution.json --gap 2 --margin 5 --verify
  exactfit audit shirts.xml --solution 1 --tolerance 1e-6 --format json
  exactfit audit final.svg -o faults.svg
  exactfit audit solution.json --parts *.dxf -o layout.dxf
  exactfit audit solution3d.json --parts instance3d.json --tolerance 1e-6";

#[derive(Clone, Copy, ValueEnum)]
enum Choice {
    /// A few lines for people
    Summary,
    /// The verdict and every fault, exactly
    Json,
    /// A picture of the faults
    #[value(alias = "picture")]
    Svg,
    /// The cut file, as a DXF
    Dxf,
    /// The cut file, as an SVG at true size
    Drawing,
}

#[derive(clap::Args)]
pub struct Arguments {
    /// A solution of ESICUP (2D or 3D), jagua-rs, spyrrow or Terashima, an SVG of sparrow or jagua-rs, or - for standard input
    layout: OsString,
    /// Judge these drawings' parts in place of the layout's outlines; give the files and flags that `parts --format
    /// jagua` got, in the same order. For solids: the instance, in place of the one that the solution names
    #[arg(long, value_name = "FILE", num_args = 1..)]
    parts: Vec<OsString>,
    /// Which of the file's solutions to judge, counted from 0 [default: 0]
    #[arg(long, value_name = "K")]
    solution: Option<usize>,
    /// The least distance between two parts [default: the file's, else 0]
    #[arg(long, value_name = "G", value_parser = distance, allow_negative_numbers = true)]
    gap: Option<Rational>,
    /// The least distance from a part to the sheet's outline and holes, or a container's walls and floor [default: the file's separation, else 0]
    #[arg(long, value_name = "M", value_parser = distance, allow_negative_numbers = true)]
    margin: Option<Rational>,
    /// Faults no thicker than this are dust: they are listed, and leave the layout valid
    #[arg(long, value_name = "T", default_value = "0", value_parser = distance, allow_negative_numbers = true)]
    tolerance: Rational,
    /// The placements' angles are radians, as in jagua-rs files from before December 2025
    #[arg(long)]
    radians: bool,
    /// The height of the strip, which a solution of spyrrow does not state [default: that of an instance in --parts]
    #[arg(long, value_name = "H", value_parser = positive, allow_negative_numbers = true)]
    strip_height: Option<Rational>,
    /// What to write [default: by the extension of -o, else summary]
    #[arg(short, long, value_enum, ignore_case = true)]
    format: Option<Choice>,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    certificate: Certificate,
    /// Write the cut file even if the layout is bad
    #[arg(long)]
    force: bool,
    /// How far the polygons that are judged may be from the drawings' curves, which they cover [default: 0.001 mm, or
    /// with no unit 1/100,000 of the drawing]
    #[arg(long, value_name = "T", value_parser = positive, allow_negative_numbers = true, requires = "parts", help_heading = "Drawings")]
    curve_tolerance: Option<Rational>,
    #[command(flatten)]
    operands: Operands,
    #[command(flatten)]
    work: Work,
}

impl Arguments {
    fn auditor(&self) -> Auditor {
        let auditor = Auditor::new()
            .tolerance(self.tolerance.clone())
            .angle_error(self.operands.repair.angle_error.clone())
            .radians(self.radians)
            .options(self.work.options());
        let auditor = self.gap.iter().cloned().fold(auditor, Auditor::gap);
        let auditor = self.margin.iter().cloned().fold(auditor, Auditor::margin);
        self.operands.repair.fill.into_iter().fold(auditor, Auditor::fill)
    }
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let Arguments { layout, operands, .. } = arguments;
    // A packing's meshes are read as it was, so its reader needs the flags of operands too.
    let (name, solution) = operands.reading.read(layout, "LAYOUT", |_, content| {
        operands.reader().read_any_solution(content, arguments.solution.unwrap_or(0))
    })?;
    match solution {
        AnySolution::Plane(solution) => in_the_plane(arguments, &name, *solution),
        AnySolution::Solid(solution) => in_space(arguments, &name, *solution),
        _ => Err(Failure::new(&name, "is a kind of solution that this command cannot judge")),
    }
}

fn in_space(arguments: &Arguments, name: &str, mut solution: SolidSolution) -> Result<()> {
    let Arguments { layout, operands, destination, .. } = arguments;
    let format = destination.format_unless(arguments.format).unwrap_or(Choice::Summary);
    let refusals = [
        (matches!(format, Choice::Dxf | Choice::Drawing) || arguments.force, "so it has no cut file"),
        (arguments.strip_height.is_some(), "so it has no strip for --strip-height"),
        (arguments.curve_tolerance.is_some(), "so it has no curves for --curve-tolerance"),
        (arguments.parts.len() > 1, "so --parts takes one file, its instance"),
    ];
    if let Some((_, cause)) = refusals.into_iter().find(|(is_refused, _)| *is_refused) {
        return Err(Failure::new(name, format_args!("is a packing of solids, {cause}")));
    }
    // Standard input and text typed in place have no folder.
    if layout != "-" && Path::new(layout).exists() {
        solution = solution.with_path(layout);
    }
    let instance = operands.inputs(&[], &arguments.parts, "FILE")?.pop();
    let job = operands.apply(arguments.work.job());
    let audit = job.audit_solids(name, &solution, &arguments.auditor(), instance)?;
    note_confirmations(&job);
    let text = match format {
        Choice::Json => solid_audit_to_json(&audit),
        Choice::Svg => solid_audit_to_svg(&audit)
            .map_err(|error| Error::too_much_work(&format!("the picture of {name}"), &error))?,
        _ => solid_audit_to_summary(&audit),
    };
    let certify = || Ok(job.solid_audit_certificate(&audit));
    let written = arguments.certificate.write_after(&[destination], certify, || destination.write_line(text));
    audit.notes().iter().for_each(|message| note(format_args!("{name}: {}", with_flags(message))));
    with_verdict(written, audit.is_valid())
}

fn in_the_plane(arguments: &Arguments, name: &str, mut solution: Solution) -> Result<()> {
    let Arguments { operands, destination, .. } = arguments;
    if let Some(height) = &arguments.strip_height {
        solution = solution.with_strip_height(height).map_err(|error| Error::unreadable(name, &error))?;
    }
    if arguments.solution.is_none() && solution.others() > 0 {
        note(format_args!("{name}: this is solution 0; --solution takes 0 to {}", solution.others()));
    }
    let job = operands
        .apply(arguments.work.job())
        .tolerance(arguments.curve_tolerance.clone())
        .force(arguments.force);
    let audited =
        job.audit(name, &solution, &arguments.auditor(), operands.inputs(&[], &arguments.parts, "FILE")?)?;
    note_confirmations(&job);
    let verdict = |format| destination.write(|out| write_audit(out, format, audited.audit()));
    let format = destination.format_unless(arguments.format);
    let write = || match format {
        None | Some(Choice::Summary) => verdict(VerdictFormat::Summary),
        Some(Choice::Json) => verdict(VerdictFormat::Json),
        Some(Choice::Svg) => verdict(VerdictFormat::Picture),
        Some(Choice::Dxf) => cut(&job, &audited, CutFormat::Dxf, destination),
        Some(Choice::Drawing) => cut(&job, &audited, CutFormat::Svg, destination),
    };
    // Beside a cut file, the verdict takes standard output.
    let is_cut = matches!(format, Some(Choice::Dxf | Choice::Drawing));
    let taken = [destination, if is_cut { &Destination::STDOUT } else { destination }];
    let written = arguments.certificate.write_after(&taken, || job.audit_certificate(audited.audit()), write);
    audited.audit().notes().iter().for_each(|message| note(format_args!("{name}: {}", with_flags(message))));
    with_verdict(written, audited.audit().is_valid())
}

/// The verdict goes to standard output, unless the cut file does.
fn cut(job: &Job, audited: &Audited, format: CutFormat, destination: &Destination) -> Result<()> {
    let summary = audit_to_summary(audited.audit());
    if destination.is_stdout() {
        summary.lines().for_each(note);
    } else {
        match Destination::STDOUT.write_line(summary) {
            Ok(()) | Err(Failure::ClosedPipe) => {}
            failed => return failed,
        }
    }
    destination.write_line(job.cut_file(audited, format)?)
}

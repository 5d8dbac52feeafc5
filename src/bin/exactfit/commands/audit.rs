//! `exactfit audit`.

use std::ffi::OsString;

use exactfit::Rational;
use exactfit::io::{Auditor, audit_to_json, audit_to_summary, audit_to_svg};

use crate::flags::formats::VerdictFormat;
use crate::flags::input::Input;
use crate::flags::repair::Repair;
use crate::flags::values::distance;
use crate::flags::work::MaxWork;
use crate::system::destination::Destination;
use crate::system::failure::{Failure, Result, note, warn, with_verdict};

pub const EXAMPLES: &str = "\
Examples:
  exactfit audit solution.json --gap 2 --margin 5
  exactfit audit shirts.xml --solution 1 --tolerance 1e-6 --format json
  exactfit audit final.svg -o faults.svg";

#[derive(clap::Args)]
pub struct Arguments {
    /// An ESICUP XML or jagua-rs JSON solution, a sparrow SVG, or - for standard input
    layout: OsString,
    /// Which of the file's solutions to judge, counted from 0 [default: 0]
    #[arg(long, value_name = "K")]
    solution: Option<usize>,
    /// The least distance between two parts [default: the file's, else 0]
    #[arg(long, value_name = "G", value_parser = distance, allow_negative_numbers = true)]
    gap: Option<Rational>,
    /// The least distance from a part to the sheet's outline and holes
    #[arg(long, value_name = "M", default_value = "0", value_parser = distance, allow_negative_numbers = true)]
    margin: Rational,
    /// Faults no thicker than this are dust: they are listed, and leave the layout valid
    #[arg(long, value_name = "T", default_value = "0", value_parser = distance, allow_negative_numbers = true)]
    tolerance: Rational,
    /// The placements' angles are radians, as in jagua-rs files from before December 2025
    #[arg(long)]
    radians: bool,
    /// What to write [default: by the extension of -o, else summary]
    #[arg(short, long, value_enum, ignore_case = true)]
    format: Option<VerdictFormat>,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    repair: Repair,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    work: MaxWork,
}

impl Arguments {
    fn auditor(&self) -> Auditor {
        let auditor = Auditor::new()
            .margin(self.margin.clone())
            .tolerance(self.tolerance.clone())
            .angle_error(self.repair.angle_error.clone())
            .radians(self.radians)
            .options(self.work.options());
        let auditor = self.gap.iter().cloned().fold(auditor, Auditor::gap);
        self.repair.rule().into_iter().fold(auditor, Auditor::fill)
    }
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let index = arguments.solution.unwrap_or(0);
    let (name, solution) = arguments
        .input
        .read(&arguments.layout, "LAYOUT", |reader, input| reader.read_solution(input, index))?;
    if arguments.solution.is_none() && solution.others() > 0 {
        note(format_args!("{name}: this is solution 0; --solution takes 0 to {}", solution.others()));
    }
    let audit = arguments.auditor().run(&solution).map_err(|error| Failure::unreadable(&name, &error))?;
    audit.warnings().iter().for_each(|warning| warn(format_args!("{name}: {warning}")));
    let text =
        match arguments.format.or_else(|| arguments.destination.format()).unwrap_or(VerdictFormat::Summary) {
            VerdictFormat::Summary => audit_to_summary(&audit),
            VerdictFormat::Json => audit_to_json(&audit),
            VerdictFormat::Svg => audit_to_svg(&audit),
        };
    with_verdict(arguments.destination.write_all(&text), audit.is_valid())
}

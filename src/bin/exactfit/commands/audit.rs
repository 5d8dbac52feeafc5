//! `exactfit audit`.

use std::ffi::OsString;

use exactfit::Rational;
use exactfit::cam::Auditor;
use exactfit::io::write_audit;
use exactfit::job::Error;

use crate::flags::formats::VerdictOutput;
use crate::flags::reading::Reading;
use crate::flags::repair::Repair;
use crate::flags::values::distance;
use crate::flags::work::MaxWork;
use crate::system::failure::{Result, note, warn, with_flags, with_verdict};

pub const EXAMPLES: &str = "\
Examples:
  exactfit audit solution.json --gap 2 --margin 5
  exactfit audit shirts.xml --solution 1 --tolerance 1e-6 --format json
  exactfit audit final.svg -o faults.svg";

#[derive(clap::Args)]
pub struct Arguments {
    /// An ESICUP XML or jagua-rs JSON solution, an SVG of sparrow or jagua-rs, or - for standard input
    layout: OsString,
    /// Which of the file's solutions to judge, counted from 0 [default: 0]
    #[arg(long, value_name = "K")]
    solution: Option<usize>,
    /// The least distance between two parts [default: the file's, else 0]
    #[arg(long, value_name = "G", value_parser = distance, allow_negative_numbers = true)]
    gap: Option<Rational>,
    /// The least distance from a part to the sheet's outline and holes [default: the file's separation, else 0]
    #[arg(long, value_name = "M", value_parser = distance, allow_negative_numbers = true)]
    margin: Option<Rational>,
    /// Faults no thicker than this are dust: they are listed, and leave the layout valid
    #[arg(long, value_name = "T", default_value = "0", value_parser = distance, allow_negative_numbers = true)]
    tolerance: Rational,
    /// The placements' angles are radians, as in jagua-rs files from before December 2025
    #[arg(long)]
    radians: bool,
    #[command(flatten)]
    output: VerdictOutput,
    #[command(flatten)]
    repair: Repair,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    work: MaxWork,
}

impl Arguments {
    fn auditor(&self) -> Auditor {
        let auditor = Auditor::new()
            .tolerance(self.tolerance.clone())
            .angle_error(self.repair.angle_error.clone())
            .radians(self.radians)
            .options(self.work.options());
        let auditor = self.gap.iter().cloned().fold(auditor, Auditor::gap);
        let auditor = self.margin.iter().cloned().fold(auditor, Auditor::margin);
        self.repair.fill.into_iter().fold(auditor, Auditor::fill)
    }
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let (Arguments { layout, reading, output, .. }, index) = (arguments, arguments.solution.unwrap_or(0));
    let (name, solution) =
        reading.read(layout, "LAYOUT", |reader, content| reader.read_solution(content, index))?;
    if arguments.solution.is_none() && solution.others() > 0 {
        note(format_args!("{name}: this is solution 0; --solution takes 0 to {}", solution.others()));
    }
    let audit = arguments.auditor().run(&solution).map_err(|error| Error::unreadable(&name, &error))?;
    audit.warnings().iter().for_each(|warning| warn(format_args!("{name}: {warning}")));
    let written = output.destination.write(|out| write_audit(out, output.format(), &audit));
    audit.notes().iter().for_each(|message| note(format_args!("{name}: {}", with_flags(message))));
    with_verdict(written, audit.is_valid())
}

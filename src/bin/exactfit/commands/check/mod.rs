//! `exactfit check`.

mod published;

use std::ffi::{OsStr, OsString};

use clap::ValueEnum;
use exactfit::io::{report_to_json, report_to_summary, report_to_svg};
use exactfit::oracle::{Report, Verdict};
use exactfit::{Operation, Point, Problem, Rational};

use crate::flags::formats::VerdictFormat;
use crate::flags::leniency::Leniency;
use crate::flags::methods::NfpWork;
use crate::flags::names;
use crate::flags::operand::{Operand, Operands, Purpose, Shaping};
use crate::flags::values::positive;
use crate::system::destination::Destination;
use crate::system::failure::{Failure, Result, with_verdict};
use crate::system::ordered::Threads;

pub const USAGE: &str =
    "exactfit check [OPTIONS] <OP> <A> <B> <CLAIM>\n       exactfit check [OPTIONS] [nfp|ifp] <INSTANCE>";

pub const EXAMPLES: &str = "\
Examples:
  exactfit check nfp lock.wkt key.wkt theirs.wkt -o difference.svg
  exactfit check union a.wkt b.wkt theirs.geojson --numbers f64 --tolerance 1e-9 --format json
  exactfit check shapes0.xml --tolerance 0.1 --waive slides,fits";

#[derive(Clone, Copy, ValueEnum)]
enum Reference {
    /// The point (0, 0) of its coordinates
    Origin,
    /// The vertex that its file gives first
    FirstVertex,
    /// The least corner of its bounding box
    #[value(alias = "bbox")]
    BboxMin,
    /// The centre of its bounding box
    BboxCentre,
}

impl Reference {
    fn of(self, operand: &Operand) -> Point {
        let (low, high) = operand.shape.bounds().unwrap_or_default();
        let half = |value| value / Rational::from(2);
        match self {
            Self::Origin => Point::default(),
            Self::FirstVertex => operand.first.clone(),
            Self::BboxMin => low,
            Self::BboxCentre => Point::new(half(low.x() + high.x()), half(low.y() + high.y())),
        }
    }
}

#[derive(clap::Args)]
pub struct Arguments {
    /// OP is nfp, ifp, union, intersection, difference or xor, and A and B are its operands. CLAIM is
    /// JSON, GeoJSON or WKT, whose lines and points are the slides and fits. INSTANCE is ESICUP XML
    #[arg(required = true, value_name = "WORDS", num_args = 1..=4)]
    words: Vec<OsString>,
    #[command(flatten)]
    pub leniency: Leniency,
    /// The point of the moving part whose place the claim gives [default: origin]
    #[arg(long, value_enum, value_name = "POINT")]
    reference: Option<Reference>,
    /// The point of A that the claim calls (0, 0) [default: origin]
    #[arg(long, value_enum, value_name = "POINT")]
    anchor: Option<Reference>,
    /// For ifp: a placed part that B may touch but not overlap; give the flag once for each
    #[arg(long, value_name = "SHAPE")]
    avoid: Vec<OsString>,
    /// How far the polygons that stand for a drawing's curves may be from them
    #[arg(long, value_name = "T", value_parser = positive, help_heading = "Drawings")]
    curve_tolerance: Option<Rational>,
    /// For an INSTANCE: judge only the published ring with this id, and show its faults
    #[arg(long)]
    pub id: Option<String>,
    /// What to write [default: by the extension of -o, else summary]
    #[arg(short, long, value_enum, ignore_case = true)]
    format: Option<VerdictFormat>,
    #[command(flatten)]
    pub destination: Destination,
    #[command(flatten)]
    pub threads: Threads,
    #[command(flatten)]
    pub operands: Operands,
    #[command(flatten)]
    pub work: NfpWork,
}

impl Arguments {
    pub fn format(&self) -> VerdictFormat {
        self.format.or_else(|| self.destination.format()).unwrap_or(VerdictFormat::Summary)
    }

    pub fn write(&self, problem: &Problem, report: &Report) -> Result<()> {
        let text = match self.format() {
            VerdictFormat::Summary => report_to_summary(report),
            VerdictFormat::Json => report_to_json(report),
            VerdictFormat::Svg => report_to_svg(problem, report),
        };
        with_verdict(self.destination.write_all(&text), report.verdict() != Verdict::Wrong)
    }
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let words = &arguments.words[..];
    let operation = names::find(Operation::ALL, Operation::name, &words[0].to_string_lossy());
    let has_positions = matches!(operation, Some(Operation::Nfp | Operation::Ifp));
    let is_claim = words.len() == 4;
    let misplaced = [
        (
            "--reference",
            arguments.reference.is_some() && !(is_claim && has_positions),
            "one claim of an nfp or ifp",
        ),
        (
            "--anchor",
            arguments.anchor.is_some() && !(is_claim && has_positions),
            "one claim of an nfp or ifp",
        ),
        (
            "--avoid",
            !(arguments.avoid.is_empty() || is_claim && operation == Some(Operation::Ifp)),
            "one claim of an ifp",
        ),
        ("--id", arguments.id.is_some() && is_claim, "an ESICUP file"),
    ];
    if let Some((flag, _, purpose)) = misplaced.iter().find(|(_, is_misplaced, _)| *is_misplaced) {
        return Err(Failure::new(flag, format_args!("is only for {purpose}")));
    }
    match (operation, words) {
        (Some(operation), [_, a, b, claim]) => one_claim(arguments, operation, [a, b, claim]),
        (Some(_), [_, file]) if has_positions => published::run(arguments, operation, file),
        (None, [file]) => published::run(arguments, None, file),
        (None, [word, _, _, _]) => Err(Failure::new(
            &word.to_string_lossy(),
            "is no operation; OP is nfp, ifp, union, intersection, difference or xor",
        )),
        _ => Err(Failure::new("check", "takes OP A B CLAIM, or an ESICUP file")),
    }
}

fn one_claim(arguments: &Arguments, operation: Operation, [a, b, claim]: [&OsStr; 3]) -> Result<()> {
    let (options, reader) = (arguments.work.options(), &arguments.operands);
    let (first, second) = match operation {
        Operation::Nfp => (Purpose::Part, Purpose::Part),
        Operation::Ifp => (Purpose::Sheet, Purpose::Part),
        Operation::Difference => (Purpose::Shape, Purpose::Sheet),
        _ => (Purpose::Shape, Purpose::Shape),
    };
    let wanted = [first.one(a, "A"), second.one(b, "B")]
        .into_iter()
        .chain(Purpose::Shape.each(&arguments.avoid, "--avoid"));
    let operands =
        reader.read(wanted, &Shaping { tolerance: arguments.curve_tolerance.clone(), options: &options })?;
    let (parts, placed) = operands.split_at(2);
    let (name, claim) =
        reader.input.read(claim, "CLAIM", |reader, input| reader.read_claim_in(input, parts[0].unit))?;

    let point = |choice: Option<Reference>, operand| choice.unwrap_or(Reference::Origin).of(operand);
    let offset = &point(arguments.reference, &parts[1]) - &point(arguments.anchor, &parts[0]);
    let (subject, [a, b]) = (Operand::names(parts), [0, 1].map(|k| parts[k].shape.clone()));
    let problem = match operation {
        Operation::Ifp => Problem::ifp_avoiding(a, b, placed.iter().map(|part| part.shape.clone())),
        _ => Problem::new(operation, a, b),
    };
    let report = arguments.leniency.judge(options).offset(offset).check(&problem, &claim);
    let report = report.map_err(|error| Failure::too_much_work(&format!("{name}, for {subject}"), &error))?;
    arguments.work.verify_one(report.truth(), || (problem.clone(), subject))?;
    arguments.write(&problem, &report)
}

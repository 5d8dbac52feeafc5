//! `exactfit check`.

use std::ffi::{OsStr, OsString};

use clap::ValueEnum;
use exactfit::io::{PublishedAnswer, Reader, VerdictFormat, write_mesh_report, write_report};
use exactfit::job::{self, Input, Job, Message, SolidQuestion};
use exactfit::oracle::{Judge, Report, Verdict};
use exactfit::{Operation, Problem, Rational};

use crate::flags::formats::VerdictOutput;
use crate::flags::leniency::Leniency;
use crate::flags::operands::Operands;
use crate::flags::threads::Threads;
use crate::flags::values::{number, positive};
use crate::flags::work::{NfpWork, note_confirmations};
use crate::system::failure::{Failure, Result, warn, with_flags, with_verdict};
use crate::system::progress;

pub const USAGE: &str = "exactfit check [OPTIONS] <OP> <A> <B> <CLAIM>\n       exactfit check [OPTIONS] offset <SHAPE> <DISTANCE> <CLAIM>\n       exactfit check [OPTIONS] [nfp|ifp] <INSTANCE>";

pub const EXAMPLES: &str = "\
Examples:
  exactfit check nfp lock.wkt key.wkt theirs.wkt -o difference.svg
  exactfit check union a.wkt b.wkt theirs.geojson --numbers f64 --tolerance 1e-9 --format json
  exactfit check offset part.wkt -2 theirs.wkt --tolerance 0.02
  exactfit check difference a.stl b.stl theirs.stl --tolerance 1e-6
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

impl From<Reference> for job::Reference {
    fn from(choice: Reference) -> Self {
        match choice {
            Reference::Origin => Self::Origin,
            Reference::FirstVertex => Self::FirstVertex,
            Reference::BboxMin => Self::BboxMin,
            Reference::BboxCentre => Self::BboxCentre,
        }
    }
}

#[derive(clap::Args)]
pub struct Arguments {
    /// OP is nfp, ifp, union, intersection, difference or xor, and A and B are its operands. CLAIM is
    /// JSON, GeoJSON, WKT or WKB, whose lines and points are the slides and fits; for solids it is a
    /// mesh or JSON. INSTANCE is ESICUP XML
    #[arg(required = true, value_name = "WORDS", num_args = 1..=4, allow_negative_numbers = true)]
    words: Vec<OsString>,
    #[command(flatten)]
    leniency: Leniency,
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
    id: Option<String>,
    #[command(flatten)]
    output: VerdictOutput,
    #[command(flatten)]
    threads: Threads,
    #[command(flatten)]
    operands: Operands,
    #[command(flatten)]
    work: NfpWork,
}

impl Arguments {
    fn job(&self) -> Job {
        self.threads.apply(self.operands.apply(self.work.job())).tolerance(self.curve_tolerance.clone())
    }

    fn judge(&self) -> Judge {
        let judge = Judge::new().tolerance(self.leniency.tolerance.clone().unwrap_or_default());
        self.leniency.waive.iter().copied().fold(judge, Judge::waive)
    }

    fn write(&self, problem: &Problem, report: &Report) -> Result<()> {
        let written =
            self.output.destination.write(|out| write_report(out, self.output.format(), problem, report));
        with_verdict(written, report.verdict() != Verdict::Wrong)
    }
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let words = &arguments.words[..];
    let operation = words[0].to_string_lossy().parse::<Operation>().ok();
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
        (None, [word, shape, distance, claim]) if word == "offset" => {
            offset(arguments, [shape, distance, claim])
        }
        (Some(_), [_, file]) if has_positions => published(arguments, operation, file),
        (None, [file]) => published(arguments, None, file),
        (None, [word, _, _, _]) => Err(Failure::new(
            &word.to_string_lossy(),
            "is no operation; OP is nfp, ifp, union, intersection, difference, xor or offset",
        )),
        _ => Err(Failure::new("check", "takes OP A B CLAIM, or an ESICUP file")),
    }
}

/// Prints the warnings that came with a claim.
fn told<T>(name: &str, (claim, warnings): (T, Vec<Message>)) -> T {
    warnings.iter().for_each(|warning| warn(format_args!("{name}: {}", with_flags(warning))));
    claim
}

fn one_claim(arguments: &Arguments, operation: Operation, [a, b, claim]: [&OsStr; 3]) -> Result<()> {
    let (job, operands) = (arguments.job(), &arguments.operands);
    let inputs = operands.inputs(&[(a, "A"), (b, "B")], &arguments.avoid, "--avoid")?;
    if Input::are_solids(&inputs)? {
        return mesh(arguments, &job, &job.solid_question(operation, inputs)?, claim);
    }
    let question = job.question(operation, inputs)?;
    let (name, claim) = operands
        .reading
        .read(claim, "CLAIM", |reader, content| reader.read_claim_with_warnings(content, question.unit()))?;
    let claim = told(&name, claim);
    let [reference, anchor] =
        [arguments.reference, arguments.anchor].map(|choice| choice.map(Into::into).unwrap_or_default());
    let report =
        job.check(&arguments.judge().offset(question.offset(reference, anchor)), &question, &name, &claim)?;
    note_confirmations(&job);
    arguments.write(question.problem(), &report)
}

fn mesh(arguments: &Arguments, job: &Job, question: &SolidQuestion, claim: &OsStr) -> Result<()> {
    let Arguments { reference, anchor, operands, output, .. } = arguments;
    if reference.or(*anchor).is_some() {
        let flag = if reference.is_some() { "--reference" } else { "--anchor" };
        return Err(Failure::new(flag, "works only in the plane, and not on solids"));
    }
    let (name, claim) = operands
        .reading
        .read(claim, "CLAIM", |reader, content| reader.read_mesh_claim(content, question.unit()))?;
    let claim = told(&name, claim);
    let report = job.check_mesh(&arguments.judge(), question, &name, &claim)?;
    note_confirmations(job);
    let written = output.destination.write(|out| write_mesh_report(out, output.format(), &report));
    with_verdict(written, report.verdict() != Verdict::Wrong)
}

fn offset(arguments: &Arguments, [shape, distance, claim]: [&OsStr; 3]) -> Result<()> {
    let (job, operands) = (arguments.job(), &arguments.operands);
    let distance = number(&distance.to_string_lossy()).map_err(|cause| Failure::new("DISTANCE", cause))?;
    let question = job.offset_question(operands.input(shape, "SHAPE")?, &distance)?;
    let (name, claim) = operands
        .reading
        .read(claim, "CLAIM", |reader, content| reader.read_claim_with_warnings(content, question.unit()))?;
    let claim = told(&name, claim);
    let report = job.check_offset(&arguments.judge(), &question, &distance, &name, &claim)?;
    arguments.write(question.problem(), &report)
}

/// Judges the rings that an ESICUP file publishes, or `only` those of one operation.
fn published(arguments: &Arguments, only: Option<Operation>, file: &OsStr) -> Result<()> {
    let Arguments { id, operands, output, .. } = arguments;
    let (name, published) = operands.reading.read(file, "INSTANCE", Reader::read_published)?;
    published.warnings().iter().for_each(|warning| warn(format_args!("{name}: {warning}")));
    let is_chosen = |ring: &&PublishedAnswer| {
        only.is_none_or(|only| only == ring.operation()) && id.as_ref().is_none_or(|id| id == ring.id())
    };
    let rings = Vec::from_iter(published.answers().iter().filter(is_chosen));
    if rings.is_empty() {
        let with_id = id.as_ref().map(|id| format!(" with the id `{id}`")).unwrap_or_default();
        return Err(Failure::new(
            &name,
            format_args!("publishes no {}{with_id}", only.map_or("nfp or ifp", Operation::name)),
        ));
    }
    let is_single = id.is_some() && rings.len() == 1;
    if output.is_picture() && !is_single {
        return Err(Failure::new(&name, "a picture shows one ring; choose it with --id"));
    }

    let job = progress::shown(arguments.job(), "rings");
    let verdicts = job.check_published(&arguments.judge(), &name, &rings)?;
    note_confirmations(&job);
    if let Some((_, problem, report)) = verdicts.rings().next().filter(|_| is_single) {
        return arguments.write(problem, report);
    }
    let text = if output.format() == VerdictFormat::Json { verdicts.to_json() } else { verdicts.to_string() };
    with_verdict(output.destination.write_line(text), verdicts.verdict() != Verdict::Wrong)
}

//! `exactfit campaign`.

mod engine;
mod example;
mod journal;
mod replay;
mod summary;
mod trial;

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use exactfit::Rational;
use exactfit::oracle::Verdict;
use serde_json::{Map, Value, json};

use crate::flags::cases::Cases;
use crate::flags::formats::TextFormat;
use crate::flags::leniency::Leniency;
use crate::flags::methods::NfpWork;
use crate::flags::values::distance;
use crate::system::destination::{Destination, failure};
use crate::system::failure::{Failure, Result, note, warn, with_verdict};
use crate::system::ordered::Threads;
use crate::system::{interrupt, progress};
use engine::Engine;
use journal::{Counts, Journal};
use trial::{Examiner, Outcome};

pub const EXAMPLES: &str = r#"The engine reads a line such as
  {"id":0,"op":"union","a":[[[["0","0"],["1","0"],["0","0.5"]]]],"b":[], ...}
and writes one of
  {"id":0,"polygons":[[[[0,0],[1,0],[0,0.5]]]],"slides":[],"fits":[]}
  {"id":0,"unsupported":true}
  {"id":0,"error":"why"}

Without a tolerance, f64 gets a relative one of 1e-12, f32 of 1e-5, and integer a distance of 2.

Examples:
  exactfit campaign --cases 10000 --waive slides,fits -o found -- python3 adapters/shapely_adapter.py
  exactfit campaign --time 2h --shard 3/8 --op nfp --coordinates f32 -- ./my-engine
  exactfit campaign --replay found/findings/lost_fit-nfp-17 -- ./my-engine"#;

const DEFAULT_CASES: u64 = 1000;

#[derive(clap::Args)]
pub struct Arguments {
    /// The engine and its arguments. It is started without a shell
    #[arg(last = true, required = true, value_name = "COMMAND")]
    command: Vec<OsString>,
    /// The folder for the journal, the findings and the summary. A campaign in it is resumed
    #[arg(short, long, alias = "out", value_name = "FOLDER", default_value = "exactfit-campaign")]
    output: PathBuf,
    /// Stop at this many cases, over all shards and runs [default: 1000, or no limit with --time]
    #[arg(short = 'n', long = "cases", alias = "count", value_name = "N")]
    count: Option<u64>,
    /// Start no case after this long: seconds, or a number with s, m or h
    #[arg(long, value_parser = duration)]
    time: Option<Duration>,
    #[command(flatten)]
    cases: Cases,
    #[command(flatten)]
    leniency: Leniency,
    /// A tolerance of this share of a case's largest coordinate, if that is more than --tolerance
    #[arg(long, value_name = "SHARE", value_parser = distance, allow_negative_numbers = true)]
    relative_tolerance: Option<Rational>,
    /// How long the engine may take over one case, its start included
    #[arg(long, value_name = "TIME", default_value = "10s", value_parser = duration)]
    timeout: Duration,
    /// How many failures to shrink for each kind and operation; the journal keeps them all
    #[arg(long, value_name = "N", default_value_t = 1)]
    examples: usize,
    /// How long to shrink one failure
    #[arg(long, value_name = "TIME", default_value = "30s", value_parser = duration)]
    shrink_time: Duration,
    /// Only run the cases of a finding, or of a file from `generate`, and write no folder
    #[arg(long, value_name = "PATH", conflicts_with_all = ["count", "time", "output", "format", "seed", "op", "family", "coordinates", "shard"])]
    replay: Option<PathBuf>,
    /// What to print
    #[arg(short, long, value_enum, default_value = "summary")]
    format: TextFormat,
    #[command(flatten)]
    threads: Threads,
    #[command(flatten)]
    work: NfpWork,
}

fn duration(text: &str) -> std::result::Result<Duration, &'static str> {
    let unit = [("ms", 0.001), ("s", 1.0), ("m", 60.0), ("h", 3600.0), ("", 1.0)];
    let seconds = unit
        .iter()
        .find_map(|(unit, seconds)| Some(text.strip_suffix(unit)?.trim().parse::<f64>().ok()? * seconds));
    let duration = seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.filter(|duration| !duration.is_zero()).ok_or("expected a time above 0, such as 90, 1.5m or 8h")
}

pub fn run(arguments: &Arguments) -> Result<()> {
    interrupt::listen();
    let examiner = Examiner {
        engine: &Engine::new(&arguments.command, arguments.timeout),
        work: &arguments.work,
        coordinates: arguments.cases.coordinates,
        leniency: arguments.leniency.clone(),
        relative_tolerance: arguments.relative_tolerance.clone(),
    };
    // Before any folder is made for a command that is mistyped.
    examiner.engine.warm_up()?;
    if let Some(path) = &arguments.replay {
        return replay::run(&examiner, path);
    }
    let shard = arguments.cases.shard;
    let folder = match shard.is_whole() {
        true => arguments.output.clone(),
        false => arguments.output.join(format!("shard-{shard}").replace('/', "-of-")),
    };
    std::fs::create_dir_all(&folder).map_err(|error| failure(&folder.display().to_string(), &error))?;
    let settings = settings(arguments, &examiner);
    let mut journal = Journal::open(&folder.join("journal.jsonl"), &settings, arguments.examples)?;
    if journal.next > 0 {
        note(format_args!("{}: resuming after case {}", folder.display(), journal.next - 1));
    }

    let outcome = examine(arguments, &examiner, &mut journal, &folder);
    journal.finish()?;
    let (text, json) = (summary::text(&journal, &folder), summary::json(&journal, &folder, &settings));
    Destination::file(folder.join("summary.txt")).write_all(&text)?;
    Destination::file(folder.join("summary.json")).write_all(&json)?;
    let written =
        Destination::STDOUT.write_all(if let TextFormat::Json = arguments.format { &json } else { &text });
    if let Err(Failure::Interrupted) = outcome {
        note("interrupted; the same command resumes the campaign");
    }
    outcome.and_then(|()| conclude(written, journal.counts))
}

/// A campaign that has judged nothing must not look like one that found nothing.
fn conclude(written: Result<()>, counts: Counts) -> Result<()> {
    if counts.judged() == 0 {
        return Err(Failure::new(
            "campaign",
            "no case was judged: none was run, or the engine supports none of them",
        ));
    }
    with_verdict(written, counts.wrong == 0)
}

/// What decides the cases and their verdicts. A campaign resumes only with the same.
fn settings(arguments: &Arguments, examiner: &Examiner) -> Map<String, Value> {
    let (cases, [tolerance, relative]) =
        (&arguments.cases, examiner.tolerances().map(|value| value.to_string()));
    let settings = [
        ("command", json!(Vec::from_iter(arguments.command.iter().map(|word| word.to_string_lossy())))),
        ("seed", json!(cases.seed)),
        ("op", json!(Vec::from_iter(cases.op.iter().map(|operation| operation.name())))),
        ("family", json!(Vec::from_iter(cases.family.iter().map(|family| family.name())))),
        ("coordinates", json!(cases.coordinates.name())),
        ("shard", json!(cases.shard.to_string())),
        ("tolerance", json!(tolerance)),
        ("relative_tolerance", json!(relative)),
        ("waive", json!(arguments.leniency.waiver_names())),
    ];
    settings.into_iter().map(|(key, value)| (key.to_owned(), value)).collect()
}

fn examine(arguments: &Arguments, examiner: &Examiner, journal: &mut Journal, folder: &Path) -> Result<()> {
    let (start, cases, generator) = (Instant::now(), &arguments.cases, arguments.cases.generator());
    let end = arguments.count.or(arguments.time.is_none().then_some(DEFAULT_CASES));
    let progress = progress::bar(end.map(|end| cases.shard.count_below(end)), "cases");
    let progress = progress.with_position(cases.shard.count_below(journal.next));
    let write_examples = |journal: &Journal, is_due: &dyn Fn(u64) -> bool| {
        let examples = journal
            .groups
            .iter()
            .flat_map(|((kind, _), group)| group.examples.iter().map(move |finding| (kind, finding)));
        examples.filter(|(_, finding)| is_due(finding.id)).try_for_each(|(kind, finding)| {
            progress.set_message(format!("; shrinking case {}", finding.id));
            example::write(examiner, folder, kind, finding, arguments.shrink_time)
        })
    };
    write_examples(journal, &|_| true)?;

    let has_time = || arguments.time.is_none_or(|time| start.elapsed() < time);
    let indices = cases.shard.indices(journal.next, end.unwrap_or(u64::MAX)).take_while(|_| has_time());
    let attempt = |id: u64| {
        let case = has_time().then(|| generator.case(cases.seed, id))?;
        Some(
            interrupt::check()
                .and_then(|()| examiner.run(id, case.problem().clone()))
                .map(|trial| (trial, case.family())),
        )
    };
    let mut has_gap = false;
    arguments.threads.for_each(indices, attempt, |attempted| {
        // The journal has no gaps, so a case after one that time cut off waits for the next run.
        has_gap |= attempted.is_none();
        let Some((trial, family)) = attempted.filter(|_| !has_gap).transpose()? else { return Ok(()) };
        journal.record(&trial, family, cases.coordinates)?;
        if matches!(trial.outcome, Outcome::Failed(..)) && journal.counts.judged() == 1 {
            progress.suspend(|| warn(format_args!("the first case already fails. {}", trial.summary())));
        }
        if trial.verdict() == Some(Verdict::Wrong) {
            write_examples(journal, &|id| id == trial.id)?;
            progress.set_message(format!("; {} wrong", journal.counts.wrong));
        }
        progress.inc(1);
        Ok(())
    })
}

//! `exactfit campaign`.

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use exactfit::Rational;
use exactfit::job::{Campaign, Engine};

use crate::flags::cases::CaseFlags;
use crate::flags::formats::TextFormat;
use crate::flags::leniency::Leniency;
use crate::flags::threads::Threads;
use crate::flags::values::distance;
use crate::flags::work::{NfpWork, note_confirmations};
use crate::system::destination::Destination;
use crate::system::failure::{Failure, Result, note, with_verdict};
use crate::system::{interrupt, progress};

pub const EXAMPLES: &str = r#"The engine reads a line such as
  {"id":0,"op":"union","a":[[[["0","0"],["1","0"],["0","0.5"]]]],"b":[], ...}
and writes one of
  {"id":0,"polygons":[[[[0,0],[1,0],[0,0.5]]]],"slides":[],"fits":[]}
  {"id":0,"unsupported":true}
  {"id":0,"error":"why"}
An offset also has a "distance". To relate, the reply is {"id":0,"overlap":true}. For solids, each operand and
the reply have "vertices" and "triangles". Before it reads, the engine may write its limits:
  {"limits":{"simple":true,"convex":false,"max_coordinate":1e6}}

Without a tolerance, f64 gets a relative one of 1e-12, f32 of 1e-5, and integer a distance of 2.

Examples:
  exactfit campaign --cases 10000 --waive slides,fits -o found -- python3 adapters/shapely_adapter.py
  exactfit campaign --time 2h --shard 3/8 --op nfp --coordinates f32 -- ./my-engine
  exactfit campaign --op offset,relate --parts parts.dxf -- ./my-engine
  exactfit campaign --baseline known.txt --junit report.xml -- ./my-engine
  exactfit campaign --replay found/findings/lost_fit-nfp-17 -- ./my-engine"#;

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
    cases: CaseFlags,
    #[command(flatten)]
    leniency: Leniency,
    /// A tolerance of this share of a case's largest coordinate, if that is more than --tolerance
    #[arg(long, value_name = "SHARE", value_parser = distance, allow_negative_numbers = true)]
    relative_tolerance: Option<Rational>,
    /// For offset: a tolerance of this share of the distance, if that is more [default: 0.01]
    #[arg(long, value_name = "SHARE", value_parser = distance, allow_negative_numbers = true)]
    arc_tolerance: Option<Rational>,
    /// Fail only for failures that are not in this file, which is a copy of an earlier campaign's failures.txt
    #[arg(long, value_name = "FILE")]
    baseline: Option<PathBuf>,
    /// Also write a JUnit report
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// How long the engine may take over one case, its start included
    #[arg(long, value_name = "TIME", default_value = "10s", value_parser = duration)]
    timeout: Duration,
    /// How many failures to shrink for each kind and operation; the journal keeps them all
    #[arg(long, value_name = "N", default_value_t = 1)]
    examples: usize,
    /// Stop shrinking one failure after this long [default: only counts bound the search]
    #[arg(long, value_name = "TIME", value_parser = duration)]
    shrink_time: Option<Duration>,
    /// Only run the cases of a finding, or of a file from `generate`, and write no folder
    #[arg(long, value_name = "PATH", conflicts_with_all = ["count", "time", "output", "format", "seed", "op", "family", "coordinates", "shard", "max_coordinate", "simple", "convex", "vertices", "solids", "parts", "baseline", "junit"])]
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
    let job = progress::shown(arguments.threads.apply(arguments.work.job()), "cases")
        .stop_when(interrupt::has_come);
    let engine = Engine::program(&arguments.command).timeout(arguments.timeout);
    let campaign = Campaign::new(arguments.cases.cases(&job)?)
        .job(job.clone())
        .count(arguments.count)
        .time(arguments.time)
        .tolerance(arguments.leniency.tolerance.clone())
        .relative_tolerance(arguments.relative_tolerance.clone())
        .arc_tolerance(arguments.arc_tolerance.clone())
        .baseline(arguments.baseline.clone())
        .waive(arguments.leniency.waive.clone())
        .examples(arguments.examples)
        .shrink_time(arguments.shrink_time)
        .folder(&arguments.output);
    if let Some(path) = &arguments.replay {
        let replay = campaign.replay(&engine, path)?;
        note_confirmations(&job);
        return with_verdict(Destination::STDOUT.write_line(&replay), replay.counts().passed()?);
    }

    let mut record = campaign.open(&engine)?;
    // It may lie in the campaign's folder, and a wrong path must show before the campaign has run.
    let junit = arguments
        .junit
        .clone()
        .map(|path| Destination::beside("--junit", path, &[&Destination::STDOUT])?.open());
    let junit = junit.transpose()?;
    let outcome = campaign.resume(&engine, &mut record).map_err(Failure::from);
    note_confirmations(&job);
    let text = if arguments.format == TextFormat::Json { record.to_json() } else { record.to_string() };
    let written = Destination::STDOUT.write_line(text);
    if let Err(Failure::Interrupted) = outcome {
        note("interrupted; the same command resumes the campaign");
    }
    outcome?;
    junit.map_or(Ok(()), |file| file.finish_with_line(&record.to_junit()))?;
    with_verdict(written, record.passed()?)
}

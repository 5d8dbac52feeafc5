//! `exactfit generate`.

use exactfit::io::case_to_json;
use exactfit::oracle::Generator;

use crate::flags::cases::Cases;
use crate::flags::methods::NfpWork;
use crate::flags::output::with_members;
use crate::system::destination::Destination;
use crate::system::failure::{Failure, Result};
use crate::system::ordered::Threads;
use crate::system::progress;

pub const EXAMPLES: &str = "\
Examples:
  exactfit generate --cases 1000 --seed 7 -o cases.jsonl
  exactfit generate --op nfp --family jigsaw,near-miss --coordinates f32 --verify";

/// A few milliseconds of work.
const CASES_PER_TASK: usize = 16;

#[derive(clap::Args)]
pub struct Arguments {
    /// How many cases, over all shards
    #[arg(short = 'n', long = "cases", alias = "count", value_name = "N", default_value_t = 100)]
    count: u64,
    #[command(flatten)]
    cases: Cases,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    threads: Threads,
    #[command(flatten)]
    work: NfpWork,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let (generator, shard) = (arguments.cases.generator(), arguments.cases.shard);
    let (mut indices, total) = (shard.indices(0, arguments.count), shard.count_below(arguments.count));
    let tasks = std::iter::from_fn(|| {
        Some(Vec::from_iter(indices.by_ref().take(CASES_PER_TASK))).filter(|task| !task.is_empty())
    });
    let mut sink = arguments.destination.open()?;
    let progress = progress::beside(&arguments.destination, total, "cases");
    let lines = |task: Vec<u64>| task.into_iter().map(|index| line(arguments, &generator, index)).collect();
    arguments.threads.for_each(tasks, lines, |lines: Result<Vec<String>>| {
        lines?.iter().try_for_each(|line| sink.write(line).map(|()| progress.inc(1)))
    })?;
    drop(progress);
    arguments.work.note_verified(total);
    sink.finish()
}

fn line(arguments: &Arguments, generator: &Generator, index: u64) -> Result<String> {
    let (case, subject) = (generator.case(arguments.cases.seed, index), || format!("case {index}"));
    let answer = arguments
        .work
        .options()
        .solve(case.problem())
        .map_err(|error| Failure::too_much_work(&subject(), &error))?;
    if let Some(truth) = case.planted().iter().find(|truth| !truth.holds_in(&answer)) {
        return Err(Failure::OwnFault(format!("{}: the answer lacks the planted {truth:?}", subject())));
    }
    arguments.work.verify(&answer, || (case.problem().clone(), subject()))?;
    Ok(with_members(
        &[("id", index.into()), ("seed", arguments.cases.seed.into())],
        &case_to_json(&case, &answer),
    ) + "\n")
}

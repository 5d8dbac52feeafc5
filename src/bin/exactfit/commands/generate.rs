//! `exactfit generate`.

use crate::flags::cases::CaseFlags;
use crate::flags::threads::Threads;
use crate::flags::work::{NfpWork, note_confirmations};
use crate::system::destination::Destination;
use crate::system::failure::Result;
use crate::system::progress;

pub const EXAMPLES: &str = "\
Examples:
  exactfit generate --cases 1000 --seed 7 -o cases.jsonl
  exactfit generate --op nfp --family jigsaw,near-miss --coordinates f32 --verify
  exactfit generate --op nfp,relate --simple --vertices 200
  exactfit generate --solids --op nfp";

#[derive(clap::Args)]
pub struct Arguments {
    /// How many cases, over all shards
    #[arg(short = 'n', long = "cases", alias = "count", value_name = "N", default_value_t = 100)]
    count: u64,
    #[command(flatten)]
    cases: CaseFlags,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    threads: Threads,
    #[command(flatten)]
    work: NfpWork,
}

pub fn run(Arguments { count, cases, destination, threads, work }: &Arguments) -> Result<()> {
    destination.warn_of_extension("JSON Lines");
    let job = progress::beside(destination, threads.apply(work.job()), "cases");
    let cases = cases.cases(&job)?;
    destination.stream(|out, name| job.write_cases(&cases, *count, out, name))?;
    note_confirmations(&job);
    Ok(())
}

//! `--threads`.

use exactfit::job::Job;

#[derive(clap::Args)]
pub struct Threads {
    /// How many threads compute [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=4096))]
    threads: Option<u16>,
}

impl Threads {
    pub fn apply(&self, job: Job) -> Job {
        job.threads(self.threads.unwrap_or(0).into())
    }
}

//! The flags that steer an operation. Each group holds the one before it.

use clap::{Args, ValueEnum};
use exactfit::job::Job;
use exactfit::{Method, Options};

use crate::system::failure::{note, show};

#[derive(Args)]
pub struct MaxWork {
    /// Most segments and crossings in one operation's graph, at about 130 bytes each
    #[arg(long, value_name = "N", default_value_t = Options::DEFAULT_MAX_WORK, help_heading = "Limits")]
    max_work: u64,
}

#[derive(Args)]
pub struct Work {
    #[command(flatten)]
    limit: MaxWork,
    /// Hold exactfit's results to the independent verifier; exit with 1 and a witness if it disagrees
    #[arg(long)]
    verify: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Choice {
    /// The graph merge on contact edges only
    Pruned,
    /// Rocha's graph merge as published
    Rocha,
    /// The orbiting method of Burke et al.; not for solids
    Orbit,
    /// The slope diagram of Ghosh, and of Bennell and Song; not for solids
    Slope,
    /// Li and Milenkovic's star-shaped pieces; not for solids
    Star,
    /// All five, or for solids both; exit with 1 and a witness if any two differ
    All,
}

/// For the commands that compute no-fit polygons.
#[derive(Args)]
pub struct NfpWork {
    /// How to compute no-fit polygons; every method gives the same answer
    #[arg(long, value_enum, default_value = "pruned")]
    method: Choice,
    #[command(flatten)]
    work: Work,
}

impl MaxWork {
    pub fn options(&self) -> Options {
        Options::new().max_work(self.max_work)
    }

    /// Every command's job starts here, and prints its notices as they come.
    pub fn job(&self) -> Job {
        Job::new().options(self.options()).on_notice(show)
    }
}

impl Work {
    pub fn options(&self) -> Options {
        self.limit.options()
    }

    pub fn verifies(&self) -> bool {
        self.verify
    }

    pub fn job(&self) -> Job {
        self.limit.job().verify(self.verify)
    }
}

impl NfpWork {
    pub fn options(&self) -> Options {
        self.work.options().method(match self.method {
            Choice::Pruned | Choice::All => Method::Pruned,
            Choice::Rocha => Method::Rocha,
            Choice::Orbit => Method::Orbit,
            Choice::Slope => Method::Slope,
            Choice::Star => Method::Star,
        })
    }

    pub fn job(&self) -> Job {
        self.work.job().options(self.options()).compare_methods(self.method == Choice::All)
    }

    pub fn orbits(&self) -> bool {
        matches!(self.method, Choice::Orbit | Choice::All)
    }
}

/// Says what `--method all` and `--verify` have checked.
pub fn note_confirmations(job: &Job) {
    job.confirmations().iter().for_each(note);
}

//! Testing another engine on generated cases, and shrinking its failures.

mod baseline;
mod engine;
mod example;
mod finding;
mod folder;
mod journal;
mod junit;
mod process;
mod record;
mod replay;
mod run;
mod shrink;
mod stated;
mod summary;
mod trial;
mod watchdog;

use std::path::PathBuf;
use std::time::Duration;

pub use engine::{Engine, reply_to, respond_to};
pub use example::Example;
pub use finding::Finding;
pub use record::{Batch, Counts, Record};
pub use replay::Replay;

use super::{Cases, Job};
use crate::number::Rational;
use crate::oracle::Waiver;

const DEFAULT_CASES: u64 = 1000;

/// Where a campaign keeps what it has found.
#[derive(Clone, Debug)]
enum Store {
    Memory,
    Journal(PathBuf),
    Folder(PathBuf),
}

/// Checks an engine's answer to each generated case, and shrinks its first failures of each kind.
///
/// ```
/// use exactfit::io::Reply;
/// use exactfit::job::{Campaign, Cases, Engine};
/// use exactfit::{Claim, Operation};
///
/// // Like most engines, this one keeps the polygons and loses slides and fits.
/// let engine = Engine::function("polygons only", |problem| match problem.solve() {
///     Ok(answer) => Reply::Claim(Claim::from(&answer.into_shape().into())),
///     Err(error) => Reply::Error(error.to_string()),
/// });
/// let cases = Cases::new(0).operations([Operation::Nfp]).families(["key-and-lock".parse()?]);
/// let record = Campaign::new(cases).count(5).run(&engine)?;
/// assert_eq!(record.groups().collect::<Vec<_>>(), [("lost_fit", "nfp", 5)]);
/// assert_eq!(record.examples()[0].finding().problem()?.b().vertex_count(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// [`Campaign::run`] takes four steps, which a caller with a cluster can take itself: it [opens](Campaign::open) a
/// record, [examines](Campaign::examine) each of the [tasks](Campaign::tasks), [adds](Record::add) the batches in order,
/// and [shrinks](Campaign::shrink) the [first findings](Record::first_findings).
#[derive(Clone, Debug)]
#[must_use]
pub struct Campaign {
    job: Job,
    cases: Cases,
    count: Option<u64>,
    time: Option<Duration>,
    tolerance: Option<Rational>,
    relative_tolerance: Option<Rational>,
    arc_tolerance: Option<Rational>,
    waivers: Vec<Waiver>,
    baseline: Option<PathBuf>,
    examples: usize,
    shrink_time: Option<Duration>,
    store: Store,
}

impl Campaign {
    /// A campaign of 1,000 cases, which keeps what it finds in memory.
    pub fn new(cases: Cases) -> Self {
        Self {
            job: Job::new(),
            cases,
            count: None,
            time: None,
            tolerance: None,
            relative_tolerance: None,
            arc_tolerance: None,
            waivers: Vec::new(),
            baseline: None,
            examples: 1,
            shrink_time: None,
            store: Store::Memory,
        }
    }

    /// Takes the threads, the limit on work, the checks of the true answers, and the listeners from a job.
    pub fn job(self, job: Job) -> Self {
        Self { job, ..self }
    }

    /// Stops at this many cases, over all shards and runs. The default is 1,000, or no limit if there is a time.
    pub fn count(self, count: impl Into<Option<u64>>) -> Self {
        Self { count: count.into(), ..self }
    }

    /// Starts no case after this long.
    pub fn time(self, time: impl Into<Option<Duration>>) -> Self {
        Self { time: time.into(), ..self }
    }

    /// Passes what differs only within this distance of the true boundary. Without this or a relative tolerance, the
    /// [usual ones](crate::oracle::Coordinates::usual_tolerances) of the cases' type hold.
    pub fn tolerance(self, distance: impl Into<Option<Rational>>) -> Self {
        Self { tolerance: distance.into(), ..self }
    }

    /// Sets a tolerance of this share of a case's largest coordinate. Of the two tolerances the larger counts.
    pub fn relative_tolerance(self, share: impl Into<Option<Rational>>) -> Self {
        Self { relative_tolerance: share.into(), ..self }
    }

    /// Sets how far an offset may be off, as a share of its distance, since engines draw arcs as chords. The default is
    /// 1/100. Of this and the other tolerances the largest counts.
    pub fn arc_tolerance(self, share: impl Into<Option<Rational>>) -> Self {
        Self { arc_tolerance: share.into(), ..self }
    }

    /// Takes the failures in this file as known: they are counted, but are not shrunk, and do not
    /// [fail the campaign](Record::passed). [`Record::to_baseline`] gives such a file.
    pub fn baseline(self, path: impl Into<Option<PathBuf>>) -> Self {
        Self { baseline: path.into(), ..self }
    }

    /// Passes these faults too.
    pub fn waive(mut self, waivers: impl IntoIterator<Item = Waiver>) -> Self {
        self.waivers.extend(waivers);
        self.waivers = Waiver::ALL.iter().copied().filter(|waiver| self.waivers.contains(waiver)).collect();
        self
    }

    /// Sets how many failures are shrunk for each kind and operation. The default is 1.
    pub fn examples(self, examples: usize) -> Self {
        Self { examples, ..self }
    }

    /// Also stops shrinking a failure after this long. Without it only counts bound the search, so every machine finds
    /// the same example.
    pub fn shrink_time(self, time: impl Into<Option<Duration>>) -> Self {
        Self { shrink_time: time.into(), ..self }
    }

    /// Keeps every finding in this file. A campaign with the same settings and engine resumes from it.
    pub fn journal(self, path: impl Into<PathBuf>) -> Self {
        Self { store: Store::Journal(path.into()), ..self }
    }

    /// Keeps the journal, the summary and a folder for each shrunk example here, as the command does. A shard takes a
    /// subfolder.
    pub fn folder(self, path: impl Into<PathBuf>) -> Self {
        Self { store: Store::Folder(path.into()), ..self }
    }

    /// The id at which the campaign ends; `None` if only time bounds it.
    fn end(&self) -> Option<u64> {
        self.count.or(self.time.is_none().then_some(DEFAULT_CASES))
    }
}

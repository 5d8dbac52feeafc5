//! The journal, from which a campaign resumes.
//!
//! Its first line holds the settings. Every other line holds the counts so far and the next index, and
//! perhaps a finding. Cases are recorded in order and a line is written whole or cut off, so whatever
//! follows the last whole line is simply run again.

use std::collections::BTreeMap;
use std::fs::{File, TryLockError};
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::time::{Duration, Instant};

use exactfit::io::problem_to_json;
use exactfit::oracle::{Coordinates, Family, Verdict};
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use serde_json::{Map, Value};

use super::engine::Observation;
use super::example::FINDINGS;
use super::trial::Trial;
use crate::system::destination::failure;
use crate::system::failure::{Failure, Result};

/// Of the journal and the summary. Every earlier version must keep opening.
pub const FORMAT_VERSION: u32 = 1;
/// How often passed cases are recorded.
const CHECKPOINT: Duration = Duration::from_secs(1);

#[derive(Serialize, Deserialize)]
struct Header {
    format_version: u32,
    #[serde(default)]
    settings: Map<String, Value>,
}

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Counts {
    pub exact: u64,
    pub within_tolerance: u64,
    pub wrong: u64,
    pub unsupported: u64,
}

impl Counts {
    pub fn add(&mut self, verdict: Option<Verdict>) {
        *match verdict {
            Some(Verdict::Exact) => &mut self.exact,
            Some(Verdict::WithinTolerance) => &mut self.within_tolerance,
            Some(Verdict::Wrong) => &mut self.wrong,
            None => &mut self.unsupported,
        } += 1;
    }

    pub fn judged(self) -> u64 {
        self.exact.saturating_add(self.within_tolerance).saturating_add(self.wrong)
    }
}

/// A failed case in full, so that no later release has to generate it again.
#[derive(Clone, Serialize, Deserialize)]
pub struct Finding {
    pub id: u64,
    pub family: String,
    pub op: String,
    pub kinds: Vec<String>,
    pub case: Box<RawValue>,
    pub observation: Observation,
}

#[derive(Serialize, Deserialize)]
struct Entry {
    next: u64,
    counts: Counts,
    #[serde(skip_serializing_if = "Option::is_none")]
    finding: Option<Finding>,
}

/// The failures of one kind in one operation.
pub struct Group {
    pub count: u64,
    /// The first few, which are shrunk.
    pub examples: Vec<Finding>,
}

pub struct Journal {
    name: String,
    file: File,
    written: Instant,
    examples: usize,
    pub next: u64,
    pub counts: Counts,
    /// By kind and operation.
    pub groups: BTreeMap<(String, String), Group>,
}

impl Journal {
    /// Opens or starts the journal of a campaign with these settings. Each group keeps so many examples.
    pub fn open(path: &Path, settings: &Map<String, Value>, examples: usize) -> Result<Self> {
        let name = path.display().to_string();
        let file = File::options()
            .read(true)
            .append(true)
            .create(true)
            .open(path)
            .map_err(|error| failure(&name, &error))?;
        // A file system without locks still takes a campaign.
        if let Err(TryLockError::WouldBlock) = file.try_lock() {
            return Err(Failure::new(&name, "is in use by another campaign"));
        }
        let mut lines = BufReader::new(file.try_clone().map_err(|error| failure(&name, &error))?);
        let mut journal = Self {
            name,
            file,
            written: Instant::now(),
            examples,
            next: 0,
            counts: Counts::default(),
            groups: BTreeMap::new(),
        };
        let (mut line, mut whole) = (Vec::new(), 0);
        for number in 1.. {
            line.clear();
            lines
                .read_until(b'\n', &mut line)
                .map_err(|error| Failure::new(&journal.name, format_args!("cannot be read: {error}")))?;
            if !line.ends_with(b"\n") {
                break;
            }
            let read = match number {
                1 => serde_json::from_slice(&line)
                    .map_err(|error| error.to_string())
                    .and_then(|header| same_campaign(&header, settings)),
                _ => serde_json::from_slice(&line)
                    .map(|entry| journal.take(entry))
                    .map_err(|error| format!("{error}; to resume, delete the lines from this one on")),
            };
            read.map_err(|cause| {
                Failure::new(
                    &journal.name,
                    format_args!("line {number}: {}", cause.replace(" at line 1 column ", " at column ")),
                )
            })?;
            whole += line.len() as u64;
        }
        if !line.is_empty() {
            if whole == 0 && !br#"{"format_version":"#.iter().zip(&line).all(|(ours, found)| ours == found) {
                return Err(Failure::new(&journal.name, "line 1: this is no campaign's journal"));
            }
            journal.file.set_len(whole).map_err(|error| failure(&journal.name, &error))?;
        }
        if whole == 0 {
            if path.with_file_name(FINDINGS).exists() {
                return Err(Failure::new(
                    &journal.name,
                    "is new, but another campaign's findings are beside it; move them, or give another folder with --output",
                ));
            }
            journal.write(&Header { format_version: FORMAT_VERSION, settings: settings.clone() })?;
        }
        Ok(journal)
    }

    fn take(&mut self, Entry { next, counts, finding }: Entry) {
        (self.next, self.counts) = (next, counts);
        for (finding, kind) in
            finding.iter().flat_map(|finding| finding.kinds.iter().map(move |kind| (finding, kind)))
        {
            let group = self
                .groups
                .entry((kind.clone(), finding.op.clone()))
                .or_insert(Group { count: 0, examples: Vec::new() });
            group.count += 1;
            if group.examples.len() < self.examples {
                group.examples.push(finding.clone());
            }
        }
    }

    fn write(&mut self, line: &impl Serialize) -> Result<()> {
        let text = serde_json::to_string(line).expect("every key is a string") + "\n";
        self.written = Instant::now();
        // What follows must not complete a line that a full disk has cut off.
        let length = self.file.metadata().map(|file| file.len());
        let written = length.and_then(|length| {
            self.file.write_all(text.as_bytes()).inspect_err(|_| drop(self.file.set_len(length)))
        });
        written.map_err(|error| failure(&self.name, &error))
    }

    /// Trials come in the order of their ids.
    pub fn record(&mut self, trial: &Trial, family: Family, coordinates: Coordinates) -> Result<()> {
        let mut counts = self.counts;
        counts.add(trial.verdict());
        let finding = (trial.verdict() == Some(Verdict::Wrong)).then(|| Finding {
            id: trial.id,
            family: family.name().into(),
            op: trial.problem.operation().name().into(),
            kinds: trial.kinds().into_iter().map(str::to_owned).collect(),
            case: RawValue::from_string(problem_to_json(&trial.problem, coordinates)).expect("it is JSON"),
            observation: trial.observation.clone(),
        });
        let entry = Entry { next: trial.id + 1, counts, finding };
        if entry.finding.is_some() || self.written.elapsed() > CHECKPOINT {
            self.write(&entry)?;
        }
        self.take(entry);
        Ok(())
    }

    pub fn finish(&mut self) -> Result<()> {
        self.write(&Entry { next: self.next, counts: self.counts, finding: None })?;
        self.file.sync_data().map_err(|error| failure(&self.name, &error))
    }
}

fn same_campaign(header: &Header, settings: &Map<String, Value>) -> std::result::Result<(), String> {
    if header.format_version != FORMAT_VERSION {
        return Err(format!(
            "this release reads format version {FORMAT_VERSION}; the file needs a newer exactfit"
        ));
    }
    match settings.iter().find(|&(key, value)| header.settings.get(key) != Some(value)) {
        Some((key, value)) => Err(format!(
            "this campaign began with {key} {}, not {value}; give the same to resume it, or another folder with --output",
            header.settings.get(key).unwrap_or(&Value::Null)
        )),
        None => Ok(()),
    }
}

//! The file from which a campaign resumes.
//!
//! Its first line holds the settings. Every other line holds the counts so far and the next id, and perhaps a finding.
//! Cases are recorded in order and a line is written whole or cut off, so whatever follows the last whole line is simply
//! run again.

use std::fs::{File, TryLockError};
use std::io::{self, BufRead, BufReader, Seek, SeekFrom, Write};
use std::path::Path;
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use super::{Counts, Finding};
use crate::io::json::line;
use crate::job::{Error, Result};

/// The version of the journal and the summary. Every earlier version must keep opening.
pub(super) const FORMAT_VERSION: u32 = 1;
/// How often passed cases are recorded.
const CHECKPOINT: Duration = Duration::from_secs(1);
const NOT_OURS: &str = "this is no line of a campaign's journal";

/// What decides the cases and their verdicts. A campaign resumes only with the same.
pub(super) type Settings = Map<String, Value>;

#[derive(Serialize, Deserialize)]
struct Header {
    format_version: u32,
    #[serde(default)]
    settings: Settings,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Entry {
    /// The first id that has not been judged.
    pub(super) next: u64,
    pub(super) counts: Counts,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) finding: Option<Finding>,
}

#[derive(Debug)]
pub(super) struct Journal {
    name: String,
    /// Locked, and not opened to append: Windows lets no such handle shorten its file.
    file: File,
    /// The bytes of its whole lines.
    length: u64,
    last_written: Instant,
}

/// The message of serde_json without its line, which is always 1.
fn not_ours(error: &serde_json::Error) -> String {
    format!("{NOT_OURS}: {}", error.to_string().replace(" at line 1 column ", " at column "))
}

impl Journal {
    /// Opens or makes the file, and hands each entry to `take`. A journal that [is new](Journal::is_new) must then get
    /// its header.
    pub(super) fn open(path: &Path, settings: &Settings, mut take: impl FnMut(Entry)) -> Result<Self> {
        let name = path.display().to_string();
        let file = File::options().read(true).write(true).create(true).truncate(false).open(path);
        let file = file.map_err(|error| Error::unwritable(&name, &error))?;
        // A file system without locks still takes a campaign.
        if let Err(TryLockError::WouldBlock) = file.try_lock() {
            return Err(Error::new(&name, "is in use by another campaign"));
        }
        let (mut lines, mut line, mut length) = (BufReader::new(&file), Vec::new(), 0);
        for number in 1.. {
            line.clear();
            lines.read_until(b'\n', &mut line).map_err(|error| Error::unopened(&name, &error))?;
            let place = format!("{name}: line {number}");
            if !line.ends_with(b"\n") {
                // Somebody's file of one line must not be taken for a header that was cut off.
                let is_ours = br#"{"format_version":"#.iter().zip(&line).all(|(ours, found)| ours == found);
                if number == 1 && !is_ours {
                    return Err(Error::new(&place, NOT_OURS));
                }
                break;
            }
            if number == 1 {
                let header =
                    serde_json::from_slice(&line).map_err(|error| Error::new(&place, not_ours(&error)))?;
                same_campaign(&place, &header, settings)?;
            } else {
                take(serde_json::from_slice(&line).map_err(|error| {
                    Error::new(&place, not_ours(&error))
                        .hint("; to resume, delete the lines from this one on")
                })?);
            }
            length += line.len() as u64;
        }
        let mut journal = Self { name, file, length, last_written: Instant::now() };
        journal.drop_cut_line().map_err(|error| Error::unwritable(&journal.name, &error))?;
        Ok(journal)
    }

    pub(super) fn name(&self) -> &str {
        &self.name
    }

    pub(super) fn is_new(&self) -> bool {
        self.length == 0
    }

    pub(super) fn write_header(&mut self, settings: &Settings) -> Result<()> {
        self.write(&Header { format_version: FORMAT_VERSION, settings: settings.clone() })
    }

    /// Writes a finding at once, and the counts alone only from time to time.
    pub(super) fn record(&mut self, entry: &Entry) -> Result<()> {
        if entry.finding.is_some() || self.last_written.elapsed() > CHECKPOINT {
            self.write(entry)
        } else {
            Ok(())
        }
    }

    /// Writes the last entry through to the disk, and gives up the lock.
    pub(super) fn close(mut self, last: &Entry) -> Result<()> {
        self.write(last)?;
        self.file.sync_data().map_err(|error| Error::unwritable(&self.name, &error))
    }

    fn drop_cut_line(&mut self) -> io::Result<()> {
        if self.file.metadata()?.len() > self.length {
            self.file.set_len(self.length)?;
        }
        self.file.seek(SeekFrom::Start(self.length)).map(drop)
    }

    fn write(&mut self, value: &impl Serialize) -> Result<()> {
        let text = line(value) + "\n";
        self.last_written = Instant::now();
        if let Err(error) = self.file.write_all(text.as_bytes()) {
            // What follows must not complete a line that a full disk has cut off.
            let _ = self.drop_cut_line();
            return Err(Error::unwritable(&self.name, &error));
        }
        self.length += text.len() as u64;
        Ok(())
    }
}

/// A process that is being started holds a copy of the handle for a moment, and with it the lock.
impl Drop for Journal {
    fn drop(&mut self) {
        let _ = self.file.unlock();
    }
}

fn same_campaign(place: &str, header: &Header, settings: &Settings) -> Result<()> {
    if header.format_version != FORMAT_VERSION {
        let cause = format_args!(
            "this release reads format version {FORMAT_VERSION}; the file needs a newer exactfit"
        );
        return Err(Error::new(place, cause));
    }
    let value = |settings: &Settings, key: &str| settings.get(key).cloned().unwrap_or_default();
    let mut keys = settings.keys().chain(header.settings.keys());
    let Some(key) = keys.find(|key| value(settings, key) != value(&header.settings, key)) else {
        return Ok(());
    };
    let [first, value] = [&header.settings, settings]
        .map(|settings| settings.get(key).map_or("unset".into(), Value::to_string));
    let cause =
        format_args!("this campaign began with {key} {first}, not {value}; give the same to resume it");
    Err(Error::new(place, cause).hint(", or another folder with {output}"))
}

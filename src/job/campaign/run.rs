//! The steps of a campaign, and all of them in turn on this machine.

use std::ops::Range;
use std::path::Path;
use std::time::Instant;

use serde_json::json;

use super::baseline::Baseline;
use super::finding::Observation;
use super::journal::{Entry, Journal, Settings};
use super::summary::FAILURES;
use super::trial::Outcome;
use super::{Batch, Campaign, Counts, Engine, Finding, Record, Store, folder};
use crate::job::{Cases, Error, Message, NoticeKind, Progress, Result, Shard};
use crate::oracle::{Limits, RequestKind, Verdict};

/// How many characters of a line that is no reply a warning quotes.
const QUOTED_GARBAGE: usize = 60;

impl Campaign {
    /// Runs the campaign on the job's threads, from where its journal ends.
    ///
    /// # Errors
    ///
    /// As for [`Campaign::open`] and [`Campaign::resume`], and if no case was judged.
    pub fn run(&self, engine: &Engine) -> Result<Record> {
        let mut record = self.open(engine)?;
        self.resume(engine, &mut record)?;
        record.counts().passed()?;
        Ok(record)
    }

    /// An empty record, or the one that the journal holds. The journal stays locked until the record is closed.
    ///
    /// # Errors
    ///
    /// If a tolerance is negative, or the journal cannot be opened, is in use, is damaged, or belongs to other settings
    /// or another engine. Also if the settings of the cases do not go together, the baseline cannot be read, or the
    /// engine cannot be started.
    pub fn open(&self, engine: &Engine) -> Result<Record> {
        if self.tolerances().iter().chain(&self.arc_tolerance).any(|tolerance| tolerance.sign().is_lt()) {
            return Err(Error::new("", "a tolerance must not be negative"));
        }
        let shard = self.cases.shard;
        let (path, folder) = match &self.store {
            Store::Memory => (None, None),
            Store::Journal(path) => (Some(path.clone()), None),
            Store::Folder(root) => {
                let own = (shard != Shard::default())
                    .then(|| root.join(format!("shard-{shard}").replace('/', "-of-")));
                let folder = own.unwrap_or_else(|| root.clone());
                (Some(folder.join("journal.jsonl")), Some(folder))
            }
        };
        // These fail before any folder is made for a command that is mistyped.
        let (baseline, settings) = (self.known_failures(folder.as_deref())?, self.settings(engine)?);
        self.stated_limits(engine)?;
        if let Some(folder) = &folder {
            engine.warm_up(&self.job)?;
            std::fs::create_dir_all(folder)
                .map_err(|error| Error::unwritable(&folder.display().to_string(), &error))?;
        }
        let mut record = Record::new(settings.clone(), folder, self.examples, baseline);
        let Some(path) = path else { return Ok(record) };
        let mut journal = Journal::open(&path, &settings, |entry| record.take(entry))?;
        if journal.is_new() {
            if record.folder.as_ref().is_some_and(|folder| folder.join(folder::FINDINGS).exists()) {
                let error = Error::new(
                    journal.name(),
                    "is new, but another campaign's findings are beside it; move them",
                );
                return Err(error.hint(", or give another folder with {output}"));
            }
            journal.write_header(&settings)?;
        }
        if let Some(last) = record.next.checked_sub(1) {
            let name = record.folder.as_ref().unwrap_or(&path).display().to_string();
            self.job.note(&name, format_args!("resuming after case {last}"));
        }
        record.journal = Some(journal);
        Ok(record)
    }

    /// The limits that the engine states, with a note if there are any.
    pub(super) fn stated_limits(&self, engine: &Engine) -> Result<Limits> {
        let limits = engine.limits(&self.job)?;
        if limits != Limits::default() {
            self.job.note("", format_args!("the engine states its limits: {limits}"));
        }
        Ok(limits)
    }

    /// The cases within the limits that the engine states.
    pub(super) fn cases_for(&self, engine: &Engine) -> Result<Cases> {
        self.cases.validate()?;
        let mut cases = self.cases.clone();
        cases.sampler.limits = cases.sampler.limits.and(&engine.limits(&self.job)?);
        cases.validate().map_err(|error| {
            Error::saying(
                Message::new("", "within the limits that the engine states: ").then(error.message()),
            )
        })?;
        Ok(cases)
    }

    fn settings(&self, engine: &Engine) -> Result<Settings> {
        let (cases, [tolerance, relative]) =
            (self.cases_for(engine)?, self.tolerances().map(|value| value.to_string()));
        let settings = [
            ("command", json!(engine.name)),
            ("tolerance", json!(tolerance)),
            ("relative_tolerance", json!(relative)),
            ("waive", self.waivers.iter().map(|waiver| waiver.name()).collect()),
        ];
        let has_offsets = cases.sampler.kinds.contains(&RequestKind::Offset);
        let arcs = has_offsets.then(|| ("arc_tolerance", json!(self.arc_share().to_string())));
        Ok(settings
            .into_iter()
            .chain(arcs)
            .chain(cases.settings())
            .map(|(key, value)| (key.to_owned(), value))
            .collect())
    }

    /// The known failures. Those that a campaign writes beside its journal would come to hold the new ones too.
    fn known_failures(&self, folder: Option<&Path>) -> Result<Option<Baseline>> {
        let Some(path) = &self.baseline else { return Ok(None) };
        let baseline = Baseline::open(path)?;
        if folder.is_some_and(|folder| folder.join(FAILURES).canonicalize().ok() == path.canonicalize().ok())
        {
            return Err(Error::new(
                &path.display().to_string(),
                "is written anew by this campaign; give a copy of it as the baseline",
            ));
        }
        Ok(Some(baseline))
    }

    /// The ids that a record still lacks, as ranges of `size` cases each.
    pub fn tasks(
        &self,
        record: &Record,
        size: u64,
    ) -> impl Iterator<Item = Range<u64>> + Send + Sync + use<> {
        self.cases.shard.pieces(record.next..self.end().unwrap_or(u64::MAX), size)
    }

    /// Puts the cases of one task to the engine, and judges its replies.
    ///
    /// # Errors
    ///
    /// If the engine cannot be started, the job is stopped, or a true answer passes the limit on work or fails a check
    /// that is asked for. Whatever the engine does wrong is a finding and no error.
    pub fn examine(&self, engine: &Engine, ids: Range<u64>) -> Result<Batch> {
        let (mut entries, mut counts) = (Vec::new(), Counts::default());
        let Cases { seed, sampler, shard } = self.cases_for(engine)?;
        for id in shard.ids(ids.clone()) {
            let case = self.job.drawn(&sampler, seed, id)?;
            let trial = self.trial(engine, id, case.request.clone())?;
            counts.count(trial.verdict());
            if trial.verdict() == Some(Verdict::Wrong) {
                let finding = Finding::new(&trial, case.family_name(), sampler.coordinates);
                entries.push(Entry { next: id + 1, counts, finding: Some(finding) });
            }
        }
        if entries.last().is_none_or(|last| last.next < ids.end) {
            entries.push(Entry { next: ids.end, counts, finding: None });
        }
        Ok(Batch { first: ids.start, entries })
    }

    /// Examines what a record still lacks on the job's threads, shrinks the examples as they come, and closes the record.
    /// That holds all that was found before an error too.
    ///
    /// # Errors
    ///
    /// As for [`Campaign::examine`], and if a file cannot be written.
    pub fn resume(&self, engine: &Engine, record: &mut Record) -> Result<()> {
        let outcome = self.extend(engine, record);
        record.close().and(outcome)
    }

    fn extend(&self, engine: &Engine, record: &mut Record) -> Result<()> {
        let start = Instant::now();
        self.shrink_from(0, engine, record)?;

        let has_time = || self.time.is_none_or(|time| start.elapsed() < time);
        let tasks = self.tasks(record, 1).take_while(|_| has_time());
        let attempt = |ids| has_time().then(|| self.examine(engine, ids)).transpose();
        let mut has_gap = false;
        self.job.in_order(tasks, attempt, |batch| {
            // The journal has no gaps, so a case after one that time has cut off waits for the next run.
            has_gap |= batch.is_none();
            let Some(batch) = batch.filter(|_| !has_gap) else { return Ok(()) };
            let (id, finding) = (batch.first, batch.entries.first().and_then(|entry| entry.finding.clone()));
            record.add(batch)?;
            if let Some(finding) = finding {
                if record.counts().judged() == 1 {
                    self.warn_if_unanswered(&finding)?;
                }
                self.shrink_from(id, engine, record)?;
            }
            self.job.report(self.progress(record));
            Ok(())
        })
    }

    /// An engine that gives no answer to its very first case is most likely set up wrongly.
    fn warn_if_unanswered(&self, finding: &Finding) -> Result<()> {
        let trial = self.judge(finding.id(), finding.request()?, finding.observation.clone())?;
        let Outcome::Failed(kind, what) = &trial.outcome else { return Ok(()) };
        // A notice is one line.
        let mut what = Vec::from_iter(what.lines().map(str::trim)).join(" | ");
        if let Observation::Garbage { line, .. } = &trial.observation {
            let start = String::from_iter(line.trim_end().chars().take(QUOTED_GARBAGE));
            what += &format!(". The engine's line begins `{start}`");
        }
        let text = format_args!("the first case already fails. Wrong: {kind}: {what}");
        self.job.notify(NoticeKind::Engine, Message::new("", text));
        Ok(())
    }

    /// Shrinks those of the first findings whose ids are at least `id`, unless the folder has them.
    fn shrink_from(&self, id: u64, engine: &Engine, record: &mut Record) -> Result<()> {
        let mut examples = Vec::new();
        for (kind, finding) in record.first_findings().into_iter().filter(|(_, finding)| finding.id() >= id) {
            let place = record.folder.as_ref().map(|folder| folder.join(folder::place(kind, finding)));
            if place.as_ref().is_some_and(|place| place.exists()) {
                continue;
            }
            self.job.report(Progress { shrinking: Some(finding.id()), ..self.progress(record) });
            let example = self.shrink(engine, kind, finding)?;
            place.map_or(Ok(()), |place| self.write_example(&place, engine, finding, &example))?;
            examples.push(example);
        }
        record.examples.extend(examples);
        Ok(())
    }

    fn progress(&self, record: &Record) -> Progress {
        let count_below = |id| self.cases.shard.count_below(id);
        Progress {
            done: count_below(record.next),
            total: self.end().map(count_below),
            wrong: record.counts().wrong,
            shrinking: None,
        }
    }
}

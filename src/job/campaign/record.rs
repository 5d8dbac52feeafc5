//! What a campaign has found so far, and the batches by which that grows.

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use super::baseline::{Baseline, Failures};
use super::journal::{Entry, Journal, Settings};
use super::{Example, Finding};
use crate::job::{Error, Result};
use crate::oracle::Verdict;

/// How many findings a record without a folder keeps in memory.
const MOST_FINDINGS: usize = 100_000;

/// How many cases have had each verdict.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Counts {
    /// The reply was the true point set.
    pub exact: u64,
    /// It differed only as the tolerance or a waiver allows.
    pub within_tolerance: u64,
    /// It had a fault, or there was none to judge.
    pub wrong: u64,
    /// The engine does not do this kind of problem.
    pub unsupported: u64,
}

impl Counts {
    /// `None` stands for a case that the engine does not support.
    pub(super) fn count(&mut self, verdict: Option<Verdict>) {
        *match verdict {
            Some(Verdict::Exact) => &mut self.exact,
            Some(Verdict::WithinTolerance) => &mut self.within_tolerance,
            Some(Verdict::Wrong) => &mut self.wrong,
            None => &mut self.unsupported,
        } += 1;
    }

    fn plus(self, more: Self) -> Self {
        Self {
            exact: self.exact.saturating_add(more.exact),
            within_tolerance: self.within_tolerance.saturating_add(more.within_tolerance),
            wrong: self.wrong.saturating_add(more.wrong),
            unsupported: self.unsupported.saturating_add(more.unsupported),
        }
    }

    pub(super) fn judged(self) -> u64 {
        self.exact.saturating_add(self.within_tolerance).saturating_add(self.wrong)
    }

    /// Whether no case was wrong.
    ///
    /// # Errors
    ///
    /// If no case was judged. That must not look like a campaign that found nothing.
    pub fn passed(self) -> Result<bool> {
        match self.judged() {
            0 => Err(Error::new("", "no case was judged: none was run, or the engine supports none of them")),
            _ => Ok(self.wrong == 0),
        }
    }
}

/// What one task of a campaign has found. serde can send it as JSON to another machine with the same release.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Batch {
    /// The id of its first case.
    pub(super) first: u64,
    /// As in a journal, but with counts that start at the batch's first case.
    pub(super) entries: Vec<Entry>,
}

/// The failures of one kind in one operation.
#[derive(Debug, Default)]
pub(super) struct Group {
    pub(super) count: u64,
    /// How many of them are not in the baseline.
    pub(super) new: u64,
    /// The first few of those, which are shrunk.
    pub(super) first: Vec<Finding>,
}

/// What a campaign has found, in this run and in those that its journal holds. It shows as the summary.
#[derive(Debug)]
pub struct Record {
    pub(super) settings: Settings,
    pub(super) journal: Option<Journal>,
    pub(super) folder: Option<PathBuf>,
    /// The first id that has not been judged.
    pub(super) next: u64,
    /// By kind and operation.
    pub(super) groups: BTreeMap<(String, String), Group>,
    pub(super) examples: Vec<Example>,
    pub(super) baseline: Option<Baseline>,
    /// How many wrong cases have a failure that is not in the baseline.
    new: u64,
    failures: Failures,
    examples_per_group: usize,
    counts: Counts,
    findings: Vec<Finding>,
}

impl Record {
    pub(super) fn new(
        settings: Settings,
        folder: Option<PathBuf>,
        examples_per_group: usize,
        baseline: Option<Baseline>,
    ) -> Self {
        Self {
            settings,
            journal: None,
            folder,
            next: 0,
            groups: BTreeMap::new(),
            examples: Vec::new(),
            baseline,
            new: 0,
            failures: Failures::default(),
            examples_per_group,
            counts: Counts::default(),
            findings: Vec::new(),
        }
    }

    pub(super) fn take(&mut self, Entry { next, counts, finding }: Entry) {
        (self.next, self.counts) = (next, counts);
        let Some(finding) = finding else { return };
        let is_new =
            |kind: &str| !self.baseline.as_ref().is_some_and(|baseline| baseline.knows(kind, &finding));
        self.new += u64::from(finding.kinds().iter().any(|kind| is_new(kind)));
        for kind in finding.kinds() {
            self.failures.add(kind, &finding);
            let group = self.groups.entry((kind.clone(), finding.operation().to_owned())).or_default();
            group.count += 1;
            group.new += u64::from(is_new(kind));
            if is_new(kind) && group.first.len() < self.examples_per_group {
                group.first.push(finding.clone());
            }
        }
        if self.folder.is_none() && self.findings.len() < MOST_FINDINGS {
            self.findings.push(finding);
        }
    }

    /// Adds the batch of the next task, and writes it to the journal.
    ///
    /// # Errors
    ///
    /// If the journal cannot be written, or the batch has cases that the record already holds.
    pub fn add(&mut self, batch: Batch) -> Result<()> {
        if batch.first < self.next {
            return Err(Error::new("", format_args!("case {} is already in the record", batch.first)));
        }
        let before = self.counts;
        for entry in batch.entries {
            let entry = Entry { counts: before.plus(entry.counts), ..entry };
            self.journal.iter_mut().try_for_each(|journal| journal.record(&entry))?;
            self.take(entry);
        }
        Ok(())
    }

    /// Brings the journal and a folder's summary up to date, and lets another campaign have them.
    ///
    /// # Errors
    ///
    /// If one of them cannot be written.
    pub fn close(&mut self) -> Result<()> {
        let Some(journal) = self.journal.take() else { return Ok(()) };
        let summary = self.write_summary();
        journal.close(&Entry { next: self.next, counts: self.counts, finding: None }).and(summary)
    }

    /// How many cases have had each verdict.
    pub fn counts(&self) -> Counts {
        self.counts
    }

    /// How many wrong cases have a failure that is not in the [baseline](super::Campaign::baseline); all, if there is none.
    pub fn new_failures(&self) -> u64 {
        if self.baseline.is_some() { self.new } else { self.counts.wrong }
    }

    /// Whether there is no [new failure](Record::new_failures).
    ///
    /// # Errors
    ///
    /// As for [`Counts::passed`].
    pub fn passed(&self) -> Result<bool> {
        self.counts.passed().map(|_| self.new_failures() == 0)
    }

    /// The text of a baseline that knows the first million failures of this campaign.
    pub fn to_baseline(&self) -> String {
        self.failures.to_string()
    }

    /// Each kind of failure with an operation, and how many cases have it, sorted.
    pub fn groups(&self) -> impl Iterator<Item = (&str, &str, u64)> {
        self.groups.iter().map(|((kind, operation), group)| (kind.as_str(), operation.as_str(), group.count))
    }

    /// The first 100,000 failed cases, in order. A journal has them all, and a campaign with a folder keeps none here.
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    /// The findings that are to be shrunk, each with the kind of failure that is to stay, in the order of their ids.
    pub fn first_findings(&self) -> Vec<(&str, &Finding)> {
        let groups = self.groups.iter();
        let mut chosen = Vec::from_iter(
            groups.flat_map(|((kind, _), group)| group.first.iter().map(|finding| (kind.as_str(), finding))),
        );
        chosen.sort_by_key(|(_, finding)| finding.id());
        chosen
    }

    /// The examples that this run has shrunk. Those that its folder already held are not shrunk again.
    pub fn examples(&self) -> &[Example] {
        &self.examples
    }
}

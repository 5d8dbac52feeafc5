//! What a campaign has found, for people and as JSON.

use std::{fmt, fs};

use serde_json::{Value, json};

use super::journal::FORMAT_VERSION;
use super::record::Group;
use super::{Counts, Record, folder};
use crate::base::spelt_out;
use crate::job::{Error, Result};

/// The file in a campaign's folder that lists its failures as a baseline.
pub(super) const FAILURES: &str = "failures.txt";

/// The totals on one line.
impl fmt::Display for Counts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { exact, within_tolerance, wrong, unsupported } = self;
        let cases = self.judged().saturating_add(*unsupported);
        write!(
            f,
            "Cases: {cases}; {exact} exact, {within_tolerance} within tolerance, {wrong} wrong, {unsupported} unsupported"
        )
    }
}

impl fmt::Display for Record {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let row = |kind: &str, operation: &str, count: &str, examples: &str| {
            spelt_out(format!("{kind:<21}{operation:<14}{count:>7}  {examples}").trim_end())
        };
        write!(f, "{}", self.counts())?;
        if self.baseline.is_some() {
            let new = self.new_failures();
            write!(
                f,
                "\nOf the wrong ones: {new} new, {} in the baseline",
                self.counts().wrong.saturating_sub(new)
            )?;
        }
        if !self.groups.is_empty() {
            let folder = self.folder.as_ref().map(|folder| format!("Shrunk, in {}", folder.display()));
            write!(f, "\n\n{}", row("Kind", "Operation", "Cases", &folder.unwrap_or_default()))?;
        }
        self.groups.iter().try_for_each(|((kind, operation), group)| {
            let new = self.baseline.as_ref().map(|_| format!("({} new)", group.new));
            let remarks = Vec::from_iter(new.into_iter().chain(self.written(kind, group)));
            write!(f, "\n{}", row(kind, operation, &group.count.to_string(), &remarks.join(" ")))
        })
    }
}

impl Record {
    /// The folders of a group's examples that have been written, within that of the campaign.
    fn written(&self, kind: &str, group: &Group) -> Vec<String> {
        let places = group.first.iter().map(|finding| folder::place(kind, finding));
        let written =
            places.filter(|place| self.folder.as_ref().is_some_and(|folder| folder.join(place).exists()));
        written.map(|place| place.display().to_string()).collect()
    }

    /// The settings, the counts and the groups as one line of JSON.
    pub fn to_json(&self) -> String {
        let groups = self.groups.iter().map(|((kind, operation), group)| {
            json!({"kind": kind, "op": operation, "count": group.count, "new": group.new, "examples": self.written(kind, group)})
        });
        let summary = json!({
            "format_version": FORMAT_VERSION,
            "exactfit": env!("CARGO_PKG_VERSION"),
            "settings": self.settings,
            "next": self.next,
            "counts": self.counts(),
            "new": self.new_failures(),
            "groups": groups.collect::<Value>(),
        });
        summary.to_string()
    }

    /// Writes both forms and the list of failures into the folder, if there is one. Each file is replaced only when it is whole.
    pub(super) fn write_summary(&self) -> Result<()> {
        let Some(folder) = &self.folder else { return Ok(()) };
        for (name, text) in [
            ("summary.txt", self.to_string()),
            ("summary.json", self.to_json()),
            (FAILURES, self.to_baseline()),
        ] {
            let (path, unfinished) = (folder.join(name), folder.join("summary.unfinished"));
            let written = fs::write(&unfinished, text + "\n").and_then(|()| fs::rename(&unfinished, &path));
            written.map_err(|error| Error::unwritable(&path.display().to_string(), &error))?;
        }
        Ok(())
    }
}

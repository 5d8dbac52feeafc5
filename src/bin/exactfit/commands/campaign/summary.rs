//! What a campaign has found, for people and as JSON.

use std::path::Path;

use serde_json::{Map, Value, json};

use super::example;
use super::journal::{Counts, FORMAT_VERSION, Group, Journal};
use crate::system::failure::spelt_out;

pub fn totals(counts: Counts) -> String {
    let Counts { exact, within_tolerance, wrong, unsupported } = counts;
    let cases = counts.judged().saturating_add(unsupported);
    format!(
        "Cases: {cases}; {exact} exact, {within_tolerance} within tolerance, {wrong} wrong, {unsupported} unsupported"
    )
}

/// The examples that have been written.
fn examples(folder: &Path, kind: &str, group: &Group) -> Vec<String> {
    let places = group.examples.iter().map(|finding| example::place(kind, finding));
    places.filter(|place| folder.join(place).exists()).map(|place| place.display().to_string()).collect()
}

pub fn text(journal: &Journal, folder: &Path) -> String {
    let row = |kind: &str, operation: &str, count: &str, examples: &str| {
        spelt_out(format!("{kind:<21}{operation:<14}{count:>7}  {examples}").trim_end())
    };
    let mut lines = vec![totals(journal.counts)];
    if !journal.groups.is_empty() {
        lines.extend([
            String::new(),
            row("Kind", "Operation", "Cases", &format!("Shrunk, in {}", folder.display())),
        ]);
    }
    for ((kind, operation), group) in &journal.groups {
        lines.push(row(kind, operation, &group.count.to_string(), &examples(folder, kind, group).join(" ")));
    }
    lines.join("\n")
}

pub fn json(journal: &Journal, folder: &Path, settings: &Map<String, Value>) -> String {
    let groups = journal.groups.iter().map(|((kind, operation), group)| {
        json!({"kind": kind, "op": operation, "count": group.count, "examples": examples(folder, kind, group)})
    });
    let summary = json!({
        "format_version": FORMAT_VERSION,
        "exactfit": env!("CARGO_PKG_VERSION"),
        "settings": settings,
        "next": journal.next,
        "counts": journal.counts,
        "groups": groups.collect::<Vec<Value>>(),
    });
    summary.to_string()
}

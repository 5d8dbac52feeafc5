//! `exactfit campaign --replay`: stored cases put to an engine again.

use std::path::Path;

use clap::ValueEnum;
use exactfit::io::Reader;
use exactfit::oracle::Verdict;
use serde::Deserialize;

use super::journal::Counts;
use super::summary;
use super::trial::Examiner;
use crate::flags::leniency::Waiver;
use crate::flags::values::distance;
use crate::system::destination::Destination;
use crate::system::failure::{Failure, Result};

/// What a finding's case holds beside its problem.
#[derive(Deserialize)]
struct Terms {
    id: Option<u64>,
    tolerance: Option<String>,
    #[serde(default)]
    waive: Vec<String>,
}

/// The file holds one case, or one on each line. A case is judged as it says, unless flags say otherwise.
pub fn run(examiner: &Examiner, path: &Path) -> Result<()> {
    let path = if path.is_dir() { path.join("case.json") } else { path.to_owned() };
    let name = path.display().to_string();
    let unreadable = |error: std::io::Error| Failure::new(&name, format_args!("cannot be read: {error}"));
    let file = std::fs::File::open(&path).map_err(unreadable)?;
    let text = Reader::new().read_text(file);
    let text = text.map_err(|error| Failure::new(&name, error))?;

    let stream = serde_json::Deserializer::from_str(&text).into_iter::<&serde_json::value::RawValue>();
    let (mut lines, mut counts) = (Vec::new(), Counts::default());
    for (number, case) in (1..).zip(stream) {
        let case = case.map_err(|error| Failure::new(&name, format_args!("not valid JSON: {error}")))?.get();
        let refused = |cause: String| Failure::new(&name, format_args!("in case number {number}: {cause}"));
        let (problem, coordinates) =
            Reader::new().read_problem(case.as_bytes()).map_err(|error| refused(error.to_string()))?;
        let terms: Terms = serde_json::from_str(case).map_err(|error| refused(error.to_string()))?;
        let mut examiner = Examiner { coordinates, ..examiner.clone() };
        if examiner.leniency.tolerance.is_none() && examiner.relative_tolerance.is_none() {
            let stored = terms.tolerance.as_deref().map(distance).transpose();
            examiner.leniency.tolerance = stored.map_err(|cause| refused(format!("`tolerance`: {cause}")))?;
        }
        for name in &terms.waive {
            examiner
                .leniency
                .waive
                .push(Waiver::from_str(name, false).map_err(|cause| refused(format!("`waive`: {cause}")))?);
        }
        let trial = examiner.run(terms.id.unwrap_or(number), problem)?;
        counts.add(trial.verdict());
        lines.extend(
            (trial.verdict() == Some(Verdict::Wrong))
                .then(|| format!("Case {}. {}", trial.id, trial.summary())),
        );
    }
    lines.push(summary::totals(counts));
    super::conclude(Destination::STDOUT.write_all(&lines.join("\n")), counts)
}

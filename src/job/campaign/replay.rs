//! Stored cases put to an engine again.

use std::fmt;
use std::fs::File;
use std::path::Path;

use serde::Deserialize;
use serde_json::value::RawValue;

use super::trial::Trial;
use super::{Campaign, Counts, Engine};
use crate::io::Reader;
use crate::job::{Error, Result};
use crate::number::Rational;
use crate::oracle::{Verdict, Waiver};

/// What a finding's case holds beside its problem.
#[derive(Deserialize)]
struct Terms {
    id: Option<u64>,
    tolerance: Option<String>,
    #[serde(default)]
    waive: Vec<String>,
}

/// What [`Campaign::replay`] has found. It shows as each failure, and the totals.
#[derive(Clone, Debug)]
pub struct Replay {
    failures: Vec<Trial>,
    counts: Counts,
}

impl Replay {
    /// How many cases have had each verdict.
    pub fn counts(&self) -> Counts {
        self.counts
    }
}

impl fmt::Display for Replay {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.failures.iter().try_for_each(|trial| writeln!(f, "Case {}. {}", trial.id, trial.summary()))?;
        self.counts.fmt(f)
    }
}

impl Campaign {
    /// Runs the case in an example's folder, or the cases of a file, one on each line. A case is judged with its own
    /// tolerance unless the campaign has one, and with the waivers of both. One that is beyond the engine's stated limits
    /// counts as unsupported.
    ///
    /// # Errors
    ///
    /// As for [`Campaign::examine`], and if the file cannot be read or holds anything but cases.
    pub fn replay(&self, engine: &Engine, path: impl AsRef<Path>) -> Result<Replay> {
        let path = path.as_ref();
        let path = if path.is_dir() { path.join("case.json") } else { path.to_owned() };
        let name = path.display().to_string();
        let file = File::open(&path).map_err(|error| Error::unopened(&name, &error))?;
        let text = Reader::new().read_text(file).map_err(|error| Error::new(&name, error))?;

        let limits = self.stated_limits(engine)?;
        let mut replay = Replay { failures: Vec::new(), counts: Counts::default() };
        for (number, case) in (1..).zip(serde_json::Deserializer::from_str(&text).into_iter::<&RawValue>()) {
            let case =
                case.map_err(|error| Error::new(&name, format_args!("not valid JSON: {error}")))?.get();
            let refused = |cause: String| Error::new(&name, format_args!("in case number {number}: {cause}"));
            let (request, coordinates) =
                Reader::new().read_request(case.as_bytes()).map_err(|error| refused(error.to_string()))?;
            let terms: Terms = serde_json::from_str(case).map_err(|error| refused(error.to_string()))?;
            let mut campaign = self.on_terms(&terms).map_err(refused)?;
            campaign.cases.sampler.coordinates = coordinates;

            if !limits.admit(&request) {
                replay.counts.count(None);
                continue;
            }
            let trial = campaign.trial(engine, terms.id.unwrap_or(number), request)?;
            replay.counts.count(trial.verdict());
            replay.failures.extend((trial.verdict() == Some(Verdict::Wrong)).then_some(trial));
        }
        Ok(replay)
    }

    /// This campaign with a stored case's tolerance and waivers, or why those cannot be read.
    fn on_terms(&self, terms: &Terms) -> std::result::Result<Self, String> {
        let waivers: std::result::Result<Vec<Waiver>, _> =
            terms.waive.iter().map(|name| name.parse()).collect();
        let campaign = self.clone().waive(waivers.map_err(|cause| format!("`waive`: {cause}"))?);
        let stored = terms.tolerance.as_ref().filter(|_| {
            self.tolerance.is_none() && self.relative_tolerance.is_none() && self.arc_tolerance.is_none()
        });
        match stored.map(|text| text.parse::<Rational>()) {
            None => Ok(campaign),
            Some(Ok(distance)) if distance.sign().is_ge() => {
                Ok(campaign.tolerance(distance).arc_tolerance(Rational::ZERO))
            }
            Some(Ok(_)) => Err("`tolerance`: it must not be negative".into()),
            Some(Err(cause)) => Err(format!("`tolerance`: it is {cause}")),
        }
    }
}

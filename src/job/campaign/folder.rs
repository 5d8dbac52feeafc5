//! A shrunk example as a folder that shows and replays it.

use std::fs;
use std::path::{Path, PathBuf};

use serde::Serialize;

use super::engine::Target;
use super::finding::Observation;
use super::trial::Outcome;
use super::{Campaign, Engine, Example, Finding};
use crate::io::json::{decimal_if_it_ends, line};
use crate::io::{Numbers, ProblemJson, to_json};
use crate::job::{Error, Result};
use crate::plane::geometry::Problem;

pub(super) const FINDINGS: &str = "findings";

/// An example's folder within that of the campaign. The names come from a file, so only their letters count.
pub(super) fn place(kind: &str, finding: &Finding) -> PathBuf {
    let plain = |name: &str| name.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    Path::new(FINDINGS).join(format!("{}-{}-{}", plain(kind), plain(finding.operation()), finding.id()))
}

/// A problem, and the terms on which a replay judges it.
#[derive(Serialize)]
struct StoredCase<'a> {
    id: u64,
    tolerance: String,
    waive: &'a [&'static str],
    #[serde(flatten)]
    problem: ProblemJson<'a>,
}

impl Campaign {
    /// The folder appears only when it is whole.
    pub(super) fn write_example(
        &self,
        folder: &Path,
        engine: &Engine,
        original: &Finding,
        example: &Example,
    ) -> Result<()> {
        let (unfinished, files) =
            (folder.with_extension("unfinished"), self.files(engine, original, example)?);
        let write = |(name, text): &(&str, String)| fs::write(unfinished.join(name), format!("{text}\n"));
        let written = fs::create_dir_all(&unfinished)
            .and_then(|()| files.iter().try_for_each(write))
            .and_then(|()| fs::rename(&unfinished, folder));
        written.map_err(|error| Error::unwritable(&folder.display().to_string(), &error))
    }

    fn files(
        &self,
        engine: &Engine,
        original: &Finding,
        example: &Example,
    ) -> Result<Vec<(&'static str, String)>> {
        let (trial, id, coordinates) = (&example.trial, original.id(), self.cases.coordinates);
        let (problem, waivers) =
            (&trial.problem, Vec::from_iter(self.waivers.iter().map(|waiver| waiver.name())));
        let tolerance = |problem: &Problem| decimal_if_it_ends(&self.tolerance_for(problem));
        let case = |problem: &Problem| {
            let (tolerance, problem) = (tolerance(problem), ProblemJson::new(problem, coordinates));
            line(&StoredCase { id, tolerance, waive: &waivers, problem })
        };
        let truth = self.job.solver.options.solve(problem);
        let truth = truth.map_err(|error| Error::too_much_work(&format!("case {id}"), &error))?;

        let timeout = match &engine.target {
            Target::Program(program) => format!(" --timeout {}", program.timeout.as_secs_f64()),
            Target::Function(_) => String::new(),
        };
        let mut report = format!(
            "{example}\n\nIn this folder:\n  exactfit campaign --replay case.json{timeout} -- COMMAND..."
        );
        if let Outcome::Judged(_) = &trial.outcome {
            let waive =
                if waivers.is_empty() { String::new() } else { format!(" --waive {}", waivers.join(",")) };
            report += &format!(
                "\n  exactfit check {} a.json b.json reply.json --numbers {} --tolerance {}{waive}",
                problem.operation(),
                Numbers::from(coordinates),
                tolerance(problem)
            );
        }
        let mut files = vec![
            ("case.json", case(problem)),
            ("original.json", case(&original.problem()?)),
            ("a.json", to_json(&problem.a().clone().into())),
            ("b.json", to_json(&problem.b().clone().into())),
            ("expect.json", to_json(&truth)),
            ("picture.svg", example.picture.clone()),
            ("report.txt", report),
        ];
        if let Observation::Line(line) | Observation::Garbage { line, .. } = &trial.observation {
            files.push(("reply.json", line.clone()));
        }
        Ok(files)
    }
}

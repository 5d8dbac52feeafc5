//! A shrunk example as a folder that shows and replays it.

use std::fs;
use std::path::{Path, PathBuf};

use serde::Serialize;

use super::engine::Target;
use super::finding::Observation;
use super::trial::Outcome;
use super::{Campaign, Engine, Example, Finding};
use crate::io::json::{decimal_if_it_ends, line};
use crate::io::{Expected, Numbers, RequestJson, SolidWriter, to_json};
use crate::job::{Error, Result};
use crate::oracle::{Request, RequestKind};

pub(super) const FINDINGS: &str = "findings";

/// An example's folder within that of the campaign. The names come from a file, so only their letters count.
pub(super) fn place(kind: &str, finding: &Finding) -> PathBuf {
    let plain = |name: &str| name.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    Path::new(FINDINGS).join(format!("{}-{}-{}", plain(kind), plain(finding.operation()), finding.id()))
}

/// A request, and the terms on which a replay judges it.
#[derive(Serialize)]
struct StoredCase<'a> {
    id: u64,
    tolerance: String,
    waive: &'a [&'static str],
    #[serde(flatten)]
    request: RequestJson<'a>,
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
        let (trial, id, coordinates) = (&example.trial, original.id(), example.coordinates);
        let (request, waivers) =
            (&trial.request, Vec::from_iter(self.waivers.iter().map(|waiver| waiver.name())));
        let tolerance = |request: &Request| decimal_if_it_ends(&self.tolerance_for(request));
        let case = |request: &Request| {
            let (tolerance, request) = (tolerance(request), RequestJson::new(request, coordinates));
            line(&StoredCase { id, tolerance, waive: &waivers, request })
        };

        let timeout = match &engine.target {
            Target::Program(program) => format!(" --timeout {}", program.timeout.as_secs_f64()),
            Target::Function(_) => String::new(),
        };
        let mut report = format!(
            "{example}\n\nIn this folder:\n  exactfit campaign --replay case.json{timeout} -- COMMAND..."
        );
        if request.kind() == RequestKind::Relate {
            report += "\n  exactfit relate a.json b.json";
        } else if let Outcome::Judged(_) | Outcome::JudgedMesh(_) = &trial.outcome {
            let waive =
                if waivers.is_empty() { String::new() } else { format!(" --waive {}", waivers.join(",")) };
            report += &format!(
                "\n  exactfit check {} a.json {} reply.json --numbers {} --tolerance {}{waive}",
                request.kind(),
                request.distance().map_or("b.json".into(), decimal_if_it_ends),
                Numbers::from(coordinates),
                tolerance(request)
            );
        }
        let mut files = vec![
            ("case.json", case(request)),
            ("original.json", case(&original.request()?)),
            ("picture.svg", example.picture.clone()),
            ("report.txt", report),
            ("report.md", example.to_markdown()),
        ];
        let shapes = request.shapes().into_iter().map(|shape| to_json(&shape.clone().into()));
        let solids = request.solids().into_iter().map(|solid| SolidWriter::new(solid).to_json());
        files.extend(["a.json", "b.json"].into_iter().zip(shapes.chain(solids)));
        if request.kind().operation().is_some() {
            files.push(match self.job.solver.unchecked().expected(request, &format!("case {id}"))? {
                Expected::InPlane(truth) => ("expect.json", to_json(&truth)),
                Expected::InSpace(truth) => ("expect.json", SolidWriter::of_answer(&truth).to_json()),
            });
        }
        if let Observation::Line(line) | Observation::Garbage { line, .. } = &trial.observation {
            files.push(("reply.json", line.clone()));
        }
        Ok(files)
    }
}

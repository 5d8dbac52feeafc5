//! Shrinks a finding while the engine keeps failing in the same way.

use std::time::Instant;

use super::finding::Observation;
use super::trial::{Outcome, STATEFUL, Trial};
use super::{Campaign, Engine, Example, Finding};
use crate::io::{Expected, mesh_report_to_svg, report_to_svg, solid_answer_to_svg, to_svg};
use crate::job::Result;
use crate::job::samples::problem_behind;
use crate::oracle::shrink_request;

/// The search ends after so many crashes, garbage lines and hangs, since each costs a new process.
const MOST_RESTARTS: u32 = 200;
/// It also ends after so many hangs, since each costs a whole timeout.
const MOST_HANGS: u32 = 10;

impl Campaign {
    /// The smallest case that it finds on which the engine still has a failure of this kind, within the same limits.
    ///
    /// It tries at most 3,000 cases, and stops after 200 restarts of the engine or 10 hangs. A `stateful` failure is
    /// not shrunk, since no one case causes it.
    ///
    /// # Errors
    ///
    /// As for [`Campaign::examine`], and if the finding is damaged.
    pub fn shrink(&self, engine: &Engine, kind: &str, finding: &Finding) -> Result<Example> {
        let (id, original) = (finding.id(), finding.request()?);
        let sampler = self.cases_for(engine)?.sampler;
        let mut smallest = self.judge(id, original.clone(), finding.observation.clone())?;
        let (start, mut restarts, mut hangs, mut failure) = (Instant::now(), 0, 0, None);
        if kind != STATEFUL {
            shrink_request(
                &original,
                |request| sampler.admits(request),
                |request| {
                    let is_late = self.shrink_time.is_some_and(|time| start.elapsed() >= time);
                    if failure.is_some() || is_late || restarts >= MOST_RESTARTS || hangs >= MOST_HANGS {
                        return false;
                    }
                    let Ok(trial) =
                        self.trial(engine, id, request.clone()).map_err(|error| failure = Some(error))
                    else {
                        return false;
                    };
                    restarts += u32::from(!matches!(trial.observation, Observation::Line(_)));
                    hangs += u32::from(matches!(trial.observation, Observation::Hang));
                    let still_fails = trial.kinds().contains(&kind);
                    if still_fails {
                        smallest = trial;
                    }
                    still_fails
                },
            );
        }
        failure.map_or(Ok(()), Err)?;

        Ok(Example {
            kind: kind.to_owned(),
            finding: Finding::new(&smallest, finding.family(), sampler.coordinates),
            picture: self.picture(&smallest)?,
            coordinates: sampler.coordinates,
            tolerance: self.tolerance_for(&smallest.request),
            trial: smallest,
        })
    }

    fn picture(&self, Trial { id, request, outcome, .. }: &Trial) -> Result<String> {
        Ok(match (outcome, problem_behind(request)) {
            (Outcome::Judged(report), Some(problem)) => report_to_svg(&problem, report),
            (Outcome::JudgedMesh(report), _) => mesh_report_to_svg(report),
            _ => match self.job.solver.unchecked().expected(request, &format!("case {id}"))? {
                Expected::InPlane(truth) => {
                    to_svg(&truth, &Vec::from_iter(["A", "B"].into_iter().zip(request.shapes())))
                }
                Expected::InSpace(truth) => {
                    solid_answer_to_svg(&truth, &Vec::from_iter(["A", "B"].into_iter().zip(request.solids())))
                }
            },
        })
    }
}

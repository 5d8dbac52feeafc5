//! Shrinks a finding while the engine keeps failing in the same way.

use std::time::Instant;

use super::finding::Observation;
use super::trial::{Outcome, STATEFUL};
use super::{Campaign, Engine, Example, Finding};
use crate::io::{report_to_svg, to_svg};
use crate::job::{Error, Result};
use crate::oracle::shrink;

/// The search ends after so many crashes, garbage lines and hangs, since each costs a new process.
const MOST_RESTARTS: u32 = 200;
/// It also ends after so many hangs, since each costs a whole timeout.
const MOST_HANGS: u32 = 10;

impl Campaign {
    /// The smallest case that it finds on which the engine still has a failure of this kind.
    ///
    /// It tries at most 3,000 cases, and stops after 200 restarts of the engine or 10 hangs. A `stateful` failure is
    /// not shrunk, since no one case causes it.
    ///
    /// # Errors
    ///
    /// As for [`Campaign::examine`], and if the finding is damaged.
    pub fn shrink(&self, engine: &Engine, kind: &str, finding: &Finding) -> Result<Example> {
        let (id, original) = (finding.id(), finding.problem()?);
        let mut smallest = self.judge(id, original.clone(), finding.observation.clone())?;
        let (start, mut restarts, mut hangs, mut failure) = (Instant::now(), 0, 0, None);
        if kind != STATEFUL {
            shrink(&original, self.cases.coordinates, |problem| {
                let is_late = self.shrink_time.is_some_and(|time| start.elapsed() >= time);
                if failure.is_some() || is_late || restarts >= MOST_RESTARTS || hangs >= MOST_HANGS {
                    return false;
                }
                let Ok(trial) =
                    self.trial(engine, id, problem.clone()).map_err(|error| failure = Some(error))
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
            });
        }
        failure.map_or(Ok(()), Err)?;

        let problem = &smallest.problem;
        let picture = match &smallest.outcome {
            Outcome::Judged(report) => report_to_svg(problem, report),
            _ => {
                let truth = self.job.solver.options.solve(problem);
                let truth = truth.map_err(|error| Error::too_much_work(&format!("case {id}"), &error))?;
                to_svg(&truth, &[("A", problem.a()), ("B", problem.b())])
            }
        };
        let finding = Finding::new(&smallest, finding.family(), self.cases.coordinates);
        Ok(Example { kind: kind.to_owned(), finding, trial: smallest, picture })
    }
}

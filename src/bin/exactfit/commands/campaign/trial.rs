//! One problem put to the engine, and the judgement of what came of it.

use exactfit::io::{Numbers, Reader, Reply, problem_to_json, report_to_summary};
use exactfit::oracle::{Coordinates, Report, Verdict};
use exactfit::{Problem, Rational};

use super::engine::{Engine, Observation, Process};
use crate::flags::leniency::Leniency;
use crate::flags::methods::NfpWork;
use crate::flags::output::with_members;
use crate::system::failure::{Failure, Result, spelt_out};

/// The kinds of failure that leave no answer to judge.
const CRASH: &str = "crash";
const HANG: &str = "hang";
const GARBAGE: &str = "garbage";
const ERROR: &str = "error";
pub const STATEFUL: &str = "stateful";

/// How much of a line that is no reply is kept.
const KEPT_GARBAGE: usize = 2000;

pub enum Outcome {
    Judged(Box<Report>),
    Unsupported,
    /// A kind, and what happened.
    Failed(&'static str, String),
}

pub struct Trial {
    pub id: u64,
    pub problem: Problem,
    pub observation: Observation,
    pub outcome: Outcome,
}

impl Trial {
    /// The kinds of failure, the gravest first.
    pub fn kinds(&self) -> Vec<&'static str> {
        let mut kinds = match &self.outcome {
            Outcome::Judged(report) => report.faults().iter().map(|fault| fault.kind().name()).collect(),
            Outcome::Unsupported => Vec::new(),
            Outcome::Failed(kind, _) => vec![*kind],
        };
        kinds.dedup();
        kinds
    }

    /// `None` if the engine does not support the problem.
    pub fn verdict(&self) -> Option<Verdict> {
        match &self.outcome {
            Outcome::Judged(report) => Some(report.verdict()),
            Outcome::Unsupported => None,
            Outcome::Failed(..) => Some(Verdict::Wrong),
        }
    }

    pub fn summary(&self) -> String {
        match &self.outcome {
            Outcome::Judged(report) => report_to_summary(report),
            Outcome::Unsupported => "Unsupported".into(),
            Outcome::Failed(kind, what) => {
                format!("Wrong: {kind}: {}", what.lines().map(spelt_out).collect::<Vec<_>>().join("\n"))
            }
        }
    }
}

/// Everything that decides a trial but the problem.
#[derive(Clone)]
pub struct Examiner<'a> {
    pub engine: &'a Engine,
    pub work: &'a NfpWork,
    pub coordinates: Coordinates,
    pub leniency: Leniency,
    /// Of the largest coordinate.
    pub relative_tolerance: Option<Rational>,
}

impl Examiner<'_> {
    /// The tolerance as a distance and as a share of the largest coordinate. The larger counts.
    pub fn tolerances(&self) -> [Rational; 2] {
        let given = [self.leniency.tolerance.clone(), self.relative_tolerance.clone()];
        if given.iter().any(Option::is_some) {
            return given.map(Option::unwrap_or_default);
        }
        self.coordinates.usual_tolerances()
    }

    /// The flags for one problem, with the tolerance as a distance.
    pub fn leniency_for(&self, problem: &Problem) -> Leniency {
        let [distance, share] = self.tolerances();
        Leniency {
            tolerance: Some(distance.max(share * problem.largest_coordinate())),
            waive: self.leniency.waive.clone(),
        }
    }

    /// The value of `--numbers` that reads the engine's decimals.
    pub fn numbers(&self) -> &'static str {
        if Numbers::from(self.coordinates) == Numbers::Exact { "exact" } else { self.coordinates.name() }
    }

    pub fn run(&self, id: u64, problem: Problem) -> Result<Trial> {
        let request = with_members(&[("id", id.into())], &problem_to_json(&problem, self.coordinates));
        let attempt = |process: &mut Process| {
            self.judge(id, problem.clone(), process.ask(&request, self.engine.timeout)?)
        };
        let mut process = self.engine.take()?;
        let mut trial = attempt(&mut process)?;
        // The fault may be left over from an earlier case. An engine may also leave after any reply.
        if process.is_used && matches!(trial.outcome, Outcome::Failed(CRASH | GARBAGE, _)) {
            let has_left = process.has_left_in_order() && matches!(trial.outcome, Outcome::Failed(CRASH, _));
            process = self.engine.start()?;
            let first = std::mem::replace(&mut trial, attempt(&mut process)?);
            if let Outcome::Failed(kind, what) = first.outcome
                && !has_left
                && trial.verdict() != Some(Verdict::Wrong)
            {
                return self.judge(id, problem, Observation::Stateful(format!("{kind}: {what}")));
            }
        }
        // After garbage its next line may belong to any request.
        if let Observation::Line(_) = trial.observation {
            process.is_used = true;
            self.engine.keep(process);
        }
        Ok(trial)
    }

    pub fn judge(&self, id: u64, problem: Problem, observation: Observation) -> Result<Trial> {
        let outcome = match &observation {
            Observation::Crash(what) => Outcome::Failed(CRASH, what.clone()),
            Observation::Hang => Outcome::Failed(HANG, "no reply within the timeout".into()),
            Observation::Garbage { cause, .. } => Outcome::Failed(GARBAGE, cause.clone()),
            Observation::Stateful(what) => {
                Outcome::Failed(STATEFUL, format!("only after earlier cases, not in a new process: {what}"))
            }
            Observation::Line(line) => match Reader::new()
                .numbers(self.coordinates.into())
                .read_reply(line.as_bytes(), id)
            {
                Ok(Reply::Claim(claim)) => self.check(id, &problem, &claim)?,
                Ok(Reply::Error(what)) => Outcome::Failed(ERROR, what),
                Ok(_) => Outcome::Unsupported,
                Err(error) => {
                    let line = line.chars().take(KEPT_GARBAGE).collect();
                    return self.judge(id, problem, Observation::Garbage { line, cause: error.to_string() });
                }
            },
        };
        Ok(Trial { id, problem, observation, outcome })
    }

    fn check(&self, id: u64, problem: &Problem, claim: &exactfit::Claim) -> Result<Outcome> {
        let (options, subject) = (self.work.options(), format!("case {id}"));
        match self.leniency_for(problem).judge(options.clone()).check(problem, claim) {
            Ok(report) => {
                self.work.verify(report.truth(), || (problem.clone(), subject))?;
                Ok(Outcome::Judged(Box::new(report)))
            }
            // The reply is at fault only if the problem alone is within the limit.
            Err(error) => match options.solve(problem) {
                Ok(_) => Ok(Outcome::Failed(GARBAGE, format!("the reply is too tangled to judge: {error}"))),
                Err(error) => Err(Failure::too_much_work(&subject, &error)),
            },
        }
    }
}

//! One problem put to the engine, and the judgement of what came of it.

use serde::Serialize;

use super::Campaign;
use super::engine::{Engine, Program, Target, call};
use super::finding::Observation;
use super::process::Process;
use crate::base::spelt_out;
use crate::io::json::line;
use crate::io::{ProblemJson, Reader, Reply, report_to_summary};
use crate::job::{Error, Result};
use crate::number::Rational;
use crate::oracle::{Judge, Report, Verdict};
use crate::plane::geometry::{Claim, Problem};

// The kinds of failure that leave no answer to judge.
const CRASH: &str = "crash";
const HANG: &str = "hang";
const GARBAGE: &str = "garbage";
const ERROR: &str = "error";
pub(super) const STATEFUL: &str = "stateful";

/// How much of a line that is no reply is kept.
const KEPT_GARBAGE: usize = 2000;

#[derive(Clone, Debug)]
pub(super) enum Outcome {
    Judged(Box<Report>),
    Unsupported,
    /// There is no answer to judge: the kind of failure, and what happened.
    Failed(&'static str, String),
}

#[derive(Clone, Debug)]
pub(super) struct Trial {
    pub(super) id: u64,
    pub(super) problem: Problem,
    pub(super) observation: Observation,
    pub(super) outcome: Outcome,
}

impl Trial {
    /// The kinds of failure, the gravest first.
    pub(super) fn kinds(&self) -> Vec<&'static str> {
        let mut kinds = match &self.outcome {
            Outcome::Judged(report) => report.faults().iter().map(|fault| fault.kind().name()).collect(),
            Outcome::Unsupported => Vec::new(),
            Outcome::Failed(kind, _) => vec![*kind],
        };
        kinds.dedup();
        kinds
    }

    /// `None` if the engine does not support the problem.
    pub(super) fn verdict(&self) -> Option<Verdict> {
        match &self.outcome {
            Outcome::Judged(report) => Some(report.verdict()),
            Outcome::Unsupported => None,
            Outcome::Failed(..) => Some(Verdict::Wrong),
        }
    }

    pub(super) fn summary(&self) -> String {
        match &self.outcome {
            Outcome::Judged(report) => report_to_summary(report),
            Outcome::Unsupported => "Unsupported".into(),
            Outcome::Failed(kind, what) => {
                format!("Wrong: {kind}: {}", what.lines().map(spelt_out).collect::<Vec<_>>().join("\n"))
            }
        }
    }
}

#[derive(Serialize)]
struct Request<'a> {
    id: u64,
    #[serde(flatten)]
    problem: ProblemJson<'a>,
}

impl Campaign {
    /// The tolerance as a distance and as a share of the largest coordinate. The larger counts.
    pub(super) fn tolerances(&self) -> [Rational; 2] {
        match [self.tolerance.clone(), self.relative_tolerance.clone()] {
            [None, None] => self.cases.coordinates.usual_tolerances(),
            given => given.map(Option::unwrap_or_default),
        }
    }

    /// The tolerance for one problem, as a distance.
    pub(super) fn tolerance_for(&self, problem: &Problem) -> Rational {
        let [distance, share] = self.tolerances();
        distance.max(share * problem.largest_coordinate())
    }

    /// Puts a problem to the engine, and judges what comes of it.
    pub(super) fn trial(&self, engine: &Engine, id: u64, problem: Problem) -> Result<Trial> {
        self.job.go_on()?;
        match &engine.target {
            Target::Program(program) => self.ask(program, id, problem),
            Target::Function(function) => {
                let observation = call(function, id, &problem);
                // A function that was interrupted has not failed.
                self.job.go_on()?;
                self.judge(id, problem, observation)
            }
        }
    }

    fn ask(&self, program: &Program, id: u64, problem: Problem) -> Result<Trial> {
        let request = line(&Request { id, problem: ProblemJson::new(&problem, self.cases.coordinates) });
        let attempt = |process: &mut Process| {
            self.judge(id, problem.clone(), process.ask(&request, program.timeout, &self.job)?)
        };
        let mut process = program.take(&self.job)?;
        let mut trial = attempt(&mut process)?;
        // The fault may be left over from an earlier case. An engine may also leave after any reply.
        if process.is_used && matches!(trial.outcome, Outcome::Failed(CRASH | GARBAGE, _)) {
            let has_left = process.has_left_in_order() && matches!(trial.outcome, Outcome::Failed(CRASH, _));
            drop(process);
            process = program.start(&self.job)?;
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
            program.keep(process);
        }
        Ok(trial)
    }

    pub(super) fn judge(&self, id: u64, problem: Problem, observation: Observation) -> Result<Trial> {
        let outcome = match &observation {
            Observation::Crash(what) => Outcome::Failed(CRASH, what.clone()),
            Observation::Hang => Outcome::Failed(HANG, "no reply within the timeout".into()),
            Observation::Garbage { cause, .. } => Outcome::Failed(GARBAGE, cause.clone()),
            Observation::Stateful(what) => {
                Outcome::Failed(STATEFUL, format!("only after earlier cases, not in a new process: {what}"))
            }
            Observation::Line(line) => {
                match Reader::new().numbers(self.cases.coordinates.into()).read_reply(line.as_bytes(), id) {
                    Ok(Reply::Claim(claim)) => self.check(id, &problem, &claim)?,
                    Ok(Reply::Error(what)) => Outcome::Failed(ERROR, what),
                    Ok(Reply::Unsupported) => Outcome::Unsupported,
                    Err(error) => {
                        let line = line.chars().take(KEPT_GARBAGE).collect();
                        return self.judge(
                            id,
                            problem,
                            Observation::Garbage { line, cause: error.to_string() },
                        );
                    }
                }
            }
        };
        Ok(Trial { id, problem, observation, outcome })
    }

    fn check(&self, id: u64, problem: &Problem, claim: &Claim) -> Result<Outcome> {
        let (solver, subject) = (&self.job.solver, format!("case {id}"));
        let judge = Judge::new().options(solver.options.clone()).tolerance(self.tolerance_for(problem));
        match self.waivers.iter().copied().fold(judge, Judge::waive).check(problem, claim) {
            Ok(report) => {
                solver.confirm(problem, report.truth(), &subject)?;
                Ok(Outcome::Judged(Box::new(report)))
            }
            // The reply is at fault only if the problem alone is within the limit.
            Err(error) => match solver.options.solve(problem) {
                Ok(_) => Ok(Outcome::Failed(GARBAGE, format!("the reply is too tangled to judge: {error}"))),
                Err(error) => Err(Error::too_much_work(&subject, &error)),
            },
        }
    }
}

//! One request put to the engine, and the judgement of what came of it.

use serde::Serialize;

use super::Campaign;
use super::engine::{Engine, Program, Target, call};
use super::finding::Observation;
use super::process::Process;
use crate::base::spelt_out;
use crate::io::json::line;
use crate::io::{Reader, Reply, RequestJson, mesh_report_to_summary, report_to_summary};
use crate::job::Result;
use crate::number::Rational;
use crate::oracle::{Judge, MeshReport, Report, Request, Verdict};

// The kinds of failure that leave no answer to judge.
const CRASH: &str = "crash";
const HANG: &str = "hang";
const GARBAGE: &str = "garbage";
const ERROR: &str = "error";
pub(super) const STATEFUL: &str = "stateful";
pub(super) const UNANSWERED: [&str; 5] = [CRASH, HANG, GARBAGE, ERROR, STATEFUL];

/// How much of a line that is no reply is kept.
const KEPT_GARBAGE: usize = 2000;

#[derive(Clone, Debug)]
pub(super) enum Outcome {
    Judged(Box<Report>),
    JudgedMesh(Box<MeshReport>),
    Unsupported,
    /// There is no answer to judge: the kind of failure, and what happened.
    Failed(&'static str, String),
}

#[derive(Clone, Debug)]
pub(super) struct Trial {
    pub(super) id: u64,
    pub(super) request: Request,
    pub(super) observation: Observation,
    pub(super) outcome: Outcome,
}

impl Trial {
    /// The kinds of failure, the gravest first.
    pub(super) fn kinds(&self) -> Vec<&'static str> {
        let mut kinds = match &self.outcome {
            Outcome::Judged(report) => report.faults().iter().map(|fault| fault.kind().name()).collect(),
            Outcome::JudgedMesh(report) => report.faults().iter().map(|fault| fault.kind().name()).collect(),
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
            Outcome::JudgedMesh(report) => Some(report.verdict()),
            Outcome::Unsupported => None,
            Outcome::Failed(..) => Some(Verdict::Wrong),
        }
    }

    pub(super) fn summary(&self) -> String {
        match &self.outcome {
            Outcome::Judged(report) => report_to_summary(report),
            Outcome::JudgedMesh(report) => mesh_report_to_summary(report),
            Outcome::Unsupported => "Unsupported".into(),
            Outcome::Failed(kind, what) => {
                format!("Wrong: {kind}: {}", what.lines().map(spelt_out).collect::<Vec<_>>().join("\n"))
            }
        }
    }
}

#[derive(Serialize)]
struct Numbered<'a> {
    id: u64,
    #[serde(flatten)]
    request: RequestJson<'a>,
}

impl Campaign {
    /// The tolerance as a distance and as a share of the largest coordinate. The larger counts.
    pub(super) fn tolerances(&self) -> [Rational; 2] {
        match [self.tolerance.clone(), self.relative_tolerance.clone()] {
            [None, None] => self.cases.sampler.coordinates.usual_tolerances(),
            given => given.map(Option::unwrap_or_default),
        }
    }

    pub(super) fn arc_share(&self) -> Rational {
        self.arc_tolerance.clone().unwrap_or_else(|| Rational::power_of_ten(-2))
    }

    /// The tolerance for one request, as a distance.
    pub(super) fn tolerance_for(&self, request: &Request) -> Rational {
        let [distance, share] = self.tolerances();
        let for_arcs = request.distance().map(|offset| offset.abs() * self.arc_share());
        distance.max(share * request.largest_number()).max(for_arcs.unwrap_or_default())
    }

    /// Puts a request to the engine, and judges what comes of it.
    pub(super) fn trial(&self, engine: &Engine, id: u64, request: Request) -> Result<Trial> {
        self.job.go_on()?;
        match &engine.target {
            Target::Program(program) => self.ask(program, id, request),
            Target::Function(function) => {
                let observation = call(function, id, &request);
                // A function that was interrupted has not failed.
                self.job.go_on()?;
                self.judge(id, request, observation)
            }
        }
    }

    fn ask(&self, program: &Program, id: u64, request: Request) -> Result<Trial> {
        let text =
            line(&Numbered { id, request: RequestJson::new(&request, self.cases.sampler.coordinates) });
        let attempt = |process: &mut Process| {
            self.judge(id, request.clone(), program.observe(process, &text, &self.job)?)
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
                return self.judge(id, request, Observation::Stateful(format!("{kind}: {what}")));
            }
        }
        // After garbage its next line may belong to any request.
        if let Observation::Line(_) = trial.observation {
            process.is_used = true;
            program.keep(process);
        }
        Ok(trial)
    }

    pub(super) fn judge(&self, id: u64, request: Request, observation: Observation) -> Result<Trial> {
        let outcome = match &observation {
            Observation::Crash(what) => Outcome::Failed(CRASH, what.clone()),
            Observation::Hang => Outcome::Failed(HANG, "no reply within the timeout".into()),
            Observation::Garbage { cause, .. } => Outcome::Failed(GARBAGE, cause.clone()),
            Observation::Stateful(what) => {
                Outcome::Failed(STATEFUL, format!("only after earlier cases, not in a new process: {what}"))
            }
            Observation::Line(line) => {
                match Reader::new().numbers(self.cases.sampler.coordinates.into()).reply(
                    line.as_bytes(),
                    id,
                    Some(&request),
                ) {
                    Ok(Reply::Error(what)) => Outcome::Failed(ERROR, what),
                    Ok(Reply::Unsupported) => Outcome::Unsupported,
                    Ok(answer) => self.check(id, &request, &answer)?,
                    Err(error) => {
                        let line = line.chars().take(KEPT_GARBAGE).collect();
                        return self.judge(
                            id,
                            request,
                            Observation::Garbage { line, cause: error.to_string() },
                        );
                    }
                }
            }
        };
        Ok(Trial { id, request, observation, outcome })
    }

    /// The reply has the form that the request asks for.
    fn check(&self, id: u64, request: &Request, reply: &Reply) -> Result<Outcome> {
        let (solver, subject) = (&self.job.solver, format!("case {id}"));
        let judge = Judge::new().options(solver.options.clone()).tolerance(self.tolerance_for(request));
        let judge = self.waivers.iter().copied().fold(judge, Judge::waive);
        let in_plane = |report| Outcome::Judged(Box::new(report));
        let outcome = match (request, reply) {
            (Request::Problem(problem), Reply::Claim(claim)) => judge.check(problem, claim).map(in_plane),
            (Request::Offset { shape, distance }, Reply::Claim(claim)) => {
                judge.check_offset(shape, distance, claim).map(in_plane)
            }
            (Request::Relate { a, b }, Reply::Overlap(overlaps)) => {
                judge.check_overlap(a, b, *overlaps).map(in_plane)
            }
            (Request::Solids { operation, a, b }, Reply::Mesh(claim)) => {
                judge.check_mesh(*operation, a, b, claim).map(|report| Outcome::JudgedMesh(Box::new(report)))
            }
            _ => unreachable!("a reply is read in the form of its request"),
        };
        // The reply is at fault for too much work only if the request alone is within the limit.
        if solver.has_checks() || outcome.is_err() {
            solver.expected(request, &subject)?;
        }
        Ok(outcome.unwrap_or_else(|error| {
            Outcome::Failed(GARBAGE, format!("the reply is too tangled to judge: {error}"))
        }))
    }
}

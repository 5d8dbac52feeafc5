//! Generated cases with their answers.

use std::io::Write;
use std::ops::Range;

use serde::Serialize;

use super::confirm::Solver;
use super::promises::offset_cover;
use super::{Cases, Error, Job, Progress, Result};
use crate::cam::Offset;
use crate::io::json::line;
use crate::io::{DrawnJson, Expected};
use crate::oracle::{Case, Drawn, Limits, Request, Sampler};
use crate::plane::geometry::{Answer, Operation, Problem};
use crate::solid;

/// A few milliseconds of work.
const CASES_PER_TASK: u64 = 16;

/// A generated case of any kind, with its answer.
#[derive(Clone, Debug)]
pub struct Sample {
    drawn: Drawn,
    expected: Expected,
}

impl Sample {
    /// The name of its family, or `parts`.
    pub fn family(&self) -> &'static str {
        self.drawn.family_name()
    }

    /// What an engine is asked.
    pub fn request(&self) -> &Request {
        &self.drawn.request
    }

    /// The exact answer, for a case in the plane. For a test of overlap it is the no-fit polygon, whose position (0, 0)
    /// decides. For an offset it is what [`Offset::by`] gives, which is not exact.
    pub fn answer(&self) -> Option<&Answer> {
        if let Expected::InPlane(answer) = &self.expected { Some(answer) } else { None }
    }

    /// The exact answer, for a case of solids.
    pub fn solid_answer(&self) -> Option<&solid::Answer> {
        if let Expected::InSpace(answer) = &self.expected { Some(answer) } else { None }
    }
}

#[derive(Serialize)]
struct NumberedCase<'a> {
    id: u64,
    seed: u64,
    #[serde(flatten)]
    case: DrawnJson<'a>,
}

/// The problem that decides a test of overlap, or whose operand an offset's picture shows; or that which was asked.
pub(super) fn problem_behind(request: &Request) -> Option<Problem> {
    match request {
        Request::Problem(problem) => Some(problem.clone()),
        Request::Offset { shape, .. } => Some(Problem::union([shape.clone()])),
        Request::Relate { a, b } => Some(Problem::new(Operation::Nfp, a.clone(), b.clone())),
        Request::Solids { .. } => None,
    }
}

impl Solver {
    /// The answer to a request, once it has passed the checks that are asked for.
    pub(super) fn expected(&self, request: &Request, subject: &str) -> Result<Expected> {
        Ok(match request {
            Request::Offset { shape, distance } => {
                let offset = Offset::by(distance.clone()).options(self.options.clone()).apply(shape);
                let offset = offset.map_err(|error| Error::too_much_work(subject, &error))?;
                self.verify([offset_cover(distance, shape, &[], &offset)], false, subject, None)?;
                Expected::InPlane(offset.into())
            }
            Request::Solids { operation, a, b } => {
                Expected::InSpace(self.solve_solids(*operation, &[a, b], subject)?)
            }
            _ => {
                Expected::InPlane(self.solve(&problem_behind(request).expect("it is of the plane"), subject)?)
            }
        })
    }
}

impl Job {
    /// One case as it was drawn.
    pub(super) fn drawn(&self, sampler: &Sampler, seed: u64, id: u64) -> Result<Drawn> {
        let subject = format!("case {id}");
        let drawn = sampler
            .case(seed, id, &self.solver.options)
            .map_err(|error| Error::too_much_work(&subject, &error))?;
        drawn.ok_or_else(|| {
            let limits = if sampler.limits == Limits::default() { String::new() } else { format!(" and within the limits: {}", sampler.limits) };
            let source = if sampler.parts.is_some() { "these parts" } else { "these families" };
            Error::new(&subject, format_args!("no draw from {source} gave a valid case of these operations, in this type of coordinates{limits}"))
        })
    }

    /// One case of any kind, with its answer.
    ///
    /// ```
    /// use exactfit::job::{Cases, Job};
    /// use exactfit::oracle::{Family, RequestKind};
    /// let cases = Cases::new(1).solids(true).families([Family::StraightChannel]).kinds([RequestKind::Ifp]);
    /// let sample = Job::new().sample(&cases, 0)?;
    /// assert!(sample.solid_answer().is_some_and(|answer| answer.sheets().len() + answer.slides().len() > 0));
    /// # Ok::<(), exactfit::job::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the settings of the cases do not go together or leave none, the work passes its limit, or the answer lacks a
    /// planted truth or fails a check that is asked for.
    pub fn sample(&self, cases: &Cases, id: u64) -> Result<Sample> {
        cases.validate()?;
        let (drawn, subject) = (self.drawn(&cases.sampler, cases.seed, id)?, format!("case {id}"));
        let expected = self.solver.expected(&drawn.request, &subject)?;
        let lacking = match &expected {
            Expected::InPlane(answer) => {
                drawn.planted.iter().find(|truth| !truth.holds_in(answer)).map(|truth| format!("{truth:?}"))
            }
            Expected::InSpace(answer) => drawn
                .planted_in_space
                .iter()
                .find(|truth| !truth.holds_in(answer))
                .map(|truth| format!("{truth:?}")),
        };
        match lacking {
            Some(truth) => {
                Err(Error::own_fault(&subject, format_args!("the answer lacks the planted {truth}")))
            }
            None => Ok(Sample { drawn, expected }),
        }
    }

    /// One case of a family with its exact answer, if it is an operation in the plane.
    ///
    /// # Errors
    ///
    /// As for [`Job::sample`], which also takes the cases that this refuses.
    pub fn case(&self, cases: &Cases, id: u64) -> Result<(Case, Answer)> {
        let Sample { drawn, expected } = self.sample(cases, id)?;
        match (Case::of(drawn, cases.sampler.coordinates), expected) {
            (Some(case), Expected::InPlane(answer)) => Ok((case, answer)),
            _ => Err(Error::new(
                &format!("case {id}"),
                "is no operation on a family's shapes; `Job::sample` gives it",
            )),
        }
    }

    /// Writes the cases with ids below `count` and their answers as JSON Lines, computed on this job's threads. `name` is
    /// what an error calls `out`.
    ///
    /// # Errors
    ///
    /// As for [`Job::sample`], and if `out` fails.
    pub fn write_cases(&self, cases: &Cases, count: u64, mut out: impl Write, name: &str) -> Result<()> {
        cases.validate()?;
        let lines = |task: Range<u64>| -> Result<Vec<String>> {
            let numbered = |id| {
                let Sample { drawn, expected } = self.sample(cases, id)?;
                let case = DrawnJson::new(&drawn, cases.sampler.coordinates, &expected);
                Ok(line(&NumberedCase { id, seed: cases.seed, case }))
            };
            cases.shard.ids(task).map(numbered).collect()
        };
        let mut progress = Progress::new(0, cases.shard.count_below(count));
        self.in_order(cases.shard.pieces(0..count, CASES_PER_TASK), lines, |lines| {
            let written = lines.iter().try_for_each(|line| writeln!(out, "{line}"));
            progress.done += lines.len() as u64;
            self.report(progress);
            written.map_err(|error| Error::unwritable(name, &error))
        })
    }
}

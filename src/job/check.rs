//! The verdict on one claim, in the claim's own convention.

use super::{Error, Job, Operand, Result};
use crate::base::named;
use crate::cam::Unit;
use crate::oracle::{Judge, Report};
use crate::plane::geometry::{Claim, Point, Problem};

/// A point of an operand, from which another engine may measure positions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Reference {
    /// The point (0, 0) of its coordinates.
    #[default]
    Origin,
    /// The vertex that its file gives first.
    FirstVertex,
    /// The least corner of its bounding box.
    BboxMin,
    /// The centre of its bounding box.
    BboxCentre,
}

named!(Reference);

impl Reference {
    fn of(self, operand: &Operand) -> Point {
        let (low, high) = operand.shape.bounds().unwrap_or_default();
        match self {
            Self::Origin => Point::default(),
            Self::FirstVertex => operand.first_vertex.clone(),
            Self::BboxMin => low,
            Self::BboxCentre => low.halfway_to(&high),
        }
    }
}

/// A problem, with the operands that [`Job::question`] has made it from.
#[derive(Clone, Debug)]
pub struct Question {
    pub(super) problem: Problem,
    pub(super) operands: Vec<Operand>,
}

impl Question {
    /// The problem.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// The unit of the problem, to which a claim is to be converted.
    pub fn unit(&self) -> Option<Unit> {
        self.operands.first()?.unit
    }

    /// The [offset](Judge::offset) of a claim that tells where the `reference` point of the moving part lies from the
    /// `anchor` point of the first operand.
    pub fn offset(&self, reference: Reference, anchor: Reference) -> Point {
        let point =
            |choice: Reference, number: usize| self.operands.get(number).map(|operand| choice.of(operand));
        &point(reference, 1).unwrap_or_default() - &point(anchor, 0).unwrap_or_default()
    }
}

impl Job {
    /// Judges a claim with this job's options, and holds the true answer to the checks that are asked for. `name` is what
    /// an error calls the claim.
    ///
    /// # Errors
    ///
    /// If the work passes its limit, or the true answer fails a check.
    pub fn check(&self, judge: &Judge, question: &Question, name: &str, claim: &Claim) -> Result<Report> {
        let subject = format!("{name}, for {}", Operand::names(&question.operands));
        self.judged(judge, &question.problem, claim, &subject)
    }

    pub(super) fn judged(
        &self,
        judge: &Judge,
        problem: &Problem,
        claim: &Claim,
        subject: &str,
    ) -> Result<Report> {
        let report = judge.clone().options(self.solver.options.clone()).check(problem, claim);
        let report = report.map_err(|error| Error::too_much_work(subject, &error))?;
        self.solver.confirm(problem, report.truth(), subject)?;
        Ok(report)
    }
}

//! The verdict on one claim, in the claim's own convention.

use super::solids::Purpose;
use super::{Error, Input, Job, Message, NoticeKind, Operand, Result, Role, SolidOperand};
use crate::base::{counted, named};
use crate::cam::Unit;
use crate::number::Rational;
use crate::oracle::{Judge, MeshClaim, MeshReport, Report};
use crate::plane::geometry::{Claim, Operation, Point, Problem, Shape};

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

    /// What an error calls a claim of this name.
    fn subject(&self, name: &str) -> String {
        format!("{name}, for {}", Operand::names(&self.operands))
    }
}

/// An operation on solids, with the operands that [`Job::solid_question`] has made.
#[derive(Clone, Debug)]
pub struct SolidQuestion {
    operation: Operation,
    operands: Vec<SolidOperand>,
}

impl SolidQuestion {
    /// The unit of the operands, to which a claim is to be converted.
    pub fn unit(&self) -> Option<Unit> {
        self.operands[0].unit()
    }
}

impl Job {
    /// The operands of an operation on solids, for [`Job::check_mesh`]. An inner fit's placed parts follow the first two.
    ///
    /// # Errors
    ///
    /// As for [`Job::solve_solids`].
    pub fn solid_question(
        &self,
        operation: Operation,
        inputs: impl IntoIterator<Item = Input>,
    ) -> Result<SolidQuestion> {
        let inputs = Vec::from_iter(inputs);
        if inputs.len() < 2 || inputs.len() > 2 && !matches!(operation, Operation::Ifp | Operation::Union) {
            return Err(Error::new(
                "",
                format_args!("there is no {operation} of {}", counted(inputs.len(), "solid")),
            ));
        }
        let operands = self.solids(&inputs, Purpose::Operation(operation))?;
        if matches!(operation, Operation::Nfp | Operation::Ifp) {
            operands[1].need_volume("moving")?;
        }
        Ok(SolidQuestion { operation, operands })
    }

    /// As [`Job::check`], for a claimed mesh.
    ///
    /// # Errors
    ///
    /// As for [`Job::check`].
    pub fn check_mesh(
        &self,
        judge: &Judge,
        question: &SolidQuestion,
        name: &str,
        claim: &MeshClaim,
    ) -> Result<MeshReport> {
        let SolidQuestion { operation, operands } = question;
        let subject = format!("{name}, for {}", SolidOperand::names(operands));
        let solids = Vec::from_iter(operands.iter().map(SolidOperand::solid));
        if self.solver.has_checks() {
            self.solver.solve_solids(*operation, &solids, &subject)?;
        }
        let report =
            judge.clone().options(self.solver.options.clone()).check_mesh_of(*operation, &solids, claim);
        report.map_err(|error| Error::too_much_work(&subject, &error))
    }

    /// The question behind a claimed offset. Its one operand is the shape, which a picture of the verdict shows.
    ///
    /// # Errors
    ///
    /// As for [`Job::operand`], and if the input has lines or points that the distance would grow.
    pub fn offset_question(&self, mut input: Input, distance: &Rational) -> Result<Question> {
        if Input::are_solids(std::slice::from_ref(&input))? {
            return Err(Error::new(
                input.name(),
                "is a solid, and a claimed offset is judged only in the plane",
            ));
        }
        if distance.is_positive() && !self.take_lines(&mut input).is_empty() {
            return Err(Error::new(
                input.name(),
                "has lines or points, and a claimed offset is judged only for polygons",
            ));
        }
        let operand = self.operand(input, Role::Shape)?;
        Ok(Question { problem: Problem::union([Shape::clone(operand.shape())]), operands: vec![operand] })
    }

    /// As [`Job::check`], for a claimed [offset](Judge::check_offset) of the question's first operand.
    ///
    /// # Errors
    ///
    /// If the work passes its limit.
    pub fn check_offset(
        &self,
        judge: &Judge,
        question: &Question,
        distance: &Rational,
        name: &str,
        claim: &Claim,
    ) -> Result<Report> {
        if self.solver.has_checks() {
            let idle = Message::from("a claimed offset is held to distances, and to no answer of exactfit's");
            self.notify(NoticeKind::Input, idle.text(", so there is nothing to verify or to compare"));
        }
        let report = judge.clone().options(self.solver.options.clone()).check_offset(
            question.problem.a(),
            distance,
            claim,
        );
        report.map_err(|error| Error::too_much_work(&question.subject(name), &error))
    }

    /// Judges a claim with this job's options, and holds the true answer to the checks that are asked for. `name` is what
    /// an error calls the claim.
    ///
    /// # Errors
    ///
    /// If the work passes its limit, or the true answer fails a check.
    pub fn check(&self, judge: &Judge, question: &Question, name: &str, claim: &Claim) -> Result<Report> {
        self.judged(judge, &question.problem, claim, &question.subject(name))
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

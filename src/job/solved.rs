//! An answer in the plane, with what it was computed from and what it promises.

use std::sync::Arc;

use super::Operand;
use super::promises::{clearance, cover, offset_cover};
use crate::cam::{Rounding, Unit};
use crate::io::AnswerWriter;
use crate::io::statement::{Answered, Statement};
use crate::number::Rational;
use crate::plane::geometry::{Answer, Point, Problem, Shape};

/// An answer, and what it was computed from.
#[derive(Clone, Debug)]
pub struct Solved {
    pub(super) answer: Answer,
    pub(super) step: Step,
    /// As a picture takes them: a container first, and a moving part last.
    pub(super) operands: Vec<Operand>,
    pub(super) safe_side: Rounding,
    pub(super) gap: Option<Rational>,
    pub(super) margin: Option<Rational>,
}

/// The last step on the way to an answer.
#[derive(Clone, Debug)]
pub(super) enum Step {
    Conversion,
    Operation(Problem),
    /// The segments are the input's lines, and its points as segments of no length.
    Offset {
        distance: Rational,
        segments: Vec<[Point; 2]>,
    },
    Grid {
        before: Arc<Solved>,
        step: Rational,
        side: Rounding,
    },
}

impl Solved {
    /// With no gap or margin.
    pub(super) fn new(answer: Answer, step: Step, operands: Vec<Operand>, safe_side: Rounding) -> Self {
        Self { answer, step, operands, safe_side, gap: None, margin: None }
    }

    /// The answer.
    pub fn answer(&self) -> &Answer {
        &self.answer
    }

    /// The answer alone.
    pub fn into_answer(self) -> Answer {
        self.answer
    }

    /// The problem that it answers exactly, whose operands are grown or shrunk by the gap and the margin. There is none
    /// for an offset or a conversion, or after rounding to a grid.
    pub fn problem(&self) -> Option<&Problem> {
        if let Step::Operation(problem) = &self.step { Some(problem) } else { None }
    }

    /// The operands before any gap or margin. A container comes first, and a moving part last.
    pub fn operands(&self) -> &[Operand] {
        &self.operands
    }

    /// The unit of the answer and of all operands.
    pub fn unit(&self) -> Option<Unit> {
        self.operands.first()?.unit
    }

    /// A writer that knows the operands, the unit, and the distances that the answer holds for.
    pub fn writer(&self) -> AnswerWriter<'_> {
        let named = self.operands.iter().map(|operand| (operand.name(), &*operand.shape));
        let mut writer = AnswerWriter::new(&self.answer).unit(self.unit()).operands(named);
        let grid = if let Step::Grid { step, .. } = &self.step { Some(step) } else { None };
        (writer.gap, writer.margin, writer.grid) = (self.gap.as_ref(), self.margin.as_ref(), grid);
        writer
    }

    /// This answer, and then those that it was rounded from.
    fn history(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |solved| match &solved.step {
            Step::Grid { before, .. } => Some(before),
            _ => None,
        })
    }

    /// What the last step promises.
    pub(super) fn step_statement(&self) -> Option<Statement<'_, Shape>> {
        let result = self.answer.shape();
        match &self.step {
            Step::Conversion => None,
            Step::Operation(problem) => Some(Statement::Operation(Answered::of(problem, &self.answer))),
            Step::Offset { distance, segments } => {
                Some(offset_cover(distance, &*self.operands[0].shape, segments, result))
            }
            Step::Grid { before, side, .. } => {
                Some(cover(*side, Rational::ZERO, before.answer.shape(), &[], result))
            }
        }
    }

    /// That this answer's positions are safe for the operands as given. An exact answer with no gap or margin says so
    /// already, and one that was rounded to the unsafe side promises nothing of the kind.
    pub(super) fn clearance(&self) -> Option<Statement<'_, Shape>> {
        let is_unsafe =
            |solved: &Self| matches!(solved.step, Step::Grid { side, .. } if side != self.safe_side);
        if self.history().any(is_unsafe) {
            return None;
        }
        let operation = self.history().find_map(Self::problem)?.operation();
        let operands = self.operands.iter().map(|operand| &*operand.shape).collect();
        let answered = Answered { operation, operands, answer: &self.answer };
        clearance(answered, [&self.gap, &self.margin], self.problem().is_none())
    }

    /// What each step promises, and then the clearance of the last answer that has one.
    pub(super) fn statements(&self) -> Vec<Statement<'_, Shape>> {
        let mut statements = Vec::from_iter(self.history().filter_map(Self::step_statement));
        statements.reverse();
        statements.extend(self.history().find_map(Self::clearance));
        statements
    }
}

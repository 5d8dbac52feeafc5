//! An answer in space, with what it was computed from and what it promises.

use super::SolidOperand;
use crate::base::Options;
use crate::cam::Unit;
use crate::io::SolidWriter;
use crate::io::statement::{Answered, Statement};
use crate::job::promises::{exact_and_clear, offset_cover};
use crate::number::Rational;
use crate::plane::geometry::Operation;
use crate::solid::{Answer, Solid};

/// A solid, a no-fit polyhedron or an inner fit, and what it was computed from.
#[derive(Clone, Debug)]
pub struct SolvedSolid {
    pub(super) answer: Answer,
    pub(super) step: Step,
    pub(super) operands: Vec<SolidOperand>,
    pub(super) options: Options,
    pub(super) gap: Option<Rational>,
    pub(super) margin: Option<Rational>,
}

/// How an answer comes from its operands.
#[derive(Clone, Debug)]
pub(super) enum Step {
    Conversion,
    /// With the solids that it is exact for, in the order of the inputs. A gap or a margin is in them.
    Operation(Operation, Vec<Solid>),
    Offset(Rational),
}

impl SolvedSolid {
    /// The answer, with its sheets, slides and fits. Only a no-fit polyhedron and an inner fit have any.
    pub fn answer(&self) -> &Answer {
        &self.answer
    }

    /// The answer alone.
    pub fn into_answer(self) -> Answer {
        self.answer
    }

    /// The answer's solid.
    pub fn solid(&self) -> &Solid {
        self.answer.solid()
    }

    /// The answer's solid alone.
    pub fn into_solid(self) -> Solid {
        self.answer.into_solid()
    }

    /// One operand for each input, before any gap or margin. A container comes first, and a moving part last. The second
    /// operand of a Boolean is where [`Job::move_by`](crate::job::Job::move_by) has put it.
    pub fn operands(&self) -> &[SolidOperand] {
        &self.operands
    }

    /// The unit of the answer and of all operands.
    pub fn unit(&self) -> Option<Unit> {
        self.operands.first()?.unit()
    }

    /// A writer that knows the operands, the unit, the distances that the answer holds for, and the job's limit on work.
    pub fn writer(&self) -> SolidWriter<'_> {
        let named = self.operands.iter().map(|operand| (operand.name(), operand.solid()));
        let mut writer = SolidWriter::of_answer(&self.answer)
            .unit(self.unit())
            .operands(named)
            .options(self.options.clone());
        (writer.gap, writer.margin) = (self.gap.as_ref(), self.margin.as_ref());
        writer
    }

    pub(in crate::job) fn statements(&self) -> Vec<Statement<'_, Solid>> {
        match &self.step {
            Step::Conversion => Vec::new(),
            Step::Offset(distance) => {
                vec![offset_cover(distance, self.operands[0].solid(), &[], self.solid())]
            }
            Step::Operation(operation, spaced) => {
                let exact = Answered {
                    operation: *operation,
                    operands: spaced.iter().collect(),
                    answer: &self.answer,
                };
                exact_and_clear(
                    exact,
                    self.operands.iter().map(SolidOperand::solid).collect(),
                    [&self.gap, &self.margin],
                )
            }
        }
    }
}

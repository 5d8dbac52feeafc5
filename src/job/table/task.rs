//! One piece of a table's work, and the rows that it gives.

use std::sync::Arc;

use super::copies::{Copies, Kinship};
use super::schedule::subject;
use crate::cam::{Pose, Unit};
use crate::io::AnswerWriter;
use crate::io::statement::Answered;
use crate::job::confirm::Solver;
use crate::job::promises::clearance;
use crate::job::{Error, Result};
use crate::number::Rational;
use crate::plane::geometry::{Answer, Operation, Problem, Shape};

/// What all rows of a table share.
#[derive(Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(super) struct Common {
    pub(super) name: String,
    pub(super) solver: Solver,
    pub(super) unit: Option<Unit>,
    pub(super) gap: Option<Rational>,
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(super) copies: Copies,
}

/// A pose, and what stands for it when it is the fixed part.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(super) struct FixedPose {
    pub(super) pose: Arc<Pose>,
    /// The pose grown by the gap. The growth is its own half turn, so it may go to either part of a pair.
    pub(super) grown: Option<Arc<Shape>>,
    pub(super) kinship: Kinship,
}

impl FixedPose {
    pub(super) fn fixed_shape(&self) -> &Shape {
        self.grown.as_deref().unwrap_or(self.pose.shape())
    }
}

/// The pairs of one fixed pose with some moving ones, and their reverses. It needs nothing else, so with the `serde`
/// feature it can be sent to another machine that has the same release.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct TableTask {
    pub(super) common: Arc<Common>,
    pub(super) fixed: FixedPose,
    pub(super) moving: Vec<FixedPose>,
    /// Whether the first moving pose is the fixed one, so that this pair is its own reverse.
    pub(super) starts_with_itself: bool,
}

impl TableTask {
    /// Computes its rows.
    ///
    /// # Errors
    ///
    /// If a pair passes the limit on work, or its answer fails a check that is asked for.
    pub fn run(&self) -> Result<Vec<Row>> {
        let (fixed, mut rows) = (&self.fixed, Vec::with_capacity(2 * self.moving.len()));
        for (number, moving) in self.moving.iter().enumerate() {
            let compute = || self.common.solver.options.nfp(fixed.fixed_shape(), moving.pose.shape());
            let answer = self.common.copies.answer([&fixed.kinship, &moving.kinship], compute);
            let answer =
                answer.map_err(|error| Error::too_much_work(&self.subject(fixed, moving), &error))?;
            let reverse = (number > 0 || !self.starts_with_itself).then(|| answer.half_turned());
            rows.push(self.row(fixed, moving, answer)?);
            rows.extend(reverse.map(|answer| self.row(moving, fixed, answer)).transpose()?);
        }
        Ok(rows)
    }

    fn subject(&self, fixed: &FixedPose, moving: &FixedPose) -> String {
        subject(
            &self.common.name,
            [&fixed.pose, &moving.pose].map(|pose| format!("{}@{}", pose.id(), pose.angle())),
        )
    }

    /// The row of an answer, once that has passed the checks that are asked for.
    fn row(&self, fixed: &FixedPose, moving: &FixedPose, answer: Answer) -> Result<Row> {
        if self.common.solver.has_checks() {
            let problem =
                Problem::new(Operation::Nfp, fixed.fixed_shape().clone(), moving.pose.shape().clone());
            let (Common { solver, gap, .. }, subject) = (&*self.common, self.subject(fixed, moving));
            solver.confirm(&problem, &answer, &subject)?;
            let operands = vec![fixed.pose.shape(), moving.pose.shape()];
            let given = Answered { operation: Operation::Nfp, operands, answer: &answer };
            solver.verify(clearance(given, [gap, &None], false), false, &subject, None)?;
        }
        Ok(Row {
            common: Arc::clone(&self.common),
            poses: [&fixed.pose, &moving.pose].map(Arc::clone),
            answer,
        })
    }
}

/// The no-fit polygon of one ordered pair of poses.
#[derive(Clone, Debug)]
pub struct Row {
    common: Arc<Common>,
    poses: [Arc<Pose>; 2],
    answer: Answer,
}

impl Row {
    /// The piece that stays, at its angle.
    pub fn fixed(&self) -> &Pose {
        &self.poses[0]
    }

    /// The piece that is translated, at its angle.
    pub fn moving(&self) -> &Pose {
        &self.poses[1]
    }

    /// Their no-fit polygon, with the table's gap.
    pub fn answer(&self) -> &Answer {
        &self.answer
    }

    /// The answer alone.
    pub fn into_answer(self) -> Answer {
        self.answer
    }

    /// The unit of the table.
    pub fn unit(&self) -> Option<Unit> {
        self.common.unit
    }

    /// As a line of the command's table, without the line break.
    pub fn to_json(&self) -> String {
        let mut writer = AnswerWriter::new(&self.answer).unit(self.common.unit);
        (writer.poses, writer.gap) = (Some([self.fixed(), self.moving()]), self.common.gap.as_ref());
        writer.to_json()
    }
}

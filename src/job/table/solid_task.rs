//! One piece of the work of a table of solids, and the rows that it gives.

use std::sync::Arc;

use super::schedule::subject;
use super::task::Common;
use crate::cam::{Portable, SolidPose, Unit};
use crate::io::solid_row_to_json;
use crate::io::statement::Answered;
use crate::job::Result;
use crate::job::promises::exact_and_clear;
use crate::number::Rational;
use crate::plane::geometry::Operation;
use crate::solid::{Answer, Solid};

/// A pose, and what stands for it when it is the fixed part.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(super) struct FixedSolid {
    pub(super) pose: Arc<SolidPose>,
    /// The pose grown by the gap. The growth is its own image through the origin, so it may go to either part of a pair.
    pub(super) grown: Option<Portable>,
    /// A tolerance at which that would have fewer faces.
    pub(super) coarser: Option<Rational>,
}

impl FixedSolid {
    pub(super) fn fixed_solid(&self) -> &Solid {
        self.grown.as_ref().map_or(self.pose.solid(), |grown| &grown.0)
    }
}

/// The pairs of one fixed solid with some moving ones, and their reverses. Like a [`TableTask`](super::TableTask) it needs
/// nothing else, so with the `serde` feature it can be sent to another machine that has the same release.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct SolidTableTask {
    pub(super) common: Arc<Common>,
    pub(super) fixed: FixedSolid,
    pub(super) moving: Vec<Arc<SolidPose>>,
    /// Whether the first moving pose is the fixed one, so that this pair is its own reverse.
    pub(super) starts_with_itself: bool,
}

impl SolidTableTask {
    /// Computes its rows.
    ///
    /// # Errors
    ///
    /// If a pair passes the limit on work, or its answer fails a check that is asked for.
    pub fn run(&self) -> Result<Vec<SolidRow>> {
        let (fixed, mut rows) = (&self.fixed.pose, Vec::with_capacity(2 * self.moving.len()));
        let (grown, coarser) = (self.fixed.fixed_solid(), self.fixed.coarser.as_ref());
        for (number, moving) in self.moving.iter().enumerate() {
            let answer = self.common.solver.solid_nfp(
                grown,
                moving.solid(),
                &self.subject([fixed, moving]),
                coarser,
            )?;
            let reverse = (number > 0 || !self.starts_with_itself).then(|| answer.reflected());
            rows.push(self.row([fixed, moving], [grown, moving.solid()], answer)?);
            if let Some(answer) = reverse {
                rows.push(self.row([moving, fixed], [moving.solid(), grown], answer)?);
            }
        }
        Ok(rows)
    }

    fn subject(&self, poses: [&Arc<SolidPose>; 2]) -> String {
        let named = |pose: &Arc<SolidPose>| {
            let [roll, pitch, yaw] = pose.angles();
            format!("{}@{roll}:{pitch}:{yaw}", pose.id())
        };
        subject(&self.common.name, poses.map(named))
    }

    /// The row of an answer, once that has passed the verifier, if that is asked for. `spaced` are the poses' solids, of
    /// which one holds the gap.
    fn row(&self, poses: [&Arc<SolidPose>; 2], spaced: [&Solid; 2], answer: Answer) -> Result<SolidRow> {
        let exact = Answered { operation: Operation::Nfp, operands: spaced.into(), answer: &answer };
        let statements =
            exact_and_clear(exact, poses.map(|pose| pose.solid()).into(), [&self.common.gap, &None]);
        self.common.solver.verify(statements, false, &self.subject(poses), self.fixed.coarser.as_ref())?;
        Ok(SolidRow { common: Arc::clone(&self.common), poses: poses.map(Arc::clone), answer })
    }
}

/// The no-fit polyhedron of one ordered pair of poses.
#[derive(Clone, Debug)]
pub struct SolidRow {
    common: Arc<Common>,
    poses: [Arc<SolidPose>; 2],
    answer: Answer,
}

impl SolidRow {
    /// The piece that stays, in its orientation.
    pub fn fixed(&self) -> &SolidPose {
        &self.poses[0]
    }

    /// The piece that is translated, in its orientation.
    pub fn moving(&self) -> &SolidPose {
        &self.poses[1]
    }

    /// Their no-fit polyhedron, with the table's gap.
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
        solid_row_to_json(
            [self.fixed(), self.moving()],
            &self.answer,
            self.common.unit,
            self.common.gap.as_ref(),
        )
    }
}

//! The no-fit polyhedra of all ordered pairs of solid and orientation.

use std::collections::HashSet;
use std::io::Write;
use std::sync::Arc;

use super::schedule::{Work, runs};
use super::solid_task::{FixedSolid, SolidRow, SolidTableTask};
use super::task::Common;
use crate::cam::{Portable, SolidPose};
use crate::io::Document;
use crate::job::operands::Content;
use crate::job::solids::Purpose;
use crate::job::spacing::Spacing;
use crate::job::{Input, Job, Result, SolidOperand};
use crate::number::Rational;
use crate::plane::geometry::Operation;

/// A pair of solids takes about the square of this times as long as a pair of shapes with as many vertices.
const WEIGHT: usize = 10;
const PURPOSE: Purpose = Purpose::Operation(Operation::Nfp);

/// A table of solids that is ready to be computed. It has the methods of a [`Table`](super::Table), and its rows come in
/// the same order: each pair is followed by its reverse, which is its image through the origin.
///
/// ```
/// use exactfit::job::{Input, Job};
/// use exactfit::solid::Solid;
///
/// let bar = Input::solid("bar", Solid::cuboid([0, 0, 0], [2, 1, 1]), None);
/// let angles = [[0, 0, 0], [0, 0, 90]].map(|angles| angles.map(Into::into));
/// let mut volumes = Vec::new();
/// Job::new().solid_table_of([bar], Some(&angles))?.for_each(|row| volumes.push(row.answer().volume()))?;
/// assert_eq!(volumes, [16, 18, 18, 16].map(Into::into));
/// # Ok::<(), exactfit::job::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct SolidTable {
    job: Job,
    common: Arc<Common>,
    poses: Arc<[FixedSolid]>,
}

impl Job {
    /// The table of the items of an instance of solids, with [their ids](crate::io::SolidInstance::ids). Any other solid is
    /// one piece with the id `0`. [`Input::are_solids`] tells whether an input is for this or for [`Job::table`].
    ///
    /// Each of the `angles` is a roll, a pitch and a yaw in degrees, as for a [`SolidPose`]. With none, no piece is turned.
    ///
    /// # Errors
    ///
    /// As for [`Job::solid_operands`], and if a mesh is not found or is refused, a piece has no volume, or the method is one
    /// of the plane.
    pub fn solid_table(&self, input: Input, angles: Option<&[[Rational; 3]]>) -> Result<SolidTable> {
        let name = input.name.clone();
        if let Content::Document(Document::SolidInstance(instance)) = &input.content {
            let items = self.solids_to_turn(&self.meshes_of(&name, instance)?, PURPOSE)?;
            self.oriented(&name, instance.ids().zip(&items), angles)
        } else {
            self.oriented(&name, ["0"].into_iter().zip(&self.solids_to_turn(&[input], PURPOSE)?), angles)
        }
    }

    /// The table of some solids or meshes, whose names are their ids.
    ///
    /// # Errors
    ///
    /// As for [`Job::solid_table`].
    pub fn solid_table_of(
        &self,
        pieces: impl IntoIterator<Item = Input>,
        angles: Option<&[[Rational; 3]]>,
    ) -> Result<SolidTable> {
        let pieces = self.solids_to_turn(&Vec::from_iter(pieces), PURPOSE)?;
        self.oriented("", pieces.iter().map(|piece| (piece.name(), piece)), angles)
    }

    fn oriented<'a>(
        &self,
        name: &str,
        pieces: impl Iterator<Item = (&'a str, &'a SolidOperand)>,
        angles: Option<&[[Rational; 3]]>,
    ) -> Result<SolidTable> {
        self.validate()?;
        let (unturned, mut seen) = ([Default::default()], HashSet::new());
        let angles = Vec::from_iter(angles.unwrap_or(&unturned).iter().filter(|&angles| seen.insert(angles)));
        let (spacing, mut poses, mut unit) = (self.solid_spacing("gap", self.gap.clone()), Vec::new(), None);
        for (id, piece) in pieces {
            unit = piece.unit();
            for &angles in &angles {
                self.go_on()?;
                let pose = SolidPose::new(id, piece.solid(), angles.clone(), &self.angle_error);
                poses.push(Arc::new(pose.expect("the error is positive")));
            }
        }
        self.warn_of_angles(name, poses.iter().all(|pose| pose.is_exact()));

        let mut fixed = Vec::new();
        let grow = |pose: Arc<SolidPose>| {
            let subject = format!("{name}#{}", pose.id());
            let grown = spacing.as_ref().map(|spacing| spacing.apply_to_solid(&subject, pose.solid()));
            Ok(FixedSolid {
                grown: grown.transpose()?.map(Portable),
                coarser: spacing.as_ref().and_then(Spacing::coarser),
                pose,
            })
        };
        self.in_order(poses.into_iter(), grow, |pose| {
            fixed.push(pose);
            Ok(())
        })?;
        Ok(SolidTable { job: self.clone(), common: self.common(name, unit), poses: fixed.into() })
    }
}

impl SolidTable {
    /// How many rows it has: the square of the number of poses.
    pub fn len(&self) -> u64 {
        (self.poses.len() as u64).pow(2)
    }

    /// Whether it has no row.
    pub fn is_empty(&self) -> bool {
        self.poses.is_empty()
    }

    /// The whole work in pieces, as for [`Table::tasks`](super::Table::tasks). One pair of solids often outweighs its trip
    /// to another machine.
    pub fn tasks(&self, least_pairs: usize) -> impl Iterator<Item = SolidTableTask> + Send + Sync + 'static {
        let (poses, common) = (Arc::clone(&self.poses), Arc::clone(&self.common));
        let weights = poses.iter().map(|fixed| WEIGHT * fixed.fixed_solid().vertex_count()).collect();
        runs(weights, least_pairs).map(move |(row, columns)| SolidTableTask {
            common: Arc::clone(&common),
            fixed: poses[row].clone(),
            starts_with_itself: row == columns.start,
            moving: poses[columns].iter().map(|moving| Arc::clone(&moving.pose)).collect(),
        })
    }

    /// Computes the rows on the job's threads, and hands each to a function on this one, in order.
    ///
    /// # Errors
    ///
    /// As for [`SolidTableTask::run`], and if the job is stopped.
    pub fn for_each(&self, accept: impl FnMut(SolidRow)) -> Result<()> {
        self.work().for_each(accept)
    }

    /// Computes the rows on the job's threads, and writes them as JSON Lines. `name` is what an error calls `out`.
    ///
    /// # Errors
    ///
    /// As for [`SolidTable::for_each`], and if `out` fails.
    pub fn write(&self, out: impl Write, name: &str) -> Result<()> {
        self.work().write(SolidRow::to_json, out, name)
    }

    fn work(&self) -> Work<'_, impl Iterator<Item = SolidTableTask>, SolidTableTask, SolidRow> {
        Work { job: &self.job, rows: self.len(), tasks: self.tasks(1), run: SolidTableTask::run }
    }
}

//! The no-fit polygons of all ordered pairs of piece and angle, and the same for solids.

mod copies;
mod schedule;
mod solid_task;
mod solids;
mod task;

use std::collections::HashSet;
use std::io::Write;
use std::sync::Arc;

use copies::{Copies, Kinship};
use schedule::{Work, runs};
pub use solid_task::{SolidRow, SolidTableTask};
pub use solids::SolidTable;
use task::{Common, FixedPose};
pub use task::{Row, TableTask};

use super::operands::Content;
use super::spacing::Spacing;
use super::{Error, Input, Job, Operand, Result, Role};
use crate::cam::nesting::{at_the_origin, classes};
use crate::cam::{Pose, Unit};
use crate::io::{Document, Part};
use crate::number::Rational;
use crate::plane::geometry::{Shape, Transform};

/// A piece's id, its shape, and the angles that it may take if it may not take any.
type Piece = (String, Operand, Option<Vec<Rational>>);

/// A table that is ready to be computed.
///
/// Its poses are the pieces at their angles, in order. The rows come as (0, 0), (0, 1), (1, 0), (0, 2), (2, 0), ...,
/// (1, 1), (1, 2), ...: each pair is followed by its reverse, which is its half turn. Poses that are equal but for a
/// translation have all their rows, but each of their no-fit polygons is computed once.
///
/// ```
/// use exactfit::io::Reader;
/// use exactfit::job::{Input, Job};
///
/// let table = Job::new().table(Input::open("examples/parts.xml", &Reader::new())?, Some(&[0.into()]))?;
/// let mut pairs = Vec::new();
/// table.for_each(|row| pairs.push(format!("{} {}", row.fixed().id(), row.moving().id())))?;
/// assert_eq!(pairs, ["notch notch", "notch wedge", "wedge notch", "wedge wedge"]);
/// # Ok::<(), exactfit::job::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Table {
    job: Job,
    common: Arc<Common>,
    poses: Arc<[FixedPose]>,
}

impl Job {
    /// The table of an instance's pieces, a drawing's parts, or the polygons of any other input, with the ids that
    /// [`Job::parts`] gives them. `angles` replace those of the file.
    ///
    /// # Errors
    ///
    /// As for [`Job::operands`], and if there are no `angles` and a piece may take any.
    pub fn table(&self, input: Input, angles: Option<&[Rational]>) -> Result<Table> {
        self.validate()?;
        let curve_tolerance = self.curve_tolerance(&[self.gap.as_ref()]);
        let shaping = self.shaping(
            &input,
            Role::Shape,
            self.working_unit([&input].into_iter()),
            curve_tolerance.as_ref(),
        );
        let mut pieces: Vec<Piece> = Vec::new();
        if let (Content::Document(Document::Instance(instance)), None) = (&input.content, &input.selector) {
            for piece in instance.pieces() {
                pieces.push((
                    piece.id().to_owned(),
                    self.piece_with_area(piece, shaping)?,
                    piece.angles().map(Vec::from),
                ));
            }
        } else if let Content::Document(Document::Drawing(_)) = &input.content {
            let parts = self.parts_of(&input, shaping)?;
            let piece = |part: &Part| (part.id().to_owned(), parts.operand(&input.name, part), None);
            pieces.extend(parts.parts().iter().map(piece));
        } else {
            let whole = self.selected(&input, shaping)?;
            for (number, polygon) in whole.shape.polygons().iter().enumerate() {
                let part = Operand { shape: Arc::new(Shape::from(polygon.clone())), ..whole.clone() };
                pieces.push((number.to_string(), part, None));
            }
        }
        self.posed(&input.name, pieces, angles)
    }

    /// The table of some shapes, whose names are their ids. Each comes with its own angles, or with `None` if it may take
    /// any; `angles` replace those.
    ///
    /// # Errors
    ///
    /// As for [`Job::table`].
    pub fn table_of(
        &self,
        pieces: impl IntoIterator<Item = (Operand, Option<Vec<Rational>>)>,
        angles: Option<&[Rational]>,
    ) -> Result<Table> {
        let (inputs, own_angles): (Vec<_>, Vec<_>) =
            pieces.into_iter().map(|(piece, angles)| ((piece.into(), Role::Shape), angles)).unzip();
        let operands = self.operands(inputs)?;
        if let Some(empty) = operands.iter().find(|piece| piece.shape.is_empty()) {
            return Err(Error::new("", format_args!("piece `{}` has no area", empty.name)));
        }
        let pieces =
            operands.into_iter().zip(own_angles).map(|(piece, angles)| (piece.name.clone(), piece, angles));
        self.posed("", pieces.collect(), angles)
    }

    fn posed(&self, name: &str, pieces: Vec<Piece>, angles: Option<&[Rational]>) -> Result<Table> {
        let mut poses = Vec::new();
        for (id, piece, own_angles) in &pieces {
            let Some(angles) = angles.or(own_angles.as_deref()) else {
                let error = Error::new(name, format_args!("piece `{id}` may take any angle"));
                return Err(error.hint("; choose some with {angles}, such as {angles 0,90,180,270}"));
            };
            let mut seen = HashSet::new();
            for angle in angles.iter().filter(|&angle| seen.insert(angle)) {
                poses.push(
                    Pose::new(id, &piece.shape, angle.clone(), &self.angle_error)
                        .expect("the error is positive"),
                );
            }
        }
        self.warn_of_angles(name, poses.iter().all(Pose::is_exact));

        let worst = pieces.iter().map(|(_, piece, _)| &piece.curve_error).max();
        let spacing = worst.and_then(|worst| self.spacing("gap", self.gap.clone(), &(worst + worst)));
        let (shapes, corners): (Vec<_>, Vec<_>) =
            poses.iter().map(|pose| at_the_origin(pose.shape())).unzip();
        let (firsts, mut counts) = (classes(shapes), vec![0; poses.len()]);
        firsts.iter().for_each(|&first| counts[first] += 1);
        let mut fixed = Vec::<FixedPose>::new();
        for ((pose, corner), first) in poses.into_iter().zip(corners).zip(firsts) {
            let grow = |spacing: &Spacing| match fixed.get(first) {
                Some(same) => Ok(same
                    .fixed_shape()
                    .transformed(&Transform::translation(&corner - &same.kinship.corner))),
                None => spacing.apply(&format!("{name}#{}", pose.id()), pose.shape()),
            };
            let grown = spacing.as_ref().map(grow).transpose()?.map(Arc::new);
            fixed.push(FixedPose {
                grown,
                pose: Arc::new(pose),
                kinship: Kinship { first, count: counts[first], corner },
            });
        }
        let unit = pieces.first().and_then(|(_, piece, _)| piece.unit);
        Ok(Table { job: self.clone(), common: self.common(name, unit), poses: fixed.into() })
    }

    fn common(&self, name: &str, unit: Option<Unit>) -> Arc<Common> {
        let (solver, gap) = (self.solver.clone(), self.gap.clone());
        Arc::new(Common { name: name.to_owned(), solver, unit, gap, copies: Copies::default() })
    }
}

impl Table {
    /// How many rows it has: the square of the number of poses.
    pub fn len(&self) -> u64 {
        (self.poses.len() as u64).pow(2)
    }

    /// Whether it has no row.
    pub fn is_empty(&self) -> bool {
        self.poses.is_empty()
    }

    /// The whole work in pieces, for a caller with threads or a cluster of its own. Their rows in order are the table.
    /// A task has `least_pairs` pairs unless its fixed pose runs out of partners, and more if they are quick.
    pub fn tasks(&self, least_pairs: usize) -> impl Iterator<Item = TableTask> + Send + Sync + 'static {
        let (poses, common) = (Arc::clone(&self.poses), Arc::clone(&self.common));
        let weights = poses.iter().map(|fixed| fixed.pose.shape().vertex_count()).collect();
        runs(weights, least_pairs).map(move |(row, columns)| TableTask {
            common: Arc::clone(&common),
            fixed: poses[row].clone(),
            starts_with_itself: row == columns.start,
            moving: poses[columns].to_vec(),
        })
    }

    /// Computes the rows on the job's threads, and hands each to a function on this one, in order.
    ///
    /// # Errors
    ///
    /// As for [`TableTask::run`], and if the job is stopped.
    pub fn for_each(&self, accept: impl FnMut(Row)) -> Result<()> {
        self.work().for_each(accept)
    }

    /// Computes the rows on the job's threads, and writes them as JSON Lines. `name` is what an error calls `out`.
    ///
    /// # Errors
    ///
    /// As for [`Table::for_each`], and if `out` fails.
    pub fn write(&self, out: impl Write, name: &str) -> Result<()> {
        self.work().write(Row::to_json, out, name)
    }

    fn work(&self) -> Work<'_, impl Iterator<Item = TableTask>, TableTask, Row> {
        Work { job: &self.job, rows: self.len(), tasks: self.tasks(1), run: TableTask::run }
    }
}

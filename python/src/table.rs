//! A table as tasks, which Python runs on its threads or sends to a cluster.

use exactfit::Rational;
use exactfit::cam::{Pose, SolidPose};
use exactfit::job::{self, Input, Row, SolidRow};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyType};

use crate::answer::Answer;
use crate::errors::{raised, refusal, run, within};
use crate::files::{document, located};
use crate::keywords::Keywords;
use crate::numbers::{Number, Object, Pair, number};
use crate::operations::input;
use crate::shape::Shape;
use crate::space::values::Triple;
use crate::space::{self, SolidAnswer, orientations};

/// Enough pairs that a task outweighs its trip to a worker.
const LEAST_PAIRS: usize = 64;
const LEAST_PAIRS_OF_SOLIDS: usize = 1;

type Angles<'py> = Option<Vec<Object<'py>>>;

fn in_the_plane(angles: &Angles) -> PyResult<Option<Vec<Rational>>> {
    angles.as_ref().map(|angles| angles.iter().map(number).collect()).transpose()
}

fn in_space(angles: &Angles) -> PyResult<Option<Vec<[Rational; 3]>>> {
    let each = |angle: &Object| orientations(angle).map_err(|error| within(angle.py(), "angles", error));
    angles
        .as_ref()
        .map(|angles| Ok(angles.iter().map(each).collect::<PyResult<Vec<_>>>()?.concat()))
        .transpose()
}

enum Task {
    Flat(job::TableTask),
    Spatial(job::SolidTableTask),
}

/// The tasks of a table, in order.
#[pyclass(module = "exactfit._native")]
pub struct Table(Box<dyn Iterator<Item = Task> + Send + Sync>);

impl From<job::Table> for Table {
    fn from(table: job::Table) -> Self {
        Self(Box::new(table.tasks(LEAST_PAIRS).map(Task::Flat)))
    }
}

impl From<job::SolidTable> for Table {
    fn from(table: job::SolidTable) -> Self {
        Self(Box::new(table.tasks(LEAST_PAIRS_OF_SOLIDS).map(Task::Spatial)))
    }
}

#[pymethods]
impl Table {
    /// The table of a file's content. The keyword `path` says where that file is.
    #[staticmethod]
    fn read(py: Python, bytes: &[u8], angles: Angles, keywords: &Bound<PyDict>) -> PyResult<Self> {
        let (keywords, job) = (Keywords(keywords), Keywords(keywords).job()?);
        let input = Input::document("", located(document(py, bytes, &keywords)?, keywords.get("path")?));
        if Input::are_solids(std::slice::from_ref(&input)).map_err(raised)? {
            let angles = in_space(&angles)?;
            return run(py, &job, |job| job.solid_table(input, angles.as_deref())).map(Self::from);
        }
        let angles = in_the_plane(&angles)?;
        run(py, &job, |job| job.table(input, angles.as_deref())).map(Self::from)
    }

    /// The table of pieces, each an id, a geometry or a solid, and its angles if it may not take any.
    #[staticmethod]
    fn of(
        py: Python,
        pieces: Vec<(String, Object, Angles)>,
        angles: Angles,
        keywords: &Bound<PyDict>,
    ) -> PyResult<Self> {
        let job = Keywords(keywords).job()?;
        if pieces.first().map_or(Ok(false), |(_, piece, _)| space::is_solid(piece))? {
            let inputs =
                pieces.iter().map(|(id, piece, _)| input(piece, id)).collect::<PyResult<Vec<_>>>()?;
            let angles = in_space(&angles)?;
            return run(py, &job, |job| job.solid_table_of(inputs, angles.as_deref())).map(Self::from);
        }
        let piece = |(id, geometry, angles): &(String, Object, Angles)| {
            Ok((Shape::of(geometry, &format!("piece `{id}`"))?.operand(id), in_the_plane(angles)?))
        };
        let (pieces, angles) =
            (pieces.iter().map(piece).collect::<PyResult<Vec<_>>>()?, in_the_plane(&angles)?);
        run(py, &job, |job| job.table_of(pieces, angles.as_deref())).map(Self::from)
    }

    fn __iter__(this: PyRef<Self>) -> PyRef<Self> {
        this
    }

    fn __next__(&mut self) -> Option<TableTask> {
        self.0.next().map(TableTask)
    }
}

/// A pose is an id, an angle, and the cosine and sine that were used for it.
fn fields(row: Row) -> ([(String, Number, Pair); 2], Answer) {
    let posed =
        |pose: &Pose| (pose.id().to_owned(), Number(pose.angle().clone()), Pair(pose.cos_sin().clone()));
    let (poses, unit) = ([row.fixed(), row.moving()].map(posed), row.unit());
    (poses, Answer::bare(row.into_answer(), unit))
}

/// An id, three angles, and the images of the axes.
type SolidPosed = (String, Triple, (Triple, Triple, Triple));

fn solid_fields(row: SolidRow) -> ([SolidPosed; 2], SolidAnswer) {
    let posed = |pose: &SolidPose| {
        (pose.id().to_owned(), Triple(pose.angles().clone().into()), pose.axes().map(Triple).into())
    };
    let (poses, unit) = ([row.fixed(), row.moving()].map(posed), row.unit());
    (poses, SolidAnswer::bare(row.into_answer(), unit))
}

#[pyclass(module = "exactfit._native", frozen)]
pub struct TableTask(Task);

#[pymethods]
impl TableTask {
    /// For each row: the fixed and the moving pose, and the answer.
    fn run<'py>(&self, py: Python<'py>) -> PyResult<Vec<Object<'py>>> {
        match &self.0 {
            Task::Flat(task) => {
                let rows = py.detach(|| task.run()).map_err(raised)?;
                rows.into_iter().map(|row| fields(row).into_bound_py_any(py)).collect()
            }
            Task::Spatial(task) => {
                let rows = py.detach(|| task.run()).map_err(raised)?;
                rows.into_iter().map(|row| solid_fields(row).into_bound_py_any(py)).collect()
            }
        }
    }

    /// A task is pickled only on its way to a worker with the same release.
    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<(Object<'py>, (String, bool))> {
        let (json, is_spatial) = py.detach(|| match &self.0 {
            Task::Flat(task) => (serde_json::to_string(task), false),
            Task::Spatial(task) => (serde_json::to_string(task), true),
        });
        Ok((py.get_type::<Self>().getattr("_restore")?, (json.map_err(refusal)?, is_spatial)))
    }

    #[classmethod]
    #[pyo3(signature = (json, is_spatial = false))]
    fn _restore(class: &Bound<PyType>, json: &str, is_spatial: bool) -> PyResult<Self> {
        let task = class.py().detach(|| match is_spatial {
            true => serde_json::from_str(json).map(Task::Spatial),
            false => serde_json::from_str(json).map(Task::Flat),
        });
        task.map(Self).map_err(refusal)
    }
}

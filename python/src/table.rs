//! A table as tasks, which Python runs on its threads or sends to a cluster.

use exactfit::Rational;
use exactfit::cam::Pose;
use exactfit::job::{self, Input, Row};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyType};

use crate::answer::Answer;
use crate::errors::{raised, refusal, run};
use crate::files::document;
use crate::keywords::Keywords;
use crate::numbers::{Number, Object, Pair};
use crate::shape::Shape;

/// Enough pairs that a task outweighs its trip to a worker.
const LEAST_PAIRS: usize = 64;

fn exact(angles: Option<Vec<Number>>) -> Option<Vec<Rational>> {
    angles.map(|angles| angles.into_iter().map(|angle| angle.0).collect())
}

/// The tasks of a table, in order.
#[pyclass(module = "exactfit._native")]
pub struct Table(Box<dyn Iterator<Item = job::TableTask> + Send + Sync>);

#[pymethods]
impl Table {
    /// The table of a file's content.
    #[staticmethod]
    fn read(
        py: Python,
        bytes: &[u8],
        angles: Option<Vec<Number>>,
        keywords: &Bound<PyDict>,
    ) -> PyResult<Self> {
        let (keywords, angles) = (Keywords(keywords), exact(angles));
        let input = Input::document("", document(py, bytes, &keywords)?);
        let table = run(py, &keywords.job()?, |job| job.table(input, angles.as_deref()))?;
        Ok(Self(Box::new(table.tasks(LEAST_PAIRS))))
    }

    /// The table of pieces, each an id, a geometry, and its angles if it may not take any.
    #[staticmethod]
    fn of(
        py: Python,
        pieces: Vec<(String, Object, Option<Vec<Number>>)>,
        angles: Option<Vec<Number>>,
        keywords: &Bound<PyDict>,
    ) -> PyResult<Self> {
        let piece = |(id, geometry, angles): (String, Object, _)| {
            Ok((Shape::of(&geometry, &format!("piece `{id}`"))?.operand(&id), exact(angles)))
        };
        let (pieces, angles) = (pieces.into_iter().map(piece).collect::<PyResult<Vec<_>>>()?, exact(angles));
        let table = run(py, &Keywords(keywords).job()?, |job| job.table_of(pieces, angles.as_deref()))?;
        Ok(Self(Box::new(table.tasks(LEAST_PAIRS))))
    }

    fn __iter__(this: PyRef<Self>) -> PyRef<Self> {
        this
    }

    fn __next__(&mut self) -> Option<TableTask> {
        self.0.next().map(TableTask)
    }
}

/// An id, an angle, and the cosine and sine that were used for it.
type Posed = (String, Number, Pair);

#[pyclass(module = "exactfit._native", frozen)]
pub struct TableTask(job::TableTask);

#[pymethods]
impl TableTask {
    /// For each row: the fixed pose, the moving pose and the answer.
    fn run(&self, py: Python) -> PyResult<Vec<(Posed, Posed, Answer)>> {
        let posed =
            |pose: &Pose| (pose.id().to_owned(), Number(pose.angle().clone()), Pair(pose.cos_sin().clone()));
        let fields = |row: Row| {
            let (fixed, moving, unit) = (posed(row.fixed()), posed(row.moving()), row.unit());
            (fixed, moving, Answer::bare(row.into_answer(), unit))
        };
        py.detach(|| self.0.run().map(|rows| rows.into_iter().map(fields).collect())).map_err(raised)
    }

    /// A task is pickled only on its way to a worker with the same release.
    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<(Object<'py>, (String,))> {
        Ok((py.get_type::<Self>().getattr("_restore")?, (serde_json::to_string(&self.0).map_err(refusal)?,)))
    }

    #[classmethod]
    fn _restore(_class: &Bound<PyType>, json: &str) -> PyResult<Self> {
        serde_json::from_str(json).map(Self).map_err(refusal)
    }
}

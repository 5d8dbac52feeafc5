//! The steps of a campaign. Batches and findings travel between them as JSON.

use std::ffi::OsString;
use std::ops::Range;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use exactfit::io::Reply;
use exactfit::job::{self, Engine, Finding, Job};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::cases::call;
use crate::errors::{raised, refusal};
use crate::keywords::Keywords;

/// The fields of Python's `Finding`, with the observation as JSON.
type Fields = (u64, String, String, Vec<String>, String, String);

fn fields(finding: &Finding) -> Fields {
    let [family, operation, case] =
        [finding.family(), finding.operation(), finding.case_json()].map(str::to_owned);
    (finding.id(), family, operation, finding.kinds().to_vec(), case, finding.observation_json())
}

/// The exception that has stopped a campaign, such as `KeyboardInterrupt`. It waits here while the library returns.
#[derive(Clone, Default)]
struct Interruption(Arc<Mutex<Option<PyErr>>>);

impl Interruption {
    /// Keeps the first exception, and tells whether there has been one.
    fn note(&self, error: Option<PyErr>) -> bool {
        let mut kept = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        *kept = kept.take().or(error);
        kept.is_some()
    }

    fn raised(&self, error: job::Error) -> PyErr {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).take().unwrap_or_else(|| raised(error))
    }
}

/// A time that is too long to count is for ever.
fn duration(keywords: &Keywords, key: &str) -> PyResult<Option<Duration>> {
    Ok(keywords.get::<f64>(key)?.map(|seconds| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)))
}

/// `description` has a `name`, and a `function` or else a `command` with perhaps a `timeout` and a `greeting`.
fn engine(description: &Keywords, interruption: Interruption) -> PyResult<Engine> {
    let mut engine = match description.get::<Py<PyAny>>("function")? {
        Some(function) => Engine::responder("", move |request| {
            let reply = Python::attach(|py| call(function.bind(py), request));
            reply.map_err(|error| interruption.note(Some(error))).unwrap_or(Reply::Unsupported)
        }),
        None => Engine::program(description.get::<Vec<OsString>>("command")?.unwrap_or_default()),
    };
    engine = duration(description, "timeout")?.into_iter().fold(engine, Engine::timeout);
    engine = description.get("greeting")?.into_iter().fold(engine, Engine::greeting);
    Ok(description.get::<Vec<String>>("name")?.into_iter().fold(engine, Engine::named))
}

/// A campaign and its engine, whose processes end with each step.
#[pyclass(module = "exactfit._native", frozen)]
pub struct Campaign {
    campaign: job::Campaign,
    description: Py<PyDict>,
    interruption: Interruption,
}

impl Campaign {
    fn step<T: Send>(
        &self,
        py: Python,
        step: impl FnOnce(&job::Campaign, &Engine) -> Result<T, job::Error> + Send,
    ) -> PyResult<T> {
        let engine = engine(&Keywords(self.description.bind(py)), self.interruption.clone())?;
        py.detach(move || step(&self.campaign, &engine)).map_err(|error| self.interruption.raised(error))
    }
}

#[pymethods]
impl Campaign {
    /// `check_wanted` is called from time to time, and ends a step by raising an exception.
    #[new]
    fn new(keywords: &Bound<PyDict>, engine: Py<PyDict>, check_wanted: Py<PyAny>) -> PyResult<Self> {
        let (keywords, interruption) = (Keywords(keywords), Interruption::default());
        let noted = interruption.clone();
        let job = Job::new().stop_when(move || {
            noted.note(Python::attach(|py| py.check_signals().and_then(|()| check_wanted.call0(py)).err()))
        });
        let campaign = job::Campaign::new(keywords.cases()?)
            .job(job)
            .count(keywords.get::<u64>("cases")?)
            .tolerance(keywords.distance("tolerance")?)
            .relative_tolerance(keywords.distance("relative_tolerance")?)
            .arc_tolerance(keywords.distance("arc_tolerance")?)
            .baseline(keywords.get::<PathBuf>("baseline")?)
            .waive(keywords.all_named("waive")?)
            .examples(keywords.get("examples")?.unwrap_or(1))
            .shrink_time(duration(&keywords, "shrink_time")?);
        Ok(Self { campaign, description: engine, interruption })
    }

    /// The record so far, and the tasks of `size` cases that it lacks.
    fn open(&self, py: Python, journal: Option<PathBuf>, size: u64) -> PyResult<(Record, Tasks)> {
        self.step(py, |campaign, engine| {
            let record = journal.into_iter().fold(campaign.clone(), job::Campaign::journal).open(engine)?;
            let tasks = Tasks(Box::new(campaign.tasks(&record, size)));
            Ok((Record(record), tasks))
        })
    }

    /// The batch of one task.
    fn examine(&self, py: Python, start: u64, end: u64) -> PyResult<String> {
        serde_json::to_string(&self.step(py, |campaign, engine| campaign.examine(engine, start..end))?)
            .map_err(refusal)
    }

    /// The shrunk finding, its summary, its picture and its Markdown.
    fn shrink(&self, py: Python, kind: &str, finding: &str) -> PyResult<(Fields, String, String, String)> {
        let finding: Finding = serde_json::from_str(finding).map_err(refusal)?;
        let example = self.step(py, |campaign, engine| campaign.shrink(engine, kind, &finding))?;
        Ok((
            fields(example.finding()),
            example.summary(),
            example.picture().to_owned(),
            example.to_markdown(),
        ))
    }
}

/// The ids at which each task starts and ends.
#[pyclass(module = "exactfit._native")]
pub struct Tasks(Box<dyn Iterator<Item = Range<u64>> + Send + Sync>);

#[pymethods]
impl Tasks {
    fn __iter__(this: PyRef<Self>) -> PyRef<Self> {
        this
    }

    fn __next__(&mut self) -> Option<(u64, u64)> {
        self.0.next().map(|ids| (ids.start, ids.end))
    }
}

#[pyclass(module = "exactfit._native")]
pub struct Record(job::Record);

#[pymethods]
impl Record {
    fn add(&mut self, batch: &str) -> PyResult<()> {
        self.0.add(serde_json::from_str(batch).map_err(refusal)?).map_err(raised)
    }

    fn close(&mut self) -> PyResult<()> {
        self.0.close().map_err(raised)
    }

    /// Each verdict with its count. It raises ValueError if no case was judged.
    fn counts(&self) -> PyResult<[(&'static str, u64); 4]> {
        let counts = self.0.counts();
        counts.passed().map_err(raised)?;
        Ok([
            ("exact", counts.exact),
            ("within_tolerance", counts.within_tolerance),
            ("wrong", counts.wrong),
            ("unsupported", counts.unsupported),
        ])
    }

    /// How many wrong cases are not in the baseline, and the text of a baseline that has them all.
    fn failures(&self) -> (u64, String) {
        (self.0.new_failures(), self.0.to_baseline())
    }

    fn groups(&self) -> Vec<(&str, &str, u64)> {
        self.0.groups().collect()
    }

    fn findings(&self) -> Vec<Fields> {
        self.0.findings().iter().map(fields).collect()
    }

    /// For each example that is to be shrunk: the kind of failure, and the finding.
    fn first_findings(&self) -> PyResult<Vec<(&str, String)>> {
        let as_json = |(kind, finding)| Ok((kind, serde_json::to_string(finding).map_err(refusal)?));
        self.0.first_findings().into_iter().map(as_json).collect()
    }
}

//! A failed case as a journal keeps it.

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use super::trial::Trial;
use crate::io::json::line;
use crate::io::{Reader, RequestJson};
use crate::job::{Error, Result};
use crate::oracle::{Coordinates, Request};
use crate::plane::geometry::Problem;

/// What came of one request.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Observation {
    /// A line that may be a reply.
    Line(String),
    /// How it ended, and its last words.
    Crash(String),
    /// No line within the timeout.
    Hang,
    /// The start of a line that is no reply, and why it is none.
    Garbage { line: String, cause: String },
    /// A crash or garbage that did not recur in a new process.
    Stateful(String),
}

/// A case that an engine has failed. It is whole, so that no later release has to generate it again, and serde gives it
/// the JSON that it has in a journal.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Finding {
    id: u64,
    family: String,
    op: String,
    kinds: Vec<String>,
    case: Box<RawValue>,
    pub(super) observation: Observation,
}

impl Finding {
    pub(super) fn new(trial: &Trial, family: &str, coordinates: Coordinates) -> Self {
        let case = serde_json::value::to_raw_value(&RequestJson::new(&trial.request, coordinates));
        Self {
            id: trial.id,
            family: family.to_owned(),
            op: trial.request.kind().name().to_owned(),
            kinds: trial.kinds().into_iter().map(str::to_owned).collect(),
            case: case.expect("every key is a string"),
            observation: trial.observation.clone(),
        }
    }

    /// The id of the case.
    pub fn id(&self) -> u64 {
        self.id
    }

    /// The name of its family.
    pub fn family(&self) -> &str {
        &self.family
    }

    /// The name of its operation.
    pub fn operation(&self) -> &str {
        &self.op
    }

    /// The kinds of failure, the gravest first: names of a [`FaultKind`](crate::oracle::FaultKind), or one of `crash`,
    /// `hang`, `garbage`, `error` and `stateful`.
    pub fn kinds(&self) -> &[String] {
        &self.kinds
    }

    /// The case as a line of JSON, which a replay takes.
    pub fn case_json(&self) -> &str {
        self.case.get()
    }

    /// As JSON, the engine's reply or how it failed to give one.
    pub fn observation_json(&self) -> String {
        line(&self.observation)
    }

    /// The problem of the case.
    ///
    /// # Errors
    ///
    /// As for [`Finding::request`], and if the case is no operation in the plane.
    pub fn problem(&self) -> Result<Problem> {
        match self.request()? {
            Request::Problem(problem) => Ok(problem),
            _ => Err(Error::new(
                &format!("case {}", self.id),
                "is no operation in the plane; `Finding::request` gives it",
            )),
        }
    }

    /// What the engine was asked.
    ///
    /// # Errors
    ///
    /// If it comes from a journal that has been damaged.
    pub fn request(&self) -> Result<Request> {
        let read = Reader::new().read_request(self.case.get().as_bytes());
        Ok(read.map_err(|error| Error::new(&format!("the journal's case {}", self.id), error))?.0)
    }
}

//! A failed case as a journal keeps it, and the same once it is shrunk.

use std::fmt;

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use super::trial::Trial;
use crate::base::spelt_out;
use crate::io::json::line;
use crate::io::{ProblemJson, Reader, to_wkt};
use crate::job::{Error, Result};
use crate::oracle::Coordinates;
use crate::plane::geometry::{Problem, Shape};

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
        let case = serde_json::value::to_raw_value(&ProblemJson::new(&trial.problem, coordinates));
        Self {
            id: trial.id,
            family: family.to_owned(),
            op: trial.problem.operation().name().to_owned(),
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
    /// If it comes from a journal that has been damaged.
    pub fn problem(&self) -> Result<Problem> {
        let read = Reader::new().read_problem(self.case.get().as_bytes());
        Ok(read.map_err(|error| Error::new(&format!("the journal's case {}", self.id), error))?.0)
    }
}

/// A finding, shrunk to a few vertices and small numbers. It shows as its operands and what is wrong.
#[derive(Clone, Debug)]
pub struct Example {
    pub(super) kind: String,
    pub(super) finding: Finding,
    pub(super) trial: Trial,
    pub(super) picture: String,
}

impl Example {
    /// The kind of failure that shrinking has kept.
    pub fn kind(&self) -> &str {
        &self.kind
    }

    /// The shrunk case, under the id and family of the one that it came from.
    pub fn finding(&self) -> &Finding {
        &self.finding
    }

    /// A few lines on what is wrong.
    pub fn summary(&self) -> String {
        self.trial.summary()
    }

    /// An SVG of how the reply differs from the truth, or of the truth if there was no reply to judge.
    pub fn picture(&self) -> &str {
        &self.picture
    }
}

impl fmt::Display for Example {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Finding { id, family, op, .. }, problem) = (&self.finding, &self.trial.problem);
        writeln!(f, "{op}, shrunk from case {id} of the family {}", spelt_out(family))?;
        write!(f, "A  {}\nB  {}\n\n{}", as_wkt(problem.a()), as_wkt(problem.b()), self.summary())
    }
}

/// In decimals, which any engine reads, unless one never ends. Then it is in fractions.
fn as_wkt(shape: &Shape) -> String {
    let export = to_wkt(&shape.clone().into());
    if export.warning().is_none() { export.text().to_owned() } else { shape.to_string() }
}

//! What a job tells its caller beside its result: errors, notices and progress.

mod error;

pub use crate::base::Message;
pub use error::{Error, ErrorKind};

/// How much a [`Notice`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NoticeKind {
    /// A fact about the work, such as a bound that it keeps or a unit that it converts.
    Note,
    /// The result may not be what was expected: an odd angle became a rigid rotation near it, a grid has dropped a
    /// fit, or nothing is left of a shape.
    Outcome,
    /// Some of the input was skipped, repaired or guessed, or a setting cannot be kept.
    Input,
    /// An engine under test seems to be set up wrongly.
    Engine,
}

/// Something that people should know of a job that goes on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Notice {
    pub(super) kind: NoticeKind,
    pub(super) message: Message,
}

impl Notice {
    /// How much it matters.
    pub fn kind(&self) -> NoticeKind {
        self.kind
    }

    /// What it says.
    pub fn message(&self) -> &Message {
        &self.message
    }
}

/// How far a table, a campaign or another long job has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// How many rows, cases or rings are finished.
    pub done: u64,
    /// How many there are; `None` if only time bounds the work.
    pub total: Option<u64>,
    /// How many cases of a campaign have failed.
    pub wrong: u64,
    /// The id of the case that a campaign is shrinking.
    pub shrinking: Option<u64>,
}

impl Progress {
    pub(super) fn new(done: u64, total: u64) -> Self {
        Self { done, total: Some(total), wrong: 0, shrinking: None }
    }
}

//! Why a job has ended without its result.

use std::fmt::Display;
use std::io;

use super::Message;
use crate::base::TooMuchWork;
use crate::io::json::decimal_if_it_ends;
use crate::io::{Limit, ReadError, Remedy};
use crate::number::Rational;
use crate::plane::geometry::{Defect, InvalidShape};
use crate::solid::InvalidSolid;

const MORE_WORK: &str = "; {max-work} raises the limit";

/// The kind of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input or a setting is refused.
    BadInput,
    /// An operation would pass its limit on work.
    TooMuchWork,
    /// A file cannot be opened or written.
    File(io::ErrorKind),
    /// A cut file is asked for, and the layout is bad.
    BadLayout,
    /// One of exactfit's own answers has failed a check.
    OwnFault,
    /// [`Job::stop_when`](crate::job::Job::stop_when) has asked for the end.
    Stopped,
}

/// Why a job has ended without its result. It shows as the file, the place, the cause, and what may get past it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: Message,
    solid: Option<InvalidSolid>,
}

impl Error {
    pub(in crate::job) fn saying(message: Message) -> Self {
        Self { kind: ErrorKind::BadInput, message, solid: None }
    }

    pub(in crate::job) fn of_solid(message: Message, invalid: InvalidSolid) -> Self {
        Self { solid: Some(invalid), ..Self::saying(message) }
    }

    pub(in crate::job) fn of_kind(kind: ErrorKind, subject: &str, cause: impl Display) -> Self {
        Self { kind, message: Message::new(subject, cause), solid: None }
    }

    pub(in crate::job) fn new(subject: &str, cause: impl Display) -> Self {
        Self::of_kind(ErrorKind::BadInput, subject, cause)
    }

    pub(in crate::job) fn own_fault(subject: &str, cause: impl Display) -> Self {
        let cause = format_args!("{cause}. This is a fault in exactfit; please report it");
        Self::of_kind(ErrorKind::OwnFault, subject, cause)
    }

    pub(in crate::job) fn hint(self, hint: &'static str) -> Self {
        Self { message: self.message.hint(hint), ..self }
    }

    /// A reader's refusal of the file that `subject` names, with the setting that may get past it.
    pub fn unreadable(subject: &str, error: &ReadError) -> Self {
        if let Some(advice) = error.advice() {
            return Self::saying(Message::new(subject, error).then(advice));
        }
        let hint = match (error.limit(), error.remedy()) {
            (Some(Limit::Digits), _) => "; {max-digits} raises the limit",
            (Some(Limit::Exponent), _) => "; {max-exponent} raises the limit",
            (Some(Limit::Depth), _) => "; {max-depth} raises the limit",
            (Some(Limit::FileSize), _) => "; {max-file-size} raises the limit",
            (Some(Limit::Curves), _) => "; {max-curves} raises the limit",
            (None, Some(Remedy::Work)) => {
                return Self::of_kind(ErrorKind::TooMuchWork, subject, error).hint(MORE_WORK);
            }
            (None, Some(Remedy::Fill)) => match error.invalid_shape().map(InvalidShape::defect) {
                None => {
                    "; {fill structure} unites such outlines, and {fill even-odd} leaves out what they share"
                }
                // Such a ring is more often a further shell, or an island, than a hole.
                Some(Defect::HoleOutsideShell) => {
                    "; {fill even-odd} reads such a ring as material, and {fill structure} does not"
                }
                Some(_) => {
                    "; {fill structure} unites the polygons, each as its shell less its holes, and {fill even-odd} leaves out what is covered twice"
                }
            },
            (None, Some(Remedy::Join)) => "; {join} closes wider gaps, and {skip-open} leaves open lines out",
            (None, Some(Remedy::Layers)) => "; {layer} takes one of those",
            (None, Some(Remedy::Tolerance)) => "; choose a larger tolerance",
            (None, None) => "",
        };
        Self::new(subject, error).hint(hint)
    }

    /// The refusal of an operation on the operands that `subject` names.
    pub fn too_much_work(subject: &str, error: &TooMuchWork) -> Self {
        Self::of_kind(ErrorKind::TooMuchWork, subject, error).hint(MORE_WORK)
    }

    /// The same where solids were grown or shrunk, and a tolerance of `coarser` would give them fewer faces.
    pub(in crate::job) fn too_many_faces(
        subject: &str,
        error: &TooMuchWork,
        coarser: Option<&Rational>,
    ) -> Self {
        let Some(coarser) = coarser else { return Self::too_much_work(subject, error) };
        let message = Message::new(subject, error)
            .text("; a larger tolerance, such as ")
            .setting("tolerance", decimal_if_it_ends(coarser))
            .hint(", rounds corners with fewer faces, and {max-work} raises the limit");
        Self { kind: ErrorKind::TooMuchWork, message, solid: None }
    }

    /// A failure to write the file that `subject` names.
    pub fn unwritable(subject: &str, error: &io::Error) -> Self {
        Self::of_kind(ErrorKind::File(error.kind()), subject, format_args!("cannot be written: {error}"))
    }

    /// A failure to open or read the file that `subject` names.
    pub fn unopened(subject: &str, error: &io::Error) -> Self {
        Self::of_kind(ErrorKind::File(error.kind()), subject, format_args!("cannot be opened: {error}"))
    }

    /// What kind of error it is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// What it says.
    pub fn message(&self) -> &Message {
        &self.message
    }

    /// Why a mesh bounds no solid, if that is the cause. Faces count from 0 through all of the file's objects.
    pub fn invalid_solid(&self) -> Option<&InvalidSolid> {
        self.solid.as_ref()
    }
}

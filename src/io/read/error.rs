//! What went wrong in a file, and where.

use std::fmt;

use super::Limit;
use crate::base::{Message, TooMuchWork, named};
use crate::plane::geometry::{Defect, InvalidShape};

/// Input that cannot be read. It shows as its place and cause.
///
/// ```
/// let error = "POLYGON ((0 0, 1 NaN, 0 1))".parse::<exactfit::Shape>().unwrap_err();
/// assert_eq!(error.to_string(), "line 1, column 18: `NaN` is not a finite number");
/// assert_eq!(error.place(), Some((1, 18)));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError(Box<Details>);

/// The setting that may get past a [`ReadError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "snake_case")]
#[non_exhaustive]
pub enum Remedy {
    /// A wider joining distance, or skipping open lines.
    Join,
    /// A fill rule.
    Fill,
    /// Other layers.
    Layers,
    /// A coarser tolerance.
    Tolerance,
    /// A higher limit on work.
    Work,
}

named!(Remedy);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    cause: String,
    place: Option<(usize, usize)>,
    limit: Option<Limit>,
    remedy: Option<Remedy>,
    /// What to do about it, where the remedy alone does not say.
    advice: Option<Message>,
    shape: Option<InvalidShape>,
}

impl ReadError {
    pub(in crate::io) fn new(cause: impl Into<String>) -> Self {
        Self(Box::new(Details {
            cause: cause.into(),
            place: None,
            limit: None,
            remedy: None,
            advice: None,
            shape: None,
        }))
    }

    pub(in crate::io) fn too_much_work(error: TooMuchWork) -> Self {
        Self::new(error.to_string()).with_remedy(Remedy::Work)
    }

    /// Places the error at the end of `before`.
    pub(in crate::io) fn after(mut self, before: &str) -> Self {
        let breaks = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
        let line = before.rsplit(['\n', '\r']).next().unwrap_or_default();
        self.0.place = Some((breaks + 1, line.chars().count() + 1));
        self
    }

    pub(in crate::io) fn past(mut self, limit: Limit) -> Self {
        self.0.limit = Some(limit);
        self
    }

    /// Moves the error from its line in the text of a binary DXF to its byte in the file. `starts` has the byte of each
    /// pair of lines.
    pub(in crate::io) fn at_byte(mut self, starts: &[usize]) -> Self {
        match self.0.place.take().and_then(|(line, _)| starts.get((line - 1) / 2).or(starts.last())) {
            Some(byte) => self.within(&format!("byte {byte}")),
            None => self,
        }
    }

    pub(in crate::io) fn with_remedy(mut self, remedy: Remedy) -> Self {
        self.0.remedy = Some(remedy);
        self
    }

    /// `advice` follows the cause, so it starts with its own punctuation.
    pub(in crate::io) fn with_advice(mut self, advice: Message) -> Self {
        self.0.advice = Some(advice);
        self
    }

    pub(crate) fn advice(&self) -> Option<&Message> {
        self.0.advice.as_ref()
    }

    pub(in crate::io) fn within(mut self, what: &str) -> Self {
        self.0.cause = format!("{what}: {}", self.0.cause);
        self
    }

    /// Moves the error from its place in one part of an archive to the archive as a whole.
    pub(in crate::io) fn in_part(mut self, path: &str) -> Self {
        match self.0.place.take() {
            Some((line, column)) => self.within(&format!("{path}, line {line}, column {column}")),
            None => self.within(path),
        }
    }

    /// The message without its place.
    #[cfg(feature = "serde")]
    pub(in crate::io) fn cause(&self) -> &str {
        &self.0.cause
    }

    /// The line and the column in characters, both from 1.
    pub fn place(&self) -> Option<(usize, usize)> {
        self.0.place
    }

    /// The limit that the input passes, if that is the cause.
    pub fn limit(&self) -> Option<Limit> {
        self.0.limit
    }

    /// What may get past it, other than a higher [`Limit`].
    pub fn remedy(&self) -> Option<Remedy> {
        self.0.remedy
    }

    /// Why the rings are no valid shape, if that is the cause.
    pub fn invalid_shape(&self) -> Option<&InvalidShape> {
        self.0.shape.as_ref()
    }
}

impl From<InvalidShape> for ReadError {
    fn from(invalid: InvalidShape) -> Self {
        let mut error = Self::new(invalid.to_string());
        error.0.remedy = (invalid.defect() != Defect::NoArea).then_some(Remedy::Fill);
        error.0.shape = Some(invalid);
        error
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some((line, column)) = self.0.place {
            write!(f, "line {line}, column {column}: ")?;
        }
        f.write_str(&self.0.cause)
    }
}

impl std::error::Error for ReadError {}

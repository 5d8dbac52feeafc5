//! A decoded file with the reader's settings: what every format's parser works from.

use std::sync::Arc;

use super::{Geometry, Limit, Numbers, ReadError, Reader};
use crate::base::quoted;
use crate::number::{ParseRationalError, Rational};

pub(in crate::io) struct Source {
    text: Arc<String>,
    pub(in crate::io) reader: Reader,
}

impl Source {
    pub(in crate::io) fn new(text: String, reader: Reader) -> Self {
        Self { text: Arc::new(text), reader }
    }

    pub(in crate::io) fn text(&self) -> &str {
        &self.text
    }

    pub(in crate::io) fn shared_text(&self) -> Arc<String> {
        Arc::clone(&self.text)
    }

    /// Where a slice of the text starts.
    pub(in crate::io) fn offset_of(&self, slice: &str) -> usize {
        slice.as_ptr().addr() - self.text.as_ptr().addr()
    }

    /// An empty geometry that can place its errors in this text.
    pub(in crate::io) fn geometry(&self) -> Geometry {
        let mut geometry = Geometry::new(Arc::clone(&self.text));
        geometry.unit = self.reader.file_unit;
        geometry
    }

    pub(in crate::io) fn error(&self, offset: usize, cause: impl Into<String>) -> ReadError {
        ReadError::new(cause).after(before(&self.text, offset))
    }

    pub(in crate::io) fn cut_off(&self) -> ReadError {
        self.error(
            self.text.trim_end().len(),
            "the text ends too early: it is cut off, or a bracket or tag is not closed",
        )
    }

    pub(in crate::io) fn check_depth(&self, depth: u64, offset: usize) -> Result<(), ReadError> {
        match self.reader.depth {
            limit if depth > limit => Err(self
                .error(offset, format!("nested deeper than the limit of {limit} levels"))
                .past(Limit::Depth)),
            _ => Ok(()),
        }
    }

    /// A number that means what it says.
    pub(in crate::io) fn number(&self, text: &str, offset: usize) -> Result<Rational, ReadError> {
        Rational::parse_within(text, self.reader.digits).map_err(|cause| {
            let error = self.error(offset, format!("{} is {cause}", quoted(text.trim())));
            match cause {
                ParseRationalError::TooManyDigits(_) => error.past(Limit::Digits),
                ParseRationalError::ExponentTooLarge(_) => error.past(Limit::Exponent),
                _ => error,
            }
        })
    }

    /// A number that means what [`Numbers`] says.
    pub(in crate::io) fn coordinate(&self, text: &str, offset: usize) -> Result<Rational, ReadError> {
        let value = self.number(text, offset)?;
        let too_large = |format: &str| {
            self.error(offset, format!("{} is beyond the range of {format}", quoted(text.trim())))
        };
        match self.reader.numbers {
            _ if self.reader.keeps_fractions && text.contains('/') => Ok(value),
            Numbers::Exact => Ok(value),
            Numbers::F64 => value.to_f64().try_into().map_err(|_| too_large("binary64")),
            Numbers::F32 => value.to_f32().try_into().map_err(|_| too_large("binary32")),
        }
    }
}

/// The text up to a byte offset, which another parser may have put inside a character.
pub(in crate::io) fn before(text: &str, offset: usize) -> &str {
    (0..=offset.min(text.len())).rev().find_map(|end| text.get(..end)).unwrap_or_default()
}

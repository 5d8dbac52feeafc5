//! What a DXF or SVG file draws, and how that becomes a shape.

pub(in crate::io) mod expand;
mod import;

use std::fmt;
use std::sync::Arc;

pub use import::{Import, Imported};

use crate::cam::Unit;
use crate::cam::drawn::Figure;
use crate::io::read::{ReadError, before};

/// The lines and curves of a DXF or SVG file, with every block and `use` expanded. [`Import`] makes a shape of them.
#[derive(Clone)]
pub struct Drawing {
    pub(in crate::io) figures: Vec<Figure>,
    pub(in crate::io) unit: Option<Unit>,
    pub(in crate::io) warnings: Vec<String>,
    pub(in crate::io) text: Arc<String>,
    /// For a binary file: the byte at which each pair of lines of `text` stood.
    pub(in crate::io) bytes: Option<Arc<Vec<usize>>>,
}

impl Drawing {
    /// The unit that the file states.
    pub fn unit(&self) -> Option<Unit> {
        self.unit
    }

    pub(in crate::io) fn error(&self, offset: usize, cause: String) -> ReadError {
        let error = ReadError::new(cause).after(before(&self.text, offset));
        match &self.bytes {
            Some(bytes) => error.at_byte(bytes),
            None => error,
        }
    }
}

impl fmt::Debug for Drawing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Drawing")
            .field("figures", &self.figures)
            .field("unit", &self.unit)
            .finish_non_exhaustive()
    }
}

//! What a job is given: a file that has been read, or a shape.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::Operand;
use crate::io::{Document, Piece, Reader};
use crate::job::{Error, Result};

#[derive(Clone, Debug)]
pub(in crate::job) enum Content {
    Document(Document),
    Piece(Box<Piece>),
    Operand(Operand),
}

/// Something from which a job makes an [`Operand`], with the name that messages give it.
#[derive(Clone, Debug)]
pub struct Input {
    pub(in crate::job) name: String,
    pub(in crate::job) content: Content,
    /// `ID` or `ID@ANGLE`.
    pub(in crate::job) selector: Option<String>,
}

/// Splits `FILE#SELECTOR`, unless the whole is a file's name.
fn split(operand: &Path) -> (&Path, Option<&str>) {
    let text = operand.to_str().filter(|_| !operand.exists()).unwrap_or_default();
    let mut cuts = text.match_indices('#').map(|(at, _)| (Path::new(&text[..at]), Some(&text[at + 1..])));
    cuts.find(|(file, _)| file.exists()).unwrap_or((operand, None))
}

impl Input {
    /// Reads a file. As on the command line, `FILE#ID` is the part that [`Job::parts`](crate::job::Job::parts) lists
    /// with that id, and `FILE#ID@ANGLE` is that part turned by an angle in degrees.
    ///
    /// # Errors
    ///
    /// If the file cannot be opened, or the reader refuses it.
    pub fn open(path: impl AsRef<Path>, reader: &Reader) -> Result<Self> {
        let (path, selector) = split(path.as_ref());
        let name = path.to_string_lossy();
        let file = File::open(path).map_err(|error| Error::unopened(&name, &error))?;
        Ok(Self { selector: selector.map(str::to_owned), ..Self::read(&name, file, reader)? })
    }

    /// Reads the content of a file from anywhere.
    ///
    /// # Errors
    ///
    /// If the reader refuses it.
    pub fn read(name: &str, content: impl Read, reader: &Reader) -> Result<Self> {
        Ok(Self::document(name, reader.read(content).map_err(|error| Error::unreadable(name, &error))?))
    }

    /// A file that has been read.
    pub fn document(name: &str, document: Document) -> Self {
        Self { name: name.to_owned(), content: Content::Document(document), selector: None }
    }

    /// One piece or sheet of an instance.
    pub fn piece(name: &str, piece: Piece) -> Self {
        Self { name: name.to_owned(), content: Content::Piece(Box::new(piece)), selector: None }
    }

    /// What messages call it.
    pub fn name(&self) -> &str {
        &self.name
    }
}

impl From<Operand> for Input {
    fn from(operand: Operand) -> Self {
        Self { name: operand.name.clone(), content: Content::Operand(operand), selector: None }
    }
}

//! What a job is given: a file that has been read, a shape or a solid.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::Operand;
use crate::cam::Unit;
use crate::io::{Document, Model, Piece, Reader};
use crate::job::packing::chosen_item;
use crate::job::{Error, Result};
use crate::number::Rational;
use crate::solid::{Mesh, Solid};

#[derive(Clone, Debug)]
pub(in crate::job) enum Content {
    Document(Document),
    Piece(Box<Piece>),
    Operand(Operand),
    Solid(Solid, Option<Unit>),
}

/// Something from which a job makes an [`Operand`] or a [`SolidOperand`](crate::job::SolidOperand), with the name that messages give it.
#[derive(Clone, Debug)]
pub struct Input {
    pub(in crate::job) name: String,
    pub(in crate::job) content: Content,
    /// `ID` or `ID@ANGLE`.
    pub(in crate::job) selector: Option<String>,
    /// For an item of an instance of solids: its roll, pitch and yaw in degrees.
    pub(in crate::job) turn: Option<Box<[Rational; 3]>>,
}

/// Splits `FILE#SELECTOR`, unless the whole is a file's name.
fn split(operand: &Path) -> (&Path, Option<&str>) {
    let text = operand.to_str().filter(|_| !operand.exists()).unwrap_or_default();
    let mut cuts = text.match_indices('#').map(|(at, _)| (Path::new(&text[..at]), Some(&text[at + 1..])));
    cuts.find(|(file, _)| file.exists()).unwrap_or((operand, None))
}

impl Input {
    /// Reads a file. As on the command line, `FILE#ID` is the part that [`Job::parts`](crate::job::Job::parts) lists
    /// with that id, and `FILE#ID@ANGLE` is that part turned by an angle in degrees. Of an instance of solids,
    /// `FILE#ID` is the mesh of the item with [that id](crate::io::SolidInstance::ids). `@ANGLE` turns that
    /// about z, and `@ROLL:PITCH:YAW` as a [`SolidPose`](crate::cam::SolidPose) is turned.
    ///
    /// # Errors
    ///
    /// If the file cannot be opened, or the reader refuses it.
    pub fn open(path: impl AsRef<Path>, reader: &Reader) -> Result<Self> {
        let (path, selector) = split(path.as_ref());
        let name = path.to_string_lossy();
        let file = File::open(path).map_err(|error| Error::unopened(&name, &error))?;
        let input = Self::read(&name, file, reader)?.at(path);
        match (&input.content, selector) {
            (Content::Document(Document::SolidInstance(instance)), Some(id)) => {
                chosen_item(&name, instance, id)
            }
            _ => Ok(Self { selector: selector.map(str::to_owned), ..input }),
        }
    }

    /// States where its file is, which matters if that names others.
    pub(in crate::job) fn at(mut self, path: &Path) -> Self {
        if let Content::Document(Document::SolidInstance(instance)) = &mut self.content {
            instance.provenance.path = Some(path.to_owned());
        }
        self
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
        Self { name: name.to_owned(), content: Content::Document(document), selector: None, turn: None }
    }

    /// One piece or sheet of an instance.
    pub fn piece(name: &str, piece: Piece) -> Self {
        Self { name: name.to_owned(), content: Content::Piece(Box::new(piece)), selector: None, turn: None }
    }

    /// A solid, and the unit that it is in.
    pub fn solid(name: &str, solid: Solid, unit: Option<Unit>) -> Self {
        Self { name: name.to_owned(), content: Content::Solid(solid, unit), selector: None, turn: None }
    }

    /// A mesh, and the unit that it is in. A job mends and validates it as it does a file's.
    pub fn mesh(name: &str, mesh: Mesh, unit: Option<Unit>) -> Self {
        Self::document(name, Document::Model(Model::new(mesh, unit)))
    }

    fn is_solid(&self) -> bool {
        matches!(
            self.content,
            Content::Solid(..) | Content::Document(Document::Model(_) | Document::SolidInstance(_))
        )
    }

    /// Whether some inputs are solids, meshes or instances of those, and not of the plane.
    ///
    /// # Errors
    ///
    /// If there are both kinds.
    pub fn are_solids(inputs: &[Self]) -> Result<bool> {
        match [true, false].map(|is_solid| inputs.iter().find(|input| input.is_solid() == is_solid)) {
            [Some(solid), Some(flat)] => {
                let [solid, flat] = [solid, flat]
                    .map(|input| if input.name.is_empty() { "one operand" } else { &input.name });
                Err(Error::new(
                    "",
                    format_args!("{solid} is a solid and {flat} is of the plane, so they cannot be combined"),
                ))
            }
            [solid, _] => Ok(solid.is_some()),
        }
    }

    /// What messages call it.
    pub fn name(&self) -> &str {
        &self.name
    }
}

impl From<Operand> for Input {
    fn from(operand: Operand) -> Self {
        Self { name: operand.name.clone(), content: Content::Operand(operand), selector: None, turn: None }
    }
}

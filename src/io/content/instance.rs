//! A nesting problem as its file states it.

use std::collections::HashSet;

use crate::base::{Options, quoted};
use crate::io::read::{Geometry, ReadError, Source};
use crate::number::Rational;
use crate::plane::geometry::Shape;

/// A nesting problem's pieces and sheets.
///
/// ```
/// use exactfit::io::{Document, Reader};
/// let json = br#"{"items": [{"id": 7, "allowed_orientations": [0, 180],
///     "shape": {"type": "simple_polygon", "data": [[0, 0], [4, 0], [0, 3]]}}]}"#;
/// let Document::Instance(instance) = Reader::new().read(&json[..])? else { unreachable!() };
/// let piece = instance.piece("7").unwrap();
/// assert_eq!(piece.to_shape()?.area(), 6.into());
/// assert_eq!(piece.angles().unwrap(), [0.into(), 180.into()]);
/// # Ok::<(), exactfit::io::ReadError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Instance {
    pieces: Vec<Piece>,
    sheets: Vec<Piece>,
    ids: HashSet<String>,
    pub(in crate::io) warnings: Vec<String>,
}

impl Instance {
    /// `offset` is where the piece starts in the file.
    pub(in crate::io) fn add(
        &mut self,
        piece: Piece,
        source: &Source,
        offset: usize,
    ) -> Result<(), ReadError> {
        if !self.ids.insert(piece.id.clone()) {
            return Err(source.error(offset, format!("a second piece has the id {}", quoted(&piece.id))));
        }
        if piece.role == Role::Part { &mut self.pieces } else { &mut self.sheets }.push(piece);
        Ok(())
    }

    /// Notes the pieces that the file lets be mirrored.
    pub(in crate::io) fn warn_of_reflections(&mut self, count: usize) {
        self.warnings.extend(
            (count > 0)
                .then(|| format!("{count} of the pieces may be mirrored; only their rotations are used")),
        );
    }

    /// The pieces in file order.
    pub fn pieces(&self) -> &[Piece] {
        &self.pieces
    }

    /// The boards or bins in file order. A jagua-rs bin with id 3 is called `bin3`.
    pub fn sheets(&self) -> &[Piece] {
        &self.sheets
    }

    /// The piece or sheet with an id.
    pub fn piece(&self, id: &str) -> Option<&Piece> {
        self.pieces.iter().chain(&self.sheets).find(|piece| piece.id == id)
    }

    /// Rules in the file that the pieces do not carry, such as a least distance between them.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::io) enum Role {
    Part,
    Board,
    /// Its holes are defects, which in published files cross its outline.
    Bin,
}

/// One kind of part or sheet in an [`Instance`].
#[derive(Clone, Debug)]
pub struct Piece {
    pub(in crate::io) id: String,
    pub(in crate::io) angles: Option<Vec<Rational>>,
    pub(in crate::io) geometry: Geometry,
    pub(in crate::io) role: Role,
}

impl Piece {
    /// The id in the file.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// The angles that it may take, in degrees; `None` if it may take any.
    pub fn angles(&self) -> Option<&[Rational]> {
        self.angles.as_deref()
    }

    /// Its rings as they are in the file.
    pub fn geometry(&self) -> &Geometry {
        &self.geometry
    }

    /// Validates its outline. A bin's holes are cut out of it, and may cross its outline.
    ///
    /// # Errors
    ///
    /// If its rings are no valid shape.
    pub fn to_shape(&self) -> Result<Shape, ReadError> {
        let shape = if self.role == Role::Bin {
            self.geometry.shells_less_holes(&Options::new(), Geometry::to_shape)
        } else {
            self.geometry.to_shape()
        };
        shape.map_err(|error| error.within(&format!("piece {}", quoted(&self.id))))
    }
}

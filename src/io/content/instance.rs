//! A nesting problem as its file states it.

use std::collections::HashSet;
use std::sync::Arc;

use super::{Mark, Part};
use crate::base::{Options, quoted};
use crate::cam::Orientation;
use crate::cam::drawn::Origin;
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
    pub(crate) strip_height: Option<Rational>,
    /// The distance that parts keep from each other, and from the sheet's edges.
    pub(crate) separation: Option<Rational>,
    pub(crate) warnings: Vec<String>,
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
    pub(crate) orientation: Orientation,
    pub(in crate::io) geometry: Geometry,
    pub(in crate::io) role: Role,
    /// `None` if the file states one that is no whole number from 0.
    pub(in crate::io) quantity: Option<u64>,
    pub(in crate::io) drawn: Drawn,
}

/// What a list of parts keeps of the drawing that a piece came from.
#[derive(Clone, Debug, Default)]
pub(in crate::io) struct Drawn {
    pub(in crate::io) name: Option<String>,
    pub(in crate::io) size: Option<String>,
    pub(in crate::io) origin: Origin,
    pub(in crate::io) marks: Vec<Mark>,
    pub(in crate::io) curve_error: Rational,
}

/// A quantity from its text, if that is a whole number from 0, such as `2` or `2.0`.
pub(in crate::io) fn quantity(text: &str) -> Option<u64> {
    let (whole, _) = text.trim().parse::<Rational>().ok()?.words().filter(|&(_, below)| below == 1)?;
    whole.try_into().ok()
}

impl Piece {
    /// A piece that is wanted once, and may take any angle.
    pub(in crate::io) fn new(id: String, geometry: Geometry, role: Role) -> Self {
        Self {
            id,
            orientation: Orientation::default(),
            geometry,
            role,
            quantity: Some(1),
            drawn: Drawn::default(),
        }
    }

    /// The piece as a part, with a shape that was made of its rings.
    pub(crate) fn to_part(&self, shape: Arc<Shape>) -> Part {
        let Drawn { name, size, origin, marks, .. } = self.drawn.clone();
        Part { name, size, quantity: self.quantity(), origin, marks, ..Part::new(self.id.clone(), shape) }
    }

    pub(crate) fn has_odd_quantity(&self) -> bool {
        self.quantity.is_none()
    }

    /// How far its outline may be from the curves of its drawing.
    pub(crate) fn curve_error(&self) -> &Rational {
        &self.drawn.curve_error
    }

    /// Its quantity, demand or stock; 1 unless the file states a whole number from 0.
    pub fn quantity(&self) -> u64 {
        self.quantity.unwrap_or(1)
    }

    /// The id in the file.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// The angles that it may take, in degrees; `None` if it may take any.
    pub fn angles(&self) -> Option<&[Rational]> {
        self.orientation.angles.as_deref()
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

//! What a DXF or SVG file draws, and how that becomes parts.

pub(in crate::io) mod expand;
mod gather;
mod import;
pub(in crate::io) mod inherited;
mod order;
mod parts;
mod telling;

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

pub(crate) use import::usual_tolerance;
pub use import::{Import, Imported};
pub use parts::{DrawnCurve, Mark, Part, Parts};

use crate::base::{Message, quoted};
use crate::cam::Unit;
use crate::cam::drawn::{Affine, Figure, Lettering, Origin};
use crate::io::read::{ReadError, before};
use crate::plane::geometry::Point;

/// The lines and curves of a DXF or SVG file, with every block and `use` expanded. [`Import`] finds its parts.
#[derive(Clone)]
pub struct Drawing {
    pub(in crate::io) scenes: Vec<Scene>,
    pub(in crate::io) unit: Option<Unit>,
    /// How many items were not read, by the words that follow the count in a warning.
    pub(in crate::io) skipped: BTreeMap<String, usize>,
    pub(in crate::io) warnings: Vec<Message>,
    pub(in crate::io) notes: Vec<Message>,
    /// A warning that holds only if the result is in a physical unit, and not in pixels.
    pub(in crate::io) size_warning: Option<Message>,
    pub(in crate::io) text: Arc<String>,
    /// For a binary file: the byte at which each pair of lines of `text` stood.
    pub(in crate::io) bytes: Option<Arc<Vec<usize>>>,
}

/// Figures that are read together. Most files have one scene; a garment file has one for each piece, since they overlap.
#[derive(Clone, Debug, Default)]
pub(in crate::io) struct Scene {
    pub(in crate::io) figures: Vec<Figure>,
    pub(in crate::io) labels: Vec<Label>,
    /// If this is set, the scene is one part, and all its marks and labels belong to it wherever they lie.
    pub(in crate::io) piece: Option<GarmentPiece>,
}

impl Scene {
    fn mapped(&self, map: &Affine) -> Self {
        let labels = self.labels.iter().map(|label| label.clone().mapped(map)).collect();
        Self {
            figures: self.figures.iter().map(|figure| figure.mapped(map)).collect(),
            labels,
            piece: self.piece.clone(),
        }
    }
}

/// What a garment file says of one piece in one size.
#[derive(Clone, Debug)]
pub(in crate::io) struct GarmentPiece {
    pub(in crate::io) name: String,
    pub(in crate::io) size: Option<String>,
    /// How many are wanted as drawn, and how many mirrored.
    pub(in crate::io) quantity: [u64; 2],
}

/// A text or a point.
#[derive(Clone, Debug)]
pub(in crate::io) struct Label {
    /// What it is called in a warning, such as `TEXT`.
    pub(in crate::io) kind: String,
    pub(in crate::io) text: Option<String>,
    pub(in crate::io) at: Point,
    pub(in crate::io) lettering: Option<Box<Lettering>>,
    pub(in crate::io) origin: Origin,
}

impl Label {
    fn mapped(self, map: &Affine) -> Self {
        let lettering = self.lettering.map(|lettering| Box::new(lettering.mapped(|tip| map.apply(tip))));
        Self { at: map.apply(&self.at), lettering, ..self }
    }
}

impl Drawing {
    /// The unit that the file states.
    pub fn unit(&self) -> Option<Unit> {
        self.unit
    }

    /// An error at a figure, which names its layer, colour and block.
    pub(in crate::io) fn error(&self, origin: &Origin, cause: String) -> ReadError {
        let error = about(ReadError::new(cause).after(before(&self.text, origin.offset)), origin);
        match &self.bytes {
            Some(bytes) => error.at_byte(bytes),
            None => error,
        }
    }
}

/// The layer, colour and block of a figure, such as "layer `CUT`, red".
fn described(origin: &Origin) -> String {
    let layer = origin.layer.iter().map(|layer| format!("layer {}", quoted(layer)));
    let block = origin.block.iter().map(|block| format!("block {}", quoted(block)));
    Vec::from_iter(layer.chain(origin.colour.map(|colour| format!("colour {colour}"))).chain(block))
        .join(", ")
}

fn about(error: ReadError, origin: &Origin) -> ReadError {
    match described(origin) {
        words if words.is_empty() => error,
        words => error.within(&words),
    }
}

/// Some items with commas between them. A long list is cut short.
pub(in crate::io) fn listed(items: impl ExactSizeIterator<Item = String>) -> String {
    const SHOWN: usize = 12;
    let more = (items.len() > SHOWN).then(|| format!("and {} more", items.len() - SHOWN));
    items.take(SHOWN).chain(more).collect::<Vec<_>>().join(", ")
}

impl fmt::Debug for Drawing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Drawing")
            .field("scenes", &self.scenes)
            .field("unit", &self.unit)
            .finish_non_exhaustive()
    }
}

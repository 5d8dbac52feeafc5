//! What a format tells the expansion about its entities or elements.

use std::rc::Rc;

use crate::cam::drawn::{Affine, Lettering, Stroke};
use crate::io::content::drawing::inherited::Inherited;
use crate::io::read::ReadError;
use crate::plane::geometry::Point;

/// Other items, mapped by `inner`, repeated in columns and rows, and mapped by `outer`.
pub(in crate::io) struct Copies {
    pub(in crate::io) items: Rc<[usize]>,
    pub(in crate::io) inner: Affine,
    pub(in crate::io) counts: [u64; 2],
    pub(in crate::io) spacing: Point,
    pub(in crate::io) outer: Affine,
}

/// What an item that holds no others draws.
#[derive(Clone)]
pub(in crate::io) enum Leaf {
    Strokes(Vec<Stroke>),
    /// The closed loops of a hatch.
    Hatch(Vec<Stroke>),
    /// A text, or with no text a point, which travels with the part that it lies on. `kind` is for the warning if it lies
    /// on none.
    Label {
        kind: String,
        text: Option<String>,
        at: Point,
        lettering: Option<Box<Lettering>>,
    },
    /// Something visible that is not read, such as an image, with its name for the warning.
    Skipped(String),
    /// It draws nothing, such as a title.
    Unseen,
}

/// What a format's own conventions make of a leaf. A choice of layers or colours comes first.
pub(in crate::io) enum Role {
    Cut,
    /// It is at most a mark. The words are those of `Duty::Mark`.
    Mark(&'static str),
    /// It is only counted, with these words, unless its layer is asked for.
    Dropped(&'static str),
    /// It describes the file, and is not drawn.
    Unseen,
}

/// A file's entities or elements, by number. Only those that are drawn are ever read.
pub(in crate::io) trait Items {
    type Inherited: Inherited;

    /// Where the item starts in the file's text.
    fn offset(&self, item: usize) -> usize;
    /// About how many curves the item has, to count against the limit on curves.
    fn weight(&self, item: usize) -> u64;
    fn inherited(&self, item: usize) -> Result<Self::Inherited, ReadError>;
    /// The items that this one places, or `None` if it is a leaf.
    fn copies(&self, item: usize) -> Result<Option<Copies>, ReadError>;
    /// What the item draws, if [`Self::copies`] gave `None`.
    fn leaf(&self, item: usize) -> Result<Leaf, ReadError>;

    /// The same for an item whose error nobody will see, so that its place need not be found.
    fn leaf_if_readable(&self, item: usize) -> Option<Leaf> {
        self.leaf(item).ok()
    }

    fn role(&self, _item: usize, _layer: Option<&str>) -> Role {
        Role::Cut
    }
}

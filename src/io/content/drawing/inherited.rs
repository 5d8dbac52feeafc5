//! The properties that an entity or element takes from the one that holds it, unless it sets its own.

use std::sync::Arc;

use crate::cam::Colour;
use crate::cam::drawn::Paint;

/// What decides how a leaf is drawn. Each format has its own.
pub(in crate::io) trait Inherited: Clone {
    /// These properties, with those that are not set taken from the enclosing item.
    fn within(&self, outer: &Self) -> Self;
    /// What they come to at a leaf.
    fn look(&self) -> Look;
}

/// How a leaf is drawn.
#[derive(Default)]
pub(in crate::io) struct Look {
    pub(in crate::io) layer: Option<Arc<str>>,
    pub(in crate::io) colour: Option<Colour>,
    /// The innermost DXF block that holds it.
    pub(in crate::io) block: Option<Arc<str>>,
    /// What a part is called if this leaf is its outline.
    pub(in crate::io) name: Option<Arc<str>>,
    pub(in crate::io) paint: Paint,
    pub(in crate::io) is_hidden: bool,
    /// It has neither a line nor a fill. Such leaves count only if the file paints nothing at all.
    pub(in crate::io) is_unpainted: bool,
}

//! What files hold, whatever their format. The readers in `formats` fill these types.

mod audit;
pub(super) mod drawing;
mod fill;
mod instance;
pub(super) mod solution;

pub use drawing::{Drawing, DrawnCurve, Import, Imported, Mark, Part, Parts};
pub(crate) use fill::Repair;
pub use instance::{Instance, Piece};
pub(super) use instance::{Role, quantity};
pub use solution::Solution;

use crate::io::read::Geometry;

/// The content of one file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Document {
    /// From WKT, GeoJSON or exactfit's JSON.
    Geometry(Geometry),
    /// From ESICUP XML or jagua-rs JSON.
    Instance(Instance),
    /// From DXF or SVG.
    Drawing(Drawing),
}

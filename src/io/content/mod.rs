//! What files hold, whatever their format. The readers in `formats` fill these types.

mod audit;
pub(crate) mod cuts;
pub(super) mod drawing;
mod fill;
mod instance;
mod model;
pub(crate) mod packing;
pub(crate) mod solution;
pub(crate) mod statement;

pub use drawing::{Drawing, DrawnCurve, Import, Imported, Mark, Part, Parts};
pub(crate) use fill::Repair;
pub(super) use instance::{Drawn, Role, quantity};
pub use instance::{Instance, Piece};
pub use model::Model;
pub(super) use model::{Object, Place};
pub use packing::{AnySolution, SolidInstance, SolidSolution};
pub use solution::Solution;

use crate::io::read::Geometry;

/// The content of one file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Document {
    /// From WKT, WKB, GeoJSON or exactfit's JSON.
    Geometry(Geometry),
    /// From ESICUP XML, jagua-rs JSON, one of Terashima's jigsaws, or exactfit's list of parts.
    Instance(Instance),
    /// From DXF or SVG.
    Drawing(Drawing),
    /// From STL, OBJ, OFF, PLY, 3MF or exactfit's JSON for solids.
    Model(Model),
    /// From ESICUP's JSON for packing in three dimensions.
    SolidInstance(Box<SolidInstance>),
}

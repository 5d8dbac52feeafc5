//! Preparing parts for cutting. Whatever cannot be exact here errs on the safe side, by a stated bound.
//!
//! ```
//! use exactfit::cam;
//! use exactfit::{Point, Shape};
//!
//! // A slot 4 wide takes a square of side 2 with a gap of exactly 1 on both sides.
//! let slot = Shape::from_ring([(0, 0), (8, 0), (8, 6), (6, 6), (6, 2), (2, 2), (2, 6), (0, 6)])?;
//! let square = Shape::from_ring([(0, 0), (2, 0), (2, 2), (0, 2)])?;
//! let spacing = cam::Offset::new(1.into(), "0.01".parse()?).unwrap();
//! let answer = exactfit::nfp(&spacing.apply(&slot)?, &square)?;
//! assert_eq!(answer.slides()[0].start(), &Point::new(3, 3));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod audit;
mod box_index;
mod colour;
mod common_line;
pub(crate) mod cutting;
pub(crate) mod drawn;
mod grid;
mod layout;
pub(crate) mod nesting;
mod nudge;
mod offset;
pub(crate) mod parts;
mod portable;
mod pose;
mod raster;
mod solid_pose;
mod stroke;
mod unit;
pub(crate) mod vectors;

pub(crate) use audit::solid::{Extent, ItemOrigin, Packing, SolidKind, SolidPlacement};
pub use audit::solid::{SolidAudit, SolidFault, SolidFaultKind};
pub use audit::{Audit, Auditor};
pub(crate) use audit::{Nest, NestedKind, Orientation, Placement, Steps};
pub use colour::{Colour, UnknownColour};
pub use common_line::{CommonLine, common_lines};
pub use grid::Grid;
pub use layout::{Layout, PartId, Refusal, Violation, ViolationKind};
pub(crate) use layout::{Part, Template};
pub use offset::Offset;
pub(crate) use portable::Portable;
pub use pose::Pose;
pub use raster::{Coding, Raster};
pub use solid_pose::SolidPose;
pub use unit::Unit;

use crate::base::named;

/// The side on which a shape errs where it cannot be exact.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "snake_case")]
pub enum Rounding {
    /// It covers the true shape, which is safe for a part.
    #[default]
    Outwards,
    /// It lies within the true shape, which is safe for a sheet.
    Inwards,
}

named!(Rounding);

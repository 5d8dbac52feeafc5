//! Exact geometry in three dimensions.
//!
//! A [`Solid`] is a bounded closed set with flat faces. Its Booleans never round, so faces that coincide leave no skin
//! and a sliver of 1e-30 is kept.
//!
//! ```
//! use exactfit::solid::{Point, Solid};
//!
//! // A bore that is flush with both ends of a block.
//! let block = Solid::cuboid(Point::new(0, 0, 0), Point::new(3, 3, 1));
//! let bore = Solid::cuboid(Point::new(1, 1, 0), Point::new(2, 2, 1));
//! let ring = block.difference(&bore)?;
//! assert_eq!((ring.volume(), ring.faces().len()), (8.into(), 10));
//! assert_eq!(ring.union(&bore)?, block);
//! # Ok::<(), exactfit::TooMuchWork>(())
//! ```
//!
//! A [`Mesh`] is what files and other programs hold. [`Solid::new`] validates one, [`Repair`] also mends it, and
//! [`Solid::to_mesh`] gives one back.

mod body;
mod boolean;
mod import;
mod kernel;
mod overlay;
mod value;

pub use body::{Face, Solid};
pub use boolean::union;
pub use import::{Change, Repair, Repaired};
pub use value::{Axis, Defect, InvalidSolid, Mesh, Point, Transform};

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
//!
//! [`nfp()`] and [`ifp`] give the positions at which one solid overlaps another or fits into it, with every flat, straight
//! and single tight place. [`verify()`] holds any such answer to an independent judge.

mod answer;
mod body;
mod boolean;
mod convex;
mod import;
mod kernel;
mod nfp;
mod operation;
mod overlay;
mod relate;
mod value;

pub use answer::{Answer, Slide};
pub use body::{Face, Solid};
pub use boolean::union;
pub(crate) use convex::{Patch, Zone};
pub use import::{Change, Repair, Repaired};
pub use nfp::{ifp, ifp_avoiding, minkowski_sum, nfp};
pub use relate::{Relation, relate};
pub use value::{Axis, Defect, InvalidSolid, Mesh, Point, Transform};

pub use crate::verify::solid::{Claim, Counterexample, verify};

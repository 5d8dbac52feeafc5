//! From a mesh to a solid.
//!
//! The faces become [`rings`] on distinct vertices. [`seams`] checks that they close, and mends cracks and turned faces
//! if asked; [`openings`] tells why they do not. [`polygons`] finds their planes, with [`ears`] for those that have none, and merges them into facets. The
//! overlay then gives the winding numbers beside every cell. If those are wrong, [`witness`] names the faces.

mod change;
mod ears;
mod openings;
mod polygons;
mod repair;
mod rings;
mod seams;
mod stitch;
mod witness;

pub use change::Change;
pub use repair::{Repair, Repaired};

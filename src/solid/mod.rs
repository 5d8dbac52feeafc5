//! Exact geometry in three dimensions.

mod value;

pub use value::{Axis, Defect, InvalidSolid, Mesh, Point, Transform};

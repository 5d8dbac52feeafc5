//! The plain values of space, which know nothing of the kernel.

mod invalid;
mod mesh;
mod point;
mod transform;

pub use invalid::{Defect, InvalidSolid};
pub use mesh::Mesh;
pub use point::Point;
pub use transform::{Axis, Transform};

//! The public solid, its canonical faces and its triangles.

mod face;
mod flips;
mod solid;
mod triangles;

pub use face::Face;
pub use solid::Solid;

//! The public solid, its canonical faces and its triangles.

mod face;
mod flips;
mod solid;
mod triangles;
mod view;

pub use face::Face;
pub(super) use face::canonical;
pub use solid::Solid;
pub(super) use view::View;

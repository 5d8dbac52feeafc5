//! Solids, and all else of three dimensions.

mod export;
mod mesh;
mod solid;
mod values;

pub use mesh::{input, is_solid};
pub use solid::{Solid, read_solid};
pub use values::Triple;

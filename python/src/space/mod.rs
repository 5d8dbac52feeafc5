//! Solids, and all else of three dimensions.

mod angles;
mod answer;
mod export;
mod mesh;
mod solid;
pub mod values;

pub use angles::orientations;
pub use answer::SolidAnswer;
pub use mesh::{claim, input, is_solid};
pub use solid::{Solid, read_solid};

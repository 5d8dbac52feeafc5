//! Questions about a finished shape or answer.

mod escape;
mod locator;
pub mod phi;
mod prepared;
mod relate;
mod versions;
mod winding;

pub use prepared::{PreparedAnswer, PreparedShape};
pub use relate::{Relation, RelationTest, relate};

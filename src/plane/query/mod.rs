//! Questions about a finished shape or answer.

mod least_move;
mod locator;
mod persistent_list;
pub mod phi;
mod prepared;
mod relate;
mod slides;
mod winding;

pub use prepared::{PreparedAnswer, PreparedShape};
pub use relate::{Relation, RelationTest, relate};
pub(crate) use slides::{lie_in_blocked_area, merged_slides, off_slides};

//! The round trip through a nester: parts go out as an [instance], and its layout comes back to an [audit] on the
//! drawings and a [cut file](cut).
//!
//! A nester hands back only the numbers of its items, so both ways find the same [items] from the same files.

mod audit;
mod cut;
mod instance;
mod items;

pub use audit::Audited;
pub use cut::CutFormat;

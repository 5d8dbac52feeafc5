//! What every operation needs, in any dimension: its settings, its limit on work, and a few containers.

mod bits;
mod budget;
mod disjoint_sets;
mod message;
mod names;
mod options;
mod text;
mod threads;

pub(crate) use bits::members;
pub use budget::TooMuchWork;
pub(crate) use budget::{Budget, DEFAULT_MAX_WORK};
pub(crate) use disjoint_sets::DisjointSets;
pub use message::Message;
pub use names::UnknownName;
pub(crate) use names::named;
#[cfg(test)]
pub(crate) use options::Shortcuts;
pub use options::{Method, Options};
pub(crate) use text::{counted, printable, quoted, spelt_out};
pub(crate) use threads::both;

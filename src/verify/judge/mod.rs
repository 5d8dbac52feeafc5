//! What is decided, on plain lists of coordinates in either dimension.

mod answer;
mod apart;
mod cover;
mod distances;
mod figure;
mod hints;
mod region;
mod surface;
mod tree;

pub(super) use answer::{Claimed, Finding, judge};
pub(crate) use distances::{Breach, Conflict, Obstacle};
pub(super) use distances::{Layout, clearance, conflicts, covers};
pub(super) use figure::Figure;
pub(super) use surface::Flaw;

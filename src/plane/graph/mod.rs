//! Directed segments in, a planar graph out; then rings and slides in canonical form.

mod extract;
mod fits;
mod label;
mod meetings;
mod pairs;
mod planar;
mod split;
mod stack;
mod sweep;
mod sweep_point;

pub(crate) use extract::{extract, extract_steps};
pub(crate) use fits::fit_candidates;
pub(crate) use label::{Labelled, Winding, label};
pub(crate) use planar::{Edge, Graph, Segment};
pub(crate) use split::{Window, split, split_if_sparse, split_within};

#[cfg(test)]
mod tests;

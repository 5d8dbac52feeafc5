//! Directed segments in, a planar graph (their arrangement) out; then rings and slides in canonical form.
//!
//! [`mod@split`] cuts the segments at their [`meetings`], which [`pairs`] or [`sweep`] finds. [`mod@label`] gives the edges
//! winding numbers by way of [`stack`]. An operation then chooses edges, by those or as [`survivors`] of tests. [`fits`] names the nodes that may be free alone,
//! and [`mod@extract`] reads off the answer. [`subdivision`] gives the faces of segments that need not form rings, and
//! [`arrangement`] gives those with their points.

mod arrangement;
mod extract;
mod fits;
mod label;
mod meetings;
mod pairs;
mod planar;
mod split;
mod stack;
mod subdivision;
mod survivors;
mod sweep;
mod sweep_point;

pub(crate) use arrangement::{Arrangement, Segments};
pub(crate) use extract::{extract, extract_steps};
pub(crate) use fits::fit_candidates;
pub(crate) use label::{Labelled, Winding, label};
pub(crate) use pairs::for_each_pair;
pub(crate) use planar::{Edge, Graph, Segment};
pub(crate) use split::{ShadowedEdges, Window, split, split_if_sparse, split_with_shadows, split_within};
pub(crate) use subdivision::Subdivision;
pub(crate) use survivors::Survivors;

#[cfg(test)]
mod tests;

//! Points, planes and surfaces inside an operation, and the predicates and searches on them.

mod boxes;
mod form;
mod frame;
mod probe;
mod surface;
mod uses;
mod vertex;
mod vertices;

pub(super) use boxes::{Bounds, BoxTree, PairVisitor};
pub(super) use form::{Form, Plane};
pub(super) use frame::{Floats, Frame, Level, across, dot};
pub(super) use probe::Probe;
pub(super) use surface::{Edge, Facet, Surface, edges_of};
pub(super) use uses::Use;
pub(super) use vertex::Vertex;
pub(super) use vertices::Vertices;

/// No index.
pub(super) const NONE: u32 = u32::MAX;

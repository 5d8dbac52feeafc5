//! Convex geometry in any of the two dimensions: points, planes, cells, boxes and sums.
//!
//! A *plane* is a line if the dimension `D` is 2.

mod boxes;
mod cell;
mod effort;
mod grid;
mod nearest;
mod plane;
mod sum;
mod terms;
mod vertex;

pub(super) use boxes::{Bounds, Content, Hierarchy};
pub(super) use cell::{Cell, Cut};
pub(super) use effort::{Effort, Exhausted};
pub(super) use grid::{Grid, NORMAL_BITS, Rough, SLACK, dot};
pub(super) use nearest::nearer_than;
pub(super) use plane::Plane;
pub(super) use sum::{Sum, Support, crossing_edges};
pub(super) use terms::{Coordinates, Terms, cross};
pub(super) use vertex::Vertex;

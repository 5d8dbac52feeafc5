//! Convex polytopes in exact arithmetic with no filter: pieces of a solid, their sums, and those round a ball and
//! round a simplex.

mod ball;
mod pieces;
mod polytope;
mod sum;
mod zone;

pub(super) use pieces::pieces;
pub(super) use polytope::Polytope;
pub(crate) use zone::{Patch, Zone};

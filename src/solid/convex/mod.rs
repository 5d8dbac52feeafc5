//! Convex polytopes in exact arithmetic with no filter: pieces of a solid, their sums, and one round a ball.

mod ball;
mod pieces;
mod polytope;
mod sum;

pub(super) use pieces::pieces;
pub(super) use polytope::Polytope;

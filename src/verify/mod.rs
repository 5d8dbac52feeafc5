//! An independent judge of answers, in the plane and in space. It takes the plain data types from the kernel, and no
//! algorithm or arithmetic: it computes in integers with num-bigint, and uses no floats.
//!
//! A tree of cuts divides each part into convex pieces, and the positions into convex cells that the claim calls blocked or
//! free. Two parts overlap exactly where two pieces do, so the blocked positions are the open sums of a piece of one and a
//! reflected piece of the other. Each blocked cell is covered by a few such sums. Each other cell is kept apart from all of
//! them, most at once by boxes. So the work follows the size of the answer, and not the number of sums.

mod body;
mod convex;
mod judge;
mod plane;
pub(crate) mod solid;
mod solid_claim;
mod spacing;
#[cfg(test)]
mod tests;

pub(crate) use body::Body;
pub(crate) use judge::{Breach, Conflict, Obstacle};
pub use plane::{Counterexample, verify};
pub(crate) use spacing::Placement;

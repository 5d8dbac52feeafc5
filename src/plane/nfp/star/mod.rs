//! The method of Li and Milenkovic (section 5.5 of Bennell and Oliveira's tutorial, 2008). Both parts are cut into
//! star-shaped pieces. The sum of two is star-shaped, so it has no hole, slide or fit, and its outline is all of it.
//!
//! This is a second opinion on the pruned method. So every edge is paired with every vertex, convex or not, and only
//! what lies further from the sum's centre rules a pair out.

mod pieces;
mod sum;

use pieces::pieces;
use sum::StarSum;

use super::open_sums::merge;
use crate::base::{Options, TooMuchWork};
use crate::plane::geometry::{Answer, Scaling, Shape, lower_homogeneous};

/// The no-fit polygon of two shapes, neither of which is empty.
pub(super) fn nfp(fixed: &Shape, moving: &Shape, options: &Options) -> Result<Answer, TooMuchWork> {
    let (shapes, lowering) = lower_homogeneous(&[fixed.operand(), moving.operand()]);
    // This is the scaling of those shapes, so the centres get floats that go with theirs.
    let scaling = Scaling::of(fixed.points().chain(moving.points()));
    let budget = &mut lowering.budget(options);
    let (of_fixed, of_moving) =
        (pieces(fixed, &shapes[0], scaling, budget)?, pieces(moving, &shapes[1], scaling, budget)?);
    budget.foresee(fixed.vertex_count() as u64 * moving.vertex_count() as u64)?;
    let pairs = of_fixed.iter().flat_map(|a| of_moving.iter().map(move |b| (a, b)));
    let sums: Vec<StarSum> = pairs.map(|(a, b)| StarSum::new(a, b, budget)).collect::<Result<_, _>>()?;
    merge(sums, lowering, budget)
}

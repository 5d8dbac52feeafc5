//! Algorithm 1 of P. Rocha, "Robust NFP generation for Nesting problems" (2019), with its line
//! numbers. The NFP is the union of the open sums `A_i - B_j` of convex pieces.
//!
//! This is a second opinion on the pruned method, so it uses none of that method's rules or shortcuts, and its exact
//! arithmetic is always in big integers. The two do share the float filter before each predicate, the float boxes,
//! the splitting of segments, and the reading of rings.

use std::cmp::Ordering;

use super::open_sums::{BigSite, OpenSum, merge};
use crate::base::{Budget, Options, TooMuchWork};
use crate::number::Homogeneous;
use crate::plane::geometry::{
    Answer, Bounds, DirectedSegment, Lowered, Shape, Side, convex_pieces, lower_homogeneous,
};
use crate::plane::graph::Segment;

pub(super) fn nfp(fixed: &Shape, moving: &Shape, options: &Options) -> Result<Answer, TooMuchWork> {
    let (shapes, lowering) = lower_homogeneous(&[fixed.operand(), moving.operand()]);
    let budget = &mut lowering.budget(options);

    // Line 2: convex decomposition.
    let (a, b) = (pieces(&shapes[0], Ordering::Less), pieces(&shapes[1], Ordering::Greater));

    // Line 3: a convex NFP for each pair of pieces.
    let corners = |pieces: &[Vec<&BigSite>]| pieces.iter().map(Vec::len).sum::<usize>() as u64;
    budget.store_exact(corners(&a) * b.len() as u64 + corners(&b) * a.len() as u64)?;
    let sums: Vec<ConvexSum> = a.iter().flat_map(|a| b.iter().map(|b| ConvexSum::new(a, b))).collect();

    merge(sums, lowering, budget)
}

/// The convex pieces of a shape. Each starts at its least vertex if `first` is `Less`, and at its greatest if
/// `Greater`.
fn pieces<'a>(shape: &'a Lowered<Homogeneous>, first: Ordering) -> Vec<Vec<&'a BigSite>> {
    let sites = |piece: Vec<u32>| {
        let mut sites: Vec<&BigSite> = piece.into_iter().map(|vertex| shape.site(vertex)).collect();
        let start =
            (0..sites.len()).fold(0, |best, k| if sites[k].compare(sites[best]) == first { k } else { best });
        sites.rotate_left(start);
        sites
    };
    convex_pieces(shape).into_iter().map(sites).collect()
}

/// The NFP of two convex pieces, counter-clockwise.
struct ConvexSum {
    edges: Vec<Segment<Homogeneous>>,
    bounds: Bounds,
}

impl ConvexSum {
    /// Merges the edges of `a` and of `-b` by slope, from the sum's least vertex.
    fn new(a: &[&BigSite], b: &[&BigSite]) -> Self {
        let corner = |i: usize, j: usize| a[i % a.len()].minus(b[j % b.len()]);
        let (mut edges, mut i, mut j) = (Vec::new(), 0, 0);
        while i < a.len() || j < b.len() {
            let first = match (a.get(i), b.get(j)) {
                (Some(p), Some(q)) => DirectedSegment::new(p, a[(i + 1) % a.len()])
                    .compare_angle(DirectedSegment::new(b[(j + 1) % b.len()], q)),
                (Some(_), None) => Ordering::Less,
                _ => Ordering::Greater,
            };
            let from = corner(i, j);
            (i, j) = (i + usize::from(first.is_le()), j + usize::from(first.is_ge()));
            edges.push([from, corner(i, j)]);
        }
        Self { bounds: Bounds::of_points(edges.iter().map(|[from, _]| from.floats)), edges }
    }
}

impl OpenSum for ConvexSum {
    fn edges(&self) -> &[Segment<Homogeneous>] {
        &self.edges
    }

    fn contains(&self, point: &BigSite, budget: &mut Budget) -> Result<bool, TooMuchWork> {
        if !self.bounds.meets(Bounds::of_segment(point.floats, point.floats)) {
            return budget.step(1).map(|()| false);
        }
        let is_left =
            |[from, to]: &&Segment<Homogeneous>| DirectedSegment::new(from, to).side(point) == Side::Left;
        let passed = self.edges.iter().take_while(is_left).count();
        budget.step(1 + passed as u64 / 8)?;
        Ok(passed == self.edges.len())
    }
}

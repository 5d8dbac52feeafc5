//! Algorithm 1 of P. Rocha, "Robust NFP generation for Nesting problems" (2019), with its line
//! numbers. The NFP is the union of the open sums `A_i - B_j` of convex pieces.
//!
//! This is a second opinion on the pruned method, so it uses none of that method's rules or shortcuts, and its exact
//! arithmetic is always in big integers. The two do share the float filter before each predicate, the float boxes,
//! [`split`] and [`extract`].

use std::cmp::Ordering;

use crate::base::{Budget, Options, TooMuchWork};
use crate::number::Homogeneous;
use crate::plane::geometry::{
    Answer, AnswerKind, Bounds, DirectedSegment, Lowered, Shape, Side, convex_pieces, lower_homogeneous,
};
use crate::plane::graph::{Edge, Segment, extract, split};

type BigSite = crate::plane::geometry::Site<Homogeneous>;

pub(super) fn nfp(fixed: &Shape, moving: &Shape, options: &Options) -> Result<Answer, TooMuchWork> {
    let (shapes, lowering) = lower_homogeneous(&[fixed.operand(), moving.operand()]);
    let budget = &mut lowering.budget(options);

    // Line 2: convex decomposition.
    let (a, b) = (pieces(&shapes[0], Ordering::Less), pieces(&shapes[1], Ordering::Greater));

    // Line 3: a convex NFP for each pair of pieces.
    let corners = |pieces: &[Vec<&BigSite>]| pieces.iter().map(Vec::len).sum::<usize>() as u64;
    budget.store_exact(corners(&a) * b.len() as u64 + corners(&b) * a.len() as u64)?;
    let mut sums: Vec<ConvexSum> = a.iter().flat_map(|a| b.iter().map(|b| ConvexSum::new(a, b))).collect();

    // Lines 4, 5 and 9: split the edges where they meet, and join equal vertices into a graph.
    let (graph, edges) = split(sums.iter().flat_map(|sum| sum.edges.iter().cloned()).collect(), budget)?;

    // Lines 10 to 17: remove each vertex inside a sum, and each edge whose end or midpoint (line 7) is.
    let mut vertices: Vec<u32> = edges.iter().map(|edge| edge.from).collect();
    vertices.sort_unstable();
    vertices.dedup();
    let mut survives = vec![false; graph.node_count()];
    for &vertex in &vertices {
        survives[vertex as usize] = !is_contained(&graph.site(vertex), &mut sums, budget)?;
    }
    let mut outline: Vec<Edge> = Vec::new();
    for edge in edges.into_iter().filter(|edge| survives[edge.from as usize] && survives[edge.to as usize]) {
        if !is_contained(&graph.site(edge.from).midpoint(&graph.site(edge.to)), &mut sums, budget)? {
            outline.push(edge);
        }
    }

    // Line 18, Algorithm 2: a vertex left alone is a fit, and the edges give outlines, holes and slides.
    outline.iter().for_each(|edge| survives[edge.from as usize] = false);
    budget.reduce_points(outline.len() + survives.iter().filter(|&&is_fit| is_fit).count())?;
    let fits = vertices
        .into_iter()
        .filter(|&vertex| survives[vertex as usize])
        .map(|vertex| graph.point(vertex, lowering));
    let (shape, slides) = extract(&graph, outline, &|vertex| graph.point(vertex, lowering));
    Ok(Answer::new(AnswerKind::Nfp, shape, slides, fits.collect()))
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

    /// Whether a point is strictly inside.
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

/// Whether a point is strictly inside any sum. That sum moves to the front, as it tends to hold the next point too.
fn is_contained(point: &BigSite, sums: &mut [ConvexSum], budget: &mut Budget) -> Result<bool, TooMuchWork> {
    budget.exact_step(4)?;
    for index in 0..sums.len() {
        if sums[index].contains(point, budget)? {
            sums[..=index].rotate_right(1);
            return Ok(true);
        }
    }
    Ok(false)
}

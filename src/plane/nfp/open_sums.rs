//! The no-fit polygon as a union of open sums of pieces. The line numbers are those of Rocha's Algorithm 1.

use crate::base::{Budget, TooMuchWork};
use crate::number::Homogeneous;
use crate::plane::geometry::{Answer, AnswerKind, Lowering, Site};
use crate::plane::graph::{Edge, Segment, extract, split};

pub(super) type BigSite = Site<Homogeneous>;

/// The positions at which a fixed piece and a moving one overlap.
pub(super) trait OpenSum {
    /// Segments within its closure that hold its whole boundary, with the sum on their left.
    fn edges(&self) -> &[Segment<Homogeneous>];

    /// Whether a point is strictly inside.
    fn contains(&self, point: &BigSite, budget: &mut Budget) -> Result<bool, TooMuchWork>;
}

/// The no-fit polygon whose blocked positions are the union of these sums.
pub(super) fn merge(
    mut sums: Vec<impl OpenSum>,
    lowering: Lowering,
    budget: &mut Budget,
) -> Result<Answer, TooMuchWork> {
    // Lines 4, 5 and 9: split the edges where they meet, and join equal vertices into a graph.
    let (graph, edges) = split(sums.iter().flat_map(|sum| sum.edges().iter().cloned()).collect(), budget)?;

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

/// Whether a point is strictly inside any sum. That sum moves to the front, as it tends to hold the next point too.
fn is_contained(
    point: &BigSite,
    sums: &mut [impl OpenSum],
    budget: &mut Budget,
) -> Result<bool, TooMuchWork> {
    budget.exact_step(4)?;
    for index in 0..sums.len() {
        if sums[index].contains(point, budget)? {
            sums[..=index].rotate_right(1);
            return Ok(true);
        }
    }
    Ok(false)
}

//! The slope diagram of Cuninghame-Green, Ghosh, and Dean, Tu and Raffensperger, in the form of Bennell and Song
//! (section 5.3 of Bennell and Oliveira's tutorial, 2008).
//!
//! The edges of `A` and `-B` are merged by slope. `-B` is cut into groups of edges whose slopes rise, so that no
//! two cavities interfere. For each group the diagram is traversed in the order of `A`'s edges, forwards at a convex
//! vertex and backwards at a reflex one. What is passed backwards is negative, and like the edges that link the
//! groups it is dropped. The envelope of the rest is the no-fit polygon.
//!
//! This is a second opinion on the pruned method. So a piece of an edge is kept or dropped only by a direct test of the
//! parts, never by how it meets other edges.

use std::ops::Range;

use crate::base::{Budget, Options, TooMuchWork};
use crate::number::Vector;
use crate::plane::geometry::{
    Answer, AnswerKind, FIXED, Lowered, Lowering, MOVING, Meeting, PartPair, PointOnSegment, Shape, Side,
    TieredAlgorithm, lower,
};
use crate::plane::graph::{Segment, extract, split};

/// The no-fit polygon of two shapes, neither of which is empty.
pub(super) fn nfp(fixed: &Shape, moving: &Shape, options: &Options) -> Result<Answer, TooMuchWork> {
    lower(&[fixed.operand(), moving.operand()], options.least_tier, SlopeMethod(options))
}

struct SlopeMethod<'a>(&'a Options);

impl TieredAlgorithm for SlopeMethod<'_> {
    type Output = Result<Answer, TooMuchWork>;

    fn run<V: Vector>(self, shapes: &[Lowered<V>], lowering: Lowering) -> Self::Output {
        let (budget, diagram) = (&mut lowering.budget(self.0), Diagram::new(shapes));
        budget.step(2 * diagram.groups().count() as u64 * shapes[FIXED].sites.len() as u64)?;
        let mut positive = Vec::new();
        for group in diagram.groups() {
            diagram.traverse(&group, &mut positive, budget)?;
        }
        envelope(positive, &PartPair::new(shapes, budget)?, lowering, budget)
    }
}

/// The edges of both parts in order of slope. Throughout, `k` is `FIXED` for `A` or `MOVING` for `-B`.
struct Diagram<'a, V> {
    shapes: &'a [Lowered<'a, V>],
    /// For each edge of `A`, and of `-B`: its place in the merged list. Of equal slopes, those of `A` come first.
    ranks: [Vec<usize>; 2],
}

/// Edges of `-B` in a row, with a convex vertex between each two, that do not pass the end of the merged list.
struct EdgeGroup {
    edges: Vec<u32>,
    /// Whether the vertex before the edges, and the one after them, is convex. The group then covers all slopes up
    /// to that end of the merged list.
    is_open: [bool; 2],
}

impl<'a, V: Vector> Diagram<'a, V> {
    fn new(shapes: &'a [Lowered<V>]) -> Self {
        let slope = |&(k, edge): &(usize, u32)| shapes[k].edge(edge).reversed_if(k == MOVING);
        let edges = [FIXED, MOVING].into_iter().flat_map(|k| shapes[k].vertices().map(move |edge| (k, edge)));
        let mut merged: Vec<(usize, u32)> = edges.collect();
        merged.sort_by(|a, b| slope(a).compare_angle(slope(b)));
        let mut ranks = [FIXED, MOVING].map(|k| vec![0; shapes[k].sites.len()]);
        merged.into_iter().enumerate().for_each(|(rank, (k, edge))| ranks[k][edge as usize] = rank);
        Self { shapes, ranks }
    }

    fn rank(&self, k: usize, edge: u32) -> usize {
        self.ranks[k][edge as usize]
    }

    fn is_convex(&self, k: usize, vertex: u32) -> bool {
        self.shapes[k].turn_at(vertex) == Side::Left
    }

    fn groups(&self) -> impl Iterator<Item = EdgeGroup> {
        let outline = self.shapes[MOVING].outline;
        let continues = move |&edge: &u32| {
            self.is_convex(MOVING, edge)
                && self.rank(MOVING, outline.previous(edge)) < self.rank(MOVING, edge)
        };
        self.shapes[MOVING].vertices().filter(move |edge| !continues(edge)).map(move |first| {
            let edges: Vec<u32> =
                std::iter::successors(Some(first), |&edge| Some(outline.next(edge)).filter(continues))
                    .collect();
            let is_open =
                [first, outline.next(edges[edges.len() - 1])].map(|vertex| self.is_convex(MOVING, vertex));
            EdgeGroup { edges, is_open }
        })
    }

    /// Follows every ring of `A` round the diagram, and keeps what it meets going forwards.
    fn traverse(
        &self,
        group: &EdgeGroup,
        positive: &mut Vec<Segment<V>>,
        budget: &mut Budget,
    ) -> Result<(), TooMuchWork> {
        let (a, b, count) = (&self.shapes[FIXED], &self.shapes[MOVING], group.edges.len());
        // How many of the group's edges come before an edge of `A`, and the vertex that follows so many.
        let slot =
            |edge: u32| group.edges.partition_point(|&own| self.rank(MOVING, own) < self.rank(FIXED, edge));
        let vertex =
            |slot: usize| group.edges.get(slot).copied().unwrap_or(b.outline.next(group.edges[count - 1]));
        for edge in a.vertices() {
            let (before, known) = (a.outline.previous(edge), positive.len());
            let (from, to) = (slot(before), slot(edge));
            let passed: [Range<usize>; 2] = match self.rank(FIXED, before) < self.rank(FIXED, edge) {
                _ if !self.is_convex(FIXED, edge) => Default::default(),
                true => [from..to, 0..0],
                false => [from..count, 0..to],
            };
            for own in passed.into_iter().flatten().map(|slot| b.edge(group.edges[slot])) {
                positive.push([own.from, own.to].map(|end| a.site(edge).minus(end)));
            }
            if (to > 0 || group.is_open[0]) && (to < count || group.is_open[1]) {
                positive.push([a.edge(edge).from, a.edge(edge).to].map(|end| end.minus(b.site(vertex(to)))));
            }
            budget.store_exact((positive.len() - known) as u64)?;
        }
        Ok(())
    }
}

/// Splits the positive edges into fragments, and finds the free fragments and the fits by testing the parts directly.
///
/// A fragment is free all along or nowhere, and the ends of a free one are free. So the nodes that cut an edge are
/// tested first: most are blocked, and one test then disposes of all the fragments that meet there.
fn envelope<V: Vector>(
    positive: Vec<Segment<V>>,
    pair: &PartPair<V>,
    lowering: Lowering,
    budget: &mut Budget,
) -> Result<Answer, TooMuchWork> {
    let (graph, fragments) = split(positive, budget)?;
    let mut is_clear =
        |at: PointOnSegment<V>| Ok::<_, TooMuchWork>(matches!(pair.meet(&at, budget)?, Meeting::Clear(_)));
    // For each node, whether the parts are clear there, once that has been tested.
    let mut tested: Vec<Option<bool>> = vec![None; graph.node_count()];
    for cut in fragments.chunk_by(|a, b| a.segment == b.segment).flat_map(|of_one_edge| &of_one_edge[1..]) {
        if tested[cut.from as usize].is_none() {
            tested[cut.from as usize] = Some(is_clear(graph.along(cut.segment, cut.from))?);
        }
    }
    let (mut kept, mut fits, mut is_settled) = (Vec::new(), Vec::new(), vec![false; graph.node_count()]);
    for fragment in &fragments {
        let has_blocked_end =
            [fragment.from, fragment.to].iter().any(|&node| tested[node as usize] == Some(false));
        if !has_blocked_end && is_clear(graph.inside(fragment))? {
            is_settled[fragment.from as usize] = true;
            kept.push(*fragment);
        }
    }
    // A free node that no free fragment leaves is a fit.
    for fragment in &fragments {
        for node in [fragment.from, fragment.to] {
            if !std::mem::replace(&mut is_settled[node as usize], true)
                && tested[node as usize].map_or_else(|| is_clear(graph.along(fragment.segment, node)), Ok)?
            {
                fits.push(node);
            }
        }
    }
    budget.reduce_points(kept.len() + fits.len())?;
    let fits = fits.into_iter().map(|node| graph.point(node, lowering)).collect();
    let (shape, slides) = extract(&graph, kept, &|node| graph.point(node, lowering));
    Ok(Answer::new(AnswerKind::Nfp, shape, slides, fits))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::plane::geometry::{Point, lower_homogeneous};

    /// No answer would show a superfluous edge, since the envelope tests each one and drops it.
    #[test]
    fn the_positive_edges_are_those_on_which_a_convex_vertex_can_slide() {
        let a: Shape = "POLYGON ((0 0, 11 1, 10 9, 6 3, 4 10, 3 4, -1 8))".parse().unwrap();
        let b: Shape = "POLYGON ((0 0, 17 -3, 9 5, 20 14, 7 12, 1 19, 5 8))".parse().unwrap();
        let sliding = |edges: &Shape, corners: &Shape| {
            let ring = corners.polygons()[0].shell();
            let slides = |k: usize, along: &Point| {
                let [before, at, after] = [0, 1, 2].map(|step| &ring[(k + step) % ring.len()]);
                after.side_of(before, at).is_gt()
                    && [before, after].iter().all(|end| along.cross(&(*end - at)).sign().is_lt())
            };
            edges
                .edges()
                .map(|(from, to)| (0..ring.len()).filter(|&k| slides(k, &(to - from))).count())
                .sum::<usize>()
        };
        let (shapes, lowering) = lower_homogeneous(&[a.operand(), b.operand()]);
        let (diagram, mut positive) = (Diagram::new(&shapes), Vec::new());
        diagram.groups().for_each(|group| {
            diagram.traverse(&group, &mut positive, &mut lowering.budget(&Options::new())).unwrap()
        });
        assert_eq!(positive.len(), sliding(&a, &b) + sliding(&b, &a));
    }
}

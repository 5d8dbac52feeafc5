//! The graph merge on contact edges only. It finds the graph that Rocha's method leaves standing,
//! from far fewer edges. Every ring runs with its interior on the left.
//!
//! 1. Only a contact, a convex vertex of one part sliding along an edge of the other, can be free
//!    ([`contacts`], or [`short_rings`] for short rings).
//! 2. The left of a contact is blocked. So where a segment meets another's interior, its piece on
//!    the other's left is blocked ([`ShadowedEdges`]).
//! 3. Free edges form cycles, so an edge with nothing leading in or on is blocked ([`Survivors`]).
//! 4. Across a node with one edge in and one out, both are free or neither is. One exact test
//!    decides a whole chain ([`overlap`]).
//! 5. A node without a free edge can be a fit only if the directions of the segments through it
//!    lie in no closed half-plane ([`fit_candidates`]).
//!
//! Two convex parts skip all that ([`convex`]), and so do most [`monotone`] ones.
//! Rough ones first lose the contacts that a [`Cover`] hides, and spiky ones most of
//! the others ([`cull`]).
//! `docs/design.md` follows one small case through these stages in pictures.

mod contacts;
mod convex;
mod cull;
mod inside;
mod monotone;
mod overlap;
#[cfg(test)]
mod pictures;
mod short_rings;

use crate::base::{Budget, Options, TooMuchWork};
use crate::number::Vector;
use crate::plane::geometry::{
    Answer, AnswerKind, Centring, Cover, Lowered, Lowering, PointOnSegment, Shape, Site, TieredAlgorithm,
    lower,
};
use crate::plane::graph::{
    Edge, Graph, Segment, ShadowedEdges, Survivors, extract, fit_candidates, split_if_sparse,
    split_with_shadows, split_within,
};
use contacts::Contacts;
use cull::Culler;
use overlap::OverlapTest;

/// More contacts than this are culled as they are made, which bounds the memory for them.
const MOST_UNCULLED: u64 = 1 << 18;
/// A cover is made from this many contacts on.
const FEWEST_TO_BURY: u64 = 1 << 12;
/// Neither is done unless they also outnumber the vertices by this factor.
const CONTACTS_PER_VERTEX: u64 = 6;

/// The no-fit polygon of two shapes, neither of which is empty.
pub(super) fn nfp(fixed: &Shape, moving: &Shape, options: &Options) -> Result<Answer, TooMuchWork> {
    lower(&[fixed.operand(), moving.operand()], options.least_tier, Pruned(options))
}

struct Pruned<'a>(&'a Options);

impl Pruned<'_> {
    /// Rules 1 and 2: makes the contacts, buries and culls them if that pays, and splits them where they meet.
    fn graph<V: Vector>(
        &self,
        fixed: &Lowered<V>,
        moving: &Lowered<V>,
        may_bury: bool,
        budget: &mut Budget,
    ) -> Result<(Graph<V>, ShadowedEdges), TooMuchWork> {
        let shortcuts = self.0.shortcuts;
        let list = if let Some(list) =
            shortcuts.skip_the_graph().then(|| short_rings::contacts(fixed, moving)).flatten()
        {
            budget.store_exact(list.count())?;
            list
        } else {
            let contacts = Contacts::new(fixed, moving);
            budget.store_exact(contacts.count())?;
            let (count, vertices) = (contacts.count(), (fixed.sites.len() + moving.sites.len()) as u64);
            let buries = may_bury
                && shortcuts.bury().unwrap_or(count >= FEWEST_TO_BURY.max(CONTACTS_PER_VERTEX * vertices));
            let cover = buries.then(|| blocked_cells(fixed, moving, count, budget)).transpose()?;
            let is_hidden = |[from, to]: &Segment<V>| {
                cover.as_ref().is_some_and(|cover| cover.hides(from.floats, to.floats))
            };
            if shortcuts.cull().unwrap_or(count > MOST_UNCULLED.max(CONTACTS_PER_VERTEX * vertices)) {
                let mut culler = Culler::new(fixed, moving, count);
                let is_blocked = |contact: &Segment<V>, budget: &mut Budget| {
                    Ok(is_hidden(contact) || culler.buries(contact, budget)?)
                };
                let segments = contacts.without(is_blocked, budget)?;
                return split_culled(segments, culler, budget);
            }
            contacts.all_but(is_hidden)
        };
        let (count, mut segments) = (list.count(), list.joined());
        if shortcuts.cull().is_some() {
            return split_with_shadows(segments, budget);
        }
        match split_if_sparse(&mut segments, budget)? {
            Some(sparse) => Ok(sparse),
            None => split_culled(segments, Culler::new(fixed, moving, count), budget),
        }
    }
}

/// Cells of positions that are surely blocked, about as many as there are contacts.
fn blocked_cells<V: Vector>(
    fixed: &Lowered<V>,
    moving: &Lowered<V>,
    contacts: u64,
    budget: &mut Budget,
) -> Result<Cover, TooMuchWork> {
    let half_turned = Vec::from_iter(moving.float_edges().map(|ends| ends.map(|[x, y]| [-x, -y])));
    let side = (contacts.isqrt() as usize).clamp(32, 2048);
    Cover::of_sums([&Vec::from_iter(fixed.float_edges()), &half_turned], side, budget)
}

/// Drops the contacts that are surely blocked, and splits the others only where they may be free.
fn split_culled<V: Vector>(
    segments: Vec<Segment<V>>,
    mut culler: Culler,
    budget: &mut Budget,
) -> Result<(Graph<V>, ShadowedEdges), TooMuchWork> {
    let (mut kept, mut windows) = (Vec::new(), Vec::new());
    for segment in segments {
        if let Some(window) = culler.window(&segment, budget)? {
            kept.push(segment);
            windows.push(window);
        }
    }
    split_within(kept, &windows, budget)
}

/// Rules 2 to 5: the edges that are free, and the nodes that are fits. `least` is the least position at which the parts
/// touch, and `overlap` is the exact test of a position.
fn free_edges_and_fits<V: Vector>(
    graph: &Graph<V>,
    edges: &ShadowedEdges,
    least: &Site<V>,
    mut overlap: impl FnMut(&PointOnSegment<V>) -> Result<bool, TooMuchWork>,
) -> Result<(Vec<Edge>, Vec<u32>), TooMuchWork> {
    let mut survivors = Survivors::new(graph.node_count(), edges.unshadowed());
    // The least position is on the outer ring, which usually saves that ring its test.
    survivors.free_only_edge_from(|node| graph.is_end_at(node, least));
    let free = survivors.decide(|edge| overlap(&graph.inside(edge)))?;

    let mut fits = Vec::new();
    for (segment, node) in fit_candidates(graph, edges.all(), &free, |_| false) {
        if !overlap(&graph.along(segment, node))? {
            fits.push(node);
        }
    }
    Ok((free, fits))
}

impl TieredAlgorithm for Pruned<'_> {
    type Output = Result<Answer, TooMuchWork>;
    const CENTRING: Centring = Centring::Apart;

    fn run<V: Vector>(self, shapes: &[Lowered<V>], lowering: Lowering) -> Self::Output {
        let (fixed, moving) = (&shapes[0], &shapes[1]);
        let budget = &mut lowering.budget(self.0);
        let greatest = moving
            .vertices()
            .max_by(|&a, &b| moving.site(a).compare(moving.site(b)))
            .expect("the shape has vertices");
        if self.0.shortcuts.skip_the_graph() && convex::is_convex(fixed) && convex::is_convex(moving) {
            budget.store_exact((fixed.sites.len() + moving.sites.len()) as u64)?;
            return Ok(Answer::new(
                AnswerKind::Nfp,
                convex::merge(fixed, moving, greatest, lowering),
                Vec::new(),
                Vec::new(),
            ));
        }
        if let Some(shape) =
            self.0.shortcuts.skip_the_graph().then(|| monotone::walk(fixed, moving, lowering)).flatten()
        {
            budget.store_exact(shape.vertex_count() as u64)?;
            return Ok(Answer::new(AnswerKind::Nfp, shape, Vec::new(), Vec::new()));
        }
        let (graph, edges) = self.graph(fixed, moving, true, budget)?;
        let (test, least) = (OverlapTest::new(fixed, moving), fixed.site(0).minus(moving.site(greatest)));
        let (free, fits) = free_edges_and_fits(&graph, &edges, &least, |at| test.overlap(at, budget))?;
        budget.reduce_points(free.len() + fits.len())?;
        let fits = fits.into_iter().map(|node| graph.point(node, lowering)).collect();
        let (shape, slides) = extract(&graph, free, &|node| graph.point(node, lowering));
        Ok(Answer::new(AnswerKind::Nfp, shape, slides, fits))
    }
}

//! Splits segments where they meet. Afterwards two edges share at most an end, or they coincide and
//! join the same two nodes.

use std::cmp::Ordering;

use super::meetings::Meetings;
use super::planar::PerNode;
use super::{Edge, Graph, Segment};
use crate::base::{Budget, TooMuchWork};
use crate::number::Vector;
use crate::number::filter::{self, Estimate};
use crate::plane::geometry::Bounds;

/// A node strictly inside a segment.
#[derive(Clone, Copy, Default)]
struct Cut {
    /// About how far along the segment it is, from 0 to 1.
    at: Estimate,
    node: u32,
    /// Whether the piece before it, and the piece after it, is on the left of a crossing segment.
    shadows: [bool; 2],
}

/// The edges of a graph, with the knowledge of which are *shadowed*: they meet the interior of another segment, and lie
/// on its left. Where the left of every segment is blocked, so are they.
///
/// That is rule 2 of the pruned method. Plain [`split`] does not give this type, so the methods that call it cannot
/// come to share a fault in the rule.
pub(crate) struct ShadowedEdges(Vec<Edge>);

impl ShadowedEdges {
    pub(crate) fn all(&self) -> &[Edge] {
        &self.0
    }

    pub(crate) fn unshadowed(&self) -> impl Iterator<Item = &Edge> {
        self.0.iter().filter(|edge| !edge.shadowed)
    }
}

type SplitWithShadows<V> = (Graph<V>, ShadowedEdges);

/// The graph of the segments, and its edges in the order of their segments and along each.
pub(crate) fn split<V: Vector>(
    segments: Vec<Segment<V>>,
    budget: &mut Budget,
) -> Result<(Graph<V>, Vec<Edge>), TooMuchWork> {
    split_with_shadows(segments, budget).map(|(graph, edges)| (graph, edges.0))
}

/// As [`split`], and tells which edges are shadowed.
pub(crate) fn split_with_shadows<V: Vector>(
    segments: Vec<Segment<V>>,
    budget: &mut Budget,
) -> Result<SplitWithShadows<V>, TooMuchWork> {
    let meetings = Meetings::find(&segments, budget)?;
    split_at(segments, meetings, budget)
}

/// As [`split_with_shadows`], but gives `None` and leaves the segments in place if they or their boxes meet very often.
pub(crate) fn split_if_sparse<V: Vector>(
    segments: &mut Vec<Segment<V>>,
    budget: &mut Budget,
) -> Result<Option<SplitWithShadows<V>>, TooMuchWork> {
    let meetings = Meetings::find_if_sparse(segments, budget)?;
    meetings.map(|meetings| split_at(std::mem::take(segments), meetings, budget)).transpose()
}

/// The stretch of a segment that is not already known to be blocked.
pub(crate) struct Window {
    pub(crate) bounds: Bounds,
    /// Whether the segment's start, and its end, is known to be blocked.
    pub(crate) blocked_ends: [bool; 2],
}

/// As [`split_with_shadows`], but two segments are sure to be cut only where their windows meet. The piece at a
/// blocked end counts as shadowed.
pub(crate) fn split_within<V: Vector>(
    segments: Vec<Segment<V>>,
    windows: &[Window],
    budget: &mut Budget,
) -> Result<SplitWithShadows<V>, TooMuchWork> {
    let boxes: Vec<Bounds> = windows.iter().map(|window| window.bounds).collect();
    let mut meetings = Meetings::find_within(&segments, &boxes, budget)?;
    let blocked = windows.iter().flat_map(|window| window.blocked_ends);
    meetings.shadowed_ends.iter_mut().zip(blocked).for_each(|(shadowed, blocked)| *shadowed |= blocked);
    split_at(segments, meetings, budget)
}

/// Sorts the meetings along each segment, merges those at one point into one node, and makes the edges between.
pub(super) fn split_at<V: Vector>(
    segments: Vec<Segment<V>>,
    mut meetings: Meetings,
    budget: &mut Budget,
) -> Result<SplitWithShadows<V>, TooMuchWork> {
    let graph = Graph { segments, crossings: std::mem::take(&mut meetings.crossings) };
    let starts = &mut PerNode::from_elem(0, graph.segments.len() + 2)[..];
    let mut cuts = cuts_by_segment(&graph, &meetings, starts);
    let Meetings { mut nodes, shadowed_ends, .. } = meetings;
    nodes.grow_to(graph.node_count());
    let mut edges = Vec::with_capacity(graph.segments.len() + cuts.len());
    for (segment, range) in (0..).zip(starts[..=graph.segments.len()].windows(2)) {
        let cuts = &mut cuts[range[0] as usize..range[1] as usize];
        if cuts.is_empty() {
            let (from, to) = (2 * segment, 2 * segment + 1);
            let shadowed = shadowed_ends[from as usize] | shadowed_ends[to as usize];
            edges.push(Edge { from, to, segment, shadowed, reversed: false });
            continue;
        }
        let mut exact_comparisons = 0;
        let mut compare = |a: &Cut, b: &Cut| {
            a.at.compare(b.at).unwrap_or_else(|| match nodes.find(a.node) == nodes.find(b.node) {
                true => Ordering::Equal,
                false => {
                    exact_comparisons += 1;
                    let order = graph.ratio(segment, a.node).compare(&graph.ratio(segment, b.node));
                    if order.is_eq() {
                        nodes.unite(a.node, b.node);
                    }
                    order
                }
            })
        };
        cuts.sort_unstable_by(&mut compare);
        let (mut from, mut shadowed) = (2 * segment, shadowed_ends[2 * segment as usize]);
        for group in cuts.chunk_by(|a, b| compare(a, b).is_eq()) {
            let shadows =
                group.iter().fold([false; 2], |all, cut| [all[0] | cut.shadows[0], all[1] | cut.shadows[1]]);
            edges.push(Edge {
                from,
                to: group[0].node,
                segment,
                shadowed: shadowed | shadows[0],
                reversed: false,
            });
            (from, shadowed) = (group[0].node, shadows[1]);
        }
        let to = 2 * segment + 1;
        edges.push(Edge {
            from,
            to,
            segment,
            shadowed: shadowed | shadowed_ends[to as usize],
            reversed: false,
        });
        budget.exact_step(4 * exact_comparisons)?;
    }
    for edge in &mut edges {
        (edge.from, edge.to) = (nodes.find(edge.from), nodes.find(edge.to));
    }
    Ok((graph, ShadowedEdges(edges)))
}

/// All cuts, grouped by segment. `starts` has two more zeros than there are segments, and gets where each group starts.
fn cuts_by_segment<V: Vector>(graph: &Graph<V>, meetings: &Meetings, starts: &mut [u32]) -> Vec<Cut> {
    let touched = meetings.touches.iter().map(|touch| &touch.segment);
    graph
        .crossings
        .as_flattened()
        .iter()
        .chain(touched)
        .for_each(|&segment| starts[segment as usize + 2] += 1);
    (1..starts.len()).for_each(|k| starts[k] += starts[k - 1]);
    let mut cuts = vec![Cut::default(); starts[starts.len() - 1] as usize];
    let mut place = |segment: u32, cut: Cut| {
        let slot = &mut starts[segment as usize + 1];
        cuts[*slot as usize] = cut;
        *slot += 1;
    };
    for (node, &[first, second]) in (2 * graph.segments.len() as u32..).zip(&graph.crossings) {
        let (a, b) = (graph.segment(first), graph.segment(second));
        let (way, slant) =
            (filter::minus(b.from.floats, a.from.floats), Estimate::cross(a.floats(), b.floats()));
        place(
            first,
            Cut {
                at: Estimate::fraction(Estimate::cross(way, b.floats()), slant),
                node,
                shadows: [true, false],
            },
        );
        place(
            second,
            Cut {
                at: Estimate::fraction(Estimate::cross(way, a.floats()), slant),
                node,
                shadows: [false, true],
            },
        );
    }
    for touch in &meetings.touches {
        let (line, end) = (graph.segment(touch.segment), &graph.segments.as_flattened()[touch.end as usize]);
        let way = filter::minus(end.floats, line.from.floats);
        let at = Estimate::fraction(
            Estimate::dot(way, line.floats()),
            Estimate::dot(line.floats(), line.floats()),
        );
        place(touch.segment, Cut { at, node: touch.end, shadows: [false; 2] });
    }
    cuts
}

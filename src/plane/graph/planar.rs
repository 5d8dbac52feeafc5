//! The planar graph. A node is an end of a segment or the crossing of two, and holds no coordinates
//! until they are asked for: most nodes never reach an answer.

use smallvec::SmallVec;

use crate::number::{Homogeneous, Ratio, Vector};
use crate::plane::geometry::{DirectedSegment, Lowering, Point, PointOnSegment, Side, Site};

/// A directed segment that owns its two ends, which differ. [`DirectedSegment`] borrows them.
pub(crate) type Segment<V> = [Site<V>; 2];

/// A value for each node or segment. Those of a small graph stay on the stack, since allocating would be much of its cost.
pub(super) type PerNode<T> = SmallVec<[T; 128]>;

/// A piece of a segment that no other segment crosses or ends on, from one node to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Edge {
    pub(crate) from: u32,
    pub(crate) to: u32,
    pub(crate) segment: u32,
    /// At one of its ends it meets the interior of another segment, and it lies on that one's left. Outside this
    /// folder only [`ShadowedEdges`](super::ShadowedEdges) can tell.
    pub(super) shadowed: bool,
    /// It runs against its segment.
    pub(crate) reversed: bool,
}

impl Edge {
    /// A piece that runs the same way as its segment.
    pub(crate) fn new(from: u32, to: u32, segment: u32) -> Self {
        Self { from, to, segment, shadowed: false, reversed: false }
    }

    /// The same piece, run the other way.
    pub(crate) fn flipped(self) -> Self {
        Self { from: self.to, to: self.from, reversed: !self.reversed, ..self }
    }

    /// Equal for edges that coincide and run the same way; orders by `from` first.
    pub(super) fn key(&self) -> u64 {
        u64::from(self.from) << 32 | u64::from(self.to)
    }
}

/// What gives a node its position.
pub(super) enum Node<'a, V> {
    End(&'a Site<V>),
    Crossing(DirectedSegment<'a, V>, DirectedSegment<'a, V>),
}

impl<V: Vector> Node<'_, V> {
    pub(super) fn site(&self) -> Site<Homogeneous> {
        match *self {
            Self::End(site) => Site { floats: site.floats, exact: site.exact.homogeneous() },
            Self::Crossing(a, b) => PointOnSegment::new(a, a.ratio_at_line(b)).site(),
        }
    }
}

/// Nodes `2k` and `2k + 1` are the ends of segment `k`, and the crossings follow. Of several nodes
/// at one point, edges use only the first, so equal points have equal numbers.
pub(crate) struct Graph<V> {
    pub(super) segments: Vec<Segment<V>>,
    pub(super) crossings: Vec<[u32; 2]>,
}

impl<V: Vector> Graph<V> {
    pub(crate) fn node_count(&self) -> usize {
        2 * self.segments.len() + self.crossings.len()
    }

    #[inline]
    pub(crate) fn segment(&self, segment: u32) -> DirectedSegment<'_, V> {
        let [from, to] = &self.segments[segment as usize];
        DirectedSegment::new(from, to)
    }

    /// The line and direction of an edge.
    #[inline]
    pub(crate) fn line(&self, edge: &Edge) -> DirectedSegment<'_, V> {
        self.segment(edge.segment).reversed_if(edge.reversed)
    }

    #[inline]
    pub(super) fn node(&self, node: u32) -> Node<'_, V> {
        match (node as usize).checked_sub(2 * self.segments.len()) {
            None => Node::End(&self.segments.as_flattened()[node as usize]),
            Some(index) => {
                let [a, b] = self.crossings[index];
                Node::Crossing(self.segment(a), self.segment(b))
            }
        }
    }

    /// The two segments of each crossing.
    pub(crate) fn into_crossings(self) -> Vec<[u32; 2]> {
        self.crossings
    }

    /// Whether a node is an end of a segment, and lies at `site`.
    pub(crate) fn is_end_at(&self, node: u32, site: &Site<V>) -> bool {
        matches!(self.node(node), Node::End(end) if end.same(site))
    }

    /// Where a node on a segment lies along it.
    pub(super) fn ratio(&self, segment: u32, node: u32) -> Ratio<V::Area> {
        let segment = self.segment(segment);
        match self.node(node) {
            Node::End(site) => segment.ratio_at_point(site),
            Node::Crossing(a, b) if a.is_same_segment(segment) => segment.ratio_at_line(b),
            Node::Crossing(a, b) => segment.ratio_at_line(if segment.turn(a) == Side::On { b } else { a }),
        }
    }

    /// A node as a point on a segment that passes through it.
    pub(crate) fn along(&self, segment: u32, node: u32) -> PointOnSegment<'_, V> {
        PointOnSegment::new(self.segment(segment), self.ratio(segment, node))
    }

    /// A point strictly inside an edge: the mediant of its ends, whose numbers stay within the tier.
    pub(crate) fn inside(&self, edge: &Edge) -> PointOnSegment<'_, V> {
        let [from, to] = [edge.from, edge.to].map(|node| self.ratio(edge.segment, node));
        PointOnSegment::new(self.segment(edge.segment), from.between(&to))
    }

    /// A node's position in big integers.
    pub(crate) fn site(&self, node: u32) -> Site<Homogeneous> {
        self.node(node).site()
    }

    /// A node's position in the input's coordinates, in lowest terms.
    pub(crate) fn point(&self, node: u32, lowering: Lowering) -> Point {
        match self.node(node) {
            Node::End(site) => lowering.point(&site.exact),
            Node::Crossing(a, b) => lowering.crossing(a, b),
        }
    }
}

//! A shape's edges, linked so that each corner is one true sector of the interior.
//!
//! Where rings touch, a ring's own corner holds more than the interior does. So an edge is cut where another ring
//! touches it, and at each such point every edge that leaves is paired with the next edge counter-clockwise.

use std::ops::ControlFlow::Continue;

use super::{Bounds, BoxTree, DirectedSegment, Lowered, Side};
use crate::base::{Budget, TooMuchWork};
use crate::number::Vector;

/// The interior at a point of the outline: the directions from `start` counter-clockwise to `end`.
pub(crate) struct Sector<'a, V> {
    pub(crate) start: DirectedSegment<'a, V>,
    pub(crate) end: DirectedSegment<'a, V>,
}

impl<V: Vector> Sector<'_, V> {
    pub(crate) fn is_reflex(&self) -> bool {
        self.start.turn(self.end) == Side::Right
    }

    /// Whether both its sides run right of a direction, or along it.
    pub(crate) fn is_right_of(&self, direction: DirectedSegment<V>) -> bool {
        direction.turn(self.start) != Side::Left && direction.turn(self.end) != Side::Left
    }

    pub(super) fn overlaps(&self, other: &Self) -> bool {
        let begins_in =
            |inner: &Self, outer: &Self| outer.start.compare_turns(inner.start, outer.end).is_lt();
        begins_in(self, other) || begins_in(other, self)
    }
}

/// An edge's ends, and the far end of the other side of the corner at its start, as vertices of the shape.
#[derive(Clone, Copy)]
struct BoundaryEdge {
    from: u32,
    to: u32,
    back: u32,
    ring: usize,
}

/// A shape's outline for tests of touching. Its edges are numbered anew, since some of the shape's are cut.
pub(crate) struct Boundary<'a, V> {
    shape: &'a Lowered<'a, V>,
    edges: Vec<BoundaryEdge>,
    /// A box for each edge.
    pub(crate) tree: BoxTree,
}

fn tree<V: Vector>(shape: &Lowered<V>, ends: impl ExactSizeIterator<Item = [u32; 2]>) -> BoxTree {
    BoxTree::new(ends.map(|[from, to]| Bounds::of_segment(shape.site(from).floats, shape.site(to).floats)))
}

/// Each vertex that lies strictly inside an edge, as `[edge, vertex]`, in order along the rings.
fn cuts<V: Vector>(shape: &Lowered<V>, budget: &mut Budget) -> Result<Vec<[u32; 2]>, TooMuchWork> {
    let (tree, mut cuts) = (tree(shape, shape.vertices().map(|k| [k, shape.outline.next(k)])), Vec::new());
    let _ = tree.pairs::<()>(&tree, [0.0; 2], budget, |edge, vertex, budget| {
        let (line, site) = (shape.edge(edge as u32), shape.site(vertex as u32));
        cuts.extend(
            (line.side(site) == Side::On && line.spans(site)).then_some([edge as u32, vertex as u32]),
        );
        budget.step(4).map(Continue)
    })?;
    let order = |a: &[u32; 2], b: &[u32; 2]| {
        let along = shape.site(a[1]).compare(shape.site(b[1]));
        a[0].cmp(&b[0]).then(if shape.edge(a[0]).ascends() { along } else { along.reverse() })
    };
    cuts.sort_unstable_by(order);
    cuts.dedup_by(|a, b| order(a, b).is_eq());
    Ok(cuts)
}

/// Where several edges leave one point, closes the sector of each with the next arriving edge counter-clockwise.
fn pair_up<V: Vector>(shape: &Lowered<V>, edges: &mut [BoundaryEdge]) {
    let segment = |from: u32, to: u32| DirectedSegment::new(shape.site(from), shape.site(to));
    let starts: Vec<u32> = edges.iter().map(|edge| edge.from).collect();
    let mut order: Vec<usize> = (0..edges.len()).collect();
    order.sort_unstable_by(|&a, &b| shape.site(starts[a]).compare(shape.site(starts[b])));
    for meeting in order.chunk_by(|&a, &b| shape.site(starts[a]).same(shape.site(starts[b]))) {
        let way = |to: u32| segment(starts[meeting[0]], to);
        let mut backs: Vec<u32> = meeting.iter().map(|&k| edges[k].back).collect();
        backs.sort_unstable_by(|&a, &b| way(a).compare_angle(way(b)));
        for &k in meeting {
            let before = backs.partition_point(|&back| way(back).compare_angle(way(edges[k].to)).is_lt());
            edges[k].back = backs[before % backs.len()];
        }
    }
}

impl<'a, V: Vector> Boundary<'a, V> {
    pub(crate) fn new(shape: &'a Lowered<V>, budget: &mut Budget) -> Result<Self, TooMuchWork> {
        budget.store(shape.sites.len() as u64)?;
        let may_touch = shape.outline.ring_count() > 1;
        let mut cuts = if may_touch { cuts(shape, budget)? } else { Vec::new() }.into_iter().peekable();
        let mut edges = Vec::with_capacity(shape.sites.len());
        for ring in 0..shape.outline.ring_count() {
            let mut vertices = Vec::new();
            for edge in shape.outline.vertices_of(ring) {
                vertices.push(edge);
                vertices.extend(std::iter::from_fn(|| cuts.next_if(|cut| cut[0] == edge)).map(|cut| cut[1]));
            }
            let vertex = |k: usize| vertices[k % vertices.len()];
            edges.extend((0..vertices.len()).map(|k| BoundaryEdge {
                from: vertex(k),
                to: vertex(k + 1),
                back: vertex(k + vertices.len() - 1),
                ring,
            }));
        }
        if may_touch {
            pair_up(shape, &mut edges);
        }
        Ok(Self { shape, tree: tree(shape, edges.iter().map(|edge| [edge.from, edge.to])), edges })
    }

    pub(crate) fn len(&self) -> usize {
        self.edges.len()
    }

    #[inline]
    pub(crate) fn edge(&self, edge: usize) -> DirectedSegment<'a, V> {
        DirectedSegment::new(self.shape.site(self.edges[edge].from), self.shape.site(self.edges[edge].to))
    }

    /// The interior at the start of an edge.
    pub(crate) fn corner(&self, edge: usize) -> Sector<'a, V> {
        let start = self.edge(edge);
        Sector { start, end: DirectedSegment::new(start.from, self.shape.site(self.edges[edge].back)) }
    }

    pub(super) fn ring_of(&self, edge: usize) -> usize {
        self.edges[edge].ring
    }

    pub(super) fn shape(&self) -> &'a Lowered<'a, V> {
        self.shape
    }
}

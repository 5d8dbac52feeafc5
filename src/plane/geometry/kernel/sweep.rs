//! Visits a shape's vertices by x, then y, in n log n time. That order tilts the sweep line a
//! little, so a vertical edge is no special case: its left is its upper side.
//!
//! The events are right up to the first point where two edges cross or overlap.

use super::{DirectedSegment, Lowered, Status};
use crate::number::Vector;

/// What happens at one point. An edge that runs through it is both arriving and leaving.
pub(in crate::plane::geometry) struct Event<'a> {
    /// The vertices at this point; more than one where rings touch.
    pub(in crate::plane::geometry) vertices: &'a [u32],
    /// The edges that reach the point from before the sweep line, from the bottom up.
    pub(in crate::plane::geometry) arriving: &'a [u32],
    /// The edges that go on from it, from the bottom up.
    pub(in crate::plane::geometry) leaving: &'a [u32],
    /// The nearest edge below the point.
    pub(in crate::plane::geometry) below: Option<u32>,
    /// The nearest edge above the point.
    pub(in crate::plane::geometry) above: Option<u32>,
}

pub(in crate::plane::geometry) struct Sweep<'a, V> {
    shape: &'a Lowered<'a, V>,
    ascends: Vec<bool>,
}

impl<'a, V: Vector> Sweep<'a, V> {
    pub(in crate::plane::geometry) fn new(shape: &'a Lowered<'a, V>) -> Self {
        Self { shape, ascends: shape.vertices().map(|edge| shape.edge(edge).ascends()).collect() }
    }

    /// Whether the ring runs along this edge as the sweep does, with its left above.
    pub(in crate::plane::geometry) fn ascends(&self, edge: u32) -> bool {
        self.ascends[edge as usize]
    }

    /// The edge, directed from its lesser end to its greater.
    pub(in crate::plane::geometry) fn forwards(&self, edge: u32) -> DirectedSegment<'a, V> {
        self.shape.edge(edge).reversed_if(!self.ascends(edge))
    }

    pub(in crate::plane::geometry) fn run<E>(
        &self,
        mut visit: impl FnMut(&Event) -> Result<(), E>,
    ) -> Result<(), E> {
        let shape = self.shape;
        let mut order: Vec<u32> = shape.vertices().collect();
        order.sort_by(|&a, &b| shape.site(a).compare(shape.site(b)));
        let (mut status, mut arriving, mut leaving) = (Status::default(), Vec::new(), Vec::new());
        for vertices in order.chunk_by(|&a, &b| shape.site(a).same(shape.site(b))) {
            let point = shape.site(vertices[0]);
            status.take(|edge| self.forwards(edge).side(point).order(), &mut arriving);
            leaving.clear();
            leaving.extend(arriving.iter().filter(|&&edge| !self.forwards(edge).to.same(point)));
            for &vertex in vertices {
                let before = shape.outline.previous(vertex);
                leaving.extend(self.ascends(vertex).then_some(vertex));
                leaving.extend((!self.ascends(before)).then_some(before));
            }
            leaving.sort_by(|&a, &b| self.forwards(a).turn(self.forwards(b)).order());
            let [below, above] = status.put(&leaving);
            visit(&Event { vertices, arriving: &arriving, leaving: &leaving, below, above })?;
        }
        Ok(())
    }
}

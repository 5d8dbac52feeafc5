//! Two convex parts need no graph: their no-fit polygon has the edges of both, in order of direction.

use crate::number::Vector;
use crate::plane::geometry::{Lowered, Lowering, Polygon, Shape, Side};

pub(super) fn is_convex<V: Vector>(part: &Lowered<V>) -> bool {
    part.outline.ring_count() == 1 && part.vertices().all(|vertex| part.turn_at(vertex) == Side::Left)
}

/// The no-fit polygon of two convex parts. It starts at its least vertex, which is the fixed part's least (vertex
/// 0) minus the moving part's `greatest`.
pub(super) fn merge<V: Vector>(
    fixed: &Lowered<V>,
    moving: &Lowered<V>,
    greatest: u32,
    lowering: Lowering,
) -> Shape {
    let mut ring = Vec::with_capacity(fixed.sites.len() + moving.sites.len());
    let (mut a, mut b) = (0, greatest);
    while ring.is_empty() || (a, b) != (0, greatest) {
        ring.push(lowering.point(&fixed.site(a).exact.minus(&moving.site(b).exact)));
        // The two next edges are less than a half turn apart, so one product orders them.
        let turn = fixed.edge(a).turn(moving.edge(b).reversed());
        if turn != Side::Right {
            a = fixed.outline.next(a);
        }
        if turn != Side::Left {
            b = moving.outline.next(b);
        }
    }
    Polygon::from_started(vec![ring]).into()
}

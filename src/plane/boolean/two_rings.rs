//! The commonest Boolean needs no graph: two simple rings that meet only where an edge crosses an edge.
//!
//! Each ring then enters and leaves the other in turn. The result follows one ring from a crossing to the next, and
//! changes to the other ring there. Both rings run counter-clockwise:
//!
//! ```text
//!         g-------f      The first ring is a b c d, and the second is h e f g.
//!         |       |      The first enters the second at X and leaves it at Y.
//!     d---Y---c   |
//!     |   |   |   |      Result         Of the first   Of the second       Ring
//!     |   h---X---e      union          outside        outside             Y d a b X e f g
//!     |       |          intersection   inside         inside              X c Y h
//!     a-------b          difference     outside        inside, backwards   Y d a b X h
//! ```
//!
//! A xor is both differences. Rings that do not cross, and any tie (a vertex of one ring on the other), are left to the
//! graph.

use std::ops::ControlFlow::{Break, Continue};

use crate::base::Budget;
use crate::number::Vector;
use crate::plane::geometry::{Bounds, BoxTree, Lowered, Lowering, Point, Polygon, Shape, Side};
use crate::plane::graph::Winding;

/// The search for crossings is given up after so many steps for each edge, which keeps it linear.
const PATIENCE: u64 = 32;

/// The vertices of a ring that is known to be simple and counter-clockwise, and to start at its least vertex. Tracing
/// relies on all three, so only a valid [`Shape`] can give one.
#[derive(Clone, Copy)]
pub(super) struct SimpleRing<'a>(&'a [Point]);

impl<'a> SimpleRing<'a> {
    /// The ring of a shape that has exactly one.
    pub(super) fn of(shape: &'a Shape) -> Option<Self> {
        shape.operand().only_ring().map(Self)
    }
}

/// A point where the two rings cross.
struct Crossing {
    /// The edge of the first ring that passes here, and that of the second.
    edges: [u32; 2],
    /// Whether the first ring enters the second here. If so, the second leaves the first.
    enters: bool,
    point: Point,
    /// For each ring, the crossings before and after this one.
    neighbours: [[usize; 2]; 2],
    /// For each ring, whether it is the first of its crossings, counted from vertex 0.
    is_first: [bool; 2],
}

/// The points at which `inside` holds of the two rings' winding numbers, or `None` if the graph is needed. `rings`
/// are the `simple_rings` in the operation's tier.
pub(super) fn combine<V: Vector>(
    rings: [&Lowered<V>; 2],
    simple_rings: [SimpleRing; 2],
    inside: fn(Winding) -> bool,
    lowering: Lowering,
    budget: &mut Budget,
) -> Option<Shape> {
    let crossings = crossings(rings, lowering, budget)?;
    let vertices = simple_rings.map(|ring| ring.0);
    let traced = |keeps: [bool; 2]| trace(&crossings, vertices, keeps);
    let simple = |ring: Vec<Point>| Polygon::from_valid(vec![ring]);
    let polygons = match [[1, 0], [0, 1], [1, 1]].map(inside) {
        // The union is connected, and its least vertex is on its shell.
        [true, true, true] => {
            let mut rings = traced([false, false]);
            let least = (&vertices[0][0]).min(&vertices[1][0]);
            let shell = rings.iter().position(|ring| ring.contains(least))?;
            rings.swap(0, shell);
            vec![Polygon::from_valid(rings)]
        }
        // An intersection or a difference of two simple rings has no holes. The two halves of a xor only touch.
        [first, second, both] => {
            let parts = [(first, [false, true]), (second, [true, false]), (both, [true, true])];
            parts
                .into_iter()
                .filter(|(is_kept, _)| *is_kept)
                .flat_map(|(_, keeps)| traced(keeps))
                .map(simple)
                .collect()
        }
    };
    Some(Shape::from_valid(polygons))
}

/// All crossings, linked in order along both rings. `None` if there are none, if there is a tie, or if finding or
/// storing them would cost too much.
fn crossings<V: Vector>(
    rings: [&Lowered<V>; 2],
    lowering: Lowering,
    budget: &mut Budget,
) -> Option<Vec<Crossing>> {
    let tree = |ring: &Lowered<V>| {
        BoxTree::new(
            ring.vertices().map(|k| Bounds::of_segment(ring.edge(k).from.floats, ring.edge(k).to.floats)),
        )
    };
    let (mut found, mut steps) =
        (Vec::new(), PATIENCE * (rings[0].sites.len() + rings[1].sites.len()) as u64);
    let search = tree(rings[0]).pairs_within(&tree(rings[1]), [0.0; 2], &mut steps, &mut |e, f| {
        let (a, b) = (rings[0].edge(e as u32), rings[1].edge(f as u32));
        let (start, end) = (b.side(a.from), b.side(a.to));
        if start == end && start != Side::On {
            return Continue(());
        }
        match (a.side(b.from), a.side(b.to)) {
            (from, to) if from == to && from != Side::On => Continue(()),
            (from, to) if from.opposes(to) && start.opposes(end) => {
                found.push(([e as u32, f as u32], end == Side::Left));
                Continue(())
            }
            _ => Break(()),
        }
    });
    if search?.is_break() || found.is_empty() {
        return None;
    }
    // If these cannot be paid for, neither can the graph, which then gives the refusal.
    budget.store(found.len() as u64).and_then(|()| budget.reduce_points(found.len())).ok()?;
    let ratio =
        |edges: [u32; 2], k: usize| rings[k].edge(edges[k]).ratio_at_line(rings[1 - k].edge(edges[1 - k]));
    let crossing = |(edges, enters): ([u32; 2], bool)| {
        let point = lowering.crossing(rings[0].edge(edges[0]), rings[1].edge(edges[1]));
        Crossing { edges, enters, point, neighbours: [[0; 2]; 2], is_first: [false; 2] }
    };
    let mut crossings: Vec<Crossing> = found.into_iter().map(crossing).collect();
    let mut order: Vec<usize> = (0..crossings.len()).collect();
    for k in 0..2 {
        order.sort_unstable_by(|&p, &q| {
            let (p, q) = (crossings[p].edges, crossings[q].edges);
            p[k].cmp(&q[k]).then_with(|| ratio(p, k).compare(&ratio(q, k)))
        });
        crossings[order[0]].is_first[k] = true;
        for (&before, &after) in order.iter().zip(order.iter().cycle().skip(1)) {
            (crossings[before].neighbours[k][1], crossings[after].neighbours[k][0]) = (after, before);
        }
    }
    Some(crossings)
}

/// Joins stretches of the two rings into the rings of a result. `keeps[k]` is true if ring `k` gives its stretches
/// inside the other ring, and false if it gives those outside. If only one ring gives its inside stretches, they
/// run backwards.
fn trace(crossings: &[Crossing], vertices: [&[Point]; 2], keeps: [bool; 2]) -> Vec<Vec<Point>> {
    let runs_back = [0, 1].map(|k| keeps[k] && !keeps[1 - k]);
    let (mut rings, mut seen) = (Vec::new(), vec![false; crossings.len()]);
    for mut at in 0..crossings.len() {
        let mut ring = Vec::new();
        while !std::mem::replace(&mut seen[at], true) {
            let here = &crossings[at];
            // The first ring leads on from here if the stretch in its direction of travel is kept.
            let k = usize::from((here.enters != runs_back[0]) != keeps[0]);
            at = here.neighbours[k][usize::from(!runs_back[k])];
            let (from, to) = if runs_back[k] { (&crossings[at], here) } else { (here, &crossings[at]) };
            let (after, until) = (from.edges[k] as usize + 1, to.edges[k] as usize + 1);
            let stretch = if to.is_first[k] {
                [&vertices[k][after..], &vertices[k][..until]]
            } else {
                [&vertices[k][after..until], &[]]
            };
            ring.push(here.point.clone());
            let start = ring.len();
            stretch.iter().for_each(|points| ring.extend_from_slice(points));
            if runs_back[k] {
                ring[start..].reverse();
            }
        }
        rings.extend((!ring.is_empty()).then_some(ring));
    }
    rings
}

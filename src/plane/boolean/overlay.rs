//! The one pass behind every Boolean and fill rule.

use smallvec::SmallVec;

use super::two_rings::{self, SimpleRing};
use crate::base::{Options, TooMuchWork};
use crate::number::Vector;
use crate::plane::geometry::{
    Centring, LooseRings, Lowered, Lowering, Operand, Point, Shape, TieredAlgorithm, lower,
};
use crate::plane::graph::{Edge, Labelled, Segment, Winding, extract, label, split};

/// The points at which `inside` holds of two counts: whether the first shape covers the point, and how many of the
/// others do.
pub(super) fn overlay_shapes(
    shapes: &[&Shape],
    options: &Options,
    inside: fn(Winding) -> bool,
) -> Result<Shape, TooMuchWork> {
    let operands: &[Operand] = &shapes.iter().map(|shape| shape.operand()).collect::<SmallVec<[_; 2]>>();
    let simple_rings = match shapes {
        [a, b] if options.shortcuts.skip_the_graph() => {
            SimpleRing::of(a).zip(SimpleRing::of(b)).map(Into::into)
        }
        _ => None,
    };
    lower(
        operands,
        options.least_tier,
        Overlay { operands, simple_rings, options, inside, inspect: &mut |_| () },
    )
}

/// The points at which `inside` holds of two counts: how often `rings` wind round the point, and how many of `shapes`
/// cover it. `inspect` is shown all the edges of the graph, with their counts.
pub(super) fn overlay_rings(
    rings: &LooseRings,
    shapes: &[&Shape],
    options: &Options,
    inside: fn(Winding) -> bool,
    inspect: &mut dyn FnMut(&[Labelled]),
) -> Result<Shape, TooMuchWork> {
    let operands =
        &Vec::from_iter([rings.operand()].into_iter().chain(shapes.iter().map(|shape| shape.operand())));
    lower(operands, options.least_tier, Overlay { operands, simple_rings: None, options, inside, inspect })
}

struct Overlay<'a> {
    operands: &'a [Operand<'a>],
    /// The operands again, if they are two valid shapes of one ring each, which may need no graph.
    simple_rings: Option<[SimpleRing<'a>; 2]>,
    options: &'a Options,
    inside: fn(Winding) -> bool,
    inspect: &'a mut dyn FnMut(&[Labelled]),
}

impl TieredAlgorithm for Overlay<'_> {
    type Output = Result<Shape, TooMuchWork>;
    const CENTRING: Centring = Centring::Together;

    fn run<V: Vector>(self, shapes: &[Lowered<V>], lowering: Lowering) -> Self::Output {
        let (budget, count) =
            (&mut lowering.budget(self.options), shapes.iter().map(|shape| shape.sites.len()).sum());
        budget.store(count as u64)?;
        if let ([a, b], Some(rings)) = (shapes, self.simple_rings)
            && let Some(shape) = two_rings::combine([a, b], rings, self.inside, lowering, budget)
        {
            return Ok(shape);
        }
        // The input's vertices. Segment `k` starts at `points[k]`.
        let points: Vec<&Point> = self.operands.iter().flat_map(Operand::points).collect();
        let mut segments: Vec<Segment<V>> = Vec::with_capacity(count);
        // For each end of each segment, its index in `points`.
        let mut vertices = Vec::with_capacity(count);
        for shape in shapes {
            let base = segments.len() as u32;
            segments.extend(shape.segments());
            vertices
                .extend(shape.vertices().map(|vertex| [base + vertex, base + shape.outline.next(vertex)]));
        }
        let first = shapes.first().map_or(0, |shape| shape.sites.len() as u32);
        let (graph, edges) = split(segments, budget)?;
        let labelled = label(&graph, &edges, |segment| usize::from(segment >= first));
        drop(edges);
        (self.inspect)(&labelled);
        let boundary = |label: Labelled| match [(self.inside)(label.below), (self.inside)(label.above)] {
            [false, true] => Some(label.edge),
            [true, false] => Some(label.edge.flipped()),
            _ => None,
        };
        let boundary: Vec<Edge> = labelled.into_iter().filter_map(boundary).collect();
        budget.reduce_points(boundary.len().min(graph.node_count() - 2 * count))?;
        // An input vertex is in lowest terms already.
        let point = |node: u32| match vertices.as_flattened().get(node as usize) {
            Some(&vertex) => points[vertex as usize].clone(),
            None => graph.point(node, lowering),
        };
        Ok(extract(&graph, boundary, &point).0)
    }
}

//! The one pass behind every Boolean and fill rule.

use super::two_rings;
use crate::base::{Options, TooMuchWork};
use crate::number::Vector;
use crate::plane::geometry::{Lowered, Lowering, Operand, Point, Shape, TieredAlgorithm, lower};
use crate::plane::graph::{Edge, Labelled, Segment, Winding, extract, label, split};

/// The points whose winding numbers are `inside`: the first number counts the first operand's rings,
/// and the second all others. Two operands are valid shapes; one may be any rings.
pub(super) fn overlay(
    operands: &[Operand],
    options: &Options,
    inside: fn(Winding) -> bool,
) -> Result<Shape, TooMuchWork> {
    overlay_inspecting(operands, options, inside, &mut |_| ())
}

/// `inspect` sees every edge of one operand's graph.
pub(super) fn overlay_inspecting(
    operands: &[Operand],
    options: &Options,
    inside: fn(Winding) -> bool,
    inspect: &mut dyn FnMut(&[Labelled]),
) -> Result<Shape, TooMuchWork> {
    lower(operands, options.least_tier, Overlay { operands, options, inside, inspect })
}

struct Overlay<'a> {
    operands: &'a [Operand<'a>],
    options: &'a Options,
    inside: fn(Winding) -> bool,
    inspect: &'a mut dyn FnMut(&[Labelled]),
}

impl TieredAlgorithm for Overlay<'_> {
    type Output = Result<Shape, TooMuchWork>;

    fn run<V: Vector>(self, shapes: &[Lowered<V>], lowering: Lowering) -> Self::Output {
        let (budget, count) =
            (&mut lowering.budget(self.options.max_work), shapes.iter().map(|shape| shape.sites.len()).sum());
        budget.store(count as u64)?;
        if let ([a, b], [first, second]) = (shapes, self.operands)
            && self.options.shortcuts.skip_the_graph()
            && let (Some(first), Some(second)) = (first.only_ring(), second.only_ring())
            && let Some(shape) = two_rings::combine([a, b], [first, second], self.inside, lowering, budget)
        {
            return Ok(shape);
        }
        // Where each segment starts.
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
        // An input vertex is in lowest terms already.
        let point = |node: u32| match vertices.as_flattened().get(node as usize) {
            Some(&vertex) => points[vertex as usize].clone(),
            None => graph.point(node, lowering),
        };
        Ok(extract(&graph, boundary, &point).0)
    }
}

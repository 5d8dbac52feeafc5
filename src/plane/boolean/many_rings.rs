//! The union of many shapes with no holes, most of whose edges are buried in the others.
//!
//! Those that a [`Cover`] hides are dropped before any is split. The rest no longer form rings, so they have no winding numbers.
//! But the left of each is inside the union, as the left of a contact is blocked. So the rules of the pruned no-fit polygon
//! apply: shadowed edges and dead ends go, and one exact test decides each chain that is left.

use std::ops::ControlFlow::{Break, Continue};

use crate::base::{Budget, Options, TooMuchWork};
use crate::number::Vector;
use crate::number::filter::minus;
use crate::plane::geometry::{
    Bounds, BoxTree, Centring, Cover, FIXED, Lowered, Lowering, Operand, Point, PointOnSegment, Shape, Side,
    Site, TieredAlgorithm, lower,
};
use crate::plane::graph::{Survivors, extract, split_with_shadows};

/// Fewer shapes bury too little of each other.
const FEWEST_SHAPES: usize = 16;
/// The cover has at most this many cells for each edge.
const CELLS_PER_EDGE: usize = 64;
/// The tests are given up after this many units of work for each edge of the graph, which keeps them linear.
const PATIENCE: u64 = 4;

/// The union, or `None` if these shapes are better left to the winding numbers.
pub(super) fn unite(shapes: &[&Shape], options: &Options) -> Result<Option<Shape>, TooMuchWork> {
    // Where a hole touches its shell, it lies on the shell's left and is not inside.
    let has_holes =
        || shapes.iter().flat_map(|shape| shape.polygons()).any(|polygon| polygon.holes().len() > 0);
    if !options.shortcuts.bury().unwrap_or(shapes.len() >= FEWEST_SHAPES) || has_holes() {
        return Ok(None);
    }
    let operands =
        &Vec::from_iter(shapes.iter().filter(|shape| !shape.is_empty()).map(|shape| shape.operand()));
    if operands.is_empty() {
        Ok(None)
    } else {
        lower(operands, options.least_tier, Union { operands, options })
    }
}

struct Union<'a> {
    operands: &'a [Operand<'a>],
    options: &'a Options,
}

impl TieredAlgorithm for Union<'_> {
    type Output = Result<Option<Shape>, TooMuchWork>;
    const CENTRING: Centring = Centring::Together;

    fn run<V: Vector>(self, shapes: &[Lowered<V>], lowering: Lowering) -> Self::Output {
        let budget = &mut lowering.budget(self.options);
        let count: usize = shapes.iter().map(|shape| shape.sites.len()).sum();
        budget.store(count as u64)?;
        let boxes = Vec::from_iter(
            shapes.iter().map(|shape| Bounds::of_points(shape.sites.iter().map(|site| site.floats))),
        );
        // A cover that costs more than the input is not worth having.
        let Ok(cover) = cover(shapes, &boxes, count, &mut Budget::new(count as u64, 1)) else {
            return Ok(None);
        };

        // For each segment: its shape, and its two ends as they were given.
        let (mut segments, mut sources, mut points) = (Vec::new(), Vec::new(), Vec::new());
        for (number, (shape, operand)) in shapes.iter().zip(self.operands).enumerate() {
            points.splice(.., operand.points());
            for vertex in shape.vertices() {
                let edge = shape.edge(vertex);
                if !cover.hides(edge.from.floats, edge.to.floats) {
                    segments.push([edge.from.clone(), edge.to.clone()]);
                    sources
                        .push((number, [vertex, shape.outline.next(vertex)].map(|end| points[end as usize])));
                }
            }
        }
        let (graph, edges) = split_with_shadows(segments, budget)?;

        let ((tree, order), zero) = (BoxTree::gathered(&boxes), shapes[0].site(0).minus(shapes[0].site(0)));
        let mut patience = Budget::new(PATIENCE * (count + edges.all().len()) as u64, 1);
        let outer = Survivors::new(graph.node_count(), edges.unshadowed()).decide(|edge| {
            let (point, own) = (graph.inside(edge), sources[edge.segment as usize].0);
            let (near, mut steps) = (Bounds::of_segment(point.floats, point.floats), 0);
            let search = tree.search(
                |bounds| bounds.meets(near),
                |leaf| {
                    steps += 2 * shapes[order[leaf]].sites.len() as u64;
                    if order[leaf] != own && is_inside(&shapes[order[leaf]], &point, &zero) {
                        Break(())
                    } else {
                        Continue(())
                    }
                },
            );
            patience.step(steps).map(|()| search.is_break())
        });
        let Ok(outer) = outer else { return Ok(None) };
        budget.reduce_points(outer.len().min(graph.node_count() - 2 * sources.len()))?;
        // An input vertex is in lowest terms already.
        let point = |node: u32| match sources.get(node as usize / 2) {
            Some((_, ends)) => Point::clone(ends[node as usize % 2]),
            None => graph.point(node, lowering),
        };
        // An edge that two shapes share from opposite sides survives both ways, and so bounds nothing.
        Ok(Some(extract(&graph, outer, &point).0))
    }
}

/// The shapes' interiors, in cells that are about half as wide as an edge is long. `count` is the number of edges.
fn cover<V: Vector>(
    shapes: &[Lowered<V>],
    boxes: &[Bounds],
    count: usize,
    budget: &mut Budget,
) -> Result<Cover, TooMuchWork> {
    let ways = shapes.iter().flat_map(Lowered::float_edges).map(|[from, to]| minus(to, from));
    let length: f64 = ways.map(|[x, y]| x.abs() + y.abs()).sum();
    let all = boxes.iter().fold(Bounds::EMPTY, |all, &one| all.joined(one));
    let mut cover = Cover::new(all, 0.5 * length / count as f64, CELLS_PER_EDGE * count);
    shapes.iter().try_for_each(|shape| cover.add(shape.float_edges(), budget))?;
    Ok(cover)
}

/// Whether a point is in a shape's interior. `zero` is the vector (0, 0), which the point is added to.
fn is_inside<V: Vector>(shape: &Lowered<V>, point: &PointOnSegment<V>, zero: &Site<V>) -> bool {
    // Any direction serves for the ray.
    let is_above = |site: &Site<V>| point.side(FIXED, shape.edge(0), site, zero) == Side::Right;
    let mut is_enclosed = false;
    for edge in shape.vertices().map(|edge| shape.edge(edge)) {
        let (side, rises) = (point.side(FIXED, edge, edge.from, zero), is_above(edge.to));
        let ahead = |end: &Site<V>| point.ahead(FIXED, edge, end, zero);
        if side == Side::On && ahead(edge.from).is_ge() && ahead(edge.to).is_le() {
            return false;
        }
        is_enclosed ^= is_above(edge.from) != rises && rises == (side == Side::Left);
    }
    is_enclosed
}

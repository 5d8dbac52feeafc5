//! The positions of a convex part inside a polygon, from its contacts with the polygon's rings run backwards. This needs no
//! frame round the polygon, and no Boolean.

use super::Pruned;
use super::overlap::OverlapTest;
use crate::base::{Options, TooMuchWork};
use crate::number::Vector;
use crate::plane::geometry::{
    Centring, LooseRings, Lowered, Lowering, Polygon, Shape, TieredAlgorithm, lower,
};
use crate::plane::graph::{Edge, Survivors, extract};

impl Options {
    /// The polygons of the inner fit of a convex part, without its slides and fits.
    pub(crate) fn room_for_convex(&self, container: &Shape, part: &Shape) -> Result<Shape, TooMuchWork> {
        let mut rooms = Vec::new();
        // The part is connected, so it lies within one polygon.
        for polygon in container.polygons() {
            let backwards =
                LooseRings::new(polygon.rings().map(|ring| ring.iter().rev().cloned().collect()).collect());
            rooms.extend(lower(&[backwards.operand(), part.operand()], self.least_tier, Inside(self))?);
        }
        Ok(Shape::from_valid(rooms))
    }
}

struct Inside<'a>(&'a Options);

impl TieredAlgorithm for Inside<'_> {
    type Output = Result<Vec<Polygon>, TooMuchWork>;
    const CENTRING: Centring = Centring::Apart;

    fn run<V: Vector>(self, shapes: &[Lowered<V>], lowering: Lowering) -> Self::Output {
        let (backwards, part, budget) = (&shapes[0], &shapes[1], &mut lowering.budget(self.0));
        // What these rings wind round is not blocked, so nothing may be buried there.
        let (graph, edges) = Pruned(self.0).graph(backwards, part, false, budget)?;
        let test = OverlapTest::new(backwards, part);
        let free = Survivors::new(graph.node_count(), edges.unshadowed())
            .decide(|edge| test.enters_any_ring(&graph.inside(edge), budget))?;
        budget.reduce_points(free.len())?;
        let outline = free.into_iter().map(Edge::flipped).collect();
        Ok(extract(&graph, outline, &|node| graph.point(node, lowering)).0.into_polygons())
    }
}

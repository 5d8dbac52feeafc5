//! How two parts meet at one position, by the hierarchy of tests in section 4 of Bennell and Oliveira, "The geometry
//! of nesting problems: A tutorial" (2008): boxes, the boxes of edges, D-functions, and then a point of each ring.
//!
//! The tutorial's table of cases at a shared vertex is one rule here: do the two corners overlap?
//!
//! `relate` and the orbit and slope methods use this test. The pruned method has its own in `nfp/pruned/overlap.rs`,
//! which compares two edges in much the same way. The two are kept apart on purpose, and share only the predicates, so
//! that a fault in either makes the methods disagree. This one also does more: it lists every touch, with the true
//! sector of each interior there, which orbiting and `relate` need.

use std::cmp::Ordering;
use std::ops::ControlFlow::{self, Break, Continue};

use super::boundary::{Boundary, Sector};
use super::{Bounds, FIXED, Lowered, MOVING, PointOnSegment, Side, Site};
use crate::base::{Budget, TooMuchWork};
use crate::number::Vector;

/// A point of both outlines.
#[derive(Clone, Copy)]
pub(crate) struct Touch {
    /// The edge of each part that holds the point.
    pub(crate) edges: [usize; 2],
    /// For each part, whether the point is its edge's start. If not, it is within the edge.
    pub(crate) is_corner: [bool; 2],
}

/// How two parts lie at one position. All but `Clear` are kinds of overlap.
pub(crate) enum Meeting {
    /// The interiors are apart, and the outlines touch at these points, if any.
    Clear(Vec<Touch>),
    /// This edge of the fixed part crosses this edge of the moving part.
    Crossing([usize; 2]),
    /// The outlines meet at a point where the two interiors overlap.
    Corners(Touch),
    /// A whole ring of one part lies inside the other part. The fields are the ring's part and one of its vertices.
    Within(usize, u32),
}

/// Two parts, prepared for tests at many positions. Throughout, `k` is `FIXED` or `MOVING`.
pub(crate) struct PartPair<'a, V> {
    pub(crate) parts: [Boundary<'a, V>; 2],
}

impl<'a, V: Vector> PartPair<'a, V> {
    pub(crate) fn new(shapes: &'a [Lowered<V>], budget: &mut Budget) -> Result<Self, TooMuchWork> {
        Ok(Self { parts: [Boundary::new(&shapes[FIXED], budget)?, Boundary::new(&shapes[MOVING], budget)?] })
    }

    /// The interior of part `k` at a touch.
    pub(crate) fn corner(&self, touch: &Touch, k: usize) -> Sector<'a, V> {
        let (part, edge) = (&self.parts[k], touch.edges[k]);
        if touch.is_corner[k] {
            part.corner(edge)
        } else {
            Sector { start: part.edge(edge), end: part.edge(edge).reversed() }
        }
    }

    /// How the parts lie when the moving one is translated by `at`.
    pub(crate) fn meet(&self, at: &PointOnSegment<V>, budget: &mut Budget) -> Result<Meeting, TooMuchWork> {
        let mut touches = Vec::new();
        let found =
            self.parts[FIXED].tree.pairs(&self.parts[MOVING].tree, at.floats, budget, |e, f, budget| {
                budget.step(4)?;
                Ok(self.compare_edges(at, [e, f], &mut touches))
            })?;
        budget.exact_step(4 + 4 * touches.len() as u64)?;
        if let Break(overlap) = found {
            return Ok(overlap);
        }
        // A ring can enter the other part only where it meets its outline. If it meets none, one vertex decides.
        for k in [FIXED, MOVING] {
            let shape = self.parts[k].shape();
            let mut is_touched = vec![false; shape.outline.ring_count()];
            budget.step(is_touched.len() as u64)?;
            touches.iter().for_each(|touch| is_touched[self.parts[k].ring_of(touch.edges[k])] = true);
            for ring in (0..is_touched.len()).filter(|&ring| !is_touched[ring]) {
                let vertex = shape.outline.vertices_of(ring).start;
                if self.holds(at, 1 - k, shape.site(vertex), budget)? {
                    return Ok(Meeting::Within(k, vertex));
                }
            }
        }
        Ok(Meeting::Clear(touches))
    }

    /// Breaks if the parts overlap where two edges meet, and otherwise records where the edges touch. An edge holds
    /// its start and not its end, so that each touch is found once.
    fn compare_edges(
        &self,
        at: &PointOnSegment<V>,
        edges: [usize; 2],
        touches: &mut Vec<Touch>,
    ) -> ControlFlow<Meeting> {
        let lines = [FIXED, MOVING].map(|k| self.parts[k].edge(edges[k]));
        let mut sides = [[Side::On; 2]; 2];
        for k in [FIXED, MOVING] {
            sides[k] =
                [lines[1 - k].from, lines[1 - k].to].map(|end| at.side(k, lines[k], lines[k].from, end));
            if sides[k][0] != Side::On && sides[k][0] == sides[k][1] {
                return Continue(());
            }
        }
        if sides.iter().all(|[from, to]| from.opposes(*to)) {
            return Break(Meeting::Crossing(edges));
        }
        for k in [FIXED, MOVING].into_iter().filter(|&k| sides[k][0] == Side::On) {
            let beyond = |end: &Site<V>| at.ahead(k, lines[k], end, lines[1 - k].from);
            let is_corner = match beyond(lines[k].from) {
                Ordering::Equal if k == FIXED => [true, true],
                Ordering::Greater if beyond(lines[k].to).is_lt() => [k == MOVING, k == FIXED],
                _ => continue,
            };
            let touch = Touch { edges, is_corner };
            if self.corner(&touch, FIXED).overlaps(&self.corner(&touch, MOVING)) {
                return Break(Meeting::Corners(touch));
            }
            touches.push(touch);
        }
        Continue(())
    }

    /// Whether a point of the other part is strictly inside part `k`, by the crossings of a ray.
    fn holds(
        &self,
        at: &PointOnSegment<V>,
        k: usize,
        point: &Site<V>,
        budget: &mut Budget,
    ) -> Result<bool, TooMuchWork> {
        let (part, mut boxes) = (&self.parts[k], [Bounds::of_segment(point.floats, point.floats); 2]);
        boxes[k] = part.tree.bounds();
        if !boxes[FIXED].meets(boxes[MOVING].moved(at.floats)) {
            return Ok(false);
        }
        budget.step(2 * part.len() as u64)?;
        let mut is_inside = false;
        for edge in (0..part.len()).map(|edge| part.edge(edge)) {
            // Any direction serves for the ray.
            let [from, to] =
                [edge.from, edge.to].map(|end| at.side(k, part.edge(0), end, point) == Side::Right);
            is_inside ^= from != to && to == (at.side(k, edge, edge.from, point) == Side::Left);
        }
        Ok(is_inside)
    }
}

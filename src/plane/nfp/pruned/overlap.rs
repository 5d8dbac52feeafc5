//! The exact test of whether two parts' interiors overlap at a position, where they usually touch.
//!
//! A polygon's interior is connected, so it misses another polygon only by lying outside that one's
//! shell or within one of its holes. The test therefore compares two simple rings at a time, and
//! rings that touch within a shape are no special case.
//!
//! [`PartPair`](crate::plane::geometry::PartPair) answers the same question for the other methods, and its comparison
//! of two edges is much like the one here. The two are kept apart on purpose, and share only the predicates: the other
//! methods are second opinions, and could not expose a fault in a test that they used too. This one is also cheaper,
//! since it lists no touches and need not relink rings that touch.

use std::cell::OnceCell;
use std::cmp::Ordering;
use std::ops::ControlFlow::{self, Break, Continue};
use std::ops::Range;

use smallvec::SmallVec;

use crate::base::{Budget, TooMuchWork};
use crate::number::Vector;
use crate::plane::geometry::{
    Bounds, BoxTree, DirectedSegment, FIXED, Lowered, MOVING, PointOnSegment, Side, Site,
};

/// The boxes of one part: over each ring's edges, over its rings, and over its polygons.
struct PartBoxes {
    rings: Vec<BoxTree>,
    all_rings: OnceCell<BoxTree>,
    polygons: BoxTree,
}

impl PartBoxes {
    fn new<V: Vector>(part: &Lowered<V>) -> Self {
        let outline = part.outline;
        let edge = |edge: u32| Bounds::of_segment(part.edge(edge).from.floats, part.edge(edge).to.floats);
        let rings: Vec<BoxTree> =
            (0..outline.ring_count()).map(|ring| BoxTree::new(outline.vertices_of(ring).map(edge))).collect();
        let shells =
            (0..outline.polygon_count()).map(|polygon| rings[outline.rings_of(polygon).start].bounds());
        Self { polygons: BoxTree::new(shells), all_rings: OnceCell::new(), rings }
    }

    /// Those of some rings whose boxes are `wanted`.
    fn find(&self, among: Range<usize>, wanted: impl Fn(Bounds) -> bool) -> SmallVec<[usize; 4]> {
        const FEW: usize = 16;
        if among.len() <= FEW {
            return among.filter(|&ring| wanted(self.rings[ring].bounds())).collect();
        }
        let tree = self.all_rings.get_or_init(|| BoxTree::new(self.rings.iter().map(BoxTree::bounds)));
        let mut found = SmallVec::new();
        let _ = tree.search::<()>(wanted, |ring| {
            found.extend(among.contains(&ring).then_some(ring));
            Continue(())
        });
        found
    }
}

/// Tests one pair of parts at any number of positions.
pub(super) struct OverlapTest<'a, V> {
    parts: [&'a Lowered<'a, V>; 2],
    /// Built at the first test, since many pairs of parts need none.
    trees: OnceCell<[PartBoxes; 2]>,
}

impl<'a, V: Vector> OverlapTest<'a, V> {
    pub(super) fn new(fixed: &'a Lowered<V>, moving: &'a Lowered<V>) -> Self {
        Self { parts: [fixed, moving], trees: OnceCell::new() }
    }

    /// Whether the interiors overlap when the moving part is translated by `position`.
    pub(super) fn overlap(
        &self,
        position: &PointOnSegment<V>,
        budget: &mut Budget,
    ) -> Result<bool, TooMuchWork> {
        let trees = self.trees.get_or_init(|| self.parts.map(PartBoxes::new));
        let test = PlacedParts { parts: self.parts, trees, position };
        budget.exact_step(8)?;
        let search =
            trees[FIXED].polygons.pairs(&trees[MOVING].polygons, position.floats, budget, |p, q, budget| {
                Ok(if test.polygons_apart([p, q], budget)? { Continue(()) } else { Break(()) })
            });
        Ok(search?.is_break())
    }

    /// Whether the moving part, which is one ring, enters the left of any fixed ring. Those are one polygon's, run backwards,
    /// and the part has a point on one of them. So it cannot lie wholly on the left of a ring that it does not meet.
    pub(super) fn enters_any_ring(
        &self,
        position: &PointOnSegment<V>,
        budget: &mut Budget,
    ) -> Result<bool, TooMuchWork> {
        let trees = self.trees.get_or_init(|| self.parts.map(PartBoxes::new));
        let (test, own) =
            (PlacedParts { parts: self.parts, trees, position }, trees[MOVING].rings[0].bounds());
        budget.exact_step(8)?;
        for ring in
            trees[FIXED].find(0..trees[FIXED].rings.len(), |bounds| bounds.meets(own.moved(position.floats)))
        {
            if !test.rings_apart([ring, 0], &[MOVING], budget)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// The two parts at one position. Throughout, `k` is `FIXED` or `MOVING`, and `1 - k` is the other part.
struct PlacedParts<'a, V: Vector> {
    parts: [&'a Lowered<'a, V>; 2],
    trees: &'a [PartBoxes; 2],
    position: &'a PointOnSegment<'a, V>,
}

/// The directions from `start` counter-clockwise to `end`: the inside of a corner.
struct Wedge<'a, V> {
    start: DirectedSegment<'a, V>,
    end: DirectedSegment<'a, V>,
}

impl<V: Vector> Wedge<'_, V> {
    fn overlaps(&self, other: &Self) -> bool {
        self.holds(other.start) || other.holds(self.start)
    }

    /// Whether a direction is within the wedge. The start counts as inside, and the end does not.
    fn holds(&self, direction: DirectedSegment<V>) -> bool {
        let (after_start, before_end) =
            (self.start.turn(direction) == Side::Left, direction.turn(self.end) == Side::Left);
        let is_convex = self.start.turn(self.end) == Side::Left;
        self.start.same_direction(direction)
            || if is_convex { after_start && before_end } else { after_start || before_end }
    }
}

impl<'a, V: Vector> PlacedParts<'a, V> {
    /// Whether a polygon of the fixed part and one of the moving part have no interior point in common.
    fn polygons_apart(&self, polygons: [usize; 2], budget: &mut Budget) -> Result<bool, TooMuchWork> {
        let [fixed, moving] = [FIXED, MOVING].map(|k| self.parts[k].outline.rings_of(polygons[k]));
        let (trees, offset, shells) = (self.trees, self.position.floats, [fixed.start, moving.start]);
        budget.step(fixed.len().isqrt() as u64 + moving.len().isqrt() as u64)?;
        let (own, other) = (
            trees[FIXED].rings[fixed.start].bounds(),
            trees[MOVING].rings[moving.start].bounds().moved(offset),
        );
        let in_fixed = trees[FIXED].find(fixed.start + 1..fixed.end, |hole| hole.may_hold(other));
        let in_fixed = in_fixed.into_iter().map(|hole| [hole, shells[MOVING]]);
        let in_moving =
            trees[MOVING].find(moving.start + 1..moving.end, |hole| hole.moved(offset).may_hold(own));
        let in_moving = in_moving.into_iter().map(|hole| [shells[FIXED], hole]);
        for rings in in_fixed.chain(in_moving).chain([shells]) {
            if self.rings_apart(rings, &[FIXED, MOVING], budget)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether the left of one ring and the left of the other have no point in common. If the rings do not meet, only those
    /// of the `holders` may have the other on their left.
    fn rings_apart(
        &self,
        rings: [usize; 2],
        holders: &[usize],
        budget: &mut Budget,
    ) -> Result<bool, TooMuchWork> {
        let starts = [FIXED, MOVING].map(|k| self.parts[k].outline.vertices_of(rings[k]).start);
        let (trees, mut touch) = (self.trees, false);
        let outcome = trees[FIXED].rings[rings[FIXED]].pairs(
            &trees[MOVING].rings[rings[MOVING]],
            self.position.floats,
            budget,
            |e, f, budget| {
                budget.step(4)?;
                let edges = [starts[FIXED] + e as u32, starts[MOVING] + f as u32];
                Ok(self.edges_touch(edges).map_continue(|touches| touch |= touches))
            },
        )?;
        if outcome.is_break() || touch {
            return Ok(outcome.is_continue());
        }
        // A ring can enter the other's left only where they meet, so one place outside it is enough.
        for &k in holders {
            budget.step(self.parts[k].outline.vertices_of(rings[k]).len() as u64)?;
            if self.is_left_of_ring(k, rings[k], starts[1 - k]) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Breaks if the rings' lefts overlap where two edges meet, and otherwise tells whether the edges touch. An edge
    /// holds its start and not its end, so each point of both rings belongs to one pair of edges.
    ///
    /// Only one point is judged, though a pair has two if the edges run against each other along one line and each
    /// starts inside the other:
    ///
    /// ```text
    ///                 /-\       the fixed ring comes in at x, and on to p
    ///     r----------p---x--->  the moving edge, with its left above
    ///  <-------------p          the fixed edge, on the same line, with its left below
    /// ```
    ///
    /// Then `r` is judged and `p` is not, and that loses nothing. The moving ring is straight at `p`, so the lefts overlap
    /// there only if the fixed ring arrives at `p` from within the moving ring's left. Follow the fixed ring backwards to
    /// the last point `x` at which it met the moving ring; there is one, since it is closed. From `x` it runs strictly into
    /// the moving ring's left, so the lefts overlap at `x` too. And `x` is judged, because at a point that is passed
    /// over the fixed ring leaves along the moving one.
    fn edges_touch(&self, edges: [u32; 2]) -> ControlFlow<(), bool> {
        let lines = [FIXED, MOVING].map(|k| self.parts[k].edge(edges[k]));
        let mut sides = [[Side::On; 2]; 2];
        for k in [FIXED, MOVING] {
            sides[k] = [lines[1 - k].from, lines[1 - k].to]
                .map(|end| self.position.side(k, lines[k], lines[k].from, end));
            if sides[k][0] != Side::On && sides[k][0] == sides[k][1] {
                return Continue(false);
            }
        }
        if sides.iter().all(|[from, to]| from.opposes(*to)) {
            return Break(());
        }
        let corner = |k: usize| Wedge { start: lines[k], end: self.parts[k].edge_into(edges[k]).reversed() };
        for k in [FIXED, MOVING].into_iter().filter(|&k| sides[k][0] == Side::On) {
            let beyond = |end: &Site<V>| self.position.ahead(k, lines[k], end, lines[1 - k].from);
            let own = match beyond(lines[k].from) {
                Ordering::Equal => corner(k),
                Ordering::Greater if beyond(lines[k].to).is_lt() => {
                    Wedge { start: lines[k], end: lines[k].reversed() }
                }
                _ => continue,
            };
            return if own.overlaps(&corner(1 - k)) { Break(()) } else { Continue(true) };
        }
        Continue(false)
    }

    /// Whether a vertex of the other part, which is not on it, lies left of a ring of part `k`.
    fn is_left_of_ring(&self, k: usize, ring: usize, vertex: u32) -> bool {
        let (part, point) = (self.parts[k], self.parts[1 - k].site(vertex));
        let vertices = part.outline.vertices_of(ring);
        // Any direction serves for the ray.
        let ray = part.edge(vertices.start);
        let is_above = |site: &Site<V>| self.position.side(k, ray, site, point) == Side::Right;
        let (mut enclosed, mut was_above) = (false, is_above(ray.from));
        for edge in vertices.map(|edge| part.edge(edge)) {
            if was_above != is_above(edge.to) {
                was_above = !was_above;
                enclosed ^= was_above == (self.position.side(k, edge, edge.from, point) == Side::Left);
            }
        }
        enclosed == (part.outline.rings_of(part.outline.polygon_of(ring)).start == ring)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::number::Tier;
    use crate::plane::geometry::{Lowering, Shape, TieredAlgorithm, Transform, lower};
    use crate::random::{pair, seeded};

    /// Tests the parts where their coordinates put them.
    struct InPlace;

    impl TieredAlgorithm for InPlace {
        type Output = bool;

        fn run<V: Vector>(self, shapes: &[Lowered<V>], lowering: Lowering) -> bool {
            let edge = shapes[FIXED].edge(0);
            let [origin, end] = [edge.from, edge.to].map(|end| end.minus(edge.from));
            let line = DirectedSegment::new(&origin, &end);
            let position = PointOnSegment::new(line, line.ratio_at_point(&origin));
            let test = OverlapTest::new(&shapes[FIXED], &shapes[MOVING]);
            test.overlap(&position, &mut lowering.budget(&crate::Options::new())).unwrap()
        }
    }

    fn overlap(fixed: &Shape, moving: &Shape) -> bool {
        lower(&[fixed.operand(), moving.operand()], Tier::Small, InPlace)
    }

    /// The block's lowest edge runs from (2, 2) to (6, 2), and an edge of each other part from (4, 2) to (0, 2). So (4, 2)
    /// is passed over, and the cases differ in how the ring comes to it.
    #[test]
    fn an_overlap_at_the_end_that_is_passed_over_is_found_where_the_ring_came_in() {
        let block = Shape::from_ring([(2, 2), (6, 2), (6, 4), (2, 4)]).unwrap();
        let cases = [
            ("from outside the block", "0 0, 4 0, 4 2, 0 2", false),
            ("from outside, after a touch", "0 0, 6 0, 6 2, 5 1, 4 2, 0 2", false),
            ("across an edge", "0 0, 5 0, 5 3, 4 3, 4 2, 0 2", true),
            ("by a vertex on the same edge", "0 0, 6 0, 5 2, 4 3, 4 2, 0 2", true),
            ("by a vertex on another edge", "0 0, 8 0, 8 5, 6 3, 4 2, 0 2", true),
            ("by a vertex on a vertex", "0 0, 6 0, 6 2, 4 3, 4 2, 0 2", true),
            ("by an edge through a vertex", "0 0, 8 0, 5 3, 4 2, 0 2", true),
            ("after running along the same edge", "0 0, 8 0, 8 2, 5 2, 4 3, 4 2, 0 2", true),
            ("round a hole, from outside", "-1 -1, 9 -1, 9 9, -1 9), (4 2, 0 2, 0 8, 8 8, 8 1", false),
            (
                "round a hole, by a vertex",
                "-1 -1, 9 -1, 9 9, -1 9), (4 2, 0 2, 0 8, 8 8, 8 1, 5 2, 4 3",
                true,
            ),
        ];
        for (name, rings, expected) in cases {
            let part: Shape = format!("POLYGON (({rings}))").parse().unwrap();
            assert_eq!(!part.intersection(&block).unwrap().is_empty(), expected, "{name}");
            assert_eq!([overlap(&part, &block), overlap(&block, &part)], [expected; 2], "{name}");
        }
    }

    proptest! {
        #![proptest_config(seeded(400))]

        /// On a small lattice many edges lie against each other.
        #[test]
        fn parts_overlap_exactly_if_their_intersection_has_area((a, b) in pair(), shift in (-3..=3, -3..=3)) {
            prop_assume!(!a.is_empty() && !b.is_empty());
            let b = b.transformed(&Transform::translation(shift.into()));
            assert_eq!(overlap(&a, &b), !a.intersection(&b).unwrap().is_empty());
        }
    }
}

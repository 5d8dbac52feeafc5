//! The exact test of whether two parts' interiors overlap at a position, where they usually touch.
//!
//! A polygon's interior is connected, so it misses another polygon only by lying outside that one's
//! shell or within one of its holes. The test therefore compares two simple rings at a time, and
//! rings that touch within a shape are no special case.

use std::cell::OnceCell;
use std::cmp::Ordering;
use std::ops::ControlFlow::{self, Break, Continue};

use crate::base::{Budget, TooMuchWork};
use crate::number::Vector;
use crate::plane::geometry::{Bounds, BoxTree, DirectedSegment, Lowered, PointOnSegment, Side, Site};

const FIXED: usize = 0;
const MOVING: usize = 1;

/// The boxes of one part: over each ring's edges, and over its polygons.
struct Trees {
    rings: Vec<BoxTree>,
    polygons: BoxTree,
}

impl Trees {
    fn new<V: Vector>(part: &Lowered<V>) -> Self {
        let outline = part.outline;
        let edge = |edge: u32| Bounds::of_segment(part.edge(edge).from.floats, part.edge(edge).to.floats);
        let rings: Vec<BoxTree> =
            (0..outline.ring_count()).map(|ring| BoxTree::new(outline.vertices_of(ring).map(edge))).collect();
        let shells =
            (0..outline.polygon_count()).map(|polygon| rings[outline.rings_of(polygon).start].bounds());
        Self { polygons: BoxTree::new(shells), rings }
    }
}

pub(super) struct Parts<'a, V> {
    parts: [&'a Lowered<'a, V>; 2],
    /// Many pairs need no test at all.
    trees: OnceCell<[Trees; 2]>,
}

impl<'a, V: Vector> Parts<'a, V> {
    pub(super) fn new(fixed: &'a Lowered<V>, moving: &'a Lowered<V>) -> Self {
        Self { parts: [fixed, moving], trees: OnceCell::new() }
    }

    pub(super) fn overlap(
        &self,
        position: &PointOnSegment<V>,
        budget: &mut Budget,
    ) -> Result<bool, TooMuchWork> {
        let trees = self.trees.get_or_init(|| self.parts.map(Trees::new));
        let mut test = Test { parts: self.parts, trees, position, steps: 0 };
        let mut visit =
            |p: usize, q: usize| if test.polygons_apart([p, q]) { Continue(()) } else { Break(()) };
        let overlap =
            trees[FIXED].polygons.pairs(&trees[MOVING].polygons, position.floats, &mut visit).is_break();
        budget.exact_step(8)?;
        budget.step(test.steps)?;
        Ok(overlap)
    }
}

struct Test<'a, V: Vector> {
    parts: [&'a Lowered<'a, V>; 2],
    trees: &'a [Trees; 2],
    position: &'a PointOnSegment<'a, V>,
    steps: u64,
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

    /// The start counts as inside, and the end does not.
    fn holds(&self, direction: DirectedSegment<V>) -> bool {
        let (after_start, before_end) =
            (self.start.turn(direction) == Side::Left, direction.turn(self.end) == Side::Left);
        let is_convex = self.start.turn(self.end) == Side::Left;
        self.start.same_direction(direction)
            || if is_convex { after_start && before_end } else { after_start || before_end }
    }
}

impl<'a, V: Vector> Test<'a, V> {
    fn polygons_apart(&mut self, polygons: [usize; 2]) -> bool {
        let [fixed, moving] = [FIXED, MOVING].map(|k| self.parts[k].outline.rings_of(polygons[k]));
        let (trees, offset, shells) = (self.trees, self.position.floats, [fixed.start, moving.start]);
        let boxes = |[a, b]: [usize; 2]| {
            [trees[FIXED].rings[a].bounds(), trees[MOVING].rings[b].bounds().moved(offset)]
        };
        self.steps += (fixed.len() + moving.len()) as u64;
        let in_fixed = fixed
            .skip(1)
            .map(|hole| [hole, shells[MOVING]])
            .filter(|&rings| boxes(rings)[FIXED].may_hold(boxes(rings)[MOVING]));
        let in_moving = moving
            .skip(1)
            .map(|hole| [shells[FIXED], hole])
            .filter(|&rings| boxes(rings)[MOVING].may_hold(boxes(rings)[FIXED]));
        in_fixed.chain(in_moving).chain([shells]).any(|rings| self.rings_apart(rings))
    }

    /// Whether the left of one ring and the left of the other have no point in common.
    fn rings_apart(&mut self, rings: [usize; 2]) -> bool {
        let starts = [FIXED, MOVING].map(|k| self.parts[k].outline.vertices_of(rings[k]).start);
        let (trees, mut touch) = (self.trees, false);
        let outcome = trees[FIXED].rings[rings[FIXED]].pairs(
            &trees[MOVING].rings[rings[MOVING]],
            self.position.floats,
            &mut |e, f| {
                self.steps += 4;
                touch |= self.edges_touch([starts[FIXED] + e as u32, starts[MOVING] + f as u32])?;
                Continue(())
            },
        );
        // A ring can enter the other's left only where they meet, so one place outside it is enough.
        outcome.is_continue()
            && (touch
                || [FIXED, MOVING].into_iter().all(|k| !self.is_left_of_ring(k, rings[k], starts[1 - k])))
    }

    /// Breaks if the interiors overlap where the edges meet. Each vertex is judged with the edge
    /// that leaves it.
    fn edges_touch(&self, edges: [u32; 2]) -> ControlFlow<(), bool> {
        let lines = [FIXED, MOVING].map(|k| self.parts[k].edge(edges[k]));
        let mut sides = [[Side::On; 2]; 2];
        for k in [FIXED, MOVING] {
            sides[k] =
                [lines[1 - k].from, lines[1 - k].to].map(|end| self.side(k, lines[k], lines[k].from, end));
            if sides[k][0] != Side::On && sides[k][0] == sides[k][1] {
                return Continue(false);
            }
        }
        if sides.iter().all(|[from, to]| from.opposes(*to)) {
            return Break(());
        }
        let corner = |k: usize| Wedge { start: lines[k], end: self.parts[k].edge_into(edges[k]).reversed() };
        for k in [FIXED, MOVING].into_iter().filter(|&k| sides[k][0] == Side::On) {
            let beyond = |end: &Site<V>| self.ahead(k, lines[k], end, lines[1 - k].from);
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
    fn is_left_of_ring(&mut self, k: usize, ring: usize, vertex: u32) -> bool {
        let (part, point) = (self.parts[k], self.parts[1 - k].site(vertex));
        let vertices = part.outline.vertices_of(ring);
        self.steps += vertices.len() as u64;
        // Any direction serves for the ray.
        let ray = part.edge(vertices.start);
        let is_above = |site: &Site<V>| self.side(k, ray, site, point) == Side::Right;
        let (mut enclosed, mut was_above) = (false, is_above(ray.from));
        for edge in vertices.map(|edge| part.edge(edge)) {
            if was_above != is_above(edge.to) {
                was_above = !was_above;
                enclosed ^= was_above == (self.side(k, edge, edge.from, point) == Side::Left);
            }
        }
        enclosed == (part.outline.rings_of(part.outline.polygon_of(ring)).start == ring)
    }

    /// Where `point` of the other part lies from the line through `origin` of part `k`.
    #[inline]
    fn side(&self, k: usize, direction: DirectedSegment<V>, origin: &Site<V>, point: &Site<V>) -> Side {
        match k {
            FIXED => self.position.cross_sign(direction, origin, point),
            _ => self.position.cross_sign(direction, point, origin).reverse(),
        }
        .into()
    }

    /// `Greater` if `point` of the other part is further along `direction` than `origin` of part `k`.
    fn ahead(&self, k: usize, direction: DirectedSegment<V>, origin: &Site<V>, point: &Site<V>) -> Ordering {
        match k {
            FIXED => self.position.dot_sign(direction, origin, point),
            _ => self.position.dot_sign(direction, point, origin).reverse(),
        }
    }
}

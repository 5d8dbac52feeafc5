//! The numbered points of an operation, and the predicates on them. Each asks the filter first, and is exact.

use std::cmp::Ordering;
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::{Bounds, BoxTree, Edge, Floats, Form, Frame, Vertex};
use crate::number::{Homogeneous, Rational, Wide, lcm, quotient};
use crate::plane::geometry::Site;
use crate::solid::value::Point;

/// Points with their floats. Equal points have one number.
#[derive(Clone, Debug)]
pub(in crate::solid) struct Vertices {
    frame: Frame,
    exact: Vec<Vertex>,
    floats: Vec<Floats>,
    /// Kept only while points may be added.
    numbers: FxHashMap<Vertex, u32>,
}

impl Vertices {
    /// No points yet, with room for some. All must lie in the frame.
    pub(in crate::solid) fn new(frame: Frame, room: usize) -> Self {
        let numbers = FxHashMap::with_capacity_and_hasher(room, Default::default());
        Self { frame, exact: Vec::with_capacity(room), floats: Vec::with_capacity(room), numbers }
    }

    /// Points that all differ, in a frame of their own. None can be added.
    pub(in crate::solid) fn distinct(exact: Vec<Vertex>) -> Self {
        let frame = Frame::of(&exact);
        Self::in_frame(exact, frame)
    }

    pub(super) fn in_frame(exact: Vec<Vertex>, frame: Frame) -> Self {
        let floats = exact.iter().map(|vertex| frame.floats(vertex)).collect();
        Self { frame, exact, floats, numbers: FxHashMap::default() }
    }

    /// Some points of some tables, numbered anew and in a frame of their own. They all differ, and none can be added.
    pub(in crate::solid) fn chosen_from(tables: &[(&Self, &[u32])]) -> Self {
        let count = tables.iter().map(|(_, numbers)| numbers.len()).sum();
        let (mut exact, mut floats) = (Vec::with_capacity(count), Vec::with_capacity(count));
        for (table, numbers) in tables {
            exact.extend(numbers.iter().map(|&number| table.exact(number).clone()));
            floats.extend(numbers.iter().map(|&number| *table.floats(number)));
        }
        let frame = Frame::of(&exact);
        match tables.iter().all(|(table, _)| frame.agrees_with(&table.frame)) {
            true => Self { frame, exact, floats, numbers: FxHashMap::default() },
            false => Self::in_frame(exact, frame),
        }
    }

    /// Joins another table to such a one, and gives the numbers here of its points. `shared` has those that are in both.
    pub(in crate::solid) fn extend(&mut self, other: &Self, shared: &FxHashMap<Vertex, u32>) -> Vec<u32> {
        let frames = [&*self, other].into_iter().filter(|table| table.len() > 0).map(|table| table.frame);
        let frame = Frame::holding(frames);
        if !frame.agrees_with(&self.frame) {
            *self = Self::in_frame(std::mem::take(&mut self.exact), frame);
        }
        self.frame = frame;
        let number = |vertex: &Vertex| {
            shared.get(vertex).copied().unwrap_or_else(|| {
                self.floats.push(frame.floats(vertex));
                self.exact.push(vertex.clone());
                self.exact.len() as u32 - 1
            })
        };
        other.exact.iter().map(number).collect()
    }

    /// The number of a point, which is added if it is new.
    pub(in crate::solid) fn add(&mut self, vertex: Vertex) -> u32 {
        let frame = self.frame;
        self.add_with(vertex, |vertex| frame.floats(vertex))
    }

    /// Adds the points of a table whose frame agrees with this one, and gives their numbers here.
    pub(in crate::solid) fn add_all(&mut self, other: &Self) -> Vec<u32> {
        debug_assert!(self.frame.agrees_with(&other.frame));
        let points = other.exact.iter().zip(&other.floats);
        points.map(|(vertex, floats)| self.add_with(vertex.clone(), |_| *floats)).collect()
    }

    #[inline]
    fn add_with(&mut self, vertex: Vertex, floats: impl FnOnce(&Vertex) -> Floats) -> u32 {
        debug_assert_eq!(self.numbers.len(), self.exact.len());
        match self.numbers.entry(vertex) {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(place) => {
                self.floats.push(floats(place.key()));
                self.exact.push(place.key().clone());
                *place.insert(self.exact.len() as u32 - 1)
            }
        }
    }

    pub(in crate::solid) fn len(&self) -> usize {
        self.exact.len()
    }

    #[inline]
    pub(in crate::solid) fn frame(&self) -> &Frame {
        &self.frame
    }

    pub(in crate::solid) fn all(&self) -> &[Vertex] {
        &self.exact
    }

    /// The most bits in one coordinate.
    pub(in crate::solid) fn longest_number(&self) -> u64 {
        self.exact.iter().map(Vertex::length).max().unwrap_or(0)
    }

    #[inline]
    pub(in crate::solid) fn exact(&self, vertex: u32) -> &Vertex {
        &self.exact[vertex as usize]
    }

    #[inline]
    pub(in crate::solid) fn floats(&self, vertex: u32) -> &Floats {
        &self.floats[vertex as usize]
    }

    pub(in crate::solid) fn point(&self, vertex: u32) -> Point {
        self.exact(vertex).point()
    }

    /// A point as seen from an axis's tip, for the plane's graph.
    pub(in crate::solid) fn site(&self, vertex: u32, axis: usize) -> Site<Homogeneous> {
        let (terms, [u, v]) = (self.exact(vertex).terms(), super::across(axis));
        let [x, y, w] = [u, v, 3].map(|k| terms[k].big().into_owned());
        Site { floats: self.frame.project(self.floats(vertex), axis), exact: Homogeneous::new(x, y, w) }
    }

    /// Some points as seen from an axis's tip, over one denominator. `None` if machine words cannot hold them.
    pub(in crate::solid) fn on_one_grid(&self, numbers: &[u32], axis: usize) -> Option<Vec<Wide>> {
        let ([u, v], term) =
            (super::across(axis), |vertex: u32, k: usize| self.exact(vertex).terms()[k].word());
        // Denominators of more bits seldom have a common multiple that fits, and finding that out takes gcds.
        let short = |vertex: u32| term(vertex, 3).filter(|under| under >> 62 == 0);
        let scale = numbers.iter().try_fold(1, |scale, &vertex| lcm(scale, short(vertex)?))?;
        let point = |&vertex: &u32| {
            let factor = quotient(scale, term(vertex, 3)?);
            let widened = |k: usize| term(vertex, k)?.checked_mul(factor).filter(|&value| value != i128::MIN);
            Some([widened(u)?, widened(v)?])
        };
        numbers.iter().map(point).collect()
    }

    /// Compares one coordinate.
    #[inline]
    pub(in crate::solid) fn compare(&self, a: u32, b: u32, axis: usize) -> Ordering {
        if a == b {
            return Ordering::Equal;
        }
        let filtered = self.frame.sign(self.floats(a)[axis] - self.floats(b)[axis]);
        filtered.unwrap_or_else(|| self.exact(a).compare(self.exact(b), axis))
    }

    /// The least and the greatest coordinate on an axis.
    pub(in crate::solid) fn extremes(&self, axis: usize) -> Option<[Rational; 2]> {
        let (all, order) = (0..self.len() as u32, |a: &u32, b: &u32| self.compare(*a, *b, axis));
        Some(
            [all.clone().min_by(order)?, all.max_by(order)?]
                .map(|end| self.point(end).coordinates()[axis].clone()),
        )
    }

    /// Orders points by x, then y, then z.
    pub(in crate::solid) fn order(&self, a: u32, b: u32) -> Ordering {
        self.compare(a, b, 0).then_with(|| self.compare(a, b, 1)).then_with(|| self.compare(a, b, 2))
    }

    /// `Greater` if three points are counter-clockwise as seen from an axis's tip.
    #[inline]
    pub(in crate::solid) fn turn(&self, [a, b, c]: [u32; 3], axis: usize) -> Ordering {
        self.frame.turn([self.floats(a), self.floats(b), self.floats(c)], axis).unwrap_or_else(|| {
            if a == b || b == c || c == a {
                return Ordering::Equal;
            }
            Form::wall([self.exact(a), self.exact(b)], axis).sign_at(self.exact(c).terms())
        })
    }

    /// A tree with the box of each point.
    pub(in crate::solid) fn tree(&self) -> BoxTree {
        BoxTree::new(self.floats.iter().map(|point| Bounds::of([point])))
    }

    /// The ends of some edges, each once, and a tree with the box of each.
    pub(in crate::solid) fn ends_of(&self, edges: impl Iterator<Item = Edge>) -> (Vec<u32>, BoxTree) {
        let mut ends = Vec::from_iter(edges.flatten());
        ends.sort_unstable();
        ends.dedup();
        let tree = BoxTree::new(ends.iter().map(|&end| Bounds::of([self.floats(end)])));
        (ends, tree)
    }

    /// Sets `within` to the points of a tree that lie strictly within an edge, in their order along it. `vertex` gives
    /// the point of each of the tree's boxes. Gives the number of steps that it took.
    pub(in crate::solid) fn find_within(
        &self,
        edge: Edge,
        tree: &BoxTree,
        vertex: impl Fn(u32) -> u32,
        within: &mut Vec<u32>,
    ) -> u64 {
        within.clear();
        let (ends, drift) = (edge.map(|end| self.floats(end)), self.frame.drift());
        let wanted = |bounds: &Bounds| bounds.widened(drift).may_meet_segment(ends, &self.frame);
        let steps = tree.search(wanted, |item| {
            within.extend(Some(vertex(item)).filter(|&point| self.lies_within(point, edge)))
        });
        if within.len() > 1 {
            let is_forwards = self.order(edge[0], edge[1]).is_lt();
            within.sort_unstable_by(|&a, &b| if is_forwards { self.order(a, b) } else { self.order(b, a) });
        }
        steps
    }

    /// Whether a point lies on a segment, strictly between its ends.
    fn lies_within(&self, point: u32, [a, b]: Edge) -> bool {
        let floats = [self.floats(a), self.floats(b), self.floats(point)];
        point != a
            && point != b
            && (0..3).all(|axis| self.frame.turn(floats, axis).is_none())
            && self.order(a, point) == self.order(point, b)
            && (0..3).all(|axis| self.turn([a, b, point], axis).is_eq())
    }
}

//! Winding numbers, by counting the facets that a ray passes through.

use std::cmp::Ordering;

use super::{Bounds, Edge, Floats, Form, Frame, Level, Plane, Surface, Vertex, Vertices, across};
use crate::number::Int;

/// The points just beside a given one: a step `e` along `lead`, then `e^2` along the axis, then `e^3` and `e^4` along
/// the two other axes, for every small enough `e`. They lie on no plane, and all are on the same side of each, so a
/// ray from them along the axis meets no edge. Nothing is moved by this: it names an open region beside the point.
pub(in crate::solid) struct Probe {
    at: [Int; 4],
    floats: Floats,
    frame: Frame,
    lead: [Int; 3],
    axis: usize,
}

impl Probe {
    /// Beside a point of the frame.
    pub(in crate::solid) fn beside(point: &Vertex, frame: Frame) -> Self {
        Self { at: point.terms().clone(), floats: frame.floats(point), frame, lead: [Int::ZERO; 3], axis: 2 }
    }

    /// Just in front of a plane, and just left of the middle of an edge in it.
    pub(in crate::solid) fn left_of(vertices: &Vertices, [a, b]: Edge, plane: &Plane) -> Self {
        let (axis, normal) = (plane.axis(), plane.form().normal());
        let [u, v] = across(axis);
        let (aside, is_forwards) = match vertices.compare(a, b, v) {
            Ordering::Equal => (v, vertices.compare(a, b, u).is_lt()),
            order => (u, order.is_gt()),
        };
        let mut lead = [Int::ZERO; 3];
        (lead[aside], lead[axis]) = match is_forwards {
            true => (normal[axis].clone(), -normal[aside]),
            false => (-normal[axis], normal[aside].clone()),
        };
        let floats = [0, 1, 2].map(|k| (vertices.floats(a)[k] + vertices.floats(b)[k]) / 2.0);
        Self {
            at: vertices.exact(a).halfway_to(vertices.exact(b)),
            floats,
            frame: *vertices.frame(),
            lead,
            axis,
        }
    }

    /// The box of the point alone, with slack.
    pub(in crate::solid) fn bounds(&self) -> Bounds {
        Bounds::of([&self.floats]).widened(self.frame.drift())
    }

    /// Which way a linear function changes from the point to the probe.
    fn slope(&self, gradient: [&Int; 3]) -> Ordering {
        let [u, v] = across(self.axis);
        let along_lead = Int::dot_sign(gradient, self.lead.each_ref());
        [self.axis, u, v].into_iter().fold(along_lead, |sign, k| sign.then(gradient[k].sign()))
    }

    fn exact_side(&self, form: &Form) -> Ordering {
        form.sign_at(&self.at).then_with(|| self.slope(form.normal()))
    }

    /// Whether the probe's coordinate on an axis is greater than a vertex's.
    fn is_beyond(&self, vertices: &Vertices, vertex: u32, axis: usize) -> bool {
        let exact = || {
            let terms = vertices.exact(vertex).terms();
            Int::compare_products(&self.at[axis], &terms[3], &terms[axis], &self.at[3])
                .then(self.lead[axis].sign())
        };
        self.frame.sign(self.floats[axis] - vertices.floats(vertex)[axis]).unwrap_or_else(exact).is_ge()
    }

    /// How often a facet's edges wind round the probe, as seen from the tip of its axis. Adds to `steps`.
    fn turns_of(&self, surface: &Surface, facet: u32, steps: &mut u64) -> i32 {
        let (vertices, [u, v], mut turns) = (&surface.vertices, across(self.axis), 0);
        let mut ray = self.bounds();
        (ray.high[u], ray.low[self.axis], ray.high[self.axis]) =
            (f64::INFINITY, f64::NEG_INFINITY, f64::INFINITY);
        let count = |edge: u32| {
            let [a, b] = surface.edges[edge as usize];
            let rises = self.is_beyond(vertices, a, v);
            if rises != self.is_beyond(vertices, b, v) {
                let filtered =
                    self.frame.turn([vertices.floats(a), vertices.floats(b), &self.floats], self.axis);
                let wall = || Form::wall([vertices.exact(a), vertices.exact(b)], self.axis);
                if filtered.unwrap_or_else(|| self.exact_side(&wall())).is_gt() == rises {
                    turns += if rises { 1 } else { -1 };
                }
            }
        };
        *steps += surface.search_edges(facet, |bounds| bounds.meets(&ray), count);
        turns
    }

    /// How often a surface, whose floats agree with the probe's frame, winds round it. Adds to `steps`.
    pub(in crate::solid) fn winding(&self, surface: &Surface, steps: &mut u64) -> i32 {
        let (mut ray, mut winding, mut edge_steps) = (self.bounds(), 0, 0);
        ray.high[self.axis] = f64::INFINITY;
        let pass = |number: u32| {
            let facet = &surface.facets[number as usize];
            let towards = facet.plane.form().normal()[self.axis].sign();
            let side = || {
                let height = self.height_over(surface, number);
                self.frame.sign(height).unwrap_or_else(|| self.exact_side(facet.plane.form()))
            };
            if towards.is_ne() && side() != towards {
                winding += self.turns_of(surface, number, &mut edge_steps);
            }
        };
        *steps += surface.tree().search(|bounds| bounds.meets(&ray), pass);
        *steps += edge_steps;
        winding
    }

    fn height_over(&self, surface: &Surface, facet: u32) -> f64 {
        let facet = &surface.facets[facet as usize];
        let corner = surface.vertices.floats(surface.edges_of(facet)[0][0]);
        Level::new(&facet.plane, corner).height_of(&self.floats)
    }

    /// Whether the point itself lies on a facet, its edges included.
    pub(in crate::solid) fn lies_on(&self, surface: &Surface, facet: u32) -> bool {
        let (plane, vertices) = (&surface.facets[facet as usize].plane, &surface.vertices);
        if self.frame.sign(self.height_over(surface, facet)).is_some()
            || plane.form().sign_at(&self.at).is_ne()
        {
            return false;
        }
        let seen = Self { at: self.at.clone(), lead: [Int::ZERO; 3], axis: plane.axis(), ..*self };
        let (near, mut is_on_edge) = (self.bounds(), false);
        let test = |edge: u32| {
            let ends = surface.edges[edge as usize].map(|vertex| vertices.exact(vertex));
            let order = |end: &Vertex, k: usize| {
                Int::compare_products(&self.at[k], &end.terms()[3], &end.terms()[k], &self.at[3])
            };
            let is_between = |k: usize| order(ends[0], k).is_eq() || order(ends[0], k) != order(ends[1], k);
            is_on_edge |= (0..3).all(is_between) && Form::wall(ends, plane.axis()).sign_at(&self.at).is_eq();
        };
        surface.search_edges(facet, |bounds| bounds.meets(&near), test);
        is_on_edge || seen.turns_of(surface, facet, &mut 0) != 0
    }

    /// Whether the point itself lies on a surface.
    pub(in crate::solid) fn touches(&self, surface: &Surface) -> bool {
        let (near, mut touches) = (self.bounds(), false);
        surface
            .tree()
            .search(|bounds| bounds.meets(&near), |facet| touches = touches || self.lies_on(surface, facet));
        touches
    }
}

//! Winding numbers, by counting the facets that a ray passes through.

use std::cmp::Ordering;

use super::{Bounds, Edge, Floats, Form, Frame, Level, Plane, Surface, Vertex, Vertices, across};
use crate::number::Int;
use crate::plane::geometry::Location;

/// The points just beside a given one: a step `e` along the first lead and `e^2` along the second, then `e^3` along the
/// axis, then `e^4` and `e^5` along the two other axes, for every small enough `e`. They lie on no plane, and all are on
/// the same side of each, so a ray from them along the axis meets no edge. Nothing is moved by this: it names an open
/// region beside the point.
pub(in crate::solid) struct Probe {
    at: [Int; 4],
    floats: Floats,
    frame: Frame,
    leads: [[Int; 3]; 2],
    axis: usize,
}

const NO_LEAD: [Int; 3] = [Int::ZERO; 3];

impl Probe {
    /// Beside a point of the frame.
    pub(in crate::solid) fn beside(point: &Vertex, frame: Frame) -> Self {
        Self { at: point.terms().clone(), floats: frame.floats(point), frame, leads: [NO_LEAD; 2], axis: 2 }
    }

    /// Just in front of a plane, and just left of the middle of an edge in it. It takes two steps in the plane before it
    /// leaves it, since a surface may touch one of its own facets along a line, and the first step may follow that line.
    pub(in crate::solid) fn left_of(vertices: &Vertices, [a, b]: Edge, plane: &Plane) -> Self {
        let (axis, normal) = (plane.axis(), plane.form().normal());
        let [u, v] = across(axis);
        let (aside, is_forwards) = match vertices.compare(a, b, v) {
            Ordering::Equal => (v, vertices.compare(a, b, u).is_lt()),
            order => (u, order.is_gt()),
        };
        let in_plane = |along: usize, is_forwards: bool| {
            let mut lead = NO_LEAD;
            (lead[along], lead[axis]) = (normal[axis].clone(), -normal[along]);
            if is_forwards { lead } else { lead.each_ref().map(|term| -term) }
        };
        let leads = [in_plane(aside, is_forwards), in_plane(u + v - aside, true)];
        let floats = [0, 1, 2].map(|k| (vertices.floats(a)[k] + vertices.floats(b)[k]) / 2.0);
        Self {
            at: vertices.exact(a).halfway_to(vertices.exact(b)),
            floats,
            frame: *vertices.frame(),
            leads,
            axis,
        }
    }

    /// At the same point as two probes, and led between them.
    pub(in crate::solid) fn between(&self, other: &Self) -> Self {
        let lead = [0, 1, 2].map(|k| Int::dot([&self.leads[0][k], &other.leads[0][k]], [&Int::ONE; 2]));
        Self { at: self.at.clone(), leads: [lead, NO_LEAD], ..*self }
    }

    /// The box of the point alone, with slack.
    pub(in crate::solid) fn bounds(&self) -> Bounds {
        Bounds::of([&self.floats]).widened(self.frame.drift())
    }

    /// Which way a linear function changes from the point to the probe.
    fn slope(&self, gradient: [&Int; 3]) -> Ordering {
        let [u, v] = across(self.axis);
        let along = |lead: &[Int; 3]| Int::dot_sign(gradient, lead.each_ref());
        let along_leads = along(&self.leads[0]).then_with(|| along(&self.leads[1]));
        [self.axis, u, v].into_iter().fold(along_leads, |sign, k| sign.then(gradient[k].sign()))
    }

    fn exact_side(&self, form: &Form) -> Ordering {
        form.sign_at(&self.at).then_with(|| self.slope(form.normal()))
    }

    /// Compares a coordinate of the point, after the steps along the leads alone, with a vertex's.
    fn compare(&self, vertices: &Vertices, vertex: u32, axis: usize) -> Ordering {
        let exact = || {
            let terms = vertices.exact(vertex).terms();
            Int::compare_products(&self.at[axis], &terms[3], &terms[axis], &self.at[3])
                .then(self.leads[0][axis].sign())
                .then(self.leads[1][axis].sign())
        };
        self.frame.sign(self.floats[axis] - vertices.floats(vertex)[axis]).unwrap_or_else(exact)
    }

    /// How often a facet's edges wind round the probe, as seen from the tip of its axis. Adds to `steps`.
    fn turns_of(&self, surface: &Surface, facet: u32, steps: &mut u64) -> i32 {
        let (vertices, [u, v], mut turns) = (&surface.vertices, across(self.axis), 0);
        let mut ray = self.bounds();
        (ray.high[u], ray.low[self.axis], ray.high[self.axis]) =
            (f64::INFINITY, f64::NEG_INFINITY, f64::INFINITY);
        let count = |edge: u32| {
            let [a, b] = surface.edges[edge as usize];
            // The later steps go forwards on every axis.
            let rises = self.compare(vertices, a, v).is_ge();
            if rises != self.compare(vertices, b, v).is_ge() {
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
        let plane = &surface.facets[facet as usize].plane;
        if self.frame.sign(self.height_over(surface, facet)).is_some()
            || plane.form().sign_at(&self.at).is_ne()
        {
            return false;
        }
        let seen = Self { at: self.at.clone(), leads: [NO_LEAD; 2], axis: plane.axis(), ..*self };
        seen.leads_onto(surface, facet)
    }

    /// Whether the first step from a point of a facet's plane, which stays in that plane, ends on the facet. The probe's
    /// axis is the plane's, and it has no second lead.
    fn leads_onto(&self, surface: &Surface, facet: u32) -> bool {
        let (near, mut is_on_edge) = (self.bounds(), false);
        let test = |edge: u32| {
            let ends = surface.edges[edge as usize];
            if is_on_edge
                || self
                    .frame
                    .turn(
                        [surface.vertices.floats(ends[0]), surface.vertices.floats(ends[1]), &self.floats],
                        self.axis,
                    )
                    .is_some()
            {
                return;
            }
            let orders = |k: usize| ends.map(|end| self.compare(&surface.vertices, end, k));
            let is_between = |k: usize| matches!(orders(k), [a, b] if a.is_eq() || a != b);
            is_on_edge = across(self.axis).into_iter().all(is_between) && {
                let wall = Form::wall(ends.map(|end| surface.vertices.exact(end)), self.axis);
                wall.sign_at(&self.at).is_eq()
                    && Int::dot_sign(wall.normal(), self.leads[0].each_ref()).is_eq()
            };
        };
        surface.search_edges(facet, |bounds| bounds.meets(&near), test);
        is_on_edge || self.turns_of(surface, facet, &mut 0) != 0
    }

    fn touches(&self, surface: &Surface) -> bool {
        let (near, mut touches) = (self.bounds(), false);
        surface
            .tree()
            .search(|bounds| bounds.meets(&near), |facet| touches = touches || self.lies_on(surface, facet));
        touches
    }
}

impl Surface {
    /// The probe beside any point, unless that is clear of the surface's box, and so perhaps of its frame.
    fn probe(&self, point: &Vertex) -> Option<Probe> {
        Some(Probe::beside(point, *self.vertices.frame()))
            .filter(|probe| probe.bounds().meets(self.tree().bounds()))
    }

    /// Whether a point lies on a facet.
    pub(in crate::solid) fn holds(&self, point: &Vertex) -> bool {
        !self.facets.is_empty() && self.probe(point).is_some_and(|probe| probe.touches(self))
    }

    /// Whether the segment from a point towards another starts along a facet. `None` if the point is on no facet.
    pub(in crate::solid) fn runs_on(&self, point: &Vertex, towards: &Vertex) -> Option<bool> {
        let (probe, mut verdict) = (self.probe(point)?, None);
        let near = probe.bounds();
        let test = |facet: u32| {
            if verdict != Some(true) && probe.lies_on(self, facet) {
                let plane = &self.facets[facet as usize].plane;
                let ahead = Probe {
                    at: probe.at.clone(),
                    leads: [point.way_to(towards), NO_LEAD],
                    axis: plane.axis(),
                    ..probe
                };
                verdict =
                    Some(plane.form().sign_at(towards.terms()).is_eq() && ahead.leads_onto(self, facet));
            }
        };
        self.tree().search(|bounds| bounds.meets(&near), test);
        verdict
    }

    /// Where a point lies relative to a closed surface.
    pub(in crate::solid) fn locate(&self, point: &Vertex) -> Location {
        match self.probe(point) {
            Some(probe) if probe.touches(self) => Location::Boundary,
            Some(probe) if probe.winding(self, &mut 0) != 0 => Location::Inside,
            _ => Location::Outside,
        }
    }
}

//! A convex polytope by its sides, and how a plane cuts it.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use crate::solid::Solid;
use crate::solid::kernel::{Form, Plane, Surface, Vertex};
use crate::solid::value::Point;

/// A strictly convex polygon in space.
#[derive(Clone)]
pub(in crate::solid) struct Side {
    /// Zero on it, and positive outside.
    pub(in crate::solid) form: Form,
    /// Counter-clockwise from outside.
    pub(in crate::solid) ring: Vec<Vertex>,
}

impl Side {
    pub(super) fn edges(&self) -> impl Iterator<Item = [&Vertex; 2]> {
        self.ring.iter().zip(self.ring.iter().cycle().skip(1)).map(<[_; 2]>::from)
    }

    /// Whether it has a corner at which a form has this sign.
    pub(super) fn reaches(&self, form: &Form, sign: Ordering) -> bool {
        self.ring.iter().any(|corner| form.sign_at(corner.terms()) == sign)
    }

    /// Its corners, and the points at which its edges cross a plane, in order and with the form's sign at each.
    pub(in crate::solid) fn cut_by(&self, form: &Form) -> Vec<(Vertex, Ordering)> {
        let signs = Vec::from_iter(self.ring.iter().map(|corner| form.sign_at(corner.terms())));
        let mut points = Vec::with_capacity(signs.len() + 2);
        for (k, edge) in self.edges().enumerate() {
            points.push((edge[0].clone(), signs[k]));
            if signs[k].is_ne() && signs[k] == signs[(k + 1) % signs.len()].reverse() {
                points.push((Vertex::on_line(edge, form), Ordering::Equal));
            }
        }
        points
    }

    /// The part on which a form is not positive, if the form is negative anywhere.
    pub(super) fn clipped(&self, form: &Form) -> Option<Self> {
        let kept = || self.cut_by(form).into_iter().filter(|point| point.1.is_le()).map(|point| point.0);
        self.reaches(form, Ordering::Less).then(|| Self { form: self.form.clone(), ring: kept().collect() })
    }
}

/// A convex set with volume, whose sides all have different planes.
#[derive(Clone)]
pub(in crate::solid) struct Polytope {
    pub(in crate::solid) sides: Vec<Side>,
}

impl Polytope {
    /// The box between a least and a greatest corner, which differ on every axis.
    pub(super) fn cuboid(low: Point, high: Point) -> Self {
        let cuboid = Solid::cuboid(low, high);
        let surface = cuboid.surface();
        let ring = |facet| {
            surface.edges_of(facet).iter().map(|edge| surface.vertices.exact(edge[0]).clone()).collect()
        };
        let sides = surface
            .facets
            .iter()
            .map(|facet| Side { form: facet.plane.oriented(facet.is_reversed), ring: ring(facet) });
        Self { sides: sides.collect() }
    }

    /// Each corner, once for each side that has it.
    pub(in crate::solid) fn corners(&self) -> impl Iterator<Item = &Vertex> {
        self.sides.iter().flat_map(|side| &side.ring)
    }

    /// `Less` if a point is strictly inside, and `Equal` if it is on a side.
    pub(in crate::solid) fn side_of(&self, point: &Vertex) -> Ordering {
        let mut verdict = Ordering::Less;
        for side in &self.sides {
            verdict = verdict.max(side.form.sign_at(point.terms()));
            if verdict.is_gt() {
                break;
            }
        }
        verdict
    }

    /// The part on which a form is not positive. The form must have both signs on the polytope.
    pub(super) fn clipped(&self, form: &Form) -> Self {
        let mut sides = Vec::from_iter(self.sides.iter().filter_map(|side| side.clipped(form)));
        let is_on = |corner: &&Vertex| form.sign_at(corner.terms()).is_eq();
        let rim = Vec::from_iter(sides.iter().flat_map(Side::edges).filter(|edge| edge.iter().all(is_on)));
        let next = FxHashMap::from_iter(rim.iter().map(|&[from, to]| (to, from)));
        let ring = std::iter::successors(Some(rim[0][0]), |corner| next.get(corner).copied()).take(rim.len());
        let cap = Side { form: form.clone(), ring: ring.cloned().collect() };
        sides.push(cap);
        Self { sides }
    }

    pub(super) fn to_solid(&self) -> Solid {
        let facet = |side: &Side| {
            (Plane::of(side.form.clone()).expect("a side has a normal"), vec![side.ring.clone()])
        };
        Solid::from_surface(Surface::of_rings(self.sides.iter().map(facet).collect()))
    }
}

//! The Minkowski sum of two convex polytopes.
//!
//! Each side of the sum is normal to a side of one of them, or to an edge of each. It is the hull of the sums of their
//! farthest corners along that normal.

use rustc_hash::{FxHashMap, FxHashSet};

use super::polytope::{Polytope, Side};
use crate::base::{Budget, TooMuchWork};
use crate::number::Int;
use crate::plane::geometry as plane;
use crate::solid::kernel::{Form, Plane, Vertex, across};
use crate::solid::value::Point;

/// Some items in their order, without repeats.
fn distinct<T: Clone + Eq + std::hash::Hash>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut seen = FxHashSet::default();
    items.filter(|item| seen.insert(item.clone())).collect()
}

/// The corners at which a form is greatest.
fn farthest<'a>(corners: &[&'a Vertex], form: &Form) -> Vec<&'a Vertex> {
    let mut found = vec![corners[0]];
    for &corner in &corners[1..] {
        let order = form.compare(corner, found[0]);
        found.truncate(if order.is_gt() { 0 } else { found.len() });
        found.extend(order.is_ge().then_some(corner));
    }
    found
}

impl Polytope {
    pub(in crate::solid) fn plus(&self, other: &Self, budget: &mut Budget) -> Result<Self, TooMuchWork> {
        // A plane through the origin stands for a direction and its opposite.
        let origin = Vertex::from(&Point::default());
        let line = |vector: [&Int; 3]| Plane::of(Form::with_normal(vector, &origin)).map(|(plane, _)| plane);
        let way = |[a, b]: [&Vertex; 2]| line(a.way_to(b).each_ref());
        let [own, others] = [self, other]
            .map(|polytope| distinct(polytope.sides.iter().flat_map(Side::edges).filter_map(way)));
        let corners = [self, other].map(|polytope| distinct(polytope.corners()));
        let count = own.len() * others.len() + self.sides.len() + other.sides.len();
        budget.exact_step((count * (32 + 8 * (corners[0].len() + corners[1].len()))) as u64)?;

        let of_sides = self.sides.iter().chain(&other.sides).map(|side| line(side.form.normal()));
        let crossed =
            |a: &Plane, b: &Plane| line(Int::cross(a.form().normal(), b.form().normal()).each_ref());
        let of_edges = own.iter().flat_map(|a| others.iter().map(move |b| crossed(a, b)));
        let mut sides = Vec::new();
        for normal in distinct(of_sides.chain(of_edges).flatten()) {
            sides.extend(
                [false, true]
                    .into_iter()
                    .filter_map(|is_reversed| side_along(&normal, is_reversed, &corners)),
            );
        }
        budget.store_exact(4 * sides.len() as u64).map(|()| Self { sides })
    }
}

/// The side of the sum that is farthest along a plane's normal or against it, if that has area.
fn side_along(normal: &Plane, is_reversed: bool, corners: &[Vec<&Vertex>; 2]) -> Option<Side> {
    let form = normal.oriented(is_reversed);
    let [own, others] = [0, 1].map(|k| farthest(&corners[k], &form));
    if own.len() * others.len() < 3 {
        return None;
    }
    let seen = |sum: Vertex| {
        let (terms, kept) = (sum.terms(), across(normal.axis()));
        (plane::Point::from(kept.map(|axis| terms[axis].over(&terms[3]))), sum)
    };
    let sums = FxHashMap::from_iter(own.iter().flat_map(|a| others.iter().map(|b| seen(a.plus(b)))));
    let mut ring = Vec::from_iter(
        plane::Point::hull(sums.keys().cloned().collect()).iter().map(|point| sums[point].clone()),
    );
    if is_reversed {
        ring.reverse();
    }
    (ring.len() >= 3).then(|| Side { form: Form::with_normal(form.normal(), &ring[0]), ring })
}

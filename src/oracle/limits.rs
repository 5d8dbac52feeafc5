//! The input that an engine can take.

use std::fmt;

use super::Request;
use crate::base::DisjointSets;
use crate::number::Rational;
use crate::plane::geometry::{Point, Shape};
use crate::solid::Solid;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Limits {
    /// Each part is one ring, or one surface with no handle.
    pub(crate) simple: bool,
    pub(crate) convex: bool,
    /// The greatest size of a coordinate.
    pub(crate) max_coordinate: Option<Rational>,
}

pub(super) fn is_simple(shape: &Shape) -> bool {
    shape.rings().count() == 1
}

fn is_convex(shape: &Shape) -> bool {
    is_simple(shape) && Point::hull(shape.points().cloned().collect()).len() == shape.vertex_count()
}

/// Whether its surface is connected, and has the Euler characteristic of a sphere.
fn is_ball(solid: &Solid) -> bool {
    let mesh = solid.to_mesh();
    let (count, mut joined) = (mesh.vertices().len(), DisjointSets::new(mesh.vertices().len()));
    let sides = mesh.faces().flat_map(|face| [[face[0], face[1]], [face[1], face[2]]]);
    let merges = sides.filter(|&[from, to]| joined.unite(from as u32, to as u32)).count();
    merges + 1 == count && 2 * count == mesh.faces().len() + 4
}

fn is_convex_solid(solid: &Solid) -> bool {
    solid.faces().iter().all(|face| solid.vertices().iter().all(|at| face.normal().dot(at) <= *face.offset()))
}

impl fmt::Display for Limits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let forms = [(self.simple, "simple"), (self.convex, "convex")]
            .map(|(holds, name)| holds.then(|| name.to_owned()));
        let range = self.max_coordinate.as_ref().map(|most| format!("coordinates up to {}", most.brief()));
        f.write_str(&Vec::from_iter(forms.into_iter().chain([range]).flatten()).join(", "))
    }
}

impl Limits {
    /// What keeps to both.
    pub(crate) fn and(&self, other: &Self) -> Self {
        Self {
            simple: self.simple || other.simple,
            convex: self.convex || other.convex,
            max_coordinate: self.max_coordinate.iter().chain(&other.max_coordinate).min().cloned(),
        }
    }

    pub(super) fn needs_one_ring(&self) -> bool {
        self.simple || self.convex
    }

    pub(crate) fn admit(&self, request: &Request) -> bool {
        let (shapes, solids) = (request.shapes(), request.solids());
        self.max_coordinate.as_ref().is_none_or(|most| request.largest_number() <= *most)
            && (!self.simple || shapes.iter().copied().all(is_simple) && solids.iter().copied().all(is_ball))
            && (!self.convex || shapes.into_iter().all(is_convex) && solids.into_iter().all(is_convex_solid))
    }
}

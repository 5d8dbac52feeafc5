//! The edges at which a solid's faces meet, without the diagonals that cut those into triangles.

use super::view::{Spot, dot, minus, normal};
use crate::solid::Mesh;

/// In cubic pixels, more than rounding can give to the determinant of four points of a plane.
const SURELY_BENT: f64 = 1e-5;

pub(super) struct Edge {
    pub(super) ends: [Spot; 2],
    /// Whether the surface turns away from the eye here.
    pub(super) is_outline: bool,
}

/// `mesh` is a solid's own, and `spots` are its vertices on the page.
pub(super) fn true_edges(mesh: &Mesh, spots: &[Spot]) -> Vec<Edge> {
    // Each side of a triangle, as its sorted ends, the third corner, and whether the triangle faces the eye.
    let mut sides = Vec::with_capacity(3 * mesh.faces().len());
    for face in mesh.faces() {
        let [a, b, c] = [face[0], face[1], face[2]];
        let is_facing = normal([a, b, c].map(|corner| spots[corner]))[2] < 0.0;
        sides.extend([[a, b, c], [b, c, a], [c, a, b]].map(|[p, q, r]| ([p.min(q), p.max(q)], r, is_facing)));
    }
    sides.sort_unstable();

    let is_flat = |corners: [usize; 4]| {
        let [a, b, c, d] = corners.map(|corner| spots[corner]);
        let [p, q, r, s] = corners.map(|corner| &mesh.vertices()[corner]);
        dot(normal([a, b, c]), minus(d, a)).abs() < SURELY_BENT
            && (q - p).cross(&(r - p)).dot(&(s - p)).is_zero()
    };
    let edges = sides.chunk_by(|one, other| one.0 == other.0).filter(|sides| match **sides {
        [([a, b], c, _), (_, d, _)] => !is_flat([a, b, c, d]),
        _ => true,
    });
    let edges = edges.map(|sides| Edge {
        ends: sides[0].0.map(|end| spots[end]),
        is_outline: sides.iter().any(|side| side.2 != sides[0].2),
    });
    edges.collect()
}

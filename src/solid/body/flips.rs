//! Flips diagonals to make a facet's triangles fat, so that rounding their corners seldom turns one over.
//!
//! Floats choose the flips, by Delaunay's rule. An exact test allows each, so the triangles always tile the facet.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use crate::number::filter::{FloatPoint, minus};
use crate::solid::kernel::{Edge, Facet, Vertices};

/// Ends the search where the best triangles are far from the first, as in a polygon with all its corners on a circle.
const FLIPS_PER_TRIANGLE: usize = 200;

pub(super) fn fatten(triangles: &mut Vec<[u32; 3]>, vertices: &Vertices, facet: &Facet) {
    let (axis, outwards) =
        (facet.plane.axis(), if facet.is_reversed { Ordering::Less } else { Ordering::Greater });
    let sides = |[a, b, c]: [u32; 3]| [([a, b], c), ([b, c], a), ([c, a], b)];
    // The third corner of the triangle on each edge's left.
    let mut apexes: FxHashMap<Edge, u32> = triangles.iter().copied().flat_map(sides).collect();
    let mut pending = Vec::from_iter(triangles.iter().copied().flat_map(sides).map(|side| side.0));
    let mut flips_left = FLIPS_PER_TRIANGLE * triangles.len();
    while let Some([a, b]) = pending.pop().filter(|_| flips_left > 0) {
        let (Some(&c), Some(&d)) = (apexes.get(&[a, b]), apexes.get(&[b, a])) else { continue };
        let flipped = [[c, a, d], [d, b, c]];
        if is_thin([a, b, c, d].map(|corner| vertices.frame().project(vertices.floats(corner), axis)))
            && flipped.iter().all(|&corners| vertices.turn(corners, axis) == outwards)
        {
            apexes.remove(&[a, b]);
            apexes.remove(&[b, a]);
            apexes.extend(flipped.into_iter().flat_map(sides));
            pending.extend([[c, a], [a, d], [d, b], [b, c]]);
            flips_left -= 1;
        }
    }
    *triangles =
        apexes.into_iter().filter(|&([a, b], c)| a < b && a < c).map(|([a, b], c)| [a, b, c]).collect();
}

/// Whether the angles at `c` and `d` that face the edge from `a` to `b` are clearly more than a half turn together.
fn is_thin([a, b, c, d]: [FloatPoint; 4]) -> bool {
    let angle = |apex: FloatPoint| {
        let (p, q) = (minus(a, apex), minus(b, apex));
        [p[0] * q[0] + p[1] * q[1], (p[0] * q[1] - p[1] * q[0]).abs()]
    };
    let ([cos_c, sin_c], [cos_d, sin_d]) = (angle(c), angle(d));
    let (first, second) = (sin_c * cos_d, cos_c * sin_d);
    (cos_c < 0.0 && cos_d < 0.0) || first + second < -1e-9 * (first.abs() + second.abs())
}

//! A surface as triangles with no T-junction.

use super::face::Shadow;
use super::flips::fatten;
use crate::solid::kernel::{BoxTree, Facet, Surface, Vertices};
use crate::solid::value::{Mesh, Point};

/// The mesh of a regular surface, whose vertices are `points`. Its vertices and its triangles are sorted.
pub(in crate::solid) fn mesh(surface: &Surface, points: &[Point]) -> Mesh {
    let vertices = &surface.vertices;
    let (tree, mut order) = (vertices.tree(), Vec::from_iter(0..vertices.len() as u32));
    order.sort_unstable_by(|&a, &b| vertices.order(a, b));
    let mut ranks = vec![0; order.len()];
    order.iter().enumerate().for_each(|(rank, &vertex)| ranks[vertex as usize] = rank);

    let mut triangles = Vec::with_capacity(2 * vertices.len());
    for facet in &surface.facets {
        let mut own = split_at_vertices(of_corners(surface, facet, points), vertices, &tree);
        if own.len() > 1 {
            fatten(&mut own, vertices, facet);
            // A new diagonal may pass through a point at which the surface touches this facet.
            own = split_at_vertices(own, vertices, &tree);
        }
        for mut corners in own.into_iter().map(|corners| corners.map(|corner| ranks[corner as usize])) {
            let least = (0..3).min_by_key(|&k| corners[k]);
            corners.rotate_left(least.unwrap_or(0));
            triangles.push(corners);
        }
    }
    triangles.sort_unstable();
    let points = order.iter().map(|&vertex| points[vertex as usize].clone());
    Mesh::new(points, triangles).expect("the corners are vertices")
}

/// Triangles on a facet's own corners, which look outwards.
fn of_corners(surface: &Surface, facet: &Facet, points: &[Point]) -> Vec<[u32; 3]> {
    if let Some(corners) = surface.triangle(facet) {
        return vec![corners];
    }
    let Shadow { shape, corners, is_mirrored } = Shadow::of(surface, facet, points);
    let outwards = |[a, b, c]: [u32; 3]| if is_mirrored { [c, b, a] } else { [a, b, c] };
    shape.triangles().into_iter().map(|triangle| outwards(triangle.map(|k| corners[k as usize]))).collect()
}

/// Splits triangles until no vertex lies within an edge. `tree` has the boxes of all vertices.
fn split_at_vertices(mut pending: Vec<[u32; 3]>, vertices: &Vertices, tree: &BoxTree) -> Vec<[u32; 3]> {
    let (mut done, mut within) = (Vec::with_capacity(pending.len()), Vec::new());
    'triangles: while let Some([a, b, c]) = pending.pop() {
        for [from, to, apex] in [[a, b, c], [b, c, a], [c, a, b]] {
            vertices.find_within([from, to], tree, |vertex| vertex, &mut within);
            if !within.is_empty() {
                let starts = [from].into_iter().chain(within.iter().copied());
                pending.extend(starts.zip(within.iter().chain([&to])).map(|(from, &to)| [from, to, apex]));
                continue 'triangles;
            }
        }
        done.push([a, b, c]);
    }
    done
}

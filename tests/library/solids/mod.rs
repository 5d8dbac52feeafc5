//! Solids, and what their tests share.

mod booleans;
mod no_fit;
mod packings;
mod random;
mod validation;
mod verifier;

use std::collections::HashMap;

use exactfit::solid::{Mesh, Point, Solid, Transform};
use exactfit::{Rational, Shape};

/// A mesh of faces that share no vertex.
fn soup(faces: impl IntoIterator<Item = Vec<Point>>) -> Mesh {
    let (mut vertices, mut corners) = (Vec::new(), Vec::new());
    for face in faces {
        corners.push(vertices.len()..vertices.len() + face.len());
        vertices.extend(face);
    }
    Mesh::new(vertices, corners).unwrap()
}

fn faces_of(mesh: &Mesh) -> Vec<Vec<Point>> {
    mesh.faces().map(|face| face.iter().map(|&corner| mesh.vertices()[corner].clone()).collect()).collect()
}

/// The faces of a tetrahedron, looking outwards. It has none if it is flat.
fn tetrahedron([a, b, c, d]: [Point; 4]) -> Vec<Vec<Point>> {
    let volume = (&b - &a).cross(&(&c - &a)).dot(&(&d - &a));
    let corners = if volume.is_negative() { [b, a, c, d] } else { [a, b, c, d] };
    let faces =
        [[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]].map(|face| face.map(|k| corners[k].clone()).to_vec());
    if volume.is_zero() { Vec::new() } else { faces.to_vec() }
}

fn solid(faces: impl IntoIterator<Item = Vec<Point>>) -> Solid {
    Solid::new(&soup(faces)).unwrap()
}

fn moved(solid: &Solid, by: impl Into<Point>) -> Solid {
    solid.transformed(&Transform::translation(by.into()))
}

/// A shape, raised from z = 0 to a height.
fn prism(shape: &Shape, height: i32) -> Solid {
    let at = |point: &exactfit::Point, z: i32| Point::new(point.x().clone(), point.y().clone(), z);
    let mut faces = Vec::new();
    for ring in shape.polygons().iter().flat_map(|polygon| polygon.rings()) {
        faces.push(ring.iter().map(|point| at(point, height)).collect());
        faces.push(ring.iter().rev().map(|point| at(point, 0)).collect());
        let edges = ring.iter().zip(ring.iter().cycle().skip(1));
        faces.extend(edges.map(|(a, b)| vec![at(a, 0), at(b, 0), at(b, height), at(a, height)]));
    }
    solid(faces)
}

/// Results skip validation, so this checks that their triangles close with no T-junction, have the volume, and would
/// pass it unchanged.
fn assert_sound(solid: &Solid) {
    let (mesh, mut edges) = (solid.to_mesh(), HashMap::new());
    for face in mesh.faces() {
        for (a, b) in [(face[0], face[1]), (face[1], face[2]), (face[2], face[0])] {
            *edges.entry((a.min(b), a.max(b))).or_insert(0) += if a < b { 1 } else { -1 };
        }
    }
    assert!(edges.values().all(|&surplus| surplus == 0));
    let faces = faces_of(&mesh);
    assert!(faces.iter().all(|face| (&face[1] - &face[0]).cross(&(&face[2] - &face[0])) != Point::default()));
    let cones = faces.iter().map(|face| face[0].cross(&face[1]).dot(&face[2]));
    assert_eq!(cones.sum::<Rational>(), solid.volume() * Rational::from(6));
    assert_eq!(Solid::new(&mesh).as_ref(), Ok(solid));
}

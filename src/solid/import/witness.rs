//! Names the faces and the point at which a closed surface bounds no solid.

use super::polygons::Polygons;
use super::rings::edges_of;
use crate::plane::graph::Winding;
use crate::solid::kernel::{Facet, Plane, Probe, Surface, Vertex, Vertices};
use crate::solid::overlay::{Cell, Overlay};
use crate::solid::value::{Defect, InvalidSolid};

/// The polygons that hold a point.
fn polygons_at(point: &Vertex, polygons: &Polygons, vertices: &Vertices) -> Vec<u32> {
    let (mut edges, mut facets) = (Vec::new(), Vec::new());
    for ((_, ring), plane) in polygons.rings.iter().zip(&polygons.planes) {
        let start = edges.len() as u32;
        edges.extend(edges_of(ring));
        facets.push(Facet { plane: plane.clone(), is_reversed: false, edges: start..edges.len() as u32 });
    }
    let (surface, probe) =
        (Surface::on_all(vertices.clone(), edges, facets), Probe::beside(point, *vertices.frame()));
    (0..polygons.planes.len() as u32).filter(|&polygon| probe.lies_on(&surface, polygon)).collect()
}

/// The error for an overlay of `polygons` in which some winding numbers are neither 0 nor `sign`.
pub(super) fn error(overlay: &Overlay, sign: i32, polygons: &Polygons, vertices: &Vertices) -> InvalidSolid {
    let is_wrong = |winding: Winding| winding[0] != 0 && winding[0] != sign;
    let has_wrong_side = |cell: &Cell| cell.windings().into_iter().any(is_wrong);
    let place = overlay.places(has_wrong_side).next().expect("a winding number is wrong");
    let [a, b] = place.edge.map(|end| overlay.vertices().exact(end));
    let middle = Vertex::new(a.halfway_to(b));
    let (here, point) = (polygons_at(&middle, polygons, vertices), [middle.point()]);

    let in_plane = |plane: &Plane| {
        Vec::from_iter(here.iter().copied().filter(|&ring| polygons.planes[ring as usize] == *plane))
    };
    let (own, at) = (in_plane(place.plane), point[0].brief());
    let others = match place.other_plane {
        Some(plane) => in_plane(plane),
        None => here.iter().copied().filter(|ring| !own.contains(ring)).collect(),
    };
    let error = |defect: Defect, rings: &[u32], text: String| {
        InvalidSolid::new(
            defect,
            &Vec::from_iter(rings.iter().map(|&ring| polygons.rings.face(ring))),
            &point,
            text,
        )
    };
    let is_negative = place.cell.windings().iter().any(|winding| winding[0] * sign < 0);
    match (&own[..], &others[..]) {
        (&[first, second, ..], _) if place.cell.is_covered_twice() => error(
            Defect::FacesCross,
            &[first, second],
            format!("{{0}} and {{1}} lie on each other and look the same way, at {at}"),
        ),
        (&[first, ..], &[second, ..]) if place.is_inner => {
            error(Defect::FacesCross, &[first, second], format!("{{0}} and {{1}} cross at {at}"))
        }
        _ if is_negative => error(
            Defect::InsideOut,
            &own[..own.len().min(1)],
            format!("the surface is inside out at {{0}}, at {at}, and elsewhere it is not"),
        ),
        (_, &[second, ..]) if place.is_met => error(
            Defect::FacesCross,
            &[own[0], second],
            format!("the surface passes through itself where {{0}} meets {{1}}, at {at}"),
        ),
        _ => error(
            Defect::ShellsOverlap,
            &own[..own.len().min(1)],
            format!(
                "the shell of {{0}} lies within the volume of another, at {at}, and does not look inwards as a cavity does"
            ),
        ),
    }
}

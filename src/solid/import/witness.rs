//! Names the faces and the point at which a closed surface bounds no solid.

use super::polygons::Polygons;
use crate::plane::graph::Winding;
use crate::solid::kernel::{Edge, Facet, NONE, Plane, Probe, Surface, Vertex, Vertices, edges_of};
use crate::solid::overlay::{Border, Overlay, SEVERAL};
use crate::solid::value::{Defect, InvalidSolid};

/// An edge of a cell that has a wrong winding number beside it.
struct Place {
    cell: usize,
    edge: Edge,
    /// As [`Border::met`].
    met: u32,
    /// Whether the surface goes on in the plane beyond it.
    is_inner: bool,
}

/// The most telling place: between two cells if there is one, or else where another flat meets a cell.
fn place(overlay: &Overlay, is_wrong: impl Fn(Winding) -> bool) -> Place {
    let has_wrong_side = |&cell: &usize| {
        overlay.windings.get(cell).is_some_and(|sides| sides.iter().any(|&side| is_wrong(side)))
    };
    let on_border = |&Border { ends, cells, met }: &Border| {
        let cell =
            cells.into_iter().map(|cell| cell as usize).find(has_wrong_side).filter(|_| met != NONE)?;
        Some(Place { cell, edge: ends, met, is_inner: !cells.contains(&NONE) })
    };
    overlay.cells.borders.iter().filter_map(on_border).min_by_key(|place| !place.is_inner).unwrap_or_else(
        || {
            let cell = (0..overlay.windings.len()).find(has_wrong_side).expect("a winding number is wrong");
            Place { cell, edge: overlay.cells.all[cell].edge, met: NONE, is_inner: false }
        },
    )
}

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
    let (place, soup) = (place(overlay, |[winding, _]| winding != 0 && winding != sign), &overlay.cells.soup);
    let [a, b] = place.edge.map(|end| soup.vertices.exact(end));
    let middle = Vertex::new(a.halfway_to(b));
    let (here, point) = (polygons_at(&middle, polygons, vertices), [middle.point()]);

    let in_plane = |plane: &Plane| {
        Vec::from_iter(here.iter().copied().filter(|&ring| polygons.planes[ring as usize] == *plane))
    };
    let (own, at) = (in_plane(overlay.cells.plane(place.cell)), point[0].brief());
    let others = match place.met {
        NONE | SEVERAL => here.iter().copied().filter(|ring| !own.contains(ring)).collect(),
        flat => in_plane(soup.plane(flat)),
    };
    let error = |defect: Defect, rings: &[u32], text: String| {
        InvalidSolid::new(
            defect,
            &Vec::from_iter(rings.iter().map(|&ring| polygons.rings.face(ring))),
            &point,
            text,
        )
    };
    let is_negative = overlay.windings[place.cell].iter().any(|winding| winding[0] * sign < 0);
    match (&own[..], &others[..]) {
        (&[first, second, ..], _) if overlay.cells.all[place.cell].jump[0].abs() > 1 => error(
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
        (_, &[second, ..]) if place.met != NONE => error(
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

//! Names the faces and the point at which a closed surface bounds no solid.

use super::polygons::Polygons;
use crate::plane::graph::Winding;
use crate::solid::kernel::{Edge, Facet, NONE, Plane, Probe, Surface, Vertex, Vertices, edges_of};
use crate::solid::overlay::{Border, Overlay, SEVERAL, Soup};
use crate::solid::value::{Defect, InvalidSolid, Point};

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

/// The middle of an edge, and the polygons that hold it.
struct Spot<'a> {
    polygons: &'a Polygons,
    here: Vec<u32>,
    point: Point,
}

impl<'a> Spot<'a> {
    /// The polygons are on `vertices`, and the edge is on the soup's.
    fn new(soup: &Soup, [a, b]: Edge, polygons: &'a Polygons, vertices: &Vertices) -> Self {
        let middle = Vertex::new(soup.vertices.exact(a).halfway_to(soup.vertices.exact(b)));
        let (mut edges, mut facets) = (Vec::new(), Vec::new());
        for ((_, ring), plane) in polygons.rings.iter().zip(&polygons.planes) {
            let start = edges.len() as u32;
            edges.extend(edges_of(ring));
            facets.push(Facet { plane: plane.clone(), is_reversed: false, edges: start..edges.len() as u32 });
        }
        let (surface, probe) =
            (Surface::on_all(vertices.clone(), edges, facets), Probe::beside(&middle, *vertices.frame()));
        let here =
            (0..polygons.planes.len() as u32).filter(|&polygon| probe.lies_on(&surface, polygon)).collect();
        Self { polygons, here, point: middle.point() }
    }

    /// Those of its polygons whose planes are `wanted`.
    fn in_planes(&self, wanted: impl Fn(&Plane) -> bool) -> Vec<u32> {
        self.here.iter().copied().filter(|&ring| wanted(&self.polygons.planes[ring as usize])).collect()
    }

    /// In `text`, `{at}` stands for the point.
    fn error(&self, defect: Defect, rings: &[u32], text: &str) -> InvalidSolid {
        let faces = Vec::from_iter(rings.iter().map(|&ring| self.polygons.rings.face(ring)));
        let mut text = text.replace("{at}", &self.point.brief());
        if let Some(slot) = faces.iter().position(|face| self.polygons.warped.contains(face)) {
            text += &format!(", once {{{slot}}}, which is not flat, is cut into triangles");
        }
        InvalidSolid::new(defect, &faces, std::slice::from_ref(&self.point), text)
    }
}

const CROSSING: &str = "{0} and {1} cross at {at}";

/// The error for two facets that go through each other along a segment.
pub(super) fn crossing(
    soup: &Soup,
    facets: [u32; 2],
    ends: Edge,
    polygons: &Polygons,
    vertices: &Vertices,
) -> InvalidSolid {
    let spot = Spot::new(soup, ends, polygons, vertices);
    spot.error(
        Defect::FacesCross,
        &facets.map(|facet| spot.in_planes(|plane| plane == soup.plane(facet))[0]),
        CROSSING,
    )
}

/// The error for an overlay of `polygons` in which some winding numbers are neither 0 nor `sign`.
pub(super) fn error(overlay: &Overlay, sign: i32, polygons: &Polygons, vertices: &Vertices) -> InvalidSolid {
    let (place, soup) = (place(overlay, |[winding, _]| winding != 0 && winding != sign), &overlay.cells.soup);
    let (spot, own_plane) =
        (Spot::new(soup, place.edge, polygons, vertices), overlay.cells.plane(place.cell));
    let own = spot.in_planes(|plane| plane == own_plane);
    let others = spot.in_planes(|plane| match place.met {
        NONE | SEVERAL => plane != own_plane,
        flat => plane == soup.plane(flat),
    });
    let is_negative = overlay.windings[place.cell].iter().any(|winding| winding[0] * sign < 0);
    let (defect, rings, text) = match (&own[..], &others[..]) {
        (&[first, second, ..], _) if overlay.cells.all[place.cell].jump[0].abs() > 1 => (
            Defect::FacesCross,
            vec![first, second],
            "{0} and {1} lie on each other and look the same way, at {at}",
        ),
        (_, &[second, ..]) if place.is_inner => (Defect::FacesCross, vec![own[0], second], CROSSING),
        _ if is_negative => (
            Defect::InsideOut,
            vec![own[0]],
            "the surface is inside out at {0}, at {at}, and elsewhere it is not",
        ),
        (_, &[second, ..]) if place.met != NONE => (
            Defect::FacesCross,
            vec![own[0], second],
            "the surface passes through itself where {0} meets {1}, at {at}",
        ),
        _ => (
            Defect::ShellsOverlap,
            vec![own[0]],
            "the shell of {0} lies within the volume of another, at {at}, and does not look inwards as a cavity does",
        ),
    };
    spot.error(defect, &rings, text)
}

//! One solid as SVG paths: a path for each shade, then its hidden edges and those that are seen.

use super::edges::{Edge, true_edges};
use super::raster::Raster;
use super::triangle::{SHADES, Triangle};
use super::view::{Spot, View};
use super::visible::Scene;
use crate::io::pictures::canvas::path;
use crate::solid::Solid;

/// A solid with more triangles, or whose hidden parts take more steps to cut away, is drawn in pixels.
const MOST_TRIANGLES: usize = 50_000;
pub(super) const MOST_STEPS: usize = 20_000_000;

/// With more edges than this, the hidden ones would be a haze.
const FEW_EDGES: usize = 300;

/// The colours of a solid, which are those of the pictures of the plane.
#[derive(Clone, Copy)]
pub(super) struct Paint {
    darkest: u32,
    lightest: u32,
    edges: u32,
}

impl Paint {
    pub(super) const GREY: Self = Self { darkest: 0x6b7280, lightest: 0xeef0f3, edges: 0x374151 };
    pub(super) const BLUE: Self = Self { darkest: 0x1f86c2, lightest: 0xd6edfa, edges: 0x005586 };
    pub(super) const ORANGE: Self = Self { darkest: 0xd55e00, lightest: 0xfdeee1, edges: 0x9c4400 };
    pub(super) const GREEN: Self = Self { darkest: 0x3fb896, lightest: 0xe6f7f0, edges: 0x00694c };

    pub(super) fn colour(self, shade: usize) -> String {
        let channel = |shift: u32| {
            let [dark, light] = [self.darkest, self.lightest].map(|colour| (colour >> shift & 0xff) as usize);
            dark + (light - dark) * shade / (SHADES - 1)
        };
        format!("#{:02x}{:02x}{:02x}", channel(16), channel(8), channel(0))
    }

    /// The style of its sample in the legend.
    pub(super) fn sample(self) -> String {
        format!(r##"fill="{}" stroke="#{:06x}""##, self.colour(2 * SHADES / 3), self.edges)
    }
}

/// How much of a solid is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Detail {
    Nothing,
    Pixels,
    HiddenOutlines,
    HiddenEdges,
}

impl Detail {
    pub(super) fn hidden_style(self) -> String {
        // Each edge starts its dashes anew, so they would not show along an outline of short ones.
        let (opacity, dashes) =
            if self == Self::HiddenEdges { (0.4, r#" stroke-dasharray="4 3""#) } else { (0.2, "") };
        format!(r##"fill="none" stroke="#111827" stroke-opacity="{opacity}" stroke-width="0.8"{dashes}"##)
    }
}

/// Path data for a line through some spots.
pub(super) fn line(spots: &[Spot]) -> String {
    format!("M{}", Vec::from_iter(spots.iter().map(|[x, y, _]| format!("{x:.2} {y:.2}"))).join("L"))
}

/// The elements that show a solid. Cutting away what is hidden may take so many `steps`.
pub(super) fn draw(
    solid: &Solid,
    paint: Paint,
    view: &View,
    room: [u32; 2],
    steps: usize,
) -> (Vec<String>, Detail) {
    if solid.is_empty() {
        return (Vec::new(), Detail::Nothing);
    }
    let mesh = solid.to_mesh();
    let spots = Vec::from_iter(mesh.vertices().iter().map(|vertex| view.place(vertex)));
    let facing = mesh.faces().filter_map(|face| Triangle::facing([0, 1, 2].map(|k| spots[face[k]])));
    if mesh.faces().len() <= MOST_TRIANGLES
        && let Some(drawn) =
            in_lines(&Vec::from_iter(facing.clone()), &true_edges(&mesh, &spots), paint, steps)
    {
        return drawn;
    }
    let style = |colour: &str| format!(r#"fill="{colour}" shape-rendering="crispEdges""#);
    (shaded(&Raster::new(facing, room).paths(), paint, style), Detail::Pixels)
}

/// `paths` has the data for each shade.
fn shaded(paths: &[String], paint: Paint, style: impl Fn(&str) -> String) -> Vec<String> {
    let used = paths.iter().enumerate().filter(|(_, data)| !data.is_empty());
    used.map(|(shade, data)| path(data, &style(&paint.colour(shade)))).collect()
}

fn in_lines(
    facing: &[Triangle],
    edges: &[Edge],
    paint: Paint,
    steps: usize,
) -> Option<(Vec<String>, Detail)> {
    let (mut scene, mut faces) = (Scene::new(facing, steps), vec![String::new(); SHADES]);
    for triangle in facing {
        faces[triangle.shade()].extend(scene.pieces(triangle)?.iter().map(|piece| line(piece) + "Z"));
    }
    let detail = if edges.len() <= FEW_EDGES { Detail::HiddenEdges } else { Detail::HiddenOutlines };
    let [mut hidden, mut inner, mut outlines] = [const { String::new() }; 3];
    for edge in edges {
        let stretches = scene.stretches(edge.ends)?;
        let seen = if edge.is_outline { &mut outlines } else { &mut inner };
        seen.extend(stretches.seen.iter().map(|ends| line(ends)));
        if edge.is_outline || detail == Detail::HiddenEdges {
            hidden.extend(stretches.hidden.iter().map(|ends| line(ends)));
        }
    }

    // A stroke in the colour of the fill closes the seams that smoothing would leave between pieces.
    let mut elements =
        shaded(&faces, paint, |colour| format!(r#"fill="{colour}" stroke="{colour}" stroke-width="0.8""#));
    let stroke = |width: f64| {
        format!(
            r##"fill="none" stroke="#{:06x}" stroke-width="{width:.2}" stroke-linecap="round""##,
            paint.edges
        )
    };
    // The more edges there are, the finer they are drawn, so that the shades still show.
    let fine = (FEW_EDGES as f64 / edges.len() as f64).sqrt().min(1.0);
    let lines = [(hidden, detail.hidden_style()), (inner, stroke(fine)), (outlines, stroke(1.0))];
    elements.extend(lines.iter().filter(|(data, _)| !data.is_empty()).map(|(data, style)| path(data, style)));
    Some((elements, detail))
}

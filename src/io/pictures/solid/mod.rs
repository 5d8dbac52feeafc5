//! A picture of solids side by side, at one scale and from one oblique view.
//!
//! `view` takes exact points to pixels, and all that follows is in floats. `visible` cuts away what is hidden, so that
//! the rest can be drawn in any order; where that is too much work, `raster` finds the nearest face at each pixel.
//! `body` makes paths of either, and `panel` adds the tight places and the caption. `marks` are common to all panels.

pub(in crate::io) mod audit;
mod body;
pub(in crate::io) mod check;
mod edges;
mod marks;
mod panel;
mod raster;
#[cfg(test)]
mod tests;
mod triangle;
mod view;
mod visible;

use body::{Detail, Paint};
use marks::Marks;
use panel::{CAPTION, Panel, TightPlaces};
use view::Views;

use super::answer::NAMED;
use super::canvas::{HEADER, LINE_SAMPLE, LegendRow, MARGIN, QUIET, TALLEST, WIDTH, page, path, text};
use crate::base::counted;
use crate::io::reports::solid::{counts, title};
use crate::plane::geometry::AnswerKind;
use crate::solid::{Answer, Solid};

/// The room for a solid, across and down, if there are several.
const CELL: u32 = 336;
/// The height of the strip that holds the axes.
const AXES: u32 = 48;

/// An SVG of a solid beside its named operands, with their volumes and bounds. It shows the first four operands.
///
/// Hidden edges are faint, so cavities show. A solid that is too detailed for lines is drawn in pixels, and the legend
/// says so.
///
/// ```
/// use exactfit::solid::Solid;
/// let (block, core) = (Solid::cuboid([0, 0, 0], [3, 3, 3]), Solid::cuboid([1, 1, 1], [2, 2, 2]));
/// let svg = exactfit::io::solid_to_svg(&block.difference(&core)?, &[("<block>", &block), ("core", &core)]);
/// assert!(svg.contains("Operand 1: &lt;block&gt;") && svg.contains("Volume 26"));
/// # Ok::<(), exactfit::TooMuchWork>(())
/// ```
pub fn to_svg(result: &Solid, operands: &[(&str, &Solid)]) -> String {
    let operand = |(index, &(name, solid)): (usize, _)| Panel {
        role: format!("Operand {}", index + 1),
        name: Some(name),
        solid,
        paint: [Paint::GREY, Paint::BLUE][index % 2],
        tight: TightPlaces::default(),
    };
    let mut panels = Vec::from_iter(operands.iter().take(NAMED).enumerate().map(operand));
    let tight = TightPlaces::default();
    panels.push(Panel { role: "Result".into(), name: None, solid: result, paint: Paint::ORANGE, tight });
    let mut subtitle =
        if result.is_empty() { "Empty".to_owned() } else { counted(result.vertex_count(), "vertex") };
    if operands.len() > NAMED {
        subtitle += &format!("; the first {NAMED} of {} operands are shown", operands.len());
    }
    draw(["Solid", &subtitle], &panels)
}

/// The same for any answer, with its sheets, slides and fits. A container comes first, and a moving part last.
pub(crate) fn answer_to_svg(answer: &Answer, operands: &[(&str, &Solid)]) -> String {
    let (first, positions, paint) = match answer.kind() {
        AnswerKind::Shape => return to_svg(answer.solid(), operands),
        AnswerKind::Nfp => ("Fixed part", "Blocked positions", Paint::ORANGE),
        AnswerKind::Ifp => ("Container", "Free positions", Paint::GREEN),
    };
    let (mut panels, mut subtitle) = (Vec::new(), counts(answer));
    let mut show = |role: String, paint, &(name, solid)| {
        panels.push(Panel { role, name: Some(name), solid, paint, tight: TightPlaces::default() });
    };
    if let [fixed @ .., moving] = operands {
        for (number, operand) in fixed.iter().take(NAMED).enumerate() {
            show(
                if number == 0 { first.into() } else { format!("Placed part {number}") },
                Paint::GREY,
                operand,
            );
        }
        show("Moving part".into(), Paint::BLUE, moving);
        if fixed.len() > NAMED {
            subtitle += &format!("; the first {} of {} placed parts are shown", NAMED - 1, fixed.len() - 1);
        }
    }
    let tight = tight_places(answer);
    panels.push(Panel { role: positions.into(), name: None, solid: answer.solid(), paint, tight });
    draw([title(answer.kind()), &subtitle], &panels)
}

fn tight_places(answer: &Answer) -> TightPlaces {
    TightPlaces {
        sheets: answer.sheets().iter().flat_map(|sheet| sheet.polygons()).cloned().collect(),
        slides: answer.slides().iter().map(|slide| [slide.start().clone(), slide.end().clone()]).collect(),
        fits: answer.fits().to_vec(),
    }
}

/// Panels in rows of up to three, under a title and a subtitle. There must be one at least.
fn draw(titles: [&str; 2], panels: &[Panel]) -> String {
    draw_marked(titles, panels, &[])
}

/// The same with some marks on every panel.
fn draw_marked(titles: [&str; 2], panels: &[Panel], marks: &[Marks]) -> String {
    let count = panels.len() as u32;
    let (columns, room) = match count {
        1 => (1, [WIDTH - 2 * MARGIN, TALLEST]),
        2 | 4 => (2, [CELL; 2]),
        _ => (3, [CELL; 2]),
    };
    let marked = Vec::from_iter(marks.iter().flat_map(Marks::points));
    let views = Views::new(panels.iter().map(|panel| panel.points().chain(marked.iter().copied())), room);
    let pitch = [room[0] + MARGIN, views.height + CAPTION + MARGIN];

    let (mut elements, mut legend, mut details) = (Vec::new(), Vec::new(), Vec::new());
    for ((place, panel), view) in (0..).zip(panels).zip(&views.each) {
        let (x, y) = (MARGIN + place % columns * pitch[0], HEADER + place / columns * pitch[1]);
        let (drawn, detail) = panel.draw(view, [room[0], views.height]);
        let layer = |behind| {
            marks.iter().filter(move |marks| marks.are_behind == behind).map(|marks| marks.draw(view))
        };
        let drawn = Vec::from_iter(layer(true).chain(drawn).chain(layer(false)));
        elements.push(format!("<g transform=\"translate({x} {y})\">\n{}\n</g>", drawn.join("\n")));
        legend.extend(panel.legend(detail));
        details.push(detail);
    }
    legend.extend(marks.iter().filter_map(Marks::legend));
    for (detail, label) in [
        (Detail::HiddenEdges, "Hidden edges, also those of cavities"),
        (Detail::HiddenOutlines, "Hidden outlines, also those of cavities, where the edges are too many"),
    ] {
        let row = LegendRow { sample: LINE_SAMPLE, style: detail.hidden_style(), label: label.into() };
        legend.extend(details.contains(&detail).then_some(row));
    }
    let down = count.div_ceil(columns) * pitch[1] - MARGIN + AXES;
    elements.extend(axes([MARGIN + 11, HEADER + down - 8]));
    let footer = match (count, views.share_an_origin) {
        (1, _) => "A parallel view; z points up",
        (_, true) => "One scale and one origin, in a parallel view; z points up",
        (_, false) => "One scale, each solid centred, in a parallel view; z points up",
    };
    page(titles, [WIDTH.max(MARGIN + columns * pitch[0]), down], elements, legend, footer)
}

/// The directions of the three axes from a point of the page.
fn axes([x, y]: [u32; 2]) -> impl Iterator<Item = String> {
    let axis = move |(name, direction)| {
        let [across, down, _] = view::turned(direction);
        let label =
            |start: u32, step: f64| (f64::from(start) + 26.0 * step + 7.0 * step / across.hypot(down)) as u32;
        let line = format!("M{x} {y}l{:.2} {:.2}", 26.0 * across, 26.0 * down);
        [path(&line, r##"stroke="#6b7280""##), text(label(x - 3, across), label(y + 4, down), QUIET, name)]
    };
    [("x", [1.0, 0.0, 0.0]), ("y", [0.0, 1.0, 0.0]), ("z", [0.0, 0.0, 1.0])].into_iter().flat_map(axis)
}

//! A picture of an answer with its operands.

use super::canvas::{Layer, Marks, draw, layer};
use crate::base::counted;
use crate::io::reports::answer::{counts, title};
use crate::plane::geometry::{Answer, AnswerKind, Point, Shape, Transform};

/// Operands beyond this many share one row of the legend.
pub(super) const NAMED: usize = 4;

const FREE_LABEL: &str = "Free positions; on the outline the part touches";

// The colours stay apart under colour blindness, and each mark also has a form of its own.
const BLOCKED: &str = r##"fill="#fbe3cf" stroke="#d55e00" stroke-width="1.5""##;
const RESULT: &str = r##"fill="#fbe3cf" stroke="#d55e00" stroke-width="3""##;
const OUTLINES: [&str; 2] = [
    r##"fill="none" stroke="#111827" stroke-width="1""##,
    r##"fill="none" stroke="#0072b2" stroke-width="1.5" stroke-dasharray="5 3""##,
];
const FREE: &str = r##"fill="#d3f0e6" stroke="#009e73" stroke-width="1.5""##;
pub(in crate::io) const SHEET: &str = r##"fill="#f8f7f2" stroke="#111827" stroke-width="1.5""##;
pub(in crate::io) const FIXED: &str =
    r##"fill="#6b7280" fill-opacity="0.35" stroke="#374151" stroke-width="1""##;
pub(in crate::io) const MOVING: &str =
    r##"fill="#56b4e9" fill-opacity="0.55" stroke="#0072b2" stroke-width="1""##;
pub(in crate::io) const GHOST: &str =
    r##"fill="#56b4e9" fill-opacity="0.2" stroke="#0072b2" stroke-width="1" stroke-dasharray="4 3""##;
pub(in crate::io) const SLIDE: &str =
    r##"fill="none" stroke="#7b2cbf" stroke-width="4" stroke-linecap="round""##;
pub(in crate::io) const FIT: &str = r##"fill="#009e73" stroke="#ffffff" stroke-width="1.5""##;
pub(in crate::io) const REFERENCE: &str = r##"fill="none" stroke="#000000" stroke-width="1.5""##;

/// An SVG of an answer and its named operands. A container comes first, and a moving part last.
///
/// ```
/// let part: exactfit::Shape = "POLYGON ((0 0, 1 0, 0 1))".parse()?;
/// let svg = exactfit::io::to_svg(&exactfit::nfp(&part, &part)?, &[("<a>", &part), ("b", &part)]);
/// assert!(svg.contains("Fixed part: &lt;a&gt;"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn to_svg(answer: &Answer, operands: &[(&str, &Shape)]) -> String {
    draw_answer(answer, operands, |_| None)
}

/// `extra` gives a further layer of positions, from the point of the moving part that they are drawn for.
pub(in crate::io) fn draw_answer(
    answer: &Answer,
    operands: &[(&str, &Shape)],
    extra: impl Fn(&Point) -> Option<Layer>,
) -> String {
    let layers = match (answer.kind(), operands) {
        (AnswerKind::Nfp | AnswerKind::Ifp, [fixed @ .., moving]) => {
            position_layers(answer, fixed, *moving, extra)
        }
        (AnswerKind::Nfp | AnswerKind::Ifp, []) => {
            position_layers(answer, &[], ("", &Shape::default()), extra)
        }
        _ => shape_layers(answer.shape(), operands),
    };
    let area = if answer.is_empty() { String::new() } else { format!("; area {}", answer.area().brief()) };
    draw(title(answer.kind()), &(counts(answer) + &area), &layers)
}

fn shape_layers(result: &Shape, operands: &[(&str, &Shape)]) -> Vec<Layer> {
    let result =
        Layer { style: RESULT, label: Some("Result".into()), marks: Marks::Areas(vec![result.clone()]) };
    [result].into_iter().chain(operand_layers("Operand", operands, &OUTLINES)).collect()
}

/// The styles take turns.
fn operand_layers(role: &str, operands: &[(&str, &Shape)], styles: &[&'static str]) -> Vec<Layer> {
    let layer = |(index, (name, shape)): (usize, &(&str, &Shape))| {
        let label = match index {
            ..NAMED => Some(format!("{role}: {name}")),
            NAMED => Some(format!("and {} more", operands.len() - NAMED)),
            _ => None,
        };
        Layer { style: styles[index % styles.len()], label, marks: Marks::Areas(vec![(*shape).clone()]) }
    };
    operands.iter().enumerate().map(layer).collect()
}

/// Positions are drawn where they put one point of the moving part: its (0, 0), unless that is so
/// far from the part that the picture would be mostly blank.
fn position_layers(
    answer: &Answer,
    fixed: &[(&str, &Shape)],
    (name, moving): (&str, &Shape),
    extra: impl Fn(&Point) -> Option<Layer>,
) -> Vec<Layer> {
    let is_near = |(low, high): (Point, Point)| {
        let size = &high - &low;
        (0..2).all(|k| {
            low.coordinates()[k] <= size.coordinates()[k] && -high.coordinates()[k] <= *size.coordinates()[k]
        })
    };
    let traced =
        moving.points().next().filter(|_| !moving.bounds().is_some_and(is_near)).cloned().unwrap_or_default();
    let drawn = answer.transformed(&Transform::translation(traced.clone()));
    let placed = |at: &Point| moving.transformed(&Transform::translation(at.clone()));

    let on_slide = answer.slides().first().map(|slide| slide.start().halfway_to(slide.end()));
    let inside: Vec<Shape> = on_slide.iter().chain(answer.fits().first()).map(placed).collect();
    let is_inner = answer.kind() == AnswerKind::Ifp;
    let beside =
        if is_inner { answer.bottom_left() } else { answer.points().max() }.cloned().unwrap_or_default();
    let (slides, fits) = (drawn.slides(), drawn.fits());

    let (mut layers, region) = (Vec::new(), Marks::Areas(vec![drawn.shape().clone()]));
    match fixed {
        [(name, sheet), parts @ ..] if is_inner => {
            layers.push(layer(SHEET, format!("Container: {name}"), Marks::Areas(vec![(*sheet).clone()])));
            layers.push(layer(FREE, FREE_LABEL, region));
            layers.extend(operand_layers("Placed part", parts, &[FIXED]));
        }
        [] if is_inner => layers.push(layer(FREE, FREE_LABEL, region)),
        _ => {
            layers.push(layer(BLOCKED, "Blocked positions; on the outline the parts touch", region));
            layers.extend(operand_layers("Fixed part", fixed, &[FIXED]));
        }
    }
    layers.extend(extra(&traced));
    let whereabouts = if is_inner && !answer.is_empty() { ", at the bottom-left position" } else { "" };
    layers.extend([
        layer(MOVING, format!("Moving part{whereabouts}: {name}"), Marks::Areas(vec![placed(&beside)])),
        layer(GHOST, "The moving part on a slide or at a fit", Marks::Areas(inside)),
        layer(
            SLIDE,
            format!("{}: free positions in a channel of zero width", counted(slides.len(), "slide")),
            Marks::Lines(slides.iter().map(|slide| [slide.start().clone(), slide.end().clone()]).collect()),
        ),
        layer(
            FIT,
            format!("{}: a free position with no other near it", counted(fits.len(), "fit")),
            Marks::Dots(fits.to_vec()),
        ),
        layer(
            REFERENCE,
            format!("Positions show where the moving part's point {} lands", traced.brief()),
            Marks::Cross(&beside + &traced),
        ),
    ]);
    layers
        .retain(|layer| !(layer.marks.points().is_empty() || layer.style == REFERENCE && moving.is_empty()));
    layers
}

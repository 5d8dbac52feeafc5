//! A picture of how files were read: their parts with their ids, their marks, and where the reading differs from
//! what was drawn.

use super::canvas::{Layer, Marks, Pixels, draw_framed, escaped, layer};
use super::placing::{roomy_place, side_by_side};
use crate::base::printable;
use crate::io::content::{Part, Parts};
use crate::io::reports::parts::{Files, counts};
use crate::plane::geometry::{Point, Shape, Transform};

const PART: &str = r##"fill="#b9d7ee" stroke="#1f3a52" stroke-width="0.7""##;
const MARK: &str = r##"fill="none" stroke="#007a55" stroke-width="0.7""##;
const TEXT: &str = r##"fill="none" stroke="#7b2cbf" stroke-width="1""##;
const GAP: &str = r##"fill="none" stroke="#d55e00" stroke-width="1.2""##;
const CORNER: &str = r##"fill="none" stroke="#a07800" stroke-width="0.9""##;
const LEFT_OUT: &str = r##"fill="none" stroke="#c1121f" stroke-width="0.9" stroke-dasharray="4 2""##;
const LEFT_OUT_POINT: &str = r##"fill="none" stroke="#c1121f" stroke-width="0.9""##;

// Each sign is path data from its middle, in a large and a small size.
const PLUS: [&str; 2] = ["m-4 0h8m-4 -4v8", "m-1.5 0h3m-1.5 -1.5v3"];
const LETTER: [&str; 2] = ["m-4 -4h8m-4 0v9", "m-1.5 -1.5h3m-1.5 0v3.5"];
const RING: [&str; 2] =
    ["m-6 0a6 6 0 1 0 12 0a6 6 0 1 0 -12 0z", "m-1.6 0a1.6 1.6 0 1 0 3.2 0a1.6 1.6 0 1 0 -3.2 0z"];
const DIAMOND: [&str; 2] = ["m-6 0l6 -6l6 6l-6 6z", "m-1.6 0l1.6 -1.6l1.6 1.6l-1.6 1.6z"];
const CROSS: [&str; 2] = ["m-4 -4l8 8m0 -8l-8 8", "m-1.5 -1.5l3 3m0 -3l-3 3"];

/// More signs of one kind than this are drawn small, and more texts or captions are not spelt out.
const FEW: usize = 30;

/// Things that keep their places among each other: a whole drawing, or one part that has no place.
#[derive(Default)]
struct Tile<'a> {
    caption: String,
    parts: &'a [Part],
    gaps: Vec<&'a Point>,
    corners: Vec<&'a Point>,
    left_out: &'a [Vec<Point>],
}

impl Tile<'_> {
    fn bounds(&self) -> Option<(Point, Point)> {
        let shells =
            self.parts.iter().flat_map(|part| part.shape().polygons()).flat_map(|polygon| polygon.shell());
        let marks = self.parts.iter().flat_map(Part::marks).flat_map(|mark| mark.path());
        Point::bounds(shells.chain(marks).chain(self.left_out.iter().flatten()))
    }
}

/// `file` is empty if it is the only one.
fn tiles<'a>(file: &str, parts: &'a Parts) -> Vec<Tile<'a>> {
    let caption = |words: [Option<&str>; 2]| {
        let file = file.rsplit(['/', '\\']).next().filter(|name| !name.is_empty());
        Vec::from_iter(file.into_iter().chain(words.into_iter().flatten())).join(" ")
    };
    let left_out = &parts.traces.left_out[..];
    let mut tiles =
        vec![Tile { caption: caption([None; 2]), parts: parts.parts(), left_out, ..Tile::default() }];
    if parts.are_unplaced {
        let alone = |part: &'a Part| Tile {
            caption: caption([part.name(), part.size()]),
            parts: std::slice::from_ref(part),
            ..Tile::default()
        };
        let rest = Tile { caption: caption([Some("left out"), None]), left_out, ..Tile::default() };
        tiles = parts.parts().iter().map(alone).chain([rest]).collect();
    }
    let last = tiles.len() - 1;
    parts.traces.gaps.iter().for_each(|(part, at)| tiles[last.min(*part)].gaps.push(at));
    parts.traces.corners.iter().for_each(|(part, at)| tiles[last.min(*part)].corners.push(at));
    tiles
}

/// Everything that is drawn, at its place in the picture.
#[derive(Default)]
struct Sheet<'a> {
    ids: Vec<&'a str>,
    shapes: Vec<Shape>,
    marks: Vec<Vec<Point>>,
    texts: Vec<(&'a str, Point)>,
    gaps: Vec<Point>,
    corners: Vec<Point>,
    left_out: Vec<Vec<Point>>,
    /// Each with the upper left corner of its tile.
    captions: Vec<(String, Point)>,
}

impl<'a> Sheet<'a> {
    fn add(&mut self, tile: Tile<'a>, (low, high): &(Point, Point), shift: &Point) {
        let moved = |path: &[Point]| Vec::from_iter(path.iter().map(|point| point + shift));
        for part in tile.parts {
            self.ids.push(part.id());
            self.shapes.push(part.shape().transformed(&Transform::translation(shift.clone())));
            for mark in part.marks() {
                match (mark.text(), mark.path()) {
                    (Some(text), [at]) => self.texts.push((text, at + shift)),
                    (_, path) => self.marks.push(moved(path)),
                }
            }
        }
        self.gaps.extend(tile.gaps.into_iter().map(|at| at + shift));
        self.corners.extend(tile.corners.into_iter().map(|at| at + shift));
        self.left_out.extend(tile.left_out.iter().map(|path| moved(path)));
        if !tile.caption.is_empty() {
            self.captions.push((tile.caption, &Point::new(low.x().clone(), high.y().clone()) + shift));
        }
    }

    fn layers(&self) -> Vec<Layer> {
        let lines = |style, name: &str, paths: &[Vec<Point>]| {
            let lines = Vec::from_iter(paths.iter().filter(|path| path.len() > 1).cloned());
            layer(style, format!("{name}: {}", lines.len()), Marks::Paths(lines))
        };
        let signs = |style, name: &str, [large, small]: [&'static str; 2], places: Vec<Point>| {
            let sign = if places.len() > FEW { small } else { large };
            layer(style, format!("{name}: {}", places.len()), Marks::Signs { places, sign, sample: large })
        };
        let lone =
            |paths: &[Vec<Point>]| paths.iter().filter(|path| path.len() == 1).flatten().cloned().collect();
        let mut layers = vec![
            layer(PART, "Parts, each with its id; holes are white", Marks::Areas(self.shapes.clone())),
            lines(MARK, "Marks", &self.marks),
            signs(MARK, "Marked points", PLUS, lone(&self.marks)),
            signs(TEXT, "Texts", LETTER, self.texts.iter().map(|(_, at)| at.clone()).collect()),
            signs(GAP, "Gaps that were closed", RING, self.gaps.clone()),
            signs(CORNER, "Overshoots and tiny loops", DIAMOND, self.corners.clone()),
            lines(LEFT_OUT, "Lines that were left out", &self.left_out),
            signs(LEFT_OUT_POINT, "Texts and points that were left out", CROSS, lone(&self.left_out)),
        ];
        layers.retain(|layer| !layer.marks.points().is_empty());
        layers
    }

    /// The texts, the captions and the ids, as SVG elements.
    fn words(&self, pixels: &Pixels) -> String {
        let text = |[x, y]: [f64; 2], size: f64, style: &str, words: &str| {
            let words = escaped(&printable(words, 28));
            format!(r#"<text x="{x:.1}" y="{y:.1}" font-size="{size:.1}" {style}>{words}</text>"#)
        };
        let beside = |at: &Point, [right, down]: [f64; 2]| [pixels(at)[0] + right, pixels(at)[1] + down];
        let texts = self.texts.iter().filter(|_| self.texts.len() <= FEW);
        let texts = texts.map(|(words, at)| text(beside(at, [7.0, 4.0]), 9.0, r##"fill="#7b2cbf""##, words));
        let captions = self.captions.iter().filter(|_| self.captions.len() <= FEW);
        let captions =
            captions.map(|(words, at)| text(beside(at, [0.0, -3.0]), 9.0, r##"fill="#6b7280""##, words));
        let ids = self.ids.iter().zip(&self.shapes).filter_map(|(id, shape)| {
            let rings = Vec::from_iter(shape.rings().map(|ring| ring.iter().map(pixels).collect()));
            let ([x, y], room) = roomy_place(&rings)?;
            let size = (room * 3.0 / id.chars().count().max(2) as f64).clamp(7.0, 16.0);
            Some(text([x, y + size * 0.36], size, r#"text-anchor="middle" font-weight="bold""#, id))
        });
        Vec::from_iter(texts.chain(captions).chain(ids)).join("\n")
    }
}

/// The parts as they lie in their drawing. Parts that have no places, and several files, are laid side by side.
pub(in crate::io) fn parts_to_svg(files: Files) -> String {
    let all = files.iter().flat_map(|(file, parts)| tiles(if files.len() > 1 { file } else { "" }, parts));
    let (boxes, tiles): (Vec<_>, Vec<_>) = all.filter_map(|tile| Some((tile.bounds()?, tile))).unzip();
    let mut sheet = Sheet::default();
    for ((tile, bounds), shift) in tiles.into_iter().zip(&boxes).zip(side_by_side(&boxes)) {
        sheet.add(tile, bounds, &shift);
    }
    let names = Vec::from_iter(files.iter().map(|(file, _)| file.as_str()).filter(|file| !file.is_empty()));
    let unit = files.iter().find_map(|(_, parts)| parts.unit()).map(|unit| format!("in {}", unit.name()));
    let subtitle = Vec::from_iter(names.into_iter().chain(unit.as_deref())).join(", ");
    let footer = (boxes.len() > 1).then_some("Laid side by side, all at one scale; y points up");
    draw_framed([&counts(files), &subtitle], footer, &sheet.layers(), |pixels| sheet.words(pixels))
}

//! Layers of marks as an SVG with a legend. It is for looking at: positions are scaled exactly, then
//! rounded to a hundredth of a pixel.

use crate::base::printable;
use crate::io::formats::svg;
use crate::number::Rational;
use crate::plane::geometry::{Point, Shape};

pub(super) const WIDTH: u32 = 760;
pub(super) const MARGIN: u32 = 28;
pub(super) const HEADER: u32 = 72;
pub(super) const TALLEST: u32 = 520;
const LEGEND_ROW: u32 = 24;

/// For text that matters less.
pub(super) const QUIET: &str = r##" fill="#6b7280""##;

/// Where a point is in the picture.
pub(in crate::io) type Pixels<'a> = dyn Fn(&Point) -> [f64; 2] + 'a;

/// Things drawn in one style, and their row in the legend.
pub(in crate::io) struct Layer {
    pub(in crate::io) style: &'static str,
    pub(in crate::io) label: Option<String>,
    pub(in crate::io) marks: Marks,
}

pub(in crate::io) fn layer(style: &'static str, label: impl Into<String>, marks: Marks) -> Layer {
    Layer { style, label: Some(label.into()), marks }
}

pub(in crate::io) enum Marks {
    Areas(Vec<Shape>),
    Lines(Vec<[Point; 2]>),
    Dots(Vec<Point>),
    Cross(Point),
    Paths(Vec<Vec<Point>>),
    /// `sign` is path data from each place, and `sample` the same for the legend.
    Signs {
        places: Vec<Point>,
        sign: &'static str,
        sample: &'static str,
    },
}

impl Marks {
    pub(in crate::io) fn points(&self) -> Vec<&Point> {
        match self {
            Self::Areas(shapes) => shapes.iter().flat_map(Shape::points).collect(),
            Self::Lines(lines) => lines.as_flattened().iter().collect(),
            Self::Dots(places) | Self::Signs { places, .. } => places.iter().collect(),
            Self::Paths(paths) => paths.iter().flatten().collect(),
            Self::Cross(point) => vec![point],
        }
    }

    /// Path data.
    pub(in crate::io) fn path(&self, pixels: &Pixels) -> String {
        let place = |point: &Point| {
            let [x, y] = pixels(point);
            format!("{x:.2} {y:.2}")
        };
        let line = |points: &[Point]| format!("M{}", points.iter().map(&place).collect::<Vec<_>>().join("L"));
        match self {
            Self::Areas(shapes) => {
                let rings = shapes.iter().flat_map(Shape::polygons).flat_map(|polygon| polygon.rings());
                rings.map(|ring| line(ring) + "Z").collect()
            }
            Self::Lines(lines) => lines.iter().map(|ends| line(ends)).collect(),
            Self::Dots(dots) => dots.iter().map(|dot| format!("M{}{DOT}", place(dot))).collect(),
            Self::Paths(paths) => paths.iter().map(|path| line(path)).collect(),
            Self::Signs { places, sign, .. } => {
                places.iter().map(|at| format!("M{}{sign}", place(at))).collect()
            }
            Self::Cross(point) => format!("M{}{CROSS}", place(point)),
        }
    }

    /// Path data for the legend, from the middle of its sample.
    fn sample(&self) -> &'static str {
        match self {
            Self::Areas(_) => AREA_SAMPLE,
            Self::Lines(_) | Self::Paths(_) => LINE_SAMPLE,
            Self::Signs { sample, .. } => sample,
            Self::Dots(_) => DOT,
            Self::Cross(_) => CROSS,
        }
    }
}

pub(super) const AREA_SAMPLE: &str = "m-11 -7h22v14h-22z";
pub(super) const LINE_SAMPLE: &str = "m-10 0h20";
pub(super) const DOT: &str = "m-6 0a6 6 0 1 0 12 0a6 6 0 1 0 -12 0z";
const CROSS: &str = "m-5 -5l10 10m0 -10l-10 10";

/// Any text as SVG text: markup is escaped, and control characters are spelt out.
pub(super) fn escaped(text: &str) -> String {
    svg::escaped(&printable(text, 110))
}

pub(in crate::io) fn draw(title: &str, subtitle: &str, layers: &[Layer]) -> String {
    draw_with(title, subtitle, layers, |_| String::new())
}

/// `on_top` gives further elements.
pub(in crate::io) fn draw_with(
    title: &str,
    subtitle: &str,
    layers: &[Layer],
    on_top: impl Fn(&Pixels) -> String,
) -> String {
    draw_framed([title, subtitle], None, layers, on_top)
}

/// `footer` replaces the last line, which says what range is shown.
pub(super) fn draw_framed(
    [title, subtitle]: [&str; 2],
    footer: Option<&str>,
    layers: &[Layer],
    on_top: impl Fn(&Pixels) -> String,
) -> String {
    let (low, high) = Point::bounds(layers.iter().flat_map(|layer| layer.marks.points())).unwrap_or_default();
    let size = &high - &low;
    let fitted = |pixels: u32, length: &Rational| Rational::new(pixels, length.clone());
    let scale = fitted(WIDTH - 2 * MARGIN, size.x())
        .into_iter()
        .chain(fitted(TALLEST, size.y()))
        .min()
        .unwrap_or_default();
    let [across, down] = size.scaled(&scale).coordinates().map(Rational::to_f64);
    let place = |point: &Point| {
        let [x, y] = (point - &low).scaled(&scale).coordinates().map(Rational::to_f64);
        [(f64::from(WIDTH) - across) / 2.0 + x, f64::from(HEADER) + down - y]
    };

    let mut body = Vec::from_iter(layers.iter().map(|layer| path(&layer.marks.path(&place), layer.style)));
    body.extend(Some(on_top(&place)).filter(|elements| !elements.is_empty()));
    let rows = layers.iter().filter_map(|layer| {
        Some(LegendRow {
            sample: layer.marks.sample(),
            style: layer.style.into(),
            label: layer.label.clone()?,
        })
    });
    let shown = format!("Shown: {} to {}; y points up", low.brief(), high.brief());
    page([title, subtitle], [WIDTH, down.ceil() as u32], body, rows, footer.unwrap_or(&shown))
}

/// `attributes` start with a space, if there are any.
pub(super) fn text(x: u32, y: u32, attributes: &str, words: &str) -> String {
    format!(r#"<text x="{x}" y="{y}"{attributes}>{}</text>"#, escaped(words))
}

pub(super) fn path(data: &str, style: &str) -> String {
    format!(r#"<path d="{data}" {style}/>"#)
}

pub(super) struct LegendRow {
    /// Path data, from the middle of the sample.
    pub(super) sample: &'static str,
    pub(super) style: String,
    pub(super) label: String,
}

/// The whole SVG: the header, then `elements`, which reach `down` pixels below it, the legend and the footer.
pub(super) fn page(
    [title, subtitle]: [&str; 2],
    [width, down]: [u32; 2],
    elements: Vec<String>,
    legend: impl IntoIterator<Item = LegendRow>,
    footer: &str,
) -> String {
    let mut body = vec![
        text(MARGIN, 32, r#" font-size="18" font-weight="bold""#, title),
        text(MARGIN, 52, "", subtitle),
    ];
    body.extend(elements);
    let mut y = HEADER + down + MARGIN;
    for row in legend {
        body.push(path(&format!("M{} {y}{}", MARGIN + 11, row.sample), &row.style));
        body.push(text(MARGIN + 34, y + 5, "", &row.label));
        y += LEGEND_ROW;
    }
    body.push(text(MARGIN, y + 5, QUIET, footer));
    let (height, title) = (y + MARGIN, escaped(title));
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         font-family=\"sans-serif\" font-size=\"13\" stroke-linejoin=\"round\">\n<title>{title}</title>\n\
         <rect width=\"100%\" height=\"100%\" fill=\"#ffffff\"/>\n{}\n</svg>",
        body.join("\n")
    )
}

//! Layers of marks as an SVG with a legend. It is for looking at: positions are scaled exactly, then
//! rounded to a hundredth of a pixel.

use crate::base::printable;
use crate::io::formats::svg;
use crate::number::Rational;
use crate::plane::geometry::{Point, Shape};

const WIDTH: u32 = 760;
const MARGIN: u32 = 28;
const HEADER: u32 = 72;
const TALLEST: u32 = 520;
const LEGEND_ROW: u32 = 24;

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
            Self::Areas(_) => "m-11 -7h22v14h-22z",
            Self::Lines(_) | Self::Paths(_) => "m-10 0h20",
            Self::Signs { sample, .. } => sample,
            Self::Dots(_) => DOT,
            Self::Cross(_) => CROSS,
        }
    }
}

const DOT: &str = "m-6 0a6 6 0 1 0 12 0a6 6 0 1 0 -12 0z";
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
    let text = |x: u32, y: u32, style: &str, words: &str| {
        format!(r#"<text x="{x}" y="{y}"{style}>{}</text>"#, escaped(words))
    };
    let path = |data: String, style: &str| format!(r#"<path d="{data}" {style}/>"#);

    let mut body = vec![
        text(MARGIN, 32, r#" font-size="18" font-weight="bold""#, title),
        text(MARGIN, 52, "", subtitle),
    ];
    body.extend(layers.iter().map(|layer| path(layer.marks.path(&place), layer.style)));
    body.extend(Some(on_top(&place)).filter(|elements| !elements.is_empty()));
    let mut y = HEADER + down.ceil() as u32 + MARGIN;
    for (layer, label) in layers.iter().filter_map(|layer| Some((layer, layer.label.as_ref()?))) {
        body.push(path(format!("M{} {y}{}", MARGIN + 11, layer.marks.sample()), layer.style));
        body.push(text(MARGIN + 34, y + 5, "", label));
        y += LEGEND_ROW;
    }
    body.push(text(
        MARGIN,
        y + 5,
        r##" fill="#6b7280""##,
        footer.unwrap_or(&format!("Shown: {} to {}; y points up", low.brief(), high.brief())),
    ));
    let (height, title) = (y + MARGIN, escaped(title));
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{WIDTH}\" height=\"{height}\" viewBox=\"0 0 {WIDTH} {height}\" \
         font-family=\"sans-serif\" font-size=\"13\" stroke-linejoin=\"round\">\n<title>{title}</title>\n\
         <rect width=\"100%\" height=\"100%\" fill=\"#ffffff\"/>\n{}\n</svg>",
        body.join("\n")
    )
}

//! SVG for cutting: outlines only, at true size.

use crate::cam::Unit;
use crate::io::formats::decimals::{Decimals, Export, decimal};
use crate::number::Rational;
use crate::plane::geometry::{Answer, Point};

/// The unit in which an SVG holds what is in this one. It lacks metres and feet.
pub(crate) fn svg_unit(unit: Unit) -> Unit {
    if matches!(unit, Unit::Metre | Unit::Foot) { Unit::Millimetre } else { unit }
}

/// Any text as the content of an element or an attribute. A character that XML does not allow becomes a space.
pub(crate) fn escaped(text: &str) -> String {
    let plain = text.replace(|sign: char| sign.is_control() || matches!(sign, '\u{fffe}' | '\u{ffff}'), " ");
    plain.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

fn pair(point: &Point) -> String {
    format!("{} {}", decimal(point.x()), decimal(&-point.y()))
}

/// The root element of a drawing at true size.
pub(super) struct Page {
    /// Their decimals end.
    pub(super) bounds: (Point, Point),
    pub(super) unit: Option<Unit>,
    /// Further ones, each after a space.
    pub(super) attributes: &'static str,
}

impl Page {
    pub(super) fn round(&self, elements: &str) -> String {
        let Self { bounds: (low, high), unit, attributes } = self;
        let [width, height] =
            (high - low).coordinates().map(|side| if side.is_zero() { Rational::ONE } else { side.clone() });
        let stroke = decimal(&((&width).max(&height) / Rational::from(1000)).first_digit());
        let (corner, width, height) =
            (Point::new(low.x().clone(), high.y().clone()), decimal(&width), decimal(&height));
        let size = unit
            .map(|unit| format!(r#" width="{width}{0}" height="{height}{0}""#, unit.name()))
            .unwrap_or_default();
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\"{attributes}{size} viewBox=\"{} {width} {height}\" fill=\"none\" \
             fill-rule=\"evenodd\" stroke-width=\"{stroke}\" stroke-linecap=\"round\">\n{elements}</svg>",
            pair(&corner)
        )
    }
}

/// An SVG at true size, with a path for each polygon. One user unit is one `unit`, and y is negated. Slides and
/// fits are groups of their own. Metres and feet, which SVG lacks, are converted to millimetres.
///
/// ```
/// let triangle: exactfit::Shape = "POLYGON ((0 0, 4 0, 0 0.5))".parse()?;
/// let svg = exactfit::io::to_true_size_svg(&triangle.into(), Some(exactfit::cam::Unit::Inch));
/// assert!(svg.text().contains(r#"width="4in" height="0.5in" viewBox="0 -0.5 4 0.5""#));
/// # Ok::<(), exactfit::io::ReadError>(())
/// ```
pub fn to_true_size_svg(answer: &Answer, unit: Option<Unit>) -> Export {
    if let Some((from, to)) = unit.map(|unit| (unit, svg_unit(unit))).filter(|(from, to)| from != to) {
        return to_true_size_svg(&answer.transformed(&from.conversion_to(to)), Some(to));
    }
    let decimals = Decimals::new(answer);
    let points = decimals
        .polygons
        .iter()
        .flatten()
        .flatten()
        .chain(decimals.slides.iter().flatten())
        .chain(&decimals.fits);
    let page = Page { bounds: Point::bounds(points).unwrap_or_default(), unit, attributes: "" };
    let line = |points: &[Point]| format!("M{}", points.iter().map(pair).collect::<Vec<_>>().join("L"));
    let polygon = |rings: &Vec<Vec<Point>>| rings.iter().map(|ring| line(ring) + "Z").collect();
    let groups: [(&str, &str, Vec<String>); 3] = [
        ("polygons", "#000000", decimals.polygons.iter().map(polygon).collect()),
        ("slides", "#7b2cbf", decimals.slides.iter().map(|ends| line(ends)).collect()),
        ("fits", "#009e73", decimals.fits.iter().map(|fit| format!("M{}h0", pair(fit))).collect()),
    ];
    let mut text = String::new();
    for (id, colour, paths) in groups.iter().filter(|(_, _, paths)| !paths.is_empty()) {
        let paths: String = paths.iter().map(|data| format!("<path d=\"{data}\"/>\n")).collect();
        text += &format!("<g id=\"{id}\" stroke=\"{colour}\">\n{paths}</g>\n");
    }
    decimals.export(page.round(&text))
}

//! A cut file as an SVG at true size, with a group for each layer.

use std::collections::BTreeMap;
use std::f64::consts::PI;

use super::write::{Page, escaped};
use crate::cam::cutting::{Bezier, Conic, Precision, Stretch};
use crate::cam::drawn::{Anchor, Lettering, Span};
use crate::cam::vectors::{FloatPoint, distance, times};
use crate::io::content::cuts::{Cut, Cuts};
use crate::number::Rational;
use crate::plane::geometry::Point;

/// A spline that SVG lacks becomes lines within this many times the bound on the rounding.
const FLATTENING: u32 = 1000;
/// The distance between two lines of a text, in sizes of its font.
const LINE_SPACING: f64 = 1.2;

struct Elements {
    precision: Precision,
    /// How far the lines that stand for a spline may be from it.
    thickness: f64,
    flattened: usize,
}

impl Elements {
    fn pair(&self, [x, y]: FloatPoint) -> String {
        format!("{} {}", self.precision.length(x), self.precision.length(-y))
    }

    fn command(&self, letter: char, points: &[FloatPoint]) -> String {
        format!("{letter}{}", Vec::from_iter(points.iter().map(|&point| self.pair(point))).join(" "))
    }

    /// The centre of an SVG arc follows from its ends and radii, which fix it badly near a half turn. So no piece is over
    /// a quarter turn.
    fn arc(&self, arc: &Conic) -> String {
        let (major, minor, _) = arc.principal();
        let [rx, ry] = [major[0].hypot(major[1]), minor].map(|radius| self.precision.length(radius));
        let lean = if arc.is_circular {
            "0".to_owned()
        } else {
            Precision::ratio(-major[1].atan2(major[0]).to_degrees())
        };
        // With y pointing down, the angle grows clockwise.
        let grows = u8::from(!arc.is_counter_clockwise());
        arc.pieces(PI / 2.0)
            .iter()
            .map(|piece| format!("A{rx} {ry} {lean} 0 {grows} {}", self.pair(piece.ends[1])))
            .collect()
    }

    fn curve(&mut self, curve: &Bezier) -> String {
        match (curve.points.len(), curve.is_weighted()) {
            (3, false) => self.command('Q', &curve.points[1..]),
            (4, false) => self.command('C', &curve.points[1..]),
            _ => {
                self.flattened += 1;
                let cuts = curve.flat_stretches(self.thickness);
                self.command('L', &Vec::from_iter(cuts[1..].iter().map(|&parameter| curve.at(parameter))))
            }
        }
    }

    fn trace(&mut self, stretches: &[Stretch], colour: &str) -> String {
        if let [Stretch::Arc(arc @ Conic { is_circular: true, centre: [x, y], .. })] = stretches
            && arc.is_whole()
        {
            let [x, y, radius] = [*x, -y, arc.principal().1].map(|value| self.precision.length(value));
            return format!(r#"<circle cx="{x}" cy="{y}" r="{radius}" stroke="{colour}"/>"#);
        }
        let [start, end] = [stretches[0].ends()[0], stretches[stretches.len() - 1].ends()[1]];
        let mut data = self.command('M', &[start]);
        for stretch in stretches {
            match stretch {
                Stretch::Line([_, to]) => data += &self.command('L', &[*to]),
                Stretch::Arc(arc) => data += &self.arc(arc),
                Stretch::Spline(curves) => data.extend(curves.iter().map(|curve| self.curve(curve))),
            }
        }
        let close = if distance(start, end) <= self.precision.fit() { "Z" } else { "" };
        format!(r#"<path d="{data}{close}" stroke="{colour}"/>"#)
    }

    /// The font's size is 1, and a matrix sizes, turns and places it.
    fn text(
        &self,
        words: &str,
        at: FloatPoint,
        [advance, up]: [FloatPoint; 2],
        (anchor, span): (Anchor, Span),
        colour: &str,
    ) -> String {
        let capital = f64::from(Lettering::CAPITAL_TENTHS) / 10.0;
        let matrix = [times(advance, 1.0 / capital), times(up, -1.0 / capital), at]
            .map(|column| self.pair(column))
            .join(" ");
        let length = match span {
            Span::Fitted(width) => format!(
                r#" textLength="{}" lengthAdjust="spacingAndGlyphs""#,
                Precision::ratio(width * capital)
            ),
            _ => String::new(),
        };
        let below = LINE_SPACING * (words.lines().count().max(1) - 1) as f64;
        let first = [-below, -below, (capital - below) / 2.0, capital][usize::from(anchor.up)];
        let line = |(k, line): (usize, &str)| {
            let step = Precision::ratio(if k == 0 { first } else { LINE_SPACING });
            format!(r#"<tspan x="0" dy="{step}">{}</tspan>"#, escaped(line))
        };
        let (lines, side) = (
            Vec::from_iter(words.lines().enumerate().map(line)),
            ["start", "middle", "end"][usize::from(anchor.along)],
        );
        format!(
            r#"<text transform="matrix({matrix})" font-size="1" text-anchor="{side}"{length} fill="{colour}">{}</text>"#,
            lines.join(" ")
        )
    }
}

/// The file without its last line break, and warnings of what SVG lacks. The unit is one that SVG has.
pub(crate) fn cuts_to_svg(cuts: &Cuts) -> (String, Vec<String>) {
    let (precision, thickness) = (cuts.precision, cuts.precision.bound() * Rational::from(FLATTENING));
    let mut elements = Elements { precision, thickness: 0.99 * thickness.to_f64(), flattened: 0 };
    let mut layers = BTreeMap::<Option<&str>, String>::new();
    for (pen, cut) in &cuts.all {
        let [red, green, blue] = pen.colour.rgb();
        let colour = format!("#{red:02x}{green:02x}{blue:02x}");
        let element = match *cut {
            Cut::Trace(ref stretches) => elements.trace(stretches, &colour),
            Cut::Point(at) => format!(r#"<path d="M{}h0" stroke="{colour}"/>"#, elements.pair(at)),
            Cut::Text { words, at, axes, anchor, span } => {
                elements.text(words, at, axes, (anchor, span), &colour)
            }
        };
        layers.entry(pen.layer).or_default().extend([&element, "\n"]);
    }
    let group = |(layer, elements): (Option<&str>, String)| match layer.map(escaped) {
        Some(name) => format!("<g inkscape:groupmode=\"layer\" inkscape:label=\"{name}\">\n{elements}</g>\n"),
        None => elements,
    };
    // The page starts at the sheet's origin, so that the parts keep their places on the sheet. It ends a little beyond
    // them, so that no line is lost on its edge.
    let (low, high) =
        Point::bounds([&cuts.bounds.0, &cuts.bounds.1, &Point::default()].into_iter()).unwrap_or_default();
    let step = precision.bound() * Rational::power_of_ten(7);
    let [low, high] =
        [low.scaled(&step.recip()).floor(), high.scaled(&step.recip()).ceil() + Point::new(1, 1)]
            .map(|corner| corner.scaled(&step));
    let page = Page {
        bounds: (low, high),
        unit: cuts.unit,
        attributes: r#" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape""#,
    };
    let warning = (elements.flattened > 0).then(|| {
        let count = elements.flattened;
        format!("SVG has no weighted spline and none above degree 3, so {count} of their spans are lines within {} of them; a DXF keeps them", thickness.brief())
    });
    let is_wrapped = |(_, cut): &(_, Cut)| matches!(cut, Cut::Text { words, span: Span::Wrapped(_), .. } if words.contains(' '));
    let unwrapped = cuts.all.iter().any(is_wrapped).then(|| "SVG does not wrap the lines of a text, so some may be wider than they were drawn; a DXF wraps them".to_owned());
    let remark = format!(
        "<!-- The curves are {}{}. -->\n",
        cuts.rounding(),
        warning.as_ref().map(|text| format!(". {text}")).unwrap_or_default()
    );
    (
        page.round(&String::from_iter([remark].into_iter().chain(layers.into_iter().map(group)))),
        warning.into_iter().chain(unwrapped).collect(),
    )
}

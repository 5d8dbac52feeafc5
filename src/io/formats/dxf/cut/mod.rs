//! A cut file as a DXF of 2007, the first that holds every curve, colour and name.

mod frame;
mod pens;

use std::f64::consts::TAU;

use super::units::code;
use crate::base::quoted;
use crate::cam::Unit;
use crate::cam::cutting::{Bezier, Conic, Precision, Stretch};
use crate::cam::drawn::{Anchor, Span};
use crate::cam::vectors::{FloatPoint, cross, distance, minus, times};
use crate::io::content::cuts::{Cut, Cuts};
use frame::Groups;
use pens::{Ink, Layer, Layers};

/// The longest piece of an MTEXT, in characters. An escape makes at most seven bytes of one, and a line holds 250.
const PIECE: usize = 35;

/// The alignment of a TEXT that is stretched between two points.
const FITTED: u8 = 5;

/// Writes entities in one layer and colour.
struct Entities<'a> {
    groups: &'a mut Groups,
    layer: &'a Layer,
    ink: Ink,
    precision: Precision,
}

/// From 0 to under 360, with twelve places, so that a right angle is a whole number.
fn degrees(radians: f64) -> String {
    Precision::ratio((radians.to_degrees() * 1e12).round().rem_euclid(360e12) / 1e12)
}

/// A character of a text, so that no program takes it for a code. `before` is the one before it.
fn escaped(before: char, sign: char, is_multiline: bool) -> String {
    match (before, sign) {
        (_, '\n') => "\\P".to_owned(),
        (_, '\\' | '{' | '}') if is_multiline => format!("\\{sign}"),
        ('\\', 'U' | 'M') if !is_multiline => format!("\\U+{:04X}", u32::from(sign)),
        (_, '^') => "\\U+005E".to_owned(),
        _ if sign.is_control() => " ".to_owned(),
        _ => sign.to_string(),
    }
}

impl Entities<'_> {
    fn start(&mut self, kind: &str, class: &str) -> &mut Self {
        self.groups.entity(kind, &self.layer.name);
        if self.ink != self.layer.ink {
            self.ink.groups().into_iter().for_each(|(code, value)| _ = self.groups.add(code, value));
        }
        self.add(100, class)
    }

    fn add(&mut self, code: u16, value: impl std::fmt::Display) -> &mut Self {
        self.groups.add(code, value);
        self
    }

    fn length(&mut self, code: u16, value: f64) -> &mut Self {
        self.add(code, self.precision.length(value))
    }

    fn point(&mut self, code: u16, [x, y]: FloatPoint) -> &mut Self {
        self.length(code, x).length(code + 10, y).add(code + 20, 0)
    }

    fn arc(&mut self, arc: &Conic) {
        let (major, minor, [from, to]) = arc.principal();
        let radius = major[0].hypot(major[1]);
        if !arc.is_circular {
            let [from, to] =
                if arc.is_whole() { [0.0, TAU] } else { [from, to].map(|angle| angle.rem_euclid(TAU)) };
            self.start("ELLIPSE", "AcDbEllipse").point(10, arc.centre).point(11, major);
            self.add(40, Precision::ratio(minor / radius))
                .add(41, Precision::ratio(from))
                .add(42, Precision::ratio(to));
            return;
        }
        self.start(if arc.is_whole() { "CIRCLE" } else { "ARC" }, "AcDbCircle")
            .point(10, arc.centre)
            .length(40, radius);
        if !arc.is_whole() {
            self.add(100, "AcDbArc").add(50, degrees(from)).add(51, degrees(to));
        }
    }

    /// Each knot is repeated, so that the curves' own control points are the spline's.
    fn spline(&mut self, curves: &[Bezier]) {
        let degree = curves[0].points.len() - 1;
        let mut controls = vec![(curves[0].points[0], 1.0)];
        for curve in curves {
            // All weights of a curve may be multiplied by one number, and the k-th by the k-th power of another. So both
            // its ends can weigh 1.
            let growth = curve.weights[0] / curve.weights[degree];
            let weight =
                |k: usize| curve.weights[k] / curve.weights[0] * growth.powf(k as f64 / degree as f64);
            controls.extend((1..=degree).map(|k| (curve.points[k], weight(k))));
        }
        let is_weighted = curves.iter().any(Bezier::is_weighted);
        let knots = (0..=curves.len()).flat_map(|knot| std::iter::repeat_n(knot, degree));
        let knots = Vec::from_iter([0].into_iter().chain(knots).chain([curves.len()]));
        // The flags say that it is planar, and perhaps rational.
        self.start("SPLINE", "AcDbSpline")
            .add(210, 0)
            .add(220, 0)
            .add(230, 1)
            .add(70, if is_weighted { 12 } else { 8 });
        self.add(71, degree).add(72, knots.len()).add(73, controls.len()).add(74, 0);
        knots.iter().for_each(|knot| _ = self.add(40, knot));
        controls.iter().filter(|_| is_weighted).for_each(|(_, weight)| _ = self.add(41, weight));
        controls.iter().for_each(|&(point, _)| _ = self.point(10, point));
    }

    /// Lines and circular arcs. The ends of an arc fix it badly if it sweeps over three quarters of a turn.
    fn polyline(&mut self, stretches: &[Stretch]) {
        let bulge = |arc: Conic| {
            (arc.ends[0], (arc.sweep / 4.0).tan() * if arc.is_counter_clockwise() { 1.0 } else { -1.0 })
        };
        let mut vertices = Vec::from_iter(stretches.iter().flat_map(|stretch| match stretch {
            Stretch::Arc(arc) => arc.pieces(0.75 * TAU).into_iter().map(bulge).collect(),
            _ => vec![(stretch.ends()[0], 0.0)],
        }));
        let end = stretches[stretches.len() - 1].ends()[1];
        let is_closed = distance(vertices[0].0, end) <= self.precision.fit();
        vertices.extend((!is_closed).then_some((end, 0.0)));
        self.start("LWPOLYLINE", "AcDbPolyline").add(90, vertices.len()).add(70, u8::from(is_closed));
        for ([x, y], bulge) in vertices {
            self.length(10, x).length(20, y);
            if bulge != 0.0 {
                self.add(42, Precision::ratio(bulge));
            }
        }
    }

    fn trace(&mut self, stretches: &[Stretch]) {
        let suits_a_polyline = |stretch: &Stretch| {
            matches!(stretch, Stretch::Line(_) | Stretch::Arc(Conic { is_circular: true, .. }))
        };
        for run in stretches.chunk_by(|a, b| suits_a_polyline(a) && suits_a_polyline(b)) {
            match run {
                &[Stretch::Line([from, to])] => {
                    _ = self.start("LINE", "AcDbLine").point(10, from).point(11, to)
                }
                [Stretch::Arc(arc)] => self.arc(arc),
                [Stretch::Spline(curves)] => self.spline(curves),
                _ => self.polyline(run),
            }
        }
    }

    fn text(
        &mut self,
        words: &str,
        at: FloatPoint,
        [advance, up]: [FloatPoint; 2],
        anchor: Anchor,
        span: Span,
    ) {
        let (is_multiline, is_mirrored) =
            (words.contains('\n') || matches!(span, Span::Wrapped(_)), cross(advance, up) < 0.0);
        let baseline = times(advance, if is_mirrored { -1.0 } else { 1.0 });
        let (height, radians) = (up[0].hypot(up[1]), baseline[1].atan2(baseline[0]));
        let letter = advance[0].hypot(advance[1]);
        // Three percent signs stand for one, and two would start a code.
        let words = if words.contains("%%") { words.replace('%', "%%%") } else { words.to_owned() };
        let signs = " ".chars().chain(words.chars()).zip(words.chars());
        let signs = Vec::from_iter(signs.map(|(before, sign)| escaped(before, sign, is_multiline)));
        if is_multiline {
            // An MTEXT cannot be mirrored, so it reads forwards from the other end of its lines.
            let along = if is_mirrored { 2 - anchor.along } else { anchor.along };
            self.start("MTEXT", "AcDbMText")
                .point(10, at)
                .length(40, height)
                .add(71, [7, 7, 4, 1][usize::from(anchor.up)] + along);
            if let Span::Wrapped(width) = span {
                self.length(41, width * letter);
            }
            let pieces = signs.chunks(PIECE);
            let count = pieces.len();
            pieces
                .enumerate()
                .for_each(|(k, piece)| _ = self.add(if k + 1 < count { 3 } else { 1 }, piece.concat()));
            self.add(11, Precision::ratio(radians.cos())).add(21, Precision::ratio(radians.sin())).add(31, 0);
        } else {
            let (ends, along) = match span {
                Span::Fitted(width) if is_mirrored => ([at, minus(at, times(advance, width))], FITTED),
                Span::Fitted(width) => ([minus(at, times(advance, width)), at], FITTED),
                _ => ([at; 2], anchor.along),
            };
            self.start("TEXT", "AcDbText").point(10, ends[0]).length(40, height).add(1, signs.concat());
            self.add(50, degrees(radians))
                .add(41, format_args!("{:.6}", letter / height))
                .add(71, 2 * u8::from(is_mirrored));
            self.add(72, along).point(11, ends[1]).add(100, "AcDbText").add(73, anchor.up);
        }
    }
}

/// The file without its last line break, and a warning for each layer that it renames. The unit is one that DXF has.
pub(crate) fn cuts_to_dxf(cuts: &Cuts) -> (String, Vec<String>) {
    let (mut groups, layers, precision) =
        (Groups::new(), Layers::new(cuts.all.iter().map(|(pen, _)| *pen)), cuts.precision);
    for (pen, cut) in &cuts.all {
        let mut entities =
            Entities { groups: &mut groups, layer: layers.of(*pen), ink: Ink(pen.colour), precision };
        match *cut {
            Cut::Trace(ref stretches) => entities.trace(stretches),
            Cut::Point(at) => _ = entities.start("POINT", "AcDbPoint").point(10, at),
            Cut::Text { words, at, axes, anchor, span } => entities.text(words, at, axes, anchor, span),
        }
    }
    let text = groups.into_file(&layers.all, |header| {
        let is_metric = !matches!(cuts.unit, Some(Unit::Inch | Unit::Foot));
        header
            .add(9, "$INSUNITS")
            .add(70, cuts.unit.and_then(code).unwrap_or(0))
            .add(9, "$MEASUREMENT")
            .add(70, u8::from(is_metric));
        for (name, corner) in [("$EXTMIN", &cuts.bounds.0), ("$EXTMAX", &cuts.bounds.1)] {
            let [x, y] = corner.to_f64().map(|value| precision.length(value));
            header.add(9, name).add(10, x).add(20, y).add(30, 0);
        }
    });
    let warning = |(own, name): &(&str, String)| {
        format!(
            "the name of the layer {} is forbidden or taken in DXF, so it is called {}",
            quoted(own),
            quoted(name)
        )
    };
    (
        format!("999\nThe curves are {}.\n{text}", cuts.rounding()),
        layers.renamed.iter().map(warning).collect(),
    )
}

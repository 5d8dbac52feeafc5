//! What a cut file holds: the drawn curves and marks of parts, at their places in a layout.

use std::cell::LazyCell;
use std::collections::{BTreeSet, HashMap, HashSet};

use super::{Mark, Part};
use crate::cam::cutting::{Bezier, Precision, Stretch, Trimmer, traces};
use crate::cam::drawn::{Anchor, Curve, Origin, Span};
use crate::cam::vectors::{FloatPoint, distance, minus, plus, times};
use crate::cam::{Colour, Unit};
use crate::number::Rational;
use crate::plane::geometry::{Point, Shape, Transform};

/// A text that states no height gets this share of its part's size.
const DEFAULT_HEIGHT: f64 = 0.02;

/// A part at one of its places.
pub(crate) struct Placed<'a> {
    pub(crate) part: &'a Part,
    /// What messages call it.
    pub(crate) name: &'a str,
    /// How far its shape may be from its curves.
    pub(crate) curve_error: &'a Rational,
    /// A rigid map, or one that also converts the unit.
    pub(crate) map: Transform,
    /// Whether other parts may lie in its holes, so that its marks must not cross those.
    pub(crate) has_guests: bool,
}

/// The layer and the colour of what is drawn.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Pen<'a> {
    pub(crate) layer: Option<&'a str>,
    pub(crate) colour: Colour,
}

pub(crate) enum Cut<'a> {
    /// Stretches that each start where the last one ends.
    Trace(Vec<Stretch>),
    Point(FloatPoint),
    /// The axes lead to the tips of its lettering.
    Text {
        words: &'a str,
        at: FloatPoint,
        axes: [FloatPoint; 2],
        anchor: Anchor,
        span: Span,
    },
}

pub(crate) struct Cuts<'a> {
    /// Part by part, and within a part as they were drawn.
    pub(crate) all: Vec<(Pen<'a>, Cut<'a>)>,
    pub(crate) unit: Option<Unit>,
    pub(crate) precision: Precision,
    /// The box round the parts.
    pub(crate) bounds: (Point, Point),
    /// The parts whose curves, texts or points lie beyond them, wholly or partly.
    pub(crate) trimmed: BTreeSet<&'a str>,
    /// The parts whose outlines were united, and are left out where they run within the union.
    pub(crate) welded: BTreeSet<&'a str>,
}

fn pen(origin: &Origin) -> Pen<'_> {
    Pen { layer: origin.layer.as_deref(), colour: origin.colour.unwrap_or(Colour::BLACK) }
}

/// What is cut for a part, measured from the least corner of its box so that floats lose no digits.
struct Pattern<'a> {
    corner: Point,
    size: f64,
    /// The curves of each figure.
    figures: Vec<(Pen<'a>, Vec<Bezier>)>,
    labels: Vec<&'a Mark>,
    is_trimmed: bool,
}

/// The curves of a part, each with its origin and whether it is welded.
/// A part that comes from no drawing has only its rings and its marks' paths.
fn curves(part: &Part) -> Vec<(&Origin, Curve, bool)> {
    if !part.curves.is_empty() {
        return part
            .curves
            .iter()
            .chain(&part.bridges)
            .map(|drawn| (&drawn.origin, drawn.curve.clone(), drawn.is_welded))
            .collect();
    }
    let line = |from: &Point, to: &Point| Curve::line(from.clone(), to.clone());
    let marks = part
        .marks
        .iter()
        .flat_map(|mark| mark.path.windows(2).map(|ends| (&mark.origin, line(&ends[0], &ends[1]), false)));
    part.shape.edges().map(|(from, to)| (&part.origin, line(from, to), false)).chain(marks).collect()
}

impl<'a> Pattern<'a> {
    fn new(&Placed { part, curve_error, has_guests, .. }: &Placed<'a>, precision: Precision) -> Self {
        let (corner, far) = part.shape.bounds().unwrap_or_default();
        let (size, near) = ((&far - &corner).largest_coordinate().to_f64(), |point: &Point| point - &corner);
        let room = match part.shape.polygons() {
            [only] if !has_guests => only.without_holes(),
            _ => Shape::clone(&part.shape),
        };
        let trimmer_of = |shape: &Shape| {
            Trimmer::new(&shape.transformed(&Transform::translation(-&corner)), size, precision)
        };
        let trimmer = trimmer_of(&room);
        let welder = LazyCell::new(|| trimmer_of(&part.shape).along_the_outline(curve_error.to_f64()));
        let (mut figures, mut is_trimmed, mut last) = (Vec::<(Pen, Vec<Bezier>)>::new(), false, None);
        for (origin, curve, is_welded) in curves(part) {
            let curve = Bezier::new(&curve, near);
            let kept = if is_welded {
                welder.trimmed(&curve)
            } else {
                trimmer.trimmed(&curve).inspect(|_| is_trimmed = true)
            };
            let kept = kept.unwrap_or_else(|| vec![curve]);
            match figures.last_mut().filter(|(own, _)| last == Some(origin.offset) && *own == pen(origin)) {
                Some((_, curves)) => curves.extend(kept),
                None => figures.push((pen(origin), kept)),
            }
            last = Some(origin.offset);
        }
        let labels = part.marks.iter().filter(|mark| mark.path.len() == 1);
        let (labels, beyond): (Vec<_>, Vec<_>) =
            labels.partition(|mark| trimmer.holds(near(&mark.path[0]).to_f64()));
        Self { corner: corner.clone(), size, figures, labels, is_trimmed: is_trimmed || !beyond.is_empty() }
    }

    fn cuts(&self, map: &Transform, precision: Precision) -> Vec<(Pen<'a>, Cut<'a>)> {
        let ([x_axis, y_axis, _], origin) =
            (map.columns().map(Point::to_f64), map.apply(&self.corner).to_f64());
        let turned = |[x, y]: FloatPoint| plus(times(x_axis, x), times(y_axis, y));
        let moved = |curve: &Bezier| Bezier {
            points: curve.points.iter().map(|&point| plus(origin, turned(point))).collect(),
            weights: curve.weights.clone(),
        };
        let (mut cuts, mut seen) = (Vec::new(), HashSet::new());
        for (pen, curves) in &self.figures {
            // What is drawn twice, too closely to be told apart in the file, is cut once.
            let mut key = Vec::from_iter(
                curves
                    .iter()
                    .flat_map(|curve| &curve.points)
                    .map(|point| point.map(|value| precision.length(value))),
            );
            key.sort_unstable();
            if seen.insert((*pen, key, curves.iter().any(Bezier::is_weighted))) {
                let traces = traces(&Vec::from_iter(curves.iter().map(moved)), precision);
                // A bridge over a gap that is lost in the rounding would be a cut of no length.
                let is_speck = |trace: &Vec<Stretch>| matches!(trace[..], [Stretch::Line([from, to])] if distance(from, to) <= 4.0 * precision.fit());
                cuts.extend(
                    traces
                        .into_iter()
                        .filter(|trace| !is_speck(trace))
                        .map(|trace| (*pen, Cut::Trace(trace))),
                );
            }
        }
        for mark in &self.labels {
            let at = map.apply(&mark.path[0]).to_f64();
            let height = DEFAULT_HEIGHT * self.size;
            let stated = mark.lettering.as_deref().map(|lettering| {
                (
                    lettering.tips.each_ref().map(|tip| minus(map.apply(tip).to_f64(), at)),
                    lettering.anchor,
                    lettering.span,
                )
            });
            // Floats may lose a text that is tiny or huge.
            let has_size = |axis: &FloatPoint| distance(*axis, [0.0; 2]).is_normal();
            let (axes, anchor, span) = stated.filter(|(axes, ..)| axes.iter().all(has_size)).unwrap_or((
                [[height, 0.0], [0.0, height]].map(turned),
                Anchor::default(),
                Span::Free,
            ));
            let cut = mark.text.as_deref().map_or(Cut::Point(at), |words| Cut::Text {
                words,
                at,
                axes,
                anchor,
                span,
            });
            cuts.push((pen(&mark.origin), cut));
        }
        cuts
    }
}

impl<'a> Cuts<'a> {
    /// The bound on the rounding, as words that follow a verb.
    pub(crate) fn rounding(&self) -> String {
        let unit = self.unit.map(|unit| format!(" {unit}")).unwrap_or_default();
        format!("rounded by at most {}{unit}", self.precision.bound().brief())
    }

    /// The cuts of some parts, whose maps lead to a unit. `None` if their coordinates are beyond the range of floats.
    pub(crate) fn new(placed: &[Placed<'a>], unit: Option<Unit>) -> Option<Self> {
        let corners = |placed: &Placed| {
            let moved = Vec::from_iter(
                placed
                    .part
                    .shape
                    .polygons()
                    .iter()
                    .flat_map(|polygon| polygon.shell())
                    .map(|point| placed.map.apply(point)),
            );
            Point::bounds(moved.iter()).into_iter().flat_map(<[Point; 2]>::from)
        };
        let bounds =
            Point::bounds(Vec::from_iter(placed.iter().flat_map(corners)).iter()).unwrap_or_default();
        let largest = [&bounds.0, &bounds.1, &(&bounds.1 - &bounds.0)]
            .map(Point::largest_coordinate)
            .into_iter()
            .fold(Rational::ZERO, Rational::max);
        let precision = Precision::for_coordinates_up_to(&largest)?;
        let mut patterns = HashMap::new();
        let mut cuts = Self {
            all: Vec::new(),
            unit,
            precision,
            bounds,
            trimmed: BTreeSet::new(),
            welded: BTreeSet::new(),
        };
        for placed in placed {
            let key = (std::ptr::from_ref(placed.part), placed.has_guests);
            let pattern = patterns.entry(key).or_insert_with(|| Pattern::new(placed, precision));
            cuts.all.extend(pattern.cuts(&placed.map, precision));
            cuts.trimmed.extend(pattern.is_trimmed.then_some(placed.name));
            cuts.welded.extend(placed.part.curves.iter().any(|drawn| drawn.is_welded).then_some(placed.name));
        }
        Some(cuts)
    }
}

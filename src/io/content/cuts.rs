//! What a cut file holds: the drawn curves and marks of parts, at their places in a layout.

use std::collections::{HashMap, HashSet};

use super::{Mark, Part};
use crate::cam::cutting::{Bezier, Precision, Stretch, Trimmer, traces};
use crate::cam::drawn::{Anchor, Curve, Origin};
use crate::cam::vectors::{FloatPoint, distance, minus, plus, times};
use crate::cam::{Colour, Unit};
use crate::number::Rational;
use crate::plane::geometry::{Point, Shape, Transform};

/// A text that states no height gets this share of its part's size.
const DEFAULT_HEIGHT: f64 = 0.02;

/// A part at one of its places.
pub(crate) struct Placed<'a> {
    pub(crate) part: &'a Part,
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
    /// The axes are the height of a capital, along the baseline and upwards.
    Text {
        words: &'a str,
        at: FloatPoint,
        axes: [FloatPoint; 2],
        anchor: Anchor,
    },
}

pub(crate) struct Cuts<'a> {
    /// Part by part, and within a part as they were drawn.
    pub(crate) all: Vec<(Pen<'a>, Cut<'a>)>,
    pub(crate) unit: Option<Unit>,
    pub(crate) precision: Precision,
    /// The box round the parts.
    pub(crate) bounds: (Point, Point),
    /// How many curves, texts and points of the drawings lie beyond their parts, wholly or partly.
    pub(crate) trimmed: usize,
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
    trimmed: usize,
}

/// The curves of a part, each with its origin. A part that comes from no drawing has only its rings and its marks' paths.
fn curves(part: &Part) -> Vec<(&Origin, Curve)> {
    if !part.curves.is_empty() {
        return part
            .curves
            .iter()
            .chain(&part.bridges)
            .map(|drawn| (&drawn.origin, drawn.curve.clone()))
            .collect();
    }
    let line = |from: &Point, to: &Point| Curve::line(from.clone(), to.clone());
    let marks = part
        .marks
        .iter()
        .flat_map(|mark| mark.path.windows(2).map(|ends| (&mark.origin, line(&ends[0], &ends[1]))));
    part.shape.edges().map(|(from, to)| (&part.origin, line(from, to))).chain(marks).collect()
}

impl<'a> Pattern<'a> {
    fn new(&Placed { part, has_guests, .. }: &Placed<'a>, precision: Precision) -> Self {
        let (corner, far) = part.shape.bounds().unwrap_or_default();
        let (size, near) = ((&far - &corner).largest_coordinate().to_f64(), |point: &Point| point - &corner);
        let room = match part.shape.polygons() {
            [only] if !has_guests => only.without_holes(),
            _ => Shape::clone(&part.shape),
        };
        let trimmer = Trimmer::new(&room.transformed(&Transform::translation(-&corner)), size, precision);
        let (mut figures, mut trimmed, mut last) = (Vec::<(Pen, Vec<Bezier>)>::new(), 0, None);
        for (origin, curve) in curves(part) {
            let curve = Bezier::new(&curve, near);
            let kept = trimmer.trimmed(&curve).inspect(|_| trimmed += 1).unwrap_or_else(|| vec![curve]);
            match figures.last_mut().filter(|(own, _)| last == Some(origin.offset) && *own == pen(origin)) {
                Some((_, curves)) => curves.extend(kept),
                None => figures.push((pen(origin), kept)),
            }
            last = Some(origin.offset);
        }
        let labels = part.marks.iter().filter(|mark| mark.path.len() == 1);
        let (labels, beyond): (Vec<_>, Vec<_>) =
            labels.partition(|mark| trimmer.holds(near(&mark.path[0]).to_f64()));
        Self { corner, size, figures, labels, trimmed: trimmed + beyond.len() }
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
            let (axes, anchor) = match mark.lettering.as_deref() {
                Some(lettering) => (
                    lettering.tips.each_ref().map(|tip| minus(map.apply(tip).to_f64(), at)),
                    lettering.anchor,
                ),
                None => ([[height, 0.0], [0.0, height]].map(turned), Anchor::default()),
            };
            let cut =
                mark.text.as_deref().map_or(Cut::Point(at), |words| Cut::Text { words, at, axes, anchor });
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
        let (mut patterns, mut all) = (HashMap::new(), Vec::new());
        for placed in placed {
            let key = (std::ptr::from_ref(placed.part), placed.has_guests);
            let pattern = patterns.entry(key).or_insert_with(|| Pattern::new(placed, precision));
            all.extend(pattern.cuts(&placed.map, precision));
        }
        Some(Self {
            all,
            unit,
            precision,
            bounds,
            trimmed: patterns.values().map(|pattern| pattern.trimmed).sum(),
        })
    }
}

//! Cuts short what runs on beyond its part, such as an overshoot or a line that several parts share. In a nest it would
//! cut into a neighbour.

use super::Precision;
use super::bezier::Bezier;
use crate::cam::box_index::BoxIndex;
use crate::cam::vectors::{FloatPoint, bounds, cross, distance_to, minus, nearest_share};
use crate::number::Rational;
use crate::plane::geometry::{Bounds, Location, Point, Shape};
use crate::plane::query::PreparedShape;

/// Keeps the stretches of curves that lie on a shape.
pub(crate) struct Trimmer {
    shape: PreparedShape,
    edges: Vec<[FloatPoint; 2]>,
    index: BoxIndex,
    /// A point this near the outline is on the shape.
    near: f64,
    /// A curve that leaves the shape by less than this, and comes back, may be kept whole. It is a millionth of the
    /// shape's size.
    thickness: f64,
    /// If there is one, only what lies within this of the outline is kept, and nothing further inside.
    band: Option<f64>,
}

impl Trimmer {
    pub(crate) fn new(shape: &Shape, size: f64, precision: Precision) -> Self {
        let edges = Vec::from_iter(shape.edges().map(|(from, to)| [from.to_f64(), to.to_f64()]));
        let index = BoxIndex::new(edges.iter().map(|&[from, to]| Bounds::spanning(from, to)));
        Self {
            shape: PreparedShape::new(shape),
            edges,
            index,
            near: precision.fit(),
            thickness: size * 1e-6,
            band: None,
        }
    }

    /// Keeps only what lies within a distance of the outline.
    pub(crate) fn along_the_outline(self, band: f64) -> Self {
        Self { band: Some(band), ..self }
    }

    fn edges_near(&self, bounds: Bounds, reach: f64) -> impl Iterator<Item = [FloatPoint; 2]> {
        self.index.meeting(bounds.widened(reach)).into_iter().map(|k| self.edges[k])
    }

    pub(crate) fn holds(&self, at: FloatPoint) -> bool {
        self.holds_within(at, self.near)
    }

    fn holds_within(&self, at: FloatPoint, reach: f64) -> bool {
        let reach = reach + self.band.unwrap_or(0.0);
        let [Ok(x), Ok(y)] = at.map(Rational::try_from) else { return false };
        self.edges_near(Bounds::spanning(at, at), reach).any(|edge| distance_to(at, edge) <= reach)
            || self.band.is_none() && self.shape.locate(&Point::new(x, y)) != Location::Outside
    }

    /// The parameters between which a curve is wholly on the shape or wholly off it: where its chords cross an edge, or
    /// pass a vertex.
    fn events(&self, curve: &Bezier) -> Vec<f64> {
        let (mut events, band) = (vec![0.0, 1.0], self.band.unwrap_or(0.0));
        if self.edges_near(bounds(curve.points.iter().copied()), self.near + band).next().is_none() {
            return events;
        }
        for pair in curve.flat_stretches(self.thickness).windows(2) {
            let chord @ [from, to] = [curve.at(pair[0]), curve.at(pair[1])];
            for [start, end] in self.edges_near(Bounds::spanning(from, to), self.thickness + band) {
                let along = minus(end, start);
                let crossing = cross(minus(start, from), along) / cross(minus(to, from), along);
                let passing =
                    (distance_to(start, chord) <= self.thickness + band).then(|| nearest_share(start, chord));
                let shares =
                    [crossing].into_iter().chain(passing).filter(|share| (0.0..=1.0).contains(share));
                events.extend(shares.map(|share| pair[0] + share * (pair[1] - pair[0])));
            }
            events.push(pair[1]);
        }
        events.sort_by(f64::total_cmp);
        events.dedup();
        events
    }

    /// The last parameter on the shape, on the way from one that is on it to one that is not.
    fn exit(&self, curve: &Bezier, mut on: f64, mut off: f64) -> f64 {
        // Where the curve truly crosses the outline it ends there, and not a little beyond.
        let reach =
            if self.holds_within(curve.at(on), self.near / 1000.0) { self.near / 1000.0 } else { self.near };
        for _ in 0..f64::MANTISSA_DIGITS {
            let middle = (on + off) / 2.0;
            *(if self.holds_within(curve.at(middle), reach) { &mut on } else { &mut off }) = middle;
        }
        on
    }

    /// The stretches of a curve that lie on the shape; `None` if all of it does.
    pub(crate) fn trimmed(&self, curve: &Bezier) -> Option<Vec<Bezier>> {
        let events = self.events(curve);
        let middles = events.windows(2).map(|pair| (pair[0] + pair[1]) / 2.0);
        let samples = [0.0].into_iter().chain(middles).chain([1.0]);
        let samples = Vec::from_iter(samples.map(|parameter| (parameter, self.holds(curve.at(parameter)))));
        if samples.iter().all(|(_, is_on)| *is_on) {
            return None;
        }
        let (mut kept, mut start) = (Vec::new(), samples[0].1.then_some(0.0));
        for pair in samples.windows(2) {
            match [pair[0], pair[1]] {
                [(on, true), (off, false)] => {
                    kept.extend(start.take().map(|start| [start, self.exit(curve, on, off)]))
                }
                [(off, false), (on, true)] => start = Some(self.exit(curve, on, off)),
                _ => {}
            }
        }
        kept.extend(start.map(|start| [start, 1.0]));
        // A curve that only touches the shape leaves nothing.
        let has_length = |stretch: &Bezier| {
            let Bounds { low, high } = bounds(stretch.points.iter().copied());
            (high[0] - low[0]).max(high[1] - low[1]) > 100.0 * self.near
        };
        Some(kept.into_iter().map(|range| curve.between(range)).filter(has_length).collect())
    }
}

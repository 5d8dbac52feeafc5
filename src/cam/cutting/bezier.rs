//! Rational Bezier curves in floats.

use crate::cam::drawn::Curve;
use crate::cam::vectors::{FloatPoint, between, distance_to};
use crate::plane::geometry::Point;

#[derive(Clone, Debug)]
pub(crate) struct Bezier {
    pub(crate) points: Vec<FloatPoint>,
    /// One for each point. The heaviest is 1.
    pub(crate) weights: Vec<f64>,
}

impl Bezier {
    /// A curve with its control points mapped.
    pub(crate) fn new(curve: &Curve, map: impl Fn(&Point) -> Point) -> Self {
        let points = Vec::from_iter(curve.points().iter().map(|point| map(point).to_f64()));
        let weights = match curve.weights().iter().max() {
            Some(heaviest) => {
                curve.weights().iter().map(|weight| (weight / heaviest).to_f64().max(1e-100)).collect()
            }
            None => vec![1.0; points.len()],
        };
        Self { points, weights }
    }

    pub(crate) fn ends(&self) -> [FloatPoint; 2] {
        [self.points[0], self.points[self.points.len() - 1]]
    }

    pub(crate) fn is_weighted(&self) -> bool {
        self.weights.iter().any(|&weight| weight != self.weights[0])
    }

    /// No point of the curve is further than this from its chord.
    pub(crate) fn thickness(&self) -> f64 {
        self.points.iter().map(|&point| distance_to(point, self.ends())).fold(0.0, f64::max)
    }

    /// The point, and its weight, that de Casteljau's rule gives with a parameter of its own on each level.
    fn blossom(&self, parameter: impl Fn(usize) -> f64) -> (FloatPoint, f64) {
        let mut row = Vec::from_iter(self.points.iter().copied().zip(self.weights.iter().copied()));
        for level in 0..row.len() - 1 {
            let share = parameter(level);
            for k in 0..row.len() - 1 - level {
                let [before, after] = [(1.0 - share) * row[k].1, share * row[k + 1].1];
                let at = if share == 1.0 {
                    row[k + 1].0
                } else {
                    between([row[k].0, row[k + 1].0], after / (before + after))
                };
                row[k] = (at, before + after);
            }
        }
        row[0]
    }

    pub(crate) fn at(&self, parameter: f64) -> FloatPoint {
        self.blossom(|_| parameter).0
    }

    /// The stretch between two parameters.
    pub(crate) fn between(&self, [from, to]: [f64; 2]) -> Self {
        let control = |index: usize| self.blossom(|level| if level < index { to } else { from });
        let (points, weights): (Vec<_>, Vec<_>) = (0..self.points.len()).map(control).unzip();
        let heaviest = weights.iter().copied().fold(0.0, f64::max);
        let scaled = |weight: f64| if self.is_weighted() { weight / heaviest } else { 1.0 };
        Self { points, weights: weights.into_iter().map(scaled).collect() }
    }

    /// Rising parameters from 0 to 1, between which the curve is at most `thickness` from its chords. So that the work is
    /// bounded, no stretch is halved more than 16 times.
    pub(crate) fn flat_stretches(&self, thickness: f64) -> Vec<f64> {
        let (mut cuts, mut ahead) = (vec![0.0], vec![1.0]);
        while let (Some(&from), Some(&to)) = (cuts.last(), ahead.last()) {
            if self.points.len() > 2
                && to - from > 0.5f64.powi(16)
                && self.between([from, to]).thickness() > thickness
            {
                ahead.push((from + to) / 2.0);
            } else {
                cuts.extend(ahead.pop());
            }
        }
        cuts
    }
}

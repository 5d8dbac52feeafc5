//! Places what is never cut on the parts: figures in other layers or colours, texts and points.

use std::collections::BTreeMap;

use super::flatten::Floated;
use super::floats::{Grid, winding};
use super::{Reading, Scales};
use crate::base::{Budget, TooMuchWork};
use crate::cam::drawn::Stroke;
use crate::cam::vectors::FloatPoint;
use crate::plane::geometry::{Bounds, Point};

/// A stroke is placed by at most about this many of its points.
const SAMPLES: usize = 9;
/// Nothing is flattened beyond this many steps, where floats no longer hold whole numbers.
const FURTHEST: f64 = 1e15;

pub(super) struct Placer<'a> {
    pub(super) reading: &'a Reading<'a>,
    pub(super) scales: &'a Scales,
    pub(super) grid: &'a Grid,
}

impl Placer<'_> {
    /// The body that holds a point, or whose boundary passes very near it.
    fn body_at(&self, at: FloatPoint, budget: &mut Budget) -> Result<Option<usize>, TooMuchWork> {
        let (darts, near) = self.reading.material.boundaries(&self.reading.map);
        let mut windings = BTreeMap::<usize, i32>::new();
        for k in near.meeting(Bounds::spanning(at, [f64::MAX, at[1]]), budget)? {
            *windings.entry(darts[k].1).or_default() += winding(at, [near.segments[k]]);
        }
        match windings.into_iter().find(|(_, winding)| *winding > 0) {
            Some((body, _)) => Ok(Some(body)),
            None => Ok(near
                .around(at, self.scales.alongside() + 2.0, budget)?
                .first()
                .map(|&(_, k, _)| darts[k].1)),
        }
    }

    pub(super) fn body_of_point(
        &self,
        point: &Point,
        budget: &mut Budget,
    ) -> Result<Option<usize>, TooMuchWork> {
        let at = self.grid.floats(point);
        if at.iter().all(|value| value.abs() < FURTHEST) { self.body_at(at, budget) } else { Ok(None) }
    }

    /// A stroke as points in a row, and the body that holds most of it. A curve that cannot be flattened gives its chord.
    pub(super) fn place(
        &self,
        stroke: &Stroke,
        budget: &mut Budget,
    ) -> Result<(Vec<Point>, Option<usize>), TooMuchWork> {
        let (mut path, mut pieces, mut samples) = (Vec::new(), Vec::new(), Vec::new());
        for curve in &stroke.curves {
            path.push(curve.start().clone());
            if curve
                .points()
                .iter()
                .flat_map(|point| self.grid.floats(point))
                .all(|value| value.abs() < FURTHEST)
            {
                let floated = Floated::new(curve, 0.0, self.grid);
                samples.extend([0.1, 0.5, 0.9].map(|parameter| floated.at(parameter)));
                pieces.clear();
                let is_fine = 100.0 * floated.slack < self.scales.tolerance;
                if curve.points().len() > 2
                    && is_fine
                    && floated.cut(self.scales.thickness, &mut pieces, budget)?
                {
                    path.extend(pieces[1..].iter().map(|piece| self.grid.point(piece.ends[0])));
                }
            }
        }
        path.extend(stroke.ends().map(|[_, end]| end.clone()));
        let mut votes = BTreeMap::<Option<usize>, usize>::new();
        for &sample in samples.iter().step_by(samples.len().div_ceil(SAMPLES).max(1)) {
            *votes.entry(self.body_at(sample, budget)?).or_default() += 1;
        }
        Ok((path, votes.into_iter().max_by_key(|&(body, count)| (count, body)).and_then(|(body, _)| body)))
    }
}

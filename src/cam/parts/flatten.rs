//! Cuts a curve into pieces that each lie between their chord and an apex on either side.
//!
//! ```text
//!              apex
//!            ,-'  '-.            The control points of the piece lie under both lines to the apex, with room for
//!        ,-' .-''-.  '-.         their error. They advance along the chord, so the piece never turns back.
//!   start ---------------- end
//! ```

use smallvec::SmallVec;

use super::floats::Grid;
use crate::base::{Budget, TooMuchWork};
use crate::cam::drawn::Curve;
use crate::cam::vectors::{
    FloatPoint, bounds, cross, direction, distance, dot, extent, minus, plus, times, turned_left,
};
use crate::number::Rational;

/// What one piece is charged, in units of work, for all that is later done with it.
const PIECE: u64 = 10;
/// The steepest that a line to an apex may be.
const STEEPEST: f64 = 0.9;
/// An inner control point within this many steps of an end is taken to be at it.
const AT_THE_END: f64 = 2.0;

/// The far corner of the triangle on one side of a chord.
#[derive(Clone, Copy, Debug)]
pub(super) struct Apex {
    pub(super) at: FloatPoint,
    /// For each axis, the end of the curve whose exact coordinate it has, because the tangent there is parallel to the
    /// other axis. So a rounded corner does not bulge past the straight edges beside it.
    pub(super) pins: [Option<u8>; 2],
}

/// A stretch of a curve, or a whole straight line.
#[derive(Clone, Debug)]
pub(super) struct Piece {
    pub(super) ends: [FloatPoint; 2],
    /// On its left and on its right; `None` where it does not leave the chord to that side.
    pub(super) apexes: [Option<Apex>; 2],
    /// How far it may be from the chord, to the left and to the right.
    pub(super) widths: [f64; 2],
    /// Otherwise it is a speck at a cusp, of which only the widths are known.
    pub(super) is_regular: bool,
}

impl Piece {
    pub(super) fn straight(ends: [FloatPoint; 2], slack: f64) -> Self {
        Self { ends, apexes: [None; 2], widths: [1.5 * slack; 2], is_regular: true }
    }

    /// `inner` are the control points between the ends, each within `slack` of the true one along each axis.
    fn new(ends: [FloatPoint; 2], inner: &[FloatPoint], slack: f64) -> Self {
        let (length, along, error) = (distance(ends[0], ends[1]), direction(ends[0], ends[1]), 1.5 * slack);
        let (mut slopes, mut reached, mut advances) = ([[0f64; 2]; 2], 0.0, length > 0.0);
        for &point in inner {
            let offset = minus(point, ends[0]);
            let (on, aside) = (dot(along, offset), cross(along, offset));
            advances &= on - reached > 2.0 * error && length - on > 2.0 * error;
            reached = on;
            // Both the point and the line's end may be off, and the line is no steeper than 1.
            for (slopes, height) in slopes.iter_mut().zip([aside + 4.0 * error, 4.0 * error - aside]) {
                *slopes = [slopes[0].max(height / on), slopes[1].max(height / (length - on))];
            }
        }
        let mut piece = Self::straight(ends, slack);
        if !advances || slopes.as_flattened().iter().any(|&slope| slope > STEEPEST) {
            let size = 1.5 * extent(bounds(inner.iter().chain(&ends).copied())) + error;
            return Self { widths: [size; 2], is_regular: false, ..piece };
        }
        for (side, [out, back]) in slopes.into_iter().enumerate().filter(|(_, [out, _])| *out > 0.0) {
            let on = length * back / (out + back);
            let aside = if side == 0 { on * out } else { -on * out };
            let at = plus(ends[0], plus(times(along, on), times(turned_left(along), aside)));
            piece.apexes[side] = Some(Apex { at, pins: [None; 2] });
            piece.widths[side] += on * out;
        }
        piece
    }

    /// Draws an apex back onto the tangent at one end of the curve, if that tangent keeps one coordinate and the whole
    /// curve lies to one side of it.
    fn pin(&mut self, end: usize, axis: usize) {
        let (near, far) = (self.ends[end], self.ends[1 - end]);
        for apex in self.apexes.iter_mut().flatten().filter(|apex| apex.pins[axis].is_none()) {
            let share = (near[axis] - far[axis]) / (apex.at[axis] - far[axis]);
            if (0.5..=1.0 + 1e-9).contains(&share) {
                apex.at = plus(far, times(minus(apex.at, far), share));
                (apex.at[axis], apex.pins[axis]) = (near[axis], Some(end as u8));
            }
        }
    }
}

/// A curve in floats.
pub(super) struct Floated {
    /// The control points times their weights, and the weights.
    controls: SmallVec<[[f64; 3]; 4]>,
    /// How many inner control points are at its start, and at its end.
    repeats: [usize; 2],
    /// How far a true control point may be along each axis.
    pub(super) slack: f64,
    /// For each end, the coordinate that its tangent keeps, if the whole curve is known to lie to one side of that.
    pub(super) tangent_axes: [Option<usize>; 2],
}

impl Floated {
    /// `more_slack` widens it, so that it also stands for a copy close by.
    pub(super) fn new(curve: &Curve, more_slack: f64, grid: &Grid) -> Self {
        let mut points: SmallVec<[FloatPoint; 4]> =
            curve.points().iter().map(|point| grid.floats(point)).collect();
        let (last, own_slack) = (points.len() - 1, curve.most_slack());
        let (mut repeats, mut moved) = ([0, 0], 0f64);
        for end in [0, 1] {
            let place = |k: usize| if end == 0 { k } else { last - k };
            while repeats[0] + repeats[1] + 1 < last {
                let (k, at) = (place(repeats[end] + 1), points[place(0)]);
                if distance(points[k], at) > AT_THE_END {
                    break;
                }
                (moved, points[k], repeats[end]) = (moved.max(distance(points[k], at)), at, repeats[end] + 1);
            }
        }
        let tangent_axis = |end: usize| {
            let exact = curve.points();
            let [at, next] = [0, repeats[end] + 1].map(|k| &exact[if end == 0 { k } else { last - k }]);
            (0..2).find(|&axis| {
                let mut orders =
                    exact.iter().map(|point| point.coordinates()[axis].cmp(at.coordinates()[axis]));
                at.coordinates()[axis] == next.coordinates()[axis]
                    && (orders.clone().all(|order| order.is_ge()) || orders.all(|order| order.is_le()))
            })
        };
        let is_exact = own_slack.is_zero() && more_slack == 0.0;
        let tangent_axes = [0, 1].map(|end| is_exact.then(|| tangent_axis(end)).flatten());
        let heaviest = &curve.weights().iter().max().cloned().unwrap_or(Rational::ONE);
        let weighted = |(k, [x, y]): (usize, FloatPoint)| {
            let weight =
                curve.weights().get(k).map_or(1.0, |weight| (weight / heaviest).to_f64().max(1e-100));
            [x * weight, y * weight, weight]
        };
        let slack = grid.noise + grid.steps(&own_slack) + more_slack + moved;
        Self {
            controls: points.into_iter().enumerate().map(weighted).collect(),
            repeats,
            slack,
            tangent_axes,
        }
    }

    /// The control point `index` of the stretch between two parameters, by de Casteljau's rule.
    fn blossom(&self, [from, to]: [f64; 2], index: usize) -> FloatPoint {
        let mut row = self.controls.clone();
        let row = &mut row[..];
        for level in 1..row.len() {
            let at = if level <= index { to } else { from };
            for k in 0..row.len() - level {
                let mixed = |j: usize| (1.0 - at) * row[k][j] + at * row[k + 1][j];
                row[k] = [mixed(0), mixed(1), mixed(2)];
            }
        }
        [row[0][0] / row[0][2], row[0][1] / row[0][2]]
    }

    pub(super) fn at(&self, parameter: f64) -> FloatPoint {
        self.blossom([parameter; 2], 0)
    }

    fn piece(&self, start: FloatPoint, range: [f64; 2]) -> Piece {
        let first = 1 + if range[0] == 0.0 { self.repeats[0] } else { 0 };
        let end = self.controls.len() - 1 - if range[1] == 1.0 { self.repeats[1] } else { 0 };
        let inner: SmallVec<[FloatPoint; 2]> = (first..end).map(|index| self.blossom(range, index)).collect();
        Piece::new([start, self.at(range[1])], &inner, self.slack)
    }

    /// Refuses at once a curve that would surely take too many pieces.
    pub(super) fn foresee(&self, limit: f64, budget: &Budget) -> Result<(), TooMuchWork> {
        let [start, middle, end] = [0.0, 0.5, 1.0].map(|parameter| self.at(parameter));
        let sag = cross(direction(start, end), minus(middle, start)).abs();
        budget.foresee(((sag / limit).sqrt() as u64).saturating_mul(PIECE))
    }

    /// Adds its pieces in order, none thicker than `limit`. It gives `false` if floats cannot tell them apart.
    pub(super) fn cut(
        &self,
        limit: f64,
        pieces: &mut Vec<Piece>,
        budget: &mut Budget,
    ) -> Result<bool, TooMuchWork> {
        let (first, mut start, mut from, mut stride) = (pieces.len(), self.at(0.0), 0f64, 1f64);
        while from < 1.0 {
            budget.store(PIECE * (self.controls.len() as u64).pow(2).div_ceil(16))?;
            // Equal strides to the end leave no short last piece.
            let count = ((1.0 - from) / stride).ceil();
            let to = if count <= 1.0 { 1.0 } else { from + (1.0 - from) / count };
            if to <= from || to.is_nan() {
                return Ok(false);
            }
            let piece = self.piece(start, [from, to]);
            let thickness = piece.widths[0] + piece.widths[1];
            let is_flat = thickness <= if piece.is_regular { limit } else { limit / 2.0 };
            let factor =
                if piece.is_regular { 0.98 * (limit / thickness).sqrt() } else { f64::from(is_flat) + 0.5 };
            stride = (to - from) * factor.clamp(1e-3, if is_flat { 2.0 } else { 0.9 });
            if is_flat {
                (start, from) = (piece.ends[1], to);
                pieces.push(piece);
            }
        }
        for (end, piece) in [first, pieces.len() - 1].into_iter().enumerate() {
            self.tangent_axes[end].into_iter().for_each(|axis| pieces[piece].pin(end, axis));
        }
        Ok(true)
    }
}

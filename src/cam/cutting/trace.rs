//! Puts Bezier curves together again as the lines, arcs and splines that they were cut from.

use std::f64::consts::{PI, TAU};

use super::{Bezier, Precision};
use crate::cam::vectors::{FloatPoint, between, cross, distance, dot, minus, plus, times, turned_left};

/// An arc of a circle or an ellipse: `centre + axes[0] cos t + axes[1] sin t`, for `t` from 0 to `sweep`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Conic {
    pub(crate) ends: [FloatPoint; 2],
    pub(crate) centre: FloatPoint,
    axes: [FloatPoint; 2],
    /// In radians, and positive.
    pub(crate) sweep: f64,
    pub(crate) is_circular: bool,
}

#[derive(Clone, Debug)]
pub(crate) enum Stretch {
    Line([FloatPoint; 2]),
    Arc(Conic),
    /// Curves of one degree in a row.
    Spline(Vec<Bezier>),
}

fn length(vector: FloatPoint) -> f64 {
    vector[0].hypot(vector[1])
}

/// The axes of the same ellipse, with its parameter counted from `start`.
fn turned([first, second]: [FloatPoint; 2], start: f64) -> [FloatPoint; 2] {
    let (sine, cosine) = start.sin_cos();
    [plus(times(first, cosine), times(second, sine)), minus(times(second, cosine), times(first, sine))]
}

impl Conic {
    /// `None` unless the curve is an arc of an ellipse that is not too wide for floats.
    fn of(curve: &Bezier, precision: Precision) -> Option<Self> {
        let (&[from, apex, to], &[first, middle, last]) = (&curve.points[..], &curve.weights[..]) else {
            return None;
        };
        // These are the squared cosine and sine of half the sweep. Their rounding picks a conic next to the true one.
        let squared_cosine = middle / first * (middle / last);
        let squared_sine = Some(1.0 - squared_cosine).filter(|square| (1e-12..0.999).contains(square))?;
        let (cosine, sine, halfway) = (squared_cosine.sqrt(), squared_sine.sqrt(), between([from, to], 0.5));
        let rise = minus(apex, halfway);
        let axes = [times(rise, cosine / squared_sine), times(minus(to, from), 0.5 / sine)];
        let (half, centre) = (sine.atan2(cosine), minus(halfway, times(axes[0], cosine)));
        if axes.iter().any(|&axis| length(axis) > precision.widest()) {
            return None;
        }
        let conic = Self {
            ends: [from, to],
            centre,
            axes: turned(axes, -half),
            sweep: 2.0 * half,
            is_circular: false,
        };
        // With the circle's first axis the arc's ends stay, and its middle moves by this much.
        let round = times(turned_left(axes[1]), -cross(axes[0], axes[1]).signum());
        if distance(round, axes[0]) * (1.0 - cosine) > precision.fit() {
            return Some(conic);
        }
        let centre = minus(halfway, times(round, cosine));
        Some(Self { centre, axes: turned([round, axes[1]], -half), is_circular: true, ..conic })
    }

    /// The angle that a conic curve sweeps onwards on this ellipse; `None` if it leaves it. Five points fix a conic, so
    /// one that is very near the ellipse at five points that are spread along it is near it everywhere.
    fn sweep_of(&self, curve: &Bezier, precision: Precision) -> Option<f64> {
        let [first, second] = self.axes;
        let on_the_unit_circle = |parameter: f64| {
            let offset = minus(curve.at(parameter), self.centre);
            let local = times([cross(offset, second), cross(first, offset)], 1.0 / cross(first, second));
            let [cosine, sine] = times(local, 1.0 / length(local));
            let apart = distance(offset, plus(times(first, cosine), times(second, sine)));
            (apart <= precision.fit() / 8.0).then_some([cosine, sine])
        };
        if curve.points.len() != 3 || curve.weights.iter().any(|&weight| weight < 0.25) {
            return None;
        }
        let [Some(from), Some(_), Some(_), Some(_), Some(to)] =
            [0.0, 0.25, 0.5, 0.75, 1.0].map(on_the_unit_circle)
        else {
            return None;
        };
        Some(cross(from, to).atan2(dot(from, to))).filter(|&sweep| sweep * length(first) > -precision.fit())
    }

    /// This arc with the curve that follows it, if that is on the same ellipse.
    fn followed_by(&self, curve: &Bezier, precision: Precision) -> Option<Self> {
        let (sweep, end) = (self.sweep + self.sweep_of(curve, precision)?, curve.ends()[1]);
        let is_whole = sweep > PI && distance(self.ends[0], end) <= precision.fit();
        let sweep = Some(if is_whole { TAU } else { sweep }).filter(|&sweep| sweep <= TAU)?;
        Some(Self { ends: [self.ends[0], end], sweep, ..*self })
    }

    /// This arc with the curve before it, which may be too short to show its own ellipse.
    fn preceded_by(&self, curve: &Bezier, precision: Precision) -> Option<Self> {
        let more = self.sweep_of(curve, precision)?;
        Some(Self {
            ends: [curve.ends()[0], self.ends[1]],
            axes: turned(self.axes, -more),
            sweep: self.sweep + more,
            ..*self
        })
    }

    pub(crate) fn is_whole(&self) -> bool {
        self.sweep == TAU
    }

    pub(crate) fn is_counter_clockwise(&self) -> bool {
        cross(self.axes[0], self.axes[1]) > 0.0
    }

    /// The same arc in as few equal pieces as each sweep at most about this many radians.
    pub(crate) fn pieces(&self, most: f64) -> Vec<Self> {
        let count = (self.sweep / most - 1e-6).ceil().max(1.0) as usize;
        let sweep = self.sweep / count as f64;
        let axes = |k: usize| turned(self.axes, k as f64 * sweep);
        let at = |k: usize| {
            if k.is_multiple_of(count) { self.ends[k / count] } else { plus(self.centre, axes(k)[0]) }
        };
        (0..count).map(|k| Self { ends: [at(k), at(k + 1)], axes: axes(k), sweep, ..*self }).collect()
    }

    /// The longer half axis, the length of the shorter, and the parameters between which the arc runs
    /// counter-clockwise, counted from the longer. For a circle that axis is along x.
    pub(crate) fn principal(&self) -> (FloatPoint, f64, [f64; 2]) {
        let [first, second] = match self.is_counter_clockwise() {
            true => self.axes,
            false => {
                let [first, second] = turned(self.axes, self.sweep);
                [first, times(second, -1.0)]
            }
        };
        let at_major = match self.is_circular {
            true => -first[1].atan2(first[0]),
            false => (2.0 * dot(first, second)).atan2(dot(first, first) - dot(second, second)) / 2.0,
        };
        let [major, minor] = turned([first, second], at_major);
        (major, length(minor).min(length(major)), [-at_major, self.sweep - at_major])
    }
}

impl Stretch {
    fn of(curve: &Bezier, precision: Precision) -> Self {
        if curve.thickness() <= precision.fit() {
            return Self::Line(curve.ends());
        }
        Conic::of(curve, precision).map_or_else(|| Self::Spline(vec![curve.clone()]), Self::Arc)
    }

    /// Takes in the curve that follows, if they are one arc or one spline. `own` is this stretch, if it is one curve.
    fn absorbs(
        &mut self,
        own: Option<&Bezier>,
        (curve, next): (&Bezier, &Self),
        precision: Precision,
    ) -> bool {
        let onwards = if let Self::Arc(arc) = self { arc.followed_by(curve, precision) } else { None };
        let backwards = || if let Self::Arc(arc) = next { arc.preceded_by(own?, precision) } else { None };
        match (onwards.or_else(backwards), self, next) {
            (Some(longer), stretch, _) => *stretch = Self::Arc(longer),
            (_, Self::Spline(curves), Self::Spline(_)) if curves[0].points.len() == curve.points.len() => {
                curves.push(curve.clone())
            }
            _ => return false,
        }
        true
    }

    pub(crate) fn ends(&self) -> [FloatPoint; 2] {
        match self {
            Self::Line(ends) | Self::Arc(Conic { ends, .. }) => *ends,
            Self::Spline(curves) => [curves[0].ends()[0], curves[curves.len() - 1].ends()[1]],
        }
    }
}

/// Curves in the order in which they were drawn, as runs of stretches that each start where the last one ends.
pub(crate) fn traces(curves: &[Bezier], precision: Precision) -> Vec<Vec<Stretch>> {
    let (mut traces, mut alone) = (Vec::<Vec<Stretch>>::new(), None);
    for curve in curves {
        let next = Stretch::of(curve, precision);
        let goes_on = |trace: &&mut Vec<Stretch>| {
            let end = trace[trace.len() - 1].ends()[1];
            end != trace[0].ends()[0] && distance(end, next.ends()[0]) <= precision.fit()
        };
        let before = alone.replace(curve);
        let Some(trace) = traces.last_mut().filter(goes_on) else {
            traces.push(vec![next]);
            continue;
        };
        match trace.last_mut().is_some_and(|last| last.absorbs(before, (curve, &next), precision)) {
            true => alone = None,
            false => trace.push(next),
        }
    }
    traces
}

//! Arcs of circles and ellipses: images of arcs of the unit circle between rational points.

use super::affine::{DIGITS, heading};
use super::{Affine, Curve};
use crate::number::Rational;
use crate::plane::geometry::Point;

/// The counter-clockwise arc between two points of the unit circle, cut at the axes. Equal ends give all of it.
fn unit_arc(from: &Point, to: &Point) -> Vec<Curve> {
    let (mut curves, mut at) = (Vec::new(), from.clone());
    loop {
        let mut axis = Point::new(1, 0);
        while !(at.cross(&axis).sign().is_gt() && at.dot(&axis).sign().is_ge()) {
            axis = axis.turned_left();
        }
        let is_last = at.cross(to).sign().is_gt() && to.cross(&axis).sign().is_ge();
        let next = if is_last { to.clone() } else { axis };
        // The tangents meet at the middle point; `weight` is the squared cosine of half the angle.
        let weight = (Rational::ONE + at.dot(&next)) / Rational::from(2);
        let apex = at.halfway_to(&next).scaled(&(Rational::ONE / &weight));
        let weights = vec![Rational::ONE, weight.clone(), weight];
        curves.push(Curve { weights, ..Curve::bezier(vec![at, apex, next.clone()]) });
        if is_last {
            return curves;
        }
        at = next;
    }
}

fn mapped(curves: &[Curve], frame: &Affine) -> Vec<Curve> {
    curves.iter().map(|curve| frame.curve(curve)).collect()
}

/// The image of the unit circle from one angle counter-clockwise to another, or of all of it. The angles are in
/// degrees, and may be off by 1e-30 if they are not `exact`. Equal angles give nothing.
pub(crate) fn sweep(frame: &Affine, angles: Option<[&Rational; 2]>, exact: [bool; 2]) -> Vec<Curve> {
    let Some(angles) = angles else { return mapped(&unit_arc(&Point::new(1, 0), &Point::new(1, 0)), frame) };
    let turns = (angles[1] - angles[0]) / Rational::from(360);
    let share = &turns - turns.floor();
    if share.sign().is_eq() {
        return if turns.sign().is_eq() { Vec::new() } else { sweep(frame, None, exact) };
    }
    // The ends must be told apart, however close they are.
    let digits = DIGITS.max(-share.clone().min(Rational::ONE - share).decimal_exponent());
    let [(from, start_error), (to, end_error)] = [0, 1].map(|k| {
        let (point, error) = heading(angles[k], digits);
        (point, if exact[k] { error } else { Rational::power_of_ten(-DIGITS) })
    });
    let mut curves = unit_arc(&from, &to);
    curves[0].tips[0] = start_error;
    curves.last_mut().expect("an arc has a piece").tips[1] = end_error;
    mapped(&curves, frame)
}

/// The arc of a circle from one of its points to another. It is cut at quarter turns from its start.
fn round(centre: Point, from: &Point, to: &Point, is_counter_clockwise: bool) -> Vec<Curve> {
    let (radius, other) = (from - &centre, to - &centre);
    let across = if is_counter_clockwise { radius.turned_left() } else { -&radius.turned_left() };
    let end =
        Point::new(other.dot(&radius), other.dot(&across)).scaled(&(Rational::ONE / radius.dot(&radius)));
    mapped(&unit_arc(&Point::new(1, 0), &end), &Affine::new(radius, across, centre))
}

/// A polyline's edge. `bulge` is the tangent of a quarter of its counter-clockwise sweep.
pub(crate) fn bulge(from: &Point, to: &Point, bulge: &Rational) -> Vec<Curve> {
    if bulge.sign().is_eq() || from == to {
        return vec![Curve::line(from.clone(), to.clone())];
    }
    let depth = (Rational::ONE - bulge * bulge) / (Rational::from(4) * bulge);
    round(&from.halfway_to(to) + &(to - from).turned_left().scaled(&depth), from, to, bulge.sign().is_gt())
}

/// An arc as SVG gives it.
pub(crate) struct Endpoints {
    pub(crate) ends: [Point; 2],
    pub(crate) radii: [Rational; 2],
    pub(crate) degrees: Rational,
    pub(crate) is_large: bool,
    /// Whether the angle grows along it.
    pub(crate) is_positive: bool,
}

impl Endpoints {
    /// The arc as curves, whose outer ends are exact. Radii that are too small are scaled up, and a zero radius gives a line.
    pub(crate) fn curves(self) -> Vec<Curve> {
        let ([from, to], [rx, ry]) = (self.ends, self.radii.map(|radius| radius.abs()));
        if from == to || rx.sign().is_eq() || ry.sign().is_eq() {
            return vec![Curve::line(from, to)];
        }
        // The centre moves with the square root of the axis's error, which the ratio of the radii magnifies.
        let digits = 2 * DIGITS + 1 + ((&rx).max(&ry) / (&rx).min(&ry)).decimal_exponent();
        let (axis, axis_error) = heading(&if rx == ry { Rational::ZERO } else { self.degrees }, digits);
        let (chord, across) = (&to - &from, axis.turned_left());
        // In this frame the ellipse is a unit circle, and the chord's middle is the origin.
        let frame = Affine::new(axis.scaled(&rx), across.scaled(&ry), from.halfway_to(&to));
        let half =
            Point::new(chord.dot(&axis) / &rx, chord.dot(&across) / &ry).scaled(&Rational::power_of_two(-1));
        // These are of half the angle that the shorter arc sweeps.
        let squared_sine = half.dot(&half).min(Rational::ONE);
        let squared_cosine = Rational::ONE - &squared_sine;
        let depth = axis_error.is_zero().then(|| exact_root(&(&squared_cosine / &squared_sine))).flatten();
        if let Some(depth) = depth {
            let centre =
                half.turned_left().scaled(&if self.is_large == self.is_positive { -depth } else { depth });
            return mapped(&round(centre, &-&half, &half, self.is_positive), &frame);
        }
        let [sine, cosine] = [squared_sine, squared_cosine].map(|square| square.to_f64().max(1e-300).sqrt());
        let scale = half.largest_coordinate().power_of_two_above();
        let scale = if self.is_large { scale.max(Rational::from(2)) } else { scale };
        let half = half.coordinates().map(|value| (value / &scale).to_f64());
        let mut conics = Vec::new();
        let turn = if self.is_positive { 1.0 } else { -1.0 };
        halve([0.0; 2], half, [sine, if self.is_large { -cosine } else { cosine }], turn, &mut conics);

        // Each float is under 4 in size, and has been through fewer than 64 roundings.
        let error = (&scale * (rx + ry)).power_of_two_above() * Rational::power_of_two(-44);
        let (count, mut start) = (conics.len(), from);
        let point = |floats| frame.apply(&Point::near_floats(floats, &scale));
        let curve = |(k, (apex, end, weight)): (usize, ([f64; 2], [f64; 2], f64))| {
            let end = if k + 1 == count { to.clone() } else { point(end) };
            let points = vec![std::mem::replace(&mut start, end.clone()), point(apex), end];
            let weight = Rational::try_from(weight).unwrap_or(Rational::ONE);
            let tips =
                [k > 0, k + 1 < count].map(|is_inner| if is_inner { error.clone() } else { Rational::ZERO });
            Curve {
                weights: vec![Rational::ONE, weight.clone(), weight],
                inner_slack: error.clone(),
                tips,
                ..Curve::bezier(points)
            }
        };
        conics.into_iter().enumerate().map(curve).collect()
    }
}

fn exact_root(square: &Rational) -> Option<Rational> {
    match square.words() {
        Some((top, bottom)) => {
            let [above, below] = [top, bottom].map(i128::isqrt);
            (above * above == top && below * below == bottom)
                .then(|| Rational::from(above) / Rational::from(below))
        }
        None => Some(square.root_below(4 * DIGITS as u64)).filter(|root| root * root == *square),
    }
}

/// Cuts a circular arc in halves until each piece sweeps under 110 degrees, and adds each one's apex, end and weight.
/// The chord runs from `middle - half` to `middle + half`. The sine and cosine are of half the sweep, and `turn` is its sign.
fn halve(
    middle: [f64; 2],
    half: [f64; 2],
    [sine, cosine]: [f64; 2],
    turn: f64,
    conics: &mut Vec<([f64; 2], [f64; 2], f64)>,
) {
    let outwards = |share: f64| [middle[0] + turn * share * half[1], middle[1] - turn * share * half[0]];
    let [start, end] = [-1.0, 1.0].map(|sign| [0, 1].map(|k| middle[k] + sign * half[k]));
    if cosine > 0.58 {
        return conics.push((outwards(sine / cosine), end, cosine * cosine));
    }
    // These forms of the half-angle formulas subtract no nearly equal numbers.
    let larger = ((1.0 + cosine.abs()) / 2.0).sqrt();
    let quarter =
        if cosine > 0.0 { [sine / (2.0 * larger), larger] } else { [larger, sine / (2.0 * larger)] };
    let top = outwards(quarter[0] / quarter[1]);
    for [from, to] in [[start, top], [top, end]] {
        halve(
            [0, 1].map(|k| (from[k] + to[k]) / 2.0),
            [0, 1].map(|k| (to[k] - from[k]) / 2.0),
            quarter,
            turn,
            conics,
        );
    }
}

//! One flattened ring: its chords, the hulls in which the true ring may differ from them, and a tidy band.
//!
//! The hulls alone give the guarantee, but their corners have long numbers and leave tiny edges. The band is
//! a slightly wider strip between two outlines on a decimal grid. It hides them.
//!
//! Of the tolerance, a hull's thickness takes 3/4, a corner's slack at most 1/32 along each axis, and the move
//! to the band 0.15 and three steps of a thousandth.

use std::cmp::Ordering;

use super::Curve;
use super::flatten::Flattener;
use crate::base::{Options, TooMuchWork};
use crate::cam::Rounding;
use crate::cam::nudge::{LooseCorner, nudged};
use crate::number::Rational;
use crate::plane::geometry::{Point, Shape};

pub(super) struct Trace {
    pub(super) chords: Vec<Point>,
    /// The convex, counter-clockwise rings outside which the chords are the true ring.
    hulls: Vec<Vec<Point>>,
    /// The outline on the right, and the one on the left backwards.
    band: [Vec<Point>; 2],
    /// The straight lines that close the gaps too wide to be a corner's slack.
    pub(super) bridges: Vec<[Point; 2]>,
}

#[derive(Default)]
struct Builder {
    chords: Vec<Point>,
    hulls: Vec<Vec<Point>>,
    /// The corners on the right and on the left, in the ring's order.
    sides: [Vec<LooseCorner>; 2],
}

impl Builder {
    fn hull(&mut self, points: impl IntoIterator<Item = Point>, slack: &Rational) {
        let points: Vec<Point> = match slack.sign() {
            Ordering::Equal => points.into_iter().collect(),
            _ => points.into_iter().flat_map(|point| point.square(slack)).collect(),
        };
        self.hulls.extend(
            Some(points).filter(|points| points.len() > 2).map(Point::hull).filter(|hull| hull.len() > 2),
        );
    }

    /// Adds the flat pieces of a curve. `joint` stands for its start, and is within its slack of it.
    fn curve(&mut self, curve: &Curve, pieces: Vec<Vec<Point>>, joint: LooseCorner) {
        let corner = |at: &Point| {
            let is_pinned = |k: usize| {
                let is_at = |end: &Point, tip: &Rational| {
                    tip.sign().is_eq() && end.coordinates()[k] == at.coordinates()[k]
                };
                curve.slack.sign().is_eq()
                    && (is_at(curve.start(), &curve.tips[0]) || is_at(curve.end(), &curve.tips[1]))
            };
            LooseCorner { at: at.clone(), slack: curve.slack.clone(), pinned: [0, 1].map(is_pinned) }
        };
        let mut joint = Some(joint);
        for piece in pieces {
            let (start, end) = (&piece[0], &piece[piece.len() - 1]);
            let first = joint.take().unwrap_or_else(|| corner(start));
            self.chords.push(first.at.clone());
            self.hull(
                piece.iter().cloned().chain((first.at != *start).then(|| first.at.clone())),
                &curve.slack,
            );
            for (side, sign) in self.sides.iter_mut().zip([Ordering::Less, Ordering::Greater]) {
                side.push(first.clone());
                side.extend(
                    piece[1..piece.len() - 1]
                        .iter()
                        .filter(|point| point.side_of(start, end) == sign)
                        .map(corner),
                );
            }
        }
    }
}

/// Merges corners that are too close to be moved apart, and drops those that a curve runs straight through.
fn thinned(corners: Vec<LooseCorner>, step: &Rational, most_slack: &Rational) -> Vec<LooseCorner> {
    let is_exact = |corner: &LooseCorner| corner.pinned == [true; 2];
    let absorbs = |kept: &mut LooseCorner, other: &LooseCorner| {
        let distance = (&kept.at - &other.at).largest_coordinate();
        let is_close = distance <= step + (&kept.slack + &other.slack) * Rational::from(2);
        let slack = is_close.then(|| kept.slack.clone().max(distance + &other.slack));
        let slack = slack.filter(|slack| slack <= most_slack && !(is_exact(kept) && is_exact(other)));
        slack.map(|slack| (kept.slack, kept.pinned) = (slack, [false; 2])).is_some()
    };
    let mut apart: Vec<LooseCorner> = Vec::with_capacity(corners.len());
    for corner in corners {
        if !apart.last_mut().is_some_and(|last| absorbs(last, &corner)) {
            apart.push(corner);
        }
    }
    if let [first, .., last] = &mut apart[..]
        && absorbs(first, last)
    {
        apart.pop();
    }
    let is_passed = |k: usize| {
        let [before, corner, after] =
            [apart.len() - 1, 0, 1].map(|offset| &apart[(k + offset) % apart.len()]);
        !is_exact(before)
            && !is_exact(after)
            && corner.slack <= before.slack.clone().min(after.slack.clone())
            && corner.at.lies_on(&before.at, &after.at)
    };
    (0..apart.len()).filter(|&k| !is_passed(k)).map(|k| apart[k].clone()).collect()
}

impl Trace {
    pub(super) fn new(
        ring: &[Curve],
        tolerance: &Rational,
        flattener: &mut Flattener,
    ) -> Result<Self, TooMuchWork> {
        let (mut built, mut bridges) = (Builder::default(), Vec::new());
        let most_slack = tolerance / Rational::from(32);
        let corner = |at: &Point, slack: Rational| LooseCorner {
            at: at.clone(),
            pinned: [slack.sign().is_eq(); 2],
            slack,
        };
        for (before, curve) in ring.iter().cycle().skip(ring.len() - 1).zip(ring) {
            let (end, start) = (before.end(), curve.start());
            let slack = (&before.slack + &before.tips[1]).max(&curve.slack + &curve.tips[0]);
            let gap = (end - start).largest_coordinate();
            let is_bridged = &gap + &gap > most_slack;
            if is_bridged
                || before.tips[1].sign().is_ne()
                || curve.tips[0].sign().is_ne()
                || gap.sign().is_ne()
            {
                built.hull([end.clone(), start.clone()], &slack);
            }
            let joint = if is_bridged {
                built.chords.push(end.clone());
                built.sides.iter_mut().for_each(|side| side.push(corner(end, slack.clone())));
                bridges.push([end.clone(), start.clone()]);
                corner(start, slack)
            } else {
                corner(end, slack + gap)
            };
            built.curve(curve, flattener.cut(curve)?, joint);
        }
        let mut band = [Vec::new(), Vec::new()];
        if !built.hulls.is_empty() {
            let step = Rational::power_of_ten(tolerance.decimal_exponent() - 3);
            built.sides[1].reverse();
            let mitre = 0.15 * (tolerance / &step).to_f64();
            band = built.sides.map(|side| nudged(&thinned(side, &step, &most_slack), &step, mitre));
        }
        Ok(Self { chords: built.chords, hulls: built.hulls, band, bridges })
    }

    /// The number of corners in the chords and the hulls.
    pub(super) fn vertex_count(&self) -> usize {
        self.chords.len() + self.hulls.iter().map(Vec::len).sum::<usize>()
    }

    /// Whether a point is in one of the hulls.
    pub(super) fn is_unsure_at(&self, point: &Point) -> bool {
        let holds = |hull: &Vec<Point>| {
            hull.iter().zip(hull.iter().cycle().skip(1)).all(|(a, b)| point.side_of(a, b).is_ge())
        };
        self.hulls.iter().any(holds)
    }

    pub(super) fn is_exact(&self) -> bool {
        self.hulls.is_empty()
    }
}

/// `base` is the true shape outside the traces' hulls. The result covers the true shape or lies within it.
pub(super) fn to_side<'a>(
    base: &Shape,
    traces: impl Iterator<Item = &'a Trace> + Clone,
    rounding: Rounding,
    options: &Options,
) -> Result<Shape, TooMuchWork> {
    let hulls: Vec<Vec<Point>> = traces.clone().flat_map(|trace| trace.hulls.iter().cloned()).collect();
    if hulls.is_empty() {
        return Ok(base.clone());
    }
    let band = options.by_winding_numbers(
        traces.flat_map(|trace| trace.band.clone()).collect(),
        &[],
        |[winding, _]| winding != 0,
    )?;
    match rounding {
        Rounding::Outwards => {
            options.by_winding_numbers(hulls, &[base, &band], |[hulls, others]| hulls + others > 0)
        }
        Rounding::Inwards => {
            let tidy = options.difference(base, &band)?;
            options.by_winding_numbers(hulls, &[&tidy], |winding| winding == [0, 1])
        }
    }
}

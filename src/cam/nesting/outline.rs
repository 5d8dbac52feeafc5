//! One simple ring round a part, with few vertices, whose coordinates binary32 holds exactly.
//!
//! The part's shell is widened, rounded outwards to a grid of a power of two, and straightened in a
//! [corridor](super::corridor). The ring is then checked exactly to be simple and to cover the shell.

use super::corridor::{Corridor, Whole, cross, minus};
use super::widened;
use crate::base::{Options, TooMuchWork};
use crate::cam::box_index::{BoxIndex, around};
use crate::cam::{Grid, Rounding};
use crate::number::Rational;
use crate::plane::geometry::{Bounds, Point, Polygon, Shape};

/// Binary32 holds every whole number up to two to this power.
const BITS: i64 = 24;
/// After this many failed attempts the ring is not straightened at all.
const ATTEMPTS: usize = 16;

/// How a tolerance is spent on one outline.
pub(crate) struct Allowances {
    /// How far the part is widened along each axis.
    growth: Rational,
    step: Rational,
    /// How long the gates are, in steps.
    gate: i64,
}

/// The greatest power of two that is at most a positive number.
fn power_of_two_below(value: &Rational) -> Rational {
    let (top, bottom) = value.bits();
    let power = Rational::power_of_two(top - bottom);
    if power <= *value { power } else { power / Rational::from(2) }
}

fn reach(shape: &Shape) -> Rational {
    shape.points().map(Point::largest_coordinate).max().unwrap_or_default()
}

impl Allowances {
    /// Whether binary32 holds the products of a shape's coordinates, as a nester needs.
    pub(crate) fn suit(shape: &Shape) -> bool {
        (Rational::power_of_two(-40)..Rational::power_of_two(40)).contains(&reach(shape))
    }

    /// Shares out `room`, of which widening by `growth` takes its part. The growth is at most a third of the room.
    /// `None` if binary32 is too coarse for that room.
    pub(crate) fn new(shape: &Shape, growth: &Rational, room: &Rational) -> Option<Self> {
        let size = reach(shape);
        // More room than the part is large would save no vertex.
        let room = room.min(&(&size + growth * Rational::from(3))).clone();
        let finest = power_of_two_below(&(&size + &room)) * Rational::power_of_two(1 - BITS);
        if room < &finest * Rational::from(24) {
            return None;
        }
        // A coarser grid has shorter decimals.
        let ample = (&room / Rational::from(512)).min(size * Rational::power_of_two(-16));
        let step = finest.max(power_of_two_below(&ample));
        let growth = (growth / &step).ceil();
        // A square's corner is under 1.5 times as far as its side, and the grid moves a ring by 4 steps along each axis.
        let gate =
            (room / &step - (&growth + Rational::from(4)) * Rational::from(3) / Rational::from(2)).floor();
        Some(Self { growth: growth * &step, step, gate: (gate.to_f64() as i64).max(0) })
    }

    /// The ring, counter-clockwise. It covers the shape and its holes, and no point of it is further from the shape than
    /// the room; unless the shape stays in several pieces, which is the `true`, and their convex hull is taken.
    pub(crate) fn outline(
        &self,
        shape: &Shape,
        options: &Options,
    ) -> Result<(Vec<Point>, bool), TooMuchWork> {
        let options = &options.sharing_limit(shape.vertex_count());
        let solid = |shape: &Shape| {
            options.union(&Vec::from_iter(shape.polygons().iter().map(Polygon::without_holes)))
        };
        let grid = Grid::new(self.step.clone()).expect("the step is positive").options(options.clone());
        // Polygons that only touch become one, at the cost of a step.
        let growth = if shape.polygons().len() > 1 { &self.growth + &self.step } else { self.growth.clone() };
        let rounded = solid(&grid.round(&widened(&solid(shape)?, &growth, options)?, Rounding::Outwards)?)?;
        let (shell, is_hull) = match rounded.polygons() {
            [only] => (only.shell().to_vec(), false),
            _ => (Point::hull(rounded.points().cloned().collect()), true),
        };
        let gate = (self.gate - 2 * i64::from(shape.polygons().len() > 1)).max(0);
        Ok((self.straightened(shell, gate, options)?, is_hull))
    }

    /// Wherever the new ring crosses itself or cuts into the old one, the gates are shortened and it is found again.
    fn straightened(
        &self,
        shell: Vec<Point>,
        gate: i64,
        options: &Options,
    ) -> Result<Vec<Point>, TooMuchWork> {
        let whole = |point: &Point| point.coordinates().map(|value| (value / &self.step).to_f64() as i64);
        let wholes = Vec::from_iter(shell.iter().map(whole));
        let inner = Shape::from_ring(wholes.iter().map(|&[x, y]| (x, y))).expect("a shell is a simple ring");
        let (corridor, mut lengths) = (Corridor::new(wholes), vec![gate; shell.len()]);
        for _ in 0..ATTEMPTS {
            let (gates, ring): (Vec<usize>, Vec<Whole>) =
                corridor.shortest(&lengths, &mut options.budget())?.into_iter().unzip();
            let edge = |k: usize| [ring[k], ring[(k + 1) % ring.len()]];
            let boxed = |k: usize| Bounds::spanning(floats(edge(k)[0]), floats(edge(k)[1]));
            let index = BoxIndex::new((0..ring.len()).map(boxed));
            let (mut faulty, mut budget) = (Vec::new(), options.budget());
            match Shape::from_ring(ring.iter().map(|&[x, y]| (x, y))) {
                Ok(outer) => {
                    drop(budget);
                    let lost = options.difference(&inner, &outer)?;
                    if lost.is_empty() {
                        return Ok(outer.points().map(|point| point.scaled(&self.step)).collect());
                    }
                    faulty.extend(lost.rings().flat_map(|ring| index.meeting(around(ring, &Rational::ZERO))));
                }
                Err(_) => {
                    for k in 0..ring.len() {
                        let near = index.meeting(boxed(k));
                        budget.step(near.len() as u64)?;
                        let is_apart = |other: usize| ![0, 1, ring.len() - 1].contains(&k.abs_diff(other));
                        faulty.extend(
                            near.into_iter()
                                .find(|&other| is_apart(other) && meet(edge(k), edge(other)))
                                .map(|_| k),
                        );
                    }
                }
            }
            if faulty.is_empty() {
                faulty.extend(0..ring.len());
            }
            let mut is_shortened = vec![false; shell.len()];
            for k in faulty {
                let span = (gates[(k + 1) % gates.len()] + shell.len() - gates[k]) % shell.len();
                (0..=span).for_each(|along| is_shortened[(gates[k] + along) % shell.len()] = true);
            }
            lengths.iter_mut().zip(is_shortened).filter(|(_, is)| *is).for_each(|(length, _)| *length /= 4);
        }
        Ok(shell)
    }
}

fn floats(point: Whole) -> [f64; 2] {
    point.map(|value| value as f64)
}

/// Whether two segments whose boxes meet share a point.
fn meet(a: [Whole; 2], b: [Whole; 2]) -> bool {
    let straddles = |[from, to]: [Whole; 2], ends: [Whole; 2]| {
        ends.map(|end| cross(minus(to, from), minus(end, from)).signum()).iter().product::<i64>() <= 0
    };
    straddles(a, b) && straddles(b, a)
}

/// About the least height of a ring at any of some angles in degrees, or with `None` at any angle at all.
pub(crate) fn least_height(ring: &[Point], angles: Option<&[Rational]>) -> f64 {
    let hull = Vec::from_iter(Point::hull(ring.to_vec()).iter().map(Point::to_f64));
    let height = |radians: f64| {
        let (sine, cosine) = radians.sin_cos();
        let levels = hull.iter().map(|[x, y]| x * sine + y * cosine);
        levels.clone().fold(f64::MIN, f64::max) - levels.fold(f64::MAX, f64::min)
    };
    // A convex ring is lowest when it lies on one of its edges.
    let flat = |(a, b): (&[f64; 2], &[f64; 2])| -(b[1] - a[1]).atan2(b[0] - a[0]);
    let turns = match angles {
        Some(angles) => Vec::from_iter(angles.iter().map(|angle| angle.to_f64().to_radians())),
        None => hull.iter().zip(hull.iter().cycle().skip(1)).map(flat).collect(),
    };
    turns.into_iter().map(height).fold(f64::MAX, f64::min)
}

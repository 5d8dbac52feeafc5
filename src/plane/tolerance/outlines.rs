//! One rational point in every open part into which the outlines of some zones cut a cell.
//!
//! A zone's outline lies on two circles and two lines. Between the x at which any two of those curves
//! meet or a circle turns, the curves keep their order, so one vertical line there passes through every
//! part. What the closed zones leave of a cell is open in it, so it is empty or holds one of the points.

use super::Ends;
use super::cell::ConvexCell;
use crate::base::{Budget, TooMuchWork};
use crate::number::{Rational, Surd, samples_between};
use crate::plane::geometry::Point;

/// The line on which `a x + b y + c + shift sqrt(a^2 + b^2)` is zero.
struct OffsetLine {
    a: Rational,
    b: Rational,
    c: Rational,
    shift: Rational,
}

impl OffsetLine {
    fn new(normal: Point, through: &Point, shift: Rational) -> Self {
        Self { c: -normal.dot(through), a: normal.x().clone(), b: normal.y().clone(), shift }
    }

    fn beside(from: &Point, to: &Point, shift: Rational) -> Self {
        Self::new(Point::new(from.y() - to.y(), to.x() - from.x()), from, shift)
    }

    fn norm(&self) -> Rational {
        &self.a * &self.a + &self.b * &self.b
    }

    fn x_at_line(&self, other: &Self) -> Option<Surd> {
        let inverse = Rational::ONE.checked_div(&(&self.a * &other.b - &other.a * &self.b))?;
        Some(Surd {
            p: (&self.b * &other.c - &other.b * &self.c) * &inverse,
            q: -&other.b * &self.shift * &inverse,
            l: self.norm(),
            r: &self.b * &other.shift * inverse,
            u: other.norm(),
            v: Rational::ZERO,
        })
    }

    /// The x of both points at which it meets a circle. If they do not meet, two values that do no harm.
    fn xs_at_circle(&self, centre: &Point, radius: &Rational) -> [Surd; 2] {
        let (l, d) = (self.norm(), &self.a * centre.x() + &self.b * centre.y() + &self.c);
        [self.b.clone(), -&self.b].map(|b| Surd {
            p: centre.x() - &self.a * &d / &l,
            q: -&self.a * &self.shift / &l,
            l: l.clone(),
            r: b / &l,
            u: (radius * radius - &self.shift * &self.shift) * &l - &d * &d,
            v: Rational::from(-2) * &d * &self.shift,
        })
    }

    fn y_at(&self, x: &Rational) -> Option<Surd> {
        let p = (-&self.a * x - &self.c).checked_div(&self.b)?;
        Some(Surd { p, q: -&self.shift / &self.b, l: self.norm(), ..Surd::default() })
    }
}

/// Points of the cell, with one in each open part into which the outlines of the segments' zones cut it.
pub(super) fn samples(
    cell: &ConvexCell,
    segments: &[&Ends],
    radius: &Rational,
    budget: &mut Budget,
) -> Result<Vec<Point>, TooMuchWork> {
    let mut centres: Vec<&Point> = segments.iter().copied().flatten().collect();
    centres.sort_unstable();
    centres.dedup();
    let sides =
        segments.iter().flat_map(|[from, to]| [radius.clone(), -radius].map(|shift| (from, to, shift)));
    let lines = cell.edges().map(|(from, to)| (from, to, Rational::ZERO)).chain(sides);
    let lines: Vec<OffsetLine> = lines
        .filter(|(from, to, _)| from != to)
        .map(|(from, to, shift)| OffsetLine::beside(from, to, shift))
        .collect();
    let curves = lines.len() + centres.len();
    let longest = Point::longest_number(centres.iter().copied().chain(&cell.corners)).max(radius.length());
    budget.store(4 * (curves as u64).pow(2))?;
    budget.long_numbers(8 * curves.pow(2), longest)?;

    let mut xs = Vec::new();
    for (number, line) in lines.iter().enumerate() {
        xs.extend(lines[..number].iter().filter_map(|other| line.x_at_line(other)));
        xs.extend(centres.iter().flat_map(|centre| line.xs_at_circle(centre, radius)));
    }
    for (number, &centre) in centres.iter().enumerate() {
        xs.extend([centre.x() - radius, centre.x() + radius].map(Surd::from));
        let bisector =
            |&other: &&Point| OffsetLine::new(other - centre, &centre.halfway_to(other), Rational::ZERO);
        xs.extend(centres[..number].iter().flat_map(|other| bisector(other).xs_at_circle(centre, radius)));
    }
    // The time of a root grows with the power 3/2 of its length, which shows from about 100,000 bits on.
    let price = |bits: u64| bits.saturating_mul(4 + bits.isqrt() / 256);
    let mut points = Vec::new();
    for x in samples_between(cell.low.x(), cell.high.x(), xs, &mut |bits| budget.step(price(bits)))? {
        budget.long_numbers(4 * curves, longest.max(x.length()))?;
        let on_circle = |centre: &&Point| {
            let across = &x - centre.x();
            let u = radius * radius - &across * &across;
            [1, -1].map(|r| Surd { p: centre.y().clone(), r: r.into(), u: u.clone(), ..Surd::default() })
        };
        let ys = lines.iter().filter_map(|line| line.y_at(&x)).chain(centres.iter().flat_map(on_circle));
        let [low, high] = cell.heights_at(&x);
        points.extend(
            samples_between(&low, &high, ys.collect(), &mut |bits| budget.step(price(bits)))?
                .into_iter()
                .map(|y| Point::new(x.clone(), y)),
        );
    }
    Ok(points)
}

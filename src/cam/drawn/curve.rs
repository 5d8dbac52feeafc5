//! Rational Bezier curves, which hold lines, arcs, ellipses and splines exactly.

use crate::number::Rational;
use crate::plane::geometry::Point;

/// A rational Bezier curve. All weights are positive, so a curve lies in the convex hull of its control points.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Curve {
    pub(super) points: Vec<Point>,
    /// A weight for each point, or none if they are all equal.
    pub(super) weights: Vec<Rational>,
    /// How far the true curve may be along each axis, where it has irrational numbers.
    pub(super) slack: Rational,
    /// How much further it may run on, or stop short, at each end.
    pub(super) tips: [Rational; 2],
}

/// A control point times its weight, and the weight.
type Weighted = (Point, Rational);

/// The point a share `t` of the way from `a` to `b`.
fn mixed(a: &Weighted, b: &Weighted, t: &Rational) -> Weighted {
    match t {
        _ if t.sign().is_eq() => a.clone(),
        _ if *t == Rational::ONE => b.clone(),
        _ => (&a.0 + &(&b.0 - &a.0).scaled(t), &a.1 + (&b.1 - &a.1) * t),
    }
}

fn weighted(points: &[Point], weights: &[Rational]) -> Vec<Weighted> {
    let weigh = |(k, point): (usize, &Point)| match weights.get(k) {
        Some(weight) => (point.scaled(weight), weight.clone()),
        None => (point.clone(), Rational::ONE),
    };
    points.iter().enumerate().map(weigh).collect()
}

fn projected((point, weight): &Weighted) -> Point {
    if *weight == Rational::ONE { point.clone() } else { point.scaled(&(Rational::ONE / weight)) }
}

impl Curve {
    /// The curve with these control points, of which there are at least two, and equal weights.
    pub(crate) fn bezier(points: Vec<Point>) -> Self {
        Self { points, weights: Vec::new(), slack: Rational::ZERO, tips: Default::default() }
    }

    pub(crate) fn line(from: Point, to: Point) -> Self {
        Self::bezier(vec![from, to])
    }

    /// The pieces of a B-spline. There are `degree + 1` more knots than points, in order, and a positive weight
    /// for each point or none.
    pub(crate) fn spline(
        degree: usize,
        knots: &[Rational],
        points: &[Point],
        weights: &[Rational],
    ) -> Vec<Self> {
        let controls = weighted(points, weights);
        // De Boor's rule with a parameter of its own on each level gives a Bezier control point.
        let blossom = |span: usize, index: usize| {
            let mut row = controls[span - degree..=span].to_vec();
            for level in 1..=degree {
                let at = &knots[span + usize::from(level <= index)];
                for k in (level..=degree).rev() {
                    let (low, high) = (&knots[span - degree + k], &knots[span + k + 1 - level]);
                    row[k] = mixed(&row[k - 1], &row[k], &((at - low) / (high - low)));
                }
            }
            row.swap_remove(degree)
        };
        let piece = |span: usize| {
            let controls: Vec<Weighted> = (0..=degree).map(|index| blossom(span, index)).collect();
            let is_even = degree == 1 || controls.iter().all(|(_, weight)| *weight == controls[0].1);
            let weights = controls.iter().filter(|_| !is_even).map(|(_, weight)| weight.clone()).collect();
            Self { weights, ..Self::bezier(controls.iter().map(projected).collect()) }
        };
        (degree..points.len()).filter(|&span| knots[span] < knots[span + 1]).map(piece).collect()
    }

    pub(crate) fn points(&self) -> &[Point] {
        &self.points
    }

    pub(crate) fn weights(&self) -> &[Rational] {
        &self.weights
    }

    pub(crate) fn start(&self) -> &Point {
        &self.points[0]
    }

    pub(crate) fn end(&self) -> &Point {
        &self.points[self.points.len() - 1]
    }

    /// The most bits in a coordinate or a weight.
    pub(super) fn longest_number(&self) -> u64 {
        self.weights.iter().map(Rational::length).fold(Point::longest_number(&self.points), u64::max)
    }

    pub(super) fn is_point(&self) -> bool {
        self.points.iter().all(|point| point == self.start())
    }

    pub(super) fn most_slack(&self) -> Rational {
        &self.slack + (&self.tips[0]).max(&self.tips[1])
    }

    pub(super) fn reversed(mut self) -> Self {
        self.points.reverse();
        self.weights.reverse();
        self.tips.reverse();
        self
    }

    /// The control points of the part between two parameters, by de Casteljau's rule.
    pub(super) fn part(&self, from: &Rational, to: &Rational) -> Vec<Point> {
        let (mut row, last) = (weighted(&self.points, &self.weights), self.points.len() - 1);
        for level in 1..=last {
            (level..=last).rev().for_each(|k| row[k] = mixed(&row[k - 1], &row[k], to));
        }
        let share = from / to;
        for level in 1..=last {
            (0..=last - level).for_each(|k| row[k] = mixed(&row[k], &row[k + 1], &share));
        }
        row.iter().map(projected).collect()
    }
}

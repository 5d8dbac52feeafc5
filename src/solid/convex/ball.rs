//! A polytope round a ball, for keeping a distance.

use std::cmp::Ordering;

use super::Polytope;
use crate::base::{Options, TooMuchWork};
use crate::number::{Int, Rational};
use crate::solid::Solid;
use crate::solid::kernel::{Form, Vertex};
use crate::solid::value::{Point, Transform};

impl Options {
    /// A convex solid that holds the ball of this radius round the origin, touches it on the axes, and lies within the
    /// ball that is larger by the tolerance. Both are positive. It has the symmetries of a cube.
    ///
    /// It starts as that cube. While a corner is too far out, it is cut off by a plane with a short whole normal, whose
    /// distance is rounded up from the radius.
    pub(crate) fn polytope_round_ball(
        &self,
        radius: &Rational,
        tolerance: &Rational,
    ) -> Result<Solid, TooMuchWork> {
        let budget = &mut self.big_integer_budget(radius.length());
        // The work is done for the radius 1.
        let slack = (tolerance / radius).min(Rational::ONE).first_digit();
        let (reach, unit) =
            ((Rational::ONE + &slack).pow(2), Rational::power_of_ten(slack.decimal_exponent() - 1));
        // No side may span more than about twice the root of twice the slack, so there are this many at least.
        budget.foresee(u64::try_from((Rational::from(64) / &slack).ceil()).unwrap_or(u64::MAX))?;
        let mut polytope = Polytope::cuboid(Point::new(-1, -1, -1), Point::new(1, 1, 1));
        loop {
            budget.rational_tests(polytope.corners().count(), 0)?;
            let points =
                polytope.corners().map(Vertex::point).filter(|point| point.coordinates().is_sorted());
            let farthest =
                points.filter(|point| !point.x().is_negative()).map(|point| (point.dot(&point), point)).max();
            let Some((_, corner)) = farthest.filter(|(square, _)| *square > reach) else { break };
            let (normal, offset) = cut_before(&corner, &unit, &slack);
            for normal in images(&normal) {
                let (terms, _) = Int::over_one_denominator(normal.coordinates().each_ref());
                let foot = &normal * &(&offset / normal.dot(&normal));
                let form = Form::with_normal(terms.each_ref(), &Vertex::from(&foot));
                budget.exact_step(16 * polytope.corners().count() as u64)?;
                if polytope.sides.iter().any(|side| side.reaches(&form, Ordering::Greater)) {
                    polytope = polytope.clipped(&form);
                }
            }
        }
        let scaling = Transform::scaling(radius).expect("the radius is positive");
        Ok(polytope.to_solid().transformed(&scaling))
    }
}

/// The shortest normal near a corner's direction whose plane, at a distance of 1 or a little more, passes well before the
/// corner; and that plane's offset, which is a multiple of `unit`.
fn cut_before(corner: &Point, unit: &Rational, slack: &Rational) -> (Point, Rational) {
    let plane = |length: u64| {
        let scaled = corner * &(Rational::from(length) / corner.z());
        let normal = Point::from(scaled.coordinates().each_ref().map(Rational::round));
        let square = normal.dot(&normal);
        let offset = (square.root_below(64) / unit).floor() * unit;
        (normal, if offset.pow(2) < square { offset + unit } else { offset })
    };
    let margin = Rational::ONE + slack * Rational::new(3, 4).expect("4 is not 0");
    (1..)
        .map(plane)
        .find(|(normal, offset)| normal.dot(corner) > offset * &margin)
        .expect("a long normal is near enough")
}

/// The images of a vector under the symmetries of a cube.
fn images(vector: &Point) -> Vec<Point> {
    let orders = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];
    let image = |order: [usize; 3], signs: usize| {
        Point::from(order.map(|axis| {
            &vector.coordinates()[axis] * Rational::from(if signs >> axis & 1 == 1 { -1 } else { 1 })
        }))
    };
    let mut images =
        Vec::from_iter(orders.into_iter().flat_map(|order| (0..8).map(move |signs| image(order, signs))));
    images.sort_unstable();
    images.dedup();
    images
}

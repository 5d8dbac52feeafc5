//! Cases of a user's own parts, turned and put in contact.

use super::Planted;
use super::contact::{placed, with_vertices};
use super::dice::Dice;
use super::room::{Room, exponent_above};
use super::simple::one_ring;
use super::staging::area_if_apart;
use crate::base::{Options, TooMuchWork};
use crate::number::Rational;
use crate::oracle::{Coordinates, Limits};
use crate::plane::geometry::{Operation, Point, Position, Problem, Shape, Transform};

/// No turn, a quarter turn, or any rigid one.
fn turn(dice: &mut Dice) -> Transform {
    let (along, across) = (64, if dice.one_in(2) { dice.roll(1..=63) } else { 0 });
    let length = Rational::from(along * along + across * across).recip();
    let axis = Point::new(along * along - across * across, 2 * along * across).scaled(&length);
    let odd = Transform::new(axis.clone(), axis.turned_left(), Point::default())
        .expect("a rotation has an inverse");
    odd.then(&Transform::quarter_turns(dice.roll(0..=3) as i32))
}

/// Two of the parts, turned, and rounded to one grid on which the type holds them wherever they touch. Integers are first
/// enlarged to fill their range. `None` if the rounding spoils a part.
pub(super) fn pair(parts: &[Shape], room: &Room, limits: &Limits, dice: &mut Dice) -> Option<[Shape; 2]> {
    let first = turn(dice);
    let second = if dice.one_in(2) {
        turn(dice)
    } else {
        first.then(&Transform::quarter_turns(dice.roll(0..=3) as i32))
    };
    let parts =
        [first, second].map(|turn| parts[dice.roll(0..=parts.len() as i64 - 1) as usize].transformed(&turn));
    let reach =
        parts.iter().flat_map(Shape::points).map(Point::largest_coordinate).max()? * Rational::from(8);
    let step = Rational::power_of_two(exponent_above(&reach) - i64::from(room.bits));
    let scale = if room.coordinates == Coordinates::Integer { step.recip() } else { room.shrinking(&reach) };
    let [a, b] = parts.map(|part| {
        let part = if limits.needs_one_ring() { one_ring(&part, limits.convex) } else { part };
        let part = with_vertices(&part, |point| match room.coordinates {
            Coordinates::Rational => point.scaled(&scale),
            _ => point.scaled(&step.recip()).round().scaled(&(&step * &scale)),
        })?;
        Some(if limits.convex { one_ring(&part, true) } else { part })
    });
    Some([a?, b?])
}

/// The problem of two parts with the second at or near a contact, and what is known of its answer.
pub(super) fn problem(
    operation: Operation,
    [a, b]: [Shape; 2],
    room: &Room,
    options: &Options,
    dice: &mut Dice,
) -> Result<Option<(Problem, Vec<Planted>)>, TooMuchWork> {
    if operation == Operation::Ifp && dice.one_in(2) {
        return Ok(b.bounds().map(|(low, high)| on_strip(b, low, &high)));
    }
    let Some((b, touches)) = placed(&options.nfp(&a, &b)?, &b, room.coordinates, dice) else {
        return Ok(None);
    };
    let (a, planted) = match operation {
        Operation::Nfp => (a, Planted::Position(Point::default(), Position::Touching)),
        Operation::Ifp => {
            let (low, high) = Point::bounds(a.points().chain(b.points())).expect("a part has vertices");
            let sheet = options.difference(&Shape::rectangle(&low, &high), &a)?;
            (sheet, Planted::Position(Point::default(), Position::Touching))
        }
        _ => {
            let area = area_if_apart(operation, [a.area(), b.area()]);
            (a, Planted::Area(area))
        }
    };
    Ok((!a.is_empty()).then(|| (Problem::new(operation, a, b), Vec::from_iter(touches.then_some(planted)))))
}

/// The inner fit of a part on a strip that is exactly as tall, and twice as long.
fn on_strip(part: Shape, low: Point, high: &Point) -> (Problem, Vec<Planted>) {
    let travel = Point::new(high.x() - low.x(), 0);
    let strip = Shape::rectangle(&low, &(high + &travel));
    (Problem::new(Operation::Ifp, strip, part), vec![Planted::Slide(Point::default(), travel)])
}

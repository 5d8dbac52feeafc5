//! Turns a scene into a problem for any operation, and carries its planted truths along.

use super::Planted;
use super::dice::Dice;
use super::embedding::Embedding;
use super::room::Room;
use super::scenes::{LatticeScene, WITHIN_WORK_LIMIT};
use crate::number::Rational;
use crate::oracle::Coordinates;
use crate::plane::boolean::difference;
use crate::plane::geometry::{AnswerKind, Location, Operation, Point, Position, Problem, Shape, Transform};

/// The problem that a scene gives for an operation, and what is known of its answer. For an inner fit the scene has its
/// container already.
pub(super) fn stage(
    mut scene: LatticeScene,
    operation: Operation,
    room: &Room,
    dice: &mut Dice,
) -> (Problem, Vec<Planted>) {
    let is_boolean = operation.kind() == AnswerKind::Shape;
    if is_boolean && scene.room.is_none() && dice.one_in(3) {
        let shift = (scene.unit * dice.signed(2), scene.unit * dice.signed(2));
        scene.b = scene.b.transformed(&Transform::translation(shift.into()));
        scene.planted.clear();
    }
    let ([a, b], mut planted) = embedded(scene, is_boolean, room, dice);
    if is_boolean {
        let is_apart =
            planted.first().is_some_and(|truth| !matches!(truth, Planted::Position(_, Position::Blocked)));
        let area = || Planted::Area(area_if_apart(operation, [a.area(), b.area()]));
        planted = is_apart.then(area).into_iter().collect();
    }
    (Problem::new(operation, a, b), planted)
}

/// A scene's parts, which lie to each other as they do in it.
pub(super) fn in_place(scene: LatticeScene, room: &Room, dice: &mut Dice) -> [Shape; 2] {
    embedded(scene, true, room, dice).0
}

/// The area or volume of a Boolean whose operands do not overlap, from theirs.
pub(super) fn area_if_apart(operation: Operation, [a, b]: [Rational; 2]) -> Rational {
    match operation {
        Operation::Intersection => Rational::ZERO,
        Operation::Difference => a,
        _ => a + b,
    }
}

/// A scene's parts off the lattice, and the truths of their no-fit polygon. Unless they move together, each has a move of
/// its own.
fn embedded(scene: LatticeScene, together: bool, room: &Room, dice: &mut Dice) -> ([Shape; 2], Vec<Planted>) {
    let Embedding { linear, offsets: [first, second] } =
        Embedding::new(dice, room, scene.extent(), scene.room.is_some());
    let second = if together { first.clone() } else { second };
    let shift = &first - &second;
    let [to_a, to_b] = [first, second].map(|offset| linear.then(&Transform::translation(offset)));
    let (a, mut b) = (scene.a.transformed(&to_a), scene.b.transformed(&to_b));
    let mut planted: Vec<Planted> =
        scene.planted.iter().map(|truth| truth.mapped(|at| &linear.apply(at) + &shift)).collect();
    if let Some(region) = scene.room {
        let moved = nudge(&mut b, room.coordinates, dice);
        let has_left = region.transformed(&to_b).locate(&moved) == Location::Outside;
        planted.push(Planted::Position(shift, if has_left { Position::Blocked } else { Position::Touching }));
    }
    ([a, b], planted)
}

/// The scene for an inner fit: its `a` is what the fixed part leaves of a box. The box holds the moving part at every
/// planted position, so the inner fit has the truths of the no-fit polygon. With no truths the scene stays as it is.
pub(super) fn in_container(scene: LatticeScene, dice: &mut Dice) -> LatticeScene {
    if !scene.has_truths() {
        return scene;
    }
    let margin = Point::new(2, 2);
    let (low, high) = Point::bounds(scene.swept_points().iter()).expect("a part has vertices");
    let (low, high) = (&low - &margin, &high + &margin);
    let outside = dice.roll(0..=1) * dice.roll(1..=4);
    let (low, high) = Point::bounds(scene.a.points().chain([&low, &high])).expect("a part has vertices");
    let outside = Point::new(outside, outside);
    let sheet = Shape::rectangle(&(&low - &outside), &(&high + &outside));
    LatticeScene { a: difference(&sheet, &scene.a).expect(WITHIN_WORK_LIMIT), ..scene }
}

/// Moves one coordinate of a part by a unit in its last place, and gives that vertex.
fn nudge(part: &mut Shape, coordinates: Coordinates, dice: &mut Dice) -> Point {
    let mut ring: Vec<Point> = part.points().cloned().collect();
    let size = (&ring[1] - &ring[0]).largest_coordinate();
    let vertex = dice.roll(0..=ring.len() as i64 - 1) as usize;
    let mut moved = ring[vertex].coordinates().map(Rational::clone);
    // Beside 0 lie the subnormal floats, which few engines expect.
    let axis = dice.roll(0..=1) as usize;
    let axis = if moved[axis].sign().is_eq() { 1 - axis } else { axis };
    moved[axis] = coordinates.next(&moved[axis], dice.one_in(2), &size);
    let [x, y] = moved;
    ring[vertex] = Point::new(x, y);
    *part = Shape::from_ring(ring.clone()).expect("a unit is small beside the part");
    ring.swap_remove(vertex)
}

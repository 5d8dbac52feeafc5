//! Turns a scene into a problem for any operation, and carries its planted truths along.

use super::Planted;
use super::dice::Dice;
use super::embedding::Embedding;
use super::scenes::{LatticeScene, WITHIN_WORK_LIMIT};
use crate::number::Rational;
use crate::oracle::Coordinates;
use crate::plane::boolean::difference;
use crate::plane::geometry::{AnswerKind, Location, Operation, Point, Position, Problem, Shape, Transform};

/// The problem that a scene gives for an operation, and what is known of its answer.
pub(super) fn stage(
    mut scene: LatticeScene,
    operation: Operation,
    coordinates: Coordinates,
    dice: &mut Dice,
) -> (Problem, Vec<Planted>) {
    let is_boolean = operation.kind() == AnswerKind::Shape;
    if operation == Operation::Ifp && (scene.room.is_some() || !scene.planted.is_empty()) {
        scene.a = container(&scene, dice);
    }
    if is_boolean && scene.room.is_none() && dice.one_in(3) {
        scene.b = scene.b.transformed(&Transform::translation((dice.signed(2), dice.signed(2)).into()));
        scene.planted.clear();
    }
    let extent = scene
        .a
        .points()
        .chain(scene.b.points())
        .map(Point::largest_coordinate)
        .max()
        .and_then(|size| size.words());
    let extent = extent.expect("a scene has lattice points").0 as i64;
    let Embedding { linear, offsets: [first, second] } =
        Embedding::new(dice, coordinates, extent, scene.room.is_some());
    let second = if is_boolean { first.clone() } else { second };
    let shift = &first - &second;
    let [to_a, to_b] = [first, second].map(|offset| linear.then(&Transform::translation(offset)));
    let (a, mut b) = (scene.a.transformed(&to_a), scene.b.transformed(&to_b));
    let mut planted: Vec<Planted> =
        scene.planted.iter().map(|truth| truth.mapped(|at| &linear.apply(at) + &shift)).collect();
    if let Some(room) = scene.room {
        let moved = nudge(&mut b, coordinates, dice);
        let has_left = room.transformed(&to_b).locate(&moved) == Location::Outside;
        planted.push(Planted::Position(shift, if has_left { Position::Blocked } else { Position::Touching }));
    }
    if is_boolean {
        let is_apart =
            planted.first().is_some_and(|truth| !matches!(truth, Planted::Position(_, Position::Blocked)));
        let area = || match operation {
            Operation::Intersection => Rational::ZERO,
            Operation::Difference => a.area(),
            _ => a.area() + b.area(),
        };
        planted = is_apart.then(area).map(Planted::Area).into_iter().collect();
    }
    (Problem::new(operation, a, b), planted)
}

/// What the fixed part leaves of a box. The box holds the moving part at every planted position, so the
/// inner fit has the truths of the no-fit polygon.
fn container(scene: &LatticeScene, dice: &mut Dice) -> Shape {
    let origin = Point::default();
    let positions = scene.planted.iter().flat_map(Planted::points).chain([&origin]);
    let placed: Vec<Point> = positions.flat_map(|at| scene.b.points().map(move |point| point + at)).collect();
    let margin = Point::new(2, 2);
    let (low, high) = Point::bounds(placed.iter()).expect("a part has vertices");
    let (low, high) = (&low - &margin, &high + &margin);
    let outside = dice.roll(0..=1) * dice.roll(1..=4);
    let (low, high) = Point::bounds(scene.a.points().chain([&low, &high])).expect("a part has vertices");
    let outside = Point::new(outside, outside);
    difference(&Shape::rectangle(&(&low - &outside), &(&high + &outside)), &scene.a).expect(WITHIN_WORK_LIMIT)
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

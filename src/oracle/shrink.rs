//! Shrinks a failing problem to few vertices and small numbers.

use std::collections::HashSet;

use super::Coordinates;
use crate::number::Rational;
use crate::plane::geometry::{AnswerKind, Point, Problem, Shape, Transform};

/// The most candidates that `still_fails` is asked about.
const ATTEMPTS: usize = 3000;

/// A problem's vertices, indexed by operand, polygon, ring and vertex.
type OperandRings = Vec<Vec<Vec<Vec<Point>>>>;
/// One candidate change. Each pass below lists some, and [`shrink`] keeps those that still fail.
type Edit = Box<dyn Fn(&mut OperandRings)>;

/// A smaller problem for which `still_fails` holds, with valid operands that `coordinates` can hold; or
/// the problem itself. Smaller means fewer vertices, and then fewer bits. It tries at most 3,000.
///
/// ```
/// use exactfit::oracle::{Coordinates, Family, Generator, shrink};
/// use exactfit::Operation;
/// let case = Generator::new().families([Family::StraightChannel]).operations([Operation::Nfp]).case(1, 0);
/// let has_slide = |problem: &exactfit::Problem| !problem.solve().unwrap().slides().is_empty();
/// let small = shrink(case.problem(), Coordinates::Integer, has_slide);
/// assert!(has_slide(&small) && small.b().vertex_count() == 3);
/// ```
pub fn shrink(
    problem: &Problem,
    coordinates: Coordinates,
    mut still_fails: impl FnMut(&Problem) -> bool,
) -> Problem {
    let (mut best, mut tried) = (problem.clone(), HashSet::new());
    let mut has_shrunk = true;
    while std::mem::take(&mut has_shrunk) {
        for pass in [simpler_axes, simple_operands, fewer_vertices, closer_values, simple_vertices] {
            let (mut edits, mut next) = (pass(&best), 0);
            while let Some(edit) = edits.get(next).filter(|_| tried.len() < ATTEMPTS) {
                let smaller =
                    edited(&best, edit).filter(|new| size(new) < size(&best) && coordinates.holds(new));
                match smaller.filter(|new| tried.insert(new.clone()) && still_fails(new)) {
                    Some(new) => (edits, best, has_shrunk) = (pass(&new), new, true),
                    None => next += 1,
                }
            }
        }
    }
    best
}

fn points(problem: &Problem) -> impl Iterator<Item = &Point> {
    problem.operands().iter().flat_map(Shape::points)
}

/// What shrinking lowers, in order: the number of vertices, the bits of the coordinates, and their absolute values.
fn size(problem: &Problem) -> (usize, i64, Rational) {
    let values = || points(problem).flat_map(Point::coordinates);
    let bits = values().map(|value| value.bits().0 + value.bits().1 + i64::from(value.sign().is_lt()));
    (points(problem).count(), bits.sum(), values().map(Rational::abs).sum())
}

/// The problem after an edit, or `None` if that makes an operand invalid or empty.
fn edited(problem: &Problem, edit: &Edit) -> Option<Problem> {
    let polygons = |shape: &Shape| {
        shape.polygons().iter().map(|polygon| polygon.rings().map(<[_]>::to_vec).collect()).collect()
    };
    let mut rings: OperandRings = problem.operands().iter().map(polygons).collect();
    edit(&mut rings);
    let shape = |(polygons, old): (Vec<_>, &Shape)| {
        Shape::new(polygons).ok().filter(|new| new.is_empty() == old.is_empty())
    };
    Some(problem.with_operands(rings.into_iter().zip(problem.operands()).map(shape).collect::<Option<_>>()?))
}

/// Each ring with the numbers of its operand, its polygon and itself.
fn rings(problem: &Problem) -> impl Iterator<Item = ([usize; 3], &[Point])> {
    let polygons = problem
        .operands()
        .iter()
        .enumerate()
        .flat_map(|(o, shape)| (0..).zip(shape.polygons()).map(move |(p, polygon)| (o, p, polygon)));
    polygons.flat_map(|(o, p, polygon)| polygon.rings().enumerate().map(move |(r, ring)| ([o, p, r], ring)))
}

/// The edit that replaces each vertex by `map` of its operand's number and itself.
fn each_vertex(map: impl Fn(usize, &Point) -> Point + 'static) -> Edit {
    Box::new(move |rings| {
        for (operand, polygons) in rings.iter_mut().enumerate() {
            polygons.iter_mut().flatten().flatten().for_each(|point| *point = map(operand, point));
        }
    })
}

fn with_coordinate(point: &Point, axis: usize, value: Rational) -> Point {
    if axis == 0 { Point::new(value, point.y().clone()) } else { Point::new(point.x().clone(), value) }
}

/// Edits that replace an operand by the unit triangle, drop a polygon or a hole, or replace a ring by a triangle or a
/// box round it.
fn simple_operands(problem: &Problem) -> Vec<Edit> {
    let mut edits: Vec<Edit> = Vec::new();
    let triangle = || vec![vec![[(0, 0), (1, 0), (0, 1)].map(Point::from).to_vec()]];
    edits.push(Box::new(move |rings| rings.fill(triangle())));
    edits.extend(
        (0..problem.operands().len())
            .map(|o| Box::new(move |rings: &mut OperandRings| rings[o] = triangle()) as Edit),
    );
    for ([o, p, r], ring) in rings(problem) {
        edits.push(match r {
            0 => Box::new(move |rings| drop(rings[o].remove(p))),
            _ => Box::new(move |rings| drop(rings[o][p].remove(r))),
        });
        let (low, high) = Point::bounds(ring.iter()).unwrap_or_default();
        let (across, up) = (Point::new(high.x() - low.x(), 0), Point::new(0, high.y() - low.y()));
        // The triangle has the box in its corner.
        let triangle = vec![low.clone(), &(&low + &across) + &across, &(&low + &up) + &up];
        for outline in [triangle, vec![low.clone(), &low + &across, high, &low + &up]] {
            edits.push(Box::new(move |rings| rings[o][p][r] = outline.clone()));
        }
    }
    edits
}

/// Edits that put the whole problem in other coordinates: measured from its least corner, scaled to whole numbers,
/// rounded, or with a vertex's two edges as the axes, which undoes any affine map.
fn simpler_axes(problem: &Problem) -> Vec<Edit> {
    let corners = rings(problem).flat_map(|(_, ring)| {
        (0..ring.len()).map(move |k| [0, 1, 2].map(|step| &ring[(k + step) % ring.len()]))
    });
    let onto_axes = corners.filter_map(|[p, q, r]| {
        let (u, v) = (p - q, r - q);
        Transform::new(Point::new(v.y().clone(), -u.y()), Point::new(-v.x(), u.x().clone()), Point::default())
    });
    let mut edits = Vec::new();
    for (number, map) in [Transform::quarter_turns(0)].into_iter().chain(onto_axes.take(24)).enumerate() {
        let mapped: Vec<Vec<Point>> = problem
            .operands()
            .iter()
            .map(|shape| shape.points().map(|point| map.apply(point)).collect())
            .collect();
        // A position absorbs a move of either part, so each gets an origin of its own.
        let moves_alone = problem.operation().kind() != AnswerKind::Shape;
        let origin = |operand: usize| {
            let with_it = (0..mapped.len()).filter(|&other| !moves_alone || (other == 1) == (operand == 1));
            Point::bounds(with_it.flat_map(|other| &mapped[other])).unwrap_or_default().0
        };
        let origins: Vec<Point> = (0..mapped.len()).map(origin).collect();
        let local = || {
            mapped
                .iter()
                .zip(&origins)
                .flat_map(|(points, origin)| points.iter().map(move |point| point - origin))
        };
        let unit =
            |axis: usize| local().fold(Rational::ZERO, |unit, point| unit.gcd(point.coordinates()[axis]));
        let (units, extent) =
            ([unit(0), unit(1)], local().map(|point| point.largest_coordinate()).max().unwrap_or_default());
        let common = units[0].gcd(&units[1]);
        let coarse = [2, 4, 8, 16, 64, 1 << 10, 1 << 16]
            .into_iter()
            .filter(|_| number == 0)
            .map(|steps| &extent / Rational::from(steps));
        for [across, up] in
            [units, [common.clone(), common]].into_iter().chain(coarse.map(|unit| [unit.clone(), unit]))
        {
            let (map, origins) = (map.clone(), origins.clone());
            edits.push(each_vertex(move |operand, point| {
                let local = &map.apply(point) - &origins[operand];
                Point::new((local.x() / &across).round(), (local.y() / &up).round())
            }));
        }
    }
    edits
}

/// Edits that drop a run of vertices from a ring, the longest runs first.
fn fewer_vertices(problem: &Problem) -> Vec<Edit> {
    let mut edits: Vec<Edit> = Vec::new();
    for ([o, p, r], ring) in rings(problem) {
        let lengths =
            std::iter::successors(Some(ring.len() - 3), |&length| (length > 1).then(|| length.div_ceil(2)));
        for (length, start) in lengths.flat_map(|length| (0..ring.len()).map(move |start| (length, start))) {
            edits.push(Box::new(move |rings| {
                rings[o][p][r].rotate_left(start);
                rings[o][p][r].drain(..length);
            }));
        }
    }
    edits
}

/// Simpler values to try: zero, the nearest integer, the value with about half its bits, and the value moved by 1
/// towards zero.
fn simpler(value: &Rational) -> [Rational; 4] {
    let (top, bottom) = value.bits();
    let rounded = |bits: i64| {
        let step = Rational::power_of_two(top - bottom - bits);
        (value / &step).round() * step
    };
    [Rational::ZERO, value.round(), rounded(top / 2 - 1), value - Rational::from(value.sign() as i8)]
}

/// Edits along one axis: narrowing the gap between two neighbouring values by moving all that lies beyond it, or
/// simplifying a value at every vertex that has it. Coordinates that were equal stay equal.
fn closer_values(problem: &Problem) -> Vec<Edit> {
    let mut edits = Vec::new();
    for axis in 0..2 {
        let mut values: Vec<Rational> =
            points(problem).map(|point| point.coordinates()[axis].clone()).collect();
        values.sort_unstable();
        values.dedup();
        let mut replace = |is_hit: Box<dyn Fn(&Rational) -> bool>, by: Rational| {
            edits.push(each_vertex(move |_, point| match point.coordinates()[axis] {
                value if is_hit(value) => with_coordinate(point, axis, value + &by),
                _ => point.clone(),
            }));
        };
        for pair in values.windows(2) {
            let gap = &pair[1] - &pair[0];
            for narrower in
                [Rational::ZERO, Rational::ONE, (&gap / Rational::from(2)).round(), &gap - Rational::ONE]
            {
                let from = pair[1].clone();
                replace(Box::new(move |value| *value >= from), narrower - &gap);
            }
        }
        for (old, new) in values.iter().flat_map(|old| simpler(old).map(|new| (old.clone(), new))) {
            let by = new - &old;
            replace(Box::new(move |value| *value == old), by);
        }
    }
    edits
}

/// Edits that simplify one coordinate of one vertex.
fn simple_vertices(problem: &Problem) -> Vec<Edit> {
    let mut edits: Vec<Edit> = Vec::new();
    for ([o, p, r], ring) in rings(problem) {
        for (k, axis) in (0..ring.len()).flat_map(|k| [(k, 0), (k, 1)]) {
            let old = ring[k].coordinates()[axis];
            for value in simpler(old).into_iter().chain([(old / Rational::from(2)).floor()]) {
                let point = with_coordinate(&ring[k], axis, value);
                edits.push(Box::new(move |rings| rings[o][p][r][k] = point.clone()));
            }
        }
    }
    edits
}

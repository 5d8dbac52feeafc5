//! The edits that shrink a problem in the plane.

use super::values::{COARSE_STEPS, closer, replacements};
use super::{Pass, Shrinkable, Size, search, size};
use crate::number::Rational;
use crate::oracle::Coordinates;
use crate::plane::geometry::{AnswerKind, Point, Problem, Shape, Transform};

/// In a longer ring, the runs of vertices that are dropped start only every half run.
const SHORT_RING: usize = 48;

/// A problem's vertices, indexed by operand, polygon, ring and vertex.
type OperandRings = Vec<Vec<Vec<Vec<Point>>>>;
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
    still_fails: impl FnMut(&Problem) -> bool,
) -> Problem {
    search(problem, |new| coordinates.holds(new), still_fails)
}

fn points(problem: &Problem) -> impl Iterator<Item = &Point> {
    problem.operands().iter().flat_map(Shape::points)
}

impl Shrinkable for Problem {
    type Edit = Edit;
    const PASSES: &[Pass<Self>] =
        &[simpler_axes, simple_operands, fewer_vertices, closer_values, simple_vertices];

    fn edited(&self, edit: &Edit) -> Option<Self> {
        let polygons = |shape: &Shape| {
            shape.polygons().iter().map(|polygon| polygon.rings().map(<[_]>::to_vec).collect()).collect()
        };
        let mut rings: OperandRings = self.operands().iter().map(polygons).collect();
        edit(&mut rings);
        let shape = |(polygons, old): (Vec<_>, &Shape)| {
            Shape::new(polygons).ok().filter(|new| new.is_empty() == old.is_empty())
        };
        Some(self.with_operands(rings.into_iter().zip(self.operands()).map(shape).collect::<Option<_>>()?))
    }

    fn size(&self) -> Size {
        size(points(self).flat_map(Point::coordinates))
    }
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
        let coarse =
            COARSE_STEPS.into_iter().filter(|_| number == 0).map(|steps| &extent / Rational::from(steps));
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
        let stride = |length: usize| if ring.len() > SHORT_RING { length.div_ceil(2) } else { 1 };
        let starts = |length| (0..ring.len()).step_by(stride(length)).map(move |start| (length, start));
        for (length, start) in lengths.flat_map(starts) {
            edits.push(Box::new(move |rings| {
                rings[o][p][r].rotate_left(start);
                rings[o][p][r].drain(..length);
            }));
        }
    }
    edits
}

fn closer_values(problem: &Problem) -> Vec<Edit> {
    let along = |axis: usize| {
        let changes =
            closer(points(problem).map(|point| point.coordinates()[axis].clone()).collect()).into_iter();
        changes.map(move |change| {
            each_vertex(move |_, at| with_coordinate(at, axis, change(at.coordinates()[axis])))
        })
    };
    (0..2).flat_map(along).collect()
}

/// Edits that simplify one coordinate of one vertex.
fn simple_vertices(problem: &Problem) -> Vec<Edit> {
    let mut edits: Vec<Edit> = Vec::new();
    for ([o, p, r], ring) in rings(problem) {
        for (k, axis) in (0..ring.len()).flat_map(|k| [(k, 0), (k, 1)]) {
            for value in replacements(ring[k].coordinates()[axis]) {
                let point = with_coordinate(&ring[k], axis, value);
                edits.push(Box::new(move |rings| rings[o][p][r][k] = point.clone()));
            }
        }
    }
    edits
}

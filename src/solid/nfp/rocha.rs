//! Rocha's graph merge in space, as plainly as it can be written.
//!
//! With both solids in convex pieces, the blocked set is the union of the open convex sums. In the plane of each of their
//! sides, the sections of all sums make a graph. A node, edge or face of it survives if it lies on a side in that plane
//! and strictly inside no sum. Faces that survive looking one way are boundary, and both ways a sheet. The edges and nodes
//! that they leave over are slides and fits.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Question;
use crate::base::{Budget, Options, TooMuchWork};
use crate::plane::geometry::{self as plane, Shape};
use crate::plane::graph::{Arrangement, Segments, extract_steps};
use crate::solid::answer::Sheets;
use crate::solid::body::View;
use crate::solid::convex::{Polytope, pieces};
use crate::solid::kernel::{Plane, Vertex};
use crate::solid::value::{Mesh, Point};
use crate::solid::{Answer, Face, Solid};

type Extent = (Point, Point);

struct Sum {
    polytope: Polytope,
    extent: Extent,
}

fn extent<'a>(corners: impl Iterator<Item = &'a Vertex>) -> Extent {
    Point::bounds(Vec::from_iter(corners.map(Vertex::point)).iter()).expect("there are corners")
}

fn meet(a: &Extent, b: &Extent) -> bool {
    (0..3)
        .all(|k| a.0.coordinates()[k] <= b.1.coordinates()[k] && b.0.coordinates()[k] <= a.1.coordinates()[k])
}

/// What has survived in all planes so far.
#[derive(Default)]
struct Survivors {
    faces: Vec<Face>,
    sheets: Vec<(Plane, Shape)>,
    stretches: Vec<[Point; 2]>,
    points: Vec<Point>,
}

pub(super) fn answer(question: &Question, options: &Options) -> Result<Answer, TooMuchWork> {
    let parts = [question.fixed, &question.moving.negated()];
    let budget = &mut options
        .big_integer_budget(parts.map(|part| part.surface().vertices.longest_number()).iter().sum());
    let (fixed, moving, mut sums) = (pieces(parts[0], budget)?, pieces(parts[1], budget)?, Vec::new());
    for (a, b) in fixed.iter().flat_map(|a| moving.iter().map(move |b| (a, b))) {
        let polytope = a.plus(b, budget)?;
        sums.push(Sum { extent: extent(polytope.corners()), polytope });
    }
    sums.retain(|sum| question.window.as_ref().is_none_or(|window| meet(window, &sum.extent)));

    let mut planes = FxHashMap::<Plane, Vec<Owner>>::default();
    for sum in &sums {
        for side in &sum.polytope.sides {
            let (plane, looks_back) = Plane::of(side.form.clone()).expect("a side has a normal");
            planes.entry(plane).or_default().push(Owner {
                sum,
                looks_back,
                extent: extent(side.ring.iter()),
            });
        }
    }
    let mut survivors = Survivors::default();
    for (plane, owners) in &planes {
        budget.step((sums.len() * owners.len()) as u64)?;
        let near =
            sums.iter().filter(|sum| owners.iter().any(|owner| meet(&owner.extent, &sum.extent))).collect();
        Merge { question, plane, owners, near, budget }.run(options, &mut survivors)?;
    }

    let Survivors { faces, sheets, stretches, points } = survivors;
    let answer = Answer::new(question.kind(), bounded_by(&faces, options)?, Sheets::of_shapes(sheets));
    answer.complete(stretches, points, &mut |_| Ok(true), budget)
}

/// The solid of some faces, by the validation that any mesh gets. That turns the free volume of an inner fit outwards.
fn bounded_by(faces: &[Face], options: &Options) -> Result<Solid, TooMuchWork> {
    let (mut points, mut rings) = (Vec::new(), Vec::new());
    for ring in faces.iter().flat_map(Face::rings) {
        rings.push(points.len()..points.len() + ring.len());
        points.extend(ring);
    }
    let solid = Mesh::new(points, rings).and_then(|mesh| options.validate_mesh(&mesh));
    solid.map_err(|error| error.too_much_work().expect("the boundary of a union of sums is closed").clone())
}

/// A sum that has a side in some plane.
struct Owner<'a> {
    sum: &'a Sum,
    looks_back: bool,
    /// The box of that side.
    extent: Extent,
}

/// The merge in one plane.
struct Merge<'a> {
    question: &'a Question<'a>,
    plane: &'a Plane,
    owners: &'a [Owner<'a>],
    /// The sums that may meet the owners' sides.
    near: Vec<&'a Sum>,
    budget: &'a mut Budget,
}

impl Merge<'_> {
    /// Whether a point of the plane survives on a side that looks to the front, and on one that looks to the back.
    fn survives(&mut self, point: &Point) -> Result<[bool; 2], TooMuchWork> {
        let (vertex, mut looks) = (Vertex::from(point), [false; 2]);
        for owner in self.owners.iter().filter(|owner| point.is_within(&owner.extent)) {
            let looks = &mut looks[usize::from(owner.looks_back)];
            *looks = *looks || owner.sum.polytope.side_of(&vertex).is_eq();
        }
        self.budget.rational_tests(2 + self.owners.len() / 16, point.length())?;
        if looks == [false; 2] || !self.question.is_in_window(point) {
            return Ok([false; 2]);
        }
        let blocker = self.near.iter().position(|sum| sum.polytope.side_of(&vertex).is_lt());
        self.budget.exact_step(2 * blocker.unwrap_or(self.near.len()) as u64)?;
        // The next point is likely to be in the same sum.
        Ok(blocker.map(|place| self.near[..=place].rotate_right(1)).map_or(looks, |()| [false; 2]))
    }

    /// The segments in which the sides of the near sums meet the plane, by their ends.
    fn sections(&mut self) -> Result<Vec<plane::Point>, TooMuchWork> {
        let mut segments = FxHashSet::default();
        for side in self.near.iter().flat_map(|sum| &sum.polytope.sides) {
            self.budget.exact_step(4 * side.ring.len() as u64)?;
            let on_plane = side.cut_by(self.plane.form()).into_iter().filter(|point| point.1.is_eq());
            if let [(a, _), (b, _)] = &Vec::from_iter(on_plane)[..] {
                self.budget.exact_step(32)?;
                let [a, b] = [a, b].map(|end| View::of(self.plane).project(&end.point()));
                segments.insert(if a < b { [a, b] } else { [b, a] });
            }
        }
        Ok(segments.into_iter().flatten().collect())
    }

    fn run(mut self, options: &Options, survivors: &mut Survivors) -> Result<(), TooMuchWork> {
        let (view, mut seen) = (View::of(self.plane), self.sections()?);
        let ends = &Vec::from_iter((0..seen.len() / 2).map(|k| [2 * k, 2 * k + 1]));
        let segments = Segments { vertex_count: seen.len(), vertex: &|k| seen[k].clone(), ends };
        let mut map = Arrangement::new(&segments, std::iter::empty(), options)?;
        seen.append(&mut map.crossings);

        // What survives is closed, so an edge needs its ends, and a face its edges.
        let mut nodes = FxHashMap::<usize, Option<Point>>::default();
        for node in FxHashSet::from_iter((0..map.dart_count()).map(|dart| map.start(dart))) {
            let point = view.lift(&seen[node]);
            nodes.insert(node, (self.survives(&point)? != [false; 2]).then_some(point));
        }
        let mut outlines = vec![Some(Vec::new()); map.face_count];
        outlines[0] = None;
        for dart in (0..map.dart_count()).step_by(2) {
            let [from, to] = [map.start(dart), map.end(dart)];
            let stretch = match (&nodes[&from], &nodes[&to]) {
                (Some(a), Some(b)) if self.survives(&a.halfway_to(b))? != [false; 2] => {
                    Some([a.clone(), b.clone()])
                }
                _ => None,
            };
            for face in [map.left(dart), map.right(dart)] {
                outlines[face] = outlines[face].take().filter(|_| stretch.is_some());
                outlines[face]
                    .iter_mut()
                    .for_each(|outline| outline.push([seen[from].clone(), seen[to].clone()]));
            }
            survivors.stretches.extend(stretch);
        }
        survivors.points.extend(nodes.into_values().flatten());
        let looks = outlines
            .into_iter()
            .map(|outline| outline.map_or(Ok([false; 2]), |edges| self.survives(&view.point_within(&edges))));
        let looks = looks.collect::<Result<Vec<_>, _>>()?;

        for way in [[true, false], [false, true], [true, true]] {
            let darts = (0..map.dart_count())
                .filter(|&dart| looks[map.left(dart)] == way && looks[map.right(dart)] != way);
            let steps = Vec::from_iter(darts.map(|dart| [&seen[map.start(dart)], &seen[map.end(dart)]]));
            match way {
                _ if steps.is_empty() => {}
                [true, true] => survivors.sheets.push((self.plane.clone(), extract_steps(&steps).0)),
                [_, looks_back] => {
                    survivors.faces.push(Face::seen_as(&extract_steps(&steps).0, self.plane, looks_back))
                }
            }
        }
        Ok(())
    }
}

//! The edits that shrink an operation on two solids.

use std::collections::BTreeSet;

use super::values::{COARSE_STEPS, closer, replacements};
use super::{Pass, Shrinkable, Size, size};
use crate::number::Rational;
use crate::oracle::Request;
use crate::plane::geometry::{AnswerKind, Operation};
use crate::solid::{Mesh, Point, Solid, Transform};

/// At so many vertices the edges are tried as axes.
const FRAMES: usize = 12;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Pair {
    pub(super) operation: Operation,
    pub(super) solids: [Solid; 2],
}

/// What becomes of an operand with this number.
type Edit = Box<dyn Fn(usize, &Solid) -> Option<Solid>>;

impl Pair {
    pub(super) fn request(&self) -> Request {
        let [a, b] = self.solids.clone();
        Request::Solids { operation: self.operation, a, b }
    }

    fn vertices(&self) -> impl Iterator<Item = &Point> {
        self.solids.iter().flat_map(Solid::vertices)
    }
}

impl Shrinkable for Pair {
    type Edit = Edit;
    const PASSES: &[Pass<Self>] =
        &[simpler_axes, simple_operands, fewer_vertices, closer_values, simple_vertices];

    fn edited(&self, edit: &Edit) -> Option<Self> {
        let operand = |k: usize| edit(k, &self.solids[k]).filter(|new| !new.is_empty());
        Some(Self { solids: [operand(0)?, operand(1)?], ..*self })
    }

    fn size(&self) -> Size {
        size(self.vertices().flat_map(Point::coordinates))
    }
}

/// The edit that replaces each vertex by `map` of its operand's number and itself.
fn each_vertex(map: impl Fn(usize, &Point) -> Point + 'static) -> Edit {
    Box::new(move |operand, solid| {
        if solid.vertices().iter().all(|vertex| map(operand, vertex) == *vertex) {
            return Some(solid.clone());
        }
        let mesh = solid.to_mesh();
        Solid::new(&mesh.with_vertices(mesh.vertices().iter().map(|vertex| map(operand, vertex)).collect()))
            .ok()
    })
}

fn of_one(operand: usize, edit: impl Fn(&Solid) -> Option<Solid> + 'static) -> Edit {
    Box::new(move |own, solid| if own == operand { edit(solid) } else { Some(solid.clone()) })
}

fn moving_vertex(operand: usize, from: Point, to: Point) -> Edit {
    each_vertex(move |own, vertex| if own == operand && *vertex == from { &to } else { vertex }.clone())
}

fn with_coordinate(point: &Point, axis: usize, value: Rational) -> Point {
    let mut coordinates = point.coordinates().clone();
    coordinates[axis] = value;
    coordinates.into()
}

/// Linear maps that take the three edges at a corner of three faces to the axes, which undoes any affine map of a box.
fn frames(solid: &Solid) -> Vec<Transform> {
    let at = |vertex: &Point| {
        let faces = solid
            .faces()
            .iter()
            .filter(|face| face.polygons().iter().flatten().flatten().any(|own| own == vertex));
        let normals: [&Point; 3] = Vec::from_iter(faces.map(|face| face.normal())).try_into().ok()?;
        let column = |axis: usize| Point::from(normals.map(|normal| -&normal.coordinates()[axis]));
        Transform::new([0, 1, 2].map(column), Point::default())
    };
    solid.to_mesh().vertices().iter().filter_map(at).take(FRAMES).collect()
}

/// Edits that put both solids in other coordinates: measured from their least corner, along a vertex's edges, scaled to
/// whole numbers, or rounded.
fn simpler_axes(pair: &Pair) -> Vec<Edit> {
    let maps =
        [Transform::translation(Point::default())].into_iter().chain(pair.solids.iter().flat_map(frames));
    let mut edits = Vec::new();
    for (number, map) in maps.enumerate() {
        let mapped = pair
            .solids
            .each_ref()
            .map(|solid| Vec::from_iter(solid.vertices().iter().map(|at| map.apply(at))));
        // A position absorbs a move of either part, so each gets an origin of its own.
        let origins = [0, 1].map(|k| {
            let with_it =
                if pair.operation.kind() == AnswerKind::Shape { &mapped[..] } else { &mapped[k..=k] };
            Point::bounds(with_it.iter().flatten()).unwrap_or_default().0
        });
        let local = Vec::from_iter(
            mapped.iter().zip(&origins).flat_map(|(all, origin)| all.iter().map(move |at| at - origin)),
        );
        let units = [0, 1, 2]
            .map(|axis| local.iter().fold(Rational::ZERO, |unit, at| unit.gcd(&at.coordinates()[axis])));
        let extent = local.iter().flat_map(Point::coordinates).max().cloned().unwrap_or_default();
        let coarse =
            COARSE_STEPS.into_iter().filter(|_| number == 0).map(|steps| &extent / Rational::from(steps));
        let alike = [units[0].gcd(&units[1]).gcd(&units[2])].into_iter().chain(coarse);
        for units in [units].into_iter().chain(alike.map(|unit| [(); 3].map(|()| unit.clone()))) {
            let (map, origins) = (map.clone(), origins.clone());
            edits.push(each_vertex(move |operand, vertex| {
                let local = &map.apply(vertex) - &origins[operand];
                [0, 1, 2].map(|axis| (&local.coordinates()[axis] / &units[axis]).round()).into()
            }));
        }
    }
    edits
}

/// Edits that replace an operand by the unit tetrahedron or by its box, or cut it off at one of its vertices along an axis.
fn simple_operands(pair: &Pair) -> Vec<Edit> {
    let tetrahedron = || {
        let faces = [[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]];
        Solid::new(&Mesh::new([[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]], faces).ok()?).ok()
    };
    let mut edits: Vec<Edit> = vec![Box::new(move |_, _| tetrahedron())];
    for (operand, solid) in pair.solids.iter().enumerate() {
        let (low, high) = solid.bounds().unwrap_or_default();
        let outer = Solid::cuboid(low.clone(), high.clone());
        edits
            .extend([of_one(operand, move |_| tetrahedron()), of_one(operand, move |_| Some(outer.clone()))]);
        for axis in 0..3 {
            let values = BTreeSet::from_iter(solid.vertices().iter().map(|at| &at.coordinates()[axis]));
            for (value, [moved, kept]) in
                values.into_iter().flat_map(|value| [(value, [&low, &high]), (value, [&high, &low])])
            {
                let window = Solid::cuboid(with_coordinate(moved, axis, value.clone()), kept.clone());
                edits.push(of_one(operand, move |solid| solid.intersection(&window).ok()));
            }
        }
    }
    edits
}

/// Edits that move a vertex onto a neighbour.
fn fewer_vertices(pair: &Pair) -> Vec<Edit> {
    let mut edits = Vec::new();
    for (operand, mesh) in pair.solids.iter().map(Solid::to_mesh).enumerate() {
        for [from, to] in
            mesh.faces().flat_map(|face| [[face[0], face[1]], [face[1], face[2]], [face[2], face[0]]])
        {
            edits.push(moving_vertex(operand, mesh.vertices()[from].clone(), mesh.vertices()[to].clone()));
        }
    }
    edits
}

fn closer_values(pair: &Pair) -> Vec<Edit> {
    let along = |axis: usize| {
        let changes = closer(pair.vertices().map(|at| at.coordinates()[axis].clone()).collect()).into_iter();
        changes.map(move |change| {
            each_vertex(move |_, at| with_coordinate(at, axis, change(&at.coordinates()[axis])))
        })
    };
    (0..3).flat_map(along).collect()
}

/// Edits that simplify one coordinate of one vertex.
fn simple_vertices(pair: &Pair) -> Vec<Edit> {
    let mut edits = Vec::new();
    for (operand, mesh) in pair.solids.iter().map(Solid::to_mesh).enumerate() {
        for (vertex, axis) in mesh.vertices().iter().flat_map(|vertex| (0..3).map(move |axis| (vertex, axis)))
        {
            let moved =
                replacements(&vertex.coordinates()[axis]).map(|value| with_coordinate(vertex, axis, value));
            edits.extend(moved.map(|moved| moving_vertex(operand, vertex.clone(), moved)));
        }
    }
    edits
}

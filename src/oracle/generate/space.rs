//! Scenes in space. Most are those of the plane with a height, so a fit becomes a slide and a slide a sheet, unless lids
//! hold the part.

use super::dice::Dice;
use super::embedding::SpaceEmbedding;
use super::planted::{Planted, PlantedInSpace};
use super::room::Room;
use super::scenes::{LatticeScene, WITHIN_WORK_LIMIT};
use super::staging::area_if_apart;
use crate::number::Rational;
use crate::oracle::Request;
use crate::plane::geometry::{self as plane, AnswerKind, Operation, Position, Shape};
use crate::solid::{self, Mesh, Point, Solid, Transform};

/// A fixed part or a container, and a moving part, with integer coordinates.
pub(super) struct SpaceScene {
    a: Solid,
    b: Solid,
    /// The first is about the position (0, 0, 0).
    planted: Vec<PlantedInSpace>,
    /// The size of its smaller features.
    unit: i64,
    /// Whether a vertex of `b` is to move by a unit in the last place.
    is_near_miss: bool,
}

fn raised(at: &plane::Point, height: i64) -> Point {
    Point::new(at.x().clone(), at.y().clone(), height)
}

fn solid(vertices: Vec<Point>, faces: Vec<Vec<usize>>) -> Solid {
    Mesh::new(vertices, faces)
        .and_then(|mesh| Solid::new(&mesh))
        .expect("a scene's mesh is valid by construction")
}

fn prism(shape: &Shape, height: i64) -> Solid {
    let (count, mut faces, mut first) = (shape.vertex_count(), Vec::new(), 0);
    for [p, q, r] in shape.triangles().into_iter().map(|corners| corners.map(|corner| corner as usize)) {
        faces.extend([vec![p, r, q], vec![p + count, q + count, r + count]]);
    }
    for ring in shape.rings() {
        let edges = (0..ring.len()).map(|k| (first + k, first + (k + 1) % ring.len()));
        faces.extend(edges.map(|(from, to)| vec![from, to, to + count, from + count]));
        first += ring.len();
    }
    solid([0, height].into_iter().flat_map(|z| shape.points().map(move |at| raised(at, z))).collect(), faces)
}

/// An octahedron round the origin, with a spike or a dent in some of its faces.
fn star(dice: &mut Dice, reach: i64) -> Solid {
    let tip = |k: usize| [0, 1, 2].map(|axis| if axis == k / 2 { [1, -1][k % 2] } else { 0 });
    let mut vertices =
        Vec::from_iter((0..6).map(|k| &Point::from(tip(k)) * &dice.roll(2..=2 * reach).into()));
    let mut faces = Vec::new();
    for octant in 0..8usize {
        let mut corners = vec![octant & 1, 2 + (octant >> 1 & 1), 4 + (octant >> 2)];
        if octant.count_ones() % 2 == 1 {
            corners.reverse();
        }
        if dice.one_in(4) {
            let diagonal = Point::from([0, 1, 2].map(|axis| [1, -1][octant >> axis & 1]));
            faces.extend((0..3).map(|k| vec![corners[k], corners[(k + 1) % 3], vertices.len()]));
            vertices.push(&diagonal * &dice.roll(1..=reach).into());
        } else {
            faces.push(corners);
        }
    }
    solid(vertices, faces)
}

impl SpaceScene {
    pub(super) fn stars(dice: &mut Dice) -> Self {
        Self { a: star(dice, 4), b: star(dice, 2), planted: Vec::new(), unit: 1, is_near_miss: false }
    }

    /// A star in a cavity of its own shape.
    pub(super) fn sealed_star(is_inner: bool, dice: &mut Dice) -> Self {
        let b = star(dice, 2);
        let block = || Solid::cuboid([-5; 3], [5; 3]).difference(&b).expect(WITHIN_WORK_LIMIT);
        let a = if is_inner { b.clone() } else { block() };
        Self { a, b, planted: vec![PlantedInSpace::Fit(Point::default())], unit: 1, is_near_miss: false }
    }

    /// A scene of the plane with a height. `is_inner` says that its `a` is a container.
    pub(super) fn raised(scene: &LatticeScene, is_inner: bool, may_have_lids: bool, dice: &mut Dice) -> Self {
        let unit = scene.unit.max(scene.extent() / 16);
        let (height, play) = (unit * dice.roll(1..=2), unit * dice.roll(0..=1));
        let has_lids = !is_inner && may_have_lids && scene.has_truths() && dice.one_in(2);
        let mut a = prism(&scene.a, height + play);
        if has_lids {
            let (low, high) = plane::Point::bounds(scene.a.points().chain(&scene.swept_points()))
                .expect("a part has vertices");
            let lid = |bottom: i64| Solid::cuboid(raised(&low, bottom), raised(&high, bottom + unit));
            a = solid::union([&a, &lid(-unit), &lid(height + play)]).expect(WITHIN_WORK_LIMIT);
        }
        let has_floor = is_inner || has_lids;
        let can_rise = play > 0 || !has_floor;
        let in_space = |truth: &Planted| {
            let mut points = Vec::from_iter(truth.points().into_iter().map(|at| raised(at, 0)));
            points.extend(can_rise.then(|| raised(truth.points()[0], 1)));
            let at = points[0].clone();
            match (truth, can_rise) {
                (Planted::Fit(_), false) => PlantedInSpace::Fit(at),
                (Planted::Fit(_), true) | (Planted::Slide(..), false) => {
                    PlantedInSpace::Slide([at, points[1].clone()])
                }
                (Planted::Position(_, Position::Free), true) if has_floor => {
                    PlantedInSpace::Position(at, Position::Touching)
                }
                (Planted::Position(_, position), _) if can_rise || *position != Position::Free => {
                    PlantedInSpace::Position(at, *position)
                }
                _ => PlantedInSpace::Sheet(points),
            }
        };
        let planted = scene.planted.iter().map(in_space).collect();
        Self { a, b: prism(&scene.b, height), planted, unit, is_near_miss: scene.room.is_some() }
    }

    /// The request that this scene gives for an operation, and what is known of its answer. `None` if a near miss spoils
    /// its part.
    pub(super) fn stage(
        mut self,
        operation: Operation,
        room: &Room,
        dice: &mut Dice,
    ) -> Option<(Request, Vec<PlantedInSpace>)> {
        let is_boolean = operation.kind() == AnswerKind::Shape;
        if is_boolean && !self.is_near_miss && dice.one_in(3) {
            let shift = Point::from([2, 2, 1].map(|size| self.unit * dice.signed(size)));
            (self.b, self.planted) = (self.b.transformed(&Transform::translation(shift)), Vec::new());
        }
        let corners = || self.a.vertices().iter().chain(self.b.vertices());
        let SpaceEmbedding { linear, offsets: [first, second] } = SpaceEmbedding::new(dice, room, corners());
        let second = if is_boolean { first.clone() } else { second };
        let shift = &first - &second;
        let [a, mut b] = [(&self.a, first), (&self.b, second)]
            .map(|(part, offset)| part.transformed(&linear.then(&Transform::translation(offset))));
        if self.is_near_miss {
            b = nudged(&b, room, dice)?;
        }
        let planted = match self.planted.first() {
            _ if !is_boolean => {
                self.planted.iter().map(|truth| truth.mapped(|at| &linear.apply(at) + &shift)).collect()
            }
            None | Some(PlantedInSpace::Position(_, Position::Blocked)) => Vec::new(),
            Some(_) => vec![PlantedInSpace::Volume(area_if_apart(operation, [a.volume(), b.volume()]))],
        };
        Some((Request::Solids { operation, a, b }, planted))
    }
}

/// A part with one coordinate of one vertex moved by a unit in its last place.
fn nudged(part: &Solid, room: &Room, dice: &mut Dice) -> Option<Solid> {
    let (mesh, (low, high)) = (part.to_mesh(), part.bounds()?);
    let mut vertices = mesh.vertices().to_vec();
    let (vertex, axis) = (dice.roll(0..=vertices.len() as i64 - 1) as usize, dice.roll(0..=2) as usize);
    let mut moved: [Rational; 3] = vertices[vertex].clone().into();
    // Beside 0 lie the subnormal floats, which few engines expect.
    let old = Some(&moved[axis]).filter(|value| !value.is_zero())?;
    moved[axis] = room.coordinates.next(old, dice.one_in(2), (&high - &low).x());
    vertices[vertex] = moved.into();
    Solid::new(&mesh.with_vertices(vertices)).ok()
}

//! The canonical form of a surface, by way of the plane's.

use rustc_hash::FxHashMap;

use super::View;
use crate::number::{Int, Rational};
use crate::plane::geometry::{self as plane, Polygon, Shape};
use crate::plane::graph::extract_steps;
use crate::solid::kernel::{Facet, Form, Plane, Surface};
use crate::solid::value::Point;

/// All of a surface that lies in one plane and looks one way. Faces order by their normals, and then their offsets.
///
/// ```
/// use exactfit::solid::{Point, Solid};
/// let cube = Solid::cuboid([0, 0, 0], [2, 2, 2]);
/// let last = &cube.faces()[5];
/// assert_eq!((last.normal(), last.offset()), (&Point::new(1, 0, 0), &2.into()));
/// assert_eq!(last.polygons()[0][0], [[2, 0, 0], [2, 2, 0], [2, 2, 2], [2, 0, 2]].map(Point::from));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Face {
    normal: Point,
    offset: Rational,
    polygons: Vec<Vec<Vec<Point>>>,
}

impl Face {
    /// Three coprime integers that point out of the volume.
    pub fn normal(&self) -> &Point {
        &self.normal
    }

    /// The dot product of the normal with each of its points.
    pub fn offset(&self) -> &Rational {
        &self.offset
    }

    /// Its polygons, each as its outer ring and then its holes.
    ///
    /// Without the last axis on which the normal is not 0, they are a [`Shape`](crate::Shape) in canonical form. So an outer
    /// ring is counter-clockwise in those two coordinates, whichever way the face looks.
    pub fn polygons(&self) -> &[Vec<Vec<Point>>] {
        &self.polygons
    }

    /// The face whose polygons are seen as this shape.
    pub(in crate::solid) fn seen_as(shape: &Shape, plane: &Plane, is_reversed: bool) -> Self {
        let view = View::of(plane);
        let lifted = |ring: &[plane::Point]| ring.iter().map(|point| view.lift(point)).collect();
        let polygons = shape.polygons().iter().map(|polygon| polygon.rings().map(lifted).collect()).collect();
        Self { polygons, ..Self::empty(plane, is_reversed) }
    }

    fn empty(plane: &Plane, is_reversed: bool) -> Self {
        let [a, b, c, d] =
            plane.form().terms().each_ref().map(|term| if is_reversed { -term } else { term.clone() });
        let common = a.gcd(&b).gcd(&c);
        let normal = [a, b, c].map(|term| term.div_exact(&common).over(&Int::ONE)).into();
        Self { normal, offset: (-&d).over(&common), polygons: Vec::new() }
    }

    /// Its plane, and whether the outside is behind that.
    pub(in crate::solid) fn plane(&self) -> (Plane, bool) {
        let (normal, _) = Int::over_one_denominator(self.normal.coordinates().each_ref());
        Plane::of(Form::with_normal(normal.each_ref(), &(&self.polygons[0][0][0]).into()))
            .expect("a face has a normal")
    }

    /// Its polygons without the last axis on which the normal is not 0.
    pub(crate) fn shadow(&self) -> Shape {
        let (plane, _) = self.plane();
        let seen = |ring: &Vec<Point>| ring.iter().map(|point| View::of(&plane).project(point)).collect();
        let polygon = |rings: &Vec<Vec<Point>>| Polygon::from_started(rings.iter().map(seen).collect());
        Shape::from_valid(self.polygons.iter().map(polygon).collect())
    }

    /// Triangles in its plane whose shadows make up a shape.
    pub(crate) fn triangles_over(&self, shadow: &Shape) -> Vec<[Point; 3]> {
        let (plane, _) = self.plane();
        let corners = Vec::from_iter(shadow.points().map(|point| View::of(&plane).lift(point)));
        shadow.triangles().into_iter().map(|triangle| triangle.map(|k| corners[k as usize].clone())).collect()
    }

    /// All its rings, with the face on their left as seen from outside.
    pub(in crate::solid) fn rings(&self) -> impl Iterator<Item = Vec<Point>> {
        let (plane, is_reversed) = self.plane();
        let is_mirrored = View::of(&plane).mirrors(is_reversed);
        let outwards = move |ring: &Vec<Point>| {
            if is_mirrored { ring.iter().rev().cloned().collect() } else { ring.clone() }
        };
        self.polygons.iter().flatten().map(outwards)
    }
}

/// A facet in its plane's [`View`].
pub(super) struct Shadow {
    /// One polygon.
    pub(super) shape: Shape,
    /// The vertex that each of its points stands for, in their order.
    pub(super) corners: Vec<u32>,
    /// Whether its rings run against the facet's edges.
    pub(super) is_mirrored: bool,
}

impl Shadow {
    /// `points` are the surface's vertices.
    pub(super) fn of(surface: &Surface, facet: &Facet, points: &[Point]) -> Self {
        let (view, edges) = (View::of(&facet.plane), surface.edges_of(facet));
        let is_mirrored = view.mirrors(facet.is_reversed);
        let seen = |&[vertex, _]: &[u32; 2]| (vertex, view.project(&points[vertex as usize]));
        let flat: FxHashMap<u32, plane::Point> = edges.iter().map(seen).collect();
        let step =
            |&[a, b]: &[u32; 2]| if is_mirrored { [&flat[&b], &flat[&a]] } else { [&flat[&a], &flat[&b]] };
        let (shape, _) = extract_steps(&Vec::from_iter(edges.iter().map(step)));
        debug_assert_eq!(shape.polygons().len(), 1);
        let vertices: FxHashMap<&plane::Point, u32> =
            flat.iter().map(|(&vertex, point)| (point, vertex)).collect();
        Self { corners: shape.points().map(|point| vertices[point]).collect(), shape, is_mirrored }
    }
}

/// The rings of a facet in canonical form.
fn polygon(surface: &Surface, facet: &Facet, points: &[Point]) -> Vec<Vec<Point>> {
    let point = |vertex: u32| points[vertex as usize].clone();
    if let Some(mut corners) = surface.triangle(facet) {
        if View::of(&facet.plane).mirrors(facet.is_reversed) {
            corners.reverse();
        }
        let least = (0..3).min_by(|&a, &b| surface.vertices.order(corners[a], corners[b]));
        corners.rotate_left(least.unwrap_or(0));
        return vec![corners.map(point).into()];
    }
    let shadow = Shadow::of(surface, facet, points);
    let mut corners = shadow.corners.into_iter().map(point);
    shadow.shape.rings().map(|ring| corners.by_ref().take(ring.len()).collect()).collect()
}

/// The faces of a regular surface, whose vertices are `points`.
pub(in crate::solid) fn canonical(surface: &Surface, points: &[Point]) -> Vec<Face> {
    let (mut faces, mut places) = (Vec::<Face>::new(), FxHashMap::default());
    for facet in &surface.facets {
        let place = *places.entry((&facet.plane, facet.is_reversed)).or_insert_with(|| {
            faces.push(Face::empty(&facet.plane, facet.is_reversed));
            faces.len() - 1
        });
        faces[place].polygons.push(polygon(surface, facet, points));
    }
    // In a plane, points order as they do without the axis that its shadow drops.
    faces.iter_mut().for_each(|face| face.polygons.sort_unstable());
    faces.sort_unstable();
    faces
}

//! Flat patches that bound no volume.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::plane::geometry::{self as plane, Shape};
use crate::solid::Face;
use crate::solid::body::{View, canonical};
use crate::solid::kernel::{Form, Plane, Surface, Vertex};
use crate::solid::value::{Defect, InvalidSolid, Point, Transform};

/// Sheets in canonical form, and as a surface in which to find points.
#[derive(Clone)]
pub(in crate::solid) struct Sheets(Arc<(Vec<Face>, Surface)>);

impl Sheets {
    /// From a regular surface, whose facets are reversed just if their planes [start negative](Plane::starts_negative).
    pub(in crate::solid) fn of_surface(surface: Surface) -> Self {
        let points = Vec::from_iter(surface.vertices.all().iter().map(Vertex::point));
        Self(Arc::new((canonical(&surface, &points), surface)))
    }

    /// From a shape that is not empty in the [`View`] of each plane.
    pub(in crate::solid) fn of_shapes(shapes: impl IntoIterator<Item = (Plane, Shape)>) -> Self {
        let sheet = |(plane, shape): (Plane, Shape)| Face::seen_as(&shape, &plane, plane.starts_negative());
        let mut faces = Vec::from_iter(shapes.into_iter().map(sheet));
        faces.sort_unstable();
        let facet = |face: &Face| {
            (face.plane(), face.rings().map(|ring| ring.iter().map(Vertex::from).collect()).collect())
        };
        let surface = Surface::of_rings(faces.iter().map(facet).collect());
        Self(Arc::new((faces, surface)))
    }

    pub(super) fn faces(&self) -> &[Face] {
        &self.0.0
    }

    pub(super) fn surface(&self) -> &Surface {
        &self.0.1
    }

    pub(super) fn holds(&self, point: &Point) -> bool {
        !self.faces().is_empty() && self.surface().holds(&point.into())
    }

    /// From polygons in any order, each as its outer ring and then its holes. Those of one plane must be a valid shape.
    pub(super) fn of_polygons(polygons: impl Iterator<Item = Vec<Vec<Point>>>) -> Result<Self, InvalidSolid> {
        let mut planes = FxHashMap::<Plane, Vec<Vec<Vec<plane::Point>>>>::default();
        for (number, rings) in polygons.enumerate() {
            let corners = Vec::from_iter(rings.iter().flatten().map(Vertex::from));
            let second = corners.iter().find(|corner| **corner != corners[0]);
            let found = second.and_then(|second| {
                corners.iter().find_map(|third| Plane::of(Form::through([&corners[0], second, third])))
            });
            let is_flat = |(plane, _): &(Plane, bool)| {
                corners.iter().all(|corner| plane.form().sign_at(corner.terms()).is_eq())
            };
            let Some((plane, _)) = found.filter(is_flat) else {
                let text = format!("polygon {number} of the sheets has no area, or is not flat");
                return Err(InvalidSolid::new(Defect::NotFlat, &[], &[], text));
            };
            let seen = rings
                .iter()
                .map(|ring| ring.iter().map(|point| View::of(&plane).project(point)).collect())
                .collect();
            planes.entry(plane).or_default().push(seen);
        }
        let shape = |(plane, polygons)| match Shape::new(polygons) {
            Ok(shape) => Ok((plane, shape)),
            Err(invalid) => Err(InvalidSolid::new(
                Defect::FacesCross,
                &[],
                &[],
                format!("a sheet is no valid shape in its plane: {invalid}"),
            )),
        };
        Ok(Self::of_shapes(planes.into_iter().map(shape).collect::<Result<Vec<_>, _>>()?))
    }

    pub(super) fn transformed(&self, transform: &Transform) -> Self {
        let image = |ring: &Vec<Point>| ring.iter().map(|point| transform.apply(point)).collect();
        let polygons =
            self.faces().iter().flat_map(Face::polygons).map(|rings| rings.iter().map(image).collect());
        Self::of_polygons(polygons).expect("the images of sheets are sheets")
    }
}

impl Default for Sheets {
    fn default() -> Self {
        Self::of_shapes([])
    }
}

impl PartialEq for Sheets {
    fn eq(&self, other: &Self) -> bool {
        self.faces() == other.faces()
    }
}

impl Eq for Sheets {}

impl Hash for Sheets {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.faces().hash(state);
    }
}

impl fmt::Debug for Sheets {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.faces().fmt(f)
    }
}

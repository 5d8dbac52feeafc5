//! Flat patches that bound no volume.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use crate::plane::geometry::Shape;
use crate::solid::Face;
use crate::solid::body::{View, canonical};
use crate::solid::kernel::{Form, Plane, Surface, Vertex};
use crate::solid::value::{Point, Transform};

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

    pub(super) fn transformed(&self, transform: &Transform) -> Self {
        let image = |sheet: &Face| {
            // A canonical ring has no straight corner.
            let corners = [0, 1, 2].map(|k| Vertex::from(&transform.apply(&sheet.polygons()[0][0][k])));
            let (plane, _) = Plane::of(Form::through(corners.each_ref())).expect("the map is invertible");
            let seen = |ring: &Vec<Point>| {
                Vec::from_iter(ring.iter().map(|point| View::of(&plane).project(&transform.apply(point))))
            };
            let shape = Shape::new(sheet.polygons().iter().map(|rings| rings.iter().map(seen)));
            (plane, shape.expect("the image of a valid shape is valid"))
        };
        Self::of_shapes(self.faces().iter().map(image))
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

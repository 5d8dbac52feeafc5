//! The public solid: what can be asked of one by itself.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use super::face::canonical;
use super::{Face, View, triangles};
use crate::number::{Fraction, Int, Rational};
use crate::plane::geometry::{self as plane, Location};
use crate::solid::kernel::{Facet, Form, Plane, Surface, Vertex, Vertices};
use crate::solid::value::{Mesh, Point, Transform};

/// A bounded closed set with volume and flat faces, or the empty set.
///
/// It may have cavities and several components, and its surface may touch itself along edges and at points. It is valid
/// by construction. Two solids are equal if they are the same set of points, however their meshes were cut. Clones share
/// their data.
///
/// ```
/// use exactfit::solid::{Mesh, Point, Solid};
/// use exactfit::{Location, Rational};
/// let corners = [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]];
/// let tetrahedron = Solid::new(&Mesh::new(corners, [[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]])?)?;
/// let third = Rational::new(1, 3).unwrap();
/// assert_eq!(tetrahedron.volume(), Rational::new(1, 6).unwrap());
/// assert_eq!(tetrahedron.locate(&(&Point::new(1, 1, 1) * &third)), Location::Boundary);
/// # Ok::<(), exactfit::solid::InvalidSolid>(())
/// ```
#[derive(Clone)]
pub struct Solid(Arc<Data>);

/// All but the surface is computed when it is first asked for.
struct Data {
    surface: Surface,
    points: OnceLock<Vec<Point>>,
    bounds: OnceLock<Option<(Point, Point)>>,
    faces: OnceLock<Vec<Face>>,
}

impl Solid {
    /// The surface must be regular.
    pub(in crate::solid) fn from_surface(surface: Surface) -> Self {
        Self::with_points(surface, None)
    }

    /// The same, with the surface's vertices as points if those are known.
    pub(in crate::solid) fn with_points(surface: Surface, points: Option<Vec<Point>>) -> Self {
        Self(Arc::new(Data {
            surface,
            points: points.map(OnceLock::from).unwrap_or_default(),
            bounds: OnceLock::new(),
            faces: OnceLock::new(),
        }))
    }

    pub(in crate::solid) fn surface(&self) -> &Surface {
        &self.0.surface
    }

    /// The box between two opposite corners, with its edges along the axes. It is empty if they share a coordinate.
    pub fn cuboid(corner: impl Into<Point>, opposite: impl Into<Point>) -> Self {
        const SIDES: [[u32; 4]; 6] =
            [[0, 4, 6, 2], [1, 3, 7, 5], [0, 1, 5, 4], [2, 6, 7, 3], [0, 2, 3, 1], [4, 5, 7, 6]];
        let ends = [corner.into(), opposite.into()];
        let spans = [0, 1, 2].map(|axis| {
            let [a, b] = ends.each_ref().map(|end| &end.coordinates()[axis]);
            [a.min(b), a.max(b)]
        });
        if spans.iter().any(|[low, high]| low == high) {
            return Self::default();
        }
        let corner =
            |k: usize| Vertex::from(&Point::from([0, 1, 2].map(|axis| spans[axis][k >> axis & 1].clone())));
        let vertices = Vertices::distinct((0..8).map(corner).collect());
        let facet = |(side, [a, b, c, _]): (u32, [u32; 4])| {
            let through = Form::through([a, b, c].map(|corner| vertices.exact(corner)));
            let (plane, is_reversed) = Plane::of(through).expect("a side has area");
            Facet { plane, is_reversed, edges: 4 * side..4 * side + 4 }
        };
        let facets = (0..).zip(SIDES).map(facet).collect();
        let edges = SIDES.iter().flat_map(|&[a, b, c, d]| [[a, b], [b, c], [c, d], [d, a]]).collect();
        Self::from_surface(Surface::on_all(vertices, edges, facets))
    }

    /// Whether it has no point.
    pub fn is_empty(&self) -> bool {
        self.surface().facets.is_empty()
    }

    /// The points at which its faces have corners, each once and in no set order.
    pub fn vertices(&self) -> &[Point] {
        self.0.points.get_or_init(|| self.surface().vertices.all().iter().map(Vertex::point).collect())
    }

    /// The number of its [vertices](Self::vertices).
    pub fn vertex_count(&self) -> usize {
        self.surface().vertices.len()
    }

    /// Its surface in canonical form: one face for each oriented plane, sorted. Equal solids have equal faces.
    pub fn faces(&self) -> &[Face] {
        self.0.faces.get_or_init(|| canonical(self.surface(), self.vertices()))
    }

    /// Its surface as triangles that look outwards. They close with no T-junction, and use only its own vertices.
    ///
    /// ```
    /// use exactfit::solid::Solid;
    /// let cube = Solid::cuboid([0, 0, 0], [1, 1, 1]);
    /// assert_eq!(cube.to_mesh().faces().len(), 12);
    /// assert_eq!(Solid::new(&cube.to_mesh())?, cube);
    /// # Ok::<(), exactfit::solid::InvalidSolid>(())
    /// ```
    pub fn to_mesh(&self) -> Mesh {
        triangles::mesh(self.surface(), self.vertices())
    }

    /// Its volume.
    pub fn volume(&self) -> Rational {
        let surface = self.surface();
        // Each edge makes a tetrahedron with the origin and its facet's first vertex.
        let cones = surface.facets.iter().flat_map(|facet| {
            let edges = surface.edges_of(facet);
            edges.iter().filter(|edge| !edge.contains(&edges[0][0])).map(|&[a, b]| {
                let corners = [edges[0][0], a, b].map(|corner| surface.vertices.exact(corner));
                let [p, q, r] = corners.map(|corner| &corner.terms()[3]);
                let determinant = -&Form::through(corners).terms()[3];
                Fraction::new(determinant.big().into_owned(), (&(p * q) * r).big().into_owned())
            })
        });
        Fraction::sum(cones) / Rational::from(6)
    }

    /// The least and the greatest corner of the box round it; `None` if it is empty.
    pub fn bounds(&self) -> Option<(Point, Point)> {
        self.known_bounds().cloned()
    }

    fn known_bounds(&self) -> Option<&(Point, Point)> {
        let extremes = |axis: usize| self.surface().vertices.extremes(axis);
        let corners = || {
            let ([x0, x1], [y0, y1], [z0, z1]) = (extremes(0)?, extremes(1)?, extremes(2)?);
            Some((Point::new(x0, y0, z0), Point::new(x1, y1, z1)))
        };
        self.0.bounds.get_or_init(corners).as_ref()
    }

    /// Whether a point is inside it, on its surface, or outside. The first call builds a tree, which later ones use.
    pub fn locate(&self, point: &Point) -> Location {
        self.surface().locate(&point.into())
    }

    /// A point of its interior, with short numbers and as a rule far from its surface; `None` if it is empty.
    pub fn inner_point(&self) -> Option<Point> {
        let (surface, (low, high)) = (self.surface(), self.known_bounds()?);
        let facet = surface.facets.first()?;
        let (view, axis) = (View::of(&facet.plane), facet.plane.axis());
        let seen = |edge: &[u32; 2]| edge.map(|end| view.project(&surface.vertices.point(end)));
        let on_facet = view.point_within(&Vec::from_iter(surface.edges_of(facet).iter().map(seen)));
        let size = Rational::power_of_ten((high - low).coordinates()[axis].decimal_exponent());
        let behind = |(mut at, depth): ([Rational; 3], Rational)| {
            let deep = &at[axis] + if facet.is_reversed { depth } else { -depth };
            at[axis] = Rational::simple_between((&at[axis]).min(&deep), (&at[axis]).max(&deep));
            Point::from(at)
        };
        let straight = [500, 200, 50, 10, 2].map(|hundredths| {
            (on_facet.clone().into(), &size * Rational::from(hundredths) * Rational::power_of_ten(-2))
        });
        // A cavity may touch the facet at that very point. But a curve that leaves it by `e` and `e^2` along the facet, and
        // by `e^3` into the solid, starts in the interior.
        let curved = (1..).map(|k: i64| {
            let [first, second, third] =
                [1, 2, 3].map(|power| &size * Rational::power_of_ten(-power * k * k));
            (view.lift(&(view.project(&on_facet) + plane::Point::new(first, second))).into(), third)
        });
        straight.into_iter().chain(curved).map(behind).find(|point| self.locate(point) == Location::Inside)
    }

    /// Its image through the origin.
    pub(crate) fn negated(&self) -> Self {
        self.transformed(&Transform::through_origin())
    }

    /// Its image under a map, which may reflect.
    pub fn transformed(&self, transform: &Transform) -> Self {
        let (surface, [x, y, z, origin]) = (self.surface(), transform.columns());
        let reflects = transform.determinant().is_negative();
        let entries = [x, y, z, origin].map(Point::coordinates);
        let (matrix, scale) =
            Int::over_one_denominator::<12>(std::array::from_fn(|k| &entries[k % 4][k / 4]));
        let image = |vertex: &Vertex| {
            let row = |k: usize| {
                Int::dot([0, 1, 2, 3].map(|column| &matrix[4 * k + column]), vertex.terms().each_ref())
            };
            Vertex::new([row(0), row(1), row(2), &scale * &vertex.terms()[3]])
        };
        let vertices = Vertices::distinct(surface.vertices.all().iter().map(image).collect());

        // Normals go by the matrix of cofactors, which also reverses them if the map reflects.
        let cofactors = [y.cross(z), z.cross(x), x.cross(y)];
        let (cofactors, _) =
            Int::over_one_denominator::<9>(std::array::from_fn(|k| &cofactors[k % 3].coordinates()[k / 3]));
        let facet = |facet: &Facet| {
            let row = |k: usize| {
                Int::dot([0, 1, 2].map(|column| &cofactors[3 * k + column]), facet.plane.form().normal())
            };
            let form = Form::with_normal(
                [0, 1, 2].map(row).each_ref(),
                vertices.exact(surface.edges_of(facet)[0][0]),
            );
            let (plane, is_turned) = Plane::of(form).expect("the map is invertible");
            Facet { plane, is_reversed: facet.is_reversed ^ is_turned ^ reflects, edges: facet.edges.clone() }
        };
        let facets = surface.facets.iter().map(facet).collect();
        let edges = surface.edges.iter().map(|&[a, b]| if reflects { [b, a] } else { [a, b] }).collect();
        Self::from_surface(Surface::on_all(vertices, edges, facets))
    }
}

/// The empty solid.
impl Default for Solid {
    fn default() -> Self {
        Self::from_surface(Surface::on_all(Vertices::distinct(Vec::new()), Vec::new(), Vec::new()))
    }
}

impl PartialEq for Solid {
    fn eq(&self, other: &Self) -> bool {
        self.surface().facets.len() == other.surface().facets.len() && self.faces() == other.faces()
    }
}

impl Eq for Solid {}

impl Hash for Solid {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.faces().hash(state);
    }
}

impl fmt::Debug for Solid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // On one line even under `{:#?}`, which would spend a line on each vertex.
        write!(f, "Solid({:?})", self.faces())
    }
}

//! Vertices and faces as a file or another program has them.

use super::{InvalidSolid, Point, Transform};

/// Vertices, and faces that name them by index. It need not bound a solid; [`Solid::new`](crate::solid::Solid::new) tells.
///
/// A face's corners run counter-clockwise as seen from outside. It need not be convex. Vertices may be repeated or
/// unused, and faces may have no area.
///
/// ```
/// use exactfit::solid::Mesh;
/// let corners = [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]];
/// let tetrahedron = Mesh::new(corners, [[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]])?;
/// assert_eq!(tetrahedron.faces().last(), Some(&[1, 2, 3][..]));
/// assert!(Mesh::new(corners, [[0, 1, 4]]).is_err());
/// # Ok::<(), exactfit::solid::InvalidSolid>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Mesh {
    vertices: Vec<Point>,
    corners: Vec<usize>,
    /// Where each face ends in `corners`.
    ends: Vec<usize>,
}

impl Mesh {
    /// A mesh of these vertices and faces. Indices count from 0.
    ///
    /// # Errors
    /// If a face has fewer than three corners, or names a vertex that there is not.
    pub fn new(
        vertices: impl IntoIterator<Item: Into<Point>>,
        faces: impl IntoIterator<Item: IntoIterator<Item = usize>>,
    ) -> Result<Self, InvalidSolid> {
        let mut mesh = Self { vertices: vertices.into_iter().map(Into::into).collect(), ..Self::default() };
        for (face, corners) in faces.into_iter().enumerate() {
            let start = mesh.corners.len();
            mesh.corners.extend(corners);
            let (corners, count) = (&mesh.corners[start..], mesh.vertices.len());
            if corners.len() < 3 {
                return Err(InvalidSolid::too_few_corners(face, corners.len()));
            }
            if let Some(&vertex) = corners.iter().find(|&&vertex| vertex >= count) {
                return Err(InvalidSolid::no_such_vertex(face, vertex, count));
            }
            mesh.ends.push(mesh.corners.len());
        }
        Ok(mesh)
    }

    /// The vertices.
    pub fn vertices(&self) -> &[Point] {
        &self.vertices
    }

    /// The corners of each face, as indices into the vertices.
    pub fn faces(&self) -> impl ExactSizeIterator<Item = &[usize]> + Clone {
        (0..self.ends.len()).map(|face| self.face(face))
    }

    /// The mesh under a map. If that reflects, every face is reversed, so that it still looks outwards.
    pub fn transformed(&self, transform: &Transform) -> Self {
        let mut mesh = self.with_vertices(self.vertices.iter().map(|point| transform.apply(point)).collect());
        if transform.determinant().is_negative() {
            let starts = [0].into_iter().chain(self.ends.iter().copied());
            starts.zip(&self.ends).for_each(|(start, &end)| mesh.corners[start + 1..end].reverse());
        }
        mesh
    }

    pub(crate) fn face(&self, face: usize) -> &[usize] {
        &self.corners[face.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[face]]
    }

    /// The same faces on as many other vertices.
    pub(crate) fn with_vertices(&self, vertices: Vec<Point>) -> Self {
        assert_eq!(vertices.len(), self.vertices.len());
        Self { vertices, corners: self.corners.clone(), ends: self.ends.clone() }
    }
}

//! The surface of a solid as a file has it, and where in the file each face is.

use std::ops::Range;

use crate::base::Message;
use crate::cam::Unit;
use crate::solid::Mesh;

/// Where a file has a face. Lines count from 1, and all else from 0.
#[derive(Clone, Copy, Debug)]
pub(in crate::io) enum Place {
    Line(usize),
    /// In a binary STL.
    Triangle {
        number: usize,
        byte: usize,
    },
    /// In a binary PLY.
    Face {
        number: usize,
        byte: usize,
    },
    /// In a 3MF: a triangle of the mesh of [`Model::objects`]`[object]`.
    InObject {
        number: usize,
        object: usize,
    },
    /// In exactfit's JSON.
    Polygon {
        number: usize,
        face: usize,
    },
}

/// Faces in a row that a file sets apart: an object of a 3MF or an OBJ, or a block of a text STL.
#[derive(Clone, Debug)]
pub(crate) struct Object {
    /// What messages call it.
    pub(crate) name: String,
    pub(crate) faces: Range<usize>,
}

/// A mesh from a file, with its unit. Nothing is known yet of whether it bounds a solid.
///
/// ```
/// use exactfit::io::{Document, Reader};
/// let obj = "v 0 0 0\nv 0.1 0 0\nv 0 1/3 0\nv 0 0 1\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4";
/// let Document::Model(model) = Reader::new().read(obj.as_bytes())? else { unreachable!() };
/// assert_eq!(model.place_of(3), "the face at line 8");
/// assert_eq!(exactfit::solid::Solid::new(model.mesh())?.volume().to_string(), "1/180");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Model {
    pub(in crate::io) mesh: Mesh,
    pub(in crate::io) unit: Option<Unit>,
    pub(in crate::io) warnings: Vec<Message>,
    /// One for each face, or none if the mesh comes from no file.
    pub(in crate::io) places: Vec<Place>,
    /// They hold every face, unless there are none.
    pub(crate) objects: Vec<Object>,
    /// Whether the format says that each object is a solid, and the file their union. In the other formats an object may
    /// also be a patch of a surface, or a cavity.
    pub(crate) is_union_of_objects: bool,
}

impl Model {
    /// The faces of all the file's objects, each where the file puts it.
    pub fn mesh(&self) -> &Mesh {
        &self.mesh
    }

    /// The unit, if the file or [`Reader::file_unit`](crate::io::Reader::file_unit) states one.
    pub fn unit(&self) -> Option<Unit> {
        self.unit
    }

    /// What the reader has skipped or guessed.
    pub fn warnings(&self) -> &[Message] {
        &self.warnings
    }

    /// Where the file has a face of the mesh, such as `the face at line 17` or `triangle 5 at byte 334`.
    pub fn place_of(&self, face: usize) -> String {
        match self.places.get(face) {
            None => format!("face {face}"),
            Some(Place::Line(line)) => format!("the face at line {line}"),
            Some(Place::Triangle { number, byte }) => format!("triangle {number} at byte {byte}"),
            Some(Place::Face { number, byte }) => format!("face {number} at byte {byte}"),
            Some(Place::InObject { number, object }) => {
                format!("triangle {number} of {}", self.objects[*object].name)
            }
            Some(Place::Polygon { number, face }) => format!("polygon {number} of face {face}"),
        }
    }

    /// A mesh that comes from no file.
    pub(crate) fn new(mesh: Mesh, unit: Option<Unit>) -> Self {
        Self { mesh, unit, ..Self::default() }
    }

    /// An object's faces, with only the vertices that they use.
    pub(crate) fn mesh_of(&self, object: &Object) -> Mesh {
        let faces = || object.faces.clone().map(|face| self.mesh.face(face));
        let mut used = Vec::from_iter(faces().flatten().copied());
        used.sort_unstable();
        used.dedup();
        let renumbered = |vertex: &usize| used.partition_point(|other| other < vertex);
        let vertices = used.iter().map(|&vertex| self.mesh.vertices()[vertex].clone());
        Mesh::new(vertices, faces().map(|face| face.iter().map(renumbered)))
            .expect("the faces are those of a mesh")
    }
}

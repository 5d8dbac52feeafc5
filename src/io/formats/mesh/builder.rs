//! Gathers what a reader finds into a [`Model`].

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::hash::Hash;

use crate::base::{Message, counted};
use crate::io::content::{Model, Object, Place};
use crate::io::read::ReadError;
use crate::solid::{Mesh, Point};

/// It grows with what has been read, and never by a count that a file states.
#[derive(Default)]
pub(in crate::io::formats) struct Builder {
    pub(in crate::io::formats) vertices: Vec<Point>,
    corners: Vec<usize>,
    /// Where each face ends in `corners`.
    ends: Vec<usize>,
    /// All but the mesh.
    model: Model,
}

impl Builder {
    /// The index of the vertex that a file spells as `key`. Only a new one is parsed and stored.
    pub(super) fn shared_vertex<K: Hash + Eq>(
        &mut self,
        known: &mut HashMap<K, usize>,
        key: K,
        parse: impl FnOnce() -> Result<Point, ReadError>,
    ) -> Result<usize, ReadError> {
        match known.entry(key) {
            Entry::Occupied(found) => Ok(*found.get()),
            Entry::Vacant(new) => {
                self.vertices.push(parse()?);
                Ok(*new.insert(self.vertices.len() - 1))
            }
        }
    }

    /// Adds a corner to the face that is being read. Its vertex may come later.
    pub(in crate::io::formats) fn corner(&mut self, vertex: usize) {
        self.corners.push(vertex);
    }

    pub(in crate::io::formats) fn end_face(&mut self, place: Place) {
        self.ends.push(self.corners.len());
        self.model.places.push(place);
        if let Some(object) = self.model.objects.last_mut() {
            object.faces.end = self.ends.len();
        }
    }

    /// The faces from here on belong to a new object, whose index this is.
    pub(super) fn start_object(&mut self, name: String) -> usize {
        let (objects, start) = (&mut self.model.objects, self.ends.len());
        if objects.is_empty() && start > 0 {
            objects.push(Object { name: "the faces before the first object".into(), faces: 0..start });
        }
        objects.pop_if(|last| last.faces.is_empty());
        objects.push(Object { name, faces: start..start });
        objects.len() - 1
    }

    pub(in crate::io::formats) fn warn(&mut self, text: impl std::fmt::Display) {
        self.model.warnings.push(Message::new("", text));
    }

    /// `first` is the number that the format gives its first vertex.
    pub(in crate::io::formats) fn finish(self, first: usize) -> Result<Model, ReadError> {
        let Self { vertices, corners, ends, mut model } = self;
        let starts = [0].into_iter().chain(ends.iter().copied());
        let faces = starts.zip(&ends).map(|(start, &end)| &corners[start..end]);
        if ends.is_empty() && !vertices.is_empty() {
            let count = counted(vertices.len(), "vertex");
            return Err(ReadError::new(format!(
                "has {count} and no face: it is a cloud of points, or is cut off"
            )));
        }
        for (face, corners) in faces.clone().enumerate() {
            if let Some(vertex) = corners.iter().find(|&&vertex| vertex >= vertices.len()) {
                let (place, count) = (model.place_of(face), counted(vertices.len(), "vertex"));
                return Err(ReadError::new(format!(
                    "{place} names vertex {}, but the file has {count}, numbered from {first}",
                    vertex + first
                )));
            }
        }
        model.mesh = Mesh::new(vertices, faces.map(|corners| corners.iter().copied()))
            .map_err(|invalid| ReadError::new(invalid.naming(|face| model.place_of(face))))?;
        model.objects.pop_if(|last| last.faces.is_empty());
        Ok(model)
    }
}

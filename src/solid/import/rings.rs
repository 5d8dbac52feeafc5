//! A mesh's faces as rings of distinct vertices.

use crate::solid::kernel::{Frame, NONE, Use, Vertex, Vertices, edges_of};
use crate::solid::value::Mesh;

/// Closed rings of numbered vertices, in which no vertex follows itself.
#[derive(Clone, Default)]
pub(super) struct Rings {
    corners: Vec<u32>,
    /// For each ring: where it ends in `corners`, and the mesh's face that it comes from.
    ends: Vec<[u32; 2]>,
}

impl Rings {
    /// The vertices that a mesh uses, and its faces on them.
    pub(super) fn of(mesh: &Mesh) -> (Vertices, Self) {
        let (mut places, mut used) = (vec![NONE; mesh.vertices().len()], Vec::new());
        for &corner in mesh.faces().flatten() {
            if places[corner] == NONE {
                places[corner] = used.len() as u32;
                used.push(Vertex::from(&mesh.vertices()[corner]));
            }
        }
        let (mut vertices, mut rings) = (Vertices::new(Frame::of(&used), used.len()), Self::default());
        let numbers = Vec::from_iter(used.into_iter().map(|vertex| vertices.add(vertex)));
        for (face, corners) in (0..).zip(mesh.faces()) {
            rings.push(face, corners.iter().map(|&corner| numbers[places[corner] as usize]));
        }
        (vertices, rings)
    }

    /// Adds a ring without its repeats, unless fewer than three corners are left.
    pub(super) fn push(&mut self, face: u32, corners: impl IntoIterator<Item = u32>) {
        let start = self.corners.len();
        for corner in corners {
            if self.corners[start..].last() != Some(&corner) {
                self.corners.push(corner);
            }
        }
        if matches!(self.corners[start..], [first, .., last] if first == last) {
            self.corners.pop();
        }
        match self.corners.len() - start {
            ..3 => self.corners.truncate(start),
            _ => self.ends.push([self.corners.len() as u32, face]),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(super) fn corner_count(&self) -> usize {
        self.corners.len()
    }

    fn span(&self, ring: usize) -> std::ops::Range<usize> {
        ring.checked_sub(1).map_or(0, |before| self.ends[before][0] as usize)..self.ends[ring][0] as usize
    }

    /// The mesh's face that a ring comes from.
    pub(super) fn face(&self, ring: u32) -> usize {
        self.ends[ring as usize][1] as usize
    }

    pub(super) fn get(&self, ring: u32) -> &[u32] {
        &self.corners[self.span(ring as usize)]
    }

    /// Each ring with its number.
    pub(super) fn iter(&self) -> impl Iterator<Item = (u32, &[u32])> {
        (0..self.len() as u32).map(|ring| (ring, self.get(ring)))
    }

    /// Reverses a ring, and keeps its first corner.
    pub(super) fn turn(&mut self, ring: usize) {
        let span = self.span(ring);
        self.corners[span][1..].reverse();
    }

    /// Every edge of every ring.
    pub(super) fn uses(&self) -> Vec<Use> {
        let mut uses = Vec::with_capacity(self.corners.len());
        self.iter().for_each(|(number, ring)| uses.extend(edges_of(ring).map(|edge| Use::new(edge, number))));
        uses
    }
}

//! Flat faces on numbered vertices, with the trees that find them.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::{Bounds, BoxTree, Frame, NONE, Plane, Vertex, Vertices};

/// From one vertex to another.
pub(in crate::solid) type Edge = [u32; 2];

type Ring = Vec<Vertex>;

/// The edges of a ring, in order.
pub(in crate::solid) fn edges_of(ring: &[u32]) -> impl Iterator<Item = Edge> + Clone {
    (0..ring.len()).map(|k| [ring[k], *ring.get(k + 1).unwrap_or(&ring[0])])
}

/// A face as the kernel holds it: edges in any order that form closed rings in a plane, with the face on their left as
/// seen from outside.
#[derive(Clone, Debug)]
pub(in crate::solid) struct Facet {
    pub(in crate::solid) plane: Plane,
    /// Whether the outside is behind the plane.
    pub(in crate::solid) is_reversed: bool,
    pub(in crate::solid) edges: Range<u32>,
}

/// Facets on numbered vertices.
///
/// The surface of a solid is also *regular*: each facet is a largest connected region of the solid's boundary in its
/// plane, whose edges share at most their ends. So it has no diagonals, and every crossing with another surface is a point
/// on three planes of the input. That keeps numbers from swelling in a chain of operations.
#[derive(Clone, Debug)]
pub(in crate::solid) struct Surface {
    pub(in crate::solid) vertices: Vertices,
    pub(in crate::solid) edges: Vec<Edge>,
    pub(in crate::solid) facets: Vec<Facet>,
    trees: OnceLock<Trees>,
}

#[derive(Clone, Debug)]
struct Trees {
    facets: BoxTree,
    /// For each facet that has many edges.
    edges: FxHashMap<u32, BoxTree>,
}

impl Surface {
    /// Above this many edges, a facet gets a tree of them.
    const FEW_EDGES: usize = 48;

    /// Takes the vertices that the edges use.
    pub(in crate::solid) fn new(vertices: &Vertices, mut edges: Vec<Edge>, facets: Vec<Facet>) -> Self {
        let (mut numbers, mut used) = (vec![NONE; vertices.len()], Vec::new());
        for vertex in edges.as_flattened_mut() {
            let number = &mut numbers[*vertex as usize];
            if *number == NONE {
                *number = used.len() as u32;
                used.push(*vertex);
            }
            *vertex = *number;
        }
        Self::on_all(Vertices::chosen_from(&[(vertices, &used)]), edges, facets)
    }

    /// A facet for each item: its plane, whether the outside is behind that, and its rings.
    pub(in crate::solid) fn of_rings(rings: Vec<((Plane, bool), Vec<Ring>)>) -> Self {
        let frame = Frame::of(rings.iter().flat_map(|facet| facet.1.iter().flatten()));
        let (mut vertices, mut edges, mut facets) = (Vertices::new(frame, 0), Vec::new(), Vec::new());
        for ((plane, is_reversed), rings) in rings {
            let start = edges.len() as u32;
            for ring in rings {
                edges.extend(edges_of(&Vec::from_iter(ring.into_iter().map(|corner| vertices.add(corner)))));
            }
            facets.push(Facet { plane, is_reversed, edges: start..edges.len() as u32 });
        }
        Self::new(&vertices, edges, facets)
    }

    /// For edges that use every vertex.
    pub(in crate::solid) fn on_all(vertices: Vertices, edges: Vec<Edge>, facets: Vec<Facet>) -> Self {
        Self { vertices, edges, facets, trees: OnceLock::new() }
    }

    /// This surface with floats that agree with a frame that holds it.
    pub(in crate::solid) fn in_frame(&self, frame: Frame) -> Cow<'_, Self> {
        if self.vertices.frame().agrees_with(&frame) {
            return Cow::Borrowed(self);
        }
        let vertices = Vertices::in_frame(self.vertices.all().to_vec(), frame);
        Cow::Owned(Self::on_all(vertices, self.edges.clone(), self.facets.clone()))
    }

    #[inline]
    pub(in crate::solid) fn edges_of(&self, facet: &Facet) -> &[Edge] {
        &self.edges[facet.edges.start as usize..facet.edges.end as usize]
    }

    /// The corners of a facet that has just three edges, in their order.
    pub(in crate::solid) fn triangle(&self, facet: &Facet) -> Option<[u32; 3]> {
        let &[[a, b], second, third] = self.edges_of(facet) else { return None };
        Some([a, b, if second[0] == b { second[1] } else { third[1] }])
    }

    /// The tree of the facets' boxes.
    pub(in crate::solid) fn tree(&self) -> &BoxTree {
        &self.trees().facets
    }

    fn trees(&self) -> &Trees {
        self.trees.get_or_init(|| {
            let floats = |vertex: &u32| self.vertices.floats(*vertex);
            let of_facet = |facet| Bounds::of(self.edges_of(facet).iter().map(|edge| floats(&edge[0])));
            let of_edges = |facet| {
                BoxTree::new(self.edges_of(facet).iter().map(|edge| Bounds::of(edge.iter().map(floats))))
            };
            let large = (0..).zip(&self.facets).filter(|(_, facet)| facet.edges.len() > Self::FEW_EDGES);
            Trees {
                facets: BoxTree::new(self.facets.iter().map(of_facet)),
                edges: large.map(|(number, facet)| (number, of_edges(facet))).collect(),
            }
        })
    }

    /// Visits, by their numbers in the surface, at least those edges of a facet whose boxes are `wanted`. Gives the
    /// number of steps that it took.
    #[inline]
    pub(in crate::solid) fn search_edges(
        &self,
        facet: u32,
        wanted: impl Fn(&Bounds) -> bool,
        mut visit: impl FnMut(u32),
    ) -> u64 {
        let edges = self.facets[facet as usize].edges.clone();
        if edges.len() > Self::FEW_EDGES {
            return self.trees().edges[&facet].search(wanted, |edge| visit(edges.start + edge));
        }
        edges.clone().for_each(visit);
        edges.len() as u64
    }
}

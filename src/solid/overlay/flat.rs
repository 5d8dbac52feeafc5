//! The facets of one plane and the cuts in them, as a problem in that plane.

use std::borrow::Cow;

use super::Soup;
use super::chart::Chart;
use super::soup::Kind;
use crate::base::{Budget, TooMuchWork};
use crate::plane::graph::Winding;
use crate::solid::kernel::{Edge, Form, NONE, Plane, Vertex};

/// What a segment of a flat stands for.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::solid) enum Source {
    /// A meeting with a facet of another plane, whose inside is on the segment's left. That facet may go through the
    /// plane there, or only touch it.
    Cut { by: u32, goes_through: bool },
    /// An edge of a facet that counts in this winding number.
    Edge { group: u8 },
}

/// A directed segment of a flat. Those between the same two vertices sort together, cuts first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Stroke {
    /// The lesser number first.
    ends: Edge,
    source: Source,
    is_reversed: bool,
}

impl Stroke {
    pub(super) fn new([a, b]: Edge, source: Source) -> Self {
        Self { ends: [a.min(b), a.max(b)], source, is_reversed: a > b }
    }
}

/// The graph of a flat, as seen from the front of its plane.
pub(in crate::solid) struct FlatMap<'s> {
    /// One of its facets, which names it.
    pub(in crate::solid) flat: u32,
    plane: &'s Plane,
    /// The strokes along each segment of the graph.
    segments: Vec<&'s [Stroke]>,
    map: Chart,
    /// For each face of the graph: the winding numbers behind it, less those in front. Those with none are no cells.
    pub(in crate::solid) jumps: Vec<Winding>,
    /// The vertex of each node, once it has been asked for.
    numbers: Vec<u32>,
}

impl<'s> FlatMap<'s> {
    /// The strokes are sorted. `fewest_edges` is the number of edges of the flat's facet that has the fewest.
    pub(super) fn new<'a: 's>(
        flat: u32,
        strokes: &'s [Stroke],
        fewest_edges: usize,
        soup: &Soup<'a>,
        budget: &mut Budget,
    ) -> Result<Self, TooMuchWork> {
        let (plane, segments) = (soup.plane(flat), Vec::from_iter(strokes.chunk_by(|a, b| a.ends == b.ends)));
        budget.store_exact(segments.len() as u64)?;
        // If every facet has all the segments as its edges, they are one region, and nothing cuts it.
        let map = if matches!(soup.facets.kind, Kind::Regular) && segments.len() == fewest_edges {
            let facet = soup.facet(flat);
            let mut edges =
                Vec::from_iter(facet.edges().map(|edge| Stroke::new(edge, Source::Edge { group: 0 })));
            edges.sort_unstable();
            Chart::of_outline(edges.iter().map(|edge| edge.is_reversed == facet.facet.is_reversed))
        } else {
            Chart::new(
                &Vec::from_iter(segments.iter().map(|along| along[0].ends)),
                &soup.vertices,
                plane.axis(),
                budget,
            )?
        };

        let (jumps, numbers) =
            (vec![[0; 2]; map.face_count], vec![NONE; 2 * segments.len() + map.crossings.len()]);
        let mut whole = Self { flat, plane, segments, map, jumps, numbers };
        // How the jump changes from each edge's right to its left.
        let mut changes = vec![[0; 2]; whole.edge_count()];
        whole.visit_strokes(|dart, source| {
            if let Source::Edge { group } = source {
                changes[dart / 2][usize::from(group)] += if dart % 2 == 0 { 1 } else { -1 };
            }
        });
        for edge in whole.map.upwards.iter().map(|&edge| edge as usize) {
            let [left, right] = whole.faces(edge);
            whole.jumps[left] = [0, 1].map(|group| whole.jumps[right][group] + changes[edge][group]);
        }
        Ok(whole)
    }

    /// Edge `e` has the two darts `2e` and `2e + 1`, which run along it in opposite directions.
    pub(in crate::solid) fn edge_count(&self) -> usize {
        self.map.darts.len() / 2
    }

    /// The faces on the left of an edge's two darts.
    #[inline]
    pub(in crate::solid) fn faces(&self, edge: usize) -> [usize; 2] {
        [2 * edge, 2 * edge + 1].map(|dart| self.map.darts[dart][1] as usize)
    }

    /// The nodes that an edge's two darts leave.
    #[inline]
    pub(in crate::solid) fn nodes(&self, edge: usize) -> [u32; 2] {
        [2 * edge, 2 * edge + 1].map(|dart| self.map.darts[dart][0])
    }

    /// Visits each dart of each stroke.
    #[inline]
    pub(in crate::solid) fn visit_strokes(&self, mut visit: impl FnMut(usize, Source)) {
        for (segment, along) in self.segments.iter().enumerate() {
            for &dart in self.map.path(segment) {
                along
                    .iter()
                    .for_each(|stroke| visit(dart as usize ^ usize::from(stroke.is_reversed), stroke.source));
            }
        }
    }

    /// The vertex at a node. A crossing is found from three planes, which keeps its numbers short.
    pub(in crate::solid) fn vertex(
        &mut self,
        node: u32,
        soup: &mut Soup,
        budget: &mut Budget,
    ) -> Result<u32, TooMuchWork> {
        let Some(crossing) = (node as usize).checked_sub(2 * self.segments.len()) else {
            return Ok(self.segments[node as usize / 2][0].ends[node as usize % 2]);
        };
        if self.numbers[node as usize] == NONE {
            budget.store_exact(2)?;
            budget.reduce_points(1)?;
            let [first, second] =
                self.map.crossings[crossing].map(|segment| match self.segments[segment as usize][0] {
                    Stroke { source: Source::Cut { by, .. }, .. } => Cow::Borrowed(soup.plane(by).form()),
                    Stroke { ends, .. } => {
                        Cow::Owned(Form::wall(ends.map(|end| soup.vertices.exact(end)), self.plane.axis()))
                    }
                });
            self.numbers[node as usize] =
                soup.vertices.add(Vertex::on_planes([self.plane.form(), &first, &second]));
        }
        Ok(self.numbers[node as usize])
    }

    /// The vertices that an edge's two darts leave.
    pub(in crate::solid) fn ends(
        &mut self,
        edge: usize,
        soup: &mut Soup,
        budget: &mut Budget,
    ) -> Result<Edge, TooMuchWork> {
        let [from, to] = self.nodes(edge);
        Ok([self.vertex(from, soup, budget)?, self.vertex(to, soup, budget)?])
    }
}

//! A shape's rings as flat arrays, and what is worth computing only once for a shape. Vertices are
//! numbered through all rings; edge `k` leaves vertex `k`.

use std::ops::Range;
use std::sync::OnceLock;

use smallvec::SmallVec;

use super::lower::IntegerVertices;
use super::{DirectedSegment, Side, Site};
use crate::number::Vector;
use crate::number::filter::FloatPoint;
use crate::plane::geometry::Polygon;

/// Most shapes have one ring, and then these need no allocation.
type Starts = SmallVec<[u32; 4]>;

/// How a shape's vertices form rings and polygons, and what the shape keeps from one operation to the next.
#[derive(Clone, Debug)]
pub(crate) struct Outline {
    /// Where each ring's vertices start, and where the last ends.
    ring_starts: Starts,
    /// Where each polygon's rings start, and where the last ends.
    polygon_starts: Starts,
    /// For each vertex: the one before, the one after, and its ring. It is empty if there is one ring.
    links: Vec<[u32; 3]>,
    /// The number of the last vertex.
    last: u32,
    /// The vertices as integers over one denominator, if those fit 128 bits.
    pub(in crate::plane::geometry) grid: Option<IntegerVertices>,
    directions: OnceLock<Directions>,
}

/// A shape's edges sorted by direction, and its convex vertices. Both are the same in every tier and on every grid.
#[derive(Clone, Debug)]
pub(crate) struct Directions {
    /// The edges in the order of [`DirectedSegment::compare_angle`]; a group holds one direction.
    by_angle: Vec<u32>,
    group_starts: Vec<u32>,
    /// How many groups ascend. They come first.
    pub(crate) ascending_groups: usize,
    /// The vertices where the ring turns left.
    pub(crate) convex: Vec<u32>,
}

impl Directions {
    pub(crate) fn groups(&self) -> usize {
        self.group_starts.len() - 1
    }

    pub(crate) fn group(&self, group: usize) -> &[u32] {
        &self.by_angle[span(&self.group_starts, group)]
    }
}

fn span(starts: &[u32], index: usize) -> Range<usize> {
    starts[index] as usize..starts[index + 1] as usize
}

impl Outline {
    pub(in crate::plane::geometry) fn new(polygons: &[Polygon]) -> Self {
        let (mut ring_starts, mut polygon_starts) = (Starts::from_slice(&[0]), Starts::from_slice(&[0]));
        for polygon in polygons {
            for ring in polygon.rings() {
                ring_starts.push(ring_starts[ring_starts.len() - 1] + ring.len() as u32);
            }
            polygon_starts.push(ring_starts.len() as u32 - 1);
        }
        let (count, mut links) = (ring_starts[ring_starts.len() - 1], Vec::new());
        if ring_starts.len() > 2 {
            links.reserve_exact(count as usize);
            for (number, ends) in (0..).zip(ring_starts.windows(2)) {
                let (first, last) = (ends[0], ends[1] - 1);
                links.extend((first..=last).map(|k| [k.wrapping_sub(1), k + 1, number]));
                (links[first as usize][0], links[last as usize][1]) = (last, first);
            }
        }
        Self {
            ring_starts,
            polygon_starts,
            links,
            last: count.wrapping_sub(1),
            grid: IntegerVertices::new(polygons, count as usize),
            directions: OnceLock::new(),
        }
    }

    #[inline]
    pub(crate) fn previous(&self, vertex: u32) -> u32 {
        self.links.get(vertex as usize).map_or(vertex.checked_sub(1).unwrap_or(self.last), |links| links[0])
    }

    #[inline]
    pub(crate) fn next(&self, vertex: u32) -> u32 {
        self.links
            .get(vertex as usize)
            .map_or(if vertex == self.last { 0 } else { vertex + 1 }, |links| links[1])
    }

    pub(crate) fn ring_of(&self, vertex: u32) -> usize {
        self.links.get(vertex as usize).map_or(0, |links| links[2] as usize)
    }

    pub(crate) fn polygon_of(&self, ring: usize) -> usize {
        self.polygon_starts.partition_point(|&start| start as usize <= ring) - 1
    }

    pub(crate) fn ring_count(&self) -> usize {
        self.ring_starts.len() - 1
    }

    pub(crate) fn polygon_count(&self) -> usize {
        self.polygon_starts.len() - 1
    }

    pub(crate) fn vertices_of(&self, ring: usize) -> Range<u32> {
        self.ring_starts[ring]..self.ring_starts[ring + 1]
    }

    /// The rings of a polygon. The shell comes first.
    pub(crate) fn rings_of(&self, polygon: usize) -> Range<usize> {
        span(&self.polygon_starts, polygon)
    }
}

/// A shape in one operation's tier.
pub(crate) struct Lowered<'a, V> {
    pub(crate) outline: &'a Outline,
    pub(crate) sites: Vec<Site<V>>,
}

impl<V: Vector> Lowered<'_, V> {
    #[inline]
    pub(crate) fn site(&self, vertex: u32) -> &Site<V> {
        &self.sites[vertex as usize]
    }

    pub(crate) fn vertices(&self) -> Range<u32> {
        0..self.sites.len() as u32
    }

    #[inline]
    pub(crate) fn edge(&self, edge: u32) -> DirectedSegment<'_, V> {
        DirectedSegment::new(self.site(edge), self.site(self.outline.next(edge)))
    }

    /// A copy of each edge, for a graph.
    pub(crate) fn segments(&self) -> impl Iterator<Item = [Site<V>; 2]> {
        self.vertices().map(|edge| [self.edge(edge).from.clone(), self.edge(edge).to.clone()])
    }

    /// The floats of each edge's ends.
    pub(crate) fn float_edges(&self) -> impl Iterator<Item = [FloatPoint; 2]> {
        self.vertices().map(|edge| [self.edge(edge).from.floats, self.edge(edge).to.floats])
    }

    /// The edge that arrives at a vertex.
    #[inline]
    pub(crate) fn edge_into(&self, vertex: u32) -> DirectedSegment<'_, V> {
        self.edge(self.outline.previous(vertex))
    }

    /// Which way the ring turns at a vertex: left at a convex one.
    #[inline(always)]
    pub(crate) fn turn_at(&self, vertex: u32) -> Side {
        self.edge_into(vertex).turn(self.edge(vertex))
    }

    pub(crate) fn convex_vertices(&self) -> Vec<u32> {
        self.vertices().filter(|&vertex| self.turn_at(vertex) == Side::Left).collect()
    }

    /// Whether the [directions](Self::directions) have been sorted.
    pub(crate) fn has_directions(&self) -> bool {
        self.outline.directions.get().is_some()
    }

    /// The sorted directions, which the shape keeps once they are computed.
    pub(crate) fn directions(&self) -> &Directions {
        self.outline.directions.get_or_init(|| {
            let (mut by_angle, mut descending): (Vec<u32>, Vec<u32>) =
                self.vertices().partition(|&edge| self.edge(edge).ascends());
            let order = |a: &u32, b: &u32| self.edge(*a).turn(self.edge(*b)).order();
            let mut group_starts = vec![0];
            let [ascending_groups, _] = [&mut by_angle, &mut descending].map(|half| {
                half.sort_unstable_by(order);
                for group in half.chunk_by(|a, b| order(a, b).is_eq()) {
                    group_starts.push(group_starts[group_starts.len() - 1] + group.len() as u32);
                }
                group_starts.len() - 1
            });
            by_angle.append(&mut descending);
            Directions { by_angle, group_starts, ascending_groups, convex: self.convex_vertices() }
        })
    }
}

//! The edges and faces of a planar graph, with no coordinates.

use super::stack::stack;
use super::{Edge, Graph, Segment, split};
use crate::base::{Budget, DisjointSets, TooMuchWork};
use crate::number::Vector;

/// How any segments cut the plane. Edge `e` has the two *darts* `2e` and `2e + 1`, of which the first ascends.
pub(crate) struct Subdivision<V> {
    pub(crate) graph: Graph<V>,
    /// For each dart: the node that it leaves, the face on its left, and the next dart round that face.
    pub(crate) darts: Vec<[u32; 3]>,
    /// The number of faces. Face 0 is the unbounded one.
    pub(crate) face_count: usize,
    /// The darts along all segments.
    pub(crate) paths: Vec<u32>,
    /// Where each segment's darts start in `paths`, and then its length.
    pub(crate) starts: Vec<u32>,
    /// All edges, such that the face below each is the unbounded one or lies above an earlier edge.
    pub(crate) upwards: Vec<u32>,
}

impl<V: Vector> Subdivision<V> {
    pub(crate) fn new(segments: Vec<Segment<V>>, budget: &mut Budget) -> Result<Self, TooMuchWork> {
        let (graph, pieces) = split(segments, budget)?;
        let (edges, paths) = merged(&graph, &pieces);
        let mut starts = vec![0];
        for along in pieces.chunk_by(|a, b| a.segment == b.segment) {
            starts.push(starts[starts.len() - 1] + along.len() as u32);
        }
        drop(pieces);

        // Round each node, the face left of one dart is the face right of the next.
        let directed = |dart: u32| match edges[dart as usize / 2] {
            edge if dart.is_multiple_of(2) => edge,
            edge => edge.flipped(),
        };
        let outside = 2 * edges.len() as u32;
        let (mut darts, mut faces) =
            (vec![[0; 3]; outside as usize], DisjointSets::new(outside as usize + 1));
        let mut fans = Vec::from_iter((0..outside).map(|dart| (directed(dart).from, dart)));
        fans.sort_unstable();
        for fan in fans.chunk_by_mut(|a, b| a.0 == b.0) {
            if fan.len() > 2 {
                fan.sort_unstable_by(|a, b| {
                    graph.line(&directed(a.1)).compare_angle(graph.line(&directed(b.1)))
                });
            }
            for (k, &(node, dart)) in fan.iter().enumerate() {
                let arriving = fan[(k + 1) % fan.len()].1 ^ 1;
                (darts[dart as usize][0], darts[arriving as usize][2]) = (node, dart);
                faces.unite(arriving, dart);
            }
        }
        // An even dart ascends, so its left is above. This puts each island into the face round it.
        let mut upwards = Vec::with_capacity(edges.len());
        stack(&graph, &edges, |edge, under| {
            faces.unite(2 * edge as u32 + 1, under.map_or(outside, |under| 2 * under as u32));
            upwards.push(edge as u32);
        });
        let (mut numbers, mut face_count) = (vec![u32::MAX; outside as usize + 1], 1);
        numbers[faces.find(outside) as usize] = 0;
        for (dart, entry) in (0..).zip(&mut darts) {
            let number = &mut numbers[faces.find(dart) as usize];
            if *number == u32::MAX {
                (*number, face_count) = (face_count as u32, face_count + 1);
            }
            entry[1] = *number;
        }
        Ok(Self { graph, darts, face_count, paths, starts, upwards })
    }
}

/// One ascending edge for all the pieces that coincide, and the dart of each piece.
fn merged<V: Vector>(graph: &Graph<V>, pieces: &[Edge]) -> (Vec<Edge>, Vec<u32>) {
    let pair = |piece: &Edge| (piece.from.min(piece.to), piece.from.max(piece.to));
    let mut order = Vec::from_iter(0..pieces.len() as u32);
    order.sort_unstable_by_key(|&k| (pair(&pieces[k as usize]), k));
    let (mut edges, mut darts) = (Vec::<Edge>::with_capacity(pieces.len()), vec![0; pieces.len()]);
    for k in order {
        let piece = &pieces[k as usize];
        if edges.last().is_none_or(|last| pair(last) != pair(piece)) {
            edges.push(if graph.line(piece).ascends() { *piece } else { piece.flipped() });
        }
        let edge = edges.len() - 1;
        darts[k as usize] = 2 * edge as u32 + u32::from(edges[edge].from != piece.from);
    }
    (edges, darts)
}

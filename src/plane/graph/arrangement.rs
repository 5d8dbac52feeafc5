//! The faces into which any segments cut the plane. The segments may cross, overlap and end loose.

use super::stack::stack;
use super::{Edge, split};
use crate::base::{DisjointSets, Options, TooMuchWork};
use crate::number::Vector;
use crate::plane::geometry::{LooseRings, Lowered, Lowering, Point, TieredAlgorithm, lower};

/// Nodes, edges and faces. The nodes are the given vertices, and then the crossings; of several vertices at one point,
/// edges use only one. Edge `e` has the two *darts* `2e` and `2e + 1`, which run along it in opposite directions.
pub(crate) struct Arrangement {
    pub(crate) nodes: Vec<Point>,
    /// The number of faces. Face 0 is the unbounded one.
    pub(crate) face_count: usize,
    /// For each dart: the node that it leaves, the face on its left, and the next dart round that face.
    darts: Vec<[u32; 3]>,
    /// The darts of all segments, in their order and along each.
    paths: Vec<u32>,
    path_starts: Vec<u32>,
}

impl Arrangement {
    /// Each segment is a pair of numbers of vertices. One whose ends are at the same point gets no dart.
    pub(crate) fn new(
        vertices: Vec<Point>,
        segments: &[[usize; 2]],
        options: &Options,
    ) -> Result<Self, TooMuchWork> {
        let points = LooseRings::of_points(vertices);
        let is_proper = |&(_, &[a, b]): &(usize, &[usize; 2])| points.points()[a] != points.points()[b];
        let proper = Vec::from_iter(segments.iter().enumerate().filter(is_proper).map(|(number, _)| number));
        let building = Building { vertex_count: points.points().len(), segments, proper: &proper, options };
        let mut built = lower(&[points.operand()], options.least_tier, building)?;
        built.nodes = points.into_points().into_iter().chain(built.nodes).collect();
        Ok(built)
    }

    pub(crate) fn dart_count(&self) -> usize {
        self.darts.len()
    }

    /// The node that a dart leaves.
    pub(crate) fn start(&self, dart: usize) -> usize {
        self.darts[dart][0] as usize
    }

    pub(crate) fn end(&self, dart: usize) -> usize {
        self.start(dart ^ 1)
    }

    /// The face on a dart's left.
    pub(crate) fn left(&self, dart: usize) -> usize {
        self.darts[dart][1] as usize
    }

    pub(crate) fn right(&self, dart: usize) -> usize {
        self.left(dart ^ 1)
    }

    /// The dart that goes on round the face on this one's left.
    pub(crate) fn next(&self, dart: usize) -> usize {
        self.darts[dart][2] as usize
    }

    /// The darts along a segment, from its start to its end.
    pub(crate) fn path(
        &self,
        segment: usize,
    ) -> impl DoubleEndedIterator<Item = usize> + ExactSizeIterator + Clone {
        let [from, to] = [segment, segment + 1].map(|k| self.path_starts[k] as usize);
        self.paths[from..to].iter().map(|&dart| dart as usize)
    }
}

/// Builds an arrangement whose `nodes` are only the crossings.
struct Building<'a> {
    vertex_count: usize,
    segments: &'a [[usize; 2]],
    /// The numbers of the segments that have length.
    proper: &'a [usize],
    options: &'a Options,
}

impl TieredAlgorithm for Building<'_> {
    type Output = Result<Arrangement, TooMuchWork>;

    fn run<V: Vector>(self, shapes: &[Lowered<V>], lowering: Lowering) -> Self::Output {
        let (budget, sites) = (&mut lowering.budget(self.options), &shapes[0].sites);
        budget.store(self.proper.len() as u64)?;
        let ends = |segment: usize| self.segments[self.proper[segment]];
        let segments =
            (0..self.proper.len()).map(|segment| ends(segment).map(|vertex| sites[vertex].clone()));
        let (graph, pieces) = split(segments.collect(), budget)?;

        // Pieces that coincide become one edge.
        let pair = |piece: &Edge| (piece.from.min(piece.to), piece.from.max(piece.to));
        let mut order = Vec::from_iter(0..pieces.len() as u32);
        order.sort_unstable_by_key(|&k| (pair(&pieces[k as usize]), k));
        let (mut edges, mut paths) = (Vec::<Edge>::with_capacity(pieces.len()), vec![0; pieces.len()]);
        for k in order {
            let piece = &pieces[k as usize];
            if edges.last().is_none_or(|last| pair(last) != pair(piece)) {
                edges.push(if graph.line(piece).ascends() { *piece } else { piece.flipped() });
            }
            let edge = edges.len() - 1;
            paths[k as usize] = 2 * edge as u32 + u32::from(edges[edge].from != piece.from);
        }
        let mut path_starts = vec![0; self.segments.len() + 1];
        pieces.iter().for_each(|piece| path_starts[self.proper[piece.segment as usize] + 1] += 1);
        (1..path_starts.len()).for_each(|k| path_starts[k] += path_starts[k - 1]);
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
        let (mut crossings, end_count) = (Vec::new(), 2 * self.proper.len());
        for fan in fans.chunk_by_mut(|a, b| a.0 == b.0) {
            if fan.len() > 2 {
                fan.sort_unstable_by(|a, b| {
                    graph.line(&directed(a.1)).compare_angle(graph.line(&directed(b.1)))
                });
            }
            let node = match fan[0].0 as usize {
                end if end < end_count => ends(end / 2)[end % 2],
                _ => {
                    // A crossing's coordinates take the memory of several elements, and two gcds.
                    budget.store_exact(4)?;
                    budget.reduce_points(1)?;
                    crossings.push(graph.point(fan[0].0, lowering));
                    self.vertex_count + crossings.len() - 1
                }
            };
            for (k, &(_, dart)) in fan.iter().enumerate() {
                let arriving = fan[(k + 1) % fan.len()].1 ^ 1;
                (darts[dart as usize][0], darts[arriving as usize][2]) = (node as u32, dart);
                faces.unite(arriving, dart);
            }
        }
        // An even dart ascends, so its left is above. This puts each island into the face round it.
        stack(&graph, &edges, |edge, under| {
            faces.unite(2 * edge as u32 + 1, under.map_or(outside, |under| 2 * under as u32));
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
        Ok(Arrangement { nodes: crossings, face_count, darts, paths, path_starts })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn crossings_overlaps_islands_and_loose_ends_get_their_faces() {
        let points =
            [(0, 0), (9, 0), (9, 9), (0, 9), (1, 1), (2, 1), (1, 2), (5, -1), (5, 10), (3, 0), (0, 0)];
        let segments = [[0, 1], [1, 2], [2, 3], [3, 0], [4, 5], [5, 6], [6, 4], [7, 8], [10, 9], [0, 10]];
        let map = Arrangement::new(points.map(Point::from).to_vec(), &segments, &Options::new()).unwrap();
        let paths = Vec::from_iter((0..segments.len()).map(|segment| Vec::from_iter(map.path(segment))));
        assert_eq!(Vec::from_iter(paths.iter().map(Vec::len)), [3, 1, 2, 1, 1, 1, 1, 3, 1, 0]);
        assert_eq!((map.face_count, paths[8][0]), (4, paths[0][0]));
        assert_eq!(map.right(paths[4][0]), map.left(paths[3][0]));
        assert_eq!([map.left(paths[7][0]), map.right(paths[7][0]), map.right(paths[1][0])], [0; 3]);
        assert_eq!(map.nodes[map.end(paths[7][0])], Point::new(5, 0));
    }
}

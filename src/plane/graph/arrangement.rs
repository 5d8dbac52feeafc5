//! The faces into which any segments cut the plane. The segments may cross, overlap and end loose.

use super::Subdivision;
use crate::base::{Options, TooMuchWork};
use crate::number::Vector;
use crate::plane::geometry::{Centring, LooseRings, Lowered, Lowering, Point, TieredAlgorithm, lower};

/// Nodes, edges and faces. The nodes are the given vertices, and then the crossings; of several vertices at one point,
/// edges use only one. Edge `e` has the two *darts* `2e` and `2e + 1`, which run along it in opposite directions.
pub(crate) struct Arrangement {
    pub(crate) crossings: Vec<Point>,
    /// The number of faces. Face 0 is the unbounded one.
    pub(crate) face_count: usize,
    /// For each dart: the node that it leaves, the face on its left, and the next dart round that face.
    darts: Vec<[u32; 3]>,
    /// The darts along all segments.
    paths: Vec<u32>,
    /// For each segment, where its darts start and end in `paths`.
    spans: Vec<[u32; 2]>,
}

/// Segments between numbered vertices. One whose ends are at the same point gets no dart.
pub(crate) struct Segments<'a> {
    pub(crate) vertex_count: usize,
    pub(crate) vertex: &'a dyn Fn(usize) -> Point,
    pub(crate) ends: &'a [[usize; 2]],
}

impl Segments<'_> {
    /// The arrangement of some segments, in which they are numbered anew.
    fn arranged(&self, chosen: &[usize], options: &Options) -> Result<Arrangement, TooMuchWork> {
        let mut vertices = Vec::with_capacity(2 * chosen.len());
        let mut place = |vertex: usize| {
            vertices.extend((vertices.last() != Some(&vertex)).then_some(vertex));
            vertices.len() - 1
        };
        let segments = &Vec::from_iter(chosen.iter().map(|&segment| self.ends[segment].map(&mut place)));
        let points = LooseRings::of_points(vertices.iter().map(|&vertex| (self.vertex)(vertex)).collect());
        let is_proper = |&k: &usize| points.points()[segments[k][0]] != points.points()[segments[k][1]];
        let proper = &Vec::from_iter((0..segments.len()).filter(is_proper));
        let building =
            Building { vertex_count: self.vertex_count, vertices: &vertices, segments, proper, options };
        lower(&[points.operand()], options.least_tier, building)
    }
}

impl Arrangement {
    /// Each of the `islets` lists some segments whose common box no other segment meets. They change nothing but the
    /// numbering, and save memory: each is arranged alone, and one of its segments finds the face that it lies in.
    pub(crate) fn new(
        segments: &Segments,
        islets: impl Iterator<Item = Vec<usize>> + Clone,
        options: &Options,
    ) -> Result<Self, TooMuchWork> {
        let has_length = |&segment: &usize| {
            let [from, to] = segments.ends[segment].map(segments.vertex);
            from != to
        };
        let (mut is_shown, mut scouts) = (vec![true; segments.ends.len()], Vec::new());
        for islet in islets.clone() {
            let scout = islet.iter().copied().find(has_length);
            islet.iter().for_each(|&segment| is_shown[segment] = Some(segment) == scout);
            scouts.push(scout);
        }
        let shown = Vec::from_iter((0..is_shown.len()).filter(|&segment| is_shown[segment]));
        let mut whole = segments.arranged(&shown, options)?;
        let spans = std::mem::replace(&mut whole.spans, vec![[0; 2]; is_shown.len()]);
        whole.darts.reserve(2 * (is_shown.len() - shown.len()));
        whole.paths.reserve(is_shown.len());
        shown.into_iter().zip(spans).for_each(|(segment, span)| whole.spans[segment] = span);
        for (islet, scout) in islets.zip(scouts) {
            if let Some(dart) = scout.and_then(|scout| whole.path(scout).next()) {
                whole.insert(segments.arranged(&islet, options)?, &islet, dart / 2, segments.vertex_count);
            }
        }
        Ok(whole)
    }

    /// Puts the arrangement of some segments in the place of an edge that meets no other.
    fn insert(&mut self, islet: Self, segments: &[usize], edge: usize, vertex_count: usize) {
        let around = self.darts[2 * edge][1];
        let [crossings, faces, darts, paths] =
            [self.crossings.len(), self.face_count, self.darts.len(), self.paths.len()]
                .map(|count| count as u32);
        let node = |node: u32| if (node as usize) < vertex_count { node } else { crossings + node };
        let face = |face: u32| if face == 0 { around } else { faces + face - 1 };
        let dart = |dart: u32| if dart < 2 { 2 * edge as u32 + dart } else { darts + dart - 2 };
        let mut entries =
            islet.darts.iter().map(|&[start, left, next]| [node(start), face(left), dart(next)]);
        self.darts[2 * edge..][..2].iter_mut().zip(&mut entries).for_each(|(old, new)| *old = new);
        self.darts.extend(entries);
        self.paths.extend(islet.paths.into_iter().map(dart));
        for (&segment, span) in segments.iter().zip(islet.spans) {
            self.spans[segment] = span.map(|place| paths + place);
        }
        self.crossings.extend(islet.crossings);
        self.face_count += islet.face_count - 1;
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
        let [from, to] = self.spans[segment].map(|place| place as usize);
        self.paths[from..to].iter().map(|&dart| dart as usize)
    }
}

struct Building<'a> {
    vertex_count: usize,
    /// The vertex that each site stands for.
    vertices: &'a [usize],
    segments: &'a [[usize; 2]],
    /// The numbers of the segments that have length.
    proper: &'a [usize],
    options: &'a Options,
}

impl TieredAlgorithm for Building<'_> {
    type Output = Result<Arrangement, TooMuchWork>;
    const CENTRING: Centring = Centring::Together;

    fn run<V: Vector>(self, shapes: &[Lowered<V>], lowering: Lowering) -> Self::Output {
        let (budget, sites) = (&mut lowering.budget(self.options), &shapes[0].sites);
        budget.store(self.proper.len() as u64)?;
        let ends = |segment: usize| self.segments[self.proper[segment]];
        let segments =
            (0..self.proper.len()).map(|segment| ends(segment).map(|vertex| sites[vertex].clone()));
        let Subdivision { graph, mut darts, face_count, paths, starts, .. } =
            Subdivision::new(segments.collect(), budget)?;
        let mut spans = vec![[0; 2]; self.segments.len()];
        for (&segment, span) in self.proper.iter().zip(starts.windows(2)) {
            spans[segment] = [span[0], span[1]];
        }

        let (mut crossings, end_count) = (Vec::new(), 2 * self.proper.len());
        let mut numbers = vec![None; graph.node_count()];
        darts.iter().for_each(|dart| numbers[dart[0] as usize] = Some(0));
        for (node, number) in numbers.iter_mut().enumerate() {
            let Some(number) = number else { continue };
            *number = if node < end_count {
                self.vertices[ends(node / 2)[node % 2]]
            } else {
                // A crossing's coordinates take the memory of several elements, and two gcds.
                budget.store_exact(4)?;
                budget.reduce_points(1)?;
                crossings.push(graph.point(node as u32, lowering));
                self.vertex_count + crossings.len() - 1
            } as u32;
        }
        darts.iter_mut().for_each(|dart| dart[0] = numbers[dart[0] as usize].unwrap_or_default());
        Ok(Arrangement { crossings, face_count, darts, paths, spans })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn arranged(points: &[(i32, i32)], ends: &[[usize; 2]], islets: &[Vec<usize>]) -> Arrangement {
        let segments = Segments { vertex_count: points.len(), vertex: &|k| points[k].into(), ends };
        Arrangement::new(&segments, islets.iter().cloned(), &Options::new()).unwrap()
    }

    #[test]
    fn crossings_overlaps_islands_and_loose_ends_get_their_faces() {
        let points =
            [(0, 0), (9, 0), (9, 9), (0, 9), (1, 1), (2, 1), (1, 2), (5, -1), (5, 10), (3, 0), (0, 0)];
        let segments = [[0, 1], [1, 2], [2, 3], [3, 0], [4, 5], [5, 6], [6, 4], [7, 8], [10, 9], [0, 10]];
        let map = arranged(&points, &segments, &[]);
        let paths = Vec::from_iter((0..segments.len()).map(|segment| Vec::from_iter(map.path(segment))));
        assert_eq!(Vec::from_iter(paths.iter().map(Vec::len)), [3, 1, 2, 1, 1, 1, 1, 3, 1, 0]);
        assert_eq!((map.face_count, paths[8][0]), (4, paths[0][0]));
        assert_eq!(map.right(paths[4][0]), map.left(paths[3][0]));
        assert_eq!([map.left(paths[7][0]), map.right(paths[7][0]), map.right(paths[1][0])], [0; 3]);
        assert_eq!(map.crossings[map.end(paths[7][0]) - points.len()], Point::new(5, 0));
    }

    /// A square with a line across it, and on either side of that a bow tie; outside, a triangle and a point.
    #[test]
    fn islets_change_only_the_numbering() {
        let rings: [&[(i32, i32)]; 6] = [
            &[(1, 1), (1, 1), (3, 3), (3, 1), (1, 3)],
            &[(0, 0), (9, 0), (9, 9), (0, 9)],
            &[(5, -1), (5, 10)],
            &[(8, 8), (6, 4), (6, 8), (8, 4)],
            &[(20, 0), (21, 0), (20, 1)],
            &[(30, 0)],
        ];
        let (points, mut ends, mut numbers) = (rings.concat(), Vec::new(), Vec::new());
        for ring in rings {
            let first = ends.len();
            ends.extend((0..ring.len()).map(|k| [first + k, first + (k + 1) % ring.len()]));
            numbers.push(Vec::from_iter(first..ends.len()));
        }
        let described = |islets: &[Vec<usize>]| {
            let map = arranged(&points, &ends, islets);
            let darts =
                Vec::from_iter((0..ends.len()).flat_map(|k| map.path(k)).flat_map(|dart| [dart, dart ^ 1]));
            let nodes = Vec::from_iter(points.iter().map(|&at| Point::from(at)).chain(map.crossings.clone()));
            let entry = |&dart: &usize| {
                let face = darts.iter().position(|&other| map.left(other) == map.left(dart));
                let next = darts.iter().position(|&other| other == map.next(dart));
                (nodes[map.start(dart)].clone(), face, map.left(dart) == 0, next)
            };
            (map.face_count, map.dart_count(), Vec::from_iter(darts.iter().map(entry)))
        };
        assert_eq!(described(&[0, 3, 4, 5].map(|ring| numbers[ring].clone())), described(&[]));
    }
}

//! How the segments of a flat cut its plane, with no coordinates.

use crate::base::{Budget, TooMuchWork};
use crate::number::{Small, Tier, Vector, Wide, Word};
use crate::plane::geometry::Site;
use crate::plane::graph::Subdivision;
use crate::solid::kernel::{Edge, Vertices};

/// As a [`Subdivision`], whichever tier found it. Nodes `2k` and `2k + 1` are the ends of segment `k`, and the crossings follow.
pub(super) struct Chart {
    /// For each dart: the node that it leaves, and the face on its left.
    pub(super) darts: Vec<[u32; 3]>,
    pub(super) face_count: usize,
    /// All edges, such that the face on the right of each is the unbounded one or lies left of an earlier edge.
    pub(super) upwards: Vec<u32>,
    /// The two segments of each crossing.
    pub(super) crossings: Vec<[u32; 2]>,
    paths: Vec<u32>,
    starts: Vec<u32>,
}

impl Chart {
    /// The segments as seen from an axis's tip, in the cheapest tier that holds their ends.
    pub(super) fn new(
        segments: &[Edge],
        vertices: &Vertices,
        axis: usize,
        budget: &mut Budget,
    ) -> Result<Self, TooMuchWork> {
        let mut ends = segments.as_flattened().to_vec();
        ends.sort_unstable();
        ends.dedup();
        let (grid, place) =
            (vertices.on_one_grid(&ends, axis), |end: u32| ends.partition_point(|&other| other < end));
        let largest = grid.iter().flatten().flatten().map(|coordinate| coordinate.abs()).max();
        let floats = |end: u32| vertices.frame().project(vertices.floats(end), axis);
        match (&grid, largest.map(Tier::holding)) {
            (Some(grid), Some(Tier::Small)) => {
                let site = |end: u32| Site::<Small> {
                    floats: floats(end),
                    exact: grid[place(end)].map(Word::narrowed),
                };
                Self::of_sites(segments, site, budget)
            }
            (Some(grid), Some(Tier::Wide)) => Self::of_sites(
                segments,
                |end| Site::<Wide> { floats: floats(end), exact: grid[place(end)] },
                budget,
            ),
            _ => {
                let sites = Vec::from_iter(ends.iter().map(|&end| vertices.site(end, axis)));
                Self::of_sites(segments, |end| sites[place(end)].clone(), budget)
            }
        }
    }

    fn of_sites<V: Vector>(
        segments: &[Edge],
        site: impl Fn(u32) -> Site<V>,
        budget: &mut Budget,
    ) -> Result<Self, TooMuchWork> {
        let Subdivision { graph, darts, face_count, paths, starts, upwards } =
            Subdivision::new(segments.iter().map(|&[from, to]| [site(from), site(to)]).collect(), budget)?;
        Ok(Self { darts, face_count, upwards, crossings: graph.into_crossings(), paths, starts })
    }

    /// The edges of one region, which share at most their ends. For each, whether the region is on its left. All that is
    /// outside the region is face 0, and each edge has nodes of its own.
    pub(super) fn of_outline(has_it_on_left: impl ExactSizeIterator<Item = bool>) -> Self {
        let count = has_it_on_left.len() as u32;
        let paths = Vec::from_iter(
            (0..).zip(has_it_on_left).map(|(edge, is_on_left)| 2 * edge + u32::from(!is_on_left)),
        );
        // Dart `2e` has the region on its left, and leaves the end that `paths[e]` names.
        let darts = paths.iter().flat_map(|&start| [[start, 1, 0], [start ^ 1, 0, 0]]).collect();
        Self {
            darts,
            face_count: 2,
            upwards: vec![0],
            crossings: Vec::new(),
            paths,
            starts: (0..=count).collect(),
        }
    }

    /// The darts along a segment, from its start to its end.
    pub(super) fn path(&self, segment: usize) -> &[u32] {
        &self.paths[self.starts[segment] as usize..self.starts[segment + 1] as usize]
    }
}

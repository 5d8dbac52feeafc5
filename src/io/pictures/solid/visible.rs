//! Cuts from triangles and edges what other triangles hide. The pieces that are left do not overlap on the page, so no
//! order of drawing is needed, and faces that hide each other in a cycle are no special case.

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use super::triangle::{HAIR, HalfSpace, Triangle};
use super::view::{Spot, apart, between, extent};

/// A convex polygon.
pub(super) type Piece = Vec<Spot>;

/// A piece costs this many steps, as against one for a test. So the limit on steps also bounds the size of the file.
const PIECE: usize = 100;

/// Shorter stretches of an edge, in pixels, are left out.
const SHORTEST: f64 = 0.02;

/// All that can hide something. Its methods give `None` once the steps have run out.
pub(super) struct Scene<'a> {
    triangles: &'a [Triangle],
    tree: RTree<GeomWithData<Rectangle<[f64; 2]>, usize>>,
    steps: usize,
}

/// The stretches of edges.
#[derive(Default)]
pub(super) struct Stretches {
    pub(super) seen: Vec<[Spot; 2]>,
    pub(super) hidden: Vec<[Spot; 2]>,
}

impl<'a> Scene<'a> {
    pub(super) fn new(triangles: &'a [Triangle], steps: usize) -> Self {
        let entry = |(index, triangle): (usize, &Triangle)| {
            let [low, high] = extent(triangle.corners);
            GeomWithData::new(Rectangle::from_corners(low, high), index)
        };
        Self { triangles, tree: RTree::bulk_load(triangles.iter().enumerate().map(entry).collect()), steps }
    }

    fn spend(&mut self, steps: usize) -> Option<()> {
        self.steps = self.steps.checked_sub(steps)?;
        Some(())
    }

    /// The triangles whose rectangles meet the one round some spots.
    fn near(&mut self, spots: &[Spot]) -> Option<Vec<&'a Triangle>> {
        let [low, high] = extent(spots.iter().copied());
        let found = self.tree.locate_in_envelope_intersecting(&AABB::from_corners(low, high));
        let near = Vec::from_iter(found.map(|entry| &self.triangles[entry.data]));
        self.spend(near.len()).map(|()| near)
    }

    /// What is seen of a triangle.
    pub(super) fn pieces(&mut self, triangle: &Triangle) -> Option<Vec<Piece>> {
        let mut pieces = vec![triangle.corners.to_vec()];
        for shadow in self.near(&triangle.corners)?.into_iter().map(Triangle::shadow) {
            if misses(&triangle.corners, &shadow) {
                continue;
            }
            self.spend(pieces.len())?;
            let mut lit = Vec::new();
            pieces.retain(|piece| outside(piece, &shadow).map(|parts| lit.extend(parts)).is_none());
            self.spend(PIECE * lit.len())?;
            pieces.append(&mut lit);
        }
        Some(pieces)
    }

    pub(super) fn stretches(&mut self, [from, to]: [Spot; 2]) -> Option<Stretches> {
        let near = self.near(&[from, to])?.into_iter();
        let mut spans = Vec::from_iter(near.filter_map(|triangle| span([from, to], &triangle.shadow())));
        spans.sort_unstable_by(|a, b| a[0].total_cmp(&b[0]));
        // The shares of the edge at which it goes out of sight and comes back, in turns.
        let (mut turns, least) = (vec![0.0], SHORTEST / apart(from, to));
        for [start, end] in spans {
            match &mut turns[..] {
                [_, .., back] if start < *back + least => *back = back.max(end),
                _ => turns.extend([start, end]),
            }
        }
        turns.push(1.0);
        self.spend(PIECE * (turns.len() - 2))?;
        let every_other = |first: usize| {
            let long = turns.windows(2).skip(first).step_by(2).filter(|ends| ends[1] - ends[0] >= least);
            long.map(|ends| [0, 1].map(|end| between(from, to, ends[end]))).collect()
        };
        Some(Stretches { seen: every_other(0), hidden: every_other(1) })
    }
}

/// Whether a polygon reaches no more than a hair into one of these half-spaces.
fn misses(polygon: &[Spot], shadow: &[HalfSpace]) -> bool {
    shadow.iter().any(|half| polygon.iter().all(|&corner| half.inset(corner) <= HAIR))
}

/// The parts of a convex polygon that are outside a shadow; `None` if that is all of it.
fn outside(polygon: &[Spot], shadow: &[HalfSpace; 4]) -> Option<Vec<Piece>> {
    if misses(polygon, shadow) {
        return None;
    }
    let (mut rest, mut parts) = (polygon.to_vec(), Vec::new());
    for half in shadow {
        if misses(&rest, &[*half]) {
            return None;
        }
        if rest.iter().any(|&corner| half.inset(corner) < -HAIR) {
            parts.push(clipped(&rest, |spot| -half.inset(spot)));
            rest = clipped(&rest, |spot| half.inset(spot));
        }
    }
    Some(parts)
}

/// The part of a convex polygon on which a linear function is not negative.
fn clipped(polygon: &[Spot], value: impl Fn(Spot) -> f64) -> Piece {
    let mut part = Vec::with_capacity(polygon.len() + 1);
    for (&from, &to) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
        let (here, next) = (value(from), value(to));
        part.extend((here >= 0.0).then_some(from));
        part.extend((here * next < 0.0).then(|| between(from, to, here / (here - next))));
    }
    part
}

/// The shares of a segment between which it is in a shadow. That is widened by a hair, so that nothing shows
/// between two triangles of a face.
fn span([from, to]: [Spot; 2], [sides @ .., behind]: &[HalfSpace; 4]) -> Option<[f64; 2]> {
    let (mut start, mut end) = (0f64, 1f64);
    for (half, slack) in sides.iter().map(|side| (side, HAIR)).chain([(behind, 0.0)]) {
        let (first, last) = (half.inset(from) + slack, half.inset(to) + slack);
        match (first < 0.0, last < 0.0) {
            (true, true) => return None,
            (true, false) => start = start.max(first / (first - last)),
            (false, true) => end = end.min(first / (first - last)),
            (false, false) => {}
        }
    }
    (start < end).then_some([start, end])
}

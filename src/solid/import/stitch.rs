//! Closes open edges against each other: exactly, at T-junctions, or across cracks.

use rustc_hash::FxHashMap;

use super::rings::Rings;
use crate::base::{Budget, TooMuchWork};
use crate::number::{Int, Rational};
use crate::solid::kernel::{Bounds, BoxTree, Edge, Use, Vertices, edges_of};
use crate::solid::value::Point;

/// How the ends of open edges are moved onto each other, and put into the edges that they lie on or beside.
#[derive(Default)]
pub(super) struct Stitch {
    moved: FxHashMap<u32, u32>,
    /// The vertices that go into an edge between moved ends, from its end of the lesser number.
    inserted: FxHashMap<Edge, Vec<u32>>,
    /// Each vertex at a gap, with the square of the gap's width.
    pub(super) gaps: Vec<(Rational, u32)>,
}

/// Each open edge once, from its end of the lesser number.
fn rising(open: &[Use]) -> impl Iterator<Item = Edge> {
    let rising = |one: &Use| if one.rises { one.edge() } else { [one.edge()[1], one.edge()[0]] };
    open.chunk_by(move |a, b| rising(a) == rising(b)).map(move |along| rising(&along[0]))
}

impl Stitch {
    /// Puts each end of an open edge into the open edges that it lies on. That changes no point of the surface.
    pub(super) fn exact(open: &[Use], vertices: &Vertices, budget: &mut Budget) -> Result<Self, TooMuchWork> {
        let ((ends, tree), mut stitch, mut within) =
            (vertices.ends_of(open.iter().map(Use::edge)), Self::default(), Vec::new());
        for edge in rising(open) {
            budget.step(vertices.find_within(edge, &tree, |end| ends[end as usize], &mut within))?;
            budget.store_exact(within.len() as u64)?;
            stitch.inserted.extend((!within.is_empty()).then(|| (edge, within.clone())));
        }
        Ok(stitch)
    }

    /// Moves each end of an open edge onto the first that stays and is within `reach`. Then it puts each end into the
    /// open edges that pass within `reach` of it.
    pub(super) fn within(
        reach: &Rational,
        open: &[Use],
        vertices: &Vertices,
        budget: &mut Budget,
    ) -> Result<Self, TooMuchWork> {
        let mut search = Search::new(reach, vertices, budget);
        let ((ends, tree), mut stitch) = (vertices.ends_of(open.iter().map(Use::edge)), Self::default());
        for &end in &ends {
            if stitch.moved.contains_key(&end) {
                continue;
            }
            let here = vertices.point(end);
            for other in search.near(&[end], &ends, &tree)? {
                let gap = &vertices.point(other) - &here;
                if other > end && gap.dot(&gap) <= search.square && !stitch.moved.contains_key(&other) {
                    stitch.moved.insert(other, end);
                    stitch.gaps.push((gap.dot(&gap), other));
                }
            }
        }

        let open = stitch.left_open(open);
        let (ends, tree) = vertices.ends_of(open.iter().map(Use::edge));
        for edge in rising(&open) {
            let mut beside = Vec::new();
            for end in search.near(&edge, &ends, &tree)? {
                let foot = foot(&vertices.point(end), &edge.map(|end| vertices.point(end)));
                if let Some((share, gap)) = foot.filter(|(_, gap)| *gap <= search.square) {
                    beside.push((share, end));
                    stitch.gaps.extend(gap.is_positive().then_some((gap, end)));
                }
            }
            beside.sort_unstable();
            stitch
                .inserted
                .extend((!beside.is_empty()).then(|| (edge, beside.iter().map(|end| end.1).collect())));
        }
        Ok(stitch)
    }

    /// The corners that an edge becomes, without its last.
    fn corners(&self, edge: Edge) -> impl Iterator<Item = u32> {
        let [a, b] = edge.map(|end| *self.moved.get(&end).unwrap_or(&end));
        let within = self.inserted.get(&[a.min(b), a.max(b)]).map_or(&[][..], Vec::as_slice);
        let along = move |k: usize| within[if a < b { k } else { within.len() - 1 - k }];
        [a].into_iter().chain((0..within.len()).map(along))
    }

    /// How many of the open edges shrink to points.
    pub(super) fn collapsed(&self, open: &[Use]) -> usize {
        rising(open)
            .map(|edge| edge.map(|end| *self.moved.get(&end).unwrap_or(&end)))
            .filter(|[a, b]| a == b)
            .count()
    }

    /// The edges that are still open afterwards.
    pub(super) fn left_open(&self, open: &[Use]) -> Vec<Use> {
        let mut uses = Vec::new();
        for one in open {
            let [_, end] = one.edge();
            let path =
                Vec::from_iter(self.corners(one.edge()).chain([*self.moved.get(&end).unwrap_or(&end)]));
            uses.extend(
                path.windows(2)
                    .filter(|step| step[0] != step[1])
                    .map(|step| Use::new([step[0], step[1]], one.user)),
            );
        }
        Use::by_edge(&mut uses).flat_map(Use::uncancelled).collect()
    }

    /// The rings afterwards. `changed` gets the face of each ring that is not as it was.
    pub(super) fn apply(&self, rings: &Rings, mut changed: impl FnMut(usize)) -> Rings {
        let mut stitched = Rings::default();
        for (number, ring) in rings.iter() {
            let corners = || edges_of(ring).flat_map(|edge| self.corners(edge));
            if !corners().eq(ring.iter().copied()) {
                changed(rings.face(number));
            }
            stitched.push(rings.face(number) as u32, corners());
        }
        stitched
    }
}

/// A search's slack is the drift and this many times its reach. `proofs/theories/SolidBoxes.v` proves that enough.
const REACH_FACTOR: f64 = 2.0;

/// Finds by floats the vertices that may be within reach, and pays for the exact test of each.
struct Search<'a> {
    vertices: &'a Vertices,
    budget: &'a mut Budget,
    /// The square of the reach.
    square: Rational,
    /// More than the reach, as a float.
    slack: f64,
    bits: u64,
}

impl<'a> Search<'a> {
    fn new(reach: &Rational, vertices: &'a Vertices, budget: &'a mut Budget) -> Self {
        let ((top, bottom), frame) = (Int::terms(reach), vertices.frame());
        let (slack, bits) = (
            REACH_FACTOR * frame.float(&top, &bottom) + frame.drift(),
            vertices.longest_number() + reach.length(),
        );
        Self { vertices, budget, square: reach * reach, slack, bits }
    }

    /// The `ends` near a vertex or an edge, other than its own. `tree` has their boxes.
    fn near(&mut self, corners: &[u32], ends: &[u32], tree: &BoxTree) -> Result<Vec<u32>, TooMuchWork> {
        let [from, to] = [corners[0], corners[corners.len() - 1]].map(|corner| self.vertices.floats(corner));
        let (mut near, frame) = (Vec::new(), self.vertices.frame());
        let wanted = |bounds: &Bounds| bounds.widened(self.slack).may_meet_segment([from, to], frame);
        self.budget.step(tree.search(wanted, |end| near.push(ends[end as usize])))?;
        near.retain(|end| !corners.contains(end));
        self.budget.rational_tests(2 * near.len(), self.bits).map(|()| near)
    }
}

/// How far along a segment a point's foot is, and the square of its distance, if the foot is strictly between the ends.
fn foot(point: &Point, [from, to]: &[Point; 2]) -> Option<(Rational, Rational)> {
    let (along, way) = (to - from, point - from);
    let share = along.dot(&way) / along.dot(&along);
    let gap = &way - &(&along * &share);
    (share.is_positive() && share < Rational::ONE).then(|| (share, gap.dot(&gap)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_proofs_are_about_these_constants() {
        crate::number::assert_proved("src/solid/import/stitch.rs", &[("reach_factor", REACH_FACTOR)]);
    }
}

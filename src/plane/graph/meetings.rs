//! Finds every place where two segments meet. It keeps only indices, so that a graph too large to
//! build is refused before it takes much memory.

use smallvec::{SmallVec, smallvec};

use super::Segment;
use super::pairs::for_each_pair;
use super::sweep::for_each_meeting;
use crate::base::{Budget, DisjointSets, TooMuchWork};
use crate::number::{Vector, scrambled};
use crate::plane::geometry::{Bounds, DirectedSegment, Side};

/// The search by boxes gives way to a sweep once it has taken this many steps for each segment and each meeting.
const SWEEP_STEPS: u64 = 256;
/// Segments are sparse if the search takes at most this many steps for each, which is about what culling one costs.
const SPARSE_STEPS: u64 = 160;
/// The steps that a meeting counts for in that sum.
const MEETING_STEPS: u64 = 24;

pub(super) fn boxes<V>(segments: &[Segment<V>]) -> Vec<Bounds> {
    segments.iter().map(|[from, to]| Bounds::of_segment(from.floats, to.floats)).collect()
}

/// An end of one segment strictly inside another.
pub(super) struct EndOnSegment {
    pub(super) end: u32,
    pub(super) segment: u32,
}

/// All the ways in which segments meet. Ends `2k` and `2k + 1` are those of segment `k`.
pub(super) struct Meetings {
    /// Pairs that cross inside both. The second runs from the first's right to its left.
    pub(super) crossings: Vec<[u32; 2]>,
    pub(super) touches: SmallVec<[EndOnSegment; 16]>,
    /// Ends at one point share a set.
    pub(super) nodes: DisjointSets,
    /// For each end, whether it lies inside another segment and its own segment lies on that one's left.
    pub(super) shadowed_ends: SmallVec<[bool; 128]>,
}

impl Meetings {
    pub(super) fn find<V: Vector>(segments: &[Segment<V>], budget: &mut Budget) -> Result<Self, TooMuchWork> {
        Self::find_within(segments, &boxes(segments), budget)
    }

    /// Finds the meetings of at least those segments whose `boxes` meet. A box may cover only part of its segment.
    pub(super) fn find_within<V: Vector>(
        segments: &[Segment<V>],
        boxes: &[Bounds],
        budget: &mut Budget,
    ) -> Result<Self, TooMuchWork> {
        budget.foresee(foreseen_crossings(segments, boxes))?;
        let patience = |meetings: usize| SWEEP_STEPS * (segments.len() + meetings) as u64;
        Self::find_by_boxes(segments, boxes, patience, budget)?
            .map_or_else(|| Self::find_by_sweep(segments, budget), Ok)
    }

    /// Finds all meetings, or gives `None` as soon as the segments prove not to be sparse.
    pub(super) fn find_if_sparse<V: Vector>(
        segments: &[Segment<V>],
        budget: &mut Budget,
    ) -> Result<Option<Self>, TooMuchWork> {
        let boxes = boxes(segments);
        if foreseen_crossings(segments, &boxes) > 0 {
            return Ok(None);
        }
        let patience = |meetings: usize| {
            (SPARSE_STEPS * segments.len() as u64).saturating_sub(MEETING_STEPS * meetings as u64)
        };
        Self::find_by_boxes(segments, &boxes, patience, budget)
    }

    /// Examines the pairs whose boxes meet. Gives `None` once that has taken more steps than `patience` allows for
    /// the number of meetings so far.
    fn find_by_boxes<V: Vector>(
        segments: &[Segment<V>],
        boxes: &[Bounds],
        patience: impl Fn(usize) -> u64,
        budget: &mut Budget,
    ) -> Result<Option<Self>, TooMuchWork> {
        let mut meetings = Self::none(segments.len());
        let finished = for_each_pair(boxes, budget, patience(0), |a, b, budget| {
            meetings.examine(segments, [a, b], budget)?;
            Ok(patience(meetings.crossings.len() + meetings.touches.len()))
        })?;
        Ok(finished.then_some(meetings))
    }

    pub(super) fn find_by_sweep<V: Vector>(
        segments: &[Segment<V>],
        budget: &mut Budget,
    ) -> Result<Self, TooMuchWork> {
        let mut meetings = Self::none(segments.len());
        for_each_meeting(segments, budget, |a, b, budget| meetings.examine(segments, [a, b], budget))?;
        Ok(meetings)
    }

    fn none(segments: usize) -> Self {
        // Enough for most small graphs, to which growing would be a large cost.
        let room = segments.min(64);
        Self {
            crossings: Vec::with_capacity(2 * room),
            touches: SmallVec::new(),
            nodes: DisjointSets::with_room(2 * segments, 2 * room),
            shadowed_ends: smallvec![false; 2 * segments],
        }
    }

    /// Records how two segments meet, if they do.
    #[inline]
    fn examine<V: Vector>(
        &mut self,
        segments: &[Segment<V>],
        pair: [u32; 2],
        budget: &mut Budget,
    ) -> Result<(), TooMuchWork> {
        let ends = [&segments[pair[0] as usize], &segments[pair[1] as usize]];
        let lines =
            [DirectedSegment::new(&ends[0][0], &ends[0][1]), DirectedSegment::new(&ends[1][0], &ends[1][1])];
        // Most pairs are two segments in a row. Unless they lie on one line, they share only that end.
        for k in 0..2 {
            let (end, [start, beyond]) = (&ends[k][1], ends[1 - k]);
            if end.floats == start.floats
                && lines[k].quick_side(beyond).is_some()
                && end.exact.same(&start.exact)
            {
                self.nodes.unite(2 * pair[k] + 1, 2 * pair[1 - k]);
                return budget.exact_step(4);
            }
        }
        // `sides[k][e]` is where end `e` of segment `k` lies from the other segment. The arrays are spelt out
        // because `array::map` is not inlined here.
        let sides_of =
            |k: usize| [lines[1 - k].quick_side(&ends[k][0]), lines[1 - k].quick_side(&ends[k][1])];
        let is_aside = |[from, to]: [Option<Side>; 2]| from.is_some() && from == to;
        let first = sides_of(0);
        if is_aside(first) {
            return Ok(());
        }
        let sides = [first, sides_of(1)];
        if is_aside(sides[1]) {
            return Ok(());
        }
        if let [[Some(start), Some(_)], [Some(_), Some(_)]] = sides {
            return self.cross(pair, start, budget);
        }
        budget.exact_step(4)?;
        let mut shares_an_end = false;
        for (e, f) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
            if sides[0][e].is_none() && sides[1][f].is_none() && ends[0][e].same(&ends[1][f]) {
                self.nodes.unite(2 * pair[0] + e as u32, 2 * pair[1] + f as u32);
                shares_an_end = true;
            }
        }
        if shares_an_end && sides.as_flattened().iter().any(Option::is_some) {
            return Ok(());
        }
        let exact = |k: usize, e: usize| sides[k][e].unwrap_or_else(|| lines[1 - k].exact_side(&ends[k][e]));
        let sides = [[exact(0, 0), exact(0, 1)], [exact(1, 0), exact(1, 1)]];
        if sides.iter().all(|[from, to]| from.opposes(*to)) {
            return self.cross(pair, sides[0][0], budget);
        }
        for (k, e) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
            if sides[k][e] == Side::On && lines[1 - k].spans(&ends[k][e]) {
                budget.store(1)?;
                let end = 2 * pair[k] + e as u32;
                self.touches.push(EndOnSegment { end, segment: pair[1 - k] });
                self.shadowed_ends[end as usize] |= sides[k][1 - e] == Side::Left;
            }
        }
        Ok(())
    }

    /// Records a crossing. `start` is the side of `b` on which `a` starts.
    #[inline]
    fn cross(&mut self, [a, b]: [u32; 2], start: Side, budget: &mut Budget) -> Result<(), TooMuchWork> {
        budget.store(1)?;
        self.crossings.push(if start == Side::Left { [a, b] } else { [b, a] });
        Ok(())
    }
}

/// Half the number of crossings that a sample of pairs predicts, so that a hopeless graph is refused at once. A
/// sample with fewer than `FEWEST_HITS` crossings predicts none; with that many, it overshoots twofold once in 10^8
/// times.
pub(super) fn foreseen_crossings<V: Vector>(segments: &[Segment<V>], boxes: &[Bounds]) -> u64 {
    const FEWEST_SEGMENTS: u64 = 20_000;
    const FEWEST_HITS: u64 = 100;
    let count = segments.len() as u64;
    if count < FEWEST_SEGMENTS {
        return 0;
    }
    let straddles = |[from, to]: &Segment<V>, other: &Segment<V>| match other
        .each_ref()
        .map(|end| DirectedSegment::new(from, to).filtered_side(end.floats))
    {
        [Some(a), Some(b)] => a != b,
        _ => false,
    };
    let is_hit = |sample: &u64| {
        let pick = |seed: u64| (scrambled(seed) % count) as usize;
        let (a, b) = (pick(2 * sample), pick(2 * sample + 1));
        boxes[a].meets(boxes[b])
            && straddles(&segments[a], &segments[b])
            && straddles(&segments[b], &segments[a])
    };
    // A sixteenth of the samples shows whether the rest can reach enough hits.
    let (first, samples) = (count / 32, count / 2);
    let early = (0..first).filter(is_hit).count() as u64;
    let hits = if early < 2 { 0 } else { early + (first..samples).filter(is_hit).count() as u64 };
    // Of count^2 / 2 pairs, hits / samples cross.
    if hits < FEWEST_HITS { 0 } else { hits * count / 2 }
}

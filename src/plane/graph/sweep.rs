//! Finds the segments that meet in (n + k) log n time, whatever their boxes look like (Bentley and
//! Ottmann). It costs more for each meeting than the search by boxes, so it is the fallback.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

use super::Segment;
use super::planar::Node;
use super::sweep_point::SweepPoint;
use crate::base::{Budget, TooMuchWork};
use crate::number::Vector;
use crate::plane::geometry::{DirectedSegment, Side, Status};

/// Calls `visit` once for each pair that crosses, and at least once for each end inside a segment.
/// Of the ends at one point, each is visited with the first.
pub(super) fn for_each_meeting<V: Vector>(
    segments: &[Segment<V>],
    budget: &mut Budget,
    mut visit: impl FnMut(u32, u32, &mut Budget) -> Result<(), TooMuchWork>,
) -> Result<(), TooMuchWork> {
    let sites = segments.as_flattened();
    let forwards: Vec<DirectedSegment<V>> = segments
        .iter()
        .map(|[from, to]| DirectedSegment::new(from, to))
        .map(|line| line.reversed_if(!line.ascends()))
        .collect();
    let line = |segment: u32| forwards[segment as usize];
    let is_last = |end: u32| std::ptr::eq(line(end / 2).to, &sites[end as usize]);
    let mut ends: Vec<u32> = (0..sites.len() as u32).collect();
    ends.sort_by(|&a, &b| sites[a as usize].compare(&sites[b as usize]));
    let mut groups = ends.chunk_by(|&a, &b| sites[a as usize].same(&sites[b as usize])).peekable();

    let (mut crossings, mut scheduled) = (BinaryHeap::<Reverse<SweepPoint<V>>>::new(), HashSet::new());
    let (mut status, mut passing, mut ended) = (Status::default(), Vec::new(), vec![false; segments.len()]);
    while let Some(group) = groups.peek() {
        budget.exact_step(32)?;
        let at_ends = SweepPoint::new(Node::End(&sites[group[0] as usize]));
        let (stop, ends) = match crossings.peek() {
            Some(Reverse(crossing)) if *crossing < at_ends => {
                (crossings.pop().map_or(at_ends, |first| first.0), &[][..])
            }
            _ => (at_ends, groups.next().unwrap_or_default()),
        };
        while crossings.peek().is_some_and(|next| next.0 == stop) {
            crossings.pop();
        }
        ends.iter().for_each(|&end| ended[end as usize / 2] = is_last(end));
        status.take(|segment| stop.side_of(line(segment)).order(), &mut passing);
        passing.retain(|&segment| !ended[segment as usize]);
        budget.exact_step(4 * passing.len() as u64)?;

        let mut seen = 0;
        for parallel in passing.chunk_by(|&a, &b| line(a).turn(line(b)) == Side::On) {
            for &a in parallel {
                passing[..seen]
                    .iter()
                    .copied()
                    .chain(ends.iter().map(|end| end / 2))
                    .try_for_each(|b| visit(a, b, budget))?;
            }
            seen += parallel.len();
        }
        ends.iter().skip(1).try_for_each(|end| visit(ends[0] / 2, end / 2, budget))?;

        passing.extend(ends.iter().filter(|&&end| !is_last(end)).map(|end| end / 2));
        passing.sort_by(|&a, &b| line(a).turn(line(b)).order());
        let [below, above] = status.put(&passing);
        for pair in [(below, passing.first().copied().or(above)), (passing.last().copied(), above)] {
            // The lower one must be the steeper, or their crossing is behind the line.
            if let (Some(a), Some(b)) = pair
                && line(a).turn(line(b)) == Side::Right
                && line(a).crosses(line(b))
                && scheduled.insert((a, b))
            {
                crossings.push(Reverse(SweepPoint::new(Node::Crossing(line(a), line(b)))));
            }
        }
    }
    Ok(())
}

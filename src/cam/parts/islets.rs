//! Finds the *islets* among some rings: those whose box nothing else enters, as most holes are. An exact operation can
//! take each by itself, which needs little memory and stays in the processor's cache.

use crate::base::{Options, TooMuchWork};
use crate::cam::box_index::BoxIndex;
use crate::cam::vectors::{FloatPoint, bounds};
use crate::plane::geometry::Bounds;

/// A ring with fewer segments costs more by itself than among the others.
const FEWEST_SEGMENTS: usize = 12;
/// More than the error of two floats, in steps, which is at most a quarter for each.
const MARGIN: f64 = 1.0;

fn surrounds(outer: Bounds, inner: Bounds) -> bool {
    (0..2).all(|axis| outer.low[axis] < inner.low[axis] && inner.high[axis] < outer.high[axis])
}

/// Tells for each ring whether it is an islet. `ring` gives the segments of one, and `others` are those in none.
pub(super) fn find<Ring: ExactSizeIterator<Item = [FloatPoint; 2]>>(
    count: usize,
    ring: impl Fn(usize) -> Ring,
    others: impl Iterator<Item = [FloatPoint; 2]>,
    options: &Options,
) -> Result<Vec<bool>, TooMuchWork> {
    let mut is_islet = Vec::from_iter((0..count).map(|k| ring(k).len() >= FEWEST_SEGMENTS));
    if count < 2 || !is_islet.contains(&true) || !options.shortcuts.skip_the_graph() {
        return Ok(vec![false; count]);
    }
    let boxes = Vec::from_iter((0..count).map(|k| bounds(ring(k).flatten()).widened(MARGIN)));
    // The boxes that are left after this are apart, since no two can surround each other.
    let (index, mut budget) = (BoxIndex::new(boxes.iter().copied()), options.budget());
    for (k, &own) in boxes.iter().enumerate() {
        let mut near = index.each_meeting(own);
        while let Some(other) = near.next().filter(|_| is_islet[k]) {
            budget.step(1)?;
            is_islet[k] = other == k || surrounds(boxes[other], own);
        }
    }
    let (left, rest): (Vec<usize>, Vec<usize>) = (0..count).partition(|&k| is_islet[k]);
    let mut index = BoxIndex::new(left.iter().map(|&k| boxes[k]));
    for [from, to] in rest.into_iter().flat_map(ring).chain(others) {
        for entered in index.meeting(Bounds::spanning(from, to)) {
            is_islet[left[entered]] = false;
            index.remove(entered, boxes[left[entered]]);
        }
    }
    Ok(is_islet)
}

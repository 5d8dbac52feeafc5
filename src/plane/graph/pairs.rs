//! Finds the pairs of segments whose boxes meet.
//!
//! Up to 256 boxes are looked up in tables of bits. More are sorted into horizontal strips, with a sweep by x within each.
//! The strips are about as high as a segment, so that none is listed in many.

use crate::base::{Budget, TooMuchWork, members};
use crate::number::filter::FloatPoint;
use crate::plane::geometry::Bounds;

/// A box on a 30-bit grid. Rounding is monotone, so boxes that met still meet.
#[derive(Clone, Copy, Default)]
struct GridBox {
    low: [u32; 2],
    high: [u32; 2],
    index: u32,
}

const GRID_BITS: u32 = 30;

/// Up to this many boxes, tables of bits are cheaper than sorting.
const MOST_FOR_TABLES: usize = 256;
/// The tables lay a grid over the boxes, with this many cells along each axis.
const CELLS: usize = 64;

/// Calls `visit` once for each pair of boxes that meet, and for a few that nearly do. Gives up and returns `false`
/// after `patience` steps. Each call of `visit` returns a new value for `patience`.
pub(crate) fn for_each_pair(
    boxes: &[Bounds],
    budget: &mut Budget,
    mut patience: u64,
    mut visit: impl FnMut(u32, u32, &mut Budget) -> Result<u64, TooMuchWork>,
) -> Result<bool, TooMuchWork> {
    if boxes.len() <= MOST_FOR_TABLES {
        return for_each_by_tables(boxes, budget, patience, visit);
    }
    let entries = by_left_side(boxes);
    let shift = strip_shift(&entries);
    let strips = |entry: &GridBox| (entry.low[1] >> shift) as usize..=(entry.high[1] >> shift) as usize;
    let mut starts = vec![0; (1 << (GRID_BITS - shift)) + 2];
    entries.iter().flat_map(strips).for_each(|strip| starts[strip + 2] += 1);
    (1..starts.len()).for_each(|k| starts[k] += starts[k - 1]);
    let mut listed = vec![GridBox::default(); starts[starts.len() - 1]];
    for entry in &entries {
        for strip in strips(entry) {
            listed[starts[strip + 1]] = *entry;
            starts[strip + 1] += 1;
        }
    }
    let (mut found, mut steps) = (vec![0; entries.len()], 0);
    for strip in 0..starts.len() - 2 {
        let (within, floor) = (&listed[starts[strip]..starts[strip + 1]], (strip as u32) << shift);
        for (position, a) in within.iter().enumerate() {
            let (mut count, mut seen) = (0, 0);
            for b in within[position + 1..].iter().take_while(|b| b.low[0] <= a.high[0]) {
                // A pair belongs to the strip where its common height starts. A branch here would be mispredicted often.
                let bottom = a.low[1].max(b.low[1]);
                found[count] = b.index;
                count += usize::from((bottom <= a.high[1].min(b.high[1])) & (bottom >= floor));
                seen += 1;
            }
            budget.step(seen / 2 + 2 * count as u64)?;
            steps += seen / 2 + 2 * count as u64;
            for &other in &found[..count] {
                patience = visit(a.index, other, budget)?;
            }
            if steps > patience {
                return Ok(false);
            }
        }
    }
    Ok(true)
}

/// As [`for_each_pair`], by tables of bits, with a bit for each of 64 boxes at a time.
///
/// For each side of the grid and each cell, a word holds the boxes that begin at or before that cell, seen from that
/// side. A box meets those that begin, from every side, no later than it ends, so four words give them all. With one
/// axis and six cells:
///
/// ```text
/// cell             0     1     2     3     4     5
/// box a            [-------]
/// box b                  [-------------]
/// box c                              [-------------]
/// from the left    a     ab    ab    abc   abc   abc
/// from the right   abc   abc   bc    bc    c     c
/// ```
///
/// Box `c` covers the cells 3 to 5. It meets those in both "from the left" at 5 and "from the right" at 3, which are `b`
/// and itself.
fn for_each_by_tables(
    boxes: &[Bounds],
    budget: &mut Budget,
    mut patience: u64,
    mut visit: impl FnMut(u32, u32, &mut Budget) -> Result<u64, TooMuchWork>,
) -> Result<bool, TooMuchWork> {
    let (cell, mut steps) = (cells_over(boxes, CELLS as u32), 0);
    // How far in from the left, the bottom, the right and the top each box starts.
    let mut margins = [[0u8; 4]; MOST_FOR_TABLES];
    for (margin, one) in margins.iter_mut().zip(boxes) {
        let ([left, bottom], [right, top]) = (cell(one.low), cell(one.high));
        *margin = [left, bottom, !right, !top].map(|cells| cells as u8 % CELLS as u8);
    }
    for first in (0..boxes.len()).step_by(64) {
        let mut reach = [[0u64; 4]; CELLS];
        for (bit, margin) in margins[first..boxes.len()].iter().take(64).enumerate() {
            (0..4).for_each(|side| reach[usize::from(margin[side]) % CELLS][side] |= 1 << bit);
        }
        let mut all = [0; 4];
        for row in &mut reach {
            (0..4).for_each(|side| all[side] |= row[side]);
            *row = all;
        }
        let mut earlier = 0u64;
        for a in first + 1..boxes.len() {
            earlier = earlier << 1 | 1;
            let reaching = |side: usize| reach[usize::from(!margins[a][side ^ 2]) % CELLS][side];
            let mut count = 0;
            for b in members(earlier & reaching(0) & reaching(1) & reaching(2) & reaching(3)) {
                patience = visit(a as u32, first as u32 + b, budget)?;
                count += 2;
            }
            budget.step(count)?;
            steps += count;
            if steps > patience {
                return Ok(false);
            }
        }
    }
    Ok(true)
}

/// Gives a point's cell in a grid over all the boxes, with `count` cells along each axis.
fn cells_over(boxes: &[Bounds], count: u32) -> impl Fn(FloatPoint) -> [u32; 2] {
    let Bounds { low, high } = boxes.iter().fold(Bounds::EMPTY, |all, &one| all.joined(one));
    let scale = [0, 1].map(|k| (f64::from(count) - 0.5) / (high[k] - low[k]));
    move |[x, y]| [((x - low[0]) * scale[0]) as u32, ((y - low[1]) * scale[1]) as u32]
}

/// The boxes on the grid, sorted by their left sides.
fn by_left_side(boxes: &[Bounds]) -> Vec<GridBox> {
    let cell = cells_over(boxes, 1 << GRID_BITS);
    let mut keys: Vec<u64> =
        (0..).zip(boxes).map(|(index, one)| u64::from(cell(one.low)[0]) << 32 | index).collect();
    keys.sort_unstable();
    let entry = |index: u32| GridBox {
        low: cell(boxes[index as usize].low),
        high: cell(boxes[index as usize].high),
        index,
    };
    keys.into_iter().map(|key| entry(key as u32)).collect()
}

/// The strips' height as a power of two: at least twice the mean box's, with at most one strip
/// for each eight boxes.
fn strip_shift(entries: &[GridBox]) -> u32 {
    let count = entries.len().max(1) as u64;
    let mean = entries.iter().map(|entry| u64::from(entry.high[1] - entry.low[1])).sum::<u64>() / count;
    (2 * mean).max((8 << GRID_BITS) / count).next_power_of_two().ilog2().min(GRID_BITS)
}

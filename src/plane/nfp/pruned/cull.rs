//! Proves stretches of contacts blocked, so that spiky parts do not pay for crossings deep inside their
//! no-fit polygon.
//!
//! The positions at which two given edges cross form an open parallelogram, and all are blocked. If the
//! float filter is sure that they cross at two points of a contact, the whole stretch between is blocked.
//! Floats only choose the points, so a poor choice culls less and is never wrong.
//!
//! A *share* is a place along a contact, from 0 at its start to 1 at its end. A *stride* advances the share across one
//! parallelogram. Pairs of edges that gave a stride are remembered, since they tend to serve nearby contacts too.
//!
//! A free position lies in what is kept of every contact through it, so the graph keeps all free nodes and
//! edges. It loses only nodes at blocked positions, where no free stretch begins or ends.

use std::ops::ControlFlow::{Break, Continue};

use crate::base::{Budget, TooMuchWork};
use crate::number::Vector;
use crate::number::filter::{self, Estimate, FloatPoint};
use crate::plane::geometry::{Bounds, BoxTree, DirectedSegment, Lowered};
use crate::plane::graph::{Segment, Window};

/// How many of the pairs that served last are tried before a search.
const RECENT: usize = 4;
/// How many pairs each cell of the grid remembers.
const LOCAL: usize = 4;
/// A search stops when it has found this many pairs, and takes the one with the longest stride.
const CHOICES: usize = 4;
/// It also stops when it has looked at this many more pairs since it found the first.
const CHOOSING_STEPS: u64 = 64;
/// A search that fails costs the most. So a cell is searched no more once its failures outnumber its successes by
/// this many.
const CREDIT: u8 = 2;
/// The most strides from one end of a contact.
const STRIDES: usize = 48;
/// A stride must cover this share of the contact, or the rest of it.
const LEAST_STRIDE: f64 = 1.0 / 4096.0;
/// A stride stops this far into the room that it has, so that the filter is still sure there.
const SAFE_SHARE: f64 = 0.999;

/// An edge of the fixed part, and one of the moving part.
type EdgePair = [u32; 2];
/// The floats of the ends of two such edges.
type EdgePairEnds = [[FloatPoint; 2]; 2];

/// The pairs that have served in one cell of a grid over the positions, and how many more searches may fail there.
#[derive(Clone, Copy)]
struct CellMemory {
    pairs: [EdgePair; LOCAL],
    credit: u8,
}

/// Finds the blocked stretches of the contacts of two parts.
pub(super) struct Culler {
    edges: [Vec<[FloatPoint; 2]>; 2],
    trees: [BoxTree; 2],
    recent: [EdgePair; RECENT],
    cells: Vec<CellMemory>,
    /// The grid's least corner, its cells to a unit along each axis, and its cells along a side.
    grid: (FloatPoint, FloatPoint, usize),
    /// The work that has not yet been charged to the budget.
    steps: u64,
    /// The steps that the budget can still pay for. A search stops just past them.
    affordable: u64,
}

/// Puts a pair first, in the place of its old entry or of the last.
fn promote(pairs: &mut [EdgePair], pair: EdgePair) {
    let old = pairs.iter().position(|&other| other == pair).unwrap_or(pairs.len() - 1);
    pairs.copy_within(..old, 1);
    pairs[0] = pair;
}

/// A contact's floats. The point at a share of it is within the filter's drift, as a crossing is.
#[derive(Clone, Copy)]
struct FloatContact {
    start: FloatPoint,
    direction: FloatPoint,
}

impl FloatContact {
    fn new<V: Vector>(contact: DirectedSegment<V>) -> Self {
        Self { start: contact.from.floats, direction: contact.floats() }
    }

    fn at(self, share: f64) -> FloatPoint {
        filter::plus(self.start, [share * self.direction[0], share * self.direction[1]])
    }

    /// A share beyond `share` up to which two edges surely cross, from `share` on.
    #[inline]
    fn stride(self, pair: &EdgePairEnds, share: f64) -> Option<f64> {
        let sides = crossing(pair, self.at(share))?;
        let mut room = f64::INFINITY;
        for ([from, to], [first, second]) in pair.iter().zip(sides) {
            // Both ends drift across the other edge's line at this rate, and one of them towards it.
            let rate = Estimate::cross(filter::minus(*to, *from), self.direction).value();
            room = room.min((-first / rate).max(-second / rate));
        }
        let end = (share + SAFE_SHARE * room).min(1.0);
        ((end == 1.0 || end - share > LEAST_STRIDE) && crossing(pair, self.at(end)).is_some()).then_some(end)
    }
}

/// If the edges surely cross at a position: for each, the cross products that put the other's ends on its two sides.
#[inline]
fn crossing([[p, q], [r, s]]: &EdgePairEnds, at: FloatPoint) -> Option<[[f64; 2]; 2]> {
    let way = |fixed: &FloatPoint, moving: &FloatPoint| filter::minus(filter::plus(*moving, at), *fixed);
    let straddle = |line: FloatPoint, first: FloatPoint, second: FloatPoint| {
        let (first, second) = (Estimate::cross(line, first), Estimate::cross(line, second));
        (first.sign()? != second.sign()?).then(|| [first.value(), second.value()])
    };
    Some([
        straddle(filter::minus(*q, *p), way(p, r), way(p, s))?,
        straddle(filter::minus(*s, *r), way(p, r), way(q, r))?,
    ])
}

impl Culler {
    pub(super) fn new<V: Vector>(fixed: &Lowered<V>, moving: &Lowered<V>, contacts: u64) -> Self {
        let edges = [fixed, moving].map(|part| Vec::from_iter(part.float_edges()));
        let trees = edges
            .each_ref()
            .map(|edges| BoxTree::new(edges.iter().map(|&[from, to]| Bounds::of_segment(from, to))));
        let (a, b, side) =
            (trees[0].bounds(), trees[1].bounds(), (contacts.isqrt() as usize / 2).clamp(1, 512));
        let (low, high) = (filter::minus(a.low, b.high), filter::minus(a.high, b.low));
        let grid = (low, filter::minus(high, low).map(|size| side as f64 / size), side);
        let cells = vec![CellMemory { pairs: [[0; 2]; LOCAL], credit: CREDIT }; side * side];
        Self { edges, trees, recent: [[0; 2]; RECENT], cells, grid, steps: 0, affordable: 0 }
    }

    /// Whether all of a contact is surely blocked.
    pub(super) fn buries<V: Vector>(
        &mut self,
        [from, to]: &Segment<V>,
        budget: &mut Budget,
    ) -> Result<bool, TooMuchWork> {
        self.affordable = budget.steps_left();
        let blocked = self.blocked_share(FloatContact::new(DirectedSegment::new(from, to)));
        budget.step(std::mem::take(&mut self.steps)).map(|()| blocked == 1.0)
    }

    /// What is left of a contact without the blocked stretches at its ends, if anything.
    pub(super) fn window<V: Vector>(
        &mut self,
        [from, to]: &Segment<V>,
        budget: &mut Budget,
    ) -> Result<Option<Window>, TooMuchWork> {
        let both_ways = [
            FloatContact::new(DirectedSegment::new(from, to)),
            FloatContact::new(DirectedSegment::new(to, from)),
        ];
        self.affordable = budget.steps_left();
        let first = self.blocked_share(both_ways[0]);
        let last = if first == 1.0 { 1.0 } else { self.blocked_share(both_ways[1]) };
        budget.step(std::mem::take(&mut self.steps))?;
        // A rounded sum above 1 is truly above 1.
        Ok((first + last <= 1.0 && first.max(last) < 1.0).then(|| Window {
            bounds: Bounds::of_segment(both_ways[0].at(first), both_ways[1].at(last)),
            blocked_ends: [first > 0.0, last > 0.0],
        }))
    }

    /// The contact is blocked from its start to this share of it, both included. 0 means that nothing is known.
    fn blocked_share(&mut self, contact: FloatContact) -> f64 {
        let mut share = 0.0;
        for _ in 0..STRIDES {
            let Some(end) = self.stride(contact, share) else {
                break;
            };
            share = end;
            if share == 1.0 {
                break;
            }
        }
        share
    }

    /// The end of the stride from `share` that one pair of edges gives, and that pair.
    #[inline]
    fn stride_with(&self, pair: EdgePair, contact: FloatContact, share: f64) -> Option<(f64, EdgePair)> {
        Some((
            contact.stride(&[self.edges[0][pair[0] as usize], self.edges[1][pair[1] as usize]], share)?,
            pair,
        ))
    }

    /// The end of a stride from `share`, by a remembered pair if one serves, and otherwise by a search.
    fn stride(&mut self, contact: FloatContact, share: f64) -> Option<f64> {
        let (at, (low, scale, side)) = (contact.at(share), self.grid);
        let cell = |axis: usize| (((at[axis] - low[axis]) * scale[axis]) as usize).min(side - 1);
        let index = cell(1) * side + cell(0);
        let mut memory = self.cells[index];
        let mut found =
            memory.pairs.iter().chain(&self.recent).find_map(|&pair| self.stride_with(pair, contact, share));
        self.steps += 8;
        if found.is_none() && memory.credit > 0 {
            found = self.search(contact, share);
            memory.credit = if found.is_some() { memory.credit.saturating_add(1) } else { memory.credit - 1 };
        }
        if let Some((_, pair)) = found {
            promote(&mut memory.pairs, pair);
            promote(&mut self.recent, pair);
        }
        self.cells[index] = memory;
        Some(found?.0)
    }

    /// Looks among the edges whose boxes meet at `share` for a pair that gives a long stride.
    fn search(&mut self, contact: FloatContact, share: f64) -> Option<(f64, EdgePair)> {
        let allowed = self.affordable.saturating_add(1).saturating_sub(self.steps);
        let (mut best, mut found, mut since, mut left): (Option<(f64, EdgePair)>, _, _, _) =
            (None, 0, 0, allowed);
        self.trees[0].pairs_within(&self.trees[1], contact.at(share), &mut left, &mut |e, f| {
            if let Some(new) = self.stride_with([e as u32, f as u32], contact, share) {
                best = best.filter(|old| old.0 >= new.0).or(Some(new));
                found += 1;
            }
            since += u64::from(found > 0);
            if found == CHOICES || since > CHOOSING_STEPS || best.is_some_and(|(end, _)| end == 1.0) {
                Break(())
            } else {
                Continue(())
            }
        });
        self.steps += allowed - left;
        best
    }
}

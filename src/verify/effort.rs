//! The verifier's share of the limit on work, counted in exact tests of a point against a line.

use std::cell::Cell;

use crate::plane::geometry::Point;

/// The limit on work is reached.
pub(super) struct Exhausted;

/// What may still be spent, in comparisons of integer boxes.
pub(super) struct Effort {
    comparisons_left: Cell<u64>,
    /// What an exact test costs on this input's numbers.
    comparisons_per_test: u64,
}

const TESTS_PER_UNIT: u64 = 16;
const COMPARISONS_PER_SHORT_TEST: u64 = 128;
/// A region, trapezoid or segment takes about as much memory as 16 units of work.
const TESTS_PER_SHAPE: usize = 256;
/// Up to this many bits, a test spends most of its time on allocation, whatever the numbers are.
const SHORT_BITS: u64 = 512;

impl Effort {
    /// `points` are those of the problem and the claim. If their numbers are long, preparing them is paid for here.
    pub(super) fn new<'a>(max_work: u64, points: impl Iterator<Item = &'a Point>) -> Result<Self, Exhausted> {
        let (count, bits) =
            points.fold((0, 0), |(count, bits), point| (count + 1, Point::longest_number([point]).max(bits)));
        // The gcd of num-bigint takes quadratic time, and its products nearly so at these lengths.
        let extra_cost = (bits.saturating_sub(SHORT_BITS) / 256).saturating_pow(2);
        let effort = Self {
            comparisons_left: Cell::new(max_work.saturating_mul(TESTS_PER_UNIT * COMPARISONS_PER_SHORT_TEST)),
            comparisons_per_test: extra_cost.saturating_add(1).saturating_mul(COMPARISONS_PER_SHORT_TEST),
        };
        effort.spend(if extra_cost > 0 { 32 * count } else { 0 })?;
        Ok(effort)
    }

    fn pay(&self, comparisons: u64) -> Result<(), Exhausted> {
        self.comparisons_left.set(self.comparisons_left.get().checked_sub(comparisons).ok_or(Exhausted)?);
        Ok(())
    }

    /// Pays for looking through a list of boxes or indices.
    pub(super) fn scan(&self, entries: usize) -> Result<(), Exhausted> {
        self.pay(entries as u64)
    }

    /// Pays for exact tests.
    pub(super) fn spend(&self, tests: usize) -> Result<(), Exhausted> {
        self.pay(self.comparisons_per_test.saturating_mul(tests as u64))
    }

    /// Pays for making and keeping regions, trapezoids or segments.
    pub(super) fn hold(&self, shapes: usize) -> Result<(), Exhausted> {
        self.spend(shapes.saturating_mul(TESTS_PER_SHAPE))
    }
}

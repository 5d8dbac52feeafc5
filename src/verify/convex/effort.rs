//! The verifier's share of the limit on work.

use std::cell::Cell;

/// The limit on work is reached.
pub(in crate::verify) struct Exhausted;

/// What may still be spent, in steps. A step is about one dot product on the grid.
pub(in crate::verify) struct Effort {
    steps_left: Cell<u64>,
    /// What an exact test costs on this input's numbers.
    steps_per_test: u64,
}

const TESTS_PER_UNIT: u64 = 16;
const STEPS_PER_SHORT_TEST: u64 = 128;
/// A cell takes about as much memory as 12 units of work.
const TESTS_PER_CELL: usize = 192;
/// Up to this many bits, a test spends most of its time on allocation, whatever the numbers are.
const SHORT_BITS: u64 = 512;

impl Effort {
    /// For an input whose longest number has this many bits.
    pub(in crate::verify) fn new(max_work: u64, bits: u64) -> Self {
        // The gcd of num-bigint takes quadratic time, and its products nearly so at these lengths.
        let extra_cost = (bits.saturating_sub(SHORT_BITS) / 256).saturating_pow(2);
        Self {
            steps_left: Cell::new(max_work.saturating_mul(TESTS_PER_UNIT * STEPS_PER_SHORT_TEST)),
            steps_per_test: extra_cost.saturating_add(1).saturating_mul(STEPS_PER_SHORT_TEST),
        }
    }

    fn pay(&self, steps: u64) -> Result<(), Exhausted> {
        self.steps_left.set(self.steps_left.get().checked_sub(steps).ok_or(Exhausted)?);
        Ok(())
    }

    /// Pays for steps on the grid.
    pub(in crate::verify) fn scan(&self, steps: usize) -> Result<(), Exhausted> {
        self.pay(steps as u64)
    }

    /// Pays for exact tests.
    pub(in crate::verify) fn spend(&self, tests: usize) -> Result<(), Exhausted> {
        self.pay(self.steps_per_test.saturating_mul(tests as u64))
    }

    /// Pays for making and keeping cells.
    pub(in crate::verify) fn hold(&self, cells: usize) -> Result<(), Exhausted> {
        self.spend(cells.saturating_mul(TESTS_PER_CELL))
    }

    /// Pays for a point or plane that has been made, by the length that its numbers turned out to have. If that is too
    /// much, the next payment fails.
    pub(super) fn made(&self, bits: u64) {
        let steps = (bits / 64 + 8).saturating_pow(2).saturating_mul(4);
        self.steps_left.set(self.steps_left.get().saturating_sub(steps));
    }
}

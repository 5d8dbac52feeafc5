//! The limit on one operation's memory and time. It counts steps, so it is the same on every machine.
//!
//! A unit of work is 32 steps. An algorithm pays before it does anything that can outgrow its input, and pays more
//! for long numbers. An operation that runs others in a loop makes them share one limit.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::Options;

/// At about 130 bytes an element, a graph at this limit takes under 3 GB.
pub(crate) const DEFAULT_MAX_WORK: u64 = 20_000_000;

const STEPS_PER_UNIT: u64 = 32;
/// The steps for one geometric test in `Rational` arithmetic on short numbers, which is about ten operations.
const STEPS_PER_TEST: u64 = 64;
/// The units that each vertex of the input adds to a shared limit, so that no job is refused only for having many
/// small parts.
const UNITS_PER_VERTEX: u64 = 64;

/// An operation stopped because it would pass its limit on work.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "the operation needs more than {limit} units of work (a unit is one segment or crossing of its graph)"
)]
pub struct TooMuchWork {
    limit: u64,
}

impl TooMuchWork {
    /// The limit that was passed.
    pub fn limit(&self) -> u64 {
        self.limit
    }
}

/// How the time of a product or a gcd grows with the bits of a number beyond the first `free`. Up to millions of
/// bits, both take about the power 3/2 of the length.
fn growth(bits: u64, free: u64) -> u64 {
    let words = bits.saturating_sub(free) / 128;
    words.saturating_mul(words.isqrt())
}

/// How many times more a test in `Rational` arithmetic costs on numbers of this many bits than on short ones. Each
/// of its operations takes a gcd.
fn fraction_cost(bits: u64) -> u64 {
    growth(bits, 512).saturating_mul(3).saturating_add(1)
}

/// The steps that are left to several operations together.
#[derive(Clone, Debug)]
pub(crate) struct SharedSteps(Arc<AtomicU64>);

impl Options {
    /// These settings for the operations that one larger operation runs, whose input has this many vertices. Each
    /// keeps to the limit, and together they keep to it plus [`UNITS_PER_VERTEX`] for each vertex.
    ///
    /// The result is used up by those operations, so it must not outlive the larger one.
    pub(crate) fn sharing_limit(&self, vertices: usize) -> Self {
        let units = self.max_work.saturating_add(UNITS_PER_VERTEX.saturating_mul(vertices as u64));
        let fresh = || SharedSteps(Arc::new(units.saturating_mul(STEPS_PER_UNIT).into()));
        Self { shared: Some(self.shared.clone().unwrap_or_else(fresh)), ..self.clone() }
    }

    /// The budget of one operation in floats and `Rational` arithmetic.
    pub(crate) fn budget(&self) -> Budget {
        self.scaled_budget(1, 1)
    }

    /// The budget of one operation in big integers, whose input's longest number has this many bits.
    pub(crate) fn big_integer_budget(&self, bits: u64) -> Budget {
        const ORDINARY_BITS: u64 = 1024;
        // Past that length every step costs more, since the float filter may leave any of them to big integers.
        self.scaled_budget(2 + bits.min(ORDINARY_BITS) / 128, 1 + growth(bits, ORDINARY_BITS) / 8)
    }

    #[inline]
    fn scaled_budget(&self, exact_weight: u64, length_weight: u64) -> Budget {
        let shared = self.shared.as_ref().map_or(u64::MAX, |steps| steps.0.load(Relaxed));
        let steps = self.max_work.saturating_mul(STEPS_PER_UNIT).min(shared);
        let granted = if length_weight == 1 { steps } else { steps / length_weight };
        Budget {
            limit: self.max_work,
            granted,
            steps_left: granted,
            elements: 0,
            exact_weight,
            length_weight,
            shared: self.shared.clone(),
        }
    }
}

/// What one operation may still spend. When it is dropped, what it has spent is taken from the shared limit, if
/// there is one.
pub(crate) struct Budget {
    limit: u64,
    granted: u64,
    steps_left: u64,
    elements: u64,
    /// What an exact test or point costs, in multiples of its cost in machine words.
    exact_weight: u64,
    /// What every step costs because the numbers are very long. `granted` has been divided by it.
    length_weight: u64,
    shared: Option<SharedSteps>,
}

/// A copy records a moment, and spends nothing of a shared limit.
impl Clone for Budget {
    fn clone(&self) -> Self {
        Self { shared: None, ..*self }
    }
}

impl Drop for Budget {
    #[inline]
    fn drop(&mut self) {
        if let Some(SharedSteps(left)) = &self.shared {
            let spent = (self.granted - self.steps_left) * self.length_weight;
            left.store(left.load(Relaxed).saturating_sub(spent), Relaxed);
        }
    }
}

impl Budget {
    /// Beyond this a graph's indices would not fit 32 bits.
    const MOST_ELEMENTS: u64 = 1 << 30;

    /// A budget that is shared with no other, in which an exact test costs `exact_weight` steps.
    pub(crate) fn new(limit: u64, exact_weight: u64) -> Self {
        Options::new().max_work(limit).scaled_budget(exact_weight, 1)
    }

    pub(crate) fn refusal(limit: u64) -> TooMuchWork {
        TooMuchWork { limit }
    }

    /// Uses up a shared limit too, so that a caller who treats this refusal as "no" is refused at its next step.
    #[cold]
    fn refuse(&self) -> TooMuchWork {
        self.shared.iter().for_each(|steps| steps.0.store(0, Relaxed));
        Self::refusal(self.limit)
    }

    /// Refuses if this many more elements could not be paid for.
    pub(crate) fn foresee(&self, elements: u64) -> Result<(), TooMuchWork> {
        self.clone().store(elements).map_err(|_| self.refuse())
    }

    /// The units of work that were spent since `earlier` was copied from this budget.
    pub(crate) fn spent_since(&self, earlier: &Self) -> u64 {
        (earlier.steps_left - self.steps_left) / STEPS_PER_UNIT
    }

    /// How many more steps can be paid for.
    #[inline]
    pub(crate) fn steps_left(&self) -> u64 {
        self.steps_left
    }

    /// Pays for comparisons of floats, which keep nothing.
    #[inline]
    pub(crate) fn step(&mut self, steps: u64) -> Result<(), TooMuchWork> {
        self.steps_left = self.steps_left.checked_sub(steps).ok_or_else(|| self.refuse())?;
        Ok(())
    }

    /// Pays for tests in the exact arithmetic of an operation's tier.
    #[inline]
    pub(crate) fn exact_step(&mut self, steps: u64) -> Result<(), TooMuchWork> {
        self.step(steps.saturating_mul(self.exact_weight))
    }

    /// Pays for crossings, which hold only indices.
    #[inline]
    pub(crate) fn store(&mut self, elements: u64) -> Result<(), TooMuchWork> {
        self.elements = self.elements.saturating_add(elements);
        self.step(elements.saturating_mul(STEPS_PER_UNIT))?;
        if self.elements > Self::MOST_ELEMENTS { Err(Self::refusal(Self::MOST_ELEMENTS)) } else { Ok(()) }
    }

    /// Pays for segments and points, which hold exact numbers.
    pub(crate) fn store_exact(&mut self, elements: u64) -> Result<(), TooMuchWork> {
        self.store(elements)?;
        self.step(elements.saturating_mul(STEPS_PER_UNIT).saturating_mul(self.exact_weight - 1))
    }

    /// Pays for bringing the points of an answer to lowest terms. That takes gcds, which on very long numbers cost far
    /// more than all the products that found the points.
    #[inline]
    pub(crate) fn reduce_points(&mut self, points: usize) -> Result<(), TooMuchWork> {
        const UNITS_PER_POINT: u64 = 16;
        if self.length_weight == 1 {
            Ok(())
        } else {
            self.step(UNITS_PER_POINT * STEPS_PER_UNIT * points as u64)
        }
    }

    /// Pays for geometric tests in `Rational` arithmetic, on numbers of at most `bits` bits.
    pub(crate) fn rational_tests(&mut self, tests: usize, bits: u64) -> Result<(), TooMuchWork> {
        self.rational_steps(STEPS_PER_TEST.saturating_mul(tests as u64), bits)
    }

    /// Pays for `Rational` arithmetic on numbers of at most `bits` bits, which would take `steps` on short ones.
    pub(crate) fn rational_steps(&mut self, steps: u64, bits: u64) -> Result<(), TooMuchWork> {
        self.step(steps.saturating_mul(fraction_cost(bits)))
    }

    /// Pays only what long numbers add to some tests. A pass over the input is free on short numbers, but one long
    /// number, such as a translation, makes it dear at every vertex.
    pub(crate) fn long_numbers(&mut self, tests: usize, bits: u64) -> Result<(), TooMuchWork> {
        self.step(STEPS_PER_TEST.saturating_mul(tests as u64).saturating_mul(fraction_cost(bits) - 1))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn operations_that_share_a_limit_use_it_up_together() {
        let options = Options::new().max_work(100).sharing_limit(1);
        assert!(options.budget().foresee(100).is_ok());
        assert!(options.budget().store(100).is_ok());
        assert!(options.sharing_limit(1000).budget().store(UNITS_PER_VERTEX).is_ok());
        assert_eq!(options.budget().store(1), Err(Budget::refusal(100)));
    }

    #[test]
    fn a_refusal_that_is_ignored_comes_again() {
        let options = Options::new().max_work(100).sharing_limit(1000);
        assert!(options.budget().store(101).is_err());
        assert!(options.budget().step(1).is_err());
    }

    #[test]
    fn the_price_of_a_number_grows_faster_than_its_length() {
        let kernel = |bits| Options::new().big_integer_budget(bits).length_weight;
        for price in [&kernel as &dyn Fn(u64) -> u64, &fraction_cost] {
            assert_eq!(price(512), 1);
            assert!(price(400_000) > 30 * price(40_000));
        }
    }
}

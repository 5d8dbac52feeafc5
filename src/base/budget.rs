//! The limit on one operation's memory and time. It counts steps, so it is the same on every machine.

/// At about 130 bytes an element, a graph at this limit takes under 3 GB.
pub(crate) const DEFAULT_MAX_WORK: u64 = 20_000_000;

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

#[derive(Clone)]
pub(crate) struct Budget {
    limit: u64,
    steps_left: u64,
    elements: u64,
    /// What an exact number costs, in multiples of a machine word's cost.
    weight: u64,
}

impl Budget {
    const STEPS_PER_ELEMENT: u64 = 32;
    /// Beyond this a graph's indices would not fit 32 bits.
    const MOST_ELEMENTS: u64 = 1 << 30;

    pub(crate) fn new(limit: u64, weight: u64) -> Self {
        Self { limit, steps_left: limit.saturating_mul(Self::STEPS_PER_ELEMENT), elements: 0, weight }
    }

    pub(crate) fn refusal(limit: u64) -> TooMuchWork {
        TooMuchWork { limit }
    }

    /// Refuses if this many more elements could not be paid for.
    pub(crate) fn foresee(&self, elements: u64) -> Result<(), TooMuchWork> {
        self.clone().store(elements)
    }

    /// In units of work.
    pub(crate) fn spent_since(&self, earlier: &Self) -> u64 {
        (earlier.steps_left - self.steps_left) / Self::STEPS_PER_ELEMENT
    }

    /// Pays for comparisons of floats, which keep nothing.
    #[inline]
    pub(crate) fn step(&mut self, steps: u64) -> Result<(), TooMuchWork> {
        self.steps_left = self.steps_left.checked_sub(steps).ok_or(TooMuchWork { limit: self.limit })?;
        Ok(())
    }

    /// Pays for tests in exact arithmetic.
    #[inline]
    pub(crate) fn exact_step(&mut self, steps: u64) -> Result<(), TooMuchWork> {
        self.step(steps.saturating_mul(self.weight))
    }

    /// Pays for crossings, which hold only indices.
    #[inline]
    pub(crate) fn store(&mut self, elements: u64) -> Result<(), TooMuchWork> {
        self.elements = self.elements.saturating_add(elements);
        self.step(elements.saturating_mul(Self::STEPS_PER_ELEMENT))?;
        if self.elements > Self::MOST_ELEMENTS {
            Err(TooMuchWork { limit: Self::MOST_ELEMENTS })
        } else {
            Ok(())
        }
    }

    /// Pays for segments and points, which hold exact numbers.
    pub(crate) fn store_exact(&mut self, elements: u64) -> Result<(), TooMuchWork> {
        self.store(elements)?;
        self.step(elements.saturating_mul(Self::STEPS_PER_ELEMENT).saturating_mul(self.weight - 1))
    }
}

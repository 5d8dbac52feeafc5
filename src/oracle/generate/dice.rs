//! Choices read from bytes. Smaller bytes make simpler cases, which is what shrinkers try.

use std::ops::RangeInclusive;

use crate::number::scrambled;

/// A source of choices that reads them from bytes, so that the same bytes make the same case.
pub(super) struct Dice<'a>(std::slice::Iter<'a, u8>);

impl<'a> Dice<'a> {
    pub(super) fn new(bytes: &'a [u8]) -> Self {
        Self(bytes.iter())
    }

    /// A value in the range. Once the bytes are used up it is always the least.
    pub(super) fn roll(&mut self, range: RangeInclusive<i64>) -> i64 {
        let span = range.end().abs_diff(*range.start());
        let bytes = self.0.by_ref().take(span.max(1).ilog2() as usize / 8 + 1);
        let drawn = bytes.fold(0, |drawn, &byte| drawn << 8 | u64::from(byte));
        range.start() + (drawn % (span + 1)) as i64
    }

    /// A value from `-size` to `size`. Small bytes give values near 0.
    pub(super) fn signed(&mut self, size: i64) -> i64 {
        let drawn = self.roll(0..=2 * size);
        if drawn % 2 == 1 { (drawn + 1) / 2 } else { -drawn / 2 }
    }

    /// True for about one roll in `count`, and false once the bytes are used up.
    pub(super) fn one_in(&mut self, count: i64) -> bool {
        self.roll(1..=count) == count
    }

    pub(super) fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.roll(0..=choices.len() as i64 - 1) as usize]
    }
}

/// Heights for the many vertices of an outline, which would use up any bytes.
#[derive(Clone, Copy)]
pub(super) struct Noise {
    position: u64,
    /// In quarters of the distance between two vertices.
    strength: i64,
}

impl Dice<'_> {
    /// About every other one is silent.
    pub(super) fn noise(&mut self) -> Noise {
        Noise { strength: self.pick(&[0, 0, 1, 4]), position: scrambled(self.roll(0..=1 << 30) as u64) }
    }
}

impl Noise {
    pub(super) const NONE: Self = Self { position: 0, strength: 0 };

    /// A height that is lowered by at most half, and stays positive.
    pub(super) fn lowered(&mut self, height: i64, spacing: i64) -> i64 {
        self.position = self.position.wrapping_add(1);
        let most = (spacing * self.strength / 4).min(height / 2);
        (height - (scrambled(self.position) % (most as u64 + 1)) as i64).max(1)
    }
}

//! Sets of small numbers as the bits of a word.

/// The positions of a word's set bits, in order.
#[inline]
pub(crate) fn members(mut bits: u64) -> impl Iterator<Item = u32> {
    std::iter::from_fn(move || {
        let lowest = (bits != 0).then(|| bits.trailing_zeros());
        bits &= bits.wrapping_sub(1);
        lowest
    })
}

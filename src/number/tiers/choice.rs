//! Which tier of arithmetic an input needs.

use crate::number::Word;

/// The tiers, from the cheapest. Each is named after its type of vector.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Tier {
    /// A common integer grid, in `i64`.
    Small,
    /// A common integer grid, in `i128`.
    Wide,
    /// Big integers, with a denominator for each point.
    Homogeneous,
}

impl Tier {
    /// The cheapest tier for a grid whose largest coordinate has this size.
    pub(crate) fn holding(largest: i128) -> Self {
        match largest {
            _ if largest <= <i64 as Word>::LIMIT => Self::Small,
            _ if largest <= <i128 as Word>::LIMIT => Self::Wide,
            _ => Self::Homogeneous,
        }
    }
}

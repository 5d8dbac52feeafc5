//! Which tier of arithmetic an input needs.

use crate::number::Word;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Tier {
    Small,
    Wide,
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

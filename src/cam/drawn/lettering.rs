//! How a text stands in its drawing. The font is not kept.

use crate::plane::geometry::Point;

/// Which place of a text lies at its point.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Anchor {
    /// 0 for its start, 1 for its middle and 2 for its end.
    pub(crate) along: u8,
    /// 0 for its baseline, 1 for its bottom, 2 for its middle and 3 for its top.
    pub(crate) up: u8,
}

/// What bounds the width of a text. A width is in lengths of its axis along the baseline.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Span {
    Free,
    /// Its lines break at this width.
    Wrapped(f64),
    /// It is stretched or squeezed to this width.
    Fitted(f64),
}

/// The size and the direction of a text, as points, so that any map moves them with the text's own point.
#[derive(Clone, Debug)]
pub(crate) struct Lettering {
    /// The height of a capital from the text's point: along the baseline, and upwards. The first is shorter for
    /// narrow letters.
    pub(crate) tips: [Point; 2],
    pub(crate) anchor: Anchor,
    pub(crate) span: Span,
}

impl Lettering {
    /// The height of a capital, in tenths of the font's size. That is so for Arial and most of its kind.
    pub(crate) const CAPITAL_TENTHS: u8 = 7;

    pub(crate) fn mapped(&self, map: impl Fn(&Point) -> Point) -> Self {
        Self { tips: self.tips.each_ref().map(map), ..*self }
    }
}

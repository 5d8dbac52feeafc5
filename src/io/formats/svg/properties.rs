//! What an element hands down to those within it, and how a shape looks as a result.

use std::sync::Arc;

use super::css::Ink;
use crate::cam::Colour;
use crate::cam::drawn::Paint;
use crate::io::content::drawing::inherited::{Inherited, Look};
use crate::plane::boolean::FillRule;

/// `None` stands for a property that is not set.
#[derive(Clone, Default)]
pub(super) struct Properties {
    pub(super) layer: Option<Arc<str>>,
    /// A clone is on the layer of its `use`, wherever the original is.
    pub(super) imposes_layer: bool,
    /// The element's label or id, which is not handed down.
    pub(super) name: Option<Arc<str>>,
    /// The element is a `line`, which is never filled.
    pub(super) is_line: bool,
    pub(super) fill: Option<Ink>,
    pub(super) stroke: Option<Ink>,
    /// What `currentColor` stands for.
    pub(super) colour: Option<Ink>,
    /// Whether `fill-opacity` is above 0.
    pub(super) shows_fill: Option<bool>,
    /// Whether `stroke-opacity` is above 0. The width does not count, since a laser takes 0 for a hairline.
    pub(super) shows_stroke: Option<bool>,
    pub(super) rule: Option<FillRule>,
    pub(super) is_visible: Option<bool>,
}

const BLACK: Ink = Ink::Plain(Colour::BLACK);

impl Properties {
    /// What is seen of a fill or a stroke, if anything.
    fn seen(&self, ink: Ink, shows: Option<bool>) -> Option<Ink> {
        let ink = if ink == Ink::Current { self.colour.unwrap_or(BLACK) } else { ink };
        (ink != Ink::None && shows != Some(false)).then_some(ink)
    }

    pub(super) fn seen_stroke(&self) -> Option<Ink> {
        self.seen(self.stroke?, self.shows_stroke)
    }
}

impl Inherited for Properties {
    fn within(&self, outer: &Self) -> Self {
        let (first, second) = if outer.imposes_layer { (outer, self) } else { (self, outer) };
        Self {
            layer: first.layer.as_ref().or(second.layer.as_ref()).cloned(),
            imposes_layer: self.imposes_layer || outer.imposes_layer,
            name: self.name.clone(),
            is_line: self.is_line,
            fill: self.fill.or(outer.fill),
            stroke: self.stroke.or(outer.stroke),
            colour: self.colour.or(outer.colour),
            shows_fill: self.shows_fill.or(outer.shows_fill),
            shows_stroke: self.shows_stroke.or(outer.shows_stroke),
            rule: self.rule.or(outer.rule),
            is_visible: self.is_visible.or(outer.is_visible),
        }
    }

    fn look(&self) -> Look {
        let (stroke, rule) = (self.seen_stroke(), self.rule.unwrap_or(FillRule::NonZero));
        // A `line` with no style at all counts as drawn, like a straight path with none.
        let is_bare = self.fill.is_none() && self.stroke.is_none();
        let fill =
            self.seen(self.fill.unwrap_or(BLACK), self.shows_fill).filter(|_| !self.is_line || is_bare);
        Look {
            layer: self.layer.clone(),
            colour: if let Some(Ink::Plain(colour)) = stroke.or(fill) { Some(colour) } else { None },
            name: self.name.clone(),
            paint: match fill {
                Some(_) if self.is_line => Paint::Lines,
                Some(_) if stroke.is_some() && self.fill.is_none() => Paint::DefaultFill(rule),
                Some(_) => Paint::Fill(rule),
                None => Paint::Lines,
            },
            is_hidden: self.is_visible == Some(false),
            is_unpainted: fill.is_none() && stroke.is_none(),
            ..Look::default()
        }
    }
}

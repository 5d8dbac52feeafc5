//! The properties that bear on what is drawn, and the values that each takes.

use std::rc::Rc;

use cssparser::Token;

use super::ink::{Ink, share};
use super::tokens::{Tree, without_spaces, written};
use crate::cam::Colour;
use crate::plane::boolean::FillRule;

/// The values of `display` that leave an element shown.
const SHOWN: &str = "inline block inline-block run-in compact marker flow flow-root list-item flex inline-flex grid \
    inline-grid ruby ruby-text table inline-table table-row-group table-header-group table-footer-group table-row \
    table-column-group table-column table-cell table-caption";

/// A property, or a family of properties that are treated alike.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in super::super) enum Kind {
    Fill,
    Stroke,
    Colour,
    FillOpacity,
    StrokeOpacity,
    Opacity,
    FillRule,
    Display,
    Visibility,
    /// It hides some of an element.
    Clip,
    /// It moves the centre of a `transform`.
    Pivot,
    /// It moves or resizes a shape.
    Geometry,
    /// It changes what is seen in some other way, and is only named in a warning.
    Effect,
    /// It sizes or aligns a text.
    Lettering,
    /// A custom property.
    Variable,
}

impl Kind {
    /// That of a property's name in lower case, or `None` if it has no bearing.
    pub(super) fn of(name: &str) -> Option<Self> {
        Some(match name {
            "fill" => Self::Fill,
            "stroke" => Self::Stroke,
            "color" => Self::Colour,
            "fill-opacity" => Self::FillOpacity,
            "stroke-opacity" => Self::StrokeOpacity,
            "opacity" => Self::Opacity,
            "fill-rule" => Self::FillRule,
            "display" => Self::Display,
            "visibility" => Self::Visibility,
            "clip-path" | "mask" | "mask-image" => Self::Clip,
            "transform-origin" | "transform-box" => Self::Pivot,
            "transform" | "translate" | "rotate" | "scale" | "d" | "x" | "y" | "cx" | "cy" | "r" | "rx"
            | "ry" | "width" | "height" => Self::Geometry,
            "all" | "animation" | "animation-name" | "offset" | "offset-path" | "zoom" | "filter"
            | "content-visibility" | "marker" | "marker-start" | "marker-mid" | "marker-end"
            | "stroke-dasharray" => Self::Effect,
            "font" | "font-size" | "text-anchor" => Self::Lettering,
            _ if name.starts_with("--") => Self::Variable,
            _ => return None,
        })
    }
}

#[derive(Clone)]
pub(in super::super) enum Value<'a> {
    /// As if the property were not set.
    Unset,
    Ink(Ink),
    /// Whether an opacity, `display` or `visibility` lets anything be seen.
    Shows(bool),
    Rule(FillRule),
    /// In lower case, for a property whose values are not taken apart.
    Text(Rc<str>),
    /// A value that may be valid but is not understood, as it was written.
    Unread(Rc<str>),
    /// The value of a custom property, or one that holds `var()`.
    Tokens(Rc<[Tree<'a>]>),
}

impl<'a> Value<'a> {
    /// `None` if the value is invalid, so that its declaration is ignored.
    pub(super) fn parse(kind: Kind, trees: &[Tree<'a>]) -> Option<Self> {
        if kind == Kind::Variable || trees.iter().any(Tree::has_variable) {
            return Some(Self::Tokens(trees.into()));
        }
        let words = without_spaces(trees);
        let keyword = match &words.first()?.token {
            Token::Ident(word) if words.len() == 1 => word.to_ascii_lowercase(),
            _ => String::new(),
        };
        let unread = || Self::Unread(written(trees).into());
        let known = match (kind, keyword.as_str()) {
            (Kind::Clip | Kind::Pivot | Kind::Geometry | Kind::Effect | Kind::Lettering, _) => {
                Some(Self::Text(written(trees).to_ascii_lowercase().into()))
            }
            (_, "inherit" | "unset" | "revert") | (Kind::Colour, "currentcolor") => Some(Self::Unset),
            (_, "revert-layer")
            | (Kind::Display, "contents")
            | (Kind::Fill | Kind::Stroke, "context-fill" | "context-stroke") => Some(unread()),
            (Kind::Fill | Kind::Colour, "initial") => Some(Self::Ink(Ink::Plain(Colour::BLACK))),
            (Kind::Stroke, "initial") | (Kind::Fill | Kind::Stroke, "none") => Some(Self::Ink(Ink::None)),
            (Kind::FillRule, "nonzero" | "initial") => Some(Self::Rule(FillRule::NonZero)),
            (Kind::FillRule, "evenodd") => Some(Self::Rule(FillRule::EvenOdd)),
            (_, "initial") | (Kind::Visibility, "visible") => Some(Self::Shows(true)),
            (Kind::Display, "none") | (Kind::Visibility, "hidden" | "collapse") => Some(Self::Shows(false)),
            (Kind::Display, _) => {
                let is_shown = |word: &&Tree| SHOWN.split(' ').any(|known| word.is_word(known));
                (words.len() <= 3 && words.iter().all(is_shown)).then_some(Self::Shows(true))
            }
            (Kind::Fill | Kind::Stroke | Kind::Colour, _) => ink(kind, &words).map(Self::Ink),
            (Kind::Opacity | Kind::FillOpacity | Kind::StrokeOpacity, _) => {
                share(words[0], 1.0).filter(|_| words.len() == 1).map(|share| Self::Shows(share > 0.0))
            }
            _ => None,
        };
        // There are many functions, such as `calc()` and `oklch()`, and new ones keep coming.
        known.or_else(|| words.iter().any(|word| matches!(word.token, Token::Function(_))).then(unread))
    }
}

fn ink(kind: Kind, words: &[&Tree]) -> Option<Ink> {
    match words {
        [link, ..] if link.is_call("url") || matches!(link.token, Token::UnquotedUrl(_)) => {
            (kind != Kind::Colour).then_some(Ink::Other)
        }
        [colour] => Ink::of_colour(colour),
        [colour, profile] if profile.is_call("icc-color") => Ink::of_colour(colour),
        _ => None,
    }
}

//! What a fill or a stroke is painted with.

use cssparser::Token;
use cssparser::color::{clamp_unit_f32, parse_hash_color, parse_named_color};

use super::tokens::{Tree, without_spaces};
use crate::cam::Colour;

/// The colours that a viewer chooses.
const SYSTEM: &str = "accentcolor accentcolortext activetext buttonborder buttonface buttontext canvas canvastext \
    field fieldtext graytext highlight highlighttext linktext mark marktext selecteditem selecteditemtext \
    visitedtext window windowframe windowtext";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in super::super) enum Ink {
    /// Nothing that can be seen.
    None,
    Plain(Colour),
    /// That of the property `color`.
    Current,
    /// Something with no one known colour, such as a gradient.
    Other,
}

impl Ink {
    /// The colour that a token stands for, if it is one that is read.
    pub(super) fn of_colour(tree: &Tree) -> Option<Self> {
        let (rgb, alpha) = match &tree.token {
            Token::Hash(digits) | Token::IDHash(digits) => {
                let (red, green, blue, alpha) = parse_hash_color(digits.as_bytes()).ok()?;
                ([red, green, blue], alpha)
            }
            Token::Ident(name) => match name.to_ascii_lowercase().as_str() {
                "transparent" => return Some(Self::None),
                "currentcolor" => return Some(Self::Current),
                name => match parse_named_color(name) {
                    Ok(rgb) => (rgb.into(), 1.0),
                    Err(()) => return SYSTEM.split(' ').any(|known| known == name).then_some(Self::Other),
                },
            },
            Token::Function(name) => function(&name.to_ascii_lowercase(), &tree.inner)?,
            _ => return None,
        };
        Some(if alpha > 0.0 { Self::Plain(Colour::new(rgb)) } else { Self::None })
    }
}

/// A number as a share of `whole`, or a percentage.
pub(super) fn share(tree: &Tree, whole: f32) -> Option<f32> {
    match tree.token {
        Token::Number { value, .. } => Some((value / whole).clamp(0.0, 1.0)),
        Token::Percentage { unit_value, .. } => Some(unit_value.clamp(0.0, 1.0)),
        _ => None,
    }
}

/// The red, green and blue, and the alpha, of `rgb()` or `hsl()`.
fn function(name: &str, arguments: &[Tree]) -> Option<([u8; 3], f32)> {
    let (first, second, third, alpha) = match without_spaces(arguments)[..] {
        [a, b, c] => (a, b, c, None),
        [a, b, c, slash, alpha] if slash.token == Token::Delim('/') => (a, b, c, Some(alpha)),
        [a, x, b, y, c] if x.is_comma() && y.is_comma() => (a, b, c, None),
        [a, x, b, y, c, z, alpha] if [x, y, z].into_iter().all(Tree::is_comma) => (a, b, c, Some(alpha)),
        _ => return None,
    };
    let rgb = match name {
        "rgb" | "rgba" => [share(first, 255.0)?, share(second, 255.0)?, share(third, 255.0)?],
        "hsl" | "hsla" => from_hsl(degrees(first)?, share(second, 100.0)?, share(third, 100.0)?),
        _ => return None,
    };
    Some((rgb.map(clamp_unit_f32), alpha.map_or(Some(1.0), |alpha| share(alpha, 1.0))?))
}

fn degrees(tree: &Tree) -> Option<f32> {
    match &tree.token {
        Token::Number { value, .. } => Some(*value),
        Token::Dimension { value, unit, .. } => match unit.to_ascii_lowercase().as_str() {
            "deg" => Some(*value),
            "grad" => Some(value * 0.9),
            "rad" => Some(value.to_degrees()),
            "turn" => Some(value * 360.0),
            _ => None,
        },
        _ => None,
    }
}

fn from_hsl(hue: f32, saturation: f32, lightness: f32) -> [f32; 3] {
    let swing = saturation * lightness.min(1.0 - lightness);
    [0.0, 8.0, 4.0].map(|start: f32| {
        let hour = (start + hue / 30.0).rem_euclid(12.0);
        lightness - swing * (hour - 3.0).min(9.0 - hour).clamp(-1.0, 1.0)
    })
}

//! A `text` element's words, and where and how large they stand.

use roxmltree::Node;

use super::style::Styles;
use super::viewport::first_length;
use super::{is_unseen, name, transform};
use crate::cam::Unit;
use crate::cam::drawn::{Anchor, Lettering, Span};
use crate::io::read::{ReadError, Xml};
use crate::number::Rational;
use crate::plane::geometry::Point;

const DEFAULT_FONT_SIZE: u8 = 16;

/// The words, with single spaces between them and between lines.
pub(super) fn words(text: Node) -> String {
    let pieces = text.descendants().filter_map(|node| match node.is_text() {
        true => node.text().filter(|_| node.parent().is_some_and(|parent| !is_unseen(name(parent)))),
        false => node.has_attribute("y").then_some(" "),
    });
    Vec::from_iter(String::from_iter(pieces).split_whitespace()).join(" ")
}

/// The size in a `font-size` or a `font`, and whether it is in pixels. Otherwise it is a share of the size outside.
fn font_size(font: &str) -> Option<(Rational, bool)> {
    let word = |word: &str| {
        let number = word.trim_end_matches(|sign: char| sign.is_ascii_alphabetic() || sign == '%');
        let value: Rational = number.parse().ok().filter(|_| number.len() < 20 && !number.contains('e'))?;
        match &word[number.len()..] {
            "" if word == font.trim() => Some((value, true)),
            "em" => Some((value, false)),
            "%" => Some((value / Rational::from(100), false)),
            unit => Some((value * Unit::named(unit)?.length_in(Unit::Pixel), true)),
        }
    };
    font.split([' ', '/']).find_map(word)
}

/// The height of a capital in an element's own coordinates, and where its text is anchored.
fn height_and_anchor<'a>(
    styles: &Styles<'a>,
    letters: Node<'a, 'a>,
) -> Result<(Rational, Anchor), ReadError> {
    let (mut size, mut along) = (Rational::from(DEFAULT_FONT_SIZE), 0);
    for element in Vec::from_iter(letters.ancestors().filter(Node::is_element)).into_iter().rev() {
        let style = styles.of(element)?;
        if let Some((value, is_in_pixels)) = style.font.as_deref().and_then(font_size) {
            size = if is_in_pixels { value } else { value * size };
        }
        let is_named = |name: &&str| style.text_anchor.as_deref().map(str::trim) == Some(name);
        along = ["start", "middle", "end"].iter().position(is_named).unwrap_or(along);
    }
    Ok((
        size * Rational::from(Lettering::CAPITAL_TENTHS) / Rational::from(10),
        Anchor { along: along as u8, up: 0 },
    ))
}

/// The text's point and how it stands there, under the element's own `transform`.
pub(super) fn placing<'a>(
    xml: &Xml,
    styles: &Styles<'a>,
    text: Node<'a, 'a>,
) -> Result<(Point, Lettering), ReadError> {
    let has_letters = |node: &Node| node.is_text() && node.text().is_some_and(|text| !text.trim().is_empty());
    let first = text.descendants().find(has_letters).unwrap_or(text);
    // The innermost `tspan` that gives a coordinate decides it.
    let coordinate = |axis| {
        let holder = first.ancestors().find(|&node| node == text || node.has_attribute(axis));
        first_length(xml, holder.unwrap_or(text), axis)
    };
    let (at, map) = (Point::new(coordinate("x")?, coordinate("y")?), transform::of(xml, text)?);
    let (height, anchor) = height_and_anchor(styles, first)?;
    let tips = [Point::new(height.clone(), 0), Point::new(0, -height)].map(|axis| map.apply(&(&at + &axis)));
    Ok((map.apply(&at), Lettering { tips, anchor, span: Span::Free }))
}

//! A `text` element's words, and where they start.

use roxmltree::Node;

use super::viewport::first_length;
use super::{is_unseen, name, transform};
use crate::io::read::{ReadError, Xml};
use crate::plane::geometry::Point;

/// The words, with single spaces between them and between lines.
pub(super) fn words(text: Node) -> String {
    let pieces = text.descendants().filter_map(|node| match node.is_text() {
        true => node.text().filter(|_| node.parent().is_some_and(|parent| !is_unseen(name(parent)))),
        false => node.has_attribute("y").then_some(" "),
    });
    Vec::from_iter(String::from_iter(pieces).split_whitespace()).join(" ")
}

/// Where the first letter stands, under the element's own `transform`.
pub(super) fn start(xml: &Xml, text: Node) -> Result<Point, ReadError> {
    let has_letters = |node: &Node| node.is_text() && node.text().is_some_and(|text| !text.trim().is_empty());
    let first = text.descendants().find(has_letters).unwrap_or(text);
    // The innermost `tspan` that gives a coordinate decides it.
    let coordinate = |axis| {
        let holder = first.ancestors().find(|&node| node == text || node.has_attribute(axis));
        first_length(xml, holder.unwrap_or(text), axis)
    };
    Ok(transform::of(xml, text)?.apply(&Point::new(coordinate("x")?, coordinate("y")?)))
}

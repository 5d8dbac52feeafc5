//! An element is read once, so its percentages are those of the viewport in which it is written. A `use` that would
//! give them another meaning is refused.

use std::collections::{HashMap, HashSet};

use roxmltree::{Node, NodeId};

use super::viewport::holder;
use super::{is_drawn, is_viewport};
use crate::io::read::{ReadError, Xml};

pub(super) const LENGTHS: [&str; 12] =
    ["x", "y", "width", "height", "cx", "cy", "rx", "ry", "x1", "y1", "x2", "y2"];

/// The elements that draw something whose size or place depends on the viewport round them.
pub(super) struct Percentages(HashSet<NodeId>);

/// Whether a viewport has a `viewBox` and lacks a width or a height, which then defaults to 100%.
fn fills_its_holder(viewport: Node, user: Node) -> bool {
    let is_unsized = |side: &&str| !viewport.has_attribute(*side) && !user.has_attribute(*side);
    is_viewport(viewport) && viewport.has_attribute("viewBox") && ["width", "height"].iter().any(is_unsized)
}

impl Percentages {
    /// Finds those elements. `target` gives the element that a `use` draws.
    pub(super) fn new<'a>(root: Node<'a, 'a>, target: impl Fn(Node<'a, 'a>) -> Option<Node<'a, 'a>>) -> Self {
        let (mut waiting, mut users) = (Vec::new(), HashMap::<NodeId, Vec<Node>>::new());
        for node in root.descendants().filter(|&node| is_drawn(node)) {
            let target = target(node);
            let has_share =
                LENGTHS.iter().any(|&name| node.attribute(name).is_some_and(|text| text.contains('%')));
            let is_nested = super::name(node) == "svg";
            if has_share
                || target.or(is_nested.then_some(node)).is_some_and(|drawn| fills_its_holder(drawn, node))
            {
                waiting.push(node);
            }
            target.iter().for_each(|target| users.entry(target.id()).or_default().push(node));
        }
        let mut dependent = HashSet::new();
        while let Some(node) = waiting.pop() {
            if dependent.insert(node.id()) {
                waiting.extend(node.parent_element().filter(|&parent| !is_viewport(parent)));
                waiting.extend(users.remove(&node.id()).unwrap_or_default());
            }
        }
        Self(dependent)
    }

    /// Fails if `user` draws `target` in a viewport that gives its percentages another meaning.
    pub(super) fn check(&self, xml: &Xml, target: Node, user: Node) -> Result<(), ReadError> {
        let depends = |node: Node| self.0.contains(&node.id());
        let is_moved = depends(target) && holder(target).map(|at| at.id()) != holder(user).map(|at| at.id());
        let is_resized = is_viewport(target)
            && !target.has_attribute("viewBox")
            && (user.has_attribute("width") || user.has_attribute("height"))
            && target.children().any(depends);
        match is_moved || is_resized {
            true => Err(xml.error(
                user,
                "this `use` changes what a percentage in its element means; give plain lengths",
            )),
            false => Ok(()),
        }
    }
}

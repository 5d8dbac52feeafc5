//! Which children a `switch` draws, and which elements ask for what no plain viewer has.

use roxmltree::Node;

use super::{is_unseen, name};

pub(super) fn is_animation(node: Node) -> bool {
    matches!(name(node), "animate" | "animateColor" | "animateMotion" | "animateTransform" | "set")
}

pub(super) fn needs_an_extension(node: Node) -> bool {
    node.has_attribute("requiredExtensions")
}

/// The children of a `switch` that it could draw.
pub(super) fn alternatives<'a>(switch: Node<'a, 'a>) -> impl Iterator<Item = Node<'a, 'a>> {
    switch.children().filter(|&child| !is_unseen(name(child)) && !is_animation(child))
}

/// The child that a `switch` draws. No language is set, so the first child that asks for none is preferred to those
/// that ask for one.
pub(super) fn chosen<'a>(switch: Node<'a, 'a>) -> Option<Node<'a, 'a>> {
    alternatives(switch)
        .filter(|&child| !needs_an_extension(child) && name(child) != "foreignObject")
        .min_by_key(|child| child.has_attribute("systemLanguage"))
}

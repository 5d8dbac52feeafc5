//! The properties that decide what is drawn: from attributes, then style sheets, then `style`.

use std::cell::{Cell, RefCell};
use std::collections::HashSet;

use roxmltree::{Node, NodeId};
use simplecss::{AttributeOperator, Declaration, DeclarationTokenizer, PseudoClass, Rule, StyleSheet};

use super::Properties;
use super::condition::needs_an_extension;
use crate::base::quoted;
use crate::io::read::{Limit, ReadError, Xml};
use crate::plane::boolean::FillRule;

/// The properties that are applied, or warned about.
const READ: [&str; 7] = ["opacity", "fill", "fill-rule", "display", "visibility", "clip-path", "mask"];
/// The properties that would move the centre of a `transform`, and so are refused.
const PIVOT: [&str; 2] = ["transform-origin", "transform-box"];
/// The properties that would move or resize a shape if a style set them, and so are refused there.
const GEOMETRY: [&str; 14] = [
    "transform",
    "translate",
    "rotate",
    "scale",
    "d",
    "x",
    "y",
    "cx",
    "cy",
    "r",
    "rx",
    "ry",
    "width",
    "height",
];
/// How many steps of matching selectors count as one curve against the limit on curves.
const STEPS_PER_CURVE: u64 = 64;

pub(super) struct Styles<'a> {
    xml: &'a Xml<'a>,
    /// The style sheet's rules, the least specific first.
    rules: Vec<Rule<'a>>,
    steps_left: Cell<u64>,
    clipped: RefCell<HashSet<NodeId>>,
    has_at_rules: bool,
    is_root_sized: Cell<bool>,
}

pub(super) struct Style {
    pub(super) inherited: Properties,
    pub(super) is_displayed: bool,
}

/// A node for selectors to match, with the number of steps that are left. Matching backtracks, so it is cut short
/// once they are used up.
#[derive(Clone, Copy)]
struct Element<'a>(Node<'a, 'a>, &'a Cell<u64>);

impl<'a> Element<'a> {
    fn step(&self, to: Option<Node<'a, 'a>>) -> Option<Self> {
        self.1.set(self.1.get().checked_sub(1)?);
        to.map(|node| Self(node, self.1))
    }
}

impl simplecss::Element for Element<'_> {
    fn parent_element(&self) -> Option<Self> {
        self.step(self.0.parent_element())
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        self.step(self.0.prev_sibling_element())
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.0.tag_name().name() == name
    }

    fn attribute_matches(&self, name: &str, operator: AttributeOperator) -> bool {
        self.0.attribute(name).is_some_and(|value| operator.matches(value))
    }

    fn pseudo_class_matches(&self, class: PseudoClass) -> bool {
        class == PseudoClass::FirstChild && self.0.prev_sibling_element().is_none()
    }
}

fn matters(declaration: &Declaration) -> bool {
    READ.iter().chain(&PIVOT).chain(&GEOMETRY).any(|name| name.eq_ignore_ascii_case(declaration.name))
}

impl<'a> Styles<'a> {
    pub(super) fn new(xml: &'a Xml<'a>, css: &'a str) -> Result<Self, ReadError> {
        let mut rules = StyleSheet::parse(css).rules;
        rules.iter_mut().for_each(|rule| rule.declarations.retain(matters));
        rules.retain(|rule| !rule.declarations.is_empty());
        // Matching recurses once for each part.
        if rules.iter().any(|rule| rule.selector.to_string().matches(' ').count() > 200) {
            return Err(ReadError::new("a selector of its style sheet has over 100 parts"));
        }
        let steps_left = Cell::new(xml.source.reader.curves.saturating_mul(STEPS_PER_CURVE));
        let has_at_rules = ["@media", "@import", "@supports", "@layer"].iter().any(|rule| css.contains(rule));
        Ok(Self {
            xml,
            rules,
            steps_left,
            clipped: RefCell::default(),
            has_at_rules,
            is_root_sized: Cell::new(false),
        })
    }

    pub(super) fn warnings(&self) -> impl Iterator<Item = String> {
        let count = self.clipped.borrow().len();
        let warnings = [
            (
                count > 0,
                format!("skipped the clip path or mask on {count} of its elements, which are read whole"),
            ),
            (self.has_at_rules, "skipped the rules of its style sheet under @media and the like".into()),
            (
                self.is_root_sized.get(),
                "skipped the size in its style; only the attributes `width` and `height` count".into(),
            ),
        ];
        warnings.into_iter().filter_map(|(holds, warning)| holds.then_some(warning))
    }

    pub(super) fn of(&self, node: Node<'a, 'a>) -> Result<Style, ReadError> {
        let element = Element(node, &self.steps_left);
        let matching = self
            .rules
            .iter()
            .filter(|rule| element.step(Some(node)).is_some() && rule.selector.matches(&element));
        let own = DeclarationTokenizer::from(node.attribute("style").unwrap_or_default()).filter(matters);
        let mut declared: Vec<Declaration> =
            matching.flat_map(|rule| rule.declarations.iter().copied()).chain(own).collect();
        self.steps_left.set(self.steps_left.get().saturating_sub(declared.len() as u64));
        if self.steps_left.get() == 0 {
            return Err(self.xml.error(node, "its style sheet takes too long to apply").past(Limit::Curves));
        }
        declared.sort_by_key(|declaration| declaration.important);
        let in_style = |name: &str| {
            declared.iter().rfind(|found| found.name.eq_ignore_ascii_case(name)).map(|found| found.value)
        };
        let value = |name: &str| {
            let text = in_style(name).or(node.attribute(name))?.trim().to_ascii_lowercase();
            (text != "inherit" && text != "unset").then_some(text)
        };
        let is_set = |text: &str| !matches!(text.trim(), "none" | "auto" | "0" | "0 0" | "0px 0px");
        let is_root = node == self.xml.root();
        let is_page_size = |name: &&str| is_root && matches!(*name, "width" | "height");
        if GEOMETRY
            .into_iter()
            .filter(is_page_size)
            .filter_map(in_style)
            .any(|size| is_set(size) && !size.contains('%'))
        {
            self.is_root_sized.set(true);
        }
        let moved = GEOMETRY
            .into_iter()
            .filter(|name| !is_page_size(name))
            .find(|&name| in_style(name).is_some_and(is_set));
        let pivot = PIVOT.into_iter().find(|name| {
            node.has_attribute("transform")
                && value(name).is_some_and(|text| is_set(&text) && text != "view-box")
        });
        if let Some(name) = moved.or(pivot).filter(|_| super::is_drawn(node)) {
            return Err(self
                .xml
                .error(node, format!("the property {} is not read; use plain attributes", quoted(name))));
        }
        if ["clip-path", "mask"].into_iter().any(|name| value(name).is_some_and(|text| is_set(&text))) {
            self.clipped.borrow_mut().insert(node.id());
        }
        let inherited = Properties {
            layer: None,
            imposes_layer: false,
            is_filled: value("fill").map(|paint| paint != "none" && paint != "transparent"),
            rule: value("fill-rule").and_then(|rule| match rule.as_str() {
                "evenodd" => Some(FillRule::EvenOdd),
                "nonzero" | "initial" => Some(FillRule::NonZero),
                _ => None,
            }),
            is_visible: value("visibility").map(|text| text != "hidden" && text != "collapse"),
        };
        let is_clear = value("opacity").is_some_and(|text| text.trim_end_matches('%').parse() == Ok(0.0));
        let is_off = value("display").is_some_and(|text| text == "none");
        Ok(Style { inherited, is_displayed: !is_clear && !is_off && !needs_an_extension(node) })
    }
}

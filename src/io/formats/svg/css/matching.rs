//! Whether an element matches a selector. Matching backtracks, so it is cut short once its steps are used up.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;

use roxmltree::{Node, NodeId};

use super::selector::{Link, Operator, Selector, Step, Test};

/// How many bytes of an attribute are searched in one step.
const BYTES_PER_STEP: usize = 16;

/// An element's place from 1: among all its siblings and among those of its type, from the start and from the end.
type Places = [[i64; 2]; 2];

pub(super) struct Matcher {
    steps_left: Cell<u64>,
    places: RefCell<HashMap<NodeId, Places>>,
}

/// An attribute that is in no namespace.
pub(super) fn plain<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    let found = node.attributes().find(|found| found.name() == name && found.namespace().is_none());
    found.map(|found| found.value())
}

impl Matcher {
    pub(super) fn new(steps: u64) -> Self {
        Self { steps_left: Cell::new(steps), places: RefCell::default() }
    }

    /// Takes some steps, and tells whether any is left.
    pub(super) fn spend(&self, steps: usize) -> bool {
        self.steps_left.set(self.steps_left.get().saturating_sub(steps as u64));
        self.steps_left.get() > 0
    }

    pub(super) fn matches(&self, selector: &Selector, node: Node) -> bool {
        self.ends_at(&selector.0, node)
    }

    fn ends_at(&self, steps: &[Step], node: Node) -> bool {
        let Some((last, before)) = steps.split_last() else { return true };
        if !self.spend(1) || !last.tests.iter().all(|test| self.spend(1) && self.passes(test, node)) {
            return false;
        }
        let is_upward = matches!(last.link, Link::Descendant | Link::Child);
        let others = if is_upward { node.ancestors() } else { node.prev_siblings() };
        let reach = if matches!(last.link, Link::Child | Link::Next) { 1 } else { usize::MAX };
        let others = others.skip(1).take_while(|_| self.spend(1)).filter(Node::is_element);
        before.is_empty() || others.take(reach).any(|other| self.ends_at(before, other))
    }

    fn attribute<'a>(&self, node: Node<'a, '_>, name: &str) -> Option<&'a str> {
        self.spend(node.attributes().len() / BYTES_PER_STEP);
        plain(node, name).filter(|text| self.spend(text.len() / BYTES_PER_STEP))
    }

    fn passes(&self, test: &Test, node: Node) -> bool {
        let has = |name, operator, value| {
            self.attribute(node, name).is_some_and(|text| compares(text, operator, value))
        };
        match test {
            Test::Tag(tag) => node.tag_name().name() == tag,
            Test::Id(id) => has("id", Operator::Equal, id),
            Test::Class(class) => has("class", Operator::Word, class),
            Test::Attribute { name, operator, value, ignores_case: false } => has(name, *operator, value),
            Test::Attribute { name, operator, value, .. } => self
                .attribute(node, name)
                .is_some_and(|text| compares(&text.to_ascii_lowercase(), *operator, value)),
            &Test::Nth { stride, first, from_end, of_type } => {
                let place = self.places(node)[usize::from(of_type)][usize::from(from_end)];
                let (beyond, stride) = (place - i64::from(first), i64::from(stride));
                if stride == 0 { beyond == 0 } else { beyond % stride == 0 && beyond / stride >= 0 }
            }
            &Test::Only { of_type } => self.places(node)[usize::from(of_type)] == [1, 1],
            Test::Root => node.parent_element().is_none(),
            Test::Empty => {
                node.children().all(|child| self.spend(1) && (child.is_comment() || child.is_pi()))
            }
            Test::Never => false,
            Test::Not(list) => !self.any(list, node),
            Test::Is(list) | Test::Where(list) => self.any(list, node),
        }
    }

    fn any(&self, list: &[Selector], node: Node) -> bool {
        list.iter().take_while(|_| self.spend(0)).any(|selector| self.matches(selector, node))
    }

    /// All the siblings are counted at once, when the first is asked about.
    fn places(&self, node: Node) -> Places {
        let mut places = self.places.borrow_mut();
        if !places.contains_key(&node.id()) {
            let siblings = node.parent().into_iter().flat_map(|parent| parent.children());
            let (mut counts, mut counted) = (HashMap::new(), Vec::new());
            for (sibling, place) in siblings.filter(Node::is_element).zip(1..) {
                let tag = (sibling.tag_name().namespace(), sibling.tag_name().name());
                let count = counts.entry(tag).or_insert(0);
                *count += 1;
                counted.push((sibling.id(), tag, place, *count));
            }
            let total = counted.len() as i64;
            places.extend(counted.into_iter().map(|(id, tag, place, typed)| {
                (id, [[place, total + 1 - place], [typed, counts[&tag] + 1 - typed]])
            }));
        }
        places[&node.id()]
    }
}

fn compares(text: &str, operator: Operator, value: &str) -> bool {
    match operator {
        Operator::Present => true,
        Operator::Equal => text == value,
        Operator::Word => text.split_ascii_whitespace().any(|word| word == value),
        Operator::Dashed => {
            text.strip_prefix(value).is_some_and(|rest| rest.is_empty() || rest.starts_with('-'))
        }
        _ if value.is_empty() || value.len() > text.len() => false,
        Operator::Prefix => text.starts_with(value),
        Operator::Suffix => text.ends_with(value),
        Operator::Within => text.contains(value),
    }
}

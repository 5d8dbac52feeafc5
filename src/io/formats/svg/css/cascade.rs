//! The value that wins for each property of an element: from attributes, then style sheets, then `style`.

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::{BTreeSet, HashMap, HashSet};
use std::rc::Rc;

use cssparser::Token;
use roxmltree::{Node, NodeId};

use super::super::{SVG, is_drawn};
use super::matching::{Matcher, plain};
use super::sheet::{self, Declaration, Declarations, Sheet, Unread};
use super::tokens::{self, MAX_TOKENS, Tree, trimmed, without_spaces, written};
use super::{Kind, Value};
use crate::io::content::drawing::listed;
use crate::io::read::{Limit, ReadError, Xml};

/// How many steps of matching selectors count as one curve against the limit on curves.
const STEPS_PER_CURVE: u64 = 64;
/// The most tokens that are looked at to replace the `var()` in one value. This also ends cycles.
const MAX_REPLACED: usize = 128;

/// The texts of a file's style sheets, which a [`Cascade`] borrows, and the names of those that are left out.
pub(in super::super) struct Texts(Vec<String>, BTreeSet<String>);

pub(in super::super) struct Cascade<'a> {
    xml: &'a Xml<'a>,
    sheet: Sheet<'a>,
    matcher: Matcher,
    /// How many more tokens may be kept.
    room: Cell<usize>,
    unread: RefCell<Unread>,
    /// What attributes declare, by their name and text. Most files repeat a few.
    attributes: RefCell<HashMap<(&'a str, &'a str), Declarations<'a>>>,
    /// The elements that a `use` draws.
    used: HashSet<NodeId>,
    /// The custom properties that each element sets, for those that were asked about.
    variables: RefCell<HashMap<NodeId, Declarations<'a>>>,
    /// The custom properties that are set below the root.
    local: OnceCell<HashSet<Rc<str>>>,
}

/// Why a `var()` has no value.
enum Lack {
    /// Its custom property is not set, and it has no fallback.
    Unset,
    /// It is too long, or depends on the `use` that draws the element.
    Unread,
}

impl<'a> Cascade<'a> {
    pub(in super::super) fn texts(xml: &Xml) -> Texts {
        let (texts, left_out) = sheet::texts(xml.root());
        Texts(texts, left_out)
    }

    pub(in super::super) fn new(
        xml: &'a Xml<'a>,
        Texts(texts, left_out): &'a Texts,
        used: HashSet<NodeId>,
    ) -> Result<Self, ReadError> {
        let (mut sheet, mut room) = (Sheet::default(), MAX_TOKENS);
        let mut unread = Unread { has_conditions: false, others: left_out.clone() };
        texts.iter().try_for_each(|text| sheet.add(text, &mut room, &mut unread))?;
        Ok(Self {
            xml,
            sheet,
            matcher: Matcher::new(xml.source.reader.curves.saturating_mul(STEPS_PER_CURVE)),
            room: Cell::new(room),
            unread: RefCell::new(unread),
            attributes: RefCell::default(),
            used,
            variables: RefCell::default(),
            local: OnceCell::new(),
        })
    }

    /// Names something that is not applied in the warnings.
    pub(in super::super) fn skip(&self, what: String) {
        self.unread.borrow_mut().others.insert(what);
    }

    pub(in super::super) fn warnings(&self) -> impl Iterator<Item = String> {
        let Unread { has_conditions, others } = &*self.unread.borrow();
        let conditions = "skipped the rules of its style sheet under @media and the like";
        let list =
            || format!("skipped styles that may change what is drawn: {}", listed(others.iter().cloned()));
        has_conditions.then(|| conditions.to_owned()).into_iter().chain((!others.is_empty()).then(list))
    }

    /// The properties that an element sets, each with its value, in which no `var()` is left.
    pub(in super::super) fn values(
        &self,
        node: Node<'a, 'a>,
    ) -> Result<Vec<(Rc<str>, Kind, Value<'a>)>, ReadError> {
        let mut values: Vec<(Rc<str>, _, _)> = Vec::new();
        for declaration in self.declared(node)?.iter().rev() {
            let Declaration { name, kind, value, .. } = &**declaration;
            if *kind == Kind::Variable || values.iter().any(|(known, ..)| known == name) {
                continue;
            }
            let value = match value {
                Value::Tokens(trees) => match self.replaced(trees, node, &mut { MAX_REPLACED })? {
                    Ok(trees) => Value::parse(*kind, &trees).unwrap_or(Value::Unset),
                    Err(Lack::Unset) => Value::Unset,
                    Err(Lack::Unread) => Value::Unread(written(trees).into()),
                },
                value => value.clone(),
            };
            values.push((Rc::clone(name), *kind, value));
        }
        Ok(values)
    }

    fn spend(&self, steps: usize, node: Node) -> Result<(), ReadError> {
        let error = || self.xml.error(node, "its style sheet takes too long to apply").past(Limit::Curves);
        if self.matcher.spend(steps) { Ok(()) } else { Err(error()) }
    }

    /// The declarations that apply to an element, the weakest first.
    fn declared(&self, node: Node<'a, 'a>) -> Result<Vec<Rc<Declaration<'a>>>, ReadError> {
        let mut declared = Vec::new();
        for attribute in node.attributes().filter(|found| found.namespace().is_none_or(|space| space == SVG))
        {
            if !matches!(Kind::of(attribute.name()), None | Some(Kind::Geometry)) {
                declared.extend_from_slice(&self.attribute(attribute.name(), attribute.value())?);
            }
        }
        let (rules, mut matching) = (&self.sheet.rules, self.sheet.candidates(node));
        matching.retain(|&rule| self.matcher.matches(&rules[rule].selector, node));
        matching.sort_unstable_by_key(|&rule| (rules[rule].specificity, rule));
        self.spend(matching.iter().map(|&rule| rules[rule].declarations.len()).sum(), node)?;
        matching.iter().for_each(|&rule| declared.extend_from_slice(&rules[rule].declarations));
        if let Some(style) = plain(node, "style") {
            declared.extend_from_slice(&self.attribute("style", style)?);
        }
        declared.sort_by_key(|declaration| declaration.is_important);
        Ok(declared)
    }

    /// What `style`, or an attribute with a property's name, declares.
    fn attribute(&self, name: &'a str, text: &'a str) -> Result<Declarations<'a>, ReadError> {
        if let Some(known) = self.attributes.borrow().get(&(name, text)) {
            return Ok(Rc::clone(known));
        }
        let mut room = self.room.get();
        let trees = tokens::parse(text, &mut room)?;
        let declarations = match Kind::of(name) {
            Some(kind) => Value::parse(kind, trimmed(&trees))
                .map(|value| Rc::new(Declaration { name: name.into(), kind, value, is_important: false }))
                .into_iter()
                .collect(),
            None => sheet::declarations(&trees, &mut self.unread.borrow_mut()),
        };
        if declarations.iter().any(|declaration| matches!(declaration.value, Value::Tokens(_))) {
            self.room.set(room);
        }
        self.attributes.borrow_mut().insert((name, text), Rc::clone(&declarations));
        Ok(declarations)
    }

    /// The tokens with each `var()` replaced by its value at an element. Their number is taken from `room`.
    fn replaced(
        &self,
        trees: &[Tree<'a>],
        node: Node<'a, 'a>,
        room: &mut usize,
    ) -> Result<Result<Vec<Tree<'a>>, Lack>, ReadError> {
        let mut replaced = Vec::new();
        for tree in trees {
            let Some(left) = room.checked_sub(1) else { return Ok(Err(Lack::Unread)) };
            *room = left;
            self.spend(1 + tree.text.len() / 16, node)?;
            let more = match tree.is_call("var") {
                true => self.variable(&tree.inner, node, room)?,
                false => (self.replaced(&tree.inner, node, room)?)
                    .map(|inner| vec![Tree { token: tree.token.clone(), inner, text: tree.text }]),
            };
            let Ok(more) = more else { return Ok(more) };
            replaced.extend(more);
        }
        Ok(Ok(replaced))
    }

    /// What one `var()` with these arguments stands for.
    fn variable(
        &self,
        arguments: &[Tree<'a>],
        node: Node<'a, 'a>,
        room: &mut usize,
    ) -> Result<Result<Vec<Tree<'a>>, Lack>, ReadError> {
        let comma = arguments.iter().position(Tree::is_comma);
        let [Tree { token: Token::Ident(name), .. }] =
            without_spaces(&arguments[..comma.unwrap_or(arguments.len())])[..]
        else {
            return Ok(Err(Lack::Unread));
        };
        for holder in node.ancestors().filter(Node::is_element) {
            let variables = self.variables(holder)?;
            self.spend(1 + variables.len(), node)?;
            let found = variables.iter().rfind(|declaration| *declaration.name == **name);
            if let Some(Value::Tokens(trees)) = found.map(|declaration| &declaration.value) {
                let is = |keyword| matches!(&trees[..], [word] if word.is_word(keyword));
                if is("initial") {
                    break;
                } else if !["inherit", "unset", "revert"].into_iter().any(is) {
                    match self.replaced(trees, holder, room)? {
                        Err(Lack::Unset) => break,
                        value => return Ok(value),
                    }
                }
            }
            // From here on a clone inherits from its `use`, and not from the elements round the original.
            if self.used.contains(&holder.id()) && self.local()?.contains(&**name) {
                return Ok(Err(Lack::Unread));
            }
        }
        comma.map_or(Ok(Err(Lack::Unset)), |comma| self.replaced(&arguments[comma + 1..], node, room))
    }

    fn variables(&self, node: Node<'a, 'a>) -> Result<Declarations<'a>, ReadError> {
        if let Some(known) = self.variables.borrow().get(&node.id()) {
            return Ok(Rc::clone(known));
        }
        let variables: Declarations = self
            .declared(node)?
            .into_iter()
            .filter(|declaration| declaration.kind == Kind::Variable)
            .collect();
        self.variables.borrow_mut().insert(node.id(), Rc::clone(&variables));
        Ok(variables)
    }

    fn local(&self) -> Result<&HashSet<Rc<str>>, ReadError> {
        let mut names = HashSet::new();
        if self.local.get().is_none() {
            for node in self.xml.root().descendants().skip(1).filter(|&node| is_drawn(node)) {
                names.extend(self.variables(node)?.iter().map(|declaration| Rc::clone(&declaration.name)));
            }
        }
        Ok(self.local.get_or_init(|| names))
    }
}

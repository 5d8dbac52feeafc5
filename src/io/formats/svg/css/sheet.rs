//! The rules of a file's style sheets, and lists of declarations.

use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use cssparser::Token;
use roxmltree::Node;

use super::super::{SVG, name};
use super::matching::plain;
use super::selector::{Selector, Specificity, Test};
use super::tokens::{self, Tree, trimmed, without_spaces, written};
use super::{Kind, Value};
use crate::base::quoted;
use crate::io::read::ReadError;

const XHTML: &str = "http://www.w3.org/1999/xhtml";
/// Matching recurses once for each part of a selector.
const MAX_PARTS: usize = 100;

pub(super) struct Declaration<'a> {
    pub(super) name: Rc<str>,
    pub(super) kind: Kind,
    pub(super) value: Value<'a>,
    pub(super) is_important: bool,
}

pub(super) type Declarations<'a> = Rc<[Rc<Declaration<'a>>]>;

pub(super) struct Rule<'a> {
    pub(super) selector: Selector,
    pub(super) specificity: Specificity,
    pub(super) declarations: Declarations<'a>,
}

/// What is not applied, for the warnings.
#[derive(Default)]
pub(super) struct Unread {
    /// There are rules under `@media` or the like.
    pub(super) has_conditions: bool,
    pub(super) others: BTreeSet<String>,
}

/// The rules that bear on what is drawn, in the order of the file.
#[derive(Default)]
pub(super) struct Sheet<'a> {
    pub(super) rules: Vec<Rule<'a>>,
    /// The numbers of the rules that need an id, a class or a tag, by that name, and of the others under "".
    by_name: HashMap<String, Vec<usize>>,
}

fn is_style(node: Node) -> bool {
    name(node) == "style" || node.has_tag_name((XHTML, "style"))
}

/// The text of each style sheet that applies, and the names of those that are left out.
pub(super) fn texts(root: Node) -> (Vec<String>, BTreeSet<String>) {
    let (mut texts, mut left_out) = (Vec::new(), BTreeSet::new());
    for node in root.document().descendants() {
        let lower = |name| plain(node, name).unwrap_or_default().trim().to_ascii_lowercase();
        if node.pi().is_some_and(|instruction| instruction.target == "xml-stylesheet") {
            left_out.insert("the file that `xml-stylesheet` names".to_owned());
        } else if node.tag_name().name() == "link" && lower("rel").contains("stylesheet") {
            left_out.insert("the file that a `link` names".to_owned());
        } else if is_style(node) {
            let (media, language) = (lower("media"), lower("type"));
            if !media.split(',').any(|medium| matches!(medium.trim(), "all" | "screen")) && !media.is_empty()
            {
                left_out.insert(format!("the `style` for the media {}", quoted(&media)));
            } else if !matches!(language.as_str(), "" | "text/css") {
                left_out.insert(format!("the `style` of the type {}", quoted(&language)));
            } else {
                texts.push(node.children().filter(Node::is_text).filter_map(|text| text.text()).collect());
            }
        }
    }
    (texts, left_out)
}

impl<'a> Sheet<'a> {
    pub(super) fn add(
        &mut self,
        text: &'a str,
        room: &mut usize,
        unread: &mut Unread,
    ) -> Result<(), ReadError> {
        let trees = tokens::parse(text, room)?;
        let mut rest = &trees[..];
        let is_filler = |tree: &Tree| tree.is_space() || matches!(tree.token, Token::CDO | Token::CDC);
        while let Some(start) = rest.iter().position(|tree| !is_filler(tree)) {
            rest = &rest[start..];
            let is_at_rule = matches!(rest[0].token, Token::AtKeyword(_));
            let is_end = |tree: &Tree| tree.is_block() || is_at_rule && tree.token == Token::Semicolon;
            let end = rest.iter().position(is_end).unwrap_or(rest.len());
            match (&rest[0].token, rest.get(end)) {
                (Token::AtKeyword(name), _) => at_rule(&name.to_ascii_lowercase(), &rest[1..end], unread),
                (_, Some(block)) => {
                    self.add_rule(&rest[..end], declarations(&block.inner, unread), unread)?
                }
                _ => {}
            }
            rest = rest.get(end + 1..).unwrap_or_default();
        }
        Ok(())
    }

    fn add_rule(
        &mut self,
        selectors: &[Tree],
        declarations: Declarations<'a>,
        unread: &mut Unread,
    ) -> Result<(), ReadError> {
        if declarations.is_empty() {
            return Ok(());
        }
        let Some(list) = Selector::list(selectors) else {
            // A cut file does not keep fonts, so the size of a text is not worth a warning.
            if declarations.iter().any(|declaration| declaration.kind != Kind::Lettering) {
                unread.others.insert(format!("the rule for {}", quoted(&written(selectors))));
            }
            return Ok(());
        };
        for selector in list {
            if selector.depth() > MAX_PARTS {
                return Err(ReadError::new(format!(
                    "a selector of its style sheet has over {MAX_PARTS} parts"
                )));
            }
            let needed =
                selector.0.last().into_iter().flat_map(|step| step.tests.iter().rev()).find_map(|test| {
                    let (Test::Id(name) | Test::Class(name) | Test::Tag(name)) = test else { return None };
                    Some(name.clone())
                });
            self.by_name.entry(needed.unwrap_or_default()).or_default().push(self.rules.len());
            let (specificity, declarations) = (selector.specificity(), Rc::clone(&declarations));
            self.rules.push(Rule { selector, specificity, declarations });
        }
        Ok(())
    }

    /// The numbers of the rules that may match an element.
    pub(super) fn candidates(&self, node: Node) -> Vec<usize> {
        if self.rules.is_empty() {
            return Vec::new();
        }
        let mut names = vec!["", node.tag_name().name(), plain(node, "id").unwrap_or_default()];
        names.extend(plain(node, "class").unwrap_or_default().split_ascii_whitespace());
        names.sort_unstable();
        names.dedup();
        names.into_iter().filter_map(|name| self.by_name.get(name)).flatten().copied().collect()
    }
}

fn at_rule(name: &str, prelude: &[Tree], unread: &mut Unread) {
    match name {
        "media" | "import" | "supports" | "layer" => unread.has_conditions = true,
        // Key frames do nothing without `animation`, and a prefix nothing without a selector. Both of those are named.
        "charset" | "font-face" | "page" | "color-profile" | "keyframes" | "-webkit-keyframes" => {}
        "namespace" if without_spaces(prelude).len() > 1 || written(prelude).contains(SVG) => {}
        _ => unread.others.extend([quoted(&format!("@{name}"))]),
    }
}

/// The valid declarations in a block or a `style` attribute that bear on what is drawn.
pub(super) fn declarations<'a>(trees: &[Tree<'a>], unread: &mut Unread) -> Declarations<'a> {
    let mut found = Vec::new();
    for mut item in trees.split(|tree| matches!(tree.token, Token::Semicolon)).map(trimmed) {
        // A nested rule ends with its block, but a custom property may hold one.
        while let Some(first) = item.first()
            && !matches!(&first.token, Token::Ident(name) if name.starts_with("--"))
            && let Some(end) = item.iter().position(Tree::is_block)
        {
            unread.others.insert(format!("the nested rule for {}", quoted(&written(&item[..end]))));
            item = trimmed(&item[end + 1..]);
        }
        found.extend(declaration(item).map(Rc::new));
    }
    found.into()
}

fn declaration<'a>(trees: &[Tree<'a>]) -> Option<Declaration<'a>> {
    let Token::Ident(name) = &trees.first()?.token else { return None };
    let lower = name.to_ascii_lowercase();
    let name = if name.starts_with("--") { name } else { lower.strip_prefix("-webkit-").unwrap_or(&lower) };
    let kind = Kind::of(name)?;
    let [Tree { token: Token::Colon, .. }, value @ ..] = trimmed(&trees[1..]) else { return None };
    let (value, is_important) = match value {
        [before @ .., last] if last.is_word("important") => match trimmed(before) {
            [value @ .., Tree { token: Token::Delim('!'), .. }] => (value, true),
            _ => (value, false),
        },
        _ => (value, false),
    };
    Some(Declaration { name: name.into(), kind, value: Value::parse(kind, trimmed(value))?, is_important })
}

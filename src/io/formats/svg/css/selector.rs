//! Selectors: their grammar, and how specific they are.

use cssparser::{Parser, Token, parse_nth};

use super::tokens::{Tree, trimmed, without_spaces, written};

/// The pseudo-classes that need a user, and the pseudo-elements that may be written with one colon.
const NEVER: &str = "hover active focus focus-visible focus-within visited target checked disabled \
    before after first-line first-letter";

/// The steps of a selector, from left to right.
pub(super) struct Selector(pub(super) Vec<Step>);

/// The tests that one element must pass, and how it stands to the element of the step before.
pub(super) struct Step {
    pub(super) link: Link,
    pub(super) tests: Vec<Test>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Link {
    Descendant,
    Child,
    Next,
    Later,
}

pub(super) enum Test {
    Tag(String),
    Id(String),
    Class(String),
    Attribute {
        name: String,
        operator: Operator,
        value: String,
        ignores_case: bool,
    },
    /// The element's place among its siblings, counted from 1, is `first + n * stride` for some `n` from 0.
    Nth {
        stride: i32,
        first: i32,
        from_end: bool,
        of_type: bool,
    },
    /// The element has no sibling, or none of its type.
    Only {
        of_type: bool,
    },
    Root,
    Empty,
    Never,
    Not(Vec<Selector>),
    Is(Vec<Selector>),
    Where(Vec<Selector>),
}

#[derive(Clone, Copy)]
pub(super) enum Operator {
    Present,
    Equal,
    Word,
    Dashed,
    Prefix,
    Suffix,
    Within,
}

/// The numbers of ids, of classes and the like, and of tags.
pub(super) type Specificity = [usize; 3];

impl Selector {
    /// The selectors in a list, or `None` if any is invalid or not known.
    pub(super) fn list(trees: &[Tree]) -> Option<Vec<Self>> {
        trees.split(Tree::is_comma).map(|trees| Self::parse(trimmed(trees))).collect()
    }

    fn parse(mut rest: &[Tree]) -> Option<Self> {
        let (mut steps, mut link) = (Vec::new(), Link::Descendant);
        loop {
            let length = rest.iter().take_while(|tree| !tree.is_space() && link_of(tree).is_none()).count();
            steps.push(Step { link, tests: tests(&rest[..length])? });
            rest = trimmed(&rest[length..]);
            let Some(next) = rest.first() else { return Some(Self(steps)) };
            (link, rest) = link_of(next).map_or((Link::Descendant, rest), |link| (link, trimmed(&rest[1..])));
        }
    }

    fn tests(&self) -> impl Iterator<Item = &Test> {
        self.0.iter().flat_map(|step| &step.tests)
    }

    pub(super) fn specificity(&self) -> Specificity {
        let of_test = |test: &Test| match test {
            Test::Id(_) => [1, 0, 0],
            Test::Tag(_) => [0, 0, 1],
            Test::Where(_) => [0; 3],
            Test::Not(list) | Test::Is(list) => list.iter().map(Self::specificity).max().unwrap_or_default(),
            _ => [0, 1, 0],
        };
        self.tests().map(of_test).fold([0; 3], |sum, more| [0, 1, 2].map(|k| sum[k] + more[k]))
    }

    /// How many steps deep matching may recurse.
    pub(super) fn depth(&self) -> usize {
        let inner = self.tests().filter_map(|test| match test {
            Test::Not(list) | Test::Is(list) | Test::Where(list) => list.iter().map(Self::depth).max(),
            _ => None,
        });
        self.0.len() + inner.max().unwrap_or(0)
    }
}

fn link_of(tree: &Tree) -> Option<Link> {
    match tree.token {
        Token::Delim('>') => Some(Link::Child),
        Token::Delim('+') => Some(Link::Next),
        Token::Delim('~') => Some(Link::Later),
        _ => None,
    }
}

fn tests(trees: &[Tree]) -> Option<Vec<Test>> {
    let (mut tests, mut rest) = match &trees.first()?.token {
        Token::Ident(tag) => (vec![Test::Tag(tag.to_string())], trees[1..].iter()),
        Token::Delim('*') => (Vec::new(), trees[1..].iter()),
        _ => (Vec::new(), trees.iter()),
    };
    while let Some(tree) = rest.next() {
        tests.push(match &tree.token {
            Token::IDHash(id) => Test::Id(id.to_string()),
            Token::Delim('.') => Test::Class(identifier(rest.next()?)?),
            Token::SquareBracketBlock => attribute(&without_spaces(&tree.inner))?,
            Token::Colon => match rest.next()? {
                Tree { token: Token::Colon, .. } => identifier(rest.next()?).map(|_| Test::Never)?,
                class => pseudo_class(class)?,
            },
            _ => return None,
        });
    }
    Some(tests)
}

fn identifier(tree: &Tree) -> Option<String> {
    if let Token::Ident(name) = &tree.token { Some(name.to_string()) } else { None }
}

fn attribute(words: &[&Tree]) -> Option<Test> {
    let name = identifier(words.first()?)?;
    let (operator, value, ignores_case) = match words[1..] {
        [] => {
            let operator = Operator::Present;
            return Some(Test::Attribute { name, operator, value: String::new(), ignores_case: false });
        }
        [operator, value] => (operator, value, false),
        [operator, value, flag] if flag.is_word("i") || flag.is_word("s") => {
            (operator, value, flag.is_word("i"))
        }
        _ => return None,
    };
    let operator = match operator.token {
        Token::Delim('=') => Operator::Equal,
        Token::IncludeMatch => Operator::Word,
        Token::DashMatch => Operator::Dashed,
        Token::PrefixMatch => Operator::Prefix,
        Token::SuffixMatch => Operator::Suffix,
        Token::SubstringMatch => Operator::Within,
        _ => return None,
    };
    let (Token::Ident(value) | Token::QuotedString(value)) = &value.token else { return None };
    let value = if ignores_case { value.to_ascii_lowercase() } else { value.to_string() };
    Some(Test::Attribute { name, operator, value, ignores_case })
}

fn pseudo_class(tree: &Tree) -> Option<Test> {
    let (Token::Ident(name) | Token::Function(name)) = &tree.token else { return None };
    let name = name.to_ascii_lowercase();
    let (from_end, of_type) = (name.contains("last-"), name.ends_with("-of-type"));
    Some(match (name.as_str(), matches!(tree.token, Token::Function(_))) {
        ("root", false) => Test::Root,
        ("empty", false) => Test::Empty,
        ("first-child" | "last-child" | "first-of-type" | "last-of-type", false) => {
            Test::Nth { stride: 0, first: 1, from_end, of_type }
        }
        ("only-child" | "only-of-type", false) => Test::Only { of_type },
        ("nth-child" | "nth-last-child" | "nth-of-type" | "nth-last-of-type", true) => {
            let text = written(&tree.inner);
            let mut parser = Parser::new(&text);
            let (stride, first) = parse_nth(&mut parser).ok().filter(|_| parser.is_exhausted())?;
            Test::Nth { stride, first, from_end, of_type }
        }
        ("not", true) => Test::Not(Selector::list(&tree.inner)?),
        ("is", true) => Test::Is(Selector::list(&tree.inner)?),
        ("where", true) => Test::Where(Selector::list(&tree.inner)?),
        (name, false) if NEVER.split(' ').any(|never| never == name) => Test::Never,
        _ => return None,
    })
}

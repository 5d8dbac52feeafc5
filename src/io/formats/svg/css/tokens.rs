//! CSS text as a tree of tokens, without its comments.

use cssparser::{ParseError, Parser, Token};

use crate::io::read::ReadError;

/// The most tokens that are held at once. This bounds memory.
pub(super) const MAX_TOKENS: usize = 2_000_000;
/// Brackets that nest more deeply hold one bad token, so that whatever they are part of is not understood.
const MAX_DEPTH: usize = 24;

/// A token, with all that it encloses if it opens a bracket.
#[derive(Clone)]
pub(in super::super) struct Tree<'a> {
    pub(super) token: Token<'a>,
    pub(super) inner: Vec<Tree<'a>>,
    pub(super) text: &'a str,
}

impl Tree<'_> {
    pub(super) fn is_space(&self) -> bool {
        matches!(self.token, Token::WhiteSpace(_))
    }

    pub(super) fn is_word(&self, word: &str) -> bool {
        matches!(&self.token, Token::Ident(found) if found.eq_ignore_ascii_case(word))
    }

    pub(super) fn is_call(&self, name: &str) -> bool {
        matches!(&self.token, Token::Function(found) if found.eq_ignore_ascii_case(name))
    }

    pub(super) fn is_comma(&self) -> bool {
        matches!(self.token, Token::Comma)
    }

    pub(super) fn is_block(&self) -> bool {
        matches!(self.token, Token::CurlyBracketBlock)
    }

    pub(super) fn has_variable(&self) -> bool {
        self.is_call("var") || self.inner.iter().any(Self::has_variable)
    }
}

/// The tokens of a text. Their number is taken from `room`.
pub(super) fn parse<'a>(text: &'a str, room: &mut usize) -> Result<Vec<Tree<'a>>, ReadError> {
    let trees = level(&mut Parser::new(text), room, 0);
    if *room == 0 { Err(ReadError::new(format!("its CSS has over {MAX_TOKENS} tokens"))) } else { Ok(trees) }
}

fn level<'a>(parser: &mut Parser<'a>, room: &mut usize, depth: usize) -> Vec<Tree<'a>> {
    if depth > MAX_DEPTH {
        return vec![Tree { token: Token::BadString("".into()), inner: Vec::new(), text: "" }];
    }
    let mut trees = Vec::new();
    while *room > 0 {
        let start = parser.position();
        let Ok(token) = parser.next_including_whitespace_and_comments().cloned() else { break };
        let mut inner = Vec::new();
        *room -= 1;
        match token {
            Token::Comment(_) => continue,
            Token::Function(_)
            | Token::ParenthesisBlock
            | Token::SquareBracketBlock
            | Token::CurlyBracketBlock => {
                // This fails only if some of the block is left unread, which the parser then skips.
                let _ = parser.parse_nested_block(|parser| {
                    inner = level(parser, room, depth + 1);
                    Ok::<_, ParseError<()>>(())
                });
            }
            _ => {}
        }
        trees.push(Tree { token, inner, text: parser.slice_from(start) });
    }
    trees
}

pub(super) fn trimmed<'t, 'a>(trees: &'t [Tree<'a>]) -> &'t [Tree<'a>] {
    let start = trees.iter().take_while(|tree| tree.is_space()).count();
    let end = trees.iter().rposition(|tree| !tree.is_space()).map_or(start, |last| last + 1);
    &trees[start..end]
}

pub(super) fn without_spaces<'t, 'a>(trees: &'t [Tree<'a>]) -> Vec<&'t Tree<'a>> {
    trees.iter().filter(|tree| !tree.is_space()).collect()
}

/// The tokens as they were written.
pub(super) fn written(trees: &[Tree]) -> String {
    trimmed(trees).iter().map(|tree| tree.text).collect()
}

//! Numbers in an attribute, where they may abut: `1.5.5-2` is three.

use roxmltree::Node;

use crate::base::quoted;
use crate::io::read::{ReadError, Source, Xml};
use crate::number::Rational;
use crate::plane::geometry::Point;

#[derive(Clone)]
pub(in crate::io) struct Scanner<'a> {
    pub(super) source: &'a Source,
    rest: &'a str,
    /// The offset in the file of the attribute's end.
    end: usize,
}

impl<'a> Scanner<'a> {
    /// Scans the attribute `name` of a node. An attribute that is absent reads as empty.
    pub(in crate::io) fn new(xml: &Xml<'a>, node: Node<'a, '_>, name: &str) -> Self {
        let (text, offset) = xml.optional(node, name).unwrap_or(("", xml.offset(node)));
        Self { source: xml.source, rest: text.trim_start(), end: offset + text.len() }
    }

    /// Scans only up to the first white space or comma.
    pub(super) fn first_item(self) -> Self {
        let rest = self.rest.split(|c: char| c == ',' || c.is_whitespace()).next().unwrap_or_default();
        Self { rest, end: self.offset() + rest.len(), ..self }
    }

    pub(super) fn offset(&self) -> usize {
        self.end - self.rest.len()
    }

    pub(in crate::io) fn expected(&self, what: &str) -> ReadError {
        let found = if self.is_done() { "the end".to_owned() } else { quoted(self.rest) };
        self.source.error(self.offset(), format!("expected {what}, found {found}"))
    }

    pub(in crate::io) fn is_done(&self) -> bool {
        self.rest.is_empty()
    }

    /// Takes `length` bytes, and skips the white space and one comma that follow.
    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest.trim_start().strip_prefix(',').unwrap_or(rest).trim_start();
        taken
    }

    pub(super) fn letter(&mut self) -> Option<u8> {
        let letter = self.rest.bytes().next().filter(u8::is_ascii_alphabetic)?;
        self.take(1);
        Some(letter)
    }

    /// A name, a unit or `%`; empty if none follows.
    pub(super) fn word(&mut self) -> &'a str {
        self.take(self.rest.bytes().take_while(|&byte| byte.is_ascii_alphabetic() || byte == b'%').count())
    }

    pub(super) fn eat(&mut self, mark: char) -> bool {
        self.rest.starts_with(mark) && !self.take(mark.len_utf8()).is_empty()
    }

    pub(super) fn flag(&mut self) -> Result<bool, ReadError> {
        match self.eat('1') {
            is_set if is_set || self.eat('0') => Ok(is_set),
            _ => Err(self.expected("a flag, 0 or 1")),
        }
    }

    pub(super) fn number(&mut self) -> Result<Rational, ReadError> {
        let bytes = self.rest.as_bytes();
        let signed = |at: usize| at + usize::from(matches!(bytes.get(at), Some(b'+' | b'-')));
        let digits = |at: usize| at + bytes[at..].iter().take_while(|byte| byte.is_ascii_digit()).count();
        let whole = digits(signed(0));
        let mut end = if bytes.get(whole) == Some(&b'.') { digits(whole + 1) } else { whole };
        if !bytes[..end].iter().any(u8::is_ascii_digit) {
            return Err(self.expected("a number"));
        }
        // The `e` of the unit `em` starts no exponent.
        if matches!(bytes.get(end), Some(b'e' | b'E')) && digits(signed(end + 1)) > signed(end + 1) {
            end = digits(signed(end + 1));
        }
        let offset = self.offset();
        self.source.coordinate(self.take(end), offset)
    }

    pub(super) fn point(&mut self) -> Result<Point, ReadError> {
        Ok(Point::new(self.number()?, self.number()?))
    }

    /// One step of a transform: its name and its numbers.
    pub(in crate::io) fn call(&mut self) -> Result<(&'a str, Vec<Rational>), ReadError> {
        let (name, mut numbers) = (self.word(), Vec::new());
        if !self.eat('(') {
            return Err(self.expected("a transform"));
        }
        while !self.eat(')') {
            numbers.push(self.number()?);
        }
        Ok((name, numbers))
    }
}

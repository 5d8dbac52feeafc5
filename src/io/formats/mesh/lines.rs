//! The lines and words of a mesh in text. A word is a slice of the source, which gives an error its place.

use encoding_rs::WINDOWS_1252;

use crate::base::quoted;
use crate::io::read::{ReadError, Reader, Source, encoding};
use crate::solid::Point;

/// Only comments and names go beyond ASCII, so a wrong code page cannot change a mesh.
pub(super) fn source(bytes: Vec<u8>, reader: &Reader) -> Result<Source, ReadError> {
    let is_narrow = !bytes.iter().take(4).any(|&byte| byte == 0);
    let mut text = match is_narrow && str::from_utf8(&bytes).is_err() {
        true => {
            WINDOWS_1252.decode_without_bom_handling(bytes.strip_prefix(BOM).unwrap_or(&bytes)).0.into_owned()
        }
        false => encoding::decode(bytes)?,
    };
    // Some programs pad a file, or end it as DOS did.
    text.truncate(text.trim_end_matches(|c: char| c.is_whitespace() || matches!(c, '\0' | '\x1a')).len());
    Ok(Source::new(text, reader.clone()))
}

const BOM: &[u8] = "\u{feff}".as_bytes();

/// A line that is not blank, without the white space round it.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    /// From 1.
    pub(super) number: usize,
    pub(super) text: &'a str,
}

/// The lines of a text with any line ends.
pub(super) struct Lines<'a> {
    rest: &'a str,
    number: usize,
    has_comments: bool,
}

impl<'a> Lines<'a> {
    pub(super) fn new(source: &'a Source) -> Self {
        Self { rest: source.text(), number: 0, has_comments: false }
    }

    /// Each line ends at its first `#`.
    pub(super) fn without_comments(source: &'a Source) -> Self {
        Self { has_comments: true, ..Self::new(source) }
    }
}

impl<'a> Iterator for Lines<'a> {
    type Item = Line<'a>;

    fn next(&mut self) -> Option<Line<'a>> {
        while !self.rest.is_empty() {
            let end = self.rest.bytes().position(|byte| matches!(byte, b'\r' | b'\n'));
            let (line, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
            self.rest = rest.strip_prefix("\r\n").or(rest.get(1..)).unwrap_or(rest);
            self.number += 1;
            let end = self.has_comments.then(|| line.find('#')).flatten();
            let text = line[..end.unwrap_or(line.len())].trim();
            if !text.is_empty() {
                return Some(Line { number: self.number, text });
            }
        }
        None
    }
}

pub(super) fn error_at(source: &Source, word: &str, cause: impl Into<String>) -> ReadError {
    source.error(source.offset_of(word), cause)
}

pub(super) fn expected(source: &Source, what: &str, found: &str) -> ReadError {
    error_at(source, found, format!("expected {what}, found {}", quoted(found)))
}

/// `lacking` says what should have come.
pub(super) fn cut_off(source: &Source, lacking: impl std::fmt::Display) -> ReadError {
    source.error(source.text().len(), format!("the file is cut off: it ends before {lacking}"))
}

/// A count or an index, which `what` names.
pub(super) fn whole(source: &Source, word: &str, what: &str) -> Result<usize, ReadError> {
    word.parse().map_err(|_| expected(source, what, word))
}

pub(super) fn point(source: &Source, words: [&str; 3]) -> Result<Point, ReadError> {
    let [x, y, z] = words.map(|word| source.coordinate(word, source.offset_of(word)));
    Ok(Point::new(x?, y?, z?))
}

/// The point of the first three words of a line. Any others, such as a colour or a normal, must be numbers too.
pub(super) fn vertex(source: &Source, line: Line, words: &[&str]) -> Result<Point, ReadError> {
    let Some((coordinates, others)) = words.split_first_chunk() else {
        let cause =
            format!("a vertex needs 3 coordinates with spaces between them, and this has {}", words.len());
        return Err(error_at(source, line.text, cause));
    };
    let point = point(source, *coordinates)?;
    check_numbers(source, others).map(|()| point)
}

/// For numbers that are not used, which may be NaN.
pub(super) fn check_numbers(source: &Source, words: &[&str]) -> Result<(), ReadError> {
    let mut odd = words.iter().filter(|word| word.parse::<f64>().is_err());
    odd.try_for_each(|word| source.number(word, source.offset_of(word)).map(drop))
}

//! XML trees, within the limit on nesting. Only an SVG may have a DOCTYPE, and only with entities that
//! are plain text.

use roxmltree::{Document, Error, Node, ParsingOptions};

use super::{ReadError, Source};

/// The parser recurses, so a raised limit on nesting needs a stack to match.
const STACK_PER_LEVEL: usize = 16 << 10;
const DEPTH_ON_ANY_STACK: u64 = 32;

pub(in crate::io) struct Xml<'a> {
    pub(in crate::io) source: &'a Source,
    /// White space before the declaration, which the parser would refuse.
    skipped: usize,
    document: Document<'a>,
}

impl<'a> Xml<'a> {
    pub(in crate::io) fn parse(source: &'a Source) -> Result<Self, ReadError> {
        let text = source.text().trim_start();
        let (skipped, depth) = (source.offset_of(text), depth(source)?);
        let allow_dtd = text.split("<!DOCTYPE").skip(1).any(|rest| rest.trim_start().starts_with("svg"));
        if allow_dtd {
            check_entities(source)?;
        }
        let parse =
            || Document::parse_with_options(text, ParsingOptions { allow_dtd, ..ParsingOptions::default() });
        let parsed = match depth {
            ..=DEPTH_ON_ANY_STACK => parse(),
            _ => std::thread::scope(|scope| {
                let thread = std::thread::Builder::new().stack_size((depth as usize + 64) * STACK_PER_LEVEL);
                let parser = thread.spawn_scoped(scope, parse).ok()?;
                parser.join().ok()
            })
            .ok_or_else(|| {
                ReadError::new(format!("there is not enough memory for {depth} levels of nesting"))
            })?,
        };
        Ok(Self { source, skipped, document: parsed.map_err(|error| syntax_error(source, text, &error))? })
    }

    pub(in crate::io) fn root(&self) -> Node<'_, 'a> {
        self.document.root_element()
    }

    pub(in crate::io) fn is_svg(&self) -> bool {
        self.root().tag_name().name() == "svg"
    }

    pub(in crate::io) fn offset(&self, node: Node) -> usize {
        self.skipped + node.range().start
    }

    pub(in crate::io) fn error(&self, node: Node, cause: impl Into<String>) -> ReadError {
        self.source.error(self.offset(node), cause)
    }

    /// An attribute's text and its offset.
    pub(in crate::io) fn attribute<'b>(
        &self,
        node: Node<'b, '_>,
        name: &str,
    ) -> Result<(&'b str, usize), ReadError> {
        let missing = || self.error(node, format!("this `{}` needs `{name}`", node.tag_name().name()));
        self.optional(node, name).ok_or_else(missing)
    }

    /// One of another program's, such as `sodipodi:rx`, is not the same attribute.
    pub(in crate::io) fn optional<'b>(&self, node: Node<'b, '_>, name: &str) -> Option<(&'b str, usize)> {
        let is_own = |space: &str| Some(space) == node.tag_name().namespace();
        let found =
            node.attributes().find(|found| found.name() == name && found.namespace().is_none_or(is_own))?;
        Some((found.value(), self.skipped + found.range_value().start))
    }
}

/// Refuses every entity that could nest, hold an element, name another file, or swell the text far beyond its size.
fn check_entities(source: &Source) -> Result<(), ReadError> {
    let (text, mut longest) = (source.text(), 0);
    let (uses, room) = (text.matches('&').count(), 16 * text.len() + (1 << 20));
    for (count, (offset, keyword)) in text.match_indices("<!ENTITY").enumerate() {
        let rest = text[offset + keyword.len()..].trim_start();
        let rest = rest.trim_start_matches(|c: char| c.is_alphanumeric() || "_-.:".contains(c)).trim_start();
        let value =
            ['"', '\''].into_iter().find_map(|quote| Some(rest.strip_prefix(quote)?.split_once(quote)?.0));
        let Some(value) = value.filter(|value| !value.contains(['&', '<', '%'])) else {
            return Err(
                source.error(offset, "an entity must be plain text: this one holds markup or names a file")
            );
        };
        longest = value.len().max(longest);
        if (longest + count).saturating_mul(uses) > room {
            return Err(source.error(offset, "the entities could swell the file to over 16 times its size"));
        }
    }
    Ok(())
}

/// The child elements with a local name, in any namespace.
pub(in crate::io) fn children<'a, 'b>(
    node: Node<'a, 'b>,
    name: &'static str,
) -> impl Iterator<Item = Node<'a, 'b>> {
    node.children().filter(move |child| child.tag_name().name() == name)
}

/// The deepest nesting of elements.
fn depth(source: &Source) -> Result<u64, ReadError> {
    let (mut rest, mut depth, mut deepest) = (source.text(), 0u64, 0);
    while let Some(start) = rest.find('<') {
        let tag = &rest[start..];
        let opaque = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")]
            .into_iter()
            .find(|(open, _)| tag.starts_with(open));
        if let Some((open, close)) = opaque {
            rest = tag[open.len()..].split_once(close).map_or("", |(_, after)| after);
            continue;
        }
        let mut quote = None;
        let is_end = |byte: u8| {
            if quote.take_if(|open| *open == byte).is_none()
                && quote.is_none()
                && matches!(byte, b'"' | b'\'')
            {
                quote = Some(byte);
            }
            quote.is_none() && byte == b'>'
        };
        let Some(end) = tag.bytes().position(is_end) else { break };
        if tag.starts_with("</") {
            depth = depth.saturating_sub(1);
        } else if !tag.starts_with("<!") && !tag[..end].ends_with('/') {
            depth += 1;
            source.check_depth(depth, source.offset_of(tag))?;
            deepest = deepest.max(depth);
        }
        rest = &tag[end..];
    }
    Ok(deepest)
}

fn syntax_error(source: &Source, text: &str, error: &Error) -> ReadError {
    let place = error.pos();
    let line = text.split('\n').nth(place.row as usize - 1).unwrap_or(&text[text.len()..]);
    let column = line.char_indices().nth(place.col as usize - 1).map_or(line.len(), |(offset, _)| offset);
    let offset = source.offset_of(line) + column;
    match error {
        Error::DtdDetected => {
            source.error(source.text().find("<!DOCTYPE").unwrap_or(0), "a DOCTYPE is not read; remove it")
        }
        Error::UnexpectedEndOfStream | Error::UnclosedRootNode | Error::NoRootNode => source.cut_off(),
        _ if !source.text()[offset..].contains('>') && !text.trim_end().ends_with('>') => source.cut_off(),
        _ => {
            let message =
                crate::base::printable(&error.to_string().replace(&format!(" at {place}"), ""), 120);
            source.error(offset, format!("not valid XML: {message}"))
        }
    }
}

//! JSON values as slices of the file, so that numbers keep their digits and errors their place.

use std::borrow::Cow;
use std::fmt;

use serde::Deserializer;
use serde::de::{MapAccess, Visitor};
use serde_json::value::RawValue;

use super::{Path, ReadError, Source, before};
use crate::base::quoted;
use crate::number::Rational;
use crate::plane::geometry::Point;

pub(in crate::io) const RECORD_SEPARATOR: char = '\x1e';

/// A value whose syntax has been checked.
#[derive(Clone, Copy)]
pub(in crate::io) struct Json<'a> {
    source: &'a Source,
    text: &'a str,
}

pub(in crate::io) struct Object<'a> {
    pub(in crate::io) whole: Json<'a>,
    /// Sorted by key.
    members: Vec<(String, Json<'a>)>,
}

impl<'a> Object<'a> {
    /// A member that is present and not null.
    pub(in crate::io) fn get(&self, key: &str) -> Option<Json<'a>> {
        let index = self.members.binary_search_by(|(name, _)| name.as_str().cmp(key)).ok()?;
        Some(self.members[index].1).filter(|value| value.text != "null")
    }

    pub(in crate::io) fn has(&self, key: &str) -> bool {
        self.members.iter().any(|(name, _)| name == key)
    }

    pub(in crate::io) fn keys(&self) -> impl Iterator<Item = &str> {
        self.members.iter().map(|(name, _)| name.as_str())
    }

    pub(in crate::io) fn need(&self, key: &str) -> Result<Json<'a>, ReadError> {
        self.get(key).ok_or_else(|| self.whole.error(format!("this object needs `{key}`")))
    }

    /// The elements of a list that may be left out.
    pub(in crate::io) fn list(&self, key: &str) -> Result<Vec<Json<'a>>, ReadError> {
        self.get(key).map_or(Ok(Vec::new()), Json::array)
    }
}

/// Collects members without dropping repeated keys, as a map would.
struct Members;

impl<'de> Visitor<'de> for Members {
    type Value = Vec<(String, &'de RawValue)>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        std::iter::from_fn(|| map.next_entry().transpose()).collect()
    }
}

impl<'a> Json<'a> {
    pub(in crate::io) fn parse(source: &'a Source) -> Result<Self, ReadError> {
        check_nesting(source)?;
        let raw: &RawValue =
            serde_json::from_str(source.text()).map_err(|error| syntax_error(source, 0, &error))?;
        Ok(Self { source, text: raw.get() })
    }

    /// The first value, and the objects after it. Each may follow a record separator, as in RFC 8142.
    pub(in crate::io) fn parse_all(source: &'a Source) -> Result<(Self, Vec<Self>), ReadError> {
        check_nesting(source)?;
        let (mut values, mut rest) = (Vec::new(), source.text());
        loop {
            rest = rest.trim_start_matches([' ', '\t', '\r', '\n', RECORD_SEPARATOR]);
            let start = source.offset_of(rest);
            if !(values.is_empty() || rest.is_empty() || rest.starts_with('{')) {
                return Err(source.error(start, "not valid JSON: trailing characters"));
            }
            let Some(raw) = serde_json::Deserializer::from_str(rest).into_iter().next() else { break };
            let raw: &RawValue = raw.map_err(|error| syntax_error(source, start, &error))?;
            values.push(Self { source, text: raw.get() });
            rest = &rest[raw.get().len()..];
        }
        if values.is_empty() { Err(source.cut_off()) } else { Ok((values.remove(0), values)) }
    }

    pub(in crate::io) fn offset(self) -> usize {
        self.source.offset_of(self.text)
    }

    pub(in crate::io) fn error(self, cause: impl Into<String>) -> ReadError {
        self.source.error(self.offset(), cause)
    }

    fn expected(self, what: &str) -> ReadError {
        self.error(format!("expected {what}, found {}", quoted(self.text)))
    }

    fn child(self, raw: &'a RawValue) -> Self {
        Self { text: raw.get(), ..self }
    }

    pub(in crate::io) fn is_true(self) -> bool {
        self.text == "true"
    }

    pub(in crate::io) fn boolean(self) -> Result<bool, ReadError> {
        self.text.parse().map_err(|_| self.expected("true or false"))
    }

    pub(in crate::io) fn is_object(self) -> bool {
        self.text.starts_with('{')
    }

    pub(in crate::io) fn object(self) -> Result<Object<'a>, ReadError> {
        let members = serde_json::Deserializer::from_str(self.text)
            .deserialize_map(Members)
            .map_err(|_| self.expected("an object"))?;
        let mut members: Vec<_> = members.into_iter().map(|(key, raw)| (key, self.child(raw))).collect();
        members.sort_by(|a, b| a.0.cmp(&b.0));
        match members.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            Some(pair) => Err(pair[1].1.error(format!("the key {} is given twice", quoted(&pair[1].0)))),
            None => Ok(Object { whole: self, members }),
        }
    }

    pub(in crate::io) fn array(self) -> Result<Vec<Self>, ReadError> {
        let elements: Vec<&RawValue> =
            serde_json::from_str(self.text).map_err(|_| self.expected("a list"))?;
        Ok(elements.into_iter().map(|raw| self.child(raw)).collect())
    }

    /// A string's content or a number's digits.
    pub(in crate::io) fn scalar(self) -> Result<Cow<'a, str>, ReadError> {
        let decoded = match self.text.as_bytes()[0] {
            b'-' | b'0'..=b'9' => Some(self.text.into()),
            b'"' if !self.text.contains('\\') => Some(self.text[1..self.text.len() - 1].into()),
            _ => serde_json::from_str::<String>(self.text).ok().map(Cow::from),
        };
        decoded.ok_or_else(|| self.expected("a number or a string"))
    }

    pub(in crate::io) fn number(self) -> Result<Rational, ReadError> {
        self.source.number(&self.scalar()?, self.offset())
    }

    pub(in crate::io) fn coordinate(self) -> Result<Rational, ReadError> {
        self.source.coordinate(&self.scalar()?, self.offset())
    }

    /// A position of two to `most` numbers, and how many it has. Those after x and y are dropped.
    pub(in crate::io) fn point(self, most: usize) -> Result<(Point, usize), ReadError> {
        let numbers = self.array()?;
        // `[1,5, 2,5]` is valid JSON; its uneven spacing gives the decimal commas away.
        let is_tight = |pair: &[Self]| pair[1].offset() == pair[0].offset() + pair[0].text.len() + 1;
        let uneven = numbers.windows(2).any(is_tight) && !numbers.windows(2).all(is_tight);
        if !(2..=most).contains(&numbers.len()) || uneven {
            let hint =
                if numbers.len() > 2 { "; if a comma here is a decimal comma, write a point" } else { "" };
            return Err(self.error(format!("expected a position [x, y], found {}{hint}", quoted(self.text))));
        }
        numbers[2..]
            .iter()
            .filter(|extra| extra.text != "null")
            .try_for_each(|extra| extra.number().map(drop))?;
        Ok((Point::new(numbers[0].coordinate()?, numbers[1].coordinate()?), numbers.len()))
    }

    /// A list of positions, all of one length.
    pub(in crate::io) fn path(self, most: usize) -> Result<Path, ReadError> {
        let (mut path, mut first) = (Path::new(self.offset()), None);
        for position in self.array()? {
            let (point, count) = position.point(most)?;
            match *first.get_or_insert(count) {
                first if first == count => path.push(point, position.offset()),
                first => return Err(position.error(format!(
                    "this position has {count} numbers and the first has {first}; if one has a decimal comma, write a point"
                ))),
            }
        }
        Ok(path)
    }

    pub(in crate::io) fn paths(self, most: usize) -> Result<Vec<Path>, ReadError> {
        self.array()?.into_iter().map(|ring| ring.path(most)).collect()
    }
}

fn check_nesting(source: &Source) -> Result<(), ReadError> {
    let (mut depth, mut in_string, mut escaped) = (0u64, false, false);
    for (offset, byte) in source.text().bytes().enumerate() {
        match byte {
            _ if escaped => escaped = false,
            b'\\' => escaped = in_string,
            b'"' => in_string = !in_string,
            b'[' | b'{' if !in_string => {
                depth += 1;
                source.check_depth(depth, offset)?;
            }
            b']' | b'}' if !in_string => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    Ok(())
}

/// `start` is where the text that was parsed starts.
fn syntax_error(source: &Source, start: usize, error: &serde_json::Error) -> ReadError {
    let text = source.text();
    let line_start: usize =
        text[start..].split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
    let offset = before(text, start + line_start + error.column().saturating_sub(1)).len();
    // A number that is cut short counts as a bad number, not as an early end.
    if error.is_eof()
        || error.to_string().starts_with("invalid number")
            && text[offset..].trim_end().len() <= 1
            && !text.trim_end().ends_with(['}', ']'])
    {
        return source.cut_off();
    }
    let is_part = |c: char| c.is_ascii_alphanumeric() || c == '-';
    let start = text[..offset].trim_end_matches(is_part).len();
    let word = text[start..].split(|c| !is_part(c)).next().unwrap_or_default();
    if word.parse::<f64>().is_ok_and(|value| !value.is_finite())
        && !word.contains(|c: char| c.is_ascii_digit())
    {
        return source.error(start, format!("{} is not a finite number", quoted(word)));
    }
    let message = error.to_string();
    let hint = match text.as_bytes()[..start] {
        [.., b'0'..=b'9', b','] if word.starts_with(|c: char| c.is_ascii_digit()) => {
            "; if that is a decimal comma, write a point"
        }
        _ if text[..offset].trim_end().ends_with(',') && text[offset..].starts_with(['}', ']']) => {
            "; remove the comma before it"
        }
        _ => "",
    };
    source.error(
        offset,
        format!("not valid JSON: {}{hint}", message.split(" at line ").next().unwrap_or_default()),
    )
}

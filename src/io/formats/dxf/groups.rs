//! A text DXF file is pairs of lines: a group code, and a value. A pair with the code 0 starts a record.

use encoding_rs::{BIG5, EUC_KR, Encoding, GBK, SHIFT_JIS, WINDOWS_1252};

use crate::base::quoted;
use crate::io::read::{ReadError, Source, encoding};
use crate::number::Rational;
use crate::plane::geometry::Point;

/// Decodes a text DXF file, or gives `None` if the bytes do not start as one does.
pub(super) fn text(bytes: &[u8]) -> Option<Result<String, ReadError>> {
    // Dropping all but printable ASCII and line breaks makes every encoding alike.
    let head: Vec<u8> = bytes.iter().take(400).copied().filter(|byte| (b'\t'..0x7f).contains(byte)).collect();
    let head = String::from_utf8_lossy(&head).to_ascii_uppercase();
    let mut lines = head.split(['\r', '\n']).map(str::trim).filter(|line| !line.is_empty());
    let code = lines.next()?.parse::<u32>().ok()?;
    (code == 999 || code == 0 && lines.next() == Some("SECTION")).then(|| {
        match encoding::decode(bytes.to_vec()) {
            Err(_) if !bytes[..4].contains(&0) => Ok(in_code_page(bytes)),
            text => text,
        }
    })
}

/// Decodes text in the Windows code page that its header names. Only names go beyond ASCII, so a wrong code page
/// cannot change a shape.
pub(super) fn in_code_page(bytes: &[u8]) -> String {
    let start = bytes.windows(5).position(|word| word.eq_ignore_ascii_case(b"ANSI_")).map_or(0, |at| at + 5);
    let page: String = bytes[start..]
        .iter()
        .take_while(|byte| byte.is_ascii_digit())
        .map(|&byte| char::from(byte))
        .collect();
    let encoding = match page.as_str() {
        "932" => SHIFT_JIS,
        "936" => GBK,
        "949" => EUC_KR,
        "950" => BIG5,
        _ => Encoding::for_label(format!("windows-{page}").as_bytes()).unwrap_or(WINDOWS_1252),
    };
    encoding.decode(bytes).0.into_owned()
}

pub(super) fn cut_off(source: &Source) -> ReadError {
    source.error(source.text().trim_end().len(), "the file ends too early: it is cut off")
}

/// One pair of lines. The code says what the value means.
#[derive(Clone, Copy)]
pub(super) struct Group<'a> {
    pub(super) code: u16,
    pub(super) value: &'a str,
}

/// All groups up to EOF, without comments.
pub(super) fn split(source: &Source) -> Result<Vec<Group<'_>>, ReadError> {
    let (mut groups, mut rest) = (Vec::new(), source.text().trim_start());
    let mut line = || {
        let end = rest.bytes().position(|byte| matches!(byte, b'\r' | b'\n'));
        let end = end.or((!rest.is_empty()).then_some(rest.len()))?;
        let (line, after) = rest.split_at(end);
        rest = ["\r\r\n", "\r\n", "\r", "\n"].iter().find_map(|end| after.strip_prefix(end)).unwrap_or(after);
        Some(line.trim())
    };
    while let Some(code) = line() {
        // A blank line cannot be a code, and a value may be blank.
        if code.is_empty() {
            continue;
        }
        let wrong = |_| {
            source.error(source.offset_of(code), format!("expected a group code, found {}", quoted(code)))
        };
        let group =
            Group { code: code.parse().map_err(wrong)?, value: line().ok_or_else(|| cut_off(source))? };
        groups.extend((group.code != 999).then_some(group));
        if group.code == 0 && group.value.trim_end_matches('\x1a').eq_ignore_ascii_case("EOF") {
            groups.last_mut().expect("it was just added").value = &group.value[..3];
            break;
        }
    }
    Ok(groups)
}

/// Some programs write whole numbers as they write all others, such as `1.000000`.
pub(super) fn whole_number(text: &str) -> Option<i64> {
    let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
    whole.parse().ok().filter(|_| fraction.bytes().all(|digit| digit == b'0'))
}

/// An entity, table entry or section mark: a group with the code 0, which names it, and the groups up to the next.
#[derive(Clone, Copy)]
pub(super) struct Record<'a> {
    pub(super) source: &'a Source,
    pub(super) groups: &'a [Group<'a>],
    /// Whether nobody will see its errors. They then get no true place, since finding one means counting lines.
    pub(super) is_quiet: bool,
}

impl<'a> Record<'a> {
    pub(super) fn new(source: &'a Source, groups: &'a [Group<'a>]) -> Self {
        Self { source, groups, is_quiet: false }
    }

    pub(super) fn quiet(&self) -> Self {
        Self { is_quiet: true, ..*self }
    }

    fn place(&self, group: &Group) -> usize {
        if self.is_quiet { 0 } else { self.source.offset_of(group.value) }
    }

    /// A group's value with the spaces round it.
    pub(super) fn untrimmed(&self, group: &Group) -> &'a str {
        let (text, start) = (self.source.text(), self.source.offset_of(group.value));
        let after = &text[start + group.value.len()..];
        &text[text[..start].trim_end_matches(' ').len()..text.len() - after.trim_start_matches(' ').len()]
    }

    pub(super) fn name(&self) -> &'a str {
        self.groups[0].value
    }

    pub(super) fn is(&self, name: &str) -> bool {
        self.name().eq_ignore_ascii_case(name)
    }

    pub(super) fn offset(&self) -> usize {
        self.source.offset_of(self.name())
    }

    pub(super) fn error(&self, cause: impl Into<String>) -> ReadError {
        self.error_at(&self.groups[0], cause)
    }

    pub(super) fn error_at(&self, group: &Group, cause: impl Into<String>) -> ReadError {
        self.source.error(self.place(group), cause)
    }

    pub(super) fn all(&self, code: u16) -> impl Iterator<Item = &'a Group<'a>> + use<'a> {
        self.groups.iter().filter(move |group| group.code == code)
    }

    pub(super) fn text(&self, code: u16) -> Option<&'a str> {
        self.all(code).next().map(|group| group.value)
    }

    pub(super) fn whole(&self, group: &Group) -> Result<i64, ReadError> {
        whole_number(group.value).ok_or_else(|| {
            self.error_at(group, format!("expected a whole number, found {}", quoted(group.value)))
        })
    }

    pub(super) fn real(&self, group: &Group) -> Result<Rational, ReadError> {
        self.source.coordinate(group.value, self.place(group))
    }

    pub(super) fn integer(&self, code: u16, default: i64) -> Result<i64, ReadError> {
        self.all(code).next().map_or(Ok(default), |group| self.whole(group))
    }

    pub(super) fn number(&self, code: u16, default: i32) -> Result<Rational, ReadError> {
        self.all(code).next().map_or(Ok(default.into()), |group| self.real(group))
    }

    /// The number in a group that the record must have.
    pub(super) fn need(&self, code: u16) -> Result<Rational, ReadError> {
        let missing = || self.error(format!("this {} needs the group {code}", quoted(self.name())));
        self.real(self.all(code).next().ok_or_else(missing)?)
    }

    /// The point whose x is in the group `code`, and whose y is in the group `code + 10`.
    pub(super) fn point(&self, code: u16) -> Result<Point, ReadError> {
        Ok(Point::new(self.need(code)?, self.need(code + 10)?))
    }

    pub(super) fn point_or_origin(&self, code: u16) -> Result<Point, ReadError> {
        Ok(Point::new(self.number(code, 0)?, self.number(code + 10, 0)?))
    }

    /// A record for each item of a list, from a group with this code up to the next.
    pub(super) fn split_at(&self, code: u16) -> impl Iterator<Item = Self> {
        let chunks = self.groups.chunk_by(move |_, next| next.code != code);
        chunks.filter(move |groups| groups[0].code == code).map(|groups| Self { groups, ..*self })
    }
}

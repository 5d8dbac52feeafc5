//! The numbers after a PLY header, as text or as bytes.

use std::str::SplitWhitespace;

use super::header::{Element, Scalar};
use crate::base::{counted, printable};
use crate::io::content::Place;
use crate::io::formats::mesh::lines::{Line, Lines, check_numbers, cut_off, error_at, whole};
use crate::io::read::{Numbers, ReadError, Source};
use crate::number::Rational;

/// Hands out the numbers of one record after another.
pub(super) trait Body {
    /// Starts an element's record with this number.
    fn start(&mut self, element: &Element, number: usize) -> Result<Place, ReadError>;
    fn coordinate(&mut self, scalar: Scalar) -> Result<Rational, ReadError>;
    /// A length or an index.
    fn whole(&mut self, scalar: Scalar) -> Result<usize, ReadError>;
    fn skip(&mut self, scalar: Scalar) -> Result<(), ReadError>;
    /// Refuses what is left of a record.
    fn end_record(&mut self) -> Result<(), ReadError>;
    /// Refuses what is left of the file.
    fn end(&mut self) -> Result<(), ReadError>;
}

const GOES_ON: &str = "the file goes on after all that its header states";
const WHOLE: &str = "a length or the number of a vertex";

fn last_of(element: &Element) -> String {
    format!(
        "the last of the {} of `{}` that it states",
        counted(element.count, "record"),
        printable(element.name, 40)
    )
}

/// Each record is a line.
pub(super) struct Text<'a> {
    source: &'a Source,
    lines: Lines<'a>,
    line: &'a str,
    words: SplitWhitespace<'a>,
}

impl<'a> Text<'a> {
    pub(super) fn new(source: &'a Source, lines: Lines<'a>) -> Self {
        Self { source, lines, line: source.text(), words: "".split_whitespace() }
    }

    fn word(&mut self) -> Result<&'a str, ReadError> {
        let short =
            || error_at(self.source, self.line, "this line has fewer numbers than the header calls for");
        self.words.next().ok_or_else(short)
    }
}

impl Body for Text<'_> {
    fn start(&mut self, element: &Element, _: usize) -> Result<Place, ReadError> {
        let Line { number, text } =
            self.lines.next().ok_or_else(|| cut_off(self.source, last_of(element)))?;
        (self.line, self.words) = (text, text.split_whitespace());
        Ok(Place::Line(number))
    }

    fn coordinate(&mut self, _: Scalar) -> Result<Rational, ReadError> {
        let word = self.word()?;
        self.source.coordinate(word, self.source.offset_of(word))
    }

    fn whole(&mut self, _: Scalar) -> Result<usize, ReadError> {
        whole(self.source, self.word()?, WHOLE)
    }

    fn skip(&mut self, _: Scalar) -> Result<(), ReadError> {
        check_numbers(self.source, &[self.word()?])
    }

    fn end_record(&mut self) -> Result<(), ReadError> {
        let long =
            |word| Err(error_at(self.source, word, "this line has more numbers than the header calls for"));
        self.words.next().map_or(Ok(()), long)
    }

    fn end(&mut self) -> Result<(), ReadError> {
        self.lines.next().map_or(Ok(()), |line| Err(error_at(self.source, line.text, GOES_ON)))
    }
}

pub(super) struct Binary<'a> {
    bytes: &'a [u8],
    at: usize,
    is_big_endian: bool,
    numbers: Numbers,
    /// What is lacking if the bytes end.
    lacking: String,
}

impl<'a> Binary<'a> {
    pub(super) fn new(bytes: &'a [u8], at: usize, is_big_endian: bool, numbers: Numbers) -> Self {
        Self { bytes, at, is_big_endian, numbers, lacking: String::new() }
    }

    fn bits(&mut self, scalar: Scalar) -> Result<u64, ReadError> {
        let (Scalar::Signed(length) | Scalar::Unsigned(length) | Scalar::Float(length)) = scalar;
        let Some(bytes) = self.bytes.get(self.at..self.at + length) else {
            return Err(error(
                self.bytes.len(),
                format_args!("the file is cut off: it ends before {}", self.lacking),
            ));
        };
        self.at += length;
        let push = |bits: u64, byte: &u8| bits << 8 | u64::from(*byte);
        Ok(if self.is_big_endian { bytes.iter().fold(0, push) } else { bytes.iter().rfold(0, push) })
    }

    fn value(&mut self, scalar: Scalar) -> Result<Rational, ReadError> {
        let (start, bits) = (self.at, self.bits(scalar)?);
        let value = match scalar {
            Scalar::Unsigned(_) => Ok(bits.into()),
            Scalar::Signed(length) => Ok(((bits << (64 - 8 * length)) as i64 >> (64 - 8 * length)).into()),
            Scalar::Float(4) => f32::from_bits(bits as u32).try_into(),
            Scalar::Float(_) => f64::from_bits(bits).try_into(),
        };
        value.map_err(|_| error(start, "this is not a finite number"))
    }
}

fn error(byte: usize, cause: impl std::fmt::Display) -> ReadError {
    ReadError::new(format!("byte {byte}: {cause}"))
}

impl Body for Binary<'_> {
    fn start(&mut self, element: &Element, number: usize) -> Result<Place, ReadError> {
        if number == 0 {
            self.lacking = last_of(element);
        }
        Ok(Place::Face { number, byte: self.at })
    }

    fn coordinate(&mut self, scalar: Scalar) -> Result<Rational, ReadError> {
        let (start, value) = (self.at, self.value(scalar)?);
        let rounded = match self.numbers {
            Numbers::Exact => Ok(value),
            Numbers::F64 => value.to_f64().try_into(),
            Numbers::F32 => value.to_f32().try_into(),
        };
        rounded.map_err(|_| error(start, "this number is beyond the range of binary32"))
    }

    fn whole(&mut self, scalar: Scalar) -> Result<usize, ReadError> {
        let (start, value) = (self.at, self.value(scalar)?);
        usize::try_from(&value)
            .map_err(|_| error(start, format_args!("expected {WHOLE}, found {}", value.brief())))
    }

    fn skip(&mut self, scalar: Scalar) -> Result<(), ReadError> {
        self.bits(scalar).map(drop)
    }

    fn end_record(&mut self) -> Result<(), ReadError> {
        Ok(())
    }

    fn end(&mut self) -> Result<(), ReadError> {
        if matches!(&self.bytes[self.at..], b"" | b"\n" | b"\r\n") {
            Ok(())
        } else {
            Err(error(self.at, GOES_ON))
        }
    }
}

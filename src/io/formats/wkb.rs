//! Well-known binary, in the ISO form and in that of PostGIS, as bytes or as lines of hexadecimal digits.
//!
//! A double means its shortest decimal, as in binary DXF. Z and M ordinates and an SRID are dropped.

use super::ogc::{Kind, Srid, Type};
use crate::base::quoted;
use crate::io::read::{Geometry, Path, ReadError, Reader, Source};
use crate::number::Rational;
use crate::plane::geometry::Point;

/// The flags of PostGIS in a type's code.
const HAS_Z: u32 = 1 << 31;
const HAS_M: u32 = 1 << 30;
const HAS_SRID: u32 = 1 << 29;

/// The bytes of a byte order and a type.
const HEADER: usize = 5;

/// The type that a code stands for, and how many numbers each of its points has.
fn decode(code: u32) -> Option<(&'static Type, usize)> {
    let iso = code & !(HAS_Z | HAS_M | HAS_SRID);
    let (tag, found) = (Some(iso / 1000).filter(|&tag| tag <= 3)?, Type::coded(iso % 1000)?);
    let [z, m] = [(HAS_Z, 1), (HAS_M, 2)].map(|(flag, bit)| usize::from(code & flag != 0 || tag & bit != 0));
    Some((found, 2 + z + m))
}

/// No text starts like this, in any encoding.
pub(super) fn is_binary(bytes: &[u8]) -> bool {
    match *bytes {
        [1, ..] | [0, 0, 0, 0, ..] => true,
        [0, a, b, c, d, ..] => decode(u32::from_be_bytes([a, b, c, d])).is_some(),
        _ => false,
    }
}

/// A word without the prefix that a database prints before hexadecimal digits.
fn digits(word: &str) -> &str {
    [r"\x", r"\\x", "0x", "0X"].iter().find_map(|prefix| word.strip_prefix(prefix)).unwrap_or(word)
}

/// Whether a text starts with a byte order and a type in hexadecimal digits.
pub(super) fn is_hex(text: &str) -> bool {
    let header = digits(text.trim_start()).as_bytes().get(..2 * HEADER).unwrap_or_default();
    matches!(header, [b'0', b'0' | b'1', ..]) && header.iter().all(u8::is_ascii_hexdigit)
}

/// One geometry, which a line break may follow.
pub(super) fn read_binary(bytes: &[u8], reader: &Reader) -> Result<Geometry, ReadError> {
    let source = &Source::new(String::new(), reader.clone());
    let mut geometry = source.geometry().in_binary_file();
    let mut parser = Parser::new(source, bytes, None, &mut geometry);
    parser.document(&mut Srid::default())?;
    if !matches!(&bytes[parser.at..], b"\n" | b"\r\n") {
        parser.end()?;
    }
    Ok(geometry)
}

/// All the geometries of all lines, as one.
pub(super) fn read_hex(source: &Source) -> Result<Geometry, ReadError> {
    let (mut geometry, mut srid) = (source.geometry(), Srid::default());
    for word in source.text().split_whitespace().map(digits) {
        let start = source.offset_of(word);
        let value = |(at, digit): (usize, char)| {
            let cause = || format!("expected a hexadecimal digit of WKB, found {}", quoted(&word[at..]));
            digit.to_digit(16).map(|value| value as u8).ok_or_else(|| source.error(start + at, cause()))
        };
        let values: Vec<u8> = word.char_indices().map(value).collect::<Result<_, _>>()?;
        let (pairs, odd) = values.as_chunks();
        let bytes = Vec::from_iter(pairs.iter().map(|[high, low]| high << 4 | low));
        let mut parser = Parser::new(source, &bytes, Some(start), &mut geometry);
        parser.document(&mut srid)?;
        parser.end()?;
        if !odd.is_empty() {
            return Err(parser.error(bytes.len(), "half a byte follows the end of the WKB"));
        }
    }
    Ok(geometry)
}

/// Reads one geometry with its members. Nothing is allocated for a count, so memory grows only with the bytes read.
struct Parser<'a> {
    source: &'a Source,
    bytes: &'a [u8],
    /// Where the digits of these bytes start in the text; `None` in a binary file.
    hex_start: Option<usize>,
    at: usize,
    is_big_endian: bool,
    /// How many numbers each point of the current geometry has.
    ordinates: usize,
    geometry: &'a mut Geometry,
}

impl<'a> Parser<'a> {
    fn new(
        source: &'a Source,
        bytes: &'a [u8],
        hex_start: Option<usize>,
        geometry: &'a mut Geometry,
    ) -> Self {
        Self { source, bytes, hex_start, at: 0, is_big_endian: false, ordinates: 2, geometry }
    }

    /// Where one of the bytes is in the file.
    fn offset(&self, byte: usize) -> usize {
        self.hex_start.map_or(byte, |start| start + 2 * byte)
    }

    /// A binary file has no lines, so there the source's error gets its byte.
    fn placed(&self, byte: usize, error: ReadError) -> ReadError {
        if self.hex_start.is_some() { error } else { error.at_byte(&[byte]) }
    }

    fn error(&self, byte: usize, cause: impl Into<String>) -> ReadError {
        self.placed(byte, self.source.error(self.offset(byte), cause))
    }

    fn end(&self) -> Result<(), ReadError> {
        match self.at == self.bytes.len() {
            true => Ok(()),
            false => Err(self.error(self.at, "more bytes follow the end of the WKB")),
        }
    }

    /// The next bytes, the least significant first.
    fn take<const N: usize>(&mut self) -> Result<[u8; N], ReadError> {
        let cut_off = || self.error(self.bytes.len(), "the WKB ends too early: it is cut off");
        let mut bytes = *self.bytes[self.at..].first_chunk().ok_or_else(cut_off)?;
        self.at += N;
        if self.is_big_endian {
            bytes.reverse();
        }
        Ok(bytes)
    }

    /// A count of things that each take at least `size` bytes.
    fn count(&mut self, things: &str, size: usize) -> Result<u32, ReadError> {
        let (start, count) = (self.at, u32::from_le_bytes(self.take()?));
        if count as usize > (self.bytes.len() - self.at) / size {
            let cause = format!(
                "the WKB ends too early for this count of {things}, {count}: it is cut off or corrupt"
            );
            return Err(self.error(start, cause));
        }
        Ok(count)
    }

    /// Collections are kept in a list and not recursed into, so they take no stack.
    fn document(&mut self, srid: &mut Srid) -> Result<(), ReadError> {
        // For each open collection, how many members are still to come, and the kind that they must have.
        let mut open = vec![(1, None)];
        while let Some((left, wanted)) = open.pop() {
            if left == 0 {
                continue;
            }
            open.push((left - 1, wanted));
            let (start, kind) = (self.at, self.header(wanted, srid)?);
            let depth = self.source.check_depth(open.len() as u64, self.offset(start));
            depth.map_err(|error| self.placed(start, error))?;
            let mut collection =
                |members| self.count("members", HEADER).map(|count| open.push((count, members)));
            match kind {
                Kind::Collection => collection(None)?,
                Kind::MultiPoint => collection(Some(Kind::Point))?,
                Kind::MultiLineString => collection(Some(Kind::LineString))?,
                Kind::MultiPolygon => collection(Some(Kind::Polygon))?,
                Kind::Point => self.lone_point()?,
                Kind::LineString => self.path().map(|line| self.geometry.add_line(line))?,
                Kind::Polygon => self.polygon()?,
            }
        }
        Ok(())
    }

    fn header(&mut self, wanted: Option<Kind>, srid: &mut Srid) -> Result<Kind, ReadError> {
        let start = self.at;
        self.is_big_endian = match self.take()? {
            [order @ (0 | 1)] => order == 0,
            [other] => {
                return Err(self.error(start, format!("expected a byte order of WKB, 0 or 1, found {other}")));
            }
        };
        let code = u32::from_le_bytes(self.take()?);
        let (found, ordinates) =
            decode(code).ok_or_else(|| self.error(start + 1, format!("{code} is no type of WKB")))?;
        self.ordinates = ordinates;
        let kind = found.kind().map_err(|cause| self.error(start + 1, cause))?;
        if wanted.is_some_and(|wanted| wanted != kind) {
            return Err(
                self.error(start + 1, format!("a {} cannot be a member of this collection", found.name()))
            );
        }
        if code & HAS_SRID != 0 {
            srid.note(i32::from_le_bytes(self.take()?).into())
                .map_err(|cause| self.error(start + HEADER, cause))?;
        }
        Ok(kind)
    }

    fn polygon(&mut self) -> Result<(), ReadError> {
        let rings = (0..self.count("rings", 4)?).map(|_| self.path()).collect::<Result<_, _>>()?;
        self.geometry.add_gis_polygon(rings);
        Ok(())
    }

    fn path(&mut self) -> Result<Path, ReadError> {
        let mut path = Path::new(self.offset(self.at));
        for _ in 0..self.count("points", 8 * self.ordinates)? {
            let (start, doubles) = (self.at, self.doubles()?);
            path.push(self.point(doubles, start)?, self.offset(start));
        }
        Ok(path)
    }

    /// The empty point has NaN for both coordinates.
    fn lone_point(&mut self) -> Result<(), ReadError> {
        let (start, doubles) = (self.at, self.doubles()?);
        if !doubles.iter().all(|double| double.is_nan()) {
            self.geometry.points.push(self.point(doubles, start)?);
        }
        Ok(())
    }

    /// The x and y of the next point.
    fn doubles(&mut self) -> Result<[f64; 2], ReadError> {
        let doubles = [self.take()?, self.take()?].map(f64::from_le_bytes);
        (2..self.ordinates).try_for_each(|_| self.take::<8>().map(drop))?;
        Ok(doubles)
    }

    fn point(&self, [x, y]: [f64; 2], start: usize) -> Result<Point, ReadError> {
        Ok(Point::new(self.coordinate(x, start)?, self.coordinate(y, start + 8)?))
    }

    fn coordinate(&self, double: f64, byte: usize) -> Result<Rational, ReadError> {
        self.source
            .coordinate(&format!("{double:e}"), self.offset(byte))
            .map_err(|error| self.placed(byte, error))
    }
}

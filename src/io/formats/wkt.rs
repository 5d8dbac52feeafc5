//! Well-known text. Numbers may also be fractions; Z and M ordinates and an SRID are dropped.

use super::decimals::{Decimals, Export, joined};
use super::ogc::{Kind, Srid, Type};
use crate::base::quoted;
use crate::io::read::{Geometry, Path, ReadError, Source};
use crate::plane::geometry::{Answer, Point};

/// All the geometries, of which each starts on a line of its own, as one.
pub(in crate::io) fn read(source: &Source) -> Result<Geometry, ReadError> {
    // First, so that a flood of brackets is named for what it is.
    let mut depth = 0u64;
    for (offset, bracket) in source.text().bytes().enumerate().filter(|(_, byte)| matches!(byte, b'(' | b')'))
    {
        depth = if bracket == b'(' { depth + 1 } else { depth.saturating_sub(1) };
        source.check_depth(depth, offset)?;
    }
    let mut parser = Parser { source, rest: source.text(), ordinates: None, geometry: source.geometry() };
    let mut srid = Srid::default();
    loop {
        parser.record(&mut srid)?;
        if parser.peek().is_empty() {
            return Ok(parser.geometry);
        }
        if !source.text()[source.offset_of(parser.rest)..parser.offset()].contains(['\n', '\r']) {
            return Err(parser.expected("the end after one geometry, or a new line"));
        }
    }
}

struct Parser<'a> {
    source: &'a Source,
    rest: &'a str,
    /// How many numbers each point of the current geometry has.
    ordinates: Option<usize>,
    geometry: Geometry,
}

fn is_punctuation(character: char) -> bool {
    matches!(character, '(' | ')' | ',' | ';' | '=')
}

impl<'a> Parser<'a> {
    /// The next word or punctuation mark, which is empty at the end of the text.
    fn peek(&self) -> &'a str {
        let rest = self.trimmed();
        // Nearly all of a file is numbers, whose bytes need no decoding.
        let plain = rest.bytes().take_while(|byte| matches!(byte, b'-'..=b'9')).count();
        let length = match rest.as_bytes().get(plain) {
            Some(b' ' | b',' | b')') => plain,
            _ => rest.find(|c: char| c.is_whitespace() || is_punctuation(c)).unwrap_or(rest.len()),
        };
        &rest[..if length == 0 { rest.len().min(1) } else { length }]
    }

    /// What is left, from the next token on.
    #[inline]
    fn trimmed(&self) -> &'a str {
        let rest = self.rest.strip_prefix(' ').unwrap_or(self.rest);
        if rest.as_bytes().first().is_some_and(u8::is_ascii_graphic) { rest } else { rest.trim_start() }
    }

    fn offset(&self) -> usize {
        self.source.offset_of(self.trimmed())
    }

    fn next(&mut self) -> &'a str {
        let token = self.peek();
        self.rest = &self.trimmed()[token.len()..];
        token
    }

    fn eat(&mut self, token: &str) -> bool {
        self.peek().eq_ignore_ascii_case(token) && !self.next().is_empty()
    }

    fn expected(&self, what: &str) -> ReadError {
        match self.peek() {
            "" => self.source.cut_off(),
            found => self.source.error(self.offset(), format!("expected {what}, found {}", quoted(found))),
        }
    }

    fn need(&mut self, token: &str, what: &str) -> Result<(), ReadError> {
        if self.eat(token) { Ok(()) } else { Err(self.expected(what)) }
    }

    /// Reads one geometry with its members. Nested collections are counted and not recursed into, so they take no stack.
    fn record(&mut self, srid: &mut Srid) -> Result<(), ReadError> {
        if self.eat("SRID") {
            self.need("=", "`=`")?;
            let (start, number) = (self.offset(), self.next().parse().unwrap_or(0));
            srid.note(number).map_err(|cause| self.source.error(start, cause))?;
            self.need(";", "`;` after the SRID")?;
        }
        let mut open_collections = 0u64;
        loop {
            if self.geometry()? {
                open_collections += 1;
                continue;
            }
            while open_collections > 0 && !self.eat(",") {
                self.need(")", "`,` or `)`")?;
                open_collections -= 1;
            }
            if open_collections == 0 {
                self.eat(";");
                return Ok(());
            }
        }
    }

    /// Reads one geometry. True if it is a collection, whose members follow.
    fn geometry(&mut self) -> Result<bool, ReadError> {
        let word = self.peek().to_ascii_uppercase();
        let Some((found, tag)) = Type::named(&word) else {
            return Err(
                self.expected("WKT such as POLYGON or MULTIPOLYGON, WKB, JSON, ESICUP XML, DXF, SVG, STL, OBJ, OFF, PLY or 3MF")
            );
        };
        let kind = found.kind().map_err(|cause| self.source.error(self.offset(), cause))?;
        self.next();
        let tag = if tag.is_empty() {
            ["Z", "M", "ZM"].into_iter().find(|tag| self.eat(tag)).unwrap_or("")
        } else {
            tag
        };
        self.ordinates = (!tag.is_empty()).then_some(2 + tag.len());
        match kind {
            Kind::Collection => return self.open(),
            Kind::Point => self.points()?,
            Kind::LineString => self.line()?,
            Kind::Polygon => self.polygon()?,
            Kind::MultiPoint => self.list(Self::member_point)?,
            Kind::MultiLineString => self.list(Self::line)?,
            Kind::MultiPolygon => self.list(Self::polygon)?,
        }
        Ok(false)
    }

    /// Reads the bracket that opens a list, and gives false if `EMPTY` stands in its place.
    fn open(&mut self) -> Result<bool, ReadError> {
        if self.eat("EMPTY") { Ok(false) } else { self.need("(", "`(` or EMPTY").map(|()| true) }
    }

    fn list(&mut self, mut item: impl FnMut(&mut Self) -> Result<(), ReadError>) -> Result<(), ReadError> {
        if !self.open()? {
            return Ok(());
        }
        loop {
            item(self)?;
            if !self.eat(",") {
                return self.need(")", "`,` or `)`");
            }
        }
    }

    fn polygon(&mut self) -> Result<(), ReadError> {
        let mut rings = Vec::new();
        self.list(|parser| parser.path().map(|ring| rings.push(ring)))?;
        self.geometry.add_gis_polygon(rings);
        Ok(())
    }

    fn line(&mut self) -> Result<(), ReadError> {
        self.path().map(|line| self.geometry.add_line(line))
    }

    fn points(&mut self) -> Result<(), ReadError> {
        self.path().map(|path| self.geometry.points.extend(path.into_points()))
    }

    /// A member of a MULTIPOINT may leave out its brackets.
    fn member_point(&mut self) -> Result<(), ReadError> {
        if self.peek() == "(" || self.peek().eq_ignore_ascii_case("EMPTY") {
            return self.points();
        }
        self.point().map(|point| self.geometry.points.push(point))
    }

    fn path(&mut self) -> Result<Path, ReadError> {
        /// A longer path grows as it is read, since a faulty file may be all commas.
        const MOST_FORESEEN: usize = 1 << 14;
        let mut path = Path::new(self.offset());
        if self.peek() == "(" {
            let ahead = self.rest[..self.rest.find(')').unwrap_or(0)].bytes();
            path.reserve(ahead.filter(|&byte| byte == b',').count().min(MOST_FORESEEN) + 1);
        }
        self.list(|parser| {
            let offset = parser.offset();
            parser.point().map(|point| path.push(point, offset))
        })?;
        Ok(path)
    }

    fn point(&mut self) -> Result<Point, ReadError> {
        let (start, mut words, mut count) = (self.offset(), [""; 4], 0);
        while self.trimmed().starts_with(|c| !is_punctuation(c)) {
            words[count.min(3)] = self.next();
            count += 1;
        }
        if count == 0 || self.trimmed().is_empty() {
            return Err(self.expected("a number"));
        }
        let wanted = *self.ordinates.get_or_insert(count.clamp(2, 4));
        if count != wanted {
            return Err(self.miscounted(start, count, wanted));
        }
        let offset = |word: &str| self.source.offset_of(word);
        let [x, y] = [words[0], words[1]].map(|word| self.source.coordinate(word, offset(word)));
        let point = Point::new(x?, y?);
        // Databases write NaN for a measure that is not known.
        let mut extras = words[2..count].iter().filter(|word| !word.eq_ignore_ascii_case("nan"));
        extras.try_for_each(|word| self.source.number(word, offset(word)).map(drop))?;
        Ok(point)
    }

    fn miscounted(&self, start: usize, count: usize, wanted: usize) -> ReadError {
        let (text, end) = (self.source.text().as_bytes(), self.offset());
        let splits_digits = |comma: usize| {
            matches!(
                text.get(comma.wrapping_sub(1)..comma.saturating_add(2)),
                Some([b'0'..=b'9', b',', b'0'..=b'9'])
            )
        };
        let hint = match count < wanted && (splits_digits(end) || splits_digits(start - 1)) {
            true => "; if the comma beside it is a decimal comma, write a point",
            false => "",
        };
        self.source.error(start, format!("a point needs {wanted} numbers, and this one has {count}{hint}"))
    }
}

/// A `POLYGON` or `MULTIPOLYGON`; with slides or fits, a `GEOMETRYCOLLECTION` in which they are the
/// lines and points. See [`Export`] for numbers whose decimals never end.
///
/// ```
/// let triangle: exactfit::Shape = "POLYGON ((0 0, 1/2 0, 0 1))".parse()?;
/// assert_eq!(exactfit::io::to_wkt(&triangle.into()).text(), "POLYGON ((0 0, 0.5 0, 0 1, 0 0))");
/// # Ok::<(), exactfit::io::ReadError>(())
/// ```
pub fn to_wkt(answer: &Answer) -> Export {
    let decimals = Decimals::new(answer);
    let list = |items: Vec<String>| joined("(", items, ", ", ")");
    let [polygons, slides, fits] = decimals.texts(|x, y| format!("{x} {y}"), list);
    let fits = fits.into_iter().map(|fit| list(vec![fit])).collect();
    let has_only_polygons = answer.slides().is_empty() && answer.fits().is_empty();
    let mut members: Vec<String> = [("POLYGON", polygons), ("LINESTRING", slides), ("POINT", fits)]
        .into_iter()
        .filter_map(|(name, items)| match &items[..] {
            [] => None,
            [only] => Some(format!("{name} {only}")),
            _ => Some(format!("MULTI{name} {}", list(items))),
        })
        .collect();
    decimals.export(match has_only_polygons {
        true => members.pop().unwrap_or_else(|| "POLYGON EMPTY".into()),
        false => format!("GEOMETRYCOLLECTION {}", list(members)),
    })
}

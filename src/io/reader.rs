//! The one way in: limits, decoding, and telling the formats apart by their content.

use std::io::Read;
use std::str::FromStr;

use super::drawing::{dxf, svg};
use super::json::Json;
use super::source::Source;
use super::xml::Xml;
use super::{Document, ReadError, answer_json, encoding, esicup, geojson, jagua, wkt};
use crate::cam::Unit;
use crate::number::DigitLimits;
use crate::plane::geometry::{Claim, Shape};

/// What a coordinate's text means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Numbers {
    /// What it says: `0.1` is 1/10.
    #[default]
    Exact,
    /// The nearest binary64 value, which is what a floating-point engine saw.
    F64,
    /// The nearest binary32 value.
    F32,
}

/// A bound on input, well above real use.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// The digits of one number.
    Digits,
    /// The size of a number's exponent.
    Exponent,
    /// How deeply brackets or elements nest.
    Depth,
    /// The bytes of one file.
    FileSize,
    /// About how many lines and curves a drawing has, once its blocks are expanded.
    Curves,
}

impl Limit {
    /// The bound unless [`Reader::limit`] sets another.
    pub const fn default_value(self) -> u64 {
        match self {
            Self::Digits => DigitLimits::DEFAULT.digits,
            Self::Exponent => DigitLimits::DEFAULT.exponent,
            Self::Depth => 64,
            Self::FileSize => 256 << 20,
            Self::Curves => 1_000_000,
        }
    }
}

/// Reads WKT, GeoJSON, exactfit's JSON, ESICUP XML, jagua-rs JSON, DXF and SVG, in UTF-8, UTF-16 or UTF-32.
///
/// ```
/// use exactfit::io::{Limit, Reader};
/// let error = Reader::new().limit(Limit::Exponent, 5).read(&b"POINT (1e6 0)"[..]).unwrap_err();
/// assert_eq!(error.limit(), Some(Limit::Exponent));
/// ```
#[derive(Clone, Debug)]
pub struct Reader {
    pub(super) numbers: Numbers,
    pub(super) digits: DigitLimits,
    pub(super) depth: u64,
    file_size: u64,
    pub(super) curves: u64,
    /// In lower case.
    pub(super) layers: Vec<String>,
    /// Whether `p/q` means what it says, whatever `numbers` is.
    pub(super) keeps_fractions: bool,
}

impl Default for Reader {
    fn default() -> Self {
        Self {
            numbers: Numbers::default(),
            digits: DigitLimits::DEFAULT,
            depth: Limit::Depth.default_value(),
            file_size: Limit::FileSize.default_value(),
            curves: Limit::Curves.default_value(),
            layers: Vec::new(),
            keeps_fractions: false,
        }
    }
}

impl Reader {
    /// Exact numbers and the default limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets what coordinates mean. Angles are always read exactly.
    #[must_use]
    pub fn numbers(self, numbers: Numbers) -> Self {
        Self { numbers, ..self }
    }

    /// Sets one limit.
    #[must_use]
    pub fn limit(mut self, limit: Limit, value: u64) -> Self {
        *match limit {
            Limit::Digits => &mut self.digits.digits,
            Limit::Exponent => &mut self.digits.exponent,
            Limit::Depth => &mut self.depth,
            Limit::FileSize => &mut self.file_size,
            Limit::Curves => &mut self.curves,
        } = value;
        self
    }

    /// Reads only this layer of a drawing, and the others that are named so, whatever their case.
    #[must_use]
    pub fn layer(mut self, name: &str) -> Self {
        self.layers.push(name.to_lowercase());
        self
    }

    /// Reads one file to its end.
    pub fn read(&self, input: impl Read) -> Result<Document, ReadError> {
        let bytes = self.read_bytes(input)?;
        match dxf::read(&bytes, self) {
            Some(drawing) => drawing.map(Document::Drawing),
            None => document(&Source::new(decoded(bytes)?, self.clone())),
        }
    }

    /// Reads polygons, lines and points as a claim with its slides and fits, and validates nothing.
    ///
    /// A floating-point engine prints no fractions, so those are exact whatever [`Numbers`] says. So is all
    /// of a file that exactfit wrote.
    ///
    /// ```
    /// let wkt = "GEOMETRYCOLLECTION (POLYGON ((0 0, 2 2, 2 0, 0 2)), POINT (1/3 1))";
    /// let claim = exactfit::io::Reader::new().read_claim(wkt.as_bytes())?;
    /// assert_eq!(claim.fits()[0].to_string(), "(1/3, 1)");
    /// # Ok::<(), exactfit::io::ReadError>(())
    /// ```
    pub fn read_claim(&self, input: impl Read) -> Result<Claim, ReadError> {
        self.read_claim_in(input, None)
    }

    /// As [`Reader::read_claim`], but converted if the file states another unit.
    pub fn read_claim_in(&self, input: impl Read, unit: Option<Unit>) -> Result<Claim, ReadError> {
        let mut source = self.source(input)?;
        let is_ours =
            Json::parse(&source).and_then(Json::object).is_ok_and(|object| object.has("format_version"));
        source.reader.keeps_fractions = true;
        if is_ours {
            source.reader.numbers = Numbers::Exact;
        }
        match document(&source)? {
            Document::Geometry(geometry) => Ok(match geometry.unit().zip(unit) {
                Some((from, to)) => geometry.to_claim().transformed(&from.conversion_to(to)),
                None => geometry.to_claim(),
            }),
            Document::Instance(_) => Err(ReadError::new("is a nesting instance, not one answer")),
            Document::Drawing(_) => {
                Err(ReadError::new("is a drawing; an answer is WKT, GeoJSON or exactfit's JSON"))
            }
        }
    }

    /// Decodes a file as the other readers do, within the limit on its size, for a caller that takes it apart.
    #[doc(hidden)]
    pub fn read_text(&self, input: impl Read) -> Result<String, ReadError> {
        decoded(self.read_bytes(input)?)
    }

    fn read_bytes(&self, input: impl Read) -> Result<Vec<u8>, ReadError> {
        let mut bytes = Vec::new();
        let length = input.take(self.file_size.saturating_add(1)).read_to_end(&mut bytes);
        if length.map_err(|error| ReadError::new(format!("cannot be read: {error}")))? as u64 > self.file_size
        {
            return Err(ReadError::new(format!("larger than the limit of {} bytes", self.file_size))
                .past(Limit::FileSize));
        }
        Ok(bytes)
    }

    pub(super) fn source(&self, input: impl Read) -> Result<Source, ReadError> {
        Ok(Source::new(self.read_text(input)?, self.clone()))
    }
}

fn decoded(bytes: Vec<u8>) -> Result<String, ReadError> {
    if bytes.starts_with(b"AC10") {
        return Err(ReadError::new("is a DWG file; save it as DXF"));
    }
    let text = encoding::decode(bytes)?;
    if text.trim_start().is_empty() { Err(ReadError::new("is empty")) } else { Ok(text) }
}

fn document(source: &Source) -> Result<Document, ReadError> {
    match source.text().trim_start().chars().next() {
        Some('<') => match &Xml::parse(source)? {
            xml if xml.is_svg() => svg::read(xml).map(Document::Drawing),
            xml => esicup::read(xml).map(Document::Instance),
        },
        Some('{' | '[') => read_json(source),
        _ => wkt::read(source).map(Document::Geometry),
    }
}

fn read_json(source: &Source) -> Result<Document, ReadError> {
    let root = Json::parse(source)?;
    let unknown = || {
        root.error(
            "this JSON has no `type` (GeoJSON), `polygons` (exactfit) or `items` (jagua-rs) at its top",
        )
    };
    if !root.is_object() {
        return Err(unknown());
    }
    let object = root.object()?;
    if object.get("items").is_some() {
        jagua::read(source, &object).map(Document::Instance)
    } else if object.get("polygons").is_some() {
        answer_json::read(source, &object).map(Document::Geometry)
    } else if object.get("type").is_some() {
        geojson::read(source, root).map(Document::Geometry)
    } else {
        Err(unknown())
    }
}

/// Reads the polygons of WKT, GeoJSON or exactfit's JSON. Lines and points are refused, since a
/// shape cannot keep them; [`Reader`] gives access to them.
impl FromStr for Shape {
    type Err = ReadError;

    fn from_str(text: &str) -> Result<Self, ReadError> {
        match Reader::new().read(text.as_bytes())? {
            Document::Geometry(geometry) if geometry.lines().is_empty() && geometry.points().is_empty() => {
                geometry.to_shape()
            }
            Document::Geometry(_) => Err(ReadError::new("holds lines or points, which a shape cannot keep")),
            Document::Instance(_) => Err(ReadError::new("is a nesting instance, not one shape")),
            Document::Drawing(_) => Err(ReadError::new("is a drawing, which needs an `Import`")),
        }
    }
}

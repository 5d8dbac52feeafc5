//! The one way in: what numbers mean, the limits on input, and decoding.

use std::io::Read;

use super::{ReadError, Source, encoding};
use crate::base::named;
use crate::cam::{Colour, Unit};
use crate::number::{DigitLimits, Rational};

/// What a coordinate's text means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "snake_case")]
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

named!(Numbers);

/// A bound on input, well above real use.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "kebab-case")]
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
    /// About how many lines and curves a drawing has, once its blocks are expanded; and how many triangles the copies
    /// of a 3MF's objects add.
    Curves,
}

named!(Limit);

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

/// Reads WKT, WKB, GeoJSON, exactfit's JSON, ESICUP XML, jagua-rs JSON, Terashima's jigsaws, DXF and SVG, and for
/// solids STL, OBJ, OFF, PLY and 3MF. Text may be UTF-8, UTF-16 or UTF-32.
///
/// ```
/// use exactfit::io::{Limit, Reader};
/// let error = Reader::new().limit(Limit::Exponent, 5).read(&b"POINT (1e6 0)"[..]).unwrap_err();
/// assert_eq!(error.limit(), Some(Limit::Exponent));
/// ```
#[derive(Clone, Debug)]
pub struct Reader {
    pub(in crate::io) numbers: Numbers,
    pub(in crate::io) digits: DigitLimits,
    pub(in crate::io) depth: u64,
    pub(in crate::io) file_size: u64,
    pub(in crate::io) curves: u64,
    /// The layers of a drawing that are cut, in lower case; all if there is none.
    pub(in crate::io) layers: Vec<String>,
    /// The colours of a drawing that are cut; all if there is none.
    pub(in crate::io) colours: Vec<Colour>,
    /// The size of a garment file that is read; all if there is none.
    pub(in crate::io) size: Option<String>,
    /// How many pixels of an SVG make an inch, if that is not left to the file.
    pub(in crate::io) dpi: Option<Rational>,
    pub(in crate::io) file_unit: Option<Unit>,
    /// Whether `p/q` means what it says, whatever `numbers` is.
    pub(in crate::io) keeps_fractions: bool,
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
            colours: Vec::new(),
            size: None,
            dpi: None,
            file_unit: None,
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

    /// Cuts only this layer of a drawing, and the others that are named so, whatever their case. The rest is marks where
    /// it lies within a part.
    #[must_use]
    pub fn layer(mut self, name: &str) -> Self {
        self.layers.push(name.to_lowercase());
        self
    }

    /// Cuts only what has this colour in a drawing, and the others that are named so. The rest is marks where it lies
    /// within a part.
    #[must_use]
    pub fn colour(mut self, colour: Colour) -> Self {
        self.colours.push(colour);
        self
    }

    /// Reads only this size of a garment file, whatever its case.
    #[must_use]
    pub fn size(self, size: &str) -> Self {
        Self { size: Some(size.to_owned()), ..self }
    }

    /// Sets how many pixels of an SVG make an inch, which must be above 0. The default is 96, or 90 for a file from
    /// Inkscape before 0.92.
    #[must_use]
    pub fn dpi(self, dpi: Rational) -> Self {
        Self { dpi: Some(dpi), ..self }
    }

    /// Takes a file's numbers to be in this unit, whatever the file states.
    #[must_use]
    pub fn file_unit(self, unit: Unit) -> Self {
        Self { file_unit: Some(unit), ..self }
    }

    /// Decodes a file as the other readers do, within the limit on its size, for a caller that takes it apart.
    ///
    /// # Errors
    ///
    /// If the input cannot be read, is too large or empty, or is no text in the encoding that it marks.
    pub fn read_text(&self, input: impl Read) -> Result<String, ReadError> {
        decoded(self.read_bytes(input)?)
    }

    pub(in crate::io) fn read_bytes(&self, input: impl Read) -> Result<Vec<u8>, ReadError> {
        let mut bytes = Vec::new();
        let length = input.take(self.file_size.saturating_add(1)).read_to_end(&mut bytes);
        if length.map_err(|error| ReadError::new(format!("cannot be read: {error}")))? as u64 > self.file_size
        {
            return Err(ReadError::new(format!("larger than the limit of {} bytes", self.file_size))
                .past(Limit::FileSize));
        }
        Ok(bytes)
    }

    pub(in crate::io) fn source(&self, input: impl Read) -> Result<Source, ReadError> {
        Ok(Source::new(self.read_text(input)?, self.clone()))
    }
}

pub(in crate::io) fn decoded(bytes: Vec<u8>) -> Result<String, ReadError> {
    if bytes.starts_with(b"AC10") {
        return Err(ReadError::new("is a DWG file; save it as DXF"));
    }
    let text = encoding::decode(bytes)?;
    if text.trim_start().is_empty() { Err(ReadError::new("is empty")) } else { Ok(text) }
}

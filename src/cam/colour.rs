//! The colour in which something is drawn, by which shops tell cuts from engravings.

use std::fmt;
use std::str::FromStr;

/// The colours that are shown by name. They are the first seven of DXF's palette, and white.
const NAMED: [(&str, [u8; 3]); 8] = [
    ("red", [255, 0, 0]),
    ("yellow", [255, 255, 0]),
    ("green", [0, 255, 0]),
    ("cyan", [0, 255, 255]),
    ("blue", [0, 0, 255]),
    ("magenta", [255, 0, 255]),
    ("black", [0, 0, 0]),
    ("white", [255, 255, 255]),
];

/// Red, green and blue. It shows as a name such as `red`, or as six hexadecimal digits, and `parse` reads both.
///
/// ```
/// use exactfit::cam::Colour;
/// assert_eq!("#F00".parse::<Colour>()?.to_string(), "red");
/// assert_eq!("orange".parse::<Colour>()?.to_string(), "ffa500");
/// # Ok::<(), exactfit::cam::UnknownColour>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Colour([u8; 3]);

/// Text that names no [`Colour`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("a colour is a name such as red, or hexadecimal digits such as ff8000")]
#[non_exhaustive]
pub struct UnknownColour;

impl Colour {
    pub(crate) const BLACK: Self = Self([0; 3]);
    pub(crate) const WHITE: Self = Self([255; 3]);

    /// The colour with these amounts of red, green and blue.
    pub fn new(rgb: [u8; 3]) -> Self {
        Self(rgb)
    }

    /// Its amounts of red, green and blue.
    pub fn rgb(self) -> [u8; 3] {
        self.0
    }
}

impl fmt::Display for Colour {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match NAMED.iter().find(|(_, rgb)| *rgb == self.0) {
            Some((name, _)) => f.write_str(name),
            None => self.0.iter().try_for_each(|amount| write!(f, "{amount:02x}")),
        }
    }
}

/// Takes the names of CSS too, but `green` is 00ff00, as it is in CAD programs and at a laser.
impl FromStr for Colour {
    type Err = UnknownColour;

    fn from_str(text: &str) -> Result<Self, UnknownColour> {
        let text = text.trim().to_ascii_lowercase();
        if let Some((_, rgb)) = NAMED.iter().find(|(name, _)| *name == text) {
            return Ok(Self(*rgb));
        }
        let digits = text.strip_prefix('#').unwrap_or(&text);
        let hexadecimal = || {
            let is_plain = digits.len() == 6 || digits.len() == 3 && text.starts_with('#');
            let (red, green, blue, _) = cssparser::color::parse_hash_color(digits.as_bytes()).ok()?;
            is_plain.then_some((red, green, blue))
        };
        let found = cssparser::color::parse_named_color(&text).ok().or_else(hexadecimal);
        found.map(|rgb| Self(rgb.into())).ok_or(UnknownColour)
    }
}

//! Tells the formats of meshes from each other, and from those of the plane.

use super::{obj, off, ply, stl, three_mf};
use crate::io::content::Model;
use crate::io::formats::wkb;
use crate::io::read::{ReadError, Reader};

#[derive(Clone, Copy, PartialEq)]
pub(in crate::io::formats) enum Kind {
    /// Nothing marks this format, so it is only a guess.
    BinaryStl,
    TextStl,
    Obj,
    Off,
    Ply,
    ThreeMf,
}

impl Kind {
    pub(in crate::io::formats) fn of(bytes: &[u8]) -> Option<Self> {
        Some(match first_word(bytes).as_str() {
            _ if stl::binary::has_stated_length(bytes) => Self::BinaryStl,
            _ if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06") => Self::ThreeMf,
            "ply" => Self::Ply,
            word if off::split_keyword(word).is_some() => Self::Off,
            _ if !has_another_mark(bytes) && stl::binary::is_likely(bytes) => Self::BinaryStl,
            word if word.starts_with("solid") => Self::TextStl,
            word if obj::is_keyword(word) => Self::Obj,
            _ => return None,
        })
    }

    pub(in crate::io::formats) fn read(self, bytes: Vec<u8>, reader: &Reader) -> Result<Model, ReadError> {
        match self {
            Self::BinaryStl => stl::binary::read(&bytes),
            Self::TextStl => stl::text::read(&super::lines::source(bytes, reader)?),
            Self::Obj => obj::read(&super::lines::source(bytes, reader)?),
            Self::Off => off::read(&super::lines::source(bytes, reader)?),
            Self::Ply => ply::read(bytes, reader),
            Self::ThreeMf => three_mf::read(&bytes, reader),
        }
    }
}

/// The start of the first word that is in no comment, in lower case. Dropping all but ASCII makes every encoding alike.
fn first_word(bytes: &[u8]) -> String {
    let mut in_comment = false;
    let is_before = |byte: &u8| {
        in_comment = *byte == b'#' || in_comment && !matches!(byte, b'\r' | b'\n');
        in_comment || byte.is_ascii_whitespace()
    };
    let rest = bytes.iter().copied().filter(|byte| (1..0x80).contains(byte)).skip_while(is_before);
    let word = rest.take_while(|byte| !byte.is_ascii_whitespace() && *byte != b'#').take(20);
    word.map(|byte| char::from(byte.to_ascii_lowercase())).collect()
}

/// Whether the bytes start as another binary format does, or as text in UTF-16 or UTF-32.
fn has_another_mark(bytes: &[u8]) -> bool {
    let is_wide = matches!(
        bytes,
        [0xff, 0xfe, ..]
            | [0xfe, 0xff, ..]
            | [0, 0, 0xfe, 0xff, ..]
            | [1..0x80, 0, ..]
            | [0, 1..0x80, ..]
            | [0, 0, 0, 1..0x80, ..]
    );
    let is_wkb = wkb::is_binary(bytes) && !bytes.starts_with(&[0; 5]);
    is_wide || is_wkb || bytes.starts_with(b"AutoCAD Binary DXF") || bytes.starts_with(b"AC10")
}

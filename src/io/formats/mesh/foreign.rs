//! Formats of solids that are known only so that they can be refused by name.

use super::stl;
use crate::io::read::ReadError;

pub(in crate::io::formats) fn refusal(format: &str) -> ReadError {
    ReadError::new(format!("is {format}, which is not read; export the solid as STL, OBJ, OFF, PLY or 3MF"))
}

/// The format that a file's first bytes mark. JSON and XML are told by their readers.
pub(in crate::io::formats) fn format_of(bytes: &[u8]) -> Option<&'static str> {
    let text = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes).trim_ascii_start();
    Some(match bytes {
        // Its title may say anything.
        _ if stl::binary::has_stated_length(bytes) => return None,
        [b'g', b'l', b'T', b'F', _, 0, 0, 0, ..] => "binary glTF",
        _ if text.starts_with(b"ISO-10303-21") => "STEP",
        _ if text.starts_with(b"Kaydara FBX Binary") || text.starts_with(b"; FBX") => "FBX",
        _ if is_iges(bytes) => "IGES",
        _ if first_zipped_name(bytes).is_some_and(|name| name.to_ascii_lowercase().ends_with(b".amf")) => {
            "AMF"
        }
        _ => return None,
    })
}

/// Its first line has 80 columns, and the last eight say that it is line 1 of the section `S`.
fn is_iges(bytes: &[u8]) -> bool {
    bytes.first_chunk::<80>().is_some_and(|line| {
        !line.contains(&b'\n') && (line.ends_with(b"S      1") || line.ends_with(b"S0000001"))
    })
}

fn first_zipped_name(bytes: &[u8]) -> Option<&[u8]> {
    let (header, rest) = bytes.split_first_chunk::<30>().filter(|_| bytes.starts_with(b"PK\x03\x04"))?;
    rest.get(..u16::from_le_bytes([header[26], header[27]]).into())
}

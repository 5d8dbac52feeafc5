//! Bytes to text, by what the file itself marks. Nothing is guessed or replaced.

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::ReadError;
use crate::base::quoted;

pub(in crate::io) fn decode(bytes: Vec<u8>) -> Result<String, ReadError> {
    // Every format starts with an ASCII character, so zero bytes tell the width without a mark.
    let text = match bytes[..] {
        [0xff, 0xfe, 0, 0, ..] | [1..0x80, 0, 0, 0, ..] => utf32(&bytes, u32::from_le_bytes)?,
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..0x80, ..] => utf32(&bytes, u32::from_be_bytes)?,
        [0xff, 0xfe, ..] | [1..0x80, 0, ..] => convert(&bytes, UTF_16LE)?,
        [0xfe, 0xff, ..] | [0, 1..0x80, ..] => convert(&bytes, UTF_16BE)?,
        _ => match declared(&bytes)? {
            encoding if encoding != UTF_8 => convert(&bytes, encoding)?,
            _ => String::from_utf8(bytes).or_else(|error| convert(error.as_bytes(), UTF_8))?,
        },
    };
    Ok(if text.starts_with('\u{feff}') { text.trim_start_matches('\u{feff}').to_owned() } else { text })
}

/// The encoding in an XML declaration, or else UTF-8.
fn declared(bytes: &[u8]) -> Result<&'static Encoding, ReadError> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let declaration = head.trim_start().strip_prefix("<?xml").and_then(|rest| Some(rest.split_once("?>")?.0));
    let label = declaration.and_then(|text| text.split_once("encoding")?.1.split(['"', '\'']).nth(1));
    let Some(label) = label else { return Ok(UTF_8) };
    let unknown = || {
        ReadError::new(format!("declares the unknown encoding {}; save it as UTF-8", quoted(label))).after("")
    };
    // A declaration that reads as ASCII is not in UTF-16, whatever it says.
    Encoding::for_label(label.as_bytes()).map(Encoding::output_encoding).ok_or_else(unknown)
}

fn not_text(encoding: &str, before: &str) -> ReadError {
    ReadError::new(format!("the bytes here are not {encoding} text; save the file as UTF-8")).after(before)
}

fn convert(bytes: &[u8], encoding: &'static Encoding) -> Result<String, ReadError> {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let mut text =
        String::with_capacity(decoder.max_utf8_buffer_length_without_replacement(bytes.len()).unwrap_or(0));
    match decoder.decode_to_string_without_replacement(bytes, &mut text, true).0 {
        DecoderResult::InputEmpty => Ok(text),
        _ => Err(not_text(encoding.name(), &text)),
    }
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String, ReadError> {
    let mut text = String::new();
    for chunk in bytes.chunks(4) {
        let character = chunk.try_into().ok().and_then(|chunk| char::from_u32(unit(chunk)));
        text.push(character.ok_or_else(|| not_text("UTF-32", &text))?);
    }
    Ok(text)
}

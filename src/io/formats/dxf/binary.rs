//! Binary DXF, rewritten as text. A real becomes its shortest decimal, which is what its program would have printed.

use std::io::Write;

use super::groups::in_code_page;
use crate::io::read::ReadError;

pub(super) const SIGNATURE: &[u8] = b"AutoCAD Binary DXF\r\n\x1a\0";

fn take<const N: usize>(rest: &mut &[u8]) -> Option<[u8; N]> {
    let (first, after) = rest.split_first_chunk()?;
    *rest = after;
    Some(*first)
}

/// Reads one group: its code, and its value as text. `None` if the file ends within it.
fn group(rest: &mut &[u8], has_short_codes: bool) -> Option<(u16, Vec<u8>)> {
    let code = match has_short_codes.then(|| take(rest)) {
        Some(Some([code @ ..=254])) => code.into(),
        _ => u16::from_le_bytes(take(rest)?),
    };
    let number = match code {
        10..=59 | 110..=149 | 210..=239 | 460..=469 | 1010..=1059 => {
            format!("{:e}", f64::from_le_bytes(take(rest)?))
        }
        60..=79 | 170..=179 | 270..=289 | 370..=389 | 400..=409 | 1060..=1070 => {
            i16::from_le_bytes(take(rest)?).to_string()
        }
        90..=99 | 420..=429 | 440..=459 | 1071 => i32::from_le_bytes(take(rest)?).to_string(),
        160..=169 => i64::from_le_bytes(take(rest)?).to_string(),
        290..=299 => u8::from_le_bytes(take(rest)?).to_string(),
        310..=319 | 1004 => {
            let length = u8::from_le_bytes(take(rest)?);
            rest.split_off(..usize::from(length)).map(|_| String::new())?
        }
        _ => {
            let text = rest.split_off(..=rest.iter().position(|&byte| byte == 0)?)?;
            let on_one_line = |&byte: &u8| if matches!(byte, b'\r' | b'\n') { b' ' } else { byte };
            return Some((code, text[..text.len() - 1].iter().map(on_one_line).collect()));
        }
    };
    Some((code, number.into_bytes()))
}

/// The file as a text DXF, and the byte of the binary file at which each group starts.
pub(super) fn to_text(bytes: &[u8]) -> Result<(String, Vec<usize>), ReadError> {
    let (mut rest, mut text, mut starts) = (&bytes[SIGNATURE.len()..], Vec::new(), Vec::new());
    // The first code is 0. Up to release 12 it takes one byte.
    let has_short_codes = rest.get(1) != Some(&0);
    while !rest.is_empty() {
        let start = bytes.len() - rest.len();
        let cut_off = || ReadError::new(format!("byte {start}: the file ends too early: it is cut off"));
        let (code, value) = group(&mut rest, has_short_codes).ok_or_else(cut_off)?;
        starts.push(start);
        writeln!(text, "{code}").expect("a vector takes any bytes");
        text.extend(value.iter().chain(b"\n"));
        if code == 0 && value == b"EOF" {
            break;
        }
    }
    Ok((String::from_utf8(text).unwrap_or_else(|error| in_code_page(error.as_bytes())), starts))
}

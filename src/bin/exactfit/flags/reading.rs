//! Reading a file, standard input, or text typed in place.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use clap::Args;
use exactfit::io::{Limit, Numbers, ReadError, Reader};
use exactfit::job::Error;

use super::names::described;
use crate::system::failure::{Failure, Result};

#[derive(Args)]
pub struct Reading {
    /// What a coordinate's text means
    #[arg(long, default_value = "exact", value_parser = described([
        (Numbers::Exact, "Text means what it says: 0.1 is 1/10"),
        (Numbers::F64, "The nearest binary64 value, as a floating-point engine saw it"),
        (Numbers::F32, "The nearest binary32 value"),
    ]))]
    numbers: Numbers,
    /// Most digits in a number
    #[arg(long, value_name = "N", default_value_t = Limit::Digits.default_value(), help_heading = "Limits")]
    max_digits: u64,
    /// Largest size of a number's exponent
    #[arg(long, value_name = "N", default_value_t = Limit::Exponent.default_value(), help_heading = "Limits")]
    max_exponent: u64,
    /// Deepest nesting of brackets or elements
    #[arg(long, value_name = "N", default_value_t = Limit::Depth.default_value(), help_heading = "Limits")]
    max_depth: u64,
    /// Largest file
    #[arg(long, value_name = "BYTES", default_value_t = Limit::FileSize.default_value(), help_heading = "Limits")]
    max_file_size: u64,
    /// Most lines and curves in a drawing, with its blocks expanded, or triangles that copies add to a 3MF
    #[arg(long, value_name = "N", default_value_t = Limit::Curves.default_value(), help_heading = "Limits")]
    max_curves: u64,
    #[arg(skip)]
    has_read_stdin: AtomicBool,
}

/// Whether an operand that names no file is geometry typed in place.
fn is_typed(text: &str) -> bool {
    const STARTS: &str = "SRID= POLYGON MULTI GEOMETRY POINT LINESTRING LINEARRING TRIANGLE TIN POLYHEDRALSURFACE CIRCULARSTRING COMPOUNDCURVE CURVEPOLYGON";
    let text = text.trim().to_ascii_uppercase();
    let head = text.split('(').next().unwrap_or_default();
    let is_wkt = STARTS.split(' ').any(|word| head.starts_with(word))
        && (text.contains('(') || text.ends_with(" EMPTY"));
    let digits = text.strip_prefix("0X").or(text.strip_prefix(r"\X")).unwrap_or(&text);
    let is_wkb =
        digits.len() >= 18 && digits.starts_with('0') && digits.bytes().all(|byte| byte.is_ascii_hexdigit());
    text.starts_with('{') || is_wkt || is_wkb
}

impl Reading {
    pub fn reader(&self) -> Reader {
        Reader::new()
            .numbers(self.numbers)
            .limit(Limit::Digits, self.max_digits)
            .limit(Limit::Exponent, self.max_exponent)
            .limit(Limit::Depth, self.max_depth)
            .limit(Limit::FileSize, self.max_file_size)
            .limit(Limit::Curves, self.max_curves)
    }

    /// The name and the content of an operand that is standard input or is typed in place; `None` if it names a file.
    /// `role` is what the usage calls the operand.
    pub fn not_a_file(&self, operand: &OsStr, role: &str) -> Result<Option<(String, Box<dyn Read>)>> {
        let text = operand.to_string_lossy().into_owned();
        if text == "-" {
            if self.has_read_stdin.swap(true, Ordering::Relaxed) {
                return Err(Failure::new(role, "only one operand can be standard input"));
            }
            return Ok(Some(("standard input".to_owned(), Box::new(io::stdin().lock()))));
        }
        let is_typed = is_typed(&text) && !Path::new(operand).exists();
        Ok(is_typed
            .then(|| (format!("{role} (typed in place)"), Box::new(io::Cursor::new(text)) as Box<dyn Read>)))
    }

    /// The name of an operand that is no shape, and what `parse` makes of it.
    pub fn read<T>(
        &self,
        operand: &OsStr,
        role: &str,
        parse: impl FnOnce(&Reader, Box<dyn Read>) -> std::result::Result<T, ReadError>,
    ) -> Result<(String, T)> {
        let (name, content) = match self.not_a_file(operand, role)? {
            Some(found) => found,
            None => {
                let name = operand.to_string_lossy().into_owned();
                let file = File::open(operand).map_err(|error| Error::unopened(&name, &error))?;
                (name, Box::new(file) as Box<dyn Read>)
            }
        };
        let parsed = parse(&self.reader(), content).map_err(|error| Error::unreadable(&name, &error))?;
        Ok((name, parsed))
    }
}

//! Reading a file, standard input, or text typed in place.

use std::ffi::OsStr;
use std::fs::File;
use std::io::Read;
use std::sync::atomic::{AtomicBool, Ordering};

use clap::{Args, ValueEnum};
use exactfit::io::{self, Limit, ReadError, Reader};

use crate::system::failure::{Failure, Result};

#[derive(Clone, Copy, ValueEnum)]
enum Numbers {
    /// Text means what it says: 0.1 is 1/10
    Exact,
    /// The nearest binary64 value, as a floating-point engine saw it
    F64,
    /// The nearest binary32 value
    F32,
}

#[derive(Args)]
pub struct Input {
    /// What a coordinate's text means
    #[arg(long, value_enum, default_value = "exact")]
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
    /// Most lines and curves in a drawing, with its blocks expanded
    #[arg(long, value_name = "N", default_value_t = Limit::Curves.default_value(), help_heading = "Limits")]
    max_curves: u64,
    #[arg(skip)]
    has_read_stdin: AtomicBool,
}

/// Whether an operand that names no file is geometry typed in place.
fn is_typed(text: &str) -> bool {
    let text = text.trim().to_ascii_uppercase();
    let head = text.split('(').next().unwrap_or_default();
    let is_wkt = head.starts_with("SRID=")
        || ["POLYGON", "MULTI", "GEOMETRY", "POINT", "LINESTRING", "TRIANGLE"]
            .iter()
            .any(|word| head.starts_with(word));
    text.starts_with('{') || is_wkt && (text.contains('(') || text.ends_with(" EMPTY"))
}

impl Input {
    /// The operand's name, and what `parse` makes of it. `role` names an operand that has no file name.
    pub fn read<T>(
        &self,
        operand: &OsStr,
        role: &str,
        parse: impl Fn(&Reader, &mut dyn Read) -> std::result::Result<T, ReadError>,
    ) -> Result<(String, T)> {
        let numbers = match self.numbers {
            Numbers::Exact => io::Numbers::Exact,
            Numbers::F64 => io::Numbers::F64,
            Numbers::F32 => io::Numbers::F32,
        };
        let reader = Reader::new()
            .numbers(numbers)
            .limit(Limit::Digits, self.max_digits)
            .limit(Limit::Exponent, self.max_exponent)
            .limit(Limit::Depth, self.max_depth)
            .limit(Limit::FileSize, self.max_file_size)
            .limit(Limit::Curves, self.max_curves);
        let text = operand.to_string_lossy();
        let (name, document) = if text == "-" {
            if self.has_read_stdin.swap(true, Ordering::Relaxed) {
                return Err(Failure::new(role, "only one operand can be standard input"));
            }
            ("standard input".to_owned(), parse(&reader, &mut std::io::stdin().lock()))
        } else {
            match File::open(operand) {
                Ok(mut file) => (text.into_owned(), parse(&reader, &mut file)),
                Err(_) if is_typed(&text) => {
                    (format!("{role} (typed in place)"), parse(&reader, &mut text.as_bytes()))
                }
                Err(error) => return Err(Failure::new(&text, format_args!("cannot be opened: {error}"))),
            }
        };
        let document = document.map_err(|error| Failure::unreadable(&name, &error))?;
        Ok((name, document))
    }
}

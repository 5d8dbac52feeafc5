//! Writes the parts of some files: as a table, as exact JSON, or as a picture.

use std::io::{self, Write};

use serde::Serialize;

use super::write_text;
use crate::base::named;
use crate::cam::Colour;
use crate::io::content::{Part, Parts};
use crate::io::formats::native::FORMAT_VERSION;
use crate::io::formats::native::values::{Exact, Pair, Polygons, Text, pair, polygons};
use crate::io::pictures::parts::parts_to_svg;
use crate::io::reports::parts::{Files, all_parts, bound, colours, layers, parts_to_summary};
use crate::number::Rational;

/// The forms of a list of parts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "snake_case")]
#[non_exhaustive]
pub enum PartsFormat {
    /// A table for people.
    #[default]
    Summary,
    /// Every part with its polygons and marks, exactly.
    Json,
    /// An SVG that numbers the parts, and shows marks, closed gaps and what was left out.
    Picture,
}

named!(PartsFormat);

#[derive(Serialize)]
struct PartsJson<'a> {
    format_version: u32,
    kind: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    units: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    bound: Option<Exact<'a>>,
    layers: Vec<&'a str>,
    colours: Vec<Text<Colour>>,
    parts: Vec<PartJson<'a>>,
}

#[derive(Serialize)]
struct PartJson<'a> {
    id: &'a str,
    name: Option<&'a str>,
    quantity: u64,
    file: &'a str,
    size: Option<&'a str>,
    layer: Option<&'a str>,
    colour: Option<Text<Colour>>,
    area: Text<Rational>,
    polygons: Polygons<'a>,
    marks: Vec<Vec<Pair<'a>>>,
    texts: Vec<TextJson<'a>>,
}

#[derive(Serialize)]
struct TextJson<'a> {
    text: &'a str,
    at: Pair<'a>,
    /// Its place in the part's `marks`.
    mark: usize,
}

impl<'a> PartsJson<'a> {
    fn new(files: Files<'a>) -> Self {
        Self {
            format_version: FORMAT_VERSION,
            kind: "parts",
            units: files.iter().find_map(|(_, parts)| parts.unit()).map(|unit| unit.name()),
            bound: bound(files).map(Exact),
            layers: layers(files),
            colours: colours(files).into_iter().map(Text).collect(),
            parts: all_parts(files).map(|(file, part)| PartJson::new(file, part)).collect(),
        }
    }
}

impl<'a> PartJson<'a> {
    fn new(file: &'a str, part: &'a Part) -> Self {
        let texts = part.marks().iter().enumerate().filter_map(|(number, mark)| {
            Some(TextJson { text: mark.text()?, at: pair(mark.path().first()?), mark: number })
        });
        Self {
            id: part.id(),
            name: part.name(),
            quantity: part.quantity(),
            file,
            size: part.size(),
            layer: part.layer(),
            colour: part.colour().map(Text),
            area: Text(part.shape().area()),
            polygons: polygons(part.shape()),
            marks: part.marks().iter().map(|mark| mark.path().iter().map(pair).collect()).collect(),
            texts: texts.collect(),
        }
    }
}

/// Writes the parts of some files, each with the file's name, as [`Job::parts`](crate::job::Job::parts) gives them.
///
/// # Errors
///
/// If `out` fails, or with [`io::ErrorKind::InvalidInput`] if the files are not all in one unit.
pub fn write_parts(mut out: impl Write, format: PartsFormat, files: &[(String, Parts)]) -> io::Result<()> {
    if files.windows(2).any(|pair| pair[0].1.unit() != pair[1].1.unit()) {
        return Err(io::Error::new(io::ErrorKind::InvalidInput, "the parts are not all in one unit"));
    }
    match format {
        PartsFormat::Summary => write_text(out, &parts_to_summary(files)),
        PartsFormat::Picture => write_text(out, &parts_to_svg(files)),
        PartsFormat::Json => {
            serde_json::to_writer(&mut out, &PartsJson::new(files))?;
            writeln!(out)
        }
    }
}

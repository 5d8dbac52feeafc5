//! Finished layouts in files, and the verdict on them.

mod audit;
mod esicup;
mod jagua;
mod picture;
mod report;
mod sparrow;

use std::collections::HashMap;
use std::io::Read;

pub use audit::{Audit, Auditor};
pub use picture::audit_to_svg;
pub use report::{audit_to_json, audit_to_summary};

use super::error::quoted;
use super::json::Json;
use super::source::Source;
use super::summary::counted;
use super::xml::Xml;
use super::{Geometry, Piece, ReadError, Reader};
use crate::number::Rational;
use crate::plane::geometry::Point;

/// A kind of part or sheet, and what the file asks of it.
#[derive(Clone, Debug)]
struct Kind {
    piece: Piece,
    /// How many parts must be placed, or how many sheets there are.
    quantity: Option<Rational>,
    /// The axes across which a part may be reflected, in degrees.
    mirrors: Vec<Rational>,
    least_quality: Option<Rational>,
    /// A sheet's zones, each with its quality.
    zones: Vec<(Geometry, Option<Rational>)>,
}

impl From<Piece> for Kind {
    fn from(piece: Piece) -> Self {
        Self { piece, quantity: None, mirrors: Vec::new(), least_quality: None, zones: Vec::new() }
    }
}

/// A part is reflected in its x axis, turned about its (0, 0), and moved.
#[derive(Clone, Debug)]
struct Placement {
    kind: usize,
    sheet: usize,
    is_reflected: bool,
    angle: Rational,
    at: Point,
}

/// A nester's result as a file gives it. An [`Auditor`] judges it.
#[derive(Clone, Debug, Default)]
pub struct Solution {
    parts: Vec<Kind>,
    stock: Vec<Kind>,
    /// The kind of each sheet in use.
    sheets: Vec<usize>,
    placements: Vec<Placement>,
    gap: Option<Rational>,
    stated_length: Option<Rational>,
    others: usize,
    warnings: Vec<String>,
}

impl Solution {
    /// How many more solutions its file holds.
    pub fn others(&self) -> usize {
        self.others
    }
}

/// The numbers of kinds by their ids.
struct Ids<'a>(HashMap<&'a str, usize>, &'static str);

impl<'a> Ids<'a> {
    fn new(kinds: &'a [Kind], noun: &'static str) -> Self {
        Self(kinds.iter().enumerate().map(|(number, kind)| (kind.piece.id(), number)).collect(), noun)
    }

    fn find(&self, id: &str, source: &Source, offset: usize) -> Result<usize, ReadError> {
        self.0
            .get(id)
            .copied()
            .ok_or_else(|| source.error(offset, format!("no {} has the id {}", self.1, quoted(id))))
    }
}

fn chosen<T>(solutions: impl Iterator<Item = T>, index: usize) -> Result<(T, usize), ReadError> {
    let mut solutions: Vec<T> = solutions.collect();
    match solutions.len() {
        0 => Err(ReadError::new("holds no solution")),
        count if index >= count => Err(ReadError::new(format!(
            "has no solution {index}: it holds {}, counted from 0",
            counted(count, "solution")
        ))),
        count => Ok((solutions.swap_remove(index), count - 1)),
    }
}

impl Reader {
    /// Reads one solution, counted from 0, of an ESICUP file, a jagua-rs or sparrow JSON file, or a sparrow SVG.
    pub fn read_solution(&self, input: impl Read, index: usize) -> Result<Solution, ReadError> {
        let source = &self.source(input)?;
        match source.text().trim_start().chars().next() {
            Some('{') => jagua::read(source, &Json::parse(source)?.object()?, index),
            Some('<') => match &Xml::parse(source)? {
                xml if xml.is_svg() => sparrow::read(xml, index),
                xml => esicup::read(xml, index),
            },
            _ => Err(ReadError::new("is no layout: expected ESICUP XML, jagua-rs JSON or a sparrow SVG")),
        }
    }
}

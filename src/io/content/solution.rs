//! A finished layout as its file states it.

use std::collections::HashMap;

use super::Piece;
use crate::base::{counted, quoted};
pub(in crate::io) use crate::cam::Placement;
use crate::cam::Steps;
use crate::io::read::{Geometry, ReadError, Source};
use crate::number::Rational;

/// A kind of part or sheet, and what the file asks of it.
#[derive(Clone, Debug)]
pub(in crate::io) struct Kind {
    pub(in crate::io) piece: Piece,
    /// How many parts must be placed, or how many sheets there are.
    pub(in crate::io) quantity: Option<Rational>,
    /// The steps in which a part may turn, if the file gives its angles so.
    pub(in crate::io) steps: Option<Steps>,
    /// The axes across which a part may be reflected, in degrees.
    pub(in crate::io) mirrors: Vec<Rational>,
    pub(in crate::io) least_quality: Option<Rational>,
    /// A sheet's zones, each with its quality.
    pub(in crate::io) zones: Vec<(Geometry, Option<Rational>)>,
}

impl From<Piece> for Kind {
    fn from(piece: Piece) -> Self {
        Self {
            piece,
            quantity: None,
            steps: None,
            mirrors: Vec::new(),
            least_quality: None,
            zones: Vec::new(),
        }
    }
}

/// A nester's result as a file gives it. An [`Auditor`](crate::io::Auditor) judges it.
#[derive(Clone, Debug, Default)]
pub struct Solution {
    pub(in crate::io) parts: Vec<Kind>,
    pub(in crate::io) stock: Vec<Kind>,
    /// The kind of each sheet in use.
    pub(in crate::io) sheets: Vec<usize>,
    pub(in crate::io) placements: Vec<Placement>,
    /// The distance that parts keep from each other, and from the sheet's outline, holes and zones.
    pub(in crate::io) separation: Option<Rational>,
    /// Whether files of its kind have been written with radians.
    pub(in crate::io) may_be_radians: bool,
    pub(in crate::io) stated_length: Option<Rational>,
    pub(in crate::io) others: usize,
    pub(in crate::io) warnings: Vec<String>,
}

impl Solution {
    /// How many more solutions its file holds.
    pub fn others(&self) -> usize {
        self.others
    }
}

/// The numbers of kinds by their ids.
pub(in crate::io) struct Ids<'a>(HashMap<&'a str, usize>, &'static str);

impl<'a> Ids<'a> {
    pub(in crate::io) fn new(kinds: &'a [Kind], noun: &'static str) -> Self {
        Self(kinds.iter().enumerate().map(|(number, kind)| (kind.piece.id(), number)).collect(), noun)
    }

    pub(in crate::io) fn find(&self, id: &str, source: &Source, offset: usize) -> Result<usize, ReadError> {
        self.0
            .get(id)
            .copied()
            .ok_or_else(|| source.error(offset, format!("no {} has the id {}", self.1, quoted(id))))
    }
}

pub(in crate::io) fn chosen<T>(
    solutions: impl Iterator<Item = T>,
    index: usize,
) -> Result<(T, usize), ReadError> {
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

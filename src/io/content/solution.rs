//! A finished layout as its file states it.

use std::collections::HashMap;

use super::Piece;
use crate::base::{Message, counted, quoted};
use crate::cam::Orientation;
pub(in crate::io) use crate::cam::Placement;
use crate::io::read::{Geometry, ReadError, Source};
use crate::number::Rational;
use crate::plane::geometry::{Point, Shape};

/// Where the shape of a part or a sheet comes from.
#[derive(Clone, Debug, Default)]
pub(crate) enum Outline {
    /// The layout only names it.
    #[default]
    Missing,
    /// Rings that are yet to be validated.
    Stated(Box<Piece>),
    Valid(Shape),
}

/// A kind of part or sheet, and what the file asks of it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Kind {
    pub(crate) id: String,
    pub(crate) outline: Outline,
    /// How many parts must be placed, or how many sheets there are.
    pub(crate) quantity: Option<Rational>,
    pub(crate) orientation: Orientation,
    pub(crate) least_quality: Option<Rational>,
    /// A sheet's zones, each with its quality.
    pub(crate) zones: Vec<(Geometry, Option<Rational>)>,
}

impl From<Piece> for Kind {
    fn from(piece: Piece) -> Self {
        let (id, orientation) = (piece.id.clone(), piece.orientation.clone());
        Self { id, orientation, outline: Outline::Stated(Box::new(piece)), ..Self::default() }
    }
}

/// A nester's result as a file gives it. An [`Auditor`](crate::io::Auditor) judges it.
#[derive(Clone, Debug, Default)]
pub struct Solution {
    pub(crate) parts: Vec<Kind>,
    pub(in crate::io) stock: Vec<Kind>,
    /// The kind of each sheet in use.
    pub(in crate::io) sheets: Vec<usize>,
    pub(crate) placements: Vec<Placement>,
    /// The distance that parts keep from each other, and from the sheet's outline, holes and zones.
    pub(crate) separation: Option<Rational>,
    /// Whether files of its kind have been written with radians.
    pub(in crate::io) may_be_radians: bool,
    /// Whether the file has no place for demands, allowed angles or a separation.
    pub(crate) lacks_rules: bool,
    /// Whether its one sheet is a strip of the stated length, whose height is not known.
    pub(crate) lacks_height: bool,
    pub(in crate::io) stated_length: Option<Rational>,
    pub(in crate::io) others: usize,
    pub(crate) warnings: Vec<String>,
}

impl Solution {
    /// How many more solutions its file holds.
    pub fn others(&self) -> usize {
        self.others
    }

    /// Gives the height of the strip, which spyrrow's solutions do not state.
    ///
    /// # Errors
    ///
    /// If the file states its sheets, or the height is not above 0.
    pub fn with_strip_height(mut self, height: &Rational) -> Result<Self, ReadError> {
        let refusal = |cause: &str, hint| ReadError::new(cause).with_advice(Message::from("").hint(hint));
        let (Some(length), true) = (&self.stated_length, self.lacks_height) else {
            return Err(refusal("states its own sheet", ", so it takes no {strip-height}"));
        };
        if !height.is_positive() {
            return Err(refusal("its strip has no area", ", since {strip-height} is not above 0"));
        }
        let corner = Point::new(length.clone(), height.clone());
        self.stock[0].outline = Outline::Valid(Shape::rectangle(&Point::default(), &corner));
        Ok(Self { lacks_height: false, ..self })
    }
}

/// The numbers of kinds by their ids.
pub(in crate::io) struct Ids<'a>(HashMap<&'a str, usize>, &'static str);

impl<'a> Ids<'a> {
    pub(in crate::io) fn new(kinds: &'a [Kind], noun: &'static str) -> Self {
        Self(kinds.iter().enumerate().map(|(number, kind)| (kind.id.as_str(), number)).collect(), noun)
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

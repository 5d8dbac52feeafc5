//! Which generated cases a job takes.

use std::fmt;
use std::ops::{Range, RangeInclusive};
use std::str::FromStr;

use serde_json::{Value, json};

use super::{Error, Result};
use crate::number::{Rational, scrambled};
use crate::oracle::{Coordinates, Family, RequestKind, Sampler};
use crate::plane::geometry::{Operation, Shape};

const VERTICES: RangeInclusive<u32> = 3..=100_000;

/// Sixteen hexadecimal digits that tell texts apart, and are the same in every release.
pub(super) fn fingerprint(text: &str) -> String {
    format!("{:016x}", text.bytes().fold(0, |sum, byte| scrambled(sum ^ u64::from(byte))))
}

/// Every Nth case, so that N machines can share a seed. It is written `I/N`, and the shards 1 to N, or 0 to N-1, make up
/// the whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Shard {
    remainder: u64,
    count: u64,
}

impl Default for Shard {
    fn default() -> Self {
        Self { remainder: 0, count: 1 }
    }
}

impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let number = |text: &str| text.trim().parse::<u64>().ok();
        let numbers = text.split_once('/').and_then(|(index, count)| number(index).zip(number(count)));
        let (index, count) = numbers
            .filter(|&(index, count)| count > 0 && index <= count)
            .ok_or_else(|| Error::new("", "expected I/N with I from 1 to N, such as 2/8"))?;
        Ok(Self { remainder: index % count, count })
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", if self.remainder == 0 { self.count } else { self.remainder }, self.count)
    }
}

impl Shard {
    /// How many of its ids are below `end`.
    pub(super) fn count_below(self, end: u64) -> u64 {
        end.saturating_sub(self.remainder).div_ceil(self.count)
    }

    /// Its ids within a range.
    pub(super) fn ids(self, within: Range<u64>) -> impl Iterator<Item = u64> {
        (self.count_below(within.start)..self.count_below(within.end))
            .map(move |k| self.remainder + k * self.count)
    }

    /// Cuts a range into pieces that each hold `size` of its ids. The cuts do not depend on where the range starts, so
    /// the first piece may hold fewer, as may the last.
    pub(super) fn pieces(self, within: Range<u64>, size: u64) -> impl Iterator<Item = Range<u64>> {
        let (mut first, end, size) =
            (self.count_below(within.start), self.count_below(within.end), size.max(1));
        let id = move |k: u64| self.remainder + k * self.count;
        std::iter::from_fn(move || {
            let next = (first - first % size).saturating_add(size).min(end);
            (first < end).then(|| id(std::mem::replace(&mut first, next))..id(next - 1) + 1)
        })
    }
}

/// A seed's endless sequence of generated cases, each with its place in the sequence as its id.
#[derive(Clone, Debug)]
#[must_use]
pub struct Cases {
    pub(super) seed: u64,
    pub(super) sampler: Sampler,
    pub(super) shard: Shard,
}

impl Cases {
    /// Every family and [`Operation`], with coordinates that are exact in binary64.
    pub fn new(seed: u64) -> Self {
        Self {
            seed,
            sampler: Sampler { coordinates: Coordinates::F64, ..Sampler::default() },
            shard: Shard::default(),
        }
    }

    /// Draws from these operations; from all if there are none.
    pub fn operations(self, operations: impl IntoIterator<Item = Operation>) -> Self {
        self.kinds(operations.into_iter().map(RequestKind::from))
    }

    /// As [`Cases::operations`], but also for offsets and tests of overlap, which are drawn only if they are named.
    pub fn kinds(mut self, kinds: impl IntoIterator<Item = RequestKind>) -> Self {
        self.sampler.kinds = kinds.into_iter().collect();
        self
    }

    /// Draws from these families; from all if there are none.
    pub fn families(mut self, families: impl IntoIterator<Item = Family>) -> Self {
        self.sampler.families = families.into_iter().collect();
        self
    }

    /// Keeps every input coordinate exact in this type.
    pub fn coordinates(mut self, coordinates: Coordinates) -> Self {
        self.sampler.coordinates = coordinates;
        self
    }

    /// Makes each part one ring, or in space one surface with no handle. The planted truths stay.
    pub fn simple(mut self, simple: bool) -> Self {
        self.sampler.limits.simple = simple;
        self
    }

    /// Makes each part convex.
    pub fn convex(mut self, convex: bool) -> Self {
        self.sampler.limits.convex = convex;
        self
    }

    /// Keeps every input coordinate within this size. It is at least 1,000 for integers, and else at least 1e-6.
    pub fn max_coordinate(mut self, size: impl Into<Option<Rational>>) -> Self {
        self.sampler.limits.max_coordinate = size.into();
        self
    }

    /// Gives each part about so many vertices, on curved or noisy outlines, as far as its planted truths allow.
    pub fn vertices(mut self, vertices: impl Into<Option<u32>>) -> Self {
        self.sampler.vertices = vertices.into();
        self
    }

    /// Draws from these parts in place of the families. They are turned, rounded to the type, and put in contact or near it.
    pub fn parts(mut self, parts: impl IntoIterator<Item = Shape>) -> Self {
        self.sampler.parts = Some(parts.into_iter().filter(|part| !part.is_empty()).collect());
        self
    }

    /// Makes cases of solids, with planted sheets, slides and fits.
    pub fn solids(mut self, solids: bool) -> Self {
        self.sampler.solids = solids;
        self
    }

    /// Takes only the cases of one shard.
    pub fn shard(self, shard: Shard) -> Self {
        Self { shard, ..self }
    }

    /// Refuses settings that do not go together.
    pub(super) fn validate(&self) -> Result<()> {
        let Sampler { families, kinds, coordinates, limits, vertices, parts, solids } = &self.sampler;
        let is_integer = *coordinates == Coordinates::Integer;
        let is_below = |least: Rational| limits.max_coordinate.as_ref().is_some_and(|size| *size < least);
        let faults = [
            (
                *solids && kinds.iter().any(|kind| kind.operation().is_none()),
                "{solids} has no cases of offset or relate",
            ),
            (*solids && parts.is_some(), "the given parts are of the plane, so they do not go with {solids}"),
            (
                parts.is_some() && !families.is_empty(),
                "the given parts stand in for the families, so they do not go with {family}",
            ),
            (
                parts.is_some() && vertices.is_some(),
                "the given parts keep their vertices, so they do not go with {vertices}",
            ),
            (parts.as_ref().is_some_and(|parts| parts.is_empty()), "none of the given parts has area"),
            (vertices.is_some_and(|count| !VERTICES.contains(&count)), "{vertices} must be from 3 to 100000"),
            (is_integer && is_below(1000.into()), "for integers, {max-coordinate} must be at least 1000"),
            (is_below(Rational::power_of_ten(-6)), "{max-coordinate} must be at least 1e-6"),
        ];
        faults
            .into_iter()
            .find(|(is_wrong, _)| *is_wrong)
            .map_or(Ok(()), |(_, hint)| Err(Error::new("", "").hint(hint)))
    }

    /// What decides the cases, for a journal. The later settings are left out while they have their defaults.
    pub(super) fn settings(&self) -> impl Iterator<Item = (&'static str, Value)> {
        let Sampler { families, kinds, coordinates, limits, vertices, parts, solids } = &self.sampler;
        let texts = parts.as_ref().map(|parts| Vec::from_iter(parts.iter().map(Shape::to_string)));
        let settings = [
            ("seed", json!(self.seed)),
            ("op", kinds.iter().map(|kind| kind.name()).collect()),
            ("family", families.iter().map(|family| family.name()).collect()),
            ("coordinates", json!(coordinates.name())),
            ("shard", json!(self.shard.to_string())),
            ("simple", json!(limits.simple.then_some(true))),
            ("convex", json!(limits.convex.then_some(true))),
            ("max_coordinate", json!(limits.max_coordinate.as_ref().map(Rational::to_string))),
            ("vertices", json!(vertices)),
            ("parts", json!(texts.map(|texts| fingerprint(&texts.concat())))),
            ("solids", json!(solids.then_some(true))),
        ];
        settings.into_iter().filter(|(_, value)| !value.is_null())
    }
}

//! The flags that choose generated cases.

use std::fmt;
use std::str::FromStr;

use exactfit::Operation;
use exactfit::oracle::{Coordinates, Family, Generator};

use crate::flags::names::one_of;

/// Every case whose index leaves one remainder.
#[derive(Clone, Copy)]
pub struct Shard {
    remainder: u64,
    count: u64,
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let numbers = text
            .split_once('/')
            .and_then(|(i, n)| Some((i.trim().parse::<u64>().ok()?, n.trim().parse::<u64>().ok()?)));
        let (index, count) = numbers
            .filter(|&(i, n)| n > 0 && i <= n)
            .ok_or("expected I/N with I from 1 to N, such as 2/8")?;
        Ok(Self { remainder: index % count, count })
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", if self.remainder == 0 { self.count } else { self.remainder }, self.count)
    }
}

impl Shard {
    pub fn is_whole(self) -> bool {
        self.count == 1
    }

    /// How many of its indices are below `end`.
    pub fn count_below(self, end: u64) -> u64 {
        end.saturating_sub(self.remainder).div_ceil(self.count)
    }

    pub fn indices(self, start: u64, end: u64) -> impl Iterator<Item = u64> {
        (self.count_below(start)..self.count_below(end)).map(move |k| self.remainder + k * self.count)
    }
}

#[derive(clap::Args)]
pub struct Cases {
    /// The same seed and flags give the same cases
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub seed: u64,
    /// Draw from these operations [default: all]
    #[arg(long, value_name = "OP,...", value_delimiter = ',', value_parser = one_of(Operation::ALL, Operation::name))]
    pub op: Vec<Operation>,
    /// Draw from these families [default: all]
    #[arg(long, value_name = "NAME,...", value_delimiter = ',', value_parser = one_of(Family::ALL, Family::name))]
    pub family: Vec<Family>,
    /// Keep every input coordinate exact in this type
    #[arg(long, value_name = "TYPE", default_value = "f64", value_parser = one_of(Coordinates::ALL, Coordinates::name))]
    pub coordinates: Coordinates,
    /// Take only every Nth case. The shards 1 to N, or 0 to N-1, make up the whole
    #[arg(long, value_name = "I/N", default_value = "1/1")]
    pub shard: Shard,
}

impl Cases {
    pub fn generator(&self) -> Generator {
        Generator::new()
            .families(self.family.clone())
            .operations(self.op.clone())
            .coordinates(self.coordinates)
    }
}

//! Which generated cases a job takes, and those cases with their answers.

use std::fmt;
use std::io::Write;
use std::ops::Range;
use std::str::FromStr;

use serde::Serialize;

use super::{Error, Job, Progress, Result};
use crate::io::CaseJson;
use crate::io::json::line;
use crate::oracle::{Case, Coordinates, Family, Generator};
use crate::plane::geometry::{Answer, Operation};

/// A few milliseconds of work.
const CASES_PER_TASK: u64 = 16;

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
    pub(super) operations: Vec<Operation>,
    pub(super) families: Vec<Family>,
    pub(super) coordinates: Coordinates,
    pub(super) shard: Shard,
}

impl Cases {
    /// Every family and operation, with coordinates that are exact in binary64.
    pub fn new(seed: u64) -> Self {
        Self {
            seed,
            operations: Vec::new(),
            families: Vec::new(),
            coordinates: Coordinates::F64,
            shard: Shard::default(),
        }
    }

    /// Draws from these operations; from all if there are none.
    pub fn operations(self, operations: impl IntoIterator<Item = Operation>) -> Self {
        Self { operations: operations.into_iter().collect(), ..self }
    }

    /// Draws from these families; from all if there are none.
    pub fn families(self, families: impl IntoIterator<Item = Family>) -> Self {
        Self { families: families.into_iter().collect(), ..self }
    }

    /// Keeps every input coordinate exact in this type.
    pub fn coordinates(self, coordinates: Coordinates) -> Self {
        Self { coordinates, ..self }
    }

    /// Takes only the cases of one shard.
    pub fn shard(self, shard: Shard) -> Self {
        Self { shard, ..self }
    }

    pub(super) fn case(&self, id: u64) -> Case {
        let generator = Generator::new().families(self.families.clone()).operations(self.operations.clone());
        generator.coordinates(self.coordinates).case(self.seed, id)
    }
}

#[derive(Serialize)]
struct NumberedCase<'a> {
    id: u64,
    seed: u64,
    #[serde(flatten)]
    case: CaseJson<'a>,
}

impl Job {
    /// One case with its exact answer.
    ///
    /// # Errors
    ///
    /// If the work passes its limit, or the answer lacks a planted truth or fails a check that is asked for.
    pub fn case(&self, cases: &Cases, id: u64) -> Result<(Case, Answer)> {
        let (case, subject) = (cases.case(id), format!("case {id}"));
        let answer = self.solver.solve(case.problem(), &subject)?;
        match case.planted().iter().find(|truth| !truth.holds_in(&answer)) {
            Some(truth) => {
                Err(Error::own_fault(&subject, format_args!("the answer lacks the planted {truth:?}")))
            }
            None => Ok((case, answer)),
        }
    }

    /// Writes the cases with ids below `count` and their answers as JSON Lines, computed on this job's threads. `name` is
    /// what an error calls `out`.
    ///
    /// # Errors
    ///
    /// As for [`Job::case`], and if `out` fails.
    pub fn write_cases(&self, cases: &Cases, count: u64, mut out: impl Write, name: &str) -> Result<()> {
        let lines = |task: Range<u64>| -> Result<Vec<String>> {
            let numbered = |id| {
                let (case, answer) = self.case(cases, id)?;
                Ok(line(&NumberedCase { id, seed: cases.seed, case: CaseJson::new(&case, &answer) }))
            };
            cases.shard.ids(task).map(numbered).collect()
        };
        let mut progress = Progress::new(0, cases.shard.count_below(count));
        self.in_order(cases.shard.pieces(0..count, CASES_PER_TASK), lines, |lines| {
            let written = lines.iter().try_for_each(|line| writeln!(out, "{line}"));
            progress.done += lines.len() as u64;
            self.report(progress);
            written.map_err(|error| Error::unwritable(name, &error))
        })
    }
}

//! The order of a table's pairs, and the run over its tasks. Tables of the plane and of space share both.

use std::io::Write;
use std::ops::Range;

use crate::job::{Error, Job, Progress, Result};

/// A task takes pairs until their sizes add up to this, which takes a few milliseconds.
const TASK_SIZE: usize = 40_000;

/// For each task, the number of its fixed pose and those of its moving ones, of which none is earlier. The size of a pair
/// is the product of its poses' weights.
pub(super) fn runs(weights: Vec<usize>, least_pairs: usize) -> impl Iterator<Item = (usize, Range<usize>)> {
    let (mut row, mut column) = (0, 0);
    std::iter::from_fn(move || {
        let (fixed, weight, first, mut size) = (row, *weights.get(row)?, column, 0);
        while column < weights.len() && (size < TASK_SIZE || column - first < least_pairs) {
            size += weight * weights[column];
            column += 1;
        }
        let moving = first..column;
        if column == weights.len() {
            (row, column) = (row + 1, row + 1);
        }
        Some((fixed, moving))
    })
}

/// What a message calls a pair of poses of the table with a name.
pub(super) fn subject(name: &str, [fixed, moving]: [String; 2]) -> String {
    let separator = if name.is_empty() { "" } else { ": " };
    format!("{name}{separator}pieces `{fixed}` and `{moving}`")
}

/// A table's tasks, with the function that gives the rows of one.
pub(super) struct Work<'a, I, T, R> {
    pub(super) job: &'a Job,
    pub(super) rows: u64,
    pub(super) tasks: I,
    pub(super) run: fn(&T) -> Result<Vec<R>>,
}

impl<I: Iterator<Item = T>, T: Send, R: Send> Work<'_, I, T, R> {
    pub(super) fn for_each(self, mut accept: impl FnMut(R)) -> Result<()> {
        self.run(
            |rows| rows,
            |rows| {
                rows.into_iter().for_each(&mut accept);
                Ok(())
            },
        )
    }

    /// `name` is what an error calls `out`.
    pub(super) fn write(self, line: fn(&R) -> String, mut out: impl Write, name: &str) -> Result<()> {
        self.run(
            |rows| rows.iter().fold(String::new(), |text, row| text + &line(row) + "\n"),
            |text| out.write_all(text.as_bytes()).map_err(|error| Error::unwritable(name, &error)),
        )
    }

    /// `finish` runs on a task's rows on the thread that has computed them.
    fn run<F: Send>(
        self,
        finish: impl Fn(Vec<R>) -> F + Sync,
        mut accept: impl FnMut(F) -> Result<()>,
    ) -> Result<()> {
        let Self { job, rows, tasks, run } = self;
        let mut progress = Progress::new(0, rows);
        let work = |task: T| run(&task).map(|rows| (rows.len() as u64, finish(rows)));
        job.in_order(tasks, work, |(count, finished)| {
            progress.done += count;
            job.report(progress);
            accept(finished)
        })
    }
}

//! All the flags of a command whose operands are shapes.

use std::ffi::{OsStr, OsString};

use clap::Args;
use exactfit::io::Reader;
use exactfit::job::{Input, Job};

use super::drawings::Drawings;
use super::reading::Reading;
use super::repair::Repair;
use crate::system::failure::Result;

#[derive(Args)]
pub struct Operands {
    #[command(flatten)]
    pub repair: Repair,
    #[command(flatten)]
    pub reading: Reading,
    #[command(flatten)]
    drawings: Drawings,
}

impl Operands {
    pub fn apply(&self, job: Job) -> Job {
        self.drawings.apply(job.fill(self.repair.fill).angle_error(self.repair.angle_error.clone()))
    }

    pub fn reader(&self) -> Reader {
        self.drawings.reader(self.reading.reader())
    }

    /// Reads one operand. `role` is what the usage calls it.
    pub fn input(&self, operand: &OsStr, role: &str) -> Result<Input> {
        let reader = self.reader();
        Ok(match self.reading.not_a_file(operand, role)? {
            Some((name, content)) => Input::read(&name, content, &reader)?,
            None => Input::open(operand, &reader)?,
        })
    }

    /// Reads some operands that each have a role, and then any number that share the role `rest`.
    pub fn inputs(&self, first: &[(&OsStr, &str)], others: &[OsString], rest: &str) -> Result<Vec<Input>> {
        let first = first.iter().map(|(operand, role)| self.input(operand, role));
        let others =
            (1..).zip(others).map(|(number, operand)| self.input(operand, &format!("{rest} {number}")));
        first.chain(others).collect()
    }
}

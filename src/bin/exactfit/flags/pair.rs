//! The operands and flags of the commands that look at two parts at one position.

use std::ffi::OsString;

use exactfit::job::Job;

use super::formats::TextOutput;
use super::operands::Operands;
use super::tolerance::Tolerance;
use super::work::MaxWork;

#[derive(clap::Args)]
pub struct PairFlags {
    /// The part that stays: a file, - for standard input, WKT, or FILE#ID[@ANGLE]
    pub a: OsString,
    /// The part that is translated
    pub b: OsString,
    #[command(flatten)]
    pub output: TextOutput,
    #[command(flatten)]
    tolerance: Tolerance,
    #[command(flatten)]
    pub operands: Operands,
    #[command(flatten)]
    pub work: MaxWork,
}

impl PairFlags {
    pub fn job(&self) -> Job {
        self.operands.apply(self.work.job()).tolerance(self.tolerance.tolerance.clone())
    }
}

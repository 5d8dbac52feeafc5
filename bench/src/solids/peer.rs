//! Drives the peers' programs for solids, which are all called alike:
//!
//! ```text
//! PROGRAM OPERATION RUNS SECONDS FILE...
//! ```
//!
//! The files are OFF with fractions. For each run a program prints a line with the seconds of reading, of validation and
//! of the operation, and then the result's volume; or `declined`. It starts no run after 15 seconds, and dies of
//! `SIGALRM` if one takes `SECONDS`.

use std::os::unix::process::ExitStatusExt;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, bail, ensure};
use exactfit::Rational;

use super::work::{Operation, Times};
use crate::measure::bench_folder;
use crate::peers::{cgal, python};

/// A peer is stopped after this many seconds on one run.
pub const PATIENCE: u32 = 100;

const SIGALRM: i32 = 14;

#[derive(Clone, Copy)]
pub enum Outcome {
    Took(Times),
    /// It refuses an operand, or cannot hold the result.
    Declined,
    /// It was stopped.
    Over,
    /// It was not asked.
    Absent,
}

impl Outcome {
    pub fn times(self) -> Option<Times> {
        if let Self::Took(times) = self { Some(times) } else { None }
    }
}

pub struct Peers {
    python: PathBuf,
}

impl Peers {
    pub const NAMES: [&str; 3] = ["CGAL", "Manifold", "Nef"];

    pub fn new() -> Result<Self> {
        Ok(Self { python: python()? })
    }

    /// CGAL's result must have exactly this volume, and Manifold's nearly. Nef polyhedra take minutes on large
    /// meshes, so they get only the Booleans whose volume `is_known`, which are those of the cases.
    pub fn time(
        &self,
        operation: Operation,
        files: &[PathBuf],
        runs: u32,
        (volume, is_known): (&Rational, bool),
    ) -> Result<[Outcome; 3]> {
        let called = |mut command: Command| {
            command.args([operation.name(), runs.to_string(), PATIENCE.to_string()]).args(files);
            command
        };
        let exact = volume.to_string();
        let cgal = |source: &str| {
            let program = Command::new(cgal::compiled(source, &["cgal_solids.h"], "-O3")?);
            outcome(called(program), |text| text == exact).with_context(|| format!("{source} failed"))
        };
        let mut manifold = Command::new(&self.python);
        manifold.arg(bench_folder().join("peers/manifold.py"));

        let rounded = volume.to_f64();
        // The meshes are at least 1 across, so a result that is all but empty may be off by as much as one of volume 1.
        let is_near = |text: &str| {
            text.parse().is_ok_and(|theirs: f64| (theirs - rounded).abs() <= 1e-6 * rounded.max(1.0))
        };
        Ok([
            cgal(if operation == Operation::Nfp { "cgal_nef" } else { "cgal_corefinement" })?,
            outcome(called(manifold), is_near).context("Manifold's side failed")?,
            if is_known && operation != Operation::Nfp { cgal("cgal_nef")? } else { Outcome::Absent },
        ])
    }
}

fn outcome(mut command: Command, is_right: impl Fn(&str) -> bool) -> Result<Outcome> {
    let done = command.stderr(Stdio::inherit()).output()?;
    let was_stopped = done.status.signal() == Some(SIGALRM);
    ensure!(done.status.success() || was_stopped, "it ended with {}", done.status);
    let mut runs = Vec::new();
    for line in std::str::from_utf8(&done.stdout)?.lines() {
        match Vec::from_iter(line.split(' '))[..] {
            ["declined"] => return Ok(Outcome::Declined),
            [reading, validation, operation, volume] => {
                ensure!(is_right(volume), "its volume is wrong: {volume:.60}");
                runs.push(Times {
                    reading: reading.parse()?,
                    validation: validation.parse()?,
                    operation: operation.parse()?,
                });
            }
            _ => bail!("it printed {line:.60}"),
        }
    }
    ensure!(was_stopped || !runs.is_empty(), "it printed nothing");
    Ok(if runs.is_empty() { Outcome::Over } else { Outcome::Took(Times::median(&runs)) })
}

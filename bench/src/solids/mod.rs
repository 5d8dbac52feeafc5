//! Solids beside CGAL and Manifold. A ratio is the peer's time over exactfit's, so higher is better.
//!
//! Every side reads the same OFF files, in which the operands are already moved, and validates them. Those two stages
//! are timed apart from the operation, which ends when the result's coordinates are known.

mod cases;
mod made;
mod peer;
mod tables;
mod work;

use std::path::Path;

use anyhow::Result;

use peer::Peers;
use tables::Timed;
pub use work::read_model;
use work::{Operation, Times, Work};

use crate::measure::{figure, heading, release_command, repeated, row};

pub struct Bench<'a> {
    pub filter: &'a str,
    pub runs: u32,
    /// Whether to leave out the peers.
    pub alone: bool,
}

impl Bench<'_> {
    /// Times each work on every side, and prints its row at once.
    fn table(&self, title: &str, works: impl Iterator<Item = Result<Work>>) -> Result<Vec<Timed>> {
        let mut works = works.peekable();
        if works.peek().is_none() {
            return Ok(Vec::new());
        }
        let peers = (!self.alone).then(Peers::new).transpose()?;
        heading(title, &tables::COLUMNS);
        works.map(|work| Timed::measure(&work?, peers.as_ref(), self.runs).inspect(Timed::print)).collect()
    }

    /// The Booleans of a file of cases, whose meshes are in a folder.
    pub fn booleans(&self, (meshes, cases): (&Path, &Path)) -> Result<()> {
        let works = cases::read(meshes, cases, |name, operation| {
            operation != Operation::Nfp && name.contains(self.filter)
        })?;
        let all = self.table("Booleans of solids", works)?;
        tables::summary(&all);
        tables::preparation(&all);
        Ok(())
    }

    /// The no-fit polyhedra of the same file.
    pub fn no_fit_polyhedra(&self, (meshes, cases): (&Path, &Path)) -> Result<()> {
        let works = cases::read(meshes, cases, |name, operation| {
            operation == Operation::Nfp && name.contains(self.filter)
        })?;
        tables::summary(&self.table("No-fit polyhedra", works)?);
        Ok(())
    }

    /// The no-fit polyhedron of two meshes that are not convex, which has no known volume, and the command's memory for it.
    pub fn hard_pair(&self, meshes: &Path) -> Result<()> {
        let work = cases::hard_pair(meshes)?;
        whole_command(&work, &[], self.runs)?;
        self.table("A hard no-fit polyhedron", [Ok(work)].into_iter()).map(drop)
    }

    /// The unions of spheres on one thread and on two.
    pub fn threads(&self) -> Result<()> {
        for work in made::spheres(self.filter) {
            let (work, mut times) = (work?, Vec::new());
            let files = work.write()?;
            // The two take turns, since the machine's speed drifts.
            for threads in [1, 2].repeat(self.runs as usize) {
                times.push(work.time(&files, 1, threads)?.0);
            }
            let [one, two] = [0, 1].map(|first| {
                Times::median(&Vec::from_iter(times[first..].iter().step_by(2).copied())).operation
            });
            heading(&work.name, &["One thread, ms", "Two, ms", "Ratio"]);
            row(&[1000.0 * one, 1000.0 * two, one / two].map(figure));
            for threads in ["1", "2"] {
                whole_command(&work, &["--threads", threads], self.runs)?;
            }
        }
        Ok(())
    }

    /// Unions of ever larger spheres, and a chain of differences.
    pub fn growth(&self) -> Result<()> {
        let spheres = self.table("Unions of two spheres", made::spheres(self.filter))?;
        if !spheres.is_empty() {
            tables::preparation(&spheres);
            tables::growth(&spheres);
        }
        self.table("Chained differences", made::chains(self.filter))?;
        Ok(())
    }
}

/// Prints the time and the memory of the command, from its files to the result as OFF.
fn whole_command(work: &Work, flags: &[&str], runs: u32) -> Result<()> {
    let (name, files) = (work.operation.name(), work.write()?);
    let words = [&name, "--format", "off", "-o", "/dev/null"].into_iter().chain(flags.iter().copied());
    let words = Vec::from_iter(words.map(AsRef::as_ref).chain(files.iter().map(|file| file.as_os_str())));
    let run = repeated(runs, &release_command()?, &words)?;
    println!(
        "\n`exactfit {name} {}` takes {} s and {:.0} MB.",
        flags.join(" "),
        figure(run.seconds),
        run.megabytes
    );
    Ok(())
}

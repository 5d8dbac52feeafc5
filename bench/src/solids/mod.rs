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
use work::{Operation, Work};

use crate::measure::heading;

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

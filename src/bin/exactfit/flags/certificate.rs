//! `--certificate`.

use std::path::PathBuf;

use clap::Args;
use exactfit::io::write_certificate;
use exactfit::job::Solved;

use super::output::Output;
use crate::system::failure::{Failure, Result};

#[derive(Args)]
pub struct Certificate {
    /// Also write a certificate for the proved checker, proofs/exactfit-check
    #[arg(long, value_name = "FILE")]
    certificate: Option<PathBuf>,
}

impl Certificate {
    pub fn refuse_for_solids(&self) -> Result<()> {
        let refusal = |_| {
            Err(Failure::new(
                "--certificate",
                "the proved checker works only in the plane, and not on solids",
            ))
        };
        self.certificate.as_ref().map_or(Ok(()), refusal)
    }

    /// Does nothing without the flag.
    pub fn write(&self, solved: &Solved, output: &Output) -> Result<()> {
        let Some((path, problem)) = self.certificate.clone().zip(solved.problem()) else { return Ok(()) };
        let destination = output.side_file("--certificate", path)?;
        destination.warn_of_extension("a certificate");
        destination.write(|out| write_certificate(out, problem, solved.answer()))
    }
}

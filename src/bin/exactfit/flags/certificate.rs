//! `--certificate`.

use std::path::PathBuf;

use clap::Args;
use exactfit::io::write_certificate;
use exactfit::job::Solved;

use super::output::Output;
use crate::system::failure::Result;

#[derive(Args)]
pub struct Certificate {
    /// Also write a certificate for the proved checker, proofs/exactfit-check
    #[arg(long, value_name = "FILE")]
    certificate: Option<PathBuf>,
}

impl Certificate {
    /// Does nothing without the flag.
    pub fn write(&self, solved: &Solved, output: &Output) -> Result<()> {
        let Some((path, problem)) = self.certificate.clone().zip(solved.problem()) else { return Ok(()) };
        output.side_file("--certificate", path)?.write(|out| write_certificate(out, problem, solved.answer()))
    }
}

//! `--certificate`.

use std::path::PathBuf;

use clap::Args;
use exactfit::io::to_certificate;
use exactfit::{Answer, Problem};

use crate::flags::output::Output;
use crate::system::destination::Destination;
use crate::system::failure::{Failure, Result};

const FLAG: &str = "--certificate";

#[derive(Args)]
pub struct Certificate {
    /// Also write a certificate for the proved checker, proofs/exactfit-check
    #[arg(long, value_name = "FILE")]
    certificate: Option<PathBuf>,
}

impl Certificate {
    /// Does nothing without the flag.
    pub fn write(&self, answer: &Answer, problem: impl FnOnce() -> Problem, output: &Output) -> Result<()> {
        let Some(destination) = self.certificate.clone().map(Destination::file) else { return Ok(()) };
        if destination.is_same_as(output.destination()) {
            return Err(Failure::new(FLAG, "the answer goes there too; send it elsewhere with -o"));
        }
        destination.write_all(&to_certificate(&problem(), answer).map_err(|error| Failure::new(FLAG, error))?)
    }
}

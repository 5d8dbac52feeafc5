//! `--certificate`.

use std::path::PathBuf;

use clap::Args;
use exactfit::job;

use crate::system::destination::Destination;
use crate::system::failure::{Failure, Result};

#[derive(Args)]
pub struct Certificate {
    /// Also write a certificate for the proved checker, proofs/exactfit-check
    #[arg(long, value_name = "FILE")]
    certificate: Option<PathBuf>,
}

impl Certificate {
    /// Runs `answer`, which writes to `taken`. With the flag, the certificate is written too, but only if that succeeds.
    pub fn write_after(
        &self,
        taken: &[&Destination],
        certify: impl FnOnce() -> std::result::Result<String, job::Error>,
        answer: impl FnOnce() -> Result<()>,
    ) -> Result<()> {
        let Some(path) = self.certificate.clone() else { return answer() };
        let destination = Destination::beside("--certificate", path, taken)?;
        let text = certify()?;
        destination.warn_of_extension("a certificate");
        // It is opened first, so that a path that cannot be written ends the run before the answer.
        let opened = destination.open()?;
        let answered = answer();
        // A reader that has seen enough, or a bad layout that gets no cut file, has had the answer.
        if matches!(answered, Ok(()) | Err(Failure::ClosedPipe | Failure::Check(_))) {
            opened.finish_with_line(&text)?;
        }
        answered
    }
}

//! The flags that steer an operation.

use clap::Args;
use exactfit::{Answer, Options, Problem};

use crate::system::failure::{Failure, Result, note};

#[derive(Args)]
pub struct MaxWork {
    /// Most segments and crossings in one operation's graph, at about 130 bytes each
    #[arg(long, value_name = "N", default_value_t = Options::DEFAULT_MAX_WORK, help_heading = "Limits")]
    max_work: u64,
}

impl MaxWork {
    pub fn options(&self) -> Options {
        Options::new().max_work(self.max_work)
    }
}

#[derive(Args)]
pub struct Work {
    #[command(flatten)]
    limit: MaxWork,
    /// Hold each of exactfit's answers to the independent verifier, which is far slower
    #[arg(long)]
    verify: bool,
}

impl Work {
    pub fn options(&self) -> Options {
        self.limit.options()
    }

    /// Does nothing without `--verify`. `asked` gives the problem, and what to call it.
    pub fn verify(&self, answer: &Answer, asked: impl FnOnce() -> (Problem, String)) -> Result<()> {
        let Some((problem, subject)) = self.verify.then(asked) else { return Ok(()) };
        let found = self.options().verify(&problem, &answer.into());
        let too_much = |error| Failure::too_much_work(&format!("--verify for {subject}"), &error);
        found.map_err(too_much)?.map_or(Ok(()), |wrong| {
            let (at, truth, claimed) = (wrong.witness(), wrong.truth().name(), wrong.claimed().name());
            Err(Failure::OwnFault(format!(
                "{subject}: the answer calls {at} {claimed}, and the verifier {truth}"
            )))
        })
    }

    pub fn note_verified(&self, answers: u64) {
        match answers {
            _ if !self.verify => {}
            1 => note("the verifier agrees with the exact answer at every point"),
            _ => note(format_args!("the verifier agrees with all {answers} exact answers at every point")),
        }
    }

    /// For a command with one answer.
    pub fn verify_one(&self, answer: &Answer, asked: impl FnOnce() -> (Problem, String)) -> Result<()> {
        self.verify(answer, asked).map(|()| self.note_verified(1))
    }
}

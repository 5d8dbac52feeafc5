//! Messages on standard error, and the exit status that goes with them.

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

use exactfit::job::{self, ErrorKind, Message, Notice, NoticeKind};

use super::progress;

pub enum Failure {
    /// Bad input or usage.
    Refused(String),
    /// Whoever read the output has seen enough.
    ClosedPipe,
    /// The verdict is bad, and the output says why.
    BadVerdict,
    /// A check has failed: of one of exactfit's own answers, or of a layout that is to be cut.
    Check(String),
    /// A signal has stopped the work.
    Interrupted,
}

pub type Result<T> = std::result::Result<T, Failure>;

/// A flag with its value, as it can be pasted into a POSIX shell.
fn flag_with(setting: &str, value: &str) -> String {
    // After a space, a value that starts with a dash would be taken for a flag.
    let joint = if value.starts_with('-') { '=' } else { ' ' };
    if !value.is_empty() && value.chars().all(|c| c.is_alphanumeric() || "-_.,/:+".contains(c)) {
        format!("--{setting}{joint}{value}")
    } else {
        format!("--{setting}{joint}'{}'", value.replace('\'', r"'\''"))
    }
}

/// A message of the library, with its settings spelt as flags.
pub fn with_flags(message: &Message) -> String {
    message.spelt(|setting, value| {
        Some(value.map_or_else(|| format!("--{setting}"), |value| flag_with(setting, value)))
    })
}

impl From<job::Error> for Failure {
    fn from(error: job::Error) -> Self {
        match error.kind() {
            ErrorKind::File(io::ErrorKind::BrokenPipe) => Self::ClosedPipe,
            ErrorKind::Stopped => Self::Interrupted,
            ErrorKind::OwnFault | ErrorKind::BadLayout => Self::Check(with_flags(error.message())),
            _ => Self::Refused(with_flags(error.message())),
        }
    }
}

impl Failure {
    /// `subject` is the file, the operand or the flag at fault.
    pub fn new(subject: &str, cause: impl Display) -> Self {
        Self::Refused(format!("{subject}: {cause}"))
    }

    pub fn report(self) -> ExitCode {
        if let Self::Refused(message) | Self::Check(message) = &self {
            say("error", message);
        }
        match self {
            Self::ClosedPipe => ExitCode::SUCCESS,
            Self::BadVerdict | Self::Check(_) => ExitCode::FAILURE,
            Self::Refused(_) => ExitCode::from(2),
            Self::Interrupted => ExitCode::from(130),
        }
    }
}

/// The outcome of a command that has tried to write a verdict. A closed pipe must not hide a bad one.
pub fn with_verdict(written: Result<()>, is_good: bool) -> Result<()> {
    match written {
        Ok(()) | Err(Failure::ClosedPipe) if !is_good => Err(Failure::BadVerdict),
        written => written,
    }
}

pub fn show(notice: Notice) {
    say(if notice.kind() == NoticeKind::Note { "note" } else { "warning" }, &with_flags(notice.message()));
}

pub fn note(message: impl Display) {
    say("note", &message.to_string());
}

pub fn warn(message: impl Display) {
    say("warning", &message.to_string());
}

fn say(level: &str, message: &str) {
    // With standard error closed there is nobody left to tell.
    let _ = progress::suspend(|| writeln!(io::stderr(), "{level}: {}", Message::from(message)));
}

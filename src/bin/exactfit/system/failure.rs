//! Messages on standard error, and the exit status that goes with them.

use std::fmt::Display;
use std::io::Write;
use std::process::ExitCode;

use exactfit::TooMuchWork;
use exactfit::io::{Limit, ReadError, Remedy};

pub enum Failure {
    /// Bad input or usage.
    Refused(String),
    /// Whoever read the output has seen enough.
    ClosedPipe,
    /// The verdict is bad, and the output says why.
    BadVerdict,
    /// One of exactfit's own answers has failed a check.
    OwnFault(String),
    /// A signal has stopped the work.
    Interrupted,
}

pub type Result<T> = std::result::Result<T, Failure>;

impl Failure {
    /// `subject` is the file or the operand at fault.
    pub fn new(subject: &str, cause: impl Display) -> Self {
        Self::Refused(format!("{subject}: {cause}"))
    }

    pub fn unreadable(subject: &str, error: &ReadError) -> Self {
        let hint = match (error.limit(), error.remedy()) {
            (Some(Limit::Digits), _) => "--max-digits raises the limit",
            (Some(Limit::Exponent), _) => "--max-exponent raises the limit",
            (Some(Limit::Depth), _) => "--max-depth raises the limit",
            (Some(Limit::FileSize), _) => "--max-file-size raises the limit",
            (Some(Limit::Curves), _) => "--max-curves raises the limit",
            (_, Some(Remedy::Work)) => "--max-work raises the limit",
            (_, Some(Remedy::Fill)) => "--fill even-odd or --fill non-zero accepts such rings",
            (_, Some(Remedy::Join)) => "--join closes wider gaps, and --skip-open leaves open lines out",
            (_, Some(Remedy::Layers)) => "--layer takes one of those",
            (_, Some(Remedy::Tolerance)) => "choose a larger tolerance",
            _ => return Self::new(subject, error),
        };
        Self::new(subject, format_args!("{error}; {hint}"))
    }

    pub fn too_much_work(subject: &str, error: &TooMuchWork) -> Self {
        Self::new(subject, format_args!("{error}; --max-work raises the limit"))
    }

    pub fn report(self) -> ExitCode {
        match self {
            Self::Refused(message) => {
                say("error", &message);
                ExitCode::from(2)
            }
            Self::ClosedPipe => ExitCode::SUCCESS,
            Self::BadVerdict => ExitCode::FAILURE,
            Self::OwnFault(message) => {
                say("error", &format!("{message}. This is a fault in exactfit; please report it"));
                ExitCode::FAILURE
            }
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

pub fn note(message: impl Display) {
    say("note", &message.to_string());
}

pub fn warn(message: impl Display) {
    say("warning", &message.to_string());
}

/// Text from files and engines on one line, with no control character left to reach a terminal.
pub fn spelt_out(text: &str) -> String {
    text.chars().map(|c| if c.is_control() { c.escape_debug().to_string() } else { c.to_string() }).collect()
}

fn say(level: &str, message: &str) {
    // With standard error closed there is nobody left to tell.
    let _ = writeln!(std::io::stderr(), "{level}: {}", spelt_out(message));
}

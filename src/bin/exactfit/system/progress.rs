//! The progress bar. It draws on standard error, and only if that is a terminal.

use std::io::IsTerminal;
use std::sync::OnceLock;

use exactfit::job::{Job, Progress};
use indicatif::{ProgressBar, ProgressStyle};

use super::destination::Destination;

/// Made when the first progress is reported.
static BAR: OnceLock<ProgressBar> = OnceLock::new();

fn bar(first: Progress, noun: &str) -> ProgressBar {
    let (bar, template) = match first.total {
        Some(total) => (
            ProgressBar::new(total),
            format!("{{wide_bar}} {{human_pos}}/{{human_len}} {noun}, {{eta}} left{{msg}}"),
        ),
        None => (ProgressBar::no_length(), format!("{{spinner}} {{human_pos}} {noun} in {{elapsed}}{{msg}}")),
    };
    bar.with_style(ProgressStyle::with_template(&template).expect("the template is valid"))
        .with_position(first.done)
}

/// Gives a job a bar that counts in `noun`s.
pub fn shown(job: Job, noun: &'static str) -> Job {
    if !std::io::stderr().is_terminal() {
        return job;
    }
    job.on_progress(move |progress| {
        let bar = BAR.get_or_init(|| bar(progress, noun));
        let remark = match progress {
            Progress { shrinking: Some(id), .. } => format!("; shrinking case {id}"),
            Progress { wrong: 0, .. } => String::new(),
            Progress { wrong, .. } => format!("; {wrong} wrong"),
        };
        if bar.message() != remark {
            bar.set_message(remark);
        }
        bar.set_position(progress.done);
    })
}

/// As [`shown`], unless the results themselves scroll past on the terminal.
pub fn beside(destination: &Destination, job: Job, noun: &'static str) -> Job {
    if destination.is_stdout() && std::io::stdout().is_terminal() { job } else { shown(job, noun) }
}

/// Takes the bar away while something else is printed.
pub fn suspend<T>(print: impl FnOnce() -> T) -> T {
    match BAR.get() {
        Some(bar) => bar.suspend(print),
        None => print(),
    }
}

pub fn clear() {
    BAR.get().inspect(|bar| bar.finish_and_clear());
}

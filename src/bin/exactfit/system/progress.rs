//! Progress bars. They draw on standard error, and only if that is a terminal.

use std::io::IsTerminal;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::system::destination::Destination;

/// `total` is `None` if only time bounds the work.
pub fn bar(total: Option<u64>, noun: &str) -> ProgressBar {
    let (bar, template) = match total {
        Some(total) => (
            ProgressBar::new(total),
            format!("{{wide_bar}} {{human_pos}}/{{human_len}} {noun}, {{eta}} left{{msg}}"),
        ),
        None => (ProgressBar::no_length(), format!("{{spinner}} {{human_pos}} {noun} in {{elapsed}}{{msg}}")),
    };
    bar.with_style(ProgressStyle::with_template(&template).expect("the template is valid"))
        .with_finish(ProgressFinish::AndClear)
}

/// Hidden if the results themselves scroll past on the terminal.
pub fn beside(destination: &Destination, total: u64, noun: &str) -> ProgressBar {
    if destination.is_stdout() && std::io::stdout().is_terminal() {
        ProgressBar::hidden()
    } else {
        bar(Some(total), noun)
    }
}

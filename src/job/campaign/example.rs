//! A shrunk finding, as text and as a bug report.

use std::fmt;

use super::Finding;
use super::finding::Observation;
use super::trial::Trial;
use crate::base::spelt_out;
use crate::io::request_to_text;
use crate::number::Rational;
use crate::oracle::Coordinates;

/// How much of an engine's reply a bug report quotes.
const QUOTED: usize = 2000;

/// A finding, shrunk to a few vertices and small numbers. It shows as its operands and what is wrong.
#[derive(Clone, Debug)]
pub struct Example {
    pub(super) kind: String,
    pub(super) finding: Finding,
    pub(super) trial: Trial,
    pub(super) picture: String,
    pub(super) coordinates: Coordinates,
    /// As a distance.
    pub(super) tolerance: Rational,
}

/// A block of Markdown that no text can end early.
fn fenced(text: &str) -> String {
    let longest = text.split(|sign| sign != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    format!("{fence}text\n{text}\n{fence}")
}

impl Example {
    /// The kind of failure that shrinking has kept.
    pub fn kind(&self) -> &str {
        &self.kind
    }

    /// The shrunk case, under the id and family of the one that it came from.
    pub fn finding(&self) -> &Finding {
        &self.finding
    }

    /// A few lines on what is wrong.
    pub fn summary(&self) -> String {
        self.trial.summary()
    }

    /// An SVG of how the reply differs from the truth, or of the truth if there was no reply to judge.
    pub fn picture(&self) -> &str {
        &self.picture
    }

    /// A short report for a bug tracker. It shows the [picture](Self::picture) from a file called `picture.svg`.
    pub fn to_markdown(&self) -> String {
        let kind = self.kind.replace(|sign: char| !sign.is_ascii_alphanumeric(), " ");
        let mut blocks = vec![
            format!("## `{}`: {kind}", self.trial.request.kind()),
            format!(
                "exactfit {} shrank this from its case {}. Every number is exact as `{}`, and the tolerance is {}.",
                env!("CARGO_PKG_VERSION"),
                self.finding.id(),
                self.coordinates,
                self.tolerance.brief()
            ),
            fenced(&request_to_text(&self.trial.request)),
        ];
        if let Observation::Line(reply) = &self.trial.observation {
            let start: String = reply.chars().take(QUOTED).collect();
            let words = if start.len() < reply.len() {
                "The engine's reply starts with:"
            } else {
                "The engine replies:"
            };
            blocks.extend([words.to_owned(), fenced(&spelt_out(&start))]);
        }
        blocks.extend(["The verdict, in exact arithmetic:".into(), fenced(&self.summary())]);
        blocks.push("![The exact answer, and any witness](picture.svg)".into());
        blocks.join("\n\n")
    }
}

impl fmt::Display for Example {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let finding = &self.finding;
        writeln!(
            f,
            "{}, shrunk from case {} of the family {}",
            finding.operation(),
            finding.id(),
            spelt_out(finding.family())
        )?;
        write!(f, "{}\n\n{}", request_to_text(&self.trial.request), self.summary())
    }
}

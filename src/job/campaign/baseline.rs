//! Known failures, which do not fail a campaign.
//!
//! A failure is known by its kind, its operation and a fingerprint of its case. So it stays known under another id, shard
//! or release, for as long as that case is made.

use std::collections::HashSet;
use std::fmt;
use std::fs::File;
use std::path::Path;

use super::Finding;
use super::trial::UNANSWERED;
use crate::base::spelt_out;
use crate::io::Reader;
use crate::job::cases::fingerprint;
use crate::job::{Error, Result};
use crate::oracle::{FaultKind, RequestKind};

const HEADER: [&str; 2] = ["exactfit-baseline", "1"];
/// It stands for any operation, or for any case.
const ANY: &str = "*";
/// How many failures of a campaign are listed.
const MOST_LISTED: usize = 1_000_000;

/// Each known failure as its kind, its operation and its fingerprint.
#[derive(Debug, Default)]
pub(super) struct Baseline(HashSet<[String; 3]>);

/// A line's words as a known failure, or what is wrong with them.
fn failure(words: &[&str]) -> std::result::Result<[String; 3], String> {
    let [kind, operation, case] = *words else {
        return Err("expected a kind of failure, an operation, and a fingerprint or *".into());
    };
    let is_digit = |digit: char| matches!(digit, '0'..='9' | 'a'..='f');
    if !UNANSWERED.contains(&kind) && !FaultKind::ALL.iter().any(|known| known.name() == kind) {
        Err(format!("`{kind}` is no kind of failure"))
    } else if operation != ANY && operation.parse::<RequestKind>().is_err() {
        Err(format!("`{operation}` is no operation"))
    } else if case != ANY && (case.len() != 16 || !case.chars().all(is_digit)) {
        Err(format!("`{case}` is no fingerprint of 16 hexadecimal digits"))
    } else {
        Ok([kind, operation, case].map(str::to_owned))
    }
}

impl Baseline {
    pub(super) fn open(path: &Path) -> Result<Self> {
        let name = path.display().to_string();
        let file = File::open(path).map_err(|error| Error::unopened(&name, &error))?;
        let text = Reader::new().read_text(file).map_err(|error| Error::new(&name, error))?;
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        let words =
            |line| Vec::from_iter(str::split(line, '#').next().unwrap_or_default().split_whitespace());
        let mut lines = (1..).zip(text.lines().map(words)).filter(|(_, words)| !words.is_empty());
        let refusal = |number: u64, cause: &str| Error::new(&format!("{name}: line {number}"), cause);
        match lines.next().unwrap_or((1, Vec::new())) {
            (_, words) if words == HEADER => {}
            (number, words) if words.len() == 2 && words[0] == HEADER[0] => {
                return Err(refusal(
                    number,
                    "this release reads format version 1; the file needs a newer exactfit",
                ));
            }
            (number, _) => return Err(refusal(number, "a baseline starts with `exactfit-baseline 1`")),
        }
        lines
            .map(|(number, words)| failure(&words).map_err(|cause| refusal(number, &cause)))
            .collect::<Result<_>>()
            .map(Self)
    }

    pub(super) fn knows(&self, kind: &str, finding: &Finding) -> bool {
        let case = fingerprint(finding.case_json());
        let is_listed =
            |operation: &str, case: &str| self.0.contains(&[kind, operation, case].map(str::to_owned));
        [finding.operation(), ANY]
            .into_iter()
            .any(|operation| is_listed(operation, &case) || is_listed(operation, ANY))
    }
}

/// The failures of a campaign. It shows as a baseline.
#[derive(Debug, Default)]
pub(super) struct Failures {
    lines: Vec<String>,
    left_out: u64,
}

impl Failures {
    pub(super) fn add(&mut self, kind: &str, finding: &Finding) {
        if self.lines.len() == MOST_LISTED {
            self.left_out += 1;
        } else {
            let case = fingerprint(finding.case_json());
            self.lines.push(spelt_out(&format!(
                "{kind} {} {case}  # case {}",
                finding.operation(),
                finding.id()
            )));
        }
    }
}

impl fmt::Display for Failures {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&HEADER.join(" "))?;
        self.lines.iter().try_for_each(|line| write!(f, "\n{line}"))?;
        if self.left_out > 0 { write!(f, "\n# {} more failures are left out", self.left_out) } else { Ok(()) }
    }
}

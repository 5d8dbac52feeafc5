//! Holds what results promise to the independent verifier, and counts what has passed.

mod audit;
mod statements;

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use strum::VariantArray;

/// What the verifier may have confirmed, in the order of the steps.
#[derive(Clone, Copy, VariantArray)]
enum Check {
    Operation,
    Clearance,
    Offset,
    Grid,
    RoundedClearance,
    Audit,
}

impl Check {
    /// For people: what has passed, this many times.
    fn told(self, count: u64) -> String {
        let (one, many, confirmed) = match self {
            Self::Operation => ("the exact answer", "exact answers", None),
            Self::Clearance => ("the exact answer", "exact answers", Some(IS_SAFE)),
            Self::Offset => ("the offset", "offsets", Some("the outline has moved by at least the distance")),
            Self::Grid => {
                ("the rounded result", "rounded results", Some("the polygons err only to the stated side"))
            }
            Self::RoundedClearance => ("the rounded answer", "rounded answers", Some(IS_SAFE)),
            Self::Audit => (
                "the audit",
                "audits",
                Some(
                    "the listed overlaps and short distances are all that there are, and that each is real; it does not check counts, angles or what is dust",
                ),
            ),
        };
        let subject = if count == 1 { one.to_owned() } else { format!("all {count} {many}") };
        match confirmed {
            None => format!("the verifier agrees with {subject} at every point"),
            Some(confirmed) => format!("the verifier confirms for {subject} that {confirmed}"),
        }
    }
}

const IS_SAFE: &str = "at no allowed position does the part overlap or come closer than asked";

/// How often each kind of check has passed.
#[derive(Debug, Default)]
pub(super) struct Verified([AtomicU64; Check::VARIANTS.len()]);

impl Verified {
    fn count(&self, check: Check) {
        self.0[check as usize].fetch_add(1, Relaxed);
    }

    /// A line for each kind of check that has passed, or one that says that none has.
    pub(super) fn lines(&self) -> Vec<String> {
        let counts = Check::VARIANTS.iter().zip(self.0.iter().map(|count| count.load(Relaxed)));
        let lines =
            Vec::from_iter(counts.filter(|&(_, count)| count > 0).map(|(check, count)| check.told(count)));
        if lines.is_empty() { vec!["the verifier was given 0 answers".to_owned()] } else { lines }
    }
}

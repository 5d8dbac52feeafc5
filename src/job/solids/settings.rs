//! The settings that only the plane has.

use crate::job::{Error, Job, Message, NoticeKind, Result};

impl Job {
    /// Refuses a check that cannot be made on solids, and gives a notice for each other setting that they have no use for.
    pub(super) fn validate_for_solids(&self) -> Result<()> {
        self.validate()?;
        if self.solver.verifies {
            return Err(Error::new("", "the verifier works only in the plane")
                .hint(", so {verify} cannot check solids"));
        }
        let idle = [
            (self.tolerance.is_some(), "{tolerance} changes nothing for solids"),
            (self.skips_open, "{skip-open} changes nothing for solids"),
            (self.splits, "{split} changes nothing for solids"),
            (self.fills_holes, "{no-holes} changes nothing for solids"),
            (self.has_frame, "{frame} changes nothing for solids"),
            (self.gap.is_some(), "{gap} changes nothing for solids"),
            (self.margin.is_some(), "{margin} changes nothing for solids"),
            (self.angle_error != Self::default().angle_error, "{angle-error} changes nothing for solids"),
            (self.solver.compares_methods, "{method all} has nothing to compare for a Boolean of solids"),
        ];
        for (_, hint) in idle.into_iter().filter(|(is_set, _)| *is_set) {
            self.notify(NoticeKind::Input, Message::new("", "").hint(hint));
        }
        Ok(())
    }
}

//! The settings that solids have no use for.

use crate::base::Method;
use crate::job::confirm::Solver;
use crate::job::{Error, Job, Message, NoticeKind, Result};
use crate::plane::geometry::Operation;

/// What solids are read for, which decides the settings that count.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::job) enum Purpose {
    /// They are taken as they are.
    Reading,
    Operation(Operation),
    Offset,
}

impl Solver {
    pub(super) fn need_method_for_solids(&self) -> Result<()> {
        match self.options.method {
            Method::Pruned | Method::Rocha => Ok(()),
            method => Err(Error::new("", format_args!("the method {method} works only in the plane"))
                .hint("; solids have {method pruned} and {method rocha}")),
        }
    }
}

impl Job {
    /// Refuses a method that solids lack, and gives a notice for each other setting that changes nothing.
    /// `turns` says whether any solid is turned.
    pub(in crate::job) fn validate_for_solids(&self, purpose: Purpose, turns: bool) -> Result<()> {
        self.validate()?;
        let ((gap, margin), has_method) = match purpose {
            Purpose::Operation(operation @ (Operation::Nfp | Operation::Ifp)) => {
                (self.distances(operation), true)
            }
            _ => ((None, None), false),
        };
        if has_method {
            self.solver.need_method_for_solids()?;
        }
        let is_spaced = purpose == Purpose::Offset || gap.or(margin).is_some();
        let idle = [
            (
                self.tolerance.is_some() && !is_spaced,
                "{tolerance} changes nothing for solids with no gap, margin or offset",
            ),
            (self.skips_open, "{skip-open} changes nothing for solids"),
            (self.splits, "{split} changes nothing for solids"),
            (self.fills_holes, "{no-holes} changes nothing for solids"),
            (self.has_frame, "{frame} changes nothing for solids"),
            (self.gap.is_some() && gap.is_none(), "{gap} changes nothing for this operation on solids"),
            (
                self.margin.is_some() && margin.is_none(),
                "{margin} changes nothing for this operation on solids",
            ),
            (
                !turns && self.angle_error != Self::default().angle_error,
                "{angle-error} changes nothing for solids that are not turned",
            ),
            (
                self.solver.compares_methods && !has_method,
                "{method all} has nothing to compare for this operation on solids",
            ),
        ];
        for (_, hint) in idle.into_iter().filter(|(is_set, _)| *is_set) {
            self.notify(NoticeKind::Input, Message::new("", "").hint(hint));
        }
        Ok(())
    }
}

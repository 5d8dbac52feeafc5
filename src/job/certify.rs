//! Certificates of answers and audits, for the proved checker.

use super::promises::{container, packing, sheets};
use super::{Error, Job, Message, NoticeKind, Operand, Result, Solved, SolvedSolid};
use crate::base::counted;
use crate::cam::{Audit, SolidAudit};
use crate::io::{layouts_to_certificate, statements_to_certificate, to_certificate};

fn nothing_to_state(cause: &str) -> Error {
    Error::new("", cause).hint(", so {certificate} has nothing to state")
}

impl Job {
    /// A certificate, from which `proofs/exactfit-check` decides whether an answer keeps its promises: that an operation
    /// is exact, that an offset or a grid covers what it must, and that a gap and a margin are kept. The text has no
    /// line break at its end.
    ///
    /// ```
    /// use exactfit::job::{Job, Operand};
    ///
    /// let third = Operand::new("third", "POLYGON ((0 0, 1/3 0, 1/3 1, 0 1))".parse::<exactfit::Shape>()?);
    /// let job = Job::new();
    /// let rounded = job.round(&job.offset(third.into(), &0.into())?, &1.into(), None)?;
    /// assert!(job.certificate(&rounded)?.contains("\ncover 0\nouter\nring 0 0 1 0 1 1 0 1\ninner\n"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`to_certificate`], and for a conversion that is not rounded, which promises nothing.
    pub fn certificate(&self, solved: &Solved) -> Result<String> {
        match (solved.problem(), &solved.statements()[..]) {
            // Every release of the checker reads this form.
            (Some(problem), [_]) => to_certificate(problem, solved.answer())
                .map_err(|error| Error::too_much_work(&Operand::names(solved.operands()), &error)),
            (_, []) => Err(nothing_to_state("a conversion with no grid promises nothing")),
            (_, statements) => Ok(statements_to_certificate(statements)),
        }
    }

    /// As [`Job::certificate`], for an answer in space.
    ///
    /// # Errors
    ///
    /// For a conversion, which promises nothing.
    pub fn solid_certificate(&self, solved: &SolvedSolid) -> Result<String> {
        match &solved.statements()[..] {
            [] => Err(nothing_to_state("the conversion of a solid promises nothing")),
            statements => Ok(statements_to_certificate(statements)),
        }
    }

    /// A certificate that no part overlaps another, the outside of its sheet or a zone that forbids it, and that all keep
    /// the audit's distances. It says nothing of counts and angles.
    ///
    /// It knows no tolerance. So if the audit lists any [violation](Audit::violations), even as dust, a notice says that
    /// the checker will reject it.
    ///
    /// # Errors
    ///
    /// If the layout has no sheet.
    pub fn audit_certificate(&self, audit: &Audit) -> Result<String> {
        self.warn_of_rejection(audit.violations().count());
        match &Vec::from_iter(sheets(audit))[..] {
            [] => Err(nothing_to_state("the layout has no sheet")),
            sheets => Ok(layouts_to_certificate(sheets)),
        }
    }

    /// As [`Job::audit_certificate`], for a packing of solids.
    pub fn solid_audit_certificate(&self, audit: &SolidAudit) -> String {
        self.warn_of_rejection(audit.faults().len());
        layouts_to_certificate(&[packing(audit, &container(audit))])
    }

    fn warn_of_rejection(&self, faults: usize) {
        if faults > 0 {
            let text = format_args!(
                "the checker will reject the certificate: it states that no part overlaps or is too close, and the audit lists {}, counting dust",
                counted(faults, "such fault")
            );
            self.notify(NoticeKind::Outcome, Message::new("", text));
        }
    }
}

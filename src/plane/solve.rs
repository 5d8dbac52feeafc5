//! Sends a [`Problem`] to its operation.

use super::geometry::{Answer, Operation, Problem};
use crate::base::{Options, TooMuchWork};

impl Options {
    /// The exact answer to a problem: the result of its operation on its operands.
    ///
    /// # Errors
    /// If that takes more work than [`Options::max_work`] allows.
    pub fn solve(&self, problem: &Problem) -> Result<Answer, TooMuchWork> {
        let (a, b) = (problem.a(), problem.b());
        match problem.operation() {
            Operation::Nfp => self.nfp(a, b),
            Operation::Ifp => self.ifp_avoiding(a, b, problem.others()),
            Operation::Union => self.union(problem.operands()).map(Answer::from),
            Operation::Intersection => self.intersection(a, b).map(Answer::from),
            Operation::Difference => self.difference(a, b).map(Answer::from),
            Operation::Xor => self.xor(a, b).map(Answer::from),
        }
    }
}

impl Problem {
    /// The exact answer: the result of the operation on the operands, with the default settings.
    ///
    /// # Errors
    /// If that takes more work than [`Options::DEFAULT_MAX_WORK`].
    pub fn solve(&self) -> Result<Answer, TooMuchWork> {
        Options::new().solve(self)
    }
}

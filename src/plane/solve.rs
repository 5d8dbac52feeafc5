//! Sends a [`Problem`] to its operation.

use crate::base::{Options, TooMuchWork};
use crate::plane::geometry::{Answer, Operation, Problem};

impl Options {
    /// [`Problem::solve`] with these settings.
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
    /// The exact answer.
    pub fn solve(&self) -> Result<Answer, TooMuchWork> {
        Options::new().solve(self)
    }
}

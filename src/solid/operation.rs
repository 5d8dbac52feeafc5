//! Any operation on solids, by its name.

use super::{Answer, Solid};
use crate::base::{Options, TooMuchWork};
use crate::plane::geometry::Operation;

impl Options {
    /// There are two operands, or more for a union and for an inner fit among placed parts.
    pub(crate) fn solve_solids(
        &self,
        operation: Operation,
        operands: &[&Solid],
    ) -> Result<Answer, TooMuchWork> {
        let (a, b) = (operands[0], operands[1]);
        match operation {
            Operation::Nfp => self.solid_nfp(a, b),
            Operation::Ifp => self.solid_ifp_avoiding(a, b, operands[2..].iter().copied()),
            Operation::Union => self.solid_union(operands.iter().copied()).map(Answer::from),
            Operation::Intersection => self.solid_intersection(a, b).map(Answer::from),
            Operation::Difference => self.solid_difference(a, b).map(Answer::from),
            Operation::Xor => self.solid_xor(a, b).map(Answer::from),
        }
    }
}

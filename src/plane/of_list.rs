//! Problems from a list of operands.

use crate::plane::geometry::{Operation, Problem, Shape};

impl Problem {
    /// An operation on operands in the order of `a`, `b` and the others, or why it takes no such number of them.
    pub(crate) fn of(operation: Operation, operands: Vec<Shape>) -> Result<Self, String> {
        let mut operands = operands.into_iter();
        if operation == Operation::Union {
            return Ok(Self::union(operands));
        }
        match (operands.next(), operands.next()) {
            (Some(a), Some(b)) if operation == Operation::Ifp => Ok(Self::ifp_avoiding(a, b, operands)),
            (Some(a), Some(b)) if operands.len() == 0 => Ok(Self::new(operation, a, b)),
            (Some(_), Some(_)) => Err(format!("{operation} takes two operands only")),
            _ => Err(format!("{operation} needs two operands")),
        }
    }
}

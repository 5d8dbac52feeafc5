//! The move of a Boolean's second operand.

use crate::base::counted;
use crate::job::{Error, Job, Result};
use crate::number::Rational;

impl Job {
    /// The move, if there is one, for a Boolean of this many inputs in `N` dimensions.
    pub(in crate::job) fn second_operands_move<const N: usize>(
        &self,
        inputs: usize,
    ) -> Result<Option<[Rational; N]>> {
        if self.offset.is_empty() {
            return Ok(None);
        }
        if inputs < 2 {
            return Err(Error::new("", "there is no second operand").hint(" for {move} to translate"));
        }
        let wanted = if N == 2 { "in the plane it needs X,Y" } else { "for solids it needs X,Y,Z" };
        let count = counted(self.offset.len(), "number");
        let wrong = |_| Error::new("", format_args!("the move has {count}, and {wanted}"));
        self.offset.clone().try_into().map(Some).map_err(wrong)
    }
}

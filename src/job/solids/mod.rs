//! One solid from some inputs: a Boolean or a conversion.

mod operands;
mod settings;

pub use operands::SolidOperand;

use super::operands::names;
use super::{Error, Input, Job, Message, NoticeKind, Result};
use crate::base::Options;
use crate::cam::Unit;
use crate::io::SolidWriter;
use crate::plane::geometry::Operation;
use crate::solid::{Point, Solid, Transform};

/// A solid, and what it was computed from.
#[derive(Clone, Debug)]
pub struct SolvedSolid {
    solid: Solid,
    operands: Vec<SolidOperand>,
    options: Options,
}

impl SolvedSolid {
    /// The result.
    pub fn solid(&self) -> &Solid {
        &self.solid
    }

    /// The result alone.
    pub fn into_solid(self) -> Solid {
        self.solid
    }

    /// One operand for each input, with the second where [`Job::move_by`] has put it.
    pub fn operands(&self) -> &[SolidOperand] {
        &self.operands
    }

    /// The unit of the result and of all operands.
    pub fn unit(&self) -> Option<Unit> {
        self.operands.first()?.unit()
    }

    /// A writer that knows the operands, the unit, and the job's limit on work.
    pub fn writer(&self) -> SolidWriter<'_> {
        let named = self.operands.iter().map(|operand| (operand.name(), operand.solid()));
        SolidWriter::new(&self.solid).operands(named).unit(self.unit()).options(self.options.clone())
    }
}

impl Job {
    /// A Boolean of solids. A union takes one input or more, and the objects of one of its inputs may overlap. The
    /// others take two.
    ///
    /// ```
    /// use exactfit::Operation;
    /// use exactfit::job::{Input, Job};
    /// use exactfit::solid::Solid;
    ///
    /// let cube = || Input::solid("cube", Solid::cuboid([0, 0, 0], [2, 2, 2]), None);
    /// let solved = Job::new().move_by([1, 1, 1]).solve_solids(Operation::Difference, [cube(), cube()])?;
    /// assert_eq!(solved.solid().volume(), 7.into());
    /// # Ok::<(), exactfit::job::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Job::solid_operands`], and if the operation is no Boolean or takes no such number of inputs, or the move
    /// does not have three numbers.
    pub fn solve_solids(
        &self,
        operation: Operation,
        inputs: impl IntoIterator<Item = Input>,
    ) -> Result<SolvedSolid> {
        let (inputs, options) = (Vec::from_iter(inputs), &self.solver.options);
        let boolean: fn(&Options, &[&Solid]) -> _ = match (operation, inputs.len()) {
            (Operation::Union, 1..) => |options, solids| options.solid_union(solids.iter().copied()),
            (Operation::Intersection, 2) => {
                |options, solids| options.solid_intersection(solids[0], solids[1])
            }
            (Operation::Difference, 2) => |options, solids| options.solid_difference(solids[0], solids[1]),
            (Operation::Xor, 2) => |options, solids| options.solid_xor(solids[0], solids[1]),
            (_, count) => {
                return Err(Error::new("", format_args!("there is no {operation} of {count} solids")));
            }
        };
        let offset = self.second_operands_move::<3>(inputs.len())?;
        let mut operands = self.solids(&inputs, operation == Operation::Union)?;
        if let Some(offset) = offset {
            operands[1].solid = operands[1].solid.transformed(&Transform::translation(Point::from(offset)));
        }
        let solid = boolean(options, &Vec::from_iter(operands.iter().map(SolidOperand::solid)))
            .map_err(|error| Error::too_much_work(&names(operands.iter().map(SolidOperand::name)), &error))?;
        Ok(SolvedSolid { solid, operands, options: options.clone() })
    }

    /// An input as a solid.
    ///
    /// # Errors
    ///
    /// As for [`Job::solid_operands`].
    pub fn convert_solid(&self, input: Input) -> Result<SolvedSolid> {
        let operands = self.solid_operands([input])?;
        let solid = operands[0].solid.clone();
        if solid.is_empty() {
            self.notify(NoticeKind::Outcome, Message::new(operands[0].name(), "encloses no volume"));
        }
        Ok(SolvedSolid { solid, operands, options: self.solver.options.clone() })
    }
}

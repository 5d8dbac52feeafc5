//! One answer in space from some inputs: an operation, an offset or a conversion.

mod confirm;
mod operands;
mod positions;
mod settings;
mod solved;

pub use operands::SolidOperand;
pub(super) use settings::Purpose;
pub use solved::SolvedSolid;
use solved::Step;

use super::spacing::{Spacing, spaced_solid};
use super::{Error, Input, Job, Message, NoticeKind, Result};
use crate::base::{Options, counted};
use crate::number::Rational;
use crate::plane::geometry::Operation;
use crate::solid::{Answer, Point, Solid, Transform};

impl Job {
    /// An operation on solids. The inputs are in the order of [`Job::question`]: a no-fit polyhedron takes the fixed and
    /// the moving part, and an inner fit the container, the moving part and any placed parts. A union takes one input or
    /// more, and the objects of one of its inputs may overlap. The other Booleans take two.
    ///
    /// ```
    /// use exactfit::Operation;
    /// use exactfit::job::{Input, Job};
    /// use exactfit::solid::{Point, Solid};
    ///
    /// let cube = |side: i32| Input::solid("cube", Solid::cuboid([0; 3], [side; 3]), None);
    /// let solved = Job::new().move_by([1, 1, 1]).solve_solids(Operation::Difference, [cube(2), cube(2)])?;
    /// assert_eq!(solved.solid().volume(), 7.into());
    ///
    /// let job = Job::new().margin(Some(1.into())).tolerance(Some(1.into()));
    /// assert_eq!(job.solve_solids(Operation::Ifp, [cube(4), cube(2)])?.answer().fits(), [Point::new(1, 1, 1)]);
    /// # Ok::<(), exactfit::job::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Job::solid_operands`], and if the operation takes no such number of inputs, the move does not have three
    /// numbers, a part has no volume, the method is one of the plane, or the answer fails a check that is asked for.
    pub fn solve_solids(
        &self,
        operation: Operation,
        inputs: impl IntoIterator<Item = Input>,
    ) -> Result<SolvedSolid> {
        let inputs = Vec::from_iter(inputs);
        let boolean: fn(&Options, &[&Solid]) -> _ = match (operation, inputs.len()) {
            (Operation::Nfp, 2) => return self.no_fit_polyhedron(&inputs),
            (Operation::Ifp, 2..) => return self.solid_inner_fit(&inputs),
            (Operation::Union, 1..) => |options, solids| options.solid_union(solids.iter().copied()),
            (Operation::Intersection, 2) => {
                |options, solids| options.solid_intersection(solids[0], solids[1])
            }
            (Operation::Difference, 2) => |options, solids| options.solid_difference(solids[0], solids[1]),
            (Operation::Xor, 2) => |options, solids| options.solid_xor(solids[0], solids[1]),
            (_, count) => {
                return Err(Error::new(
                    "",
                    format_args!("there is no {operation} of {}", counted(count, "solid")),
                ));
            }
        };
        let offset = self.second_operands_move::<3>(inputs.len())?;
        let mut operands = self.solids(&inputs, Purpose::Operation(operation))?;
        if let Some(offset) = offset.map(Point::from) {
            let paid =
                self.solver.options.budget().long_numbers(operands[1].solid.vertex_count(), offset.length());
            paid.map_err(|error| Error::too_much_work(operands[1].name(), &error))?;
            operands[1].solid = operands[1].solid.transformed(&Transform::translation(offset));
        }
        let options = self.solver.options.clone().threads(self.thread_count());
        let solid = boolean(&options, &Vec::from_iter(operands.iter().map(SolidOperand::solid)))
            .map_err(|error| Error::too_much_work(&SolidOperand::names(&operands), &error))?;
        let step = Step::Operation(operation, operands.iter().map(|operand| operand.solid.clone()).collect());
        self.verified_solid(self.solved_solid(solid.into(), step, operands), None)
    }

    /// An input as a solid.
    ///
    /// # Errors
    ///
    /// As for [`Job::solid_operands`].
    pub fn convert_solid(&self, input: Input) -> Result<SolvedSolid> {
        self.moved_surface(input, None)
    }

    /// An input grown by a distance, or shrunk by a negative one: never by less, and by at most the tolerance more.
    ///
    /// ```
    /// use exactfit::job::{Input, Job};
    /// use exactfit::solid::Solid;
    ///
    /// let cube = Input::solid("cube", Solid::cuboid([0; 3], [4; 3]), None);
    /// let shrunk = Job::new().tolerance(Some(1.into())).offset_solid(cube, &(-1).into())?;
    /// assert_eq!(shrunk.solid(), &Solid::cuboid([1; 3], [3; 3]));
    /// # Ok::<(), exactfit::job::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Job::solid_operands`], and if the result fails a check that is asked for.
    pub fn offset_solid(&self, input: Input, distance: &Rational) -> Result<SolvedSolid> {
        self.moved_surface(input, Some(distance))
    }

    fn moved_surface(&self, input: Input, distance: Option<&Rational>) -> Result<SolvedSolid> {
        let operands = self.solids(&[input], distance.map_or(Purpose::Reading, |_| Purpose::Offset))?;
        let (name, solid) = (operands[0].name(), operands[0].solid());
        let spacing = self.solid_spacing("offset", distance.cloned());
        let moved = spaced_solid(spacing.as_ref(), name, solid)?;
        if moved.is_empty() {
            let cause = if solid.is_empty() { "encloses no volume" } else { "shrinks to nothing" };
            self.notify(NoticeKind::Outcome, Message::new(name, cause));
        }
        let step = distance.cloned().map_or(Step::Conversion, Step::Offset);
        self.verified_solid(
            self.solved_solid(moved.into(), step, operands),
            spacing.as_ref().and_then(Spacing::coarser),
        )
    }

    /// The result, once what it promises has passed the verifier, if that is asked for. `coarser` is a tolerance at which
    /// its solids would have fewer faces.
    fn verified_solid(&self, solved: SolvedSolid, coarser: Option<Rational>) -> Result<SolvedSolid> {
        self.solver.verify(
            solved.statements(),
            false,
            &SolidOperand::names(&solved.operands),
            coarser.as_ref(),
        )?;
        Ok(solved)
    }

    /// With no gap or margin.
    fn solved_solid(&self, answer: Answer, step: Step, operands: Vec<SolidOperand>) -> SolvedSolid {
        SolvedSolid { answer, step, operands, options: self.solver.options.clone(), gap: None, margin: None }
    }
}

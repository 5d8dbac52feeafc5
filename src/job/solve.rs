//! One answer from some inputs: an operation, an offset or a conversion, and then perhaps a grid.

use std::sync::Arc;

use super::promises::side_of;
use super::solved::Step;
use super::spacing::spaced;
use super::{Error, Input, Job, Message, NoticeKind, Operand, Question, Result, Role, Solved};
use crate::cam::{Grid, Rounding};
use crate::number::Rational;
use crate::plane::geometry::{Operation, Point, Problem, Shape, Transform};

/// The role of an operation's operand, by its number. What is taken away errs inwards, so that the result covers the
/// true one.
fn role(operation: Operation, number: usize) -> Role {
    match (operation, number) {
        (Operation::Ifp, 0) | (Operation::Difference, 1) => Role::Sheet,
        _ => Role::Shape,
    }
}

fn refuse_empty_parts(operation: Operation, operands: &[Operand]) -> Result<()> {
    let parts: &[(usize, &str)] = match operation {
        Operation::Nfp => &[(0, "fixed"), (1, "moving")],
        Operation::Ifp => &[(1, "moving")],
        _ => &[],
    };
    for (part, which) in parts.iter().filter_map(|&(number, which)| Some((operands.get(number)?, which))) {
        if part.shape.is_empty() {
            return Err(Error::new(
                &part.name,
                format_args!("the {which} part has no area; a part needs area to be placed"),
            ));
        }
    }
    Ok(())
}

/// The edges of some lines. A line of one vertex is a segment of no length.
fn segments(lines: &[Vec<Point>]) -> Vec<[Point; 2]> {
    let edges = lines.iter().flat_map(|line| line.windows(line.len().clamp(1, 2)));
    edges.map(|ends| [ends[0].clone(), ends[ends.len() - 1].clone()]).collect()
}

impl Job {
    /// The problem that some inputs pose: `a`, `b`, and then the placed parts of an inner fit or the further shapes of
    /// a union. The gap, the margin and the move are in its operands.
    ///
    /// The polygons of one input of a union may overlap. Each is then an operand of its own, unless a fill rule has
    /// joined them. The non-zero rule never cancels one of them with another.
    ///
    /// # Errors
    ///
    /// As for [`Job::operands`], and if the operation takes no such number of inputs, or the move does not have two
    /// numbers.
    pub fn question(
        &self,
        operation: Operation,
        inputs: impl IntoIterator<Item = Input>,
    ) -> Result<Question> {
        let (gap, margin) = self.distances(operation);
        let inputs = Vec::from_iter(inputs);
        let is_boolean = !matches!(operation, Operation::Nfp | Operation::Ifp);
        let offset = if is_boolean { self.second_operands_move(inputs.len())? } else { None };
        let mut of_inputs = if operation == Operation::Union {
            self.members(inputs)?
        } else {
            let inputs =
                inputs.into_iter().enumerate().map(|(number, input)| (input, role(operation, number)));
            let operands = self.shaped(inputs.collect(), self.curve_tolerance(&[gap, margin]).as_ref())?;
            operands.into_iter().map(|operand| vec![operand]).collect()
        };
        if let Some([x, y]) = offset {
            let map = Transform::translation(Point::new(x, y));
            of_inputs[1] = of_inputs[1].drain(..).map(|operand| operand.transformed(&map)).collect();
        }
        let operands = of_inputs.concat();
        refuse_empty_parts(operation, &operands)?;

        // The moving part stays as it is, and its curves use some of the tolerance of both distances.
        let moving_error = operands.get(1).map(Operand::curve_error).cloned().unwrap_or_default();
        let spacing = |what, distance, others: &[Operand]| {
            self.spacing(what, distance, &(others.iter().map(Operand::curve_error).max()? + &moving_error))
        };
        let (first, placed) = (operands.get(..1).unwrap_or_default(), operands.get(2..).unwrap_or_default());
        let (of_first, of_placed) = match operation {
            Operation::Ifp => {
                self.warn_of_idle_gap(placed.len(), "sheet's edge");
                (spacing("margin", margin.map(|margin| -margin), first), spacing("gap", gap.cloned(), placed))
            }
            _ => (spacing("gap", gap.cloned(), first), None),
        };
        let shapes = operands.iter().enumerate().map(|(number, operand)| {
            let spacing = [of_first.as_ref(), None, of_placed.as_ref()][number.min(2)];
            spaced(spacing, &operand.name, &operand.shape)
        });
        let problem =
            Problem::of(operation, shapes.collect::<Result<_>>()?).map_err(|cause| Error::new("", cause))?;
        Ok(Question { problem, operands })
    }

    /// Gives a notice if an inner fit with this many placed parts has a gap where a margin may be meant.
    pub(super) fn warn_of_idle_gap(&self, placed: usize, outline: &str) {
        if self.gap.as_ref().is_some_and(Rational::is_positive) && self.margin.is_none() && placed == 0 {
            let hint =
                "{gap} is kept from the parts of {avoid}, and there is none; {margin} is kept from the ";
            self.notify(NoticeKind::Input, Message::new("", "").hint(hint).text(outline));
        }
    }

    /// The gap and the margin, as far as an operation has them.
    pub(super) fn distances(&self, operation: Operation) -> (Option<&Rational>, Option<&Rational>) {
        match operation {
            Operation::Nfp => (self.gap.as_ref(), None),
            Operation::Ifp => (self.gap.as_ref(), self.margin.as_ref()),
            _ => (None, None),
        }
    }

    /// The answer to the [question](Job::question) that some inputs pose. Booleans keep no gap or margin.
    ///
    /// # Errors
    ///
    /// As for [`Job::question`], and if the answer fails a check that is asked for.
    pub fn solve(&self, operation: Operation, inputs: impl IntoIterator<Item = Input>) -> Result<Solved> {
        let Question { problem, mut operands } = self.question(operation, inputs)?;
        let mut safe_side = Rounding::Outwards;
        if operation == Operation::Ifp {
            operands[1..].rotate_left(1);
            safe_side = Rounding::Inwards;
        }
        let subject = Operand::names(&operands);
        let answer = self.solver.solve(&problem, &subject)?;
        let (gap, margin) = self.distances(operation);
        let solved = Solved::new(answer, Step::Operation(problem), operands, safe_side);
        let solved = Solved { gap: gap.cloned(), margin: margin.cloned(), ..solved };
        self.solver.verify(solved.clearance(), false, &subject, None)?;
        Ok(solved)
    }

    /// An input as a shape, whose curves err to one side.
    ///
    /// # Errors
    ///
    /// As for [`Job::operands`].
    pub fn convert(&self, input: Input, side: Rounding) -> Result<Solved> {
        self.moved_outline(input, side, None)
    }

    /// An input grown by a distance, or shrunk by a negative one: never by less, and by at most the tolerance more.
    /// Its lines and points grow too. With any other distance they have no area, and a notice says so.
    ///
    /// # Errors
    ///
    /// As for [`Job::operands`], and if the result fails a check that is asked for.
    pub fn offset(&self, input: Input, distance: &Rational) -> Result<Solved> {
        self.moved_outline(input, side_of(distance), Some(distance))
    }

    fn moved_outline(&self, mut input: Input, side: Rounding, distance: Option<&Rational>) -> Result<Solved> {
        let role = if side == Rounding::Inwards { Role::Sheet } else { Role::Shape };
        let grows = distance.is_some_and(Rational::is_positive);
        let lines = if grows { self.take_lines(&mut input) } else { Vec::new() };
        let operands = self.shaped(vec![(input, role)], self.curve_tolerance(&[distance]).as_ref())?;
        let Operand { name, shape, curve_error, .. } = &operands[0];
        let step = distance.map_or(Step::Conversion, |distance| Step::Offset {
            distance: distance.clone(),
            segments: segments(&lines),
        });
        let moved = match self.spacing("offset", distance.cloned(), curve_error) {
            Some(spacing) => spacing.apply_with_lines(name, shape, lines)?,
            None => Shape::clone(shape),
        };
        if moved.is_empty() {
            let cause = if shape.is_empty() { "encloses no area" } else { "shrinks to nothing" };
            self.notify(NoticeKind::Outcome, Message::new(name, cause));
        }
        self.verified(Solved::new(moved.into(), step, operands, side))
    }

    /// An answer with every coordinate a multiple of `step`. It errs to `side`, or by default to the side that is safe:
    /// inwards for an inner fit or a sheet, and else outwards. Notices tell what that loses.
    ///
    /// # Errors
    ///
    /// If the step is not positive, the work passes its limit, or the result fails a check that is asked for.
    pub fn round(&self, solved: &Solved, step: &Rational, side: Option<Rounding>) -> Result<Solved> {
        let warn = |text: std::fmt::Arguments| self.notify(NoticeKind::Outcome, Message::new("", text));
        let grid =
            Grid::new(step.clone()).ok_or_else(|| Error::new("", "the step of a grid must be above 0"))?;
        let (exact, side) = (&solved.answer, side.unwrap_or(solved.safe_side));
        if side != solved.safe_side
            && solved.operands.iter().any(|operand| operand.curve_error.sign().is_gt())
        {
            warn(format_args!(
                "the curves err to one side and the grid to the other, so the result has no safe side"
            ));
        }
        let rounded = grid.options(self.solver.options.clone()).round_answer(exact, side);
        let rounded = rounded
            .map_err(|error| Error::too_much_work(&format!("the grid of {}", step.brief()), &error))?;
        let relation = if side == Rounding::Outwards { "cover" } else { "lie within" };
        self.note("", format_args!("on the grid of {} the polygons {relation} the exact ones", step.brief()));

        let (slides, fits) =
            (exact.slides().len() - rounded.slides().len(), exact.fits().len() - rounded.fits().len());
        if slides + fits > 0 {
            warn(format_args!("the grid drops slides ({slides}) and fits ({fits}), which cannot be moved"));
        }
        let [before, after] = [exact, &rounded].map(|answer| {
            let holes: usize = answer.polygons().iter().map(|polygon| polygon.holes().len()).sum();
            format!("{} and {holes}", answer.polygons().len())
        });
        if before != after {
            warn(format_args!("the grid changes the counts of polygons and holes from {before} to {after}"));
        }
        let step = Step::Grid { before: Arc::new(solved.clone()), step: step.clone(), side };
        let rounded = Solved::new(rounded, step, solved.operands.clone(), solved.safe_side);
        self.verified(Solved { gap: solved.gap.clone(), margin: solved.margin.clone(), ..rounded })
    }

    /// An offset or a rounded answer, once what this last step promises has passed the verifier, if that is asked for.
    pub(super) fn verified(&self, solved: Solved) -> Result<Solved> {
        let statements = solved.step_statement().into_iter().chain(solved.clearance());
        let is_grid = matches!(solved.step, Step::Grid { .. });
        self.solver.verify(statements, is_grid, &Operand::names(&solved.operands), None)?;
        Ok(solved)
    }
}

//! The verifier's verdict on what an operation, an offset or a grid promises.

use super::Check;
use crate::base::{Options, TooMuchWork};
use crate::io::statement::{Answered, Body, Statement};
use crate::job::confirm::Solver;
use crate::job::{Error, Result};
use crate::number::Rational;
use crate::plane::geometry::{Problem, Shape};
use crate::solid::Solid;
use crate::verify::{self, Breach};

/// What is wrong, in words and with a witness; `None` if nothing is.
type Objection = std::result::Result<Option<String>, TooMuchWork>;

/// A body whose operations the verifier judges.
pub(in crate::job) trait Operated: Body {
    fn objection(answered: &Answered<Self>, options: &Options) -> Objection;
}

impl Operated for Shape {
    fn objection(Answered { operation, operands, answer }: &Answered<Self>, options: &Options) -> Objection {
        let problem = Problem::of(*operation, operands.iter().copied().cloned().collect());
        let found = options.verify(&problem.expect("these operands have an answer"), &(*answer).into())?;
        Ok(found.map(|wrong| {
            let (at, claimed, truth) = (wrong.witness(), wrong.claimed(), wrong.truth());
            format!("the answer calls {at} {claimed}, and the verifier {truth}")
        }))
    }
}

impl Operated for Solid {
    fn objection(Answered { operation, operands, answer }: &Answered<Self>, options: &Options) -> Objection {
        let found = options.solid_verify(*operation, operands.iter().copied(), &(*answer).into())?;
        Ok(found.map(|wrong| wrong.to_string()))
    }
}

fn objection<'a, const D: usize, B>(statement: &Statement<'a, B>, options: &Options) -> Objection
where
    B: Operated + verify::Body<D, Point = <B as Body>::Point, Claim: From<&'a B::Answer>>,
{
    Ok(match statement {
        Statement::Operation(answered) => B::objection(answered, options)?,
        Statement::Cover { distance, outer, inner, segments } => {
            options.verify_cover(*outer, *inner, segments, distance)?.map(|Breach { witness, overlaps }| {
                let place = if overlaps {
                    "outside".to_owned()
                } else {
                    format!("nearer than {distance} to the outside of")
                };
                format!("the verifier finds that {witness} is {place} the region that must cover it")
            })
        }
        Statement::Clearance { answered: Answered { operation, operands, answer }, gap, margin } => {
            let found = options.verify_clearance(*operation, operands, &(*answer).into(), gap, margin)?;
            found.map(|Breach { witness, overlaps }| {
                let fault = if overlaps { "overlaps" } else { "is too close" };
                format!("the answer allows {witness}, where the verifier finds that the part {fault}")
            })
        }
    })
}

impl Solver {
    /// If this solver verifies, holds the statements of one step to the verifier. `is_grid` says whether that step is
    /// the rounding to a grid. `subject` names the operands in an error, and `coarser` is a tolerance at which solids
    /// would have fewer faces.
    pub(in crate::job) fn verify<'a, const D: usize, B>(
        &self,
        statements: impl IntoIterator<Item = Statement<'a, B>>,
        is_grid: bool,
        subject: &str,
        coarser: Option<&Rational>,
    ) -> Result<()>
    where
        B: Operated + verify::Body<D, Point = <B as Body>::Point, Claim: From<&'a B::Answer>> + 'a,
    {
        for statement in statements.into_iter().filter(|_| self.verifies) {
            let objection = objection(&statement, &self.options).map_err(|error| {
                Error::too_many_faces(&format!("the verifier for {subject}"), &error, coarser)
            })?;
            if let Some(objection) = objection {
                return Err(Error::own_fault(subject, objection));
            }
            self.tally.verified.count(match (statement, is_grid) {
                (Statement::Operation(_), _) => Check::Operation,
                (Statement::Cover { .. }, false) => Check::Offset,
                (Statement::Cover { .. }, true) => Check::Grid,
                (Statement::Clearance { .. }, false) => Check::Clearance,
                (Statement::Clearance { .. }, true) => Check::RoundedClearance,
            });
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use crate::cam::Rounding;
    use crate::io::statement::{Answered, Statement};
    use crate::job::promises::{exact_and_clear, offset_cover};
    use crate::job::solved::Step;
    use crate::job::{ErrorKind, Input, Job, Operand, Result, Solved};
    use crate::plane::geometry::{Answer, Operation, Point, Shape};
    use crate::solid::{self, Solid};

    fn square(low: i32, high: i32) -> Shape {
        Shape::rectangle(&Point::new(low, low), &Point::new(high, high))
    }

    fn input(shape: Shape) -> Input {
        Operand::new("square", shape).into()
    }

    /// The message of a check that fails, and the lines of what has passed before it.
    fn caught(check: impl Fn(&Job) -> Result<()>) -> (String, Vec<String>) {
        let job = Job::new().verify(true);
        let error = check(&job).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::OwnFault);
        (error.to_string(), job.confirmations())
    }

    fn assert_caught(check: impl Fn(&Job) -> Result<()>, words: &str) {
        let (message, passed) = caught(check);
        assert!(message.contains(words), "{message}");
        assert_eq!(passed, ["the verifier was given 0 answers"]);
    }

    #[test]
    fn an_offset_that_is_too_small_or_forgets_a_line_is_caught() {
        let offset = |distance: i32| Job::new().offset(input(square(0, 6)), &distance.into()).unwrap();
        let line = vec![[Point::new(3, 3), Point::new(9, 3)]];
        for (done, distance, segments, words) in [
            (1, 2, vec![], "nearer than 2 to the outside"),
            (-1, -2, vec![], "nearer than 2 to the outside"),
            (1, 1, line, "outside"),
        ] {
            let wrong = Solved { step: Step::Offset { distance: distance.into(), segments }, ..offset(done) };
            assert_caught(|job| job.verified(wrong.clone()).map(drop), words);
        }
        let [cube, grown] = [(0, 6), (-1, 7)].map(|(low, high)| Solid::cuboid([low; 3], [high; 3]));
        let check =
            |job: &Job| job.solver.verify([offset_cover(&2.into(), &cube, &[], &grown)], false, "", None);
        assert_caught(check, "nearer than 2 to the outside");
    }

    /// An exact answer, as if a grid had made another of it.
    fn rounded_to(answer: Answer, exact: Solved, side: Rounding) -> Solved {
        Solved { answer, step: Step::Grid { before: Arc::new(exact.clone()), step: 1.into(), side }, ..exact }
    }

    #[test]
    fn a_grid_that_errs_to_the_wrong_side_is_caught() {
        for (side, wrong) in [(Rounding::Outwards, square(0, 5)), (Rounding::Inwards, square(0, 7))] {
            let exact = Job::new().convert(input(square(0, 6)), side).unwrap();
            let wrong = rounded_to(wrong.into(), exact, side);
            assert_caught(
                |job| job.verified(wrong.clone()).map(drop),
                "is outside the region that must cover it",
            );
        }
    }

    #[test]
    fn a_grid_that_invents_a_fit_is_caught_although_its_polygons_are_right() {
        let exact = Job::new().solve(Operation::Nfp, [square(0, 4), square(0, 1)].map(input)).unwrap();
        let answer = Answer::new(exact.answer.kind(), square(-1, 4), Vec::new(), vec![Point::new(2, 2)]);
        let wrong = rounded_to(answer, exact, Rounding::Outwards);
        let (message, passed) = caught(|job| job.verified(wrong.clone()).map(drop));
        assert!(
            message.contains("allows (2, 2), where the verifier finds that the part overlaps"),
            "{message}"
        );
        assert!(passed.len() == 1 && passed[0].contains("the polygons err only"), "{passed:?}");
    }

    #[test]
    fn an_exact_answer_that_lacks_its_gap_is_caught() {
        let cube = Solid::cuboid([0; 3], [1; 3]);
        let answer = solid::nfp(&cube, &cube).unwrap();
        let exact = || Answered { operation: Operation::Nfp, operands: vec![&cube; 2], answer: &answer };
        let statements = || exact_and_clear(exact(), vec![&cube; 2], [&Some(1.into()), &None]);
        let (message, passed) = caught(|job| job.solver.verify(statements(), false, "", None));
        assert!(message.contains("the verifier finds that the part is too close"), "{message}");
        assert_eq!(passed, ["the verifier agrees with the exact answer at every point"]);
    }

    #[test]
    fn a_solid_answer_without_its_fit_is_caught() {
        let [block, cavity, peg] =
            [(0, 3), (1, 2), (0, 1)].map(|(low, high)| Solid::cuboid([low; 3], [high; 3]));
        let (hollow, answer) = (block.difference(&cavity).unwrap(), solid::nfp(&block, &peg).unwrap());
        let wrong = || Answered { operation: Operation::Nfp, operands: vec![&hollow, &peg], answer: &answer };
        let check = |job: &Job| job.solver.verify([Statement::Operation(wrong())], false, "parts", None);
        assert_caught(check, "parts: the answer calls (1, 1, 1) blocked, and the verifier touching");
    }
}

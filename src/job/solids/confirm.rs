//! Answers in space, held to the other method if that is asked for.

use std::sync::atomic::Ordering::Relaxed;

use crate::base::{Method, Options, TooMuchWork};
use crate::io::statement::{Answered, Statement};
use crate::job::confirm::Solver;
use crate::job::{Error, Result};
use crate::number::Rational;
use crate::plane::geometry::Operation;
use crate::solid::{Answer, Face, Point, Slide, Solid};

type Computed<T> = std::result::Result<T, TooMuchWork>;

impl Solver {
    /// The answer for two operands or more, once it has passed the checks that are asked for.
    pub(in crate::job) fn solve_solids(
        &self,
        operation: Operation,
        operands: &[&Solid],
        subject: &str,
    ) -> Result<Answer> {
        self.need_method_for_solids()?;
        let answer = match operation {
            Operation::Nfp => self.solid_nfp(operands[0], operands[1], subject, None)?,
            Operation::Ifp => {
                let placed = Vec::from_iter(operands[2..].iter().copied().cloned());
                self.solid_ifp(operands[0], operands[1], &placed, subject, None)?
            }
            _ => self.confirmed(subject, None, false, |options| options.solve_solids(operation, operands))?,
        };
        let answered = Answered { operation, operands: operands.to_vec(), answer: &answer };
        self.verify([Statement::Operation(answered)], false, subject, None)?;
        Ok(answer)
    }

    /// The no-fit polyhedron, once the other method agrees, if that is asked for. `subject` names the parts in an error,
    /// and `coarser` is a tolerance at which their gap would give them fewer faces.
    pub(in crate::job) fn solid_nfp(
        &self,
        fixed: &Solid,
        moving: &Solid,
        subject: &str,
        coarser: Option<&Rational>,
    ) -> Result<Answer> {
        let runs_a_method = !fixed.is_empty() && !moving.is_empty();
        self.confirmed(subject, coarser, runs_a_method, |options| options.solid_nfp(fixed, moving))
    }

    /// The same for an inner fit.
    pub(super) fn solid_ifp(
        &self,
        container: &Solid,
        moving: &Solid,
        placed: &[Solid],
        subject: &str,
        coarser: Option<&Rational>,
    ) -> Result<Answer> {
        // No method is asked about a part that is longer than its container along an axis.
        let size = |solid: &Solid| solid.bounds().map(|(low, high)| &high - &low);
        let runs_a_method = size(container)
            .zip(size(moving))
            .is_some_and(|(room, own)| own.is_within(&(Point::default(), room)));
        self.confirmed(subject, coarser, runs_a_method, |options| {
            options.solid_ifp_avoiding(container, moving, placed)
        })
    }

    fn confirmed(
        &self,
        subject: &str,
        coarser: Option<&Rational>,
        runs_a_method: bool,
        solve: impl Fn(&Options) -> Computed<Answer>,
    ) -> Result<Answer> {
        let answer = solve(&self.options).map_err(|error| Error::too_many_faces(subject, &error, coarser))?;
        if self.compares_methods && runs_a_method {
            let first = self.options.method;
            let second = if first == Method::Rocha { Method::Pruned } else { Method::Rocha };
            let other = solve(&self.options.clone().method(second)).map_err(|error| {
                Error::too_many_faces(&format!("the method {second} for {subject}"), &error, coarser)
            })?;
            if other != answer {
                let place = match witness([&answer, &other], &self.options) {
                    Ok(Some(at)) => format!(
                        "at {at}, which the first calls {} and the second {}",
                        answer.position(&at),
                        other.position(&at)
                    ),
                    Ok(None) => "in the form of their answers".to_owned(),
                    Err(error) => format!("somewhere, and to find it {error}"),
                };
                return Err(Error::own_fault(subject, format_args!("{first} and {second} differ {place}")));
            }
            self.tally.compared_solids.fetch_add(1, Relaxed);
        } else if self.compares_methods {
            self.tally.methodless.fetch_add(1, Relaxed);
        }
        Ok(answer)
    }
}

/// A position that two answers judge differently.
fn witness([a, b]: [&Answer; 2], options: &Options) -> Computed<Option<Point>> {
    let mut candidates = Vec::from_iter(options.solid_xor(a.solid(), b.solid())?.inner_point());
    for (own, other) in [(a, b), (b, a)] {
        for sheet in own.sheets() {
            candidates.extend(beyond_sheets(sheet, other.sheets(), options)?);
        }
        candidates.extend(own.slides().iter().flat_map(|slide| between_ends(slide, other.slides())));
        candidates.extend_from_slice(own.fits());
    }
    Ok(candidates.into_iter().find(|at| a.position(at) != b.position(at)))
}

/// The middles of triangles that cover what a sheet has and the others lack.
fn beyond_sheets(sheet: &Face, others: &[Face], options: &Options) -> Computed<Vec<Point>> {
    let other =
        others.iter().find(|other| (other.normal(), other.offset()) == (sheet.normal(), sheet.offset()));
    let rest = options.difference(&sheet.shadow(), &other.map(Face::shadow).unwrap_or_default())?;
    let third = Rational::ONE / Rational::from(3);
    Ok(sheet.triangles_over(&rest).iter().map(|[a, b, c]| &(&(a + b) + c) * &third).collect())
}

/// The middle of each piece into which the ends of other slides cut a slide.
fn between_ends(slide: &Slide, others: &[Slide]) -> Vec<Point> {
    let ends = others.iter().chain([slide]).flat_map(|slide| [slide.start(), slide.end()]);
    let mut stops = Vec::from_iter(ends.filter(|end| end.lies_on([slide.start(), slide.end()])));
    stops.sort_unstable();
    stops.windows(2).map(|pair| pair[0].halfway_to(pair[1])).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::job::{ErrorKind, Job};

    #[test]
    fn methods_that_differ_are_named_with_a_witness_and_not_counted() {
        let cube = Solid::cuboid([0; 3], [1; 3]);
        let in_box = |size: [i32; 3]| crate::solid::ifp(&Solid::cuboid([0; 3], size), &cube).unwrap();
        // Volumes, sheets, slides and fits, of which the one lies within the other.
        for sizes in
            [[[2, 2, 2], [2, 2, 3]], [[9, 9, 1], [9, 10, 1]], [[9, 1, 1], [10, 1, 1]], [[0; 3], [1; 3]]]
        {
            let ([less, more], job) = (sizes.map(in_box), Job::new().compare_methods(true));
            let at = witness([&more, &less], &Options::new()).unwrap().unwrap();
            let solve =
                |options: &Options| Ok(if options.method == Method::Rocha { &more } else { &less }.clone());
            let error = job.solver.confirmed("parts", None, true, solve).unwrap_err();
            let start = format!(
                "parts: pruned and rocha differ at {at}, which the first calls blocked and the second "
            );
            assert!(error.kind() == ErrorKind::OwnFault && error.to_string().starts_with(&start), "{error}");
            assert_eq!(job.confirmations(), ["the methods were compared on 0 answers"]);
        }
    }
}

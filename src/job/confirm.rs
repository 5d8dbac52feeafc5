//! Second opinions on an answer: the other methods, and the verifier. Each is counted, so that a job claims only what it
//! has checked.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::verification::Verified;
use super::{Error, Job, Result};
use crate::base::{Method, Options, counted};
use crate::io::statement::{Answered, Statement};
use crate::oracle::Judge;
use crate::plane::geometry::{Answer, Operation, Problem};

/// How answers are computed, and what they are held to.
#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(super) struct Solver {
    pub(super) options: Options,
    pub(super) compares_methods: bool,
    pub(super) verifies: bool,
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(super) tally: Arc<Tally>,
}

#[derive(Debug, Default)]
pub(super) struct Tally {
    /// Answers on which every method has agreed.
    compared: AtomicU64,
    /// The same for solids, which have two methods.
    pub(super) compared_solids: AtomicU64,
    /// Answers for which no method runs, so that there was nothing to compare.
    pub(super) methodless: AtomicU64,
    pub(super) verified: Verified,
}

/// Whether solving a problem computes a no-fit polygon, which is all that the methods differ in.
fn runs_a_method(problem: &Problem) -> bool {
    matches!(problem.operation(), Operation::Nfp | Operation::Ifp)
        && !problem.a().is_empty()
        && !problem.b().is_empty()
}

impl Solver {
    /// The answer, once it has passed the checks that are asked for. `subject` names the problem in an error.
    pub(super) fn solve(&self, problem: &Problem, subject: &str) -> Result<Answer> {
        let answer = self.options.solve(problem).map_err(|error| Error::too_much_work(subject, &error))?;
        self.confirm(problem, &answer, subject)?;
        Ok(answer)
    }

    /// The same method and limit, with no second opinion.
    pub(super) fn unchecked(&self) -> Self {
        Self { options: self.options.clone(), ..Self::default() }
    }

    pub(super) fn has_checks(&self) -> bool {
        self.compares_methods || self.verifies
    }

    /// Holds an answer of this solver's method to the checks that are asked for.
    pub(super) fn confirm(&self, problem: &Problem, answer: &Answer, subject: &str) -> Result<()> {
        if self.compares_methods && runs_a_method(problem) {
            self.compare(problem, answer, subject, |method| {
                let other = self.options.clone().method(method).solve(problem);
                other.map_err(|error| {
                    Error::too_much_work(&format!("the method {method} for {subject}"), &error)
                })
            })?;
            self.tally.compared.fetch_add(1, Relaxed);
        } else if self.compares_methods {
            self.tally.methodless.fetch_add(1, Relaxed);
        }
        self.verify([Statement::Operation(Answered::of(problem, answer))], false, subject, None)
    }

    fn compare(
        &self,
        problem: &Problem,
        answer: &Answer,
        subject: &str,
        solve: impl Fn(Method) -> Result<Answer>,
    ) -> Result<()> {
        let first = self.options.method;
        for &method in Method::ALL.iter().filter(|&&method| method != first) {
            let other = solve(method)?;
            if other != *answer {
                let place = self.difference(problem, &other);
                return Err(Error::own_fault(subject, format_args!("{first} and {method} differ {place}")));
            }
        }
        Ok(())
    }

    /// Where an answer differs from that of this solver's method.
    fn difference(&self, problem: &Problem, other: &Answer) -> String {
        let report = Judge::new().options(self.options.clone()).check(problem, &other.into());
        match report.as_ref().map(|report| report.faults().first()) {
            Ok(Some(fault)) => {
                format!(
                    "at {}, which the first calls {} ({})",
                    fault.witness(),
                    fault.truth(),
                    fault.kind().name()
                )
            }
            Ok(None) => "in the form of their answers".to_owned(),
            Err(error) => format!("somewhere, and to find it {error}"),
        }
    }
}

impl Job {
    /// A line for [`Job::compare_methods`], and one for each kind of check that [`Job::verify`] has made, if they are on.
    /// They tell how many results have passed so far in this job and its clones.
    pub fn confirmations(&self) -> Vec<String> {
        let Solver { compares_methods, verifies, tally, .. } = &self.solver;
        let [compared, solids, methodless] = [&tally.compared, &tally.compared_solids, &tally.methodless]
            .map(|count| count.load(Relaxed) as usize);
        let in_plane = format!("all {} methods agree on {}", Method::ALL.len(), counted(compared, "answer"));
        let in_space = format!("both methods for solids agree on {}", counted(solids, "answer"));
        let mut methods = match (compared, solids) {
            (0, 0) => "the methods were compared on 0 answers".to_owned(),
            (_, 0) => in_plane,
            (0, _) => in_space,
            _ => format!("{in_plane}, and {in_space}"),
        };
        if methodless > 0 {
            methods += &format!(
                "; {} needed no no-fit polygon, so no method ran",
                counted(methodless, "other answer")
            );
        }
        let verifier = if *verifies { tally.verified.lines() } else { Vec::new() };
        compares_methods.then_some(methods).into_iter().chain(verifier).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::plane::geometry::Shape;

    /// A peg in a frame, and the answer that misses its fit.
    fn problem_and_wrong_answer() -> (Problem, Answer) {
        let shape = |text: &str| text.parse::<Shape>().unwrap();
        let (shell, peg) = ("POLYGON ((0 0, 3 0, 3 3, 0 3)", shape("POLYGON ((0 0, 1 0, 1 1, 0 1))"));
        let wrong = crate::nfp(&shape(&format!("{shell})")), &peg).unwrap();
        (Problem::new(Operation::Nfp, shape(&format!("{shell}, (1 1, 2 1, 2 2, 1 2))")), peg), wrong)
    }

    #[test]
    fn a_method_that_differs_is_named_with_a_witness() {
        let (problem, wrong) = problem_and_wrong_answer();
        let answer = problem.solve().unwrap();
        let solve = |method| Ok(if method == Method::Slope { &wrong } else { &answer }.clone());
        let message = Solver::default().compare(&problem, &answer, "parts", solve).unwrap_err().to_string();
        assert!(
            message.starts_with(
                "parts: pruned and slope differ at (1, 1), which the first calls touching (lost_fit)."
            ),
            "{message}"
        );
    }

    #[test]
    fn an_answer_that_the_verifier_rejects_is_not_counted() {
        let ((problem, wrong), job) = (problem_and_wrong_answer(), Job::new().verify(true));
        let message = job.solver.confirm(&problem, &wrong, "parts").unwrap_err().to_string();
        assert!(
            message.starts_with("parts: the answer calls (1, 1) blocked, and the verifier touching."),
            "{message}"
        );
        assert_eq!(job.confirmations(), ["the verifier was given 0 answers"]);
    }
}

//! `--method`, and holding the methods against each other.

use clap::{Args, ValueEnum};
use exactfit::oracle::Judge;
use exactfit::{Answer, Method, Operation, Options, Problem};

use crate::flags::work::Work;
use crate::system::failure::{Failure, Result, note};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Choice {
    /// The graph merge on contact edges only
    Pruned,
    /// Rocha's graph merge as published
    Rocha,
    /// The orbiting method of Burke et al.
    Orbit,
    /// The slope diagram of Ghosh, and of Bennell and Song
    Slope,
    /// All four; exit with 1 and a witness if any two differ
    All,
}

/// For the commands that compute no-fit polygons.
#[derive(Args)]
pub struct NfpWork {
    /// How to compute no-fit polygons; every method gives the same answer
    #[arg(long, value_enum, default_value = "pruned")]
    method: Choice,
    #[command(flatten)]
    limits: Work,
}

/// Where an answer differs from the default method's.
fn difference(problem: &Problem, other: &Answer, options: Options) -> String {
    let report = Judge::new().options(options).check(problem, &other.into());
    match report.as_ref().map(|report| report.faults().first()) {
        Ok(Some(fault)) => {
            let (at, truth) = (fault.witness(), fault.truth().name());
            format!("at {at}, which the first calls {truth} ({})", fault.kind().name())
        }
        Ok(None) => "in the form of their answers".to_owned(),
        Err(error) => format!("somewhere, and to find it {error}"),
    }
}

/// `answer` is the default method's.
fn agree(
    problem: &Problem,
    answer: &Answer,
    subject: &str,
    options: &Options,
    solve: impl Fn(Method) -> Result<Answer>,
) -> Result<()> {
    for &method in &Method::ALL[1..] {
        let other = solve(method)?;
        if other != *answer {
            let (first, place) = (Method::default().name(), difference(problem, &other, options.clone()));
            return Err(Failure::OwnFault(format!(
                "{subject}: {first} and {} differ {place}",
                method.name()
            )));
        }
    }
    Ok(())
}

impl NfpWork {
    pub fn options(&self) -> Options {
        self.limits.options().method(match self.method {
            Choice::Pruned | Choice::All => Method::Pruned,
            Choice::Rocha => Method::Rocha,
            Choice::Orbit => Method::Orbit,
            Choice::Slope => Method::Slope,
        })
    }

    pub fn orbits(&self) -> bool {
        matches!(self.method, Choice::Orbit | Choice::All)
    }

    /// Does nothing without `--method all` or `--verify`. `asked` gives the problem, and what to call it.
    pub fn verify(&self, answer: &Answer, asked: impl FnOnce() -> (Problem, String)) -> Result<()> {
        if self.method != Choice::All {
            return self.limits.verify(answer, asked);
        }
        let (problem, subject) = asked();
        if matches!(problem.operation(), Operation::Nfp | Operation::Ifp) {
            agree(&problem, answer, &subject, &self.options(), |method| {
                let too_much = |error| {
                    Failure::too_much_work(&format!("--method {} for {subject}", method.name()), &error)
                };
                self.options().method(method).solve(&problem).map_err(too_much)
            })?;
        }
        self.limits.verify(answer, || (problem, subject))
    }

    pub fn note_verified(&self, answers: u64) {
        if self.method == Choice::All {
            note(format_args!("all {} methods agree", Method::ALL.len()));
        }
        self.limits.note_verified(answers);
    }

    /// For a command with one answer.
    pub fn verify_one(&self, answer: &Answer, asked: impl FnOnce() -> (Problem, String)) -> Result<()> {
        self.verify(answer, asked).map(|()| self.note_verified(1))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_method_that_differs_is_named_with_a_witness() {
        let shape = |text: &str| text.parse::<exactfit::Shape>().unwrap();
        let (shell, peg) = ("POLYGON ((0 0, 3 0, 3 3, 0 3)", shape("POLYGON ((0 0, 1 0, 1 1, 0 1))"));
        let without_the_fit = exactfit::nfp(&shape(&format!("{shell})")), &peg).unwrap();
        let problem = Problem::new(Operation::Nfp, shape(&format!("{shell}, (1 1, 2 1, 2 2, 1 2))")), peg);
        let answer = problem.solve().unwrap();
        let solve = |method| Ok(if method == Method::Slope { &without_the_fit } else { &answer }.clone());
        let Err(Failure::OwnFault(message)) = agree(&problem, &answer, "parts", &Options::new(), solve)
        else {
            panic!("they agree")
        };
        assert_eq!(
            message,
            "parts: pruned and slope differ at (1, 1), which the first calls touching (lost_fit)"
        );
    }
}

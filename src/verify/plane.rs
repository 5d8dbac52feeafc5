//! The verifier in the plane.

use super::body::Body;
use crate::base::{Options, TooMuchWork};
use crate::plane::geometry::{Claim, Point, Position, Problem, Shape};

/// A point at which a claim is wrong.
///
/// For a Boolean, blocked means inside, touching means on the boundary, and free means outside.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Counterexample {
    witness: Point,
    truth: Position,
    claimed: Position,
}

impl Counterexample {
    /// The point.
    pub fn witness(&self) -> &Point {
        &self.witness
    }

    /// What holds there. For a Boolean that claims a slide or fit, it is what holds just above it.
    pub fn truth(&self) -> Position {
        self.truth
    }

    /// What the claim says of it.
    pub fn claimed(&self) -> Position {
        self.claimed
    }
}

/// Decides for every point of the plane whether a claim answers a problem, with no help from the code
/// that computes answers. The result is `None` if it does.
///
/// A claim's rings enclose what they surround an odd number of times; their form is not judged.
///
/// ```
/// use exactfit::{Claim, Operation, Point, Position, Problem};
/// let frame = "POLYGON ((0 0, 3 0, 3 3, 0 3), (1 1, 1 2, 2 2, 2 1))".parse()?;
/// let problem = Problem::new(Operation::Nfp, frame, "POLYGON ((0 0, 1 0, 1 1, 0 1))".parse()?);
/// let outline = Claim::new([[[(-1, -1), (3, -1), (3, 3), (-1, 3)]]]);
/// let wrong = exactfit::verify(&problem, &outline)?.unwrap();
/// assert_eq!((wrong.witness(), wrong.truth()), (&Point::new(1, 1), Position::Touching));
/// assert_eq!(exactfit::verify(&problem, &outline.with_fit((1, 1)))?, None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the work would pass [`Options::DEFAULT_MAX_WORK`].
pub fn verify(problem: &Problem, claim: &Claim) -> Result<Option<Counterexample>, TooMuchWork> {
    Options::new().verify(problem, claim)
}

impl Options {
    /// [`verify`] with this limit on work.
    ///
    /// # Errors
    /// If the work would pass the limit.
    pub fn verify(&self, problem: &Problem, claim: &Claim) -> Result<Option<Counterexample>, TooMuchWork> {
        let operands = [problem.a(), problem.b()].into_iter().chain(problem.others());
        Ok(self.finding(problem.operation(), operands, claim)?.map(|found| Counterexample {
            witness: Shape::point(found.at),
            truth: found.truth,
            claimed: found.claimed.expect("rings in the plane are flat and closed"),
        }))
    }
}

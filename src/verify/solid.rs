//! The verifier in space.

use std::fmt;

use super::body::Body;
use super::judge::{Claimed, Flaw};
pub use super::solid_claim::Claim;
use crate::base::{Options, TooMuchWork};
use crate::plane::geometry::{Operation, Position};
use crate::solid::{Point, Solid};

/// A point at which a claim about solids is wrong.
///
/// For a Boolean, blocked means inside, touching means on the boundary, and free means outside.
///
/// ```
/// use exactfit::Operation;
/// use exactfit::solid::{self, Answer, Claim, Solid};
/// let cube = Solid::cuboid([0, 0, 0], [1, 1, 1]);
/// let lidless = Claim::new(Claim::from(&Answer::from(cube.clone())).faces()[1..].to_vec());
/// let wrong = solid::verify(Operation::Union, [&cube], &lidless)?.unwrap();
/// assert_eq!(wrong.claimed(), None);
/// assert_eq!(wrong.to_string(), "the answer's surface is open at (0, 0, 0)");
/// # Ok::<(), exactfit::TooMuchWork>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Counterexample {
    witness: Point,
    truth: Position,
    claimed: Claimed,
}

impl Counterexample {
    /// The point.
    pub fn witness(&self) -> &Point {
        &self.witness
    }

    /// What holds there. For a Boolean that claims a sheet, slide or fit, it is what holds just above it.
    pub fn truth(&self) -> Position {
        self.truth
    }

    /// What the claim says of it. This is `None` if the point is a vertex of a polygon that is not flat, or of a hole in the
    /// surface.
    pub fn claimed(&self) -> Option<Position> {
        self.claimed.ok()
    }
}

impl fmt::Display for Counterexample {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { witness, truth, claimed } = self;
        match claimed {
            Ok(claimed) => write!(f, "the answer calls {witness} {claimed}, and the verifier {truth}"),
            Err(Flaw::NotFlat) => write!(f, "a polygon of the answer is not flat at {witness}"),
            Err(Flaw::NotClosed) => write!(f, "the answer's surface is open at {witness}"),
        }
    }
}

/// Decides for every point of space whether a claim answers an operation, with no help from the code that computes
/// answers. The result is `None` if it does.
///
/// For a no-fit polyhedron or an inner fit the second operand moves, and any after it are further parts to avoid. A
/// Boolean takes its operands from left to right. If there are fewer than two, the others are empty.
///
/// A claim's faces enclose what they surround an odd number of times, and may meet at T-junctions; their form is not judged.
///
/// ```
/// use exactfit::solid::{self, Claim, Point, Solid};
/// use exactfit::{Operation, Position};
/// let (tube, cube) = (Solid::cuboid([0, 0, 0], [3, 1, 1]), Solid::cuboid([0, 0, 0], [1, 1, 1]));
/// let answer = solid::ifp(&tube, &cube)?;
/// assert_eq!(solid::verify(Operation::Ifp, [&tube, &cube], &Claim::from(&answer))?, None);
/// let too_short = Claim::default().with_slide([0, 0, 0], [1, 0, 0]);
/// let wrong = solid::verify(Operation::Ifp, [&tube, &cube], &too_short)?.unwrap();
/// assert_eq!((wrong.truth(), wrong.claimed()), (Position::Touching, Some(Position::Blocked)));
/// assert!(*wrong.witness() > Point::new(1, 0, 0));
/// # Ok::<(), exactfit::TooMuchWork>(())
/// ```
///
/// # Errors
/// If the work would pass [`Options::DEFAULT_MAX_WORK`].
pub fn verify<'a>(
    operation: Operation,
    operands: impl IntoIterator<Item = &'a Solid>,
    claim: &Claim,
) -> Result<Option<Counterexample>, TooMuchWork> {
    Options::new().solid_verify(operation, operands, claim)
}

impl Options {
    /// [`solid::verify`](verify) with this limit on work.
    ///
    /// # Errors
    /// If the work would pass the limit.
    pub fn solid_verify<'a>(
        &self,
        operation: Operation,
        operands: impl IntoIterator<Item = &'a Solid>,
        claim: &Claim,
    ) -> Result<Option<Counterexample>, TooMuchWork> {
        Ok(self.finding(operation, operands, claim)?.map(|found| Counterexample {
            witness: Solid::point(found.at),
            truth: found.truth,
            claimed: found.claimed,
        }))
    }
}

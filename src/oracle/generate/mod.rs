//! Seeded cases, each with facts about its answer that are known from how it was built ("planted").
//!
//! `scenes` builds two parts on the small integer lattice, from the rings of `parts`. `simple` and `rough` change their
//! form, and `space` gives them a height. `staging` makes a problem of them for the chosen operation, after `embedding` has
//! turned, scaled and moved them within their `room`. `given` starts from a user's parts instead, and `contact` puts two
//! parts together. `sampler` takes these steps in turn. All choices come from `dice`.

mod contact;
mod dice;
mod embedding;
mod given;
mod parts;
mod planted;
mod room;
mod rough;
mod sampler;
mod scenes;
mod simple;
mod space;
mod staging;
mod strategies;

use dice::Dice;
pub use planted::Planted;
pub(crate) use planted::PlantedInSpace;
use room::Room;
pub(crate) use sampler::{Drawn, Sampler};

use super::{Coordinates, Request};
use crate::base::named;
use crate::number::scrambled;
use crate::plane::geometry::{Operation, Problem};

/// How many bytes of choices a [`Generator`]'s case is given, which is more than any reads.
#[cfg(any(feature = "proptest", feature = "arbitrary"))]
const BYTES: usize = 128;

/// The choices for one attempt at one case of a seed.
fn seeded_bytes(seed: u64, index: u64, attempt: u64) -> Vec<u8> {
    const WORDS: u64 = 48;
    let start = scrambled(scrambled(seed).wrapping_add(index)).wrapping_add(attempt * WORDS);
    (0..WORDS).flat_map(|k| scrambled(start.wrapping_add(k)).to_le_bytes()).collect()
}

/// A kind of case.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, strum::IntoStaticStr, strum::VariantArray,
)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Family {
    /// A hole that pins the part: a fit.
    KeyAndLock,
    /// An open slot as wide as the part: a slide.
    StraightChannel,
    /// The area that the part sweeps in a slanted direction.
    SlantedChannel,
    /// Corridors that branch and cross.
    BranchingChannel,
    /// A sealed slot, or a corridor that closes on itself round an island.
    ClosedChannel,
    /// Two pieces joined by knobs.
    Jigsaw,
    /// Two interlocked hooks, with play along no axis, one or both.
    Hooks,
    /// Holes that are too small for the part, just large enough, or larger.
    PartInHole,
    /// Two parts along one seam, with vertices in the middle of edges.
    SharedEdges,
    /// The thinnest triangles of a lattice, as parts, gaps and overlaps.
    Slivers,
    /// A fit, slide or shared edge with one vertex moved by a unit in the last place.
    NearMiss,
    /// Random whole and half cells of a grid. Nothing is planted.
    Lattice,
    /// Random star-shaped parts. Nothing is planted.
    Stars,
}

named!(Family);

/// A generated problem, and what is known of its answer by construction.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Case {
    family: Family,
    coordinates: Coordinates,
    problem: Problem,
    planted: Vec<Planted>,
}

impl Case {
    /// `None` unless it is an operation in the plane, from a family.
    pub(crate) fn of(drawn: Drawn, coordinates: Coordinates) -> Option<Self> {
        let Request::Problem(problem) = drawn.request else { return None };
        Some(Self { family: drawn.family?, coordinates, problem, planted: drawn.planted })
    }

    /// The family that it comes from.
    pub fn family(&self) -> Family {
        self.family
    }

    /// The type in which its operands are exact.
    pub fn coordinates(&self) -> Coordinates {
        self.coordinates
    }

    /// The operation and its operands.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// What its construction makes certain about its answer.
    pub fn planted(&self) -> &[Planted] {
        &self.planted
    }
}

/// Makes cases. One release always makes the same case of the same settings, seed and index.
///
/// ```
/// use exactfit::oracle::{Coordinates, Family, Generator};
/// let case = Generator::new().families([Family::Hooks]).coordinates(Coordinates::F32).case(7, 0);
/// let answer = case.problem().solve()?;
/// assert!(case.planted().iter().all(|truth| truth.holds_in(&answer)));
/// assert!(Coordinates::F32.holds(case.problem()));
/// # Ok::<(), exactfit::TooMuchWork>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Generator {
    families: Vec<Family>,
    operations: Vec<Operation>,
    coordinates: Coordinates,
}

impl Generator {
    /// Every family and operation, with rational coordinates.
    pub fn new() -> Self {
        Self::default()
    }

    /// Draws from these families; from all if there are none.
    #[must_use]
    pub fn families(self, families: impl IntoIterator<Item = Family>) -> Self {
        Self { families: families.into_iter().collect(), ..self }
    }

    /// Draws from these operations; from all if there are none.
    #[must_use]
    pub fn operations(self, operations: impl IntoIterator<Item = Operation>) -> Self {
        Self { operations: operations.into_iter().collect(), ..self }
    }

    /// Keeps every input coordinate exact in this type.
    #[must_use]
    pub fn coordinates(self, coordinates: Coordinates) -> Self {
        Self { coordinates, ..self }
    }

    /// One case of a seed's endless sequence.
    pub fn case(&self, seed: u64, index: u64) -> Case {
        self.case_from_bytes(&seeded_bytes(seed, index, 0))
    }

    /// The case that any bytes stand for, such as a fuzzer's. Fewer and smaller bytes give simpler cases.
    pub fn case_from_bytes(&self, bytes: &[u8]) -> Case {
        let dice = &mut Dice::new(bytes);
        let family = dice.pick(if self.families.is_empty() { Family::ALL } else { &self.families });
        let operation = dice.pick(if self.operations.is_empty() { Operation::ALL } else { &self.operations });
        let scene = scenes::build(family, dice, self.coordinates.bits());
        let scene = if operation == Operation::Ifp { staging::in_container(scene, dice) } else { scene };
        let (problem, planted) = staging::stage(scene, operation, &Room::new(self.coordinates, None), dice);
        Case { family, coordinates: self.coordinates, problem, planted }
    }
}

//! An independent judge of answers. It takes the plain data types from the kernel, and no algorithm
//! or arithmetic: it computes with num-bigint and num-rational, and uses no floats.
//!
//! The truth and the claim each call every point of the plane blocked, touching or free. Each can
//! change only across certain segments: the claim across its rings, slides and fits; a Boolean across
//! its operands' edges; a no-fit polygon or inner fit across its touching positions. All these cut
//! the plane into nodes, edges and faces on which both are constant, and every face lies beside some
//! edge, unless there is no edge and the two agree far away. So it is enough to compare them at each
//! node, at one point of each edge, and on both sides of that point.

mod blocked;
mod boxes;
mod plane;
mod segments;
mod trapezoids;

use std::cell::Cell;

use blocked::Blocked;
use boxes::{Cells, Grid};
use plane::{Lean, Segment, Spot};
use segments::Segments;

use crate::base::{Budget, Options, TooMuchWork};
use crate::plane::geometry::{Claim, Operation, Point, Position, Problem, Shape};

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
pub fn verify(problem: &Problem, claim: &Claim) -> Result<Option<Counterexample>, TooMuchWork> {
    Options::new().verify(problem, claim)
}

impl Options {
    /// [`verify`] with this limit on work.
    pub fn verify(&self, problem: &Problem, claim: &Claim) -> Result<Option<Counterexample>, TooMuchWork> {
        let effort = Effort::new(self.max_work);
        let found = Verifier::new(problem, claim, &effort).and_then(|verifier| verifier.search());
        found.map_err(|Exhausted| Budget::refusal(self.max_work))
    }
}

struct Exhausted;

/// How many more exact tests may be made.
struct Effort(Cell<u64>);

impl Effort {
    const TESTS_PER_UNIT: u64 = 16;
    /// A region takes about as much memory as 16 units of work.
    const TESTS_PER_REGION: usize = 256;

    fn new(max_work: u64) -> Self {
        Self(Cell::new(max_work.saturating_mul(Self::TESTS_PER_UNIT)))
    }

    fn spend(&self, tests: usize) -> Result<(), Exhausted> {
        self.0.set(self.0.get().checked_sub(tests as u64).ok_or(Exhausted)?);
        Ok(())
    }

    fn hold(&self, regions: usize) -> Result<(), Exhausted> {
        self.spend(regions.saturating_mul(Self::TESTS_PER_REGION))
    }
}

enum Truth {
    Positions(Blocked),
    Boolean(Vec<Segments>),
}

struct Verifier<'a> {
    operation: Operation,
    truth: Truth,
    rings: Segments,
    /// The claim's slides and fits, and its rings that are one point.
    thin: Segments,
    /// Everything across which the truth or the claim can change.
    cuts: Segments,
    grid: Grid,
    effort: &'a Effort,
}

fn edges(shape: &Shape) -> Vec<Segment> {
    let rings = shape.polygons().iter().flat_map(|polygon| polygon.rings());
    rings
        .flat_map(|ring| (0..ring.len()).map(|k| Segment::of([&ring[k], &ring[(k + 1) % ring.len()]])))
        .collect()
}

impl<'a> Verifier<'a> {
    fn new(problem: &Problem, claim: &Claim, effort: &'a Effort) -> Result<Self, Exhausted> {
        let operands: Vec<Vec<Segment>> = problem.operands().iter().map(edges).collect();
        // An empty part overlaps nothing, so its inner fit is the answer that blocks nothing.
        let operation = match problem.operation() {
            Operation::Ifp if operands[1].is_empty() => Operation::Nfp,
            operation => operation,
        };
        let (grid, truth, mut cuts);
        if let Operation::Nfp | Operation::Ifp = operation {
            grid = blocked::grid(&operands[0], &operands[1]);
            let (container, parts) = match operation {
                Operation::Ifp => (Some(&operands[0][..]), &operands[2..]),
                _ => (None, &operands[..1]),
            };
            let blocked = Blocked::new(container, parts, &operands[1], &grid, effort)?;
            cuts = blocked.boundary.clone();
            truth = Truth::Positions(blocked);
        } else {
            cuts = operands.concat();
            grid = Grid::new(cuts.iter().flat_map(|edge| &edge.ends));
            truth = Truth::Boolean(operands.into_iter().map(|edges| Segments::new(edges, &grid)).collect());
        }
        let rings = Segments::new(claim.ring_edges().map(Segment::of).collect(), &grid);
        let thin =
            Segments::new(claim.thin_marks().chain(claim.point_rings()).map(Segment::of).collect(), &grid);
        cuts.extend_from_slice(rings.all());
        cuts.extend_from_slice(thin.all());
        let order =
            |p: &Segment, q: &Segment| p.ends[0].order(&q.ends[0]).then_with(|| p.ends[1].order(&q.ends[1]));
        cuts.sort_by(order);
        cuts.dedup_by(|p, q| order(p, q).is_eq());
        Ok(Self { operation, truth, rings, thin, cuts: Segments::new(cuts, &grid), grid, effort })
    }

    fn search(&self) -> Result<Option<Counterexample>, Exhausted> {
        let is_boolean = matches!(self.truth, Truth::Boolean(_));
        // A Boolean is the closure of its interior: it has no lone points, and its nodes follow its faces.
        if let Some(Segment { ends: [at, _], .. }) = self.thin.all().first().filter(|_| is_boolean) {
            let truth = self.truth(at, Lean::Up, self.grid.cells([at]))?;
            return Ok(Some(Counterexample { witness: at.to_point(), truth, claimed: Position::Touching }));
        }
        for cut in self.cuts.all() {
            let nodes = self.cuts.nodes(cut, &self.grid, self.effort)?;
            let middles: Vec<Spot> = nodes.windows(2).map(|pair| pair[0].between(&pair[1])).collect();
            let on_edges =
                middles.iter().flat_map(|at| [Lean::None, Lean::Up, Lean::Down].map(|lean| (at, lean)));
            for (at, lean) in on_edges.chain(nodes.iter().filter(|_| !is_boolean).map(|at| (at, Lean::None)))
            {
                if let Some(found) = self.compare(at, lean)? {
                    return Ok(Some(found));
                }
            }
        }
        Ok(None)
    }

    fn compare(&self, at: &Spot, lean: Lean) -> Result<Option<Counterexample>, Exhausted> {
        let cells = self.grid.cells([at]);
        let (truth, claimed) = (self.truth(at, lean, cells)?, self.claimed(at, lean, cells)?);
        if truth == claimed {
            return Ok(None);
        }
        if lean == Lean::None {
            return Ok(Some(Counterexample { witness: at.to_point(), truth, claimed }));
        }
        // They differ on a whole face, which a short enough step reaches.
        let mut bits = 1;
        loop {
            let inside = at.stepped(lean as i8, bits);
            if !self.cuts.holds(&inside, self.grid.cells([&inside]), self.effort)?
                && let Some(found) = self.compare(&inside, Lean::None)?
            {
                return Ok(Some(found));
            }
            bits *= 2;
        }
    }

    /// For a Boolean, `at` is no node.
    fn truth(&self, at: &Spot, lean: Lean, cells: Cells) -> Result<Position, Exhausted> {
        let operands = match &self.truth {
            Truth::Positions(blocked) => return blocked.position(at, lean, cells, self.effort),
            Truth::Boolean(operands) => operands,
        };
        if lean == Lean::None {
            let (up, down) = (self.truth(at, Lean::Up, cells)?, self.truth(at, Lean::Down, cells)?);
            return Ok(if up == down { up } else { Position::Touching });
        }
        let inside = operands.iter().map(|operand| operand.encloses(at, lean, cells, self.effort));
        let inside: Vec<bool> = inside.collect::<Result<_, _>>()?;
        let is_kept = match self.operation {
            Operation::Intersection => inside[0] && inside[1],
            Operation::Difference => inside[0] && !inside[1],
            Operation::Xor => inside[0] != inside[1],
            _ => inside.contains(&true),
        };
        Ok(if is_kept { Position::Blocked } else { Position::Free })
    }

    fn claimed(&self, at: &Spot, lean: Lean, cells: Cells) -> Result<Position, Exhausted> {
        if lean == Lean::None {
            let is_marked =
                self.rings.holds(at, cells, self.effort)? || self.thin.holds(at, cells, self.effort)?;
            return if is_marked { Ok(Position::Touching) } else { self.claimed(at, Lean::Up, cells) };
        }
        let is_free =
            self.rings.encloses(at, lean, cells, self.effort)? == (self.operation == Operation::Ifp);
        Ok(if is_free { Position::Free } else { Position::Blocked })
    }
}

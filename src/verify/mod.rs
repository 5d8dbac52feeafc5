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
mod effort;
mod plane;
mod segments;
mod trapezoids;

use blocked::Blocked;
use boxes::{BoxScale, IntegerBox};
use effort::{Effort, Exhausted};
use plane::{Approach, BigPoint, BigSegment};
use segments::SegmentSet;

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
        let claimed = claim.ring_edges().chain(claim.thin_marks()).chain(claim.point_rings()).flatten();
        let found =
            Effort::new(self.max_work, problem.operands().iter().flat_map(Shape::points).chain(claimed))
                .and_then(|effort| Verifier::new(problem, claim, &effort)?.search());
        found.map_err(|Exhausted| Budget::refusal(self.max_work))
    }
}

/// What says whether a point is truly blocked: the regions of positions, or the operands of a Boolean.
enum Truth {
    Positions(Blocked),
    Boolean(Vec<SegmentSet>),
}

struct Verifier<'a> {
    operation: Operation,
    truth: Truth,
    rings: SegmentSet,
    /// The claim's slides and fits, and its rings that are one point.
    thin: SegmentSet,
    /// Everything across which the truth or the claim can change.
    cuts: SegmentSet,
    scale: BoxScale,
    effort: &'a Effort,
}

fn edges(shape: &Shape) -> Vec<BigSegment> {
    let rings = shape.polygons().iter().flat_map(|polygon| polygon.rings());
    rings
        .flat_map(|ring| (0..ring.len()).map(|k| BigSegment::of([&ring[k], &ring[(k + 1) % ring.len()]])))
        .collect()
}

impl<'a> Verifier<'a> {
    fn new(problem: &Problem, claim: &Claim, effort: &'a Effort) -> Result<Self, Exhausted> {
        let operands: Vec<Vec<BigSegment>> = problem.operands().iter().map(edges).collect();
        // An empty part overlaps nothing, so its inner fit is the answer that blocks nothing.
        let operation = match problem.operation() {
            Operation::Ifp if operands[1].is_empty() => Operation::Nfp,
            operation => operation,
        };
        let (scale, truth, mut cuts);
        if let Operation::Nfp | Operation::Ifp = operation {
            scale = blocked::scale(&operands[0], &operands[1]);
            let (container, parts) = match operation {
                Operation::Ifp => (Some(&operands[0][..]), &operands[2..]),
                _ => (None, &operands[..1]),
            };
            let blocked = Blocked::new(container, parts, &operands[1], &scale, effort)?;
            cuts = blocked.boundary.clone();
            truth = Truth::Positions(blocked);
        } else {
            cuts = operands.concat();
            scale = BoxScale::new(cuts.iter().flat_map(|edge| &edge.ends));
            truth =
                Truth::Boolean(operands.into_iter().map(|edges| SegmentSet::new(edges, &scale)).collect());
        }
        let rings = SegmentSet::new(claim.ring_edges().map(BigSegment::of).collect(), &scale);
        let thin = SegmentSet::new(
            claim.thin_marks().chain(claim.point_rings()).map(BigSegment::of).collect(),
            &scale,
        );
        cuts.extend_from_slice(rings.all());
        cuts.extend_from_slice(thin.all());
        let order = |p: &BigSegment, q: &BigSegment| {
            p.ends[0].order(&q.ends[0]).then_with(|| p.ends[1].order(&q.ends[1]))
        };
        cuts.sort_by(order);
        cuts.dedup_by(|p, q| order(p, q).is_eq());
        Ok(Self { operation, truth, rings, thin, cuts: SegmentSet::new(cuts, &scale), scale, effort })
    }

    /// Compares the truth and the claim on every node and edge, and on both sides of every edge.
    fn search(&self) -> Result<Option<Counterexample>, Exhausted> {
        let is_boolean = matches!(self.truth, Truth::Boolean(_));
        // A Boolean is the closure of its interior: it has no lone points, and its nodes follow its faces.
        if let Some(BigSegment { ends: [at, _], .. }) = self.thin.all().first().filter(|_| is_boolean) {
            let truth = self.truth(at, Approach::Above, self.scale.box_round([at]))?;
            return Ok(Some(Counterexample { witness: at.to_point(), truth, claimed: Position::Touching }));
        }
        for cut in self.cuts.all() {
            let nodes = self.cuts.nodes(cut, &self.scale, self.effort)?;
            let middles: Vec<BigPoint> = nodes.windows(2).map(|pair| pair[0].between(&pair[1])).collect();
            let on_edges = middles.iter().flat_map(|at| {
                [Approach::At, Approach::Above, Approach::Below].map(|approach| (at, approach))
            });
            for (at, approach) in
                on_edges.chain(nodes.iter().filter(|_| !is_boolean).map(|at| (at, Approach::At)))
            {
                if let Some(found) = self.compare(at, approach)? {
                    return Ok(Some(found));
                }
            }
        }
        Ok(None)
    }

    /// A witness if the truth and the claim differ at a point, or just beside it.
    fn compare(&self, at: &BigPoint, approach: Approach) -> Result<Option<Counterexample>, Exhausted> {
        self.effort.spend(4)?;
        let integer_box = self.scale.box_round([at]);
        let (truth, claimed) =
            (self.truth(at, approach, integer_box)?, self.claimed(at, approach, integer_box)?);
        if truth == claimed {
            return Ok(None);
        }
        if approach == Approach::At {
            return Ok(Some(Counterexample { witness: at.to_point(), truth, claimed }));
        }
        // They differ on a whole face, which a short enough step reaches.
        let mut bits = 1;
        loop {
            let inside = at.stepped(approach as i8, bits);
            if !self.cuts.holds(&inside, self.scale.box_round([&inside]), self.effort)?
                && let Some(found) = self.compare(&inside, Approach::At)?
            {
                return Ok(Some(found));
            }
            bits *= 2;
        }
    }

    /// What holds at a point or just beside it. For a Boolean the point must be no node, since only the two faces
    /// above and below it are looked at.
    fn truth(
        &self,
        at: &BigPoint,
        approach: Approach,
        integer_box: IntegerBox,
    ) -> Result<Position, Exhausted> {
        let operands = match &self.truth {
            Truth::Positions(blocked) => return blocked.position(at, approach, integer_box, self.effort),
            Truth::Boolean(operands) => operands,
        };
        if approach == Approach::At {
            let (up, down) = (
                self.truth(at, Approach::Above, integer_box)?,
                self.truth(at, Approach::Below, integer_box)?,
            );
            return Ok(if up == down { up } else { Position::Touching });
        }
        let inside = operands.iter().map(|operand| operand.encloses(at, approach, integer_box, self.effort));
        let inside: Vec<bool> = inside.collect::<Result<_, _>>()?;
        let is_kept = match self.operation {
            Operation::Intersection => inside[0] && inside[1],
            Operation::Difference => inside[0] && !inside[1],
            Operation::Xor => inside[0] != inside[1],
            _ => inside.contains(&true),
        };
        Ok(if is_kept { Position::Blocked } else { Position::Free })
    }

    fn claimed(
        &self,
        at: &BigPoint,
        approach: Approach,
        integer_box: IntegerBox,
    ) -> Result<Position, Exhausted> {
        if approach == Approach::At {
            let is_marked = self.rings.holds(at, integer_box, self.effort)?
                || self.thin.holds(at, integer_box, self.effort)?;
            return if is_marked {
                Ok(Position::Touching)
            } else {
                self.claimed(at, Approach::Above, integer_box)
            };
        }
        let is_free = self.rings.encloses(at, approach, integer_box, self.effort)?
            == (self.operation == Operation::Ifp);
        Ok(if is_free { Position::Free } else { Position::Blocked })
    }
}

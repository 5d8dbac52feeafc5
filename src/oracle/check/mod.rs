//! Holds a claim to the exact answer.

mod compare;
mod offset;
mod overlap;
mod reading;
mod report;
mod solids;

use compare::Comparison;
use reading::Reading;
pub(crate) use report::Subject;
pub use report::{Fault, FaultKind, Report, Verdict};
pub use solids::{MeshClaim, MeshFault, MeshReport};

use crate::base::{Options, TooMuchWork, named};
use crate::number::Rational;
use crate::plane::geometry::{Claim, Operation, Point, Position, Problem, Shape, Transform};
use crate::plane::query::PreparedAnswer;

/// Something that an engine is not expected to get right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "snake_case")]
#[non_exhaustive]
pub enum Waiver {
    /// It may lose slides.
    Slides,
    /// It may lose fits.
    Fits,
    /// Its rings or its mesh may be invalid. What they enclose is still judged.
    Validity,
    /// It may have cracks and whiskers: wrong area within the tolerance of its own rings. Rounding makes
    /// these along an edge that two operands share, far from the true boundary. A ring may then be off by
    /// twice the tolerance.
    Hairlines,
    /// It may lose the sheets of space.
    Sheets,
}

named!(Waiver);

/// Judges other engines' answers, exactly.
///
/// ```
/// use exactfit::oracle::{FaultKind, Judge, Verdict};
/// use exactfit::{Claim, Operation, Problem, Shape};
/// let square = Shape::from_ring([(0, 0), (10, 0), (10, 10), (0, 10)])?;
/// let problem = Problem::new(Operation::Nfp, square.clone(), square);
/// let narrow = Claim::new([[[(-10, -10), (9, -10), (9, 10), (-10, 10)]]]);
///
/// let report = Judge::new().check(&problem, &narrow)?;
/// assert_eq!(report.faults()[0].kind(), FaultKind::BlockedCalledFree);
/// assert_eq!(Judge::new().tolerance(1).check(&problem, &narrow)?.verdict(), Verdict::WithinTolerance);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Judge {
    options: Options,
    tolerance: Rational,
    waivers: Vec<Waiver>,
    offset: Point,
}

impl Judge {
    /// A judge that forgives nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the method and the limit on work.
    #[must_use]
    pub fn options(self, options: Options) -> Self {
        Self { options, ..self }
    }

    /// Forgives what differs only within this distance of the true rings, slides and fits. A true slide
    /// or fit must still be free in the claim, or within this distance of a claimed one. A negative
    /// distance counts as 0.
    #[must_use]
    pub fn tolerance(self, distance: impl Into<Rational>) -> Self {
        Self { tolerance: distance.into().max(Rational::ZERO), ..self }
    }

    /// Forgives one more thing. A claim that needs it is within tolerance, not exact.
    #[must_use]
    pub fn waive(mut self, waiver: Waiver) -> Self {
        self.waivers.push(waiver);
        self
    }

    /// For claims of an operation in the plane that follow another convention: a claim gives each position plus this. For an engine that traces
    /// a reference point of the moving part, it is that point.
    #[must_use]
    pub fn offset(self, offset: Point) -> Self {
        Self { offset, ..self }
    }

    /// Computes the answer to a problem, and finds every fault of a claim.
    ///
    /// # Errors
    /// If computing the answer or judging the claim would pass the limit on work.
    pub fn check(&self, problem: &Problem, claim: &Claim) -> Result<Report, TooMuchWork> {
        let truth = self.options.solve(problem)?;
        let claimed_points = || claim.ring_edges().chain(claim.thin_marks()).flatten();
        let given = problem.operands().iter().flat_map(Shape::points).chain(claimed_points()).count();
        let (options, mut budget) = (&self.options.sharing_limit(given), self.options.budget());
        budget.long_numbers(claimed_points().count(), Point::longest_number([&self.offset]))?;
        let reading = Reading::new(claim, truth.kind(), self, options, &mut budget)?;
        let (invalid_ring, claim) = (self.invalid_ring(&reading, claim), reading.moved(&-&self.offset));
        let differences = [
            options.difference(truth.shape(), &claim.shape)?,
            options.difference(&claim.shape, truth.shape())?,
        ];

        let mut comparison = Comparison::new(self, &truth, &claim, budget)?;
        comparison.areas(&differences[0], false)?;
        comparison.areas(&differences[1], true)?;
        comparison.lost_marks()?;
        comparison.false_marks()?;
        let Comparison { mut found, differs, .. } = comparison;
        found.extend(invalid_ring.map(|(kind, place)| (kind, place - &self.offset, Rational::ZERO)));
        found.sort_by(|p, q| (p.0, &q.2, &p.1).cmp(&(q.0, &p.2, &q.1)));
        found.dedup();

        let prepared = (!found.is_empty()).then(|| PreparedAnswer::new(&truth));
        let (mut faults, mut room) = (Vec::new(), None);
        for ((kind, witness, area), prepared) in found.into_iter().zip(prepared.iter().cycle()) {
            let truth = prepared.position(&witness);
            let overlap_area = overlap_area(problem, &witness, truth, &mut room, options)?;
            let invalid = claim.invalid.clone().filter(|_| kind == FaultKind::InvalidRing);
            faults.push(Fault { kind, witness, truth, area, overlap_area, square: None, invalid });
        }
        Ok(Report {
            subject: Subject::Operation,
            verdict: Verdict::of(!faults.is_empty(), differs || claim.invalid.is_some()),
            faults,
            truth,
            claimed: claim.shape,
            claimed_thin: claim.thin,
            differences,
            offset: self.offset.clone(),
        })
    }

    /// The fault of invalid rings, unless it is waived, with its place as the claim gives it.
    fn invalid_ring(&self, reading: &Reading, claim: &Claim) -> Option<(FaultKind, Point)> {
        let invalid = reading.invalid.as_ref().filter(|_| !self.waivers.contains(&Waiver::Validity))?;
        // A ring without vertices is nowhere.
        let first = claim.polygons().iter().flatten().flatten().next();
        Some((FaultKind::InvalidRing, invalid.point().or(first).unwrap_or(&self.offset).clone()))
    }
}

/// How much of the moving part overlaps another part or leaves its container at a position; `None` for a Boolean.
/// `room` keeps the container less the placed parts from one call to the next.
fn overlap_area(
    problem: &Problem,
    at: &Point,
    truth: Position,
    room: &mut Option<Shape>,
    options: &Options,
) -> Result<Option<Rational>, TooMuchWork> {
    let moved = || {
        options.budget().long_numbers(problem.b().vertex_count(), Point::longest_number([at]))?;
        Ok(problem.b().transformed(&Transform::translation(at.clone())))
    };
    let overlap = match problem.operation() {
        Operation::Nfp | Operation::Ifp if truth != Position::Blocked => return Ok(Some(Rational::ZERO)),
        Operation::Nfp => options.intersection(&moved()?, problem.a())?,
        Operation::Ifp => {
            let room = match room {
                Some(room) => room,
                None => room.insert(options.difference(problem.a(), &options.union(problem.others())?)?),
            };
            options.difference(&moved()?, room)?
        }
        _ => return Ok(None),
    };
    Ok(Some(overlap.area()))
}

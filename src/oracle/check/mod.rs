//! Holds a claim to the exact answer.

mod compare;
mod reading;
mod report;

use compare::Comparison;
use reading::Reading;
pub use report::{Fault, FaultKind, Report, Verdict};

use crate::base::{Budget, Options, TooMuchWork, named};
use crate::number::Rational;
use crate::plane::geometry::{Claim, Operation, Point, Position, Problem, Transform};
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
    /// Its rings may be invalid. What they enclose is still judged.
    Validity,
    /// It may have cracks and whiskers: wrong area within the tolerance of its own rings. Rounding makes
    /// these along an edge that two operands share, far from the true boundary. A ring may then be off by
    /// twice the tolerance.
    Hairlines,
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

    /// For claims in another convention: a claim gives each position plus this. For an engine that traces
    /// a reference point of the moving part, it is that point.
    #[must_use]
    pub fn offset(self, offset: Point) -> Self {
        Self { offset, ..self }
    }

    /// Computes the answer to a problem, and finds every fault of a claim.
    pub fn check(&self, problem: &Problem, claim: &Claim) -> Result<Report, TooMuchWork> {
        let (options, truth) = (&self.options, self.options.solve(problem)?);
        let mut budget = Budget::new(options.max_work, 1);
        let first = claim.polygons().iter().flatten().flatten().next();
        let claim = Reading::new(claim, truth.kind(), self, &mut budget)?.moved(&-&self.offset);
        let differences = [
            options.difference(truth.shape(), &claim.shape)?,
            options.difference(&claim.shape, truth.shape())?,
        ];

        let mut comparison = Comparison::new(self, &truth, &claim, budget);
        comparison.areas(&differences[0], false)?;
        comparison.areas(&differences[1], true)?;
        comparison.lost_marks()?;
        comparison.false_marks()?;
        let Comparison { mut found, differs, .. } = comparison;
        if let Some(invalid) = claim.invalid.as_ref().filter(|_| !self.waivers.contains(&Waiver::Validity)) {
            // A ring without vertices is nowhere.
            let place = invalid.point().or(first).unwrap_or(&self.offset);
            found.push((FaultKind::InvalidRing, place - &self.offset, Rational::ZERO));
        }
        found.sort_by(|p, q| (p.0, &q.2, &p.1).cmp(&(q.0, &p.2, &q.1)));
        found.dedup();

        let prepared = (!found.is_empty()).then(|| PreparedAnswer::new(&truth));
        let mut faults = Vec::new();
        for ((kind, witness, area), prepared) in found.into_iter().zip(prepared.iter().cycle()) {
            let truth = prepared.position(&witness);
            let overlap_area = self.overlap_area(problem, &witness, truth)?;
            let invalid = claim.invalid.clone().filter(|_| kind == FaultKind::InvalidRing);
            faults.push(Fault { kind, witness, truth, area, overlap_area, invalid });
        }
        let verdict = match faults.is_empty() {
            false => Verdict::Wrong,
            true if differs || claim.invalid.is_some() => Verdict::WithinTolerance,
            true => Verdict::Exact,
        };
        Ok(Report {
            verdict,
            faults,
            truth,
            claimed: claim.shape,
            claimed_thin: claim.thin,
            differences,
            offset: self.offset.clone(),
        })
    }

    fn overlap_area(
        &self,
        problem: &Problem,
        at: &Point,
        truth: Position,
    ) -> Result<Option<Rational>, TooMuchWork> {
        let (options, moved) =
            (&self.options, || problem.b().transformed(&Transform::translation(at.clone())));
        let overlap = match problem.operation() {
            Operation::Nfp | Operation::Ifp if truth != Position::Blocked => return Ok(Some(Rational::ZERO)),
            Operation::Nfp => options.intersection(&moved(), problem.a())?,
            Operation::Ifp => options
                .difference(&moved(), &options.difference(problem.a(), &options.union(problem.others())?)?)?,
            _ => return Ok(None),
        };
        Ok(Some(overlap.area()))
    }
}

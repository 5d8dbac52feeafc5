//! Holds a claimed mesh to the exact answer in space.
//!
//! The tolerance is taken along every axis at once, so what it forgives is a sum with a cube, and the kernel computes that
//! exactly.

mod claim;
mod marks;
mod report;

pub use claim::MeshClaim;
use marks::{Zones, centre, triangles};
pub use report::{MeshFault, MeshReport};

use super::{FaultKind, Judge, Verdict, Waiver};
use crate::base::{Budget, Options, TooMuchWork};
use crate::number::Rational;
use crate::plane::boolean::FillRule;
use crate::plane::geometry::{AnswerKind, Location, Operation, Position};
use crate::solid::{Answer, Change, InvalidSolid, Mesh, Patch, Point, Repair, Solid, Zone};

/// For a fit, a slide and a sheet: the fault if it is lost, the waiver of that, and the fault if it is false.
const TIGHT: [(FaultKind, Waiver, FaultKind); 3] = [
    (FaultKind::LostFit, Waiver::Fits, FaultKind::FalseFit),
    (FaultKind::LostSlide, Waiver::Slides, FaultKind::FalseSlide),
    (FaultKind::LostSheet, Waiver::Sheets, FaultKind::FalseSheet),
];

/// Why a mesh is no solid as it stands, and where.
type Flaw = (String, Point);

/// What a mesh encloses by the non-zero rule, unless it is open; and its flaw.
fn enclosed(mesh: &Mesh, options: &Options) -> Result<(Option<Solid>, Option<Flaw>), TooMuchWork> {
    let first = mesh.vertices().first().cloned().unwrap_or_default();
    let flaw = |invalid: InvalidSolid| match invalid.too_much_work() {
        Some(error) => Err(error.clone()),
        None => Ok((invalid.to_string(), invalid.points().first().unwrap_or(&first).clone())),
    };
    let repair = Repair::new().options(options.clone());
    match repair.apply(mesh) {
        Ok(read) => {
            let turned =
                read.changes().contains(&Change::TurnedInsideOut).then(|| ("it is inside out".into(), first));
            Ok((Some(read.into_solid()), turned))
        }
        Err(invalid) => match repair.fill(FillRule::NonZero).apply(mesh) {
            Ok(filled) => Ok((Some(filled.into_solid()), Some(flaw(invalid)?))),
            Err(open) => Ok((None, Some(flaw(open)?))),
        },
    }
}

struct Comparison<'a> {
    judge: &'a Judge,
    options: &'a Options,
    truth: &'a Answer,
    true_marks: &'a [Patch],
    claimed: &'a Solid,
    claimed_marks: &'a [Patch],
    budget: Budget,
    faults: Vec<MeshFault>,
    /// Whether anything differs, be it forgiven or not.
    differs: bool,
}

impl Comparison<'_> {
    /// A solid grown by the tolerance, or shrunk by it.
    fn moved(&self, solid: &Solid, grows: bool) -> Result<Solid, TooMuchWork> {
        let corner = Point::from([&self.judge.tolerance; 3].map(Rational::clone));
        let cube = Solid::cuboid(-&corner, corner);
        Ok(match grows {
            _ if cube.is_empty() => solid.clone(),
            true => self.options.solid_nfp(solid, &cube)?.into_solid(),
            false => self.options.solid_ifp(solid, &cube)?.into_solid(),
        })
    }

    /// Judges the volume that only the claim holds, or only the truth.
    fn volume(&mut self, is_claimed: bool) -> Result<(), TooMuchWork> {
        let (options, tolerance) = (self.options, &self.judge.tolerance);
        let wrong_by = |claimed: &Solid, truth: &Solid| match is_claimed {
            true => options.solid_difference(claimed, truth),
            false => options.solid_difference(truth, claimed),
        };
        let bound = self.moved(self.truth.solid(), is_claimed)?;
        let mut region = wrong_by(self.claimed, &bound)?;
        if !region.is_empty() && self.judge.waivers.contains(&Waiver::Hairlines) {
            region = wrong_by(&self.moved(self.claimed, !is_claimed)?, &bound)?;
        }
        if tolerance.is_positive() {
            let zones = Zones::new(self.true_marks, tolerance).near(region.vertices(), &mut self.budget)?;
            let zones = Vec::from_iter(zones.iter().map(Zone::to_solid));
            region = options.solid_difference(&region, &options.solid_union(&zones)?)?;
        }
        let kind = match (self.truth.kind(), is_claimed) {
            (AnswerKind::Shape, true) => FaultKind::ExtraVolume,
            (AnswerKind::Shape, false) => FaultKind::MissingVolume,
            (AnswerKind::Nfp, true) | (AnswerKind::Ifp, false) => FaultKind::FreeCalledBlocked,
            _ => FaultKind::BlockedCalledFree,
        };
        if let Some(witness) = self.witness_in(&region)? {
            self.report(kind, witness, region);
        }
        Ok(())
    }

    /// A point inside a region that is on no true or claimed tight place.
    fn witness_in(&mut self, region: &Solid) -> Result<Option<Point>, TooMuchWork> {
        let Some((inner, (low, high))) = region.inner_point().zip(region.bounds()) else { return Ok(None) };
        let marks = Zones::new(self.true_marks.iter().chain(self.claimed_marks), &Rational::ZERO);
        let mut place = (&high - &low).x().decimal_exponent();
        let mut attempt = 0i64;
        loop {
            // The inner point with ever more digits. Every other time it moves in a new direction, and so leaves any plane.
            let (step, aside) = (
                Rational::power_of_ten(place),
                [1, attempt, attempt * attempt].map(|way| way * (attempt % 2)),
            );
            let rounded =
                Point::from(inner.coordinates().each_ref().map(|value| value.nearest_multiple(&step)));
            let witness = &rounded + &(&Point::from(aside) * &step);
            if region.locate(&witness) == Location::Inside && !marks.hold(&witness, &mut self.budget)? {
                return Ok(Some(witness));
            }
            place -= (attempt % 2) * (1 + attempt / 16);
            attempt += 1;
        }
    }

    fn report(&mut self, kind: FaultKind, witness: Point, region: Solid) {
        if self.faults.iter().all(|fault| fault.kind != kind) {
            self.faults.push(MeshFault {
                kind,
                truth: self.truth.position(&witness),
                witness,
                region,
                cause: None,
            });
        }
    }

    /// A true tight place is lost where it is called blocked and no claimed one is within the tolerance.
    fn lost_marks(&mut self) -> Result<(), TooMuchWork> {
        let faces = if self.true_marks.is_empty() { Vec::new() } else { triangles(self.claimed) };
        let on_claim = Zones::new(self.claimed_marks.iter().chain(&faces), &Rational::ZERO);
        let near_claimed = Zones::new(self.claimed_marks, &self.judge.tolerance);
        for mark in self.true_marks {
            let (kind, waiver, _) = TIGHT[mark.len() - 1];
            let is_settled =
                self.judge.waivers.contains(&waiver) || self.faults.iter().any(|fault| fault.kind == kind);
            if self.differs && is_settled {
                continue;
            }
            let mut lost = on_claim.cut_from(vec![mark.clone()], &mut self.budget)?;
            lost.retain(|patch| {
                self.truth.kind().position(self.claimed.locate(&centre(patch))) == Position::Blocked
            });
            self.differs |= !lost.is_empty();
            if let Some(patch) =
                near_claimed.cut_from(lost, &mut self.budget)?.first().filter(|_| !is_settled)
            {
                self.report(kind, centre(patch), Solid::default());
            }
        }
        Ok(())
    }

    /// A claimed tight place is false where the parts do not touch. A Boolean has no true ones.
    fn false_marks(&mut self) -> Result<(), TooMuchWork> {
        let faces = if self.claimed_marks.is_empty() { Vec::new() } else { triangles(self.truth.solid()) };
        let [on_truth, near_truth] = [&Rational::ZERO, &self.judge.tolerance]
            .map(|reach| Zones::new(self.true_marks.iter().chain(&faces), reach));
        for mark in self.claimed_marks {
            let mut wrong = vec![mark.clone()];
            if self.truth.kind() != AnswerKind::Shape {
                wrong = on_truth.cut_from(wrong, &mut self.budget)?;
            }
            self.differs |= !wrong.is_empty();
            if self.judge.tolerance.is_positive() {
                wrong = near_truth.cut_from(wrong, &mut self.budget)?;
            }
            if let Some(patch) = wrong.first() {
                self.report(TIGHT[mark.len() - 1].2, centre(patch), Solid::default());
            }
        }
        Ok(())
    }
}

impl Judge {
    /// Computes the answer to an operation on two solids, and judges a claimed mesh.
    ///
    /// In space the tolerance is taken along each axis, so it forgives a point if a cube of that half-width round it meets
    /// the true surface. A mesh that crosses itself is judged by the non-zero rule, and an open one is only invalid.
    ///
    /// ```
    /// use exactfit::Operation;
    /// use exactfit::oracle::{FaultKind, Judge, MeshClaim, Verdict};
    /// use exactfit::solid::Solid;
    /// let cube = Solid::cuboid([0, 0, 0], [4, 4, 4]);
    /// let short = MeshClaim::new(Solid::cuboid([-4, -4, -4], [4, 4, 2]).to_mesh());
    /// let judged = |tolerance: i32| Judge::new().tolerance(tolerance).check_mesh(Operation::Nfp, &cube, &cube, &short);
    /// let report = judged(1)?;
    /// assert_eq!((report.faults()[0].kind(), report.faults()[0].volume()), (FaultKind::BlockedCalledFree, 36.into()));
    /// assert_eq!(judged(2)?.verdict(), Verdict::WithinTolerance);
    /// # Ok::<(), exactfit::TooMuchWork>(())
    /// ```
    ///
    /// # Errors
    /// If computing the answer or judging the claim would pass the limit on work.
    pub fn check_mesh(
        &self,
        operation: Operation,
        a: &Solid,
        b: &Solid,
        claim: &MeshClaim,
    ) -> Result<MeshReport, TooMuchWork> {
        self.check_mesh_of(operation, &[a, b], claim)
    }

    /// After the first two operands come the placed parts of an inner fit, or the further operands of a union.
    pub(crate) fn check_mesh_of(
        &self,
        operation: Operation,
        operands: &[&Solid],
        claim: &MeshClaim,
    ) -> Result<MeshReport, TooMuchWork> {
        let truth = self.options.solve_solids(operation, operands)?;
        let options = &self.options.sharing_limit(truth.solid().vertex_count() + claim.mesh.vertices().len());
        let ((claimed, flaw), mut faults, mut differs) = (enclosed(&claim.mesh, options)?, Vec::new(), false);
        if let Some(claimed) = &claimed {
            let mut comparison = Comparison {
                judge: self,
                options,
                truth: &truth,
                true_marks: &claim::marks(&truth),
                claimed,
                claimed_marks: &claim.marks,
                budget: self.options.budget(),
                faults,
                differs: claimed != truth.solid(),
            };
            if comparison.differs {
                // What lets parts overlap comes first.
                let first = truth.kind() == AnswerKind::Ifp;
                [first, !first].into_iter().try_for_each(|is_claimed| comparison.volume(is_claimed))?;
            }
            if comparison.claimed_marks != comparison.true_marks {
                comparison.false_marks()?;
                comparison.lost_marks()?;
            }
            (faults, differs) = (comparison.faults, comparison.differs);
        }
        differs |= flaw.is_some();
        if let Some((cause, witness)) =
            flaw.filter(|_| claimed.is_none() || !self.waivers.contains(&Waiver::Validity))
        {
            let (kind, region, cause) = (FaultKind::InvalidMesh, Solid::default(), Some(cause));
            faults.push(MeshFault { kind, truth: truth.position(&witness), witness, region, cause });
        }
        Ok(MeshReport { verdict: Verdict::of(!faults.is_empty(), differs), faults, truth, claimed })
    }
}

//! Holds a collision test to the no-fit polygon.

use super::reading::{edges, thin_marks};
use super::report::{Subject, nearest_square};
use super::{Fault, FaultKind, Judge, Report, Verdict, Waiver};
use crate::base::TooMuchWork;
use crate::number::Rational;
use crate::plane::geometry::{Location, Point, Position, Shape};

impl Judge {
    /// Judges an engine's word on whether the interiors of two shapes overlap as they lie. The witness is the position
    /// (0, 0) of their no-fit polygon.
    ///
    /// A wrong word passes if a move by at most the tolerance would make the shapes touch. But a fit or a slide that is
    /// called an overlap is lost, as it would be in a no-fit polygon.
    ///
    /// ```
    /// use exactfit::Shape;
    /// use exactfit::oracle::{FaultKind, Judge, Verdict};
    /// let [a, b] = [0, 7].map(|x| Shape::from_ring([(x, 0), (x + 9, 0), (x + 9, 9), (x, 9)]).unwrap());
    /// assert_eq!(Judge::new().tolerance(1).check_overlap(&a, &b, false)?.faults()[0].kind(), FaultKind::MissedOverlap);
    /// assert_eq!(Judge::new().tolerance(2).check_overlap(&a, &b, false)?.verdict(), Verdict::WithinTolerance);
    /// # Ok::<(), exactfit::TooMuchWork>(())
    /// ```
    ///
    /// # Errors
    /// If the no-fit polygon would pass the limit on work.
    pub fn check_overlap(&self, a: &Shape, b: &Shape, overlaps: bool) -> Result<Report, TooMuchWork> {
        let (nfp, witness) = (self.options.nfp(a, b)?, Point::default());
        let truth = nfp.position(&witness);
        if overlaps == (truth == Position::Blocked) {
            return Ok(Report::bare(Subject::Overlap, Verdict::Exact, Vec::new(), nfp));
        }
        let square = nearest_square(&witness, edges(nfp.shape()).chain(thin_marks(&nfp)));
        let is_near = self.tolerance.is_positive()
            && square.as_ref().is_some_and(|square| *square <= self.tolerance.pow(2));
        let (kind, passes) = match (truth, nfp.shape().locate(&witness)) {
            (Position::Touching, _) if nfp.fits().contains(&witness) => {
                (FaultKind::LostFit, self.waivers.contains(&Waiver::Fits))
            }
            (Position::Touching, Location::Inside) => {
                (FaultKind::LostSlide, self.waivers.contains(&Waiver::Slides))
            }
            (Position::Blocked, _) => (FaultKind::MissedOverlap, is_near),
            _ => (FaultKind::FalseOverlap, is_near),
        };
        let mut faults = Vec::new();
        if !passes {
            let overlap_area = Some(self.options.intersection(a, b)?.area());
            faults.push(Fault {
                kind,
                witness,
                truth,
                area: Rational::ZERO,
                overlap_area,
                square,
                invalid: None,
            });
        }
        Ok(Report::bare(Subject::Overlap, Verdict::of(!passes, true), faults, nfp))
    }
}

//! The verifier's judgement of offsets, gaps, grids and layouts, in either dimension.
//!
//! Distances are Euclidean and a tie passes. A distance of 0 asks only that interiors do not overlap.

use num_rational::BigRational;

use super::body::{Body, figures, segments};
use super::judge::{Breach, Conflict, Figure, Layout, clearance, conflicts, covers};
use crate::base::{Options, TooMuchWork};
use crate::number::Rational;
use crate::plane::geometry::Operation;

/// Parts as they are placed in one container.
pub(crate) struct Placement<'a, B> {
    pub(crate) container: &'a B,
    /// Each with its grade.
    pub(crate) zones: Vec<(&'a B, u64)>,
    /// Each with the grade that it needs. A zone of a lower grade forbids it.
    pub(crate) parts: Vec<(&'a B, u64)>,
    pub(crate) gap: &'a Rational,
    pub(crate) margin: &'a Rational,
    pub(crate) zone_margin: &'a Rational,
}

fn with_point<const D: usize, B: Body<D>>(breach: Breach<[BigRational; D]>) -> Breach<B::Point> {
    Breach { witness: B::point(breach.witness), overlaps: breach.overlaps }
}

impl Options {
    /// A point of `inner` or of a segment that is outside `outer`, or nearer than `distance` to its outside.
    pub(crate) fn verify_cover<const D: usize, B: Body<D>>(
        &self,
        outer: &B,
        inner: &B,
        lines: &[[B::Point; 2]],
        distance: &Rational,
    ) -> Result<Option<Breach<B::Point>>, TooMuchWork> {
        let inner = Figure { segments: segments::<D, B>(lines, &[]), ..inner.figure() };
        let found = self.limited(|max_work| covers(&outer.figure(), &inner, &distance.into(), max_work))?;
        Ok(found.map(with_point::<D, B>))
    }

    /// A position that a no-fit polygon or an inner fit does not call blocked, at which the moving part does not keep `gap`
    /// from the fixed or placed parts, or `margin` from the outside of the container.
    pub(crate) fn verify_clearance<const D: usize, B: Body<D>>(
        &self,
        operation: Operation,
        operands: &[&B],
        claim: &B::Claim,
        gap: &Rational,
        margin: &Rational,
    ) -> Result<Option<Breach<B::Point>>, TooMuchWork> {
        let (operands, claim) = (figures(operands.iter().copied()), B::claimed(claim));
        let (is_inner, distances) = (operation == Operation::Ifp, [gap, margin].map(BigRational::from));
        let found =
            self.limited(|max_work| clearance(is_inner, &operands, &claim, distances.each_ref(), max_work))?;
        Ok(found.map(with_point::<D, B>))
    }

    /// One conflict for each part and each obstacle that it overlaps or is too close to, sorted by those.
    pub(crate) fn verify_layout<const D: usize, B: Body<D>>(
        &self,
        placement: &Placement<B>,
    ) -> Result<Vec<Conflict<B::Point>>, TooMuchWork> {
        let graded =
            |bodies: &[(&B, u64)]| bodies.iter().map(|(body, grade)| (body.figure(), *grade)).collect();
        let layout = Layout {
            container: placement.container.figure(),
            zones: graded(&placement.zones),
            parts: graded(&placement.parts),
            gap: placement.gap.into(),
            margin: placement.margin.into(),
            zone_margin: placement.zone_margin.into(),
        };
        let found = self.limited(|max_work| conflicts(&layout, max_work))?.into_iter();
        Ok(found
            .map(|Conflict { part, obstacle, breach }| Conflict {
                part,
                obstacle,
                breach: with_point::<D, B>(breach),
            })
            .collect())
    }
}

//! Holds a claimed offset to exact distances, since no polygon is the true one.
//!
//! A point's *height* is its distance from the shape's outline, and is negative inside the shape. A claim must hold every
//! point whose height is under the distance less the tolerance, and none whose height is over their sum.

use super::reading::{Reading, edges};
use super::report::{Subject, nearest_square};
use super::{Fault, FaultKind, Judge, Report, Verdict, Waiver};
use crate::base::{Budget, Options, TooMuchWork};
use crate::cam::Offset;
use crate::number::Rational;
use crate::plane::geometry::{AnswerKind, Claim, Location, Point, Position, Shape};
use crate::plane::tolerance::{ConvexCell, Ends, Neighbourhood};

const SIDES: [FaultKind; 2] = [FaultKind::MissingArea, FaultKind::ExtraArea];

struct Demand<'a> {
    shape: &'a Shape,
    distance: &'a Rational,
    options: &'a Options,
    budget: Budget,
}

impl Demand<'_> {
    /// A point that shows missing or extra area beyond the tolerance. The two are alike if inside and outside swap.
    fn witness(
        &mut self,
        kind: FaultKind,
        claimed: &Shape,
        tolerance: &Rational,
    ) -> Result<Option<Point>, TooMuchWork> {
        let Self { shape, distance, options, budget } = self;
        // The area by which the claim falls behind the shape's outline, and how far ahead of that outline it must be.
        let (behind, lead) = match kind {
            FaultKind::MissingArea => (options.difference(shape, claimed)?, *distance - tolerance),
            _ => (options.difference(claimed, shape)?, -(*distance + tolerance)),
        };
        let zone = Neighbourhood::new(edges(shape).collect(), &lead.abs(), budget)?;
        for cell in behind.polygons().iter().flat_map(ConvexCell::tiling) {
            let found =
                if lead.is_negative() { zone.point_beyond(&cell, budget)? } else { Some(cell.centre()) };
            if let Some(point) = found {
                let is_good = |point: &Point, budget: &mut Budget| {
                    Ok(!lead.is_negative() || !zone.holds(point, budget)?)
                };
                return cell.tidy(&point, budget, is_good).map(Some);
            }
        }
        let mut near = Vec::new();
        for edge in edges(claimed).filter(|_| lead.is_positive()) {
            near.extend(zone.nearest_within(&edge, budget)?);
        }
        let Some((square, on_outline)) = near.into_iter().min() else { return Ok(None) };
        // All of this square is too near, since its half-width is at most half of what the point's distance lacks.
        let half = ((lead.pow(2) - square) / (lead * Rational::from(4))).first_digit();
        let corner = Point::new(half.clone(), half);
        let round = Shape::rectangle(&(&on_outline - &corner), &(&on_outline + &corner));
        let wrong = match kind {
            FaultKind::MissingArea => options.difference(&round, claimed)?,
            _ => options.intersection(&round, claimed)?,
        };
        let cell = wrong.polygons().iter().flat_map(ConvexCell::tiling).next();
        cell.map(|cell| cell.tidy(&cell.centre(), budget, |_, _| Ok(true))).transpose()
    }

    /// For each claimed slide or fit that has one, a point that is too high for the offset by more than the tolerance.
    fn strays(
        &mut self,
        marks: &[Ends],
        tolerance: &Rational,
    ) -> Result<Vec<(FaultKind, Point)>, TooMuchWork> {
        let (Self { shape, distance, budget, .. }, mut found) = (self, Vec::new());
        let highest = *distance + tolerance;
        let zone = Neighbourhood::new(edges(shape).collect(), &highest.abs(), budget)?;
        for mark in marks {
            for piece in zone.pieces(mark, budget)? {
                budget.rational_tests(shape.vertex_count().div_ceil(8), Point::longest_number(mark))?;
                let witness =
                    match (shape.locate(&piece.centre()) == Location::Outside, highest.is_negative()) {
                        (true, false) => zone.point_beyond(&piece, budget)?,
                        (true, true) => Some(piece.centre()),
                        (false, true) => zone.nearest_within(&piece.ends(), budget)?.map(|(_, point)| point),
                        (false, false) => None,
                    };
                if let Some(witness) = witness {
                    found.push((
                        if mark[0] == mark[1] { FaultKind::FalseFit } else { FaultKind::FalseSlide },
                        witness,
                    ));
                    break;
                }
            }
        }
        Ok(found)
    }
}

impl Judge {
    /// Judges a claimed offset with round corners. Each point whose distance from the shape differs from `distance` by more
    /// than the tolerance must be on its right side. A claim has at most one fault of missing area and one of extra area.
    ///
    /// ```
    /// use exactfit::oracle::{FaultKind, Judge, Verdict};
    /// use exactfit::{Claim, Shape};
    /// let square = Shape::from_ring([(0, 0), (4, 0), (4, 4), (0, 4)])?;
    /// let mitred = Claim::new([[[(-10, -10), (14, -10), (14, 14), (-10, 14)]]]);
    /// let judged = |tolerance: i32| Judge::new().tolerance(tolerance).check_offset(&square, &10.into(), &mitred);
    /// assert_eq!(judged(4)?.faults()[0].kind(), FaultKind::ExtraArea);
    /// assert_eq!(judged(5)?.verdict(), Verdict::WithinTolerance);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If judging the claim would pass the limit on work.
    pub fn check_offset(
        &self,
        shape: &Shape,
        distance: &Rational,
        claim: &Claim,
    ) -> Result<Report, TooMuchWork> {
        let options = &self.options.sharing_limit(shape.vertex_count() + claim.ring_edges().count());
        let mut demand = Demand { shape, distance, options, budget: self.options.budget() };
        let reading = Reading::new(claim, AnswerKind::Shape, self, options, &mut demand.budget)?;
        let mut found = Vec::new();
        for (kind, outwards) in SIDES.into_iter().zip([1, -1]) {
            let mut witness = demand.witness(kind, &reading.shape, &self.tolerance)?;
            if witness.is_some() && self.waivers.contains(&Waiver::Hairlines) {
                let mending = Offset::by(&self.tolerance * Rational::from(outwards)).options(options.clone());
                witness = demand.witness(kind, &mending.apply(&reading.shape)?, &self.tolerance)?;
            }
            found.extend(witness.map(|witness| (kind, witness)));
        }
        found.extend(demand.strays(&reading.thin, &self.tolerance)?);
        found.extend(self.invalid_ring(&reading, claim));

        let mut is_exact = found.is_empty() && reading.invalid.is_none() && reading.thin.is_empty();
        for kind in SIDES {
            is_exact = is_exact && demand.witness(kind, &reading.shape, &Rational::ZERO)?.is_none();
        }
        let fault = |(kind, witness): (FaultKind, Point)| {
            let square = nearest_square(&witness, edges(shape));
            let is_inside = shape.locate(&witness) == Location::Inside;
            let height = square.as_ref().map(|square| if is_inside { -square } else { square.clone() });
            let truth = match height.map(|height| height.cmp(&(distance * distance.abs()))) {
                Some(std::cmp::Ordering::Less) => Position::Blocked,
                Some(std::cmp::Ordering::Equal) => Position::Touching,
                _ => Position::Free,
            };
            let invalid = reading.invalid.clone().filter(|_| kind == FaultKind::InvalidRing);
            Fault { kind, witness, truth, area: Rational::ZERO, overlap_area: None, square, invalid }
        };
        let faults = Vec::from_iter(found.into_iter().map(fault));
        let shown = Offset::by(distance.clone()).options(options.clone()).apply(shape)?;
        let report =
            Report::bare(Subject::Offset, Verdict::of(!faults.is_empty(), !is_exact), faults, shown.into());
        Ok(Report { claimed: reading.shape, claimed_thin: reading.thin, ..report })
    }
}

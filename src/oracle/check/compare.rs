//! Finds where a claim and the truth differ, and which differences pass the tolerance.

use std::collections::HashSet;

use super::reading::{Reading, edges, thin_marks};
use super::{FaultKind, Judge, Waiver};
use crate::base::{Budget, TooMuchWork};
use crate::number::Rational;
use crate::plane::geometry::{Answer, AnswerKind, Point, Polygon, Position, Shape};
use crate::plane::tolerance::{ConvexCell, Ends, Neighbourhood};

/// A fault's kind, witness and area.
pub(super) type Found = (FaultKind, Point, Rational);

pub(super) struct Comparison<'a> {
    judge: &'a Judge,
    truth: &'a Answer,
    claim: &'a Reading,
    /// The true slides and fits.
    true_thin: Vec<Ends>,
    /// The true rings, slides and fits: without and with the tolerance.
    on_truth: Neighbourhood,
    near_truth: Neighbourhood,
    /// Where area may differ.
    slack: Neighbourhood,
    /// The claimed rings, slides and fits.
    on_claim: Neighbourhood,
    /// The most bits in a coordinate of the truth or the claim.
    longest: u64,
    budget: Budget,
    pub(super) found: Vec<Found>,
    /// Whether anything differs, be it forgiven or not.
    pub(super) differs: bool,
}

impl<'a> Comparison<'a> {
    pub(super) fn new(
        judge: &'a Judge,
        truth: &'a Answer,
        claim: &'a Reading,
        mut budget: Budget,
    ) -> Result<Self, TooMuchWork> {
        let true_thin: Vec<Ends> = thin_marks(truth).collect();
        let marks = |shape: &Shape, thin: &[Ends]| edges(shape).chain(thin.iter().cloned()).collect();
        let mut slack: Vec<Ends> = marks(truth.shape(), &true_thin);
        slack.extend(edges(&claim.shape).filter(|_| judge.waivers.contains(&Waiver::Hairlines)));
        let mut within = |radius: &Rational, segments| Neighbourhood::new(segments, radius, &mut budget);
        Ok(Self {
            slack: within(&judge.tolerance, slack)?,
            on_truth: within(&Rational::ZERO, marks(truth.shape(), &true_thin))?,
            near_truth: within(&judge.tolerance, marks(truth.shape(), &true_thin))?,
            on_claim: within(&Rational::ZERO, marks(&claim.shape, &claim.thin))?,
            longest: Point::longest_number(
                truth.points().chain(claim.shape.points()).chain(claim.thin.iter().flatten()),
            ),
            judge,
            truth,
            claim,
            true_thin,
            budget,
            found: Vec::new(),
            differs: false,
        })
    }

    /// Judges each polygon of the area that only the truth holds, or only the claim.
    pub(super) fn areas(&mut self, difference: &Shape, is_claimed: bool) -> Result<(), TooMuchWork> {
        let (area_kind, hole_kind, other) = match (self.truth.kind(), is_claimed) {
            (AnswerKind::Nfp, true) => {
                (FaultKind::FreeCalledBlocked, FaultKind::LostHole, self.truth.shape())
            }
            (AnswerKind::Nfp, false) => {
                (FaultKind::BlockedCalledFree, FaultKind::FalseHole, &self.claim.shape)
            }
            (AnswerKind::Ifp, true) => {
                (FaultKind::BlockedCalledFree, FaultKind::LostHole, self.truth.shape())
            }
            (AnswerKind::Ifp, false) => {
                (FaultKind::FreeCalledBlocked, FaultKind::FalseHole, &self.claim.shape)
            }
            (AnswerKind::Shape, true) => (FaultKind::ExtraArea, FaultKind::LostHole, self.truth.shape()),
            (AnswerKind::Shape, false) => (FaultKind::MissingArea, FaultKind::FalseHole, &self.claim.shape),
        };
        // Both start at their least point, and a hole runs the other way.
        let as_shell = |hole: &[Point]| hole[..1].iter().chain(hole[1..].iter().rev()).cloned().collect();
        let holes: HashSet<Vec<Point>> =
            other.polygons().iter().flat_map(Polygon::holes).map(as_shell).collect();
        for polygon in difference.polygons() {
            self.differs = true;
            if let Some(witness) = self.witness_in(polygon)? {
                let kind = if holes.contains(polygon.shell()) { hole_kind } else { area_kind };
                self.found.push((kind, witness, polygon.area()));
            }
        }
        Ok(())
    }

    /// A point of the polygon with few digits that the tolerance does not forgive.
    fn witness_in(&mut self, polygon: &Polygon) -> Result<Option<Point>, TooMuchWork> {
        for cell in ConvexCell::tiling(polygon) {
            if let Some(point) = self.judge.point_beyond(&self.slack, &cell, &mut self.budget)? {
                let is_good = |point: &Point, budget: &mut Budget| {
                    Ok(!self.slack.holds(point, budget)? && !self.on_claim.holds(point, budget)?)
                };
                return cell.tidy(&point, &mut self.budget, is_good).map(Some);
            }
        }
        Ok(None)
    }

    /// A true slide or fit is lost where it is called blocked and no claimed one is within the tolerance.
    pub(super) fn lost_marks(&mut self) -> Result<(), TooMuchWork> {
        let near_claimed =
            Neighbourhood::new(self.claim.thin.clone(), &self.judge.tolerance, &mut self.budget)?;
        for mark in std::mem::take(&mut self.true_thin) {
            let mut lost = self.on_claim.pieces_outside(&mark, &mut self.budget)?;
            self.budget
                .rational_tests(lost.len() * self.claim.shape.vertex_count().div_ceil(8), self.longest)?;
            lost.retain(|piece| {
                self.truth.kind().position(self.claim.shape.locate(&piece.centre())) == Position::Blocked
            });
            self.differs |= !lost.is_empty();
            let (kind, waiver) = match mark[0] == mark[1] {
                true => (FaultKind::LostFit, Waiver::Fits),
                false => (FaultKind::LostSlide, Waiver::Slides),
            };
            if !self.judge.waivers.contains(&waiver) {
                self.found.extend(
                    self.judge
                        .first_beyond(&near_claimed, &lost, &mut self.budget)?
                        .map(|at| (kind, at, Rational::ZERO)),
                );
            }
        }
        Ok(())
    }

    /// A claimed slide or fit is false where the parts do not touch. A Boolean has no true ones.
    pub(super) fn false_marks(&mut self) -> Result<(), TooMuchWork> {
        let true_edges = self.truth.shape().vertex_count() + self.truth.slides().len();
        for mark in &self.claim.thin {
            let mut wrong = match self.truth.kind() {
                AnswerKind::Shape => self.on_truth.pieces(mark, &mut self.budget)?,
                _ => self.on_truth.pieces_outside(mark, &mut self.budget)?,
            };
            self.differs |= !wrong.is_empty();
            // A blocked witness says the most.
            self.budget.rational_tests(wrong.len() * true_edges.div_ceil(8), self.longest)?;
            wrong.sort_by_cached_key(|piece| self.truth.position(&piece.centre()) != Position::Blocked);
            let kind = if mark[0] == mark[1] { FaultKind::FalseFit } else { FaultKind::FalseSlide };
            self.found.extend(
                self.judge
                    .first_beyond(&self.near_truth, &wrong, &mut self.budget)?
                    .map(|at| (kind, at, Rational::ZERO)),
            );
        }
        Ok(())
    }
}

impl Judge {
    /// A point of the cell that the tolerance does not forgive. Without a tolerance that is any point.
    fn point_beyond(
        &self,
        zone: &Neighbourhood,
        cell: &ConvexCell,
        budget: &mut Budget,
    ) -> Result<Option<Point>, TooMuchWork> {
        if self.tolerance.sign().is_eq() { Ok(Some(cell.centre())) } else { zone.point_beyond(cell, budget) }
    }

    fn first_beyond(
        &self,
        zone: &Neighbourhood,
        cells: &[ConvexCell],
        budget: &mut Budget,
    ) -> Result<Option<Point>, TooMuchWork> {
        cells.iter().find_map(|cell| self.point_beyond(zone, cell, budget).transpose()).transpose()
    }
}

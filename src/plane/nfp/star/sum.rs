//! The sum of two stars. Its centre is the sum of theirs, and its outline is the outer envelope of the segments that are
//! an edge of one star plus a vertex of the other.

use std::cmp::Ordering;

use super::pieces::Star;
use crate::base::{Budget, TooMuchWork};
use crate::number::Homogeneous;
use crate::plane::geometry::{Bounds, DirectedSegment, Side};
use crate::plane::graph::Segment;
use crate::plane::nfp::open_sums::{BigSite, OpenSum};

type Candidate<'a> = DirectedSegment<'a, Homogeneous>;

/// It is the union of the triangles between its centre and its edges.
pub(super) struct StarSum {
    centre: BigSite,
    /// The segments that reach its outline, whole.
    edges: Vec<Segment<Homogeneous>>,
    bounds: Bounds,
}

impl StarSum {
    /// The positions at which the moving star overlaps the fixed one.
    pub(super) fn new(fixed: &Star, moving: &Star, budget: &mut Budget) -> Result<Self, TooMuchWork> {
        let (rows, columns, centre) =
            (fixed.ring.len(), moving.ring.len(), fixed.centre.minus(&moving.centre));
        budget.store_exact((rows * columns) as u64)?;
        let corners = Vec::from_iter(fixed.ring.iter().flat_map(|a| moving.ring.iter().map(|b| a.minus(b))));
        let corner = |row: usize, column: usize| &corners[row % rows * columns + column % columns];
        let leaving = |k: usize| {
            let (row, column) = (k / columns, k % columns);
            [corner(row + 1, column), corner(row, column + 1)].map(|to| Candidate::new(&corners[k], to))
        };
        let faces_centre = |candidate: &Candidate| candidate.side(&centre) == Side::Left;
        let candidates = Vec::from_iter((0..corners.len()).flat_map(leaving).filter(faces_centre));
        let greatest = corners.iter().max_by(|a, b| a.compare(b)).expect("a star has corners");
        let edges = envelope(&candidates, greatest, budget)?;
        let edges = edges.into_iter().map(|edge| [edge.from.clone(), edge.to.clone()]).collect();
        Ok(Self { bounds: Bounds::of_points(corners.iter().map(|corner| corner.floats)), centre, edges })
    }
}

/// Of two ways round the centre from one point, the outer comes first.
fn outer_first(a: Candidate, b: Candidate) -> Ordering {
    a.turn(b).order()
}

/// The candidates that a walk follows if it always takes the outermost way. They run counter-clockwise round a point, and
/// `start` is a corner of their hull.
fn envelope<'a>(
    candidates: &[Candidate<'a>],
    start: &'a BigSite,
    budget: &mut Budget,
) -> Result<Vec<Candidate<'a>>, TooMuchWork> {
    let (mut followed, mut corner) = (Vec::new(), start);
    while followed.is_empty() || !corner.same(start) {
        let leaves =
            |way: &Candidate| way.from.same(corner) || way.spans(corner) && way.side(corner) == Side::On;
        let first = candidates.iter().copied().filter(leaves).min_by(|a, b| outer_first(*a, *b));
        let mut next = first.map(|way| (way, way.ratio_at_point(corner)));
        assert!(next.is_some(), "the outline of a star has no gap");
        while let Some((edge, passed)) = next {
            budget.step(2 * candidates.len() as u64)?;
            followed.push(edge);
            corner = edge.to;
            let heads_out = |way: &&Candidate| {
                (edge.side(way.to) == Side::Right && edge.side(way.from) != Side::Right)
                    && (way.side(edge.from) == Side::Right && way.side(edge.to) == Side::Left)
            };
            let exits = Vec::from_iter(
                candidates.iter().filter(heads_out).map(|&way| (way, edge.ratio_at_line(way))),
            );
            budget.exact_step(2 * exits.len() as u64)?;
            let ahead = exits.into_iter().filter(|(_, at)| at.compare(&passed).is_gt());
            let exit = ahead.min_by(|a, b| a.1.compare(&b.1).then_with(|| outer_first(a.0, b.0)));
            next = exit.map(|(way, _)| (way, way.ratio_at_line(edge)));
        }
    }
    Ok(followed)
}

impl OpenSum for StarSum {
    fn edges(&self) -> &[Segment<Homogeneous>] {
        &self.edges
    }

    fn contains(&self, point: &BigSite, budget: &mut Budget) -> Result<bool, TooMuchWork> {
        if !self.bounds.meets(Bounds::of_segment(point.floats, point.floats)) {
            return budget.step(1).map(|()| false);
        }
        budget.step(1 + self.edges.len() as u64 / 4)?;
        let seen_from_centre = |end| DirectedSegment::new(&self.centre, end).side(point);
        Ok(self.edges.iter().any(|[from, to]| {
            seen_from_centre(from) != Side::Right
                && seen_from_centre(to) != Side::Left
                && DirectedSegment::new(from, to).side(point) == Side::Left
        }))
    }
}

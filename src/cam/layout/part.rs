//! A part at a pose. Exact vertices are costly at odd angles, so they are made only where floats cannot tell
//! two parts apart ([`filter`](super::filter)).

use std::ops::ControlFlow::{Break, Continue};
use std::sync::{Arc, OnceLock};

use super::filter::{may_come_within, placed, reach_of, reach_of_square};
use crate::base::{Budget, TooMuchWork};
use crate::number::Rational;
use crate::number::filter::FloatPoint;
use crate::plane::geometry::{Bounds, BoxTree, Location, Point, Shape, Transform};
use crate::plane::query::PreparedShape;

/// The edges under one leaf of a part's tree.
const LEAF: usize = 4;

/// What all placements of one shape share.
#[derive(Debug)]
pub(crate) struct Template {
    shape: Shape,
    points: Vec<Point>,
    floats: Vec<FloatPoint>,
    /// For each vertex, the next in its ring.
    next: Vec<usize>,
    /// The first vertex of each ring.
    starts: Vec<usize>,
    area: Rational,
    /// The most bits in one coordinate.
    longest: u64,
    prepared: OnceLock<PreparedShape>,
}

impl Template {
    pub(crate) fn new(shape: Shape) -> Arc<Self> {
        let (mut next, mut starts) = (Vec::new(), Vec::new());
        for ring in shape.rings() {
            let start = next.len();
            starts.push(start);
            next.extend((1..=ring.len()).map(|k| start + k % ring.len()));
        }
        let points: Vec<Point> = shape.points().cloned().collect();
        let floats = points.iter().map(|point| point.coordinates().map(Rational::to_f64)).collect();
        Arc::new(Self {
            area: shape.area(),
            longest: Point::longest_number(&points),
            shape,
            points,
            floats,
            next,
            starts,
            prepared: OnceLock::new(),
        })
    }

    /// No vertex is further than this from (0, 0).
    pub(crate) fn radius(&self) -> Rational {
        let (low, high) = self.shape.bounds().unwrap_or_default();
        low.x().abs().max(high.x().abs()) + low.y().abs().max(high.y().abs())
    }
}

/// A shape at one pose.
pub(crate) struct Part {
    template: Arc<Template>,
    pose: Transform,
    floats: Vec<FloatPoint>,
    /// How far a true vertex may be from its floats.
    error: f64,
    tree: BoxTree,
    exact: OnceLock<Shape>,
}

/// The square of the distance between two outlines, and a point on each at that distance.
pub(super) type Nearest = (Rational, [Point; 2]);

impl Part {
    /// `pose` is rigid, and may reflect.
    pub(crate) fn new(template: Arc<Template>, pose: Transform) -> Self {
        let (floats, error) = placed(&template.floats, &pose);
        let leaf = |leaf: usize| {
            let edges = (leaf * LEAF..floats.len())
                .take(LEAF)
                .map(|k| Bounds::spanning(floats[k], floats[template.next[k]]));
            edges.fold(Bounds::EMPTY, Bounds::joined).widened(error)
        };
        let tree = BoxTree::new((0..floats.len().div_ceil(LEAF)).map(leaf));
        Self { template, pose, floats, error, tree, exact: OnceLock::new() }
    }

    pub(super) fn fixed(shape: Shape) -> Self {
        Self::new(Template::new(shape), Transform::quarter_turns(0))
    }

    pub(super) fn shape(&self) -> &Shape {
        self.exact.get_or_init(|| self.template.shape.transformed(&self.pose))
    }

    pub(super) fn vertex_count(&self) -> usize {
        self.floats.len()
    }

    /// About the most bits in a coordinate of a placed vertex.
    fn longest_number(&self) -> u64 {
        self.template.longest + Point::longest_number(self.pose.columns())
    }

    /// As [`Self::shape`], once what long numbers add to placing the vertices is paid for.
    pub(super) fn paid_shape(&self, budget: &mut Budget) -> Result<&Shape, TooMuchWork> {
        budget.long_numbers(self.vertex_count(), self.longest_number())?;
        Ok(self.shape())
    }

    /// The shape at its pose, less its [translation](Self::translation).
    pub(super) fn turned(&self, budget: &mut Budget) -> Result<Shape, TooMuchWork> {
        let turn = self.pose.then(&Transform::translation(-self.translation()));
        budget.long_numbers(
            self.vertex_count(),
            self.template.longest + Point::longest_number(turn.columns()),
        )?;
        Ok(self.template.shape.transformed(&turn))
    }

    pub(super) fn translation(&self) -> &Point {
        self.pose.columns()[2]
    }

    pub(super) fn area(&self) -> &Rational {
        &self.template.area
    }

    /// A box that holds every point within a distance of the part.
    pub(super) fn bounds(&self, reach: &Rational) -> Bounds {
        if self.floats.is_empty() {
            Bounds::spanning([0.0; 2], [0.0; 2])
        } else {
            self.tree.bounds().widened(reach_of(reach))
        }
    }

    fn vertex(&self, k: usize) -> Point {
        self.pose.apply(&self.template.points[k])
    }

    /// The greatest x, unless the floats show that it is below `least`.
    pub(super) fn right_end(&self, least: f64) -> Option<Rational> {
        let candidates = (0..self.floats.len()).filter(|&k| self.floats[k][0] + self.error >= least);
        candidates.map(|k| self.vertex(k).x().clone()).max()
    }

    /// A float that is no greater than the greatest x.
    pub(super) fn right_end_at_least(&self) -> f64 {
        self.tree.bounds().high[0] - 3.0 * self.error
    }

    pub(super) fn locate(&self, point: &Point) -> Location {
        let [x_axis, y_axis, origin] = self.pose.columns();
        let offset = point - origin;
        let prepared = self.template.prepared.get_or_init(|| PreparedShape::new(&self.template.shape));
        prepared.locate(&Point::new(offset.dot(x_axis), offset.dot(y_axis)))
    }

    /// Whether the first vertex of every ring has the given location from another part.
    pub(super) fn are_rings(
        &self,
        wanted: Location,
        other: &Self,
        budget: &mut Budget,
    ) -> Result<bool, TooMuchWork> {
        budget.step(1 + self.template.starts.len() as u64 / 16)?;
        for &k in &self.template.starts {
            let around = Bounds::spanning(self.floats[k], self.floats[k]).widened(self.error);
            let mut location = Location::Outside;
            if other.tree.bounds().meets(around) {
                budget.rational_tests(2, self.longest_number().max(other.longest_number()))?;
                location = other.locate(&self.vertex(k));
            }
            if location != wanted {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn edge(&self, k: usize) -> [FloatPoint; 2] {
        [self.floats[k], self.floats[self.template.next[k]]]
    }

    fn may_come_within(&self, e: usize, other: &Self, f: usize, reach: f64) -> bool {
        may_come_within(self.edge(e), other.edge(f), reach + self.error + other.error)
    }

    /// Visits at least the pairs of edges that come within a distance of each other, until `visit` returns true.
    /// Returns whether it did.
    fn any_near_edges(
        &self,
        other: &Self,
        reach: &Rational,
        budget: &mut Budget,
        mut visit: impl FnMut(usize, usize, &mut Budget) -> Result<bool, TooMuchWork>,
    ) -> Result<bool, TooMuchWork> {
        let reach = reach_of(reach);
        let edges = |part: &Self, leaf: usize| (leaf * LEAF..part.floats.len()).take(LEAF);
        let search = self.tree.pairs_near(&other.tree, reach, budget, |p, q, budget| {
            budget.step(LEAF as u64)?;
            for (e, f) in edges(self, p).flat_map(|e| edges(other, q).map(move |f| (e, f))) {
                if self.may_come_within(e, other, f, reach) && visit(e, f, budget)? {
                    return Ok(Break(()));
                }
            }
            Ok(Continue(()))
        });
        Ok(search?.is_break())
    }

    /// False only if the outlines have no point in common.
    pub(super) fn may_touch(&self, other: &Self, budget: &mut Budget) -> Result<bool, TooMuchWork> {
        self.any_near_edges(other, &Rational::ZERO, budget, |_, _, _| Ok(true))
    }

    /// Where two outlines that do not cross are nearest, if they come closer than `limit`.
    pub(super) fn nearest(
        &self,
        other: &Self,
        limit: &Rational,
        budget: &mut Budget,
    ) -> Result<Option<Nearest>, TooMuchWork> {
        let bits = self.longest_number().max(other.longest_number()).max(limit.length());
        budget.long_numbers(1, bits)?;
        let (mut best, mut least, mut reach) = (None, limit * limit, reach_of(limit));
        self.any_near_edges(other, limit, budget, |e, f, budget| {
            if self.may_come_within(e, other, f, reach) {
                budget.rational_tests(4, bits)?;
                let [a, b] = [(self, e), (other, f)]
                    .map(|(part, k)| [k, part.template.next[k]].map(|k| part.vertex(k)));
                // Every vertex starts some edge, and that edge comes at least as near.
                for pair in [
                    [a[0].clone(), a[0].nearest_on(&b[0], &b[1])],
                    [b[0].nearest_on(&a[0], &a[1]), b[0].clone()],
                ] {
                    let square = (&pair[0] - &pair[1]).dot(&(&pair[0] - &pair[1]));
                    if square < least {
                        reach = reach.min(reach_of_square(&square));
                        (least, best) = (square, Some(pair));
                    }
                }
            }
            Ok(least.sign().is_eq())
        })?;
        Ok(best.map(|pair| (least, pair)))
    }
}

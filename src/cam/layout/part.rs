//! A part at a pose. Exact vertices are costly at odd angles, so they are made only where floats cannot tell
//! two parts apart.
//!
//! With `u = 2^-53` and `S = |x| + |y| + |tx| + |ty|`, the float `c x + s y + t` of a rigid pose has at most five
//! roundings in each term, so it is off by under `6 u S`. A part's `error` is `32 u S`, which also covers
//! the diagonal and the rounding of the boxes.

use std::ops::{ControlFlow, Range};
use std::sync::{Arc, OnceLock};

use crate::number::Rational;
use crate::number::filter::{FloatPoint, minus};
use crate::plane::geometry::{Bounds, BoxTree, Location, Point, Shape, Transform};
use crate::plane::query::PreparedShape;

/// The edges under one leaf of a part's tree.
const LEAF: usize = 4;
/// Outside these sizes the floats could underflow or overflow, and rule nothing out.
const SIZES: Range<f64> = 1e-100..1e100;

/// What all placements of one shape share.
#[derive(Debug)]
pub(crate) struct Template {
    shape: Shape,
    points: Vec<Point>,
    near: Vec<FloatPoint>,
    next: Vec<usize>,
    /// The first vertex of each ring.
    starts: Vec<usize>,
    area: Rational,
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
        let near = points.iter().map(|point| point.coordinates().map(Rational::to_f64)).collect();
        Arc::new(Self { area: shape.area(), shape, points, near, next, starts, prepared: OnceLock::new() })
    }

    /// No vertex is further than this from (0, 0).
    pub(crate) fn radius(&self) -> Rational {
        let (low, high) = self.shape.bounds().unwrap_or_default();
        low.x().abs().max(high.x().abs()) + low.y().abs().max(high.y().abs())
    }
}

pub(crate) struct Part {
    template: Arc<Template>,
    pose: Transform,
    near: Vec<FloatPoint>,
    error: f64,
    tree: BoxTree,
    exact: OnceLock<Shape>,
}

/// A float that is no less than a distance.
fn above(distance: &Rational) -> f64 {
    (distance.to_f64() * (1.0 + 1e-9)).min(f64::MAX / 8.0)
}

/// Whether both ends of `other` are surely over `reach` beyond one side of the line through `edge`.
///
/// The cross product of two rounded differences is off by under `4 u` times the product of their sizes, which are
/// at most `sqrt 2` times their lengths.
fn is_beside([from, to]: [FloatPoint; 2], other: [FloatPoint; 2], reach: f64) -> bool {
    let [x, y] = minus(to, from);
    let length = (x * x + y * y).sqrt() * (1.0 + 1e-9);
    let sides = other.map(|end| {
        let [dx, dy] = minus(end, from);
        let (cross, bound) = (x * dy - y * dx, length * (reach + 4.0 * f64::EPSILON * (dx.abs() + dy.abs())));
        (cross.abs() > bound).then_some(cross > 0.0)
    });
    length > 1e-140 && sides[0].is_some() && sides[0] == sides[1]
}

impl Part {
    /// `pose` is rigid, and may reflect.
    pub(crate) fn new(template: Arc<Template>, pose: Transform) -> Self {
        let [x_axis, y_axis, origin] = pose.columns().map(|point| point.coordinates().map(Rational::to_f64));
        let sizes = template.near.iter().map(|[x, y]| x.abs() + y.abs());
        let size = sizes.fold(0.0, f64::max) + origin[0].abs() + origin[1].abs();
        let placed = |&[x, y]: &FloatPoint| [0, 1].map(|k| x_axis[k] * x + y_axis[k] * y + origin[k]);
        let (near, error): (Vec<FloatPoint>, f64) = match SIZES.contains(&size) {
            true => (template.near.iter().map(placed).collect(), 16.0 * f64::EPSILON * size),
            false => (vec![[0.0; 2]; template.near.len()], f64::MAX / 8.0),
        };
        let leaf = |leaf: usize| {
            let edges = (leaf * LEAF..near.len())
                .take(LEAF)
                .map(|k| Bounds::spanning(near[k], near[template.next[k]]));
            edges.fold(Bounds::EMPTY, Bounds::joined).widened(error)
        };
        let tree = BoxTree::new((0..near.len().div_ceil(LEAF)).map(leaf));
        Self { template, pose, near, error, tree, exact: OnceLock::new() }
    }

    pub(super) fn fixed(shape: Shape) -> Self {
        Self::new(Template::new(shape), Transform::quarter_turns(0))
    }

    pub(super) fn shape(&self) -> &Shape {
        self.exact.get_or_init(|| self.template.shape.transformed(&self.pose))
    }

    pub(super) fn area(&self) -> &Rational {
        &self.template.area
    }

    /// A box that holds every point within a distance of the part.
    pub(super) fn bounds(&self, reach: &Rational) -> Bounds {
        if self.near.is_empty() {
            Bounds::spanning([0.0; 2], [0.0; 2])
        } else {
            self.tree.bounds().widened(above(reach))
        }
    }

    fn vertex(&self, k: usize) -> Point {
        self.pose.apply(&self.template.points[k])
    }

    /// The greatest x, unless the floats show that it is below `least`.
    pub(super) fn right_end(&self, least: f64) -> Option<Rational> {
        let candidates = (0..self.near.len()).filter(|&k| self.near[k][0] + self.error >= least);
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

    /// Where one vertex of each ring lies from another part.
    pub(super) fn rings_from<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = Location> + 'a {
        self.template.starts.iter().map(|&k| {
            let is_near =
                other.tree.bounds().meets(Bounds::spanning(self.near[k], self.near[k]).widened(self.error));
            if is_near { other.locate(&self.vertex(k)) } else { Location::Outside }
        })
    }

    fn edge(&self, k: usize) -> [FloatPoint; 2] {
        [self.near[k], self.near[self.template.next[k]]]
    }

    fn may_come_within(&self, e: usize, other: &Self, f: usize, reach: f64) -> bool {
        let (a, b, reach) = (self.edge(e), other.edge(f), reach + self.error + other.error);
        Bounds::spanning(a[0], a[1]).widened(reach).meets(Bounds::spanning(b[0], b[1]))
            && !is_beside(a, b, reach)
            && !is_beside(b, a, reach)
    }

    /// Visits at least the pairs of edges that come within a distance of each other.
    fn near_edges<B>(
        &self,
        other: &Self,
        reach: &Rational,
        mut visit: impl FnMut(usize, usize) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let (reach, edges) =
            (above(reach), |part: &Self, leaf: usize| (leaf * LEAF..part.near.len()).take(LEAF));
        self.tree.pairs_near(&other.tree, reach, &mut |p, q| {
            let pairs = edges(self, p).flat_map(|e| edges(other, q).map(move |f| (e, f)));
            pairs
                .filter(|&(e, f)| self.may_come_within(e, other, f, reach))
                .try_for_each(|(e, f)| visit(e, f))
        })
    }

    /// False only if the outlines have no point in common.
    pub(super) fn may_touch(&self, other: &Self) -> bool {
        self.near_edges(other, &Rational::ZERO, |_, _| ControlFlow::Break(())).is_break()
    }

    /// If two outlines that do not cross come closer than `limit`: their squared distance, and a point on each.
    pub(super) fn nearest(&self, other: &Self, limit: &Rational) -> Option<(Rational, [Point; 2])> {
        let (mut best, mut least, mut reach) = (None, limit * limit, above(limit));
        let _ = self.near_edges(other, limit, |e, f| {
            if self.may_come_within(e, other, f, reach) {
                let [a, b] = [(self, e), (other, f)]
                    .map(|(part, k)| [k, part.template.next[k]].map(|k| part.vertex(k)));
                // Every vertex starts some edge, and that edge comes at least as near.
                for pair in [
                    [a[0].clone(), a[0].nearest_on(&b[0], &b[1])],
                    [b[0].nearest_on(&a[0], &a[1]), b[0].clone()],
                ] {
                    let square = (&pair[0] - &pair[1]).dot(&(&pair[0] - &pair[1]));
                    if square < least {
                        reach = reach.min(square.to_f64().sqrt() * (1.0 + 1e-9) + 1e-150);
                        (least, best) = (square, Some(pair));
                    }
                }
            }
            if least.sign().is_eq() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        best.map(|pair| (least, pair))
    }
}

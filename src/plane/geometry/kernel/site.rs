//! Points inside an operation, and the predicates on them. Unless the tier is cheap, each predicate asks
//! the float filter first and the tier if the filter abstains. So each is exact.

use std::cmp::Ordering;

use crate::number::filter::{self, Estimate, FloatPoint};
use crate::number::{Area, Homogeneous, Ratio, Vector};

/// Where a point lies from a directed line, or which way a direction turns from another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Right,
    On,
    Left,
}

impl Side {
    #[inline]
    pub(crate) fn opposite(self) -> Self {
        match self {
            Self::Right => Self::Left,
            Self::On => Self::On,
            Self::Left => Self::Right,
        }
    }

    /// Whether one is left and the other right.
    #[inline]
    pub(crate) fn opposes(self, other: Self) -> bool {
        self != Self::On && other == self.opposite()
    }

    /// The order that puts a line before what is on its left.
    #[inline]
    pub(crate) fn order(self) -> Ordering {
        match self {
            Self::Right => Ordering::Greater,
            Self::On => Ordering::Equal,
            Self::Left => Ordering::Less,
        }
    }
}

/// From the sign of a cross product.
impl From<Ordering> for Side {
    #[inline]
    fn from(sign: Ordering) -> Self {
        match sign {
            Ordering::Less => Self::Right,
            Ordering::Equal => Self::On,
            Ordering::Greater => Self::Left,
        }
    }
}

/// What the filter says, in the tiers that gain by asking.
#[inline]
fn filtered<V: Vector>(filter: impl FnOnce() -> Option<Ordering>) -> Option<Ordering> {
    if V::IS_CHEAP { None } else { filter() }
}

/// An exact point with its floats.
#[derive(Clone, Debug)]
pub(crate) struct Site<V> {
    pub(crate) floats: FloatPoint,
    pub(crate) exact: V,
}

impl<V: Vector> Site<V> {
    #[inline]
    pub(crate) fn minus(&self, other: &Self) -> Self {
        Self { floats: filter::minus(self.floats, other.floats), exact: self.exact.minus(&other.exact) }
    }

    #[inline]
    pub(crate) fn compare_axis(&self, other: &Self, axis: usize) -> Ordering {
        filtered::<V>(|| filter::compare(self.floats[axis], other.floats[axis]))
            .unwrap_or_else(|| self.exact.compare(&other.exact, axis))
    }

    /// By x, then y.
    #[inline]
    pub(crate) fn compare(&self, other: &Self) -> Ordering {
        self.compare_axis(other, 0).then_with(|| self.compare_axis(other, 1))
    }

    #[inline]
    pub(crate) fn same(&self, other: &Self) -> bool {
        let apart =
            |axis: usize| filtered::<V>(|| filter::compare(self.floats[axis], other.floats[axis])).is_some();
        !(apart(0) | apart(1)) && self.exact.same(&other.exact)
    }
}

impl Site<Homogeneous> {
    pub(crate) fn midpoint(&self, other: &Self) -> Self {
        let floats = filter::plus(self.floats, other.floats).map(|sum| sum / 2.0);
        Self { floats, exact: self.exact.midpoint(&other.exact) }
    }
}

/// A directed segment between two different sites; also its line, or just its direction.
#[derive(Debug)]
pub(crate) struct DirectedSegment<'a, V> {
    pub(crate) from: &'a Site<V>,
    pub(crate) to: &'a Site<V>,
}

impl<V> Clone for DirectedSegment<'_, V> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<V> Copy for DirectedSegment<'_, V> {}

impl<'a, V: Vector> DirectedSegment<'a, V> {
    #[inline]
    pub(crate) fn new(from: &'a Site<V>, to: &'a Site<V>) -> Self {
        Self { from, to }
    }

    #[inline]
    pub(crate) fn reversed(self) -> Self {
        Self::new(self.to, self.from)
    }

    #[inline]
    pub(crate) fn reversed_if(self, condition: bool) -> Self {
        if condition { self.reversed() } else { self }
    }

    #[inline]
    pub(crate) fn floats(self) -> FloatPoint {
        filter::minus(self.to.floats, self.from.floats)
    }

    #[inline]
    pub(crate) fn exact(self) -> V {
        self.to.exact.minus(&self.from.exact)
    }

    /// Whether both borrow the same two sites, either way round.
    #[inline]
    pub(crate) fn is_same_segment(self, other: Self) -> bool {
        let same = |a: Self, b: Self| std::ptr::eq(a.from, b.from) && std::ptr::eq(a.to, b.to);
        same(self, other) || same(self, other.reversed())
    }

    /// Whether it runs from its lesser end to its greater.
    #[inline]
    pub(crate) fn ascends(self) -> bool {
        self.from.compare(self.to).is_lt()
    }

    /// The side that a point is on, if its floats settle that.
    #[inline]
    pub(crate) fn filtered_side(self, point: FloatPoint) -> Option<Side> {
        Estimate::cross(self.floats(), filter::minus(point, self.from.floats)).sign().map(Side::from)
    }

    /// Left or right, if that is cheap to tell.
    #[inline]
    pub(crate) fn quick_side(self, point: &Site<V>) -> Option<Side> {
        match V::IS_CHEAP {
            true => Some(self.exact_side(point)).filter(|&side| side != Side::On),
            false => self.filtered_side(point.floats),
        }
    }

    #[inline]
    pub(crate) fn side(self, point: &Site<V>) -> Side {
        self.quick_side(point).unwrap_or_else(|| self.exact_side(point))
    }

    #[inline]
    pub(crate) fn exact_side(self, point: &Site<V>) -> Side {
        // A shared end is the usual tie, and needs no product.
        if !V::IS_CHEAP && (point.same(self.from) || point.same(self.to)) {
            return Side::On;
        }
        self.exact().cross(&point.exact.minus(&self.from.exact)).sign().into()
    }

    /// Which way the other direction turns from this one.
    #[inline]
    pub(crate) fn turn(self, other: Self) -> Side {
        filtered::<V>(|| Estimate::cross(self.floats(), other.floats()).sign())
            .unwrap_or_else(|| self.exact().cross(&other.exact()).sign())
            .into()
    }

    pub(crate) fn same_direction(self, other: Self) -> bool {
        self.turn(other) == Side::On && self.ascends() == other.ascends()
    }

    /// Orders directions counter-clockwise, from just after straight down.
    #[inline]
    pub(crate) fn compare_angle(self, other: Self) -> Ordering {
        other.ascends().cmp(&self.ascends()).then_with(|| self.turn(other).order())
    }

    /// Orders two directions by how far counter-clockwise they are from this one, which comes first.
    pub(crate) fn compare_turns(self, a: Self, b: Self) -> Ordering {
        let wraps = |direction: Self| direction.compare_angle(self).is_lt();
        wraps(a).cmp(&wraps(b)).then_with(|| a.compare_angle(b))
    }

    /// Whether a point of its line lies strictly between its ends.
    #[inline]
    pub(crate) fn spans(self, point: &Site<V>) -> bool {
        let before = self.from.compare(point);
        before.is_ne() && before == point.compare(self.to)
    }

    /// Whether the two cross at one point inside both.
    pub(crate) fn crosses(self, other: Self) -> bool {
        self.side(other.from).opposes(self.side(other.to))
            && other.side(self.from).opposes(other.side(self.to))
    }

    /// Where the line of `other`, which is not parallel, meets this one.
    pub(crate) fn ratio_at_line(self, other: Self) -> Ratio<V::Area> {
        let direction = other.exact();
        Ratio::new(other.from.exact.minus(&self.from.exact).cross(&direction), self.exact().cross(&direction))
    }

    /// Where a point of this segment lies along it.
    pub(crate) fn ratio_at_point(self, point: &Site<V>) -> Ratio<V::Area> {
        let direction = self.exact();
        Ratio::new(point.exact.minus(&self.from.exact).dot(&direction), direction.dot(&direction))
    }
}

/// A point given as a place on a segment, which keeps its predicates within the tier.
pub(crate) struct PointOnSegment<'a, V: Vector> {
    pub(crate) floats: FloatPoint,
    start: &'a V,
    direction: V,
    ratio: Ratio<V::Area>,
}

impl<'a, V: Vector> PointOnSegment<'a, V> {
    pub(crate) fn new(segment: DirectedSegment<'a, V>, ratio: Ratio<V::Area>) -> Self {
        let floats = ratio.floats(segment.from.floats, segment.floats());
        Self { floats, start: &segment.from.exact, direction: segment.exact(), ratio }
    }

    pub(crate) fn site(&self) -> Site<Homogeneous> {
        Site { floats: self.floats, exact: self.start.along(&self.direction, &self.ratio) }
    }

    /// The signs of the cross and dot products of `line` with the way from `fixed` to `moving + self`.
    #[inline]
    pub(crate) fn cross_sign(&self, line: DirectedSegment<V>, fixed: &Site<V>, moving: &Site<V>) -> Ordering {
        let filtered = Estimate::cross(line.floats(), self.near_way(fixed, moving)).sign();
        filtered.unwrap_or_else(|| self.exact_sign(V::cross, line, fixed, moving))
    }

    pub(crate) fn dot_sign(&self, line: DirectedSegment<V>, fixed: &Site<V>, moving: &Site<V>) -> Ordering {
        let filtered = Estimate::dot(line.floats(), self.near_way(fixed, moving)).sign();
        filtered.unwrap_or_else(|| self.exact_sign(V::dot, line, fixed, moving))
    }

    #[inline]
    fn near_way(&self, fixed: &Site<V>, moving: &Site<V>) -> FloatPoint {
        filter::minus(filter::plus(moving.floats, self.floats), fixed.floats)
    }

    fn exact_sign(
        &self,
        product: fn(&V, &V) -> V::Area,
        line: DirectedSegment<V>,
        fixed: &Site<V>,
        moving: &Site<V>,
    ) -> Ordering {
        let (line, way) = (line.exact(), moving.exact.plus(self.start).minus(&fixed.exact));
        self.ratio.sign_of(&product(&line, &way), &product(&line, &self.direction))
    }
}

//! Points inside an operation, and the predicates on them. Unless the tier is cheap, each predicate asks
//! the float filter first and the tier if the filter abstains. So each is exact.

use std::cmp::Ordering;

use crate::number::filter::{self, Estimate, FloatPoint};
use crate::number::{Area, Homogeneous, Ratio, Vector};

/// The indices of the two parts in an array of both.
pub(crate) const FIXED: usize = 0;
pub(crate) const MOVING: usize = 1;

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

    /// For sorting from right to left: how a line or direction compares with something on this side of it.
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

/// The filter's verdict, or `None` without asking it in a tier whose exact test costs no more.
#[inline]
fn filtered<V: Vector>(filter: impl FnOnce() -> Option<Ordering>) -> Option<Ordering> {
    if V::IS_CHEAP { None } else { filter() }
}

/// A point inside an operation: its exact coordinates in the tier `V`, and floats near them for the filter.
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

    /// Orders sites by x, then y.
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

    /// The vector from its start to its end, in floats.
    #[inline]
    pub(crate) fn floats(self) -> FloatPoint {
        filter::minus(self.to.floats, self.from.floats)
    }

    /// The vector from its start to its end, exactly.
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

    /// Left or right by the tier's cheapest test. `None` if the point is on the line, or too near it for the
    /// filter.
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

/// A point given as a ratio along a segment. Its coordinates may not fit the tier, but in this form its predicates
/// do.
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

    /// With the moving part translated by this point: on which side a `point` of the other part lies of the line through
    /// `origin` of part `k` along `direction`. The nesting literature calls this the D-function.
    #[inline]
    pub(crate) fn side(
        &self,
        k: usize,
        direction: DirectedSegment<V>,
        origin: &Site<V>,
        point: &Site<V>,
    ) -> Side {
        match k {
            FIXED => self.cross_sign(direction, origin, point),
            _ => self.cross_sign(direction, point, origin).reverse(),
        }
        .into()
    }

    /// As [`Self::side`], but `Greater` if `point` is further along `direction` than `origin` is.
    pub(crate) fn ahead(
        &self,
        k: usize,
        direction: DirectedSegment<V>,
        origin: &Site<V>,
        point: &Site<V>,
    ) -> Ordering {
        match k {
            FIXED => self.dot_sign(direction, origin, point),
            _ => self.dot_sign(direction, point, origin).reverse(),
        }
    }

    /// The sign of the cross product of `line` with the vector from `fixed` to `moving + self`.
    #[inline]
    fn cross_sign(&self, line: DirectedSegment<V>, fixed: &Site<V>, moving: &Site<V>) -> Ordering {
        let filtered = Estimate::cross(line.floats(), self.float_offset(fixed, moving)).sign();
        filtered.unwrap_or_else(|| self.exact_sign(V::cross, line, fixed, moving))
    }

    /// The sign of the dot product of the same two vectors.
    fn dot_sign(&self, line: DirectedSegment<V>, fixed: &Site<V>, moving: &Site<V>) -> Ordering {
        let filtered = Estimate::dot(line.floats(), self.float_offset(fixed, moving)).sign();
        filtered.unwrap_or_else(|| self.exact_sign(V::dot, line, fixed, moving))
    }

    #[inline]
    fn float_offset(&self, fixed: &Site<V>, moving: &Site<V>) -> FloatPoint {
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

//! A node as a point at which a sweep stops. Such points order by x, then y, exactly.

use std::cell::OnceCell;
use std::cmp::Ordering;

use super::planar::Node;
use crate::number::filter::{self, FloatPoint};
use crate::number::{Homogeneous, Vector};
use crate::plane::geometry::{DirectedSegment, PointOnSegment, Side};

pub(super) struct SweepPoint<'a, V> {
    node: Node<'a, V>,
    floats: FloatPoint,
    /// Made only when the floats cannot place a crossing.
    exact: OnceCell<Homogeneous>,
}

impl<'a, V: Vector> SweepPoint<'a, V> {
    pub(super) fn new(node: Node<'a, V>) -> Self {
        let floats = match node {
            Node::End(site) => site.floats,
            Node::Crossing(a, b) => PointOnSegment::new(a, a.ratio_at_line(b)).floats,
        };
        Self { node, floats, exact: OnceCell::new() }
    }

    fn exact(&self) -> &Homogeneous {
        self.exact.get_or_init(|| self.node.site().exact)
    }

    #[inline]
    fn compare_axis(&self, other: &Self, axis: usize) -> Ordering {
        filter::compare(self.floats[axis], other.floats[axis]).unwrap_or_else(|| {
            match (self.coordinate(axis), other.coordinate(axis)) {
                (Some(a), Some(b)) => a.compare(b, axis),
                _ => self.exact().compare(other.exact(), axis),
            }
        })
    }

    /// A point of the tier that has the same coordinate on one axis, if there is one at hand. A crossing has one if
    /// it is on a segment along which that coordinate is constant.
    fn coordinate(&self, axis: usize) -> Option<&V> {
        match self.node {
            Node::End(site) => Some(&site.exact),
            Node::Crossing(a, b) => [a, b]
                .into_iter()
                .find(|line| line.from.compare_axis(line.to, axis).is_eq())
                .map(|line| &line.from.exact),
        }
    }

    #[inline]
    pub(super) fn side_of(&self, line: DirectedSegment<V>) -> Side {
        line.filtered_side(self.floats).unwrap_or_else(|| match self.node {
            Node::End(site) => line.exact_side(site),
            Node::Crossing(a, b) if a.is_same_segment(line) || b.is_same_segment(line) => Side::On,
            Node::Crossing(a, b) => {
                let (direction, way) = (line.exact(), a.from.exact.minus(&line.from.exact));
                a.ratio_at_line(b).sign_of(&direction.cross(&way), &direction.cross(&a.exact())).into()
            }
        })
    }
}

impl<V: Vector> Ord for SweepPoint<'_, V> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.compare_axis(other, 0).then_with(|| self.compare_axis(other, 1))
    }
}

impl<V: Vector> PartialOrd for SweepPoint<'_, V> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<V: Vector> PartialEq for SweepPoint<'_, V> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<V: Vector> Eq for SweepPoint<'_, V> {}

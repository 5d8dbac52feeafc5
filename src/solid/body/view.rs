//! A plane of space in two of its coordinates.

use crate::number::{Int, Rational};
use crate::plane::geometry as plane;
use crate::solid::kernel::Plane;
use crate::solid::value::Point;

/// A plane without the last axis on which its normal is not 0. Canonical polygons are seen in this way.
#[derive(Clone, Copy)]
pub(in crate::solid) struct View<'a> {
    plane: &'a Plane,
    dropped: usize,
    kept: [usize; 2],
}

impl<'a> View<'a> {
    pub(in crate::solid) fn of(plane: &'a Plane) -> Self {
        let dropped =
            plane.form().normal().iter().rposition(|term| !term.is_zero()).expect("a plane has a normal");
        Self { plane, dropped, kept: [[1, 2], [0, 2], [0, 1]][dropped] }
    }

    /// Whether a ring that is counter-clockwise from the plane's front, or from its back, is clockwise in this view.
    pub(super) fn mirrors(self, from_back: bool) -> bool {
        self.plane.form().normal()[self.dropped].sign().is_lt() ^ from_back ^ (self.dropped == 1)
    }

    pub(in crate::solid) fn project(self, point: &Point) -> plane::Point {
        self.kept.map(|axis| point.coordinates()[axis].clone()).into()
    }

    /// The point of the plane that is seen there.
    pub(in crate::solid) fn lift(self, seen: &plane::Point) -> Point {
        let (terms, [u, v]) = (self.plane.form().terms(), self.kept);
        let ([x, y], w) = Int::over_one_denominator(seen.coordinates());
        let (top, bottom) =
            (-&Int::dot([&terms[u], &terms[v], &terms[3]], [&x, &y, &w]), &terms[self.dropped] * &w);
        let height = if bottom.sign().is_lt() { (-&top).over(&-&bottom) } else { top.over(&bottom) };
        let mut coordinates = [(); 3].map(|()| Rational::ZERO);
        (coordinates[u], coordinates[v], coordinates[self.dropped]) =
            (seen.x().clone(), seen.y().clone(), height);
        coordinates.into()
    }

    /// A point with short numbers that is strictly inside a connected region of the plane, and on none of its edges.
    pub(in crate::solid) fn point_within(self, edges: &[[plane::Point; 2]]) -> Point {
        let mut stops = Vec::from_iter(edges.as_flattened().iter().map(plane::Point::x));
        stops.sort_unstable();
        stops.dedup();
        let widest =
            stops.windows(2).max_by(|a, b| (a[1] - a[0]).cmp(&(b[1] - b[0]))).expect("a region has width");
        let x = Rational::simple_between(widest[0], widest[1]);
        let height = |[a, b]: &[plane::Point; 2]| a.y() + (b.y() - a.y()) * (&x - a.x()) / (b.x() - a.x());
        let mut heights =
            Vec::from_iter(edges.iter().filter(|[a, b]| (*a.x() < x) != (*b.x() < x)).map(height));
        heights.sort_unstable();
        heights.dedup();
        self.lift(&plane::Point::new(x, Rational::simple_between(&heights[0], &heights[1])))
    }
}

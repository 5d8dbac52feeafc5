//! An exact point, as four coprime integers.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::form::{Form, digest, orthogonal};
use crate::number::Int;
use crate::solid::value::Point;

/// The point `(x / w, y / w, z / w)`. The four are coprime and `w` is positive, so equal points are equal, and a point's
/// numbers do not depend on how it was found. Clones share them.
#[derive(Clone, Debug)]
pub(in crate::solid) struct Vertex(Arc<Terms>);

#[derive(Debug)]
struct Terms {
    terms: [Int; 4],
    digest: u64,
    magnitude: i64,
    length: u64,
}

impl Vertex {
    /// From `[x, y, z, w]` with any `w` but 0.
    pub(in crate::solid) fn new(mut terms: [Int; 4]) -> Self {
        Int::make_coprime(&mut terms);
        Self::from_coprime(if terms[3].sign().is_lt() { terms.each_ref().map(|term| -term) } else { terms })
    }

    fn from_coprime(terms: [Int; 4]) -> Self {
        let (top, bottom) = (terms[0].bits().max(terms[1].bits()).max(terms[2].bits()), terms[3].bits());
        let magnitude = if top == 0 { i64::MIN } else { top as i64 - bottom as i64 + 1 };
        Self(Arc::new(Terms { digest: digest(&terms), magnitude, length: top + bottom, terms }))
    }

    /// Where the line through two points meets a plane that it is not parallel to.
    pub(in crate::solid) fn on_line([a, b]: [&Self; 2], plane: &Form) -> Self {
        let (at_a, at_b) = (plane.at(a.terms()), plane.at(b.terms()));
        Self::new([0, 1, 2, 3].map(|k| Int::minor(&at_a, &b.terms()[k], &at_b, &a.terms()[k])))
    }

    /// The one point that three planes share.
    pub(in crate::solid) fn on_planes(planes: [&Form; 3]) -> Self {
        Self::new(orthogonal(planes.map(Form::terms)))
    }

    /// The sum of two vectors.
    pub(in crate::solid) fn plus(&self, other: &Self) -> Self {
        let ([x, y, z, _], w) = (self.halfway_to(other), &self.terms()[3] * &other.terms()[3]);
        Self::new([x, y, z, w])
    }

    /// A positive multiple of the vector to another point.
    pub(in crate::solid) fn way_to(&self, other: &Self) -> [Int; 3] {
        let (from, to) = (self.terms(), other.terms());
        [0, 1, 2].map(|k| Int::minor(&to[k], &from[3], &from[k], &to[3]))
    }

    /// The terms of the midpoint, not reduced.
    pub(in crate::solid) fn halfway_to(&self, other: &Self) -> [Int; 4] {
        let (a, b) = (self.terms(), other.terms());
        [0, 1, 2, 3].map(|k| Int::dot([&a[k], &b[k]], [&b[3], &a[3]]))
    }

    #[inline]
    pub(in crate::solid) fn terms(&self) -> &[Int; 4] {
        &self.0.terms
    }

    /// No coordinate reaches 2 to this power.
    pub(super) fn magnitude(&self) -> i64 {
        self.0.magnitude
    }

    /// The most bits in one coordinate, which set the price of arithmetic.
    pub(super) fn length(&self) -> u64 {
        self.0.length
    }

    /// Compares one coordinate.
    pub(in crate::solid) fn compare(&self, other: &Self, axis: usize) -> Ordering {
        let (a, b) = (self.terms(), other.terms());
        Int::compare_products(&a[axis], &b[3], &b[axis], &a[3])
    }

    pub(in crate::solid) fn point(&self) -> Point {
        let [x, y, z, w] = self.terms();
        Point::new(x.over(w), y.over(w), z.over(w))
    }
}

impl From<&Point> for Vertex {
    fn from(point: &Point) -> Self {
        let ([x, y, z], w) = Int::over_one_denominator(point.coordinates().each_ref());
        Self::from_coprime([x, y, z, w])
    }
}

impl PartialEq for Vertex {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.0.digest == other.0.digest && self.0.terms == other.0.terms
    }
}

impl Eq for Vertex {}

impl Hash for Vertex {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.digest);
    }
}

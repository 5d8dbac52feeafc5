//! Exact planes, and the side of one that a point is on.

use std::array::from_fn;
use std::cmp::Ordering;
use std::rc::Rc;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};

use super::{Grid, NORMAL_BITS, Rough, SLACK, Terms, Vertex, dot, terms};

/// An affine function, which is positive *above* the plane of its zeros. With no offset it also stands for a direction.
#[derive(Clone, Debug)]
pub(in crate::verify) struct Plane<const D: usize> {
    /// Shared with the plane that looks the other way.
    pub(in crate::verify) terms: Rc<Terms<D>>,
    /// Whether the function is the negative of `terms`.
    is_flipped: bool,
    /// A component is 0 only if the exact one is.
    pub(in crate::verify) rough: Rough<D>,
    rough_offset: i128,
}

/// The sign of a rough value that is further from 0 than its error, or else that of the exact one.
pub(super) fn sign(rough: i128, error: i128, exact: impl FnOnce() -> Ordering) -> Ordering {
    if rough.abs() > error { rough.cmp(&0) } else { exact() }
}

impl<const D: usize> Plane<D> {
    /// The normal must not be 0.
    pub(in crate::verify) fn new(terms: Terms<D>, grid: &Grid) -> Self {
        grid.effort.made(terms.bits());
        let norm: BigInt = terms.vector.iter().map(BigInt::abs).sum();
        let component = |term: &BigInt| match ((term << NORMAL_BITS) / &norm).to_i64() {
            Some(0) | None => term.cmp(&BigInt::ZERO) as i64,
            Some(rough) => rough,
        };
        let (rough, rough_offset) = (terms.vector.each_ref().map(component), grid.offset(&terms.last, &norm));
        Self { terms: Rc::new(terms), is_flipped: false, rough, rough_offset }
    }

    pub(in crate::verify) fn direction(vector: [BigInt; D], grid: &Grid) -> Option<Self> {
        let is_zero = vector.iter().all(BigInt::is_zero);
        (!is_zero).then(|| Self::new(Terms { vector, last: BigInt::ZERO }, grid))
    }

    /// Positive where a coordinate is greater than the point's.
    pub(in crate::verify) fn level(axis: usize, at: &Vertex<D>, grid: &Grid) -> Self {
        let vector = from_fn(|k| if k == axis { at.terms.last.clone() } else { BigInt::ZERO });
        Self::new(Terms { vector, last: -&at.terms.vector[axis] }, grid)
    }

    /// Positive where a coordinate is more than so many steps of the grid.
    pub(in crate::verify) fn on_grid(axis: usize, steps: i64, grid: &Grid) -> Self {
        Self::level(axis, &Vertex::on_grid([steps; D], grid), grid)
    }

    /// Positive on the left of the way from `p` to `q`, as seen on two axes. They must differ there.
    pub(in crate::verify) fn along([p, q]: [&Vertex<D>; 2], [x, y]: [usize; 2], grid: &Grid) -> Self {
        let (way, mut normal) = (p.terms.towards(&q.terms), [BigInt::ZERO; D]);
        (normal[x], normal[y]) = (-&way[y], way[x].clone());
        Self::new(p.terms.with_normal(&normal).reduced(), grid)
    }

    pub(in crate::verify) fn flipped(&self) -> Self {
        Self {
            terms: Rc::clone(&self.terms),
            is_flipped: !self.is_flipped,
            rough: self.rough.map(|component| -component),
            rough_offset: -self.rough_offset,
        }
    }

    /// Whether two planes are copies of one, whichever way they look. Others may be equal too.
    pub(in crate::verify) fn is_copy_of(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.terms, &other.terms)
    }

    /// Its terms as it looks.
    pub(in crate::verify) fn oriented(&self) -> Terms<D> {
        let terms = Terms::clone(&self.terms);
        if self.is_flipped { terms.negated() } else { terms }
    }

    fn turned(&self, value: &BigInt) -> Ordering {
        if self.is_flipped { BigInt::ZERO.cmp(value) } else { value.cmp(&BigInt::ZERO) }
    }

    /// Its value at a point, to within [`SLACK`].
    pub(in crate::verify) fn rough_value(&self, at: &Vertex<D>) -> i128 {
        dot(&self.rough, &at.rough) + self.rough_offset
    }

    pub(in crate::verify) fn side(&self, at: &Vertex<D>) -> Ordering {
        sign(self.rough_value(at), SLACK, || self.turned(&self.terms.value(&at.terms)))
    }

    /// The side of a *probe*: the point `p0 + e (p1 - p0) + e^2 (p2 - p0) + ...` for every small enough positive `e`. That
    /// is inside the hull of the points, and on no plane that does not hold them all.
    pub(in crate::verify) fn side_of_probe(&self, probe: &[Vertex<D>]) -> Ordering {
        probe.iter().map(|at| self.side(at)).find(|side| side.is_ne()).unwrap_or(Ordering::Equal)
    }

    /// The sign of the dot product of two normals. Each one's rounding adds at most 2^62 to it, and both together 3.
    pub(super) fn slope(&self, other: &Self) -> Ordering {
        sign(dot(&self.rough, &other.rough), SLACK, || {
            if (0..D).all(|k| self.rough[k] == 0 || other.rough[k] == 0) {
                return Ordering::Equal;
            }
            let sign = self.turned(&terms::dot(&self.terms.vector, &other.terms.vector));
            if other.is_flipped { sign.reverse() } else { sign }
        })
    }

    /// Compares its values at two points.
    pub(super) fn compare(&self, p: &Vertex<D>, q: &Vertex<D>) -> Ordering {
        sign(dot(&self.rough, &p.rough) - dot(&self.rough, &q.rough), 2 * SLACK, || {
            let [at_p, at_q] = [p, q].map(|at| terms::dot(&self.terms.vector, &at.terms.vector));
            self.turned(&(at_p * &q.terms.last - at_q * &p.terms.last))
        })
    }
}

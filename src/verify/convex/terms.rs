//! The integers of a point or a plane, in num-bigint.

use std::array::from_fn;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

pub(in crate::verify) type Coordinates<const D: usize> = [BigRational; D];

/// The point `vector / last`, or the function `vector . x + last`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::verify) struct Terms<const D: usize> {
    pub(in crate::verify) vector: [BigInt; D],
    pub(in crate::verify) last: BigInt,
}

pub(super) fn dot<const D: usize>(a: &[BigInt; D], b: &[BigInt; D]) -> BigInt {
    a.iter().zip(b).map(|(a, b)| a * b).reduce(|sum, product| sum + product).unwrap_or_default()
}

/// Only for `D` = 3.
pub(in crate::verify) fn cross<const D: usize>(a: &[BigInt; D], b: &[BigInt; D]) -> [BigInt; D] {
    from_fn(|k| &a[(k + 1) % D] * &b[(k + 2) % D] - &a[(k + 2) % D] * &b[(k + 1) % D])
}

/// One division first, since num-bigint's gcd takes a step for each bit.
fn gcd(common: BigInt, term: &BigInt) -> BigInt {
    if common.is_zero() {
        return term.abs();
    }
    if common.is_one() { common } else { (term % &common).gcd(&common) }
}

impl<const D: usize> Terms<D> {
    /// A point over its least denominator, so that equal points have equal terms.
    pub(in crate::verify) fn of_point(at: &Coordinates<D>) -> Self {
        let last = at.iter().fold(BigInt::one(), |last, x| x.denom() / gcd(x.denom().clone(), &last) * last);
        Self { vector: from_fn(|k| &last / at[k].denom() * at[k].numer()), last }
    }

    pub(in crate::verify) fn coordinates(&self) -> Coordinates<D> {
        from_fn(|k| BigRational::new(self.vector[k].clone(), self.last.clone()))
    }

    /// Divided by their greatest common divisor. They must not all be 0.
    pub(in crate::verify) fn reduced(self) -> Self {
        let common = self.vector.iter().chain([&self.last]).fold(BigInt::ZERO, gcd);
        Self { vector: self.vector.map(|term| term / &common), last: self.last / common }
    }

    pub(in crate::verify) fn negated(self) -> Self {
        Self { vector: self.vector.map(|term| -term), last: -self.last }
    }

    /// A positive multiple of the way from this point to another.
    pub(in crate::verify) fn towards(&self, other: &Self) -> [BigInt; D] {
        if self.last == other.last {
            return from_fn(|k| &other.vector[k] - &self.vector[k]);
        }
        from_fn(|k| &other.vector[k] * &self.last - &self.vector[k] * &other.last)
    }

    /// The sum of two points.
    pub(super) fn plus(&self, other: &Self) -> Self {
        let vector = from_fn(|k| &self.vector[k] * &other.last + &other.vector[k] * &self.last);
        Self { vector, last: &self.last * &other.last }
    }

    /// The function that is 0 at this point and grows along a normal.
    pub(in crate::verify) fn with_normal(&self, normal: &[BigInt; D]) -> Self {
        Self { vector: from_fn(|k| &normal[k] * &self.last), last: -dot(normal, &self.vector) }
    }

    /// This function's value at a point, times the point's denominator.
    pub(in crate::verify) fn value(&self, point: &Self) -> BigInt {
        dot(&self.vector, &point.vector) + &self.last * &point.last
    }

    /// The point at which `D` functions are 0, if there is just one. Its denominator may be negative.
    pub(super) fn meet(planes: [&Self; D]) -> Option<Self> {
        // The columns of the adjugate of the matrix whose rows are the normals.
        let columns: [[BigInt; D]; D] = from_fn(|k| {
            let [next, after] = [1, 2].map(|step| &planes[(k + step) % D].vector);
            match D {
                2 => from_fn(|row| if row == k { next[1 - row].clone() } else { -&next[1 - row] }),
                _ => cross(next, after),
            }
        });
        let last = -dot(&planes[0].vector, &columns[0]);
        let term = |row: usize| (0..D).map(|k| &columns[k][row] * &planes[k].last).sum();
        (!last.is_zero()).then(|| Self { vector: from_fn(term), last })
    }

    pub(super) fn bits(&self) -> u64 {
        self.vector.iter().map(BigInt::bits).fold(self.last.bits(), u64::max)
    }
}

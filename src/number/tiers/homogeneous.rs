//! The last tier: big integers, with a denominator for each point. It holds any input, also a
//! result fed back in, whose denominators have no useful common multiple. No predicate takes a gcd.
//!
//! The filter settles most tests, so most points are never computed with. An input point therefore stays as it was given,
//! and the difference of two stays that pair, until its integers are asked for.

use std::cmp::Ordering;
use std::sync::{Arc, OnceLock};

use crate::number::{Area, Big, Grid, Rational, Vector, lcm, quotient};

/// The point `(x / w, y / w)`, whose *terms* are `[x, y, w]` with `w` positive.
#[derive(Clone, Debug)]
pub(crate) struct Homogeneous(Arc<Held>);

#[derive(Debug)]
enum Held {
    Terms([Big; 3]),
    Given([Rational; 2], OnceLock<Box<[Big; 3]>>),
    /// One given point less another.
    Difference([Homogeneous; 2], OnceLock<Box<[Big; 3]>>),
}

/// A fraction with a positive denominator, not reduced.
#[derive(Clone, Debug)]
pub(crate) struct Fraction(Big, Big);

fn over_one_denominator([x, y]: &[Rational; 2]) -> [Big; 3] {
    let in_words = || {
        let ((x, under_x), (y, under_y)) = (x.words()?, y.words()?);
        let w = lcm(under_x, under_y)?;
        Some([x.checked_mul(quotient(w, under_x))?, y.checked_mul(quotient(w, under_y))?, w].map(Big::from))
    };
    in_words().unwrap_or_else(|| {
        let ((x, under_x), (y, under_y)) = (&*x.bigs(), &*y.bigs());
        if under_x == under_y {
            return [x, y, under_x].map(Big::clone);
        }
        let shared = under_x.gcd(under_y);
        let (x_only, y_only) = (under_x.div_exact(&shared), under_y.div_exact(&shared));
        [x * &y_only, y * &x_only, under_x * &y_only]
    })
}

fn combined([x, y, w]: &[Big; 3], [u, v, z]: &[Big; 3], operation: fn(Big, &Big) -> Big) -> [Big; 3] {
    if w == z {
        return [operation(x.clone(), u), operation(y.clone(), v), w.clone()];
    }
    [operation(x * z, &(u * w)), operation(y * z, &(v * w)), w * z]
}

/// The line through two points, or the point on two lines.
fn joined([x, y, w]: &[Big; 3], [u, v, z]: &[Big; 3]) -> [Big; 3] {
    [y * z - w * v, w * u - x * z, x * v - y * u]
}

impl Homogeneous {
    pub(crate) fn new(x: Big, y: Big, w: Big) -> Self {
        Self::of_terms([x, y, w])
    }

    fn of_terms(terms: [Big; 3]) -> Self {
        Self(Arc::new(Held::Terms(terms)))
    }

    pub(crate) fn from_coordinates(x: &Rational, y: &Rational) -> Self {
        Self(Arc::new(Held::Given([x.clone(), y.clone()], OnceLock::new())))
    }

    #[inline]
    fn terms(&self) -> &[Big; 3] {
        match &*self.0 {
            Held::Terms(terms) => terms,
            Held::Given(coordinates, terms) => terms.get_or_init(|| over_one_denominator(coordinates).into()),
            Held::Difference([a, b], terms) => {
                terms.get_or_init(|| combined(a.terms(), b.terms(), |a, b| a - b).into())
            }
        }
    }

    /// Whether both are copies of one point, and not merely equal.
    #[inline]
    fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    /// Two points whose difference is that of these. If both are differences that share a point, it is left out.
    #[inline]
    fn cancelled<'a>(&'a self, other: &'a Self) -> [&'a Self; 2] {
        match (&*self.0, &*other.0) {
            (Held::Difference([a, b], _), Held::Difference([c, d], _)) if b.is(d) => [a, c],
            (Held::Difference([a, b], _), Held::Difference([c, d], _)) if a.is(c) => [d, b],
            _ => [self, other],
        }
    }

    /// `self + top / bottom * direction`, where `bottom` is positive.
    pub(in crate::number) fn plus_multiple(&self, direction: &Self, top: &Big, bottom: &Big) -> Self {
        let ([x, y, w], [dx, dy, dw]) = (self.terms(), direction.terms());
        let (own, other) = if w == dw { (bottom.clone(), top.clone()) } else { (bottom * dw, top * w) };
        Self::new(x * &own + dx * &other, y * &own + dy * &other, own * w)
    }

    pub(crate) fn midpoint(&self, other: &Self) -> Self {
        let [x, y, w] = combined(self.terms(), other.terms(), |a, b| a + b);
        Self::new(x, y, &w << 1)
    }
}

impl Vector for Homogeneous {
    type Area = Fraction;

    fn plus(&self, other: &Self) -> Self {
        Self::of_terms(combined(self.terms(), other.terms(), |a, b| a + b))
    }

    fn minus(&self, other: &Self) -> Self {
        let [a, b] = self.cancelled(other);
        match (&*a.0, &*b.0) {
            (Held::Given(..), Held::Given(..)) => {
                Self(Arc::new(Held::Difference([a.clone(), b.clone()], OnceLock::new())))
            }
            _ => Self::of_terms(combined(a.terms(), b.terms(), |a, b| a - b)),
        }
    }

    fn cross(&self, other: &Self) -> Fraction {
        let ([x, y, w], [u, v, z]) = (self.terms(), other.terms());
        Fraction(x * v - y * u, w * z)
    }

    fn dot(&self, other: &Self) -> Fraction {
        let ([x, y, w], [u, v, z]) = (self.terms(), other.terms());
        Fraction(x * u + y * v, w * z)
    }

    fn compare(&self, other: &Self, axis: usize) -> Ordering {
        let [a, b] = self.cancelled(other);
        match (&*a.0, &*b.0) {
            _ if a.is(b) => Ordering::Equal,
            (Held::Given(a, _), Held::Given(b, _)) => a[axis].cmp(&b[axis]),
            _ => match (a.terms(), b.terms()) {
                (a, b) if a[2] == b[2] => a[axis].cmp(&b[axis]),
                (a, b) => (&a[axis] * &b[2]).cmp(&(&b[axis] * &a[2])),
            },
        }
    }

    fn homogeneous(&self) -> Self {
        self.clone()
    }

    fn reduced(&self, grid: &Grid) -> [Rational; 2] {
        match &*self.0 {
            Held::Given(coordinates, _) if grid.is_plain() => coordinates.clone(),
            // Only what two denominators in lowest terms share can cancel, which is far cheaper to find.
            Held::Difference([a, b], _) if grid.is_plain() => {
                let (Held::Given(a, _), Held::Given(b, _)) = (&*a.0, &*b.0) else {
                    unreachable!("both are given")
                };
                [&a[0] - &b[0], &a[1] - &b[1]]
            }
            _ => [0, 1].map(|axis| grid.value(axis, &self.terms()[axis], &self.terms()[2])),
        }
    }

    /// A ratio along one line would have numbers three times as long.
    fn reduced_crossing([a, b]: [&Self; 2], [c, d]: [&Self; 2], grid: &Grid) -> [Rational; 2] {
        let [x, y, w] = joined(&joined(a.terms(), b.terms()), &joined(c.terms(), d.terms()));
        [grid.value(0, &x, &w), grid.value(1, &y, &w)]
    }
}

impl Fraction {
    /// `bottom` is positive.
    pub(crate) fn new(top: Big, bottom: Big) -> Self {
        Self(top, bottom)
    }

    /// The sum in lowest terms. Neighbouring terms mostly share a denominator's factors, so they are added over a
    /// common multiple, with a gcd only where that grows. Once it is long, a new one is begun.
    pub(crate) fn sum(terms: impl Iterator<Item = Self>) -> Rational {
        const LONG: u64 = 2048;
        let mut terms = terms.peekable();
        let runs = std::iter::from_fn(|| {
            let Self(mut total, mut common) = terms.next()?;
            while let Some(Self(top, bottom)) = terms.next_if(|_| common.bits() < LONG) {
                let (mut multiple, rest) = common.div_floor(&bottom);
                if rest.sign().is_ne() {
                    let shared = bottom.gcd(&rest);
                    let missing = bottom.div_exact(&shared);
                    (multiple, total, common) =
                        (common.div_exact(&shared), total * &missing, common * missing);
                }
                total = total + top * multiple;
            }
            Some(Rational::from_bigs(&total, &common))
        });
        runs.sum()
    }
}

impl Area for Fraction {
    fn sign(&self) -> Ordering {
        self.0.sign()
    }

    fn plus(&self, other: &Self) -> Self {
        Self(&self.0 * &other.1 + &other.0 * &self.1, &self.1 * &other.1)
    }

    fn negated(&self) -> Self {
        Self(-&self.0, self.1.clone())
    }

    fn compare_products(a: &Self, b: &Self, c: &Self, d: &Self) -> Ordering {
        (&a.0 * &b.0 * (&c.1 * &d.1)).cmp(&(&c.0 * &d.0 * (&a.1 * &b.1)))
    }

    fn quotient(top: &Self, bottom: &Self) -> (Big, Big) {
        if top.1 == bottom.1 {
            return (top.0.clone(), bottom.0.clone());
        }
        (&top.0 * &bottom.1, &bottom.0 * &top.1)
    }
}

//! The last tier: big integers, with a denominator for each point. It holds any input, also a
//! result fed back in, whose denominators have no useful common multiple. No predicate takes a gcd.

use std::cmp::Ordering;
use std::sync::Arc;

use crate::number::{Area, Big, Rational, Scale, Vector, lcm};

/// The point `(x / w, y / w)`, held as `[x, y, w]` with `w` positive.
#[derive(Clone, Debug)]
pub(crate) struct Homogeneous(Arc<[Big; 3]>);

/// A fraction with a positive denominator, not reduced.
#[derive(Clone, Debug)]
pub(crate) struct Fraction(Big, Big);

impl Homogeneous {
    pub(crate) fn new(x: Big, y: Big, w: Big) -> Self {
        Self(Arc::new([x, y, w]))
    }

    pub(crate) fn from_coordinates(x: &Rational, y: &Rational) -> Self {
        let in_words = || {
            let ((x, under_x), (y, under_y)) = (x.words()?, y.words()?);
            let w = lcm(under_x, under_y)?;
            Some(Self::new(x.checked_mul(w / under_x)?.into(), y.checked_mul(w / under_y)?.into(), w.into()))
        };
        if let Some(point) = in_words() {
            return point;
        }
        let ((x, under_x), (y, under_y)) = (x.bigs().into_owned(), y.bigs().into_owned());
        if under_x == under_y {
            return Self::new(x, y, under_x);
        }
        let shared = under_x.gcd(&under_y);
        let (x_only, y_only) = (under_x.div_exact(&shared), under_y.div_exact(&shared));
        Self::new(x * &y_only, y * x_only, under_x * y_only)
    }

    /// `self + top / bottom * direction`, where `bottom` is positive.
    pub(in crate::number) fn plus_multiple(&self, direction: &Self, top: &Big, bottom: &Big) -> Self {
        let ([x, y, w], [dx, dy, dw]) = (&*self.0, &*direction.0);
        let (own, other) = if w == dw { (bottom.clone(), top.clone()) } else { (bottom * dw, top * w) };
        Self::new(x * &own + dx * &other, y * &own + dy * &other, own * w)
    }

    pub(crate) fn midpoint(&self, other: &Self) -> Self {
        let sum = self.plus(other);
        let [x, y, w] = &*sum.0;
        Self::new(x.clone(), y.clone(), w << 1)
    }

    /// The floats for the coordinates times `2^shift`.
    pub(crate) fn floats(&self, shift: i64) -> [f64; 2] {
        [0, 1].map(|axis| self.0[axis].quotient_f64(&self.0[2], shift))
    }

    fn combined(&self, other: &Self, operation: fn(&Big, &Big) -> Big) -> Self {
        let ([x, y, w], [u, v, z]) = (&*self.0, &*other.0);
        if w == z {
            return Self::new(operation(x, u), operation(y, v), w.clone());
        }
        Self::new(operation(&(x * z), &(u * w)), operation(&(y * z), &(v * w)), w * z)
    }
}

impl Vector for Homogeneous {
    type Area = Fraction;

    fn plus(&self, other: &Self) -> Self {
        self.combined(other, |a, b| a + b)
    }

    fn minus(&self, other: &Self) -> Self {
        self.combined(other, |a, b| a - b)
    }

    fn cross(&self, other: &Self) -> Fraction {
        let ([x, y, w], [u, v, z]) = (&*self.0, &*other.0);
        Fraction(x * v - y * u, w * z)
    }

    fn dot(&self, other: &Self) -> Fraction {
        let ([x, y, w], [u, v, z]) = (&*self.0, &*other.0);
        Fraction(x * u + y * v, w * z)
    }

    fn compare(&self, other: &Self, axis: usize) -> Ordering {
        let (a, b) = (&*self.0, &*other.0);
        if a[2] == b[2] { a[axis].cmp(&b[axis]) } else { (&a[axis] * &b[2]).cmp(&(&b[axis] * &a[2])) }
    }

    fn homogeneous(&self) -> Self {
        self.clone()
    }

    fn reduced(&self, scale: Scale) -> [Rational; 2] {
        [0, 1].map(|axis| scale.divide_big(&self.0[axis], &self.0[2]))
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

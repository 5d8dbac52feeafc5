//! Exact planes: as any linear form, and in the one form that equal planes share.

use std::cmp::Ordering;
use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;

use rustc_hash::FxBuildHasher;

use super::{Floats, Vertex, across};
use crate::number::Int;
use crate::number::filter::DRIFT;

pub(super) fn digest(terms: &[Int; 4]) -> u64 {
    FxBuildHasher.hash_one(terms.each_ref().map(Int::digest))
}

/// A vector whose dot product with each of three others is 0: the plane through three points, or the point on three
/// planes. It is zero if they are dependent.
pub(super) fn orthogonal([a, b, c]: [&[Int; 4]; 3]) -> [Int; 4] {
    let minor = |i: usize, j: usize| Int::minor(&b[i], &c[j], &b[j], &c[i]);
    let (xy, yz, zx) = (minor(0, 1), minor(1, 2), minor(2, 0));
    let (xw, yw, zw) = (minor(0, 3), minor(1, 3), minor(2, 3));
    let [x, y, z, w] = a;
    [
        Int::dot([y, &-z, w], [&zw, &yw, &yz]),
        Int::dot([z, &-x, w], [&xw, &zw, &zx]),
        Int::dot([x, &-y, w], [&yw, &xw, &xy]),
        -&Int::dot([x, y, z], [&yz, &zx, &xy]),
    ]
}

/// The function `a x + b y + c z + d w` of a point's terms. Its sign tells the side of a plane.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::solid) struct Form([Int; 4]);

impl Form {
    /// Positive where the three are seen counter-clockwise.
    pub(in crate::solid) fn through(corners: [&Vertex; 3]) -> Self {
        Self(orthogonal(corners.map(Vertex::terms)))
    }

    /// Zero at a vertex, and growing along `normal`.
    pub(in crate::solid) fn with_normal(normal: [&Int; 3], vertex: &Vertex) -> Self {
        let ([x, y, z, w], [a, b, c]) = (vertex.terms(), normal);
        Self([a * w, b * w, c * w, -&Int::dot(normal, [x, y, z])])
    }

    /// The plane through two points that is parallel to an axis. Seen from that axis's tip, it is positive on the left.
    pub(in crate::solid) fn wall([a, b]: [&Vertex; 2], axis: usize) -> Self {
        let (a, b, [u, v]) = (a.terms(), b.terms(), across(axis));
        let mut terms = [Int::ZERO; 4];
        for (term, i, j) in [(u, v, 3), (v, 3, u), (3, u, v)] {
            terms[term] = Int::minor(&a[i], &b[j], &a[j], &b[i]);
        }
        Self(terms)
    }

    #[inline]
    pub(in crate::solid) fn terms(&self) -> &[Int; 4] {
        &self.0
    }

    #[inline]
    pub(in crate::solid) fn normal(&self) -> [&Int; 3] {
        [&self.0[0], &self.0[1], &self.0[2]]
    }

    pub(in crate::solid) fn negated(&self) -> Self {
        Self(self.0.each_ref().map(|term| -term))
    }

    /// Whether it is greater at one point than at another.
    pub(in crate::solid) fn compare(&self, a: &Vertex, b: &Vertex) -> Ordering {
        let height = |[x, y, z, _]: &[Int; 4]| Int::dot(self.normal(), [x, y, z]);
        Int::compare_products(&height(a.terms()), &b.terms()[3], &height(b.terms()), &a.terms()[3])
    }

    pub(super) fn at(&self, point: &[Int; 4]) -> Int {
        Int::dot(self.0.each_ref(), point.each_ref())
    }

    #[inline]
    pub(in crate::solid) fn sign_at(&self, point: &[Int; 4]) -> Ordering {
        Int::dot_sign(self.0.each_ref(), point.each_ref())
    }
}

/// A plane with no orientation of its own. Its *front* is the side to which its [axis](Self::axis) points. Equal planes
/// are equal, and clones share their numbers.
#[derive(Clone, Debug)]
pub(in crate::solid) struct Plane(Arc<Reduced>);

#[derive(Debug)]
struct Reduced {
    /// Coprime, and positive in front.
    form: Form,
    digest: u64,
    axis: usize,
    slopes: Floats,
}

impl Plane {
    /// The plane on which a form is zero, and whether the form is positive behind it. `None` if the form has no normal.
    pub(in crate::solid) fn of(Form(mut terms): Form) -> Option<(Self, bool)> {
        let axis = (0..3).max_by(|&a, &b| terms[a].compare_sizes(&terms[b]))?;
        if terms[axis].is_zero() {
            return None;
        }
        Int::make_coprime(&mut terms);
        let is_reversed = terms[axis].sign().is_lt();
        if is_reversed {
            terms = terms.each_ref().map(|term| -term);
        }
        let slopes = [0, 1, 2].map(|k| terms[k].quotient_f64(&terms[axis], 0));
        Some((
            Self(Arc::new(Reduced { digest: digest(&terms), form: Form(terms), axis, slopes })),
            is_reversed,
        ))
    }

    #[inline]
    pub(in crate::solid) fn form(&self) -> &Form {
        &self.0.form
    }

    /// Its form, or the negative of that.
    pub(in crate::solid) fn oriented(&self, is_reversed: bool) -> Form {
        if is_reversed { self.form().negated() } else { self.form().clone() }
    }

    /// Whether the first component of its normal that is not 0 is negative. A sheet then looks to its back.
    pub(in crate::solid) fn starts_negative(&self) -> bool {
        self.form().normal().into_iter().find(|term| !term.is_zero()).is_some_and(|term| term.sign().is_lt())
    }

    /// The axis on which the normal is longest. Problems in the plane are solved as seen from its tip.
    #[inline]
    pub(in crate::solid) fn axis(&self) -> usize {
        self.0.axis
    }

    /// The normal, scaled so that its longest component is 1. Each has a relative error of three roundings.
    #[inline]
    pub(in crate::solid) fn slopes(&self) -> &Floats {
        &self.0.slopes
    }

    /// One component of the cross product of two planes' slopes. It is off by under `20u`, so by under `DRIFT`, as
    /// `proofs/theories/SolidFilter.v` proves.
    #[inline]
    fn float_cross(&self, other: &Self, axis: usize) -> f64 {
        let (p, q, [u, v]) = (self.slopes(), other.slopes(), across(axis));
        p[u] * q[v] - p[v] * q[u]
    }

    fn cross(&self, other: &Self, axis: usize) -> Int {
        let (p, q, [u, v]) = (self.form().normal(), other.form().normal(), across(axis));
        Int::minor(p[u], q[v], p[v], q[u])
    }

    /// The sign of one component of the cross product of two planes' normals.
    pub(in crate::solid) fn cross_sign(&self, other: &Self, axis: usize) -> Ordering {
        match self.float_cross(other, axis) {
            value if value.abs() > DRIFT => value.total_cmp(&0.0),
            _ => self.cross(other, axis).sign(),
        }
    }

    /// For two planes that meet in a line: an axis on which the cross product of their normals is not 0, as a rule the
    /// one on which it is longest, and whether it is positive there.
    pub(in crate::solid) fn axis_along(&self, other: &Self) -> (usize, bool) {
        let floats = [0, 1, 2].map(|axis| self.float_cross(other, axis));
        let longest = (0..3).max_by(|&i, &j| floats[i].abs().total_cmp(&floats[j].abs())).unwrap_or(0);
        if floats[longest].abs() > DRIFT {
            return (longest, floats[longest] > 0.0);
        }
        let exact = [0, 1, 2].map(|axis| self.cross(other, axis));
        let longest = (0..3).max_by_key(|&axis| exact[axis].bits()).unwrap_or(0);
        (longest, exact[longest].sign().is_gt())
    }
}

impl PartialEq for Plane {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.0.digest == other.0.digest && self.0.form == other.0.form
    }
}

impl Eq for Plane {}

impl Hash for Plane {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.digest);
    }
}

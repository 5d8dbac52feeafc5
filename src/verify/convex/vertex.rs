//! Exact points.

use std::array::from_fn;
use std::rc::Rc;

use num_bigint::BigInt;
use num_traits::Signed;

use super::{Coordinates, Grid, Rough, Terms};

#[derive(Clone, Debug)]
pub(in crate::verify) struct Vertex<const D: usize> {
    /// The denominator is positive.
    pub(in crate::verify) terms: Rc<Terms<D>>,
    pub(in crate::verify) rough: Rough<D>,
}

impl<const D: usize> Vertex<D> {
    pub(in crate::verify) fn new(terms: Terms<D>, grid: &Grid) -> Self {
        let terms = if terms.last.is_negative() { terms.negated() } else { terms };
        grid.effort.made(terms.bits());
        Self { rough: from_fn(|k| grid.coordinate(&terms.vector[k], &terms.last)), terms: Rc::new(terms) }
    }

    pub(in crate::verify) fn at(at: &Coordinates<D>, grid: &Grid) -> Self {
        Self::new(Terms::of_point(at), grid)
    }

    pub(in crate::verify) fn on_grid(rough: Rough<D>, grid: &Grid) -> Self {
        let (vector, last) = grid.exact(rough);
        Self::new(Terms { vector, last }, grid)
    }

    /// A mean of some points, with positive weights that differ by less than a factor of 2. Adding their terms takes
    /// no common denominator.
    pub(super) fn among<'a>(points: impl Iterator<Item = &'a Self> + Clone, grid: &Grid) -> Self {
        let longest = points.clone().map(|point| point.terms.last.bits()).max().unwrap_or(0);
        let sum = |term: &dyn Fn(&Terms<D>) -> &BigInt| {
            points.clone().map(|point| term(&point.terms) << (longest - point.terms.last.bits())).sum()
        };
        let vector = from_fn(|k| sum(&|terms| &terms.vector[k]));
        Self::new(Terms { vector, last: sum(&|terms| &terms.last) }, grid)
    }
}

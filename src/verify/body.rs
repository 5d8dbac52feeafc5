//! Reads the values of either dimension, through their plain accessors.

use std::fmt::{Debug, Display};

use num_rational::BigRational;

use super::convex::{Coordinates, Exhausted};
use super::judge::{Figure, Finding, judge};
use super::solid_claim;
use crate::base::{Budget, Options, TooMuchWork};
use crate::plane::geometry::{self as plane, Operation, Shape};
use crate::solid::{self, Solid};

/// A shape or a solid.
pub(crate) trait Body<const D: usize> {
    type Point: Clone + Debug + Display + PartialEq;
    type Claim;

    fn coordinates(point: &Self::Point) -> [BigRational; D];
    fn point(coordinates: [BigRational; D]) -> Self::Point;
    fn figure(&self) -> Figure<D>;
    fn claimed(claim: &Self::Claim) -> Figure<D>;
}

fn polygon<'a, const D: usize, B: Body<D, Point: 'a>>(
    rings: impl IntoIterator<Item = &'a (impl AsRef<[B::Point]> + ?Sized + 'a)>,
) -> Vec<Vec<Coordinates<D>>> {
    rings.into_iter().map(|ring| ring.as_ref().iter().map(B::coordinates).collect()).collect()
}

/// Slides, and fits as segments of no length.
pub(super) fn segments<const D: usize, B: Body<D>>(
    slides: &[[B::Point; 2]],
    fits: &[B::Point],
) -> Vec<[Coordinates<D>; 2]> {
    let ends = slides.iter().map(<[_; 2]>::each_ref).chain(fits.iter().map(|fit| [fit, fit]));
    ends.map(|ends| ends.map(B::coordinates)).collect()
}

impl Body<2> for Shape {
    type Point = plane::Point;
    type Claim = plane::Claim;

    fn coordinates(point: &Self::Point) -> Coordinates<2> {
        [point.x().into(), point.y().into()]
    }

    fn point([x, y]: Coordinates<2>) -> Self::Point {
        plane::Point::new(x, y)
    }

    fn figure(&self) -> Figure<2> {
        let polygons = self.polygons().iter().map(|own| polygon::<2, Self>(own.rings())).collect();
        Figure { polygons, ..Figure::default() }
    }

    fn claimed(claim: &Self::Claim) -> Figure<2> {
        Figure {
            polygons: claim.polygons().iter().map(polygon::<2, Self>).collect(),
            sheets: Vec::new(),
            segments: segments::<2, Self>(claim.slides(), claim.fits()),
        }
    }
}

impl Body<3> for Solid {
    type Point = solid::Point;
    type Claim = solid_claim::Claim;

    fn coordinates(point: &Self::Point) -> Coordinates<3> {
        point.coordinates().each_ref().map(BigRational::from)
    }

    fn point([x, y, z]: Coordinates<3>) -> Self::Point {
        solid::Point::new(x, y, z)
    }

    fn figure(&self) -> Figure<3> {
        let polygons = self.faces().iter().flat_map(|face| face.polygons()).map(polygon::<3, Self>).collect();
        Figure { polygons, ..Figure::default() }
    }

    fn claimed(claim: &Self::Claim) -> Figure<3> {
        Figure {
            polygons: claim.faces().iter().map(polygon::<3, Self>).collect(),
            sheets: claim.sheets().iter().map(polygon::<3, Self>).collect(),
            segments: segments::<3, Self>(claim.slides(), claim.fits()),
        }
    }
}

/// The figures of some operands, with empty ones added to make at least two.
pub(super) fn figures<'a, const D: usize, B: Body<D> + 'a>(
    operands: impl IntoIterator<Item = &'a B>,
) -> Vec<Figure<D>> {
    let mut figures = Vec::from_iter(operands.into_iter().map(B::figure));
    figures.resize_with(figures.len().max(2), Figure::default);
    figures
}

impl Options {
    /// Runs a verification within the limit on work.
    pub(super) fn limited<T>(&self, run: impl FnOnce(u64) -> Result<T, Exhausted>) -> Result<T, TooMuchWork> {
        run(self.max_work).map_err(|Exhausted| Budget::refusal(self.max_work))
    }

    pub(super) fn finding<'a, const D: usize, B: Body<D> + 'a>(
        &self,
        operation: Operation,
        operands: impl IntoIterator<Item = &'a B>,
        claim: &B::Claim,
    ) -> Result<Option<Finding<D>>, TooMuchWork> {
        self.limited(|max_work| judge(operation, &figures(operands), &B::claimed(claim), max_work))
    }
}

//! Which parts of a sheet, a slide or a fit are not near some others.

use crate::base::{Budget, TooMuchWork};
use crate::number::Rational;
use crate::solid::{Patch, Point, Solid, Zone};

/// The tests in `Rational` arithmetic that cutting one zone from one patch is charged.
const TESTS_PER_CUT: usize = 64;

/// The zones round some simplices.
pub(super) struct Zones<'a> {
    simplices: Vec<(&'a Patch, (Point, Point))>,
    reach: Rational,
}

pub(super) fn triangles(solid: &Solid) -> Vec<Patch> {
    let mesh = solid.to_mesh();
    mesh.faces().map(|face| face.iter().map(|&corner| mesh.vertices()[corner].clone()).collect()).collect()
}

/// A point of a patch that is not on its rim.
pub(super) fn centre(patch: &Patch) -> Point {
    &patch.iter().fold(Point::default(), |sum, corner| &sum + corner) * &Rational::from(patch.len()).recip()
}

fn meet((low, high): &(Point, Point), other: &(Point, Point)) -> bool {
    (0..3).all(|k| {
        low.coordinates()[k] <= other.1.coordinates()[k] && other.0.coordinates()[k] <= high.coordinates()[k]
    })
}

impl<'a> Zones<'a> {
    pub(super) fn new(simplices: impl IntoIterator<Item = &'a Patch>, reach: &Rational) -> Self {
        let boxed = simplices.into_iter().map(|simplex| (simplex, Zone::bounds(simplex, reach)));
        Self { simplices: boxed.collect(), reach: reach.clone() }
    }

    /// At least those that meet the box round some points.
    pub(super) fn near(&self, points: &[Point], budget: &mut Budget) -> Result<Vec<Zone>, TooMuchWork> {
        let Some(bounds) = Point::bounds(points.iter()) else { return Ok(Vec::new()) };
        let longest = points.iter().map(Point::length).max().unwrap_or(0).max(self.reach.length());
        budget.rational_tests(self.simplices.len().div_ceil(4), longest)?;
        let near = Vec::from_iter(self.simplices.iter().filter(|(_, own)| meet(own, &bounds)));
        budget.rational_tests(near.len() * TESTS_PER_CUT, longest)?;
        Ok(near.into_iter().map(|(simplex, _)| Zone::round(simplex, &self.reach)).collect())
    }

    pub(super) fn hold(&self, point: &Point, budget: &mut Budget) -> Result<bool, TooMuchWork> {
        Ok(self.near(std::slice::from_ref(point), budget)?.iter().any(|zone| zone.holds(point)))
    }

    /// What they leave of some patches. They touch that at most at its rims.
    pub(super) fn cut_from(
        &self,
        mut patches: Vec<Patch>,
        budget: &mut Budget,
    ) -> Result<Vec<Patch>, TooMuchWork> {
        for zone in self.near(&patches.concat(), budget)? {
            let longest = patches.iter().flatten().map(Point::length).max().unwrap_or(0);
            budget.rational_tests(patches.len() * TESTS_PER_CUT / 8, longest)?;
            patches = patches.into_iter().flat_map(|patch| zone.cut_from(patch)).collect();
        }
        Ok(patches)
    }
}

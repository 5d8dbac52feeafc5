//! Whether a region is too thin to hold a ball of some width.

use crate::base::{Options, TooMuchWork};
use crate::number::Rational;
use crate::solid::{Face, Point, Solid};

/// How many of a region's faces are tried as the side of a slab.
const SLABS: usize = 64;

/// Whether it lies between two planes that are at most `width` apart, across an axis or parallel to a face.
fn is_slab(region: &Solid, width: &Rational) -> bool {
    let axes = [[1, 0, 0], [0, 1, 0], [0, 0, 1]].map(Point::from);
    axes.iter().chain(region.faces().iter().take(SLABS).map(Face::normal)).any(|normal| {
        let levels = Vec::from_iter(region.vertices().iter().map(|vertex| normal.dot(vertex)));
        let spread = levels.iter().max().zip(levels.iter().min()).map(|(most, least)| most - least);
        spread.is_none_or(|spread| spread.pow(2) <= width.pow(2) * normal.dot(normal))
    })
}

/// `true` only if the region holds no ball wider than `width`, and always if it holds none wider than 0.9 of that.
/// `inner` is a point of its interior.
pub(super) fn is_thin(
    region: &Solid,
    inner: &Point,
    width: &Rational,
    options: &Options,
) -> Result<bool, TooMuchWork> {
    if !width.is_positive() {
        return Ok(false);
    }
    let longest = region.vertices().iter().map(Point::length).fold(width.length(), u64::max);
    options.budget().rational_tests(SLABS * region.vertex_count(), longest)?;
    if is_slab(region, width) {
        return Ok(true);
    }
    // Most true faults hold a whole cube round the inner point, which one small Boolean shows.
    let reach = &Point::new(1, 1, 1) * width;
    if options.solid_difference(&Solid::cuboid(inner - &reach, inner + &reach), region)?.is_empty() {
        return Ok(false);
    }
    // This polytope lies in the ball of the width, so in any wider ball it could move every way.
    let twentieth = width / Rational::from(20);
    let probe = options.polytope_round_ball(&(&twentieth * Rational::from(9)), &twentieth)?;
    Ok(options.solid_ifp(region, &probe)?.solid().is_empty())
}

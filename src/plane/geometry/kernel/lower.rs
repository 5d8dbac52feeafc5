//! Picks the cheapest arithmetic tier that holds an operation's input, and puts the input there.

use smallvec::SmallVec;

use super::outline::Outline;
use super::{Lowered, Site};
use crate::base::{Budget, Options};
use crate::number::{
    Homogeneous, Ratio, Rational, Scale, Small, Tier, Vector, Wide, Word, lcm, times_power_of_two,
};
use crate::plane::geometry::{Point, Polygon};

/// One shape's vertices as multiples of `1 / scale`.
#[derive(Clone, Debug)]
pub(in crate::plane::geometry) struct IntegerVertices {
    scale: i128,
    points: Vec<[i128; 2]>,
    largest: i128,
}

fn points(polygons: &[Polygon]) -> impl Iterator<Item = &Point> {
    polygons.iter().flat_map(Polygon::rings).flatten()
}

impl IntegerVertices {
    /// `None` if the scale or a coordinate would not fit 128 bits.
    pub(in crate::plane::geometry) fn new(polygons: &[Polygon]) -> Option<Self> {
        let rings = || polygons.iter().flat_map(Polygon::rings);
        // Powers of two are kept apart from the rest, so that binary input needs no division.
        let (mut twos, mut odd, mut count) = (0, 1, 0);
        for ring in rings() {
            for point in ring {
                let (under_x, under_y) = (point.x().words()?.1, point.y().words()?.1);
                if under_x | under_y != 1 {
                    let (twos_x, twos_y) = (under_x.trailing_zeros(), under_y.trailing_zeros());
                    twos = twos.max(twos_x).max(twos_y);
                    odd = lcm(lcm(odd, under_x >> twos_x)?, under_y >> twos_y)?;
                }
            }
            count += ring.len();
        }
        let scale = odd.checked_mul(1 << twos)?;
        let widened = |top: i128, bottom: i128| {
            let (own_twos, own_odd) = (bottom.trailing_zeros(), bottom >> bottom.trailing_zeros());
            top.checked_mul(multiple(odd, own_odd) << (twos - own_twos)).filter(|&n| n != i128::MIN)
        };
        let (mut points, mut largest) = (Vec::with_capacity(count), 0);
        for ring in rings() {
            for point in ring {
                let ((x, under_x), (y, under_y)) = (point.x().words()?, point.y().words()?);
                let x = if under_x == scale { x } else { widened(x, under_x)? };
                let y = if under_y == scale { y } else { widened(y, under_y)? };
                largest = x.abs().max(y.abs()).max(largest);
                points.push([x, y]);
            }
        }
        Some(Self { scale, points, largest })
    }
}

/// `whole / part` for positive numbers. The usual cases spare the division, which is a library call.
#[inline]
fn multiple(whole: i128, part: i128) -> i128 {
    match part {
        1 => whole,
        _ if part == whole => 1,
        _ => (whole as u128 / part as u128) as i128,
    }
}

/// Rings that an operation reads.
#[derive(Clone, Copy)]
pub(crate) struct Operand<'a> {
    pub(in crate::plane::geometry) polygons: &'a [Polygon],
    pub(in crate::plane::geometry) outline: &'a Outline,
}

impl<'a> Operand<'a> {
    /// The vertices in the order that an operation numbers them.
    pub(crate) fn points(&self) -> impl Iterator<Item = &'a Point> + use<'a> {
        points(self.polygons)
    }

    /// The ring of an operand that has exactly one.
    pub(crate) fn only_ring(&self) -> Option<&'a [Point]> {
        (self.outline.ring_count() == 1).then(|| self.polygons[0].shell())
    }
}

/// How an operation's input was put into its tier: it gives the way back to points, and the price of arithmetic.
#[derive(Clone, Copy)]
pub(crate) struct Lowering {
    scale: Scale,
    /// In the homogeneous tier, the most bits in one coordinate of the input.
    longest: Option<u64>,
}

impl Lowering {
    #[inline]
    pub(crate) fn point<V: Vector>(&self, exact: &V) -> Point {
        let [x, y] = exact.reduced(self.scale);
        Point::new(x, y)
    }

    /// The point `start + ratio * direction`.
    pub(crate) fn point_along<V: Vector>(&self, start: &V, direction: &V, ratio: &Ratio<V::Area>) -> Point {
        let [x, y] = start.reduced_along(direction, ratio, self.scale);
        Point::new(x, y)
    }

    #[inline]
    pub(crate) fn budget(&self, options: &Options) -> Budget {
        self.longest.map_or_else(|| options.budget(), |bits| options.big_integer_budget(bits))
    }
}

/// An algorithm that runs on any tier.
pub(crate) trait TieredAlgorithm {
    type Output;

    fn run<V: Vector>(self, shapes: &[Lowered<V>], lowering: Lowering) -> Self::Output;
}

/// Runs `job` on the cheapest tier, no cheaper than `least`, that holds all the operands.
pub(crate) fn lower<J: TieredAlgorithm>(operands: &[Operand], least: Tier, job: J) -> J::Output {
    let (scale, largest) = common_grid(operands).unwrap_or((1, i128::MAX));
    let lowering = Lowering { scale: Scale::new(scale), longest: None };
    match Tier::holding(largest).max(least) {
        Tier::Small => job.run::<Small>(&on_grid(operands, scale, largest), lowering),
        Tier::Wide => job.run::<Wide>(&on_grid(operands, scale, largest), lowering),
        Tier::Homogeneous => {
            let (shapes, lowering) = lower_homogeneous(operands);
            job.run(&shapes, lowering)
        }
    }
}

/// The scale that all operands share, and the largest coordinate on it.
fn common_grid(operands: &[Operand]) -> Option<(i128, i128)> {
    let grids = || operands.iter().map(|operand| operand.outline.grid.as_ref());
    let scale = grids().try_fold(1, |scale, grid| lcm(grid?.scale, scale))?;
    let largest = grids().try_fold(0, |largest, grid| {
        Some(grid?.largest.checked_mul(multiple(scale, grid?.scale))?.max(largest))
    })?;
    Some((scale, largest))
}

fn on_grid<'a, W: Word>(
    operands: &[Operand<'a>],
    scale: i128,
    largest: i128,
) -> SmallVec<[Lowered<'a, [W; 2]>; 2]> {
    let unit = times_power_of_two(1.0, i64::from(largest.leading_zeros()) - 128);
    let lower_one = |operand: &Operand<'a>| {
        let grid = operand.outline.grid.as_ref().expect("a common grid was found");
        let factor = multiple(scale, grid.scale);
        let site = |point: &[i128; 2]| {
            let (x, y) = (W::narrowed(point[0] * factor), W::narrowed(point[1] * factor));
            Site { floats: [x.to_f64() * unit, y.to_f64() * unit], exact: [x, y] }
        };
        Lowered { outline: operand.outline, sites: grid.points.iter().map(site).collect() }
    };
    operands.iter().map(lower_one).collect()
}

/// Puts points into the homogeneous tier, with their floats in the filter's range.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scaling {
    /// No coordinate reaches 2 to this power.
    magnitude: i64,
    /// The most bits in one coordinate.
    longest: i64,
}

impl Scaling {
    pub(crate) fn of<'a>(points: impl Iterator<Item = &'a Point>) -> Self {
        let lengths =
            points.flat_map(Point::coordinates).filter(|value| value.sign().is_ne()).map(Rational::bits);
        let sizes = lengths.map(|(top, bottom)| (top - bottom + 1, top + bottom));
        let (magnitude, longest) = sizes.reduce(|a, b| (a.0.max(b.0), a.1.max(b.1))).unwrap_or_default();
        Self { magnitude, longest }
    }

    /// The filter's bound holds if `point` is within the box round the points that made the scaling.
    pub(crate) fn site(self, point: &Point) -> Site<Homogeneous> {
        let exact = Homogeneous::from_coordinates(point.x(), point.y());
        Site { floats: exact.floats(-self.magnitude), exact }
    }
}

/// The operands in big integers, whatever their size.
pub(crate) fn lower_homogeneous<'a>(operands: &[Operand<'a>]) -> (Vec<Lowered<'a, Homogeneous>>, Lowering) {
    let scaling = Scaling::of(operands.iter().flat_map(Operand::points));
    let lower_one = |operand: &Operand<'a>| Lowered {
        outline: operand.outline,
        sites: operand.points().map(|point| scaling.site(point)).collect(),
    };
    (
        operands.iter().map(lower_one).collect(),
        Lowering { scale: Scale::ONE, longest: Some(scaling.longest as u64) },
    )
}

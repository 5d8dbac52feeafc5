//! Picks the cheapest arithmetic tier that holds an operation's input, and puts the input there.

use super::outline::Outline;
use super::{DirectedSegment, Lowered, Site};
use crate::base::{Budget, Options};
use crate::number::filter::{DRIFT, FloatPoint, minus};
use crate::number::{
    Grid, Homogeneous, Ratio, Rational, Scale, Tier, Vector, Wide, Word, lcm, quotient, times_power_of_two,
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
    /// `None` if the scale or a coordinate would not fit 128 bits. There are `count` vertices.
    pub(in crate::plane::geometry) fn new(polygons: &[Polygon], count: usize) -> Option<Self> {
        let rings = || polygons.iter().flat_map(Polygon::rings);
        let mut points = Vec::with_capacity(count);
        if let [polygon] = polygons {
            let whole =
                |value: &Rational| value.words().filter(|&(_, bottom)| bottom == 1).map(|(top, _)| top);
            let mut largest = 0;
            for [x, y] in polygon
                .rings()
                .next()
                .unwrap_or_default()
                .iter()
                .map_while(|point| Some([whole(point.x())?, whole(point.y())?]))
            {
                largest = x.abs().max(y.abs()).max(largest);
                points.push([x, y]);
            }
            // One ring of whole numbers is the commonest case, and needs no second pass.
            if points.len() == count {
                return Some(Self { scale: 1, points, largest });
            }
            points.clear();
        }
        // Powers of two are kept apart from the rest, so that binary input needs no division.
        let (mut twos, mut odd) = (0, 1);
        for ring in rings() {
            for point in ring {
                let (under_x, under_y) = (point.x().words()?.1, point.y().words()?.1);
                if under_x | under_y != 1 {
                    let (twos_x, twos_y) = (under_x.trailing_zeros(), under_y.trailing_zeros());
                    twos = twos.max(twos_x).max(twos_y);
                    odd = lcm(lcm(odd, under_x >> twos_x)?, under_y >> twos_y)?;
                }
            }
        }
        let scale = odd.checked_mul(1 << twos)?;
        let widened = |top: i128, bottom: i128| {
            let (own_twos, own_odd) = (bottom.trailing_zeros(), bottom >> bottom.trailing_zeros());
            let factor = quotient(odd, own_odd) << (twos - own_twos);
            match (i64::try_from(top), i64::try_from(factor)) {
                (Ok(top), Ok(factor)) => Some(i128::from(top) * i128::from(factor)),
                _ => top.checked_mul(factor).filter(|&n| n != i128::MIN),
            }
        };
        let mut largest = 0;
        for ring in rings() {
            for point in ring {
                let ((x, under_x), (y, under_y)) = (point.x().words()?, point.y().words()?);
                let (x, y) = (widened(x, under_x)?, widened(y, under_y)?);
                largest = x.abs().max(y.abs()).max(largest);
                points.push([x, y]);
            }
        }
        Some(Self { scale, points, largest })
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
    grid: Grid,
    /// In the homogeneous tier, the most bits in one coordinate of the input.
    longest: Option<u64>,
}

impl Lowering {
    #[inline]
    pub(crate) fn point<V: Vector>(&self, exact: &V) -> Point {
        let [x, y] = exact.reduced(&self.grid);
        Point::new(x, y)
    }

    /// The point `start + ratio * direction`.
    pub(crate) fn point_along<V: Vector>(&self, start: &V, direction: &V, ratio: &Ratio<V::Area>) -> Point {
        start.reduced_along(direction, ratio, &self.grid).into()
    }

    /// Where the lines of two segments meet. They are not parallel.
    pub(crate) fn crossing<V: Vector>(&self, a: DirectedSegment<V>, b: DirectedSegment<V>) -> Point {
        let [x, y] =
            V::reduced_crossing([&a.from.exact, &a.to.exact], [&b.from.exact, &b.to.exact], &self.grid);
        Point::new(x, y)
    }

    #[inline]
    pub(crate) fn budget(&self, options: &Options) -> Budget {
        self.longest.map_or_else(|| options.budget(), |bits| options.big_integer_budget(bits))
    }
}

/// How operands that are small and far from the origin may be moved to it. There the filter sees their details, and their
/// numbers may fit a cheaper tier.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Centring {
    /// They stay.
    None,
    /// All by one vector. Each point that the algorithm asks its [`Lowering`] for is a point of their plane.
    Together,
    /// Each of two by its own. Each point that the algorithm asks for is a point of the first less one of the second.
    Apart,
}

impl Centring {
    /// The operand whose first vertex becomes the origin of this one.
    fn anchor(self, operand: usize) -> usize {
        if self == Self::Apart { operand } else { 0 }
    }
}

/// An algorithm that runs on any tier.
pub(crate) trait TieredAlgorithm {
    type Output;
    const CENTRING: Centring = Centring::None;

    fn run<V: Vector>(self, shapes: &[Lowered<V>], lowering: Lowering) -> Self::Output;
}

/// Runs `job` on the cheapest tier, no cheaper than `least`, that holds all the operands.
pub(crate) fn lower<J: TieredAlgorithm>(operands: &[Operand], least: Tier, job: J) -> J::Output {
    let (scale, largest) = common_grid(operands).unwrap_or((1, i128::MAX));
    let may_move = J::CENTRING != Centring::None && Tier::holding(largest) == Tier::Wide;
    let (origins, largest) = may_move
        .then(|| origins(operands, J::CENTRING, scale, largest))
        .flatten()
        .unwrap_or(([[0; 2]; 2], largest));
    let origin = if J::CENTRING == Centring::Apart { origins[0].minus(&origins[1]) } else { origins[0] };
    let lowering = Lowering { grid: Grid { scale: Scale::new(scale), origin }, longest: None };
    match Tier::holding(largest).max(least) {
        Tier::Small => run_on_grid::<i64, J>(operands, origins, largest, lowering, job),
        Tier::Wide => run_on_grid::<i128, J>(operands, origins, largest, lowering, job),
        Tier::Homogeneous => {
            let (mut shapes, lowering) = lower_homogeneous(operands);
            centre_floats(&mut shapes, operands, J::CENTRING);
            job.run(&shapes, lowering)
        }
    }
}

/// The origins on the common grid of the first operand and of the others, and the largest coordinate from there. `None`
/// unless that is far less than `largest`, which the Wide tier holds.
fn origins(
    operands: &[Operand],
    centring: Centring,
    scale: i128,
    largest: i128,
) -> Option<([Wide; 2], i128)> {
    const LEAST_GAIN: i128 = 16;
    let points = |operand: usize| {
        let grid = operands[operand].outline.grid.as_ref().expect("a common grid was found");
        let factor = quotient(scale, grid.scale);
        grid.points.iter().map(move |point| point.map(|coordinate| coordinate * factor))
    };
    let (origins, mut reach) = ([points(0).next()?, points(centring.anchor(1)).next()?], 0);
    for operand in 0..operands.len() {
        for [x, y] in points(operand).map(|point| point.minus(&origins[operand.min(1)])) {
            reach = Some(x.abs().max(y.abs()).max(reach)).filter(|&reach| reach <= largest / LEAST_GAIN)?;
        }
    }
    Some((origins, reach))
}

/// The scale that all operands share, and the largest coordinate on it.
fn common_grid(operands: &[Operand]) -> Option<(i128, i128)> {
    let grids = || operands.iter().map(|operand| operand.outline.grid.as_ref());
    let scale = grids().try_fold(1, |scale, grid| lcm(grid?.scale, scale))?;
    let largest = grids().try_fold(0, |largest, grid| {
        Some(grid?.largest.checked_mul(quotient(scale, grid?.scale))?.max(largest))
    })?;
    Some((scale, largest))
}

fn run_on_grid<'a, W: Word, J: TieredAlgorithm>(
    operands: &[Operand<'a>],
    origins: [Wide; 2],
    largest: i128,
    lowering: Lowering,
    job: J,
) -> J::Output {
    let scale = lowering.grid.scale.value();
    let unit = times_power_of_two(1.0, i64::from(largest.leading_zeros()) - 128);
    let lower_one = |(number, operand): (usize, &Operand<'a>)| {
        let grid = operand.outline.grid.as_ref().expect("a common grid was found");
        let (factor, origin) = (quotient(scale, grid.scale), origins[number.min(1)]);
        let site = |point: &[i128; 2]| {
            let (x, y) =
                (W::narrowed(point[0] * factor - origin[0]), W::narrowed(point[1] * factor - origin[1]));
            Site { floats: [x.to_f64() * unit, y.to_f64() * unit], exact: [x, y] }
        };
        Lowered { outline: operand.outline, sites: grid.points.iter().map(site).collect() }
    };
    match operands {
        [a, b] => job.run(&[lower_one((0, a)), lower_one((1, b))], lowering),
        _ => job.run(&Vec::from_iter(operands.iter().enumerate().map(lower_one)), lowering),
    }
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
        Site { floats: self.floats(point), exact: Homogeneous::from_coordinates(point.x(), point.y()) }
    }

    /// The floats of a [site](Self::site).
    pub(crate) fn floats(self, point: &Point) -> FloatPoint {
        point.coordinates().map(|value| value.shifted_f64(-self.magnitude))
    }

    /// The scaling of the points of both.
    pub(crate) fn joined(self, other: Self) -> Self {
        Self { magnitude: self.magnitude.max(other.magnitude), longest: self.longest.max(other.longest) }
    }

    /// The power of two that takes floats from this scaling to one that it was [joined](Self::joined) into.
    pub(crate) fn factor_to(self, wider: Self) -> f64 {
        times_power_of_two(1.0, self.magnitude - wider.magnitude)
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
        Lowering { grid: Grid::PLAIN, longest: Some(scaling.longest as u64) },
    )
}

/// Measures the floats from the operands' first vertices, if all are very near those. The exact points stay: the filter only
/// compares floats with each other, so their origin does not matter.
fn centre_floats(shapes: &mut [Lowered<Homogeneous>], operands: &[Operand], centring: Centring) {
    /// Above this share of the filter's range, it abstains too seldom for the new floats to pay.
    const NEAR: f64 = 1.0 / (1 << 20) as f64;
    let reach = || {
        let mut reach = 0f64;
        for (number, shape) in shapes.iter().enumerate() {
            let origin = shapes[centring.anchor(number)].sites.first()?.floats;
            for [x, y] in shape.sites.iter().map(|site| minus(site.floats, origin)) {
                reach = Some(x.abs().max(y.abs()).max(reach)).filter(|&reach| reach < NEAR)?;
            }
        }
        Some(reach + DRIFT)
    };
    let Some(reach) = (centring != Centring::None).then(reach).flatten() else { return };
    let mut shift = -Scaling::of(operands.iter().flat_map(Operand::points)).magnitude;
    // No true difference reaches `reach`, so none reaches 1 after this.
    shift += (1..).take_while(|&bits| times_power_of_two(reach, bits) < 1.0).count() as i64;
    for (number, shape) in shapes.iter_mut().enumerate() {
        let Some(origin) = operands[centring.anchor(number)].points().next() else { continue };
        for (site, point) in shape.sites.iter_mut().zip(operands[number].points()) {
            site.floats = [
                point.x().shifted_f64_from(origin.x(), shift),
                point.y().shifted_f64_from(origin.y(), shift),
            ];
        }
    }
}

//! Rounding to a grid, to one side.
//!
//! The corners move outwards to grid points. Where the moved edges then cross off the grid, the outline is
//! snap-rounded, which moves it by at most half a step to either side. If that cuts into the shape, the
//! edges there are first thickened by a whole step.

use super::Rounding;
use super::box_index::{BoxIndex, around};
use super::nudge::{LooseCorner, nudged};
use super::offset::shrunk;
use crate::base::{Options, TooMuchWork};
use crate::number::Rational;
use crate::plane::geometry::{Answer, AnswerKind, Point, Shape};

/// After this many attempts every edge is thickened.
const ATTEMPTS: usize = 6;

/// Rounds shapes so that every coordinate is a multiple of a step.
///
/// The result is a valid shape, and is checked exactly to cover the true one or to lie within it. Its outline
/// is within four steps, along each axis, of the true outline. Gaps or strips thinner than that may vanish.
///
/// ```
/// use exactfit::cam::{Grid, Rounding};
/// let third: exactfit::Shape = "POLYGON ((0 0, 1/3 0, 1/3 1, 0 1))".parse()?;
/// let grid = Grid::new("0.01".parse()?).unwrap();
/// assert_eq!(grid.round(&third, Rounding::Outwards)?.area(), "0.34".parse()?);
/// assert_eq!(grid.round(&third, Rounding::Inwards)?.area(), "0.33".parse()?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Grid {
    step: Rational,
    options: Options,
}

impl Grid {
    /// The grid of the multiples of a step; `None` unless the step is positive.
    pub fn new(step: Rational) -> Option<Self> {
        step.sign().is_gt().then(|| Self { step, options: Options::new() })
    }

    /// Sets the limit on work.
    #[must_use]
    pub fn options(self, options: Options) -> Self {
        Self { options, ..self }
    }

    /// The shape on the grid.
    ///
    /// # Errors
    /// If the work would pass the limit.
    pub fn round(&self, shape: &Shape, rounding: Rounding) -> Result<Shape, TooMuchWork> {
        let grid = self.clone().options(self.options.sharing_limit(shape.vertex_count()));
        match rounding {
            Rounding::Outwards => grid.cover(shape),
            Rounding::Inwards => shrunk(shape, &self.step, &grid.options, |rest| grid.cover(rest)),
        }
    }

    /// An answer's polygons on the grid. Slides and fits cannot move, so only those that are on the grid
    /// stay, and only if the polygons are rounded towards the free positions.
    ///
    /// # Errors
    /// If the work would pass the limit.
    pub fn round_answer(&self, answer: &Answer, rounding: Rounding) -> Result<Answer, TooMuchWork> {
        let thin = 2 * answer.slides().len() + answer.fits().len();
        self.options.budget().long_numbers(thin, self.step.length())?;
        let is_safe = (answer.kind() == AnswerKind::Ifp) == (rounding == Rounding::Inwards);
        let stays = |point: &Point| is_safe && self.holds(point);
        let slides = answer.slides().iter().filter(|slide| stays(slide.start()) && stays(slide.end()));
        let fits = answer.fits().iter().filter(|fit| stays(fit));
        let shape = self.round(answer.shape(), rounding)?;
        Ok(Answer::new(answer.kind(), shape, slides.cloned().collect(), fits.cloned().collect()))
    }

    fn holds(&self, point: &Point) -> bool {
        *point == self.nearest(point)
    }

    fn nearest(&self, point: &Point) -> Point {
        let [x, y] = point.coordinates().map(|value| value.nearest_multiple(&self.step));
        Point::new(x, y)
    }

    /// The most bits in the step or a coordinate of the shape.
    fn longest_with(&self, shape: &Shape) -> u64 {
        Point::longest_number(shape.points()).max(self.step.length())
    }

    /// A shape on the grid that covers the given one.
    fn cover(&self, shape: &Shape) -> Result<Shape, TooMuchWork> {
        let longest = self.longest_with(shape);
        self.options.budget().long_numbers(4 * shape.vertex_count(), longest)?;
        if shape.points().all(|point| self.holds(point)) {
            return Ok(shape.clone());
        }
        let corner = |at: &Point| LooseCorner { at: at.clone(), slack: Rational::ZERO, pinned: [false; 2] };
        let moved =
            shape.rings().map(|ring| nudged(&Vec::from_iter(ring.iter().map(corner)), &self.step, 0.0));
        let moved = self.options.by_winding_numbers(moved.collect(), &[], |[winding, _]| winding > 0)?;
        let edges: Vec<(&Point, &Point)> = shape.edges().collect();
        let index = BoxIndex::new(edges.iter().map(|&(from, to)| around([from, to], &self.step)));
        let mut is_thick = vec![false; edges.len()];
        for attempt in 1..=ATTEMPTS + 1 {
            self.options.budget().rational_tests(8 * is_thick.iter().filter(|&&is| is).count(), longest)?;
            let thick = edges.iter().zip(&is_thick).filter(|(_, is_thick)| **is_thick);
            let thick = thick.map(|(&(from, to), _)| self.thickened([from, to])).collect();
            let rounded =
                self.snapped(self.options.by_winding_numbers(thick, &[&moved, shape], |[a, b]| a + b > 0)?)?;
            let lost = self.options.difference(shape, &rounded)?;
            if lost.is_empty() {
                return Ok(rounded);
            }
            is_thick.iter_mut().for_each(|is_thick| *is_thick |= attempt == ATTEMPTS);
            for polygon in lost.polygons() {
                let nearby = index.meeting(around(polygon.shell(), &Rational::ZERO));
                self.options
                    .budget()
                    .rational_tests((nearby.len() * polygon.shell().len()).div_ceil(8), longest)?;
                for near in nearby {
                    let (from, to) = edges[near];
                    is_thick[near] |= polygon.shell().iter().any(|point| point.lies_on(from, to));
                }
            }
        }
        unreachable!("half a step cannot cut through the thickened edges")
    }

    /// A ring on the grid that holds every point within one step of an edge, along each axis.
    fn thickened(&self, ends: [&Point; 2]) -> Vec<Point> {
        let corners = ends.into_iter().flat_map(|end| {
            let [xs, ys] = end.coordinates().map(|value| {
                let steps = value / &self.step;
                [steps.floor() - Rational::ONE, steps.ceil() + Rational::ONE].map(|steps| steps * &self.step)
            });
            [(0, 0), (1, 0), (1, 1), (0, 1)].map(|(i, j)| Point::new(xs[i].clone(), ys[j].clone()))
        });
        Point::hull(corners.collect())
    }

    /// Bends each edge through every rounded vertex whose cell it meets. Such edges cross only at grid points.
    fn snapped(&self, shape: Shape) -> Result<Shape, TooMuchWork> {
        let (longest, mut budget) = (self.longest_with(&shape), self.options.budget());
        budget.long_numbers(2 * shape.vertex_count(), longest)?;
        if shape.points().all(|point| self.holds(point)) {
            return Ok(shape);
        }
        let half = &self.step / Rational::from(2);
        let mut hot: Vec<Point> = shape.points().map(|point| self.nearest(point)).collect();
        hot.sort_unstable();
        hot.dedup();
        let index = BoxIndex::new(hot.iter().map(|centre| around([centre], &half)));
        let mut rings = Vec::new();
        for ring in shape.rings() {
            let mut bent = Vec::new();
            for (from, to) in ring.iter().zip(ring.iter().cycle().skip(1)) {
                let near = index.meeting(around([from, to], &Rational::ZERO));
                budget.rational_tests(near.len(), longest)?;
                let near = near.into_iter().map(|k| &hot[k]);
                let mut met: Vec<Point> =
                    near.filter(|centre| self.meets_cell(from, to, centre, &half)).cloned().collect();
                met.sort_by_cached_key(|centre| centre.dot(&(to - from)));
                bent.extend(met);
            }
            rings.push(bent);
        }
        drop(budget);
        self.options.by_winding_numbers(rings, &[], |[winding, _]| winding > 0)
    }

    /// Whether some point of a segment rounds to `centre`.
    fn meets_cell(&self, from: &Point, to: &Point, centre: &Point, half: &Rational) -> bool {
        let (along, mut first, mut last) = (to - from, Rational::ZERO, Rational::ONE);
        let offset = centre - from;
        for (speed, offset) in along.coordinates().into_iter().zip(offset.coordinates()) {
            if let Some(time) = offset.checked_div(speed) {
                let spread = half / speed.abs();
                (first, last) = (first.max(&time - &spread), last.min(time + spread));
            }
        }
        // A cell is half open, so the middle of the stretch in the closed cell decides.
        first <= last
            && self.nearest(&(from + &along.scaled(&((first + last) / Rational::from(2))))) == *centre
    }
}

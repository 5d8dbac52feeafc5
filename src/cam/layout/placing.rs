//! The bottom-left position of a part, and what a layout remembers to find the next one sooner.
//!
//! A no-fit polygon moves with its fixed part, so one serves all copies of a shape at an angle. With a half turn
//! it serves for the two shapes swapped. And parts that are added only
//! block more, so the search for a shape goes on from where its last one ended. It looks at a window about as wide as the
//! shape, and then at ever wider ones further right.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::{Layout, Part, turn};
use crate::base::{Options, TooMuchWork};
use crate::cam::Offset;
use crate::cam::box_index::around;
use crate::number::Rational;
use crate::plane::geometry::{Answer, Point, Polygon, Shape};
use crate::plane::nfp::{Least, Obstacle, Placed, least_free};

/// All is forgotten once the shapes and answers have more edges than this, which take about 120 bytes each.
const MOST_EDGES: usize = 1 << 21;

/// What is known of one shape at one angle.
#[derive(Clone)]
struct Search {
    /// The shape, grown by the gap.
    spaced: Arc<Shape>,
    /// Its inner fit in the sheet, and then its no-fit polygons with the zones.
    limits: Arc<[Obstacle]>,
    /// Every position with a lesser x is blocked.
    start: Option<Rational>,
}

/// Shapes are of one *kind* if they are equal once they are turned. No number of a kind is used twice.
#[derive(Clone, Default)]
struct Known {
    kinds: HashMap<Arc<[Polygon]>, usize>,
    next_kind: usize,
    kind_of_part: HashMap<usize, usize>,
    searches: HashMap<usize, Search>,
    /// By the kinds of the fixed part and of the moving one, which is grown by the gap.
    no_fit_polygons: HashMap<[usize; 2], Arc<Obstacle>>,
    edges: usize,
}

/// It changes no answer. It is never locked during a search, so several threads may ask at once.
#[derive(Default)]
pub(super) struct Memory(Mutex<Known>);

impl Clone for Memory {
    fn clone(&self) -> Self {
        Self(self.known().clone().into())
    }
}

impl Memory {
    fn known(&self) -> MutexGuard<'_, Known> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// A part is gone, so positions further left may be free again.
    pub(super) fn remove(&mut self, part: usize) {
        let mut known = self.known();
        known.kind_of_part.remove(&part);
        known.searches.values_mut().for_each(|search| search.start = None);
    }

    fn forget_if_full(&self) {
        let mut known = self.known();
        if known.edges > MOST_EDGES {
            *known = Known { next_kind: known.next_kind, ..Known::default() };
        }
    }

    fn kind_of(&self, turned: &Shape) -> usize {
        let known = &mut *self.known();
        known.kinds.get(turned.polygons()).copied().unwrap_or_else(|| {
            known.kinds.insert(turned.polygons().into(), known.next_kind);
            (known.next_kind, known.edges) = (known.next_kind + 1, known.edges + turned.vertex_count());
            known.next_kind - 1
        })
    }

    fn kind_of_part(&self, index: usize, part: &Part, options: &Options) -> Result<usize, TooMuchWork> {
        if let Some(&kind) = self.known().kind_of_part.get(&index) {
            return Ok(kind);
        }
        let kind = self.kind_of(&part.turned(&mut options.budget())?);
        self.known().kind_of_part.insert(index, kind);
        Ok(kind)
    }

    /// The no-fit polygon of two kinds, and whether it must be half turned. The gap's disc is its own half turn, so it may as
    /// well have grown the other part.
    fn no_fit_polygon(
        &self,
        [fixed, moving]: [usize; 2],
        compute: impl FnOnce() -> Result<Answer, TooMuchWork>,
    ) -> Result<(Arc<Obstacle>, bool), TooMuchWork> {
        let known = |kinds: [usize; 2]| self.known().no_fit_polygons.get(&kinds).cloned();
        if let Some(found) =
            known([fixed, moving]).zip(Some(false)).or_else(|| known([moving, fixed]).zip(Some(true)))
        {
            return Ok(found);
        }
        let new = Arc::new(Obstacle::new(compute()?));
        let mut known = self.known();
        known.edges += new.edge_count();
        known.no_fit_polygons.insert([fixed, moving], Arc::clone(&new));
        Ok((new, false))
    }
}

impl Layout {
    /// The leftmost position, and of those the lowest, at which a part may be added at an angle. It may be a
    /// perfect fit. The gap and the margin are kept as by [`Offset::by`]: exactly between edges parallel to an axis,
    /// and else with at most a hundredth more.
    ///
    /// The layout keeps the no-fit polygons that this computes, up to about 250 MB of them, so later calls are faster.
    ///
    /// # Errors
    /// If the work would pass the limit.
    pub fn bottom_left(&self, shape: &Shape, degrees: &Rational) -> Result<Option<Point>, TooMuchWork> {
        let (options, turned) =
            (&self.options_for_all(shape.vertex_count()), shape.transformed(&turn(degrees)));
        self.memory.forget_if_full();
        let kind = self.memory.kind_of(&turned);
        let known = self.memory.known().searches.get(&kind).cloned();
        let mut search = known.map_or_else(|| self.new_search(&turned, options), Ok)?;
        let found = self.go_on(kind, &mut search, options);
        self.memory.known().searches.insert(kind, search);
        found
    }

    fn new_search(&self, turned: &Shape, options: &Options) -> Result<Search, TooMuchWork> {
        let grown = |by: &Rational| Offset::by(by.clone()).options(options.clone()).apply(turned);
        let (mut limits, off_zones) =
            (vec![options.ifp(self.sheet(), &grown(&self.margin)?)?], grown(&self.zone_margin)?);
        for zone in self.zones().filter(|zone| !zone.is_empty()) {
            limits.push(options.nfp(zone, &off_zones)?);
        }
        let (spaced, limits) = (grown(&self.gap)?, Vec::from_iter(limits.into_iter().map(Obstacle::new)));
        self.memory.known().edges +=
            spaced.vertex_count() + limits.iter().map(Obstacle::edge_count).sum::<usize>();
        Ok(Search { spaced: spaced.into(), limits: limits.into(), start: None })
    }

    fn go_on(
        &self,
        kind: usize,
        search: &mut Search,
        options: &Options,
    ) -> Result<Option<Point>, TooMuchWork> {
        let room = Point::bounds(search.limits[0].answer().points());
        let Some(((low, high), own)) = room.zip(search.spaced.bounds()) else { return Ok(None) };
        let (mut width, origin) = (own.1.x() - own.0.x(), Point::default());
        loop {
            let left = search.start.as_ref().unwrap_or(low.x());
            let right = (left + &width).min(high.x().clone());
            let window = (Point::new(left.clone(), low.y().clone()), Point::new(right, high.y().clone()));
            let mut near = Vec::new();
            for index in
                self.index.meeting(around(&[&window.0 + &own.0, &window.1 + &own.1], &Rational::ZERO))
            {
                let Some(part) = self.get(index).filter(|part| part.vertex_count() > 0) else { continue };
                let kinds = [self.memory.kind_of_part(index, part, options)?, kind];
                let compute = || {
                    let fixed = part.turned(&mut options.budget())?;
                    options.nfp(&fixed, &search.spaced)
                };
                near.push((self.memory.no_fit_polygon(kinds, compute)?, part.translation()));
            }
            let limits =
                search.limits.iter().map(|obstacle| Placed { obstacle, is_half_turned: false, by: &origin });
            let parts = near.iter().map(|&((ref obstacle, is_half_turned), by)| Placed {
                obstacle,
                is_half_turned,
                by,
            });
            let obstacles = Vec::from_iter(limits.chain(parts));
            let least = least_free(&obstacles, &window, &mut options.budget())?;
            let found = match least {
                Least::Free(position) => Some(position),
                Least::AllBlocked => None,
                Least::GivenUp => least_in_region(&obstacles, &window, options)?,
            };
            search.start = Some(found.as_ref().unwrap_or(&window.1).x().clone());
            if found.is_some() || window.1.x() == high.x() {
                return Ok(found);
            }
            width = &width + &width;
        }
    }
}

/// What [`least_free`] looks for, by way of the whole region. Outside the window some obstacles may be missing, so it is cut off.
fn least_in_region(
    obstacles: &[Placed],
    (low, high): &(Point, Point),
    options: &Options,
) -> Result<Option<Point>, TooMuchWork> {
    // The window may have no width, so it is the inner fit of a unit square.
    let unit = Point::new(1, 1);
    let window =
        options.ifp(&Shape::rectangle(low, &(high + &unit)), &Shape::rectangle(&Point::default(), &unit))?;
    let answers = Vec::from_iter(obstacles.iter().map(Placed::answer).chain([window]));
    Ok(options.free_in_all(&answers)?.bottom_left().cloned())
}

//! The bottom-left position of a part, and what a layout remembers to find the next one sooner.
//!
//! A no-fit polygon moves with its fixed part, so one serves all copies of a shape at an angle. And parts that are added only
//! block more, so the search for a shape goes on from where its last one ended. It looks at a window about as wide as the
//! shape, and then at ever wider ones further right.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::{Layout, Part, turn};
use crate::base::{Options, TooMuchWork};
use crate::cam::Offset;
use crate::cam::box_index::around;
use crate::number::Rational;
use crate::plane::geometry::{Point, Polygon, Shape, Transform};
use crate::plane::nfp::{Least, Obstacle, least_free};

/// All is forgotten once the answers have more edges than this, which take about 120 bytes each.
const MOST_EDGES: usize = 1 << 21;

/// What is known of one shape at one angle.
#[derive(Clone)]
struct Search {
    /// The shape, grown by the gap.
    spaced: Shape,
    /// Its inner fit in the sheet, and then its no-fit polygons with the zones.
    limits: Vec<Arc<Obstacle>>,
    /// Its no-fit polygons with each kind of part, before that is translated.
    by_kind: HashMap<usize, Arc<Obstacle>>,
    /// Every position with a lesser x is blocked.
    start: Option<Rational>,
}

#[derive(Clone, Default)]
struct Known {
    /// By the polygons of the turned shape.
    searches: HashMap<Arc<[Polygon]>, Arc<Search>>,
    edges: usize,
    /// Parts are of one kind if they differ by a translation.
    kinds: HashMap<Arc<[Polygon]>, usize>,
    kind_of_part: HashMap<usize, usize>,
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
        for search in known.searches.values_mut().filter(|search| search.start.is_some()) {
            Arc::make_mut(search).start = None;
        }
    }

    fn kind_of(&self, index: usize, part: &Part, options: &Options) -> Result<usize, TooMuchWork> {
        if let Some(&kind) = self.known().kind_of_part.get(&index) {
            return Ok(kind);
        }
        let turned = part.turned(&mut options.budget())?;
        let known = &mut *self.known();
        let count = known.kinds.len();
        let kind = *known.kinds.entry(turned.polygons().into()).or_insert(count);
        known.kind_of_part.insert(index, kind);
        Ok(kind)
    }

    fn take(&self, turned: &Shape) -> Option<Search> {
        let mut known = self.known();
        let search = Arc::unwrap_or_clone(known.searches.remove(turned.polygons())?);
        known.edges -= search.edge_count();
        Some(search)
    }

    fn keep(&self, turned: &Shape, search: Search) {
        let mut known = self.known();
        if known.edges > MOST_EDGES {
            (known.searches, known.edges) = Default::default();
        }
        known.edges += search.edge_count();
        known.searches.insert(turned.polygons().into(), search.into());
    }
}

impl Search {
    fn edge_count(&self) -> usize {
        let obstacles = self.limits.iter().chain(self.by_kind.values());
        self.spaced.vertex_count() + obstacles.map(|obstacle| obstacle.edge_count()).sum::<usize>()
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
        let mut search = self.memory.take(&turned).map_or_else(|| self.new_search(&turned, options), Ok)?;
        let found = self.go_on(&mut search, options);
        self.memory.keep(&turned, search);
        found
    }

    fn new_search(&self, turned: &Shape, options: &Options) -> Result<Search, TooMuchWork> {
        let grown = |by: &Rational| Offset::by(by.clone()).options(options.clone()).apply(turned);
        let (mut limits, off_zones) =
            (vec![options.ifp(self.sheet(), &grown(&self.margin)?)?], grown(&self.zone_margin)?);
        for zone in self.zones().filter(|zone| !zone.is_empty()) {
            limits.push(options.nfp(zone, &off_zones)?);
        }
        let limits = limits.into_iter().map(|answer| Obstacle::new(answer).into()).collect();
        Ok(Search { spaced: grown(&self.gap)?, limits, by_kind: HashMap::new(), start: None })
    }

    fn go_on(&self, search: &mut Search, options: &Options) -> Result<Option<Point>, TooMuchWork> {
        let room = Point::bounds(search.limits[0].answer().points());
        let Some(((low, high), own)) = room.zip(search.spaced.bounds()) else { return Ok(None) };
        let (mut width, origin) = (own.1.x() - own.0.x(), Point::default());
        loop {
            let left = search.start.as_ref().unwrap_or(low.x());
            let right = (left + &width).min(high.x().clone());
            let window = (Point::new(left.clone(), low.y().clone()), Point::new(right, high.y().clone()));
            let near = self.near(search, [&window.0 + &own.0, &window.1 + &own.1], options)?;
            let limits = search.limits.iter().map(|limit| (&**limit, &origin));
            let obstacles =
                Vec::from_iter(limits.chain(near.iter().map(|(obstacle, by)| (&**obstacle, *by))));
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

    /// The no-fit polygon and the translation of each part that may meet the box between two corners.
    fn near(
        &self,
        search: &mut Search,
        corners: [Point; 2],
        options: &Options,
    ) -> Result<Vec<(Arc<Obstacle>, &Point)>, TooMuchWork> {
        let mut near = Vec::new();
        for index in self.index.meeting(around(&corners, &Rational::ZERO)) {
            let Some(part) = self.get(index).filter(|part| part.vertex_count() > 0) else { continue };
            let kind = self.memory.kind_of(index, part, options)?;
            if !search.by_kind.contains_key(&kind) {
                let turned = part.turned(&mut options.budget())?;
                search.by_kind.insert(kind, Obstacle::new(options.nfp(&turned, &search.spaced)?).into());
            }
            near.push((Arc::clone(&search.by_kind[&kind]), part.translation()));
        }
        Ok(near)
    }
}

/// What [`least_free`] looks for, by way of the whole region. Outside the window some obstacles may be missing, so it is cut off.
fn least_in_region(
    obstacles: &[(&Obstacle, &Point)],
    (low, high): &(Point, Point),
    options: &Options,
) -> Result<Option<Point>, TooMuchWork> {
    let moved = |(obstacle, by): &(&Obstacle, &Point)| {
        obstacle.answer().transformed(&Transform::translation((*by).clone()))
    };
    // The window may have no width, so it is the inner fit of a unit square.
    let unit = Point::new(1, 1);
    let window =
        options.ifp(&Shape::rectangle(low, &(high + &unit)), &Shape::rectangle(&Point::default(), &unit))?;
    let answers = Vec::from_iter(obstacles.iter().map(moved).chain([window]));
    Ok(options.free_in_all(&answers)?.bottom_left().cloned())
}

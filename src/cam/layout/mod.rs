//! Parts on a sheet, as a nester or an editor holds them.

mod filter;
mod part;
mod placing;
mod rules;
mod violation;

use std::fmt;
use std::sync::Arc;

pub(crate) use part::{Part, Template};
use placing::Memory;
pub use violation::{Violation, ViolationKind};

use super::box_index::{BoxIndex, around};
use crate::base::{Options, TooMuchWork};
use crate::number::Rational;
use crate::plane::geometry::{Location, Point, Shape, Transform};

/// The units of work for a part and another whose box meets its own.
const NEIGHBOUR: u64 = 10;
/// The units of work for keeping a violation.
const VIOLATION: u64 = 50;

/// Names a part in its [`Layout`]. It is never used again once the part is removed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PartId(usize);

impl PartId {
    /// How many parts were put on the layout before this one.
    pub fn index(self) -> usize {
        self.0
    }
}

/// Why a part was not added.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Refusal {
    /// The first rule that it would break.
    #[error("{0}")]
    Collides(Box<Violation>),
    /// The test was given up.
    #[error(transparent)]
    TooMuchWork(#[from] TooMuchWork),
}

/// A sheet and the parts on it, in a spatial index.
///
/// A part turns counter-clockwise about its own (0, 0), and then moves. An angle that is no multiple of 90 degrees
/// is the rigid rotation that [`Transform::rotation`] gives within 1e-9 degrees.
///
/// ```
/// use exactfit::cam::Layout;
/// use exactfit::{Point, Shape};
/// let sheet = Shape::from_ring([(0, 0), (9, 0), (9, 2), (0, 2)])?;
/// let (brick, flat) = (Shape::from_ring([(0, 0), (3, 0), (3, 2), (0, 2)])?, 0.into());
/// let mut layout = Layout::new(&sheet).gap(1.into());
///
/// let first = layout.add(&brick, &flat, &Point::new(0, 0))?;
/// let refusal = layout.add(&brick, &flat, &Point::new(3, 0)).unwrap_err();
/// assert_eq!(refusal.to_string(), "the part is too close to part 0 at (3, 0): distance 0");
/// assert_eq!(layout.bottom_left(&brick, &flat)?, Some(Point::new(4, 0)));
/// assert_eq!(layout.part_at(&Point::new(1, 1)), Some(first));
/// assert_eq!(layout.remove(first), Some(brick));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Layout {
    // A part never changes, so clones of a layout share it.
    sheet: Arc<Part>,
    /// Each zone with its quality; `None` if no part may lie on it.
    zones: Vec<(Arc<Part>, Option<Rational>)>,
    gap: Rational,
    margin: Rational,
    /// The least distance from a part to a zone that forbids it.
    zone_margin: Rational,
    options: Options,
    /// By id, each part with the least quality that it may lie on; `None` once it is removed.
    parts: Vec<Option<(Arc<Part>, Option<Rational>)>>,
    index: BoxIndex,
    /// It holds only while the rules stay as they are.
    memory: Memory,
}

impl fmt::Debug for Layout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parts = Vec::from_iter(self.parts());
        f.debug_struct("Layout").field("sheet", self.sheet()).field("parts", &parts).finish_non_exhaustive()
    }
}

fn turn(degrees: &Rational) -> Transform {
    Transform::rotation(degrees, &Rational::power_of_ten(-9)).expect("the error is positive")
}

fn posed(shape: &Shape, degrees: &Rational, at: &Point) -> Part {
    Part::new(Template::new(shape.clone()), turn(degrees).then(&Transform::translation(at.clone())))
}

impl Layout {
    /// An empty layout, on which parts may touch each other and the sheet's edge.
    pub fn new(sheet: &Shape) -> Self {
        Self {
            sheet: Arc::new(Part::fixed(sheet.clone())),
            zones: Vec::new(),
            gap: Rational::ZERO,
            margin: Rational::ZERO,
            zone_margin: Rational::ZERO,
            options: Options::new(),
            parts: Vec::new(),
            index: BoxIndex::default(),
            memory: Memory::default(),
        }
    }

    /// Sets the least distance between two parts. A negative one counts as 0.
    #[must_use]
    pub fn gap(self, gap: Rational) -> Self {
        Self { gap: gap.max(Rational::ZERO), memory: Memory::default(), ..self }
    }

    /// Sets the least distance from a part to the sheet's outline and holes. A negative one counts as 0.
    #[must_use]
    pub fn margin(self, margin: Rational) -> Self {
        Self { margin: margin.max(Rational::ZERO), memory: Memory::default(), ..self }
    }

    pub(crate) fn zone_margin(self, zone_margin: Rational) -> Self {
        Self { zone_margin, memory: Memory::default(), ..self }
    }

    /// Adds a zone that parts may touch but not overlap.
    #[must_use]
    pub fn forbid(self, zone: &Shape) -> Self {
        self.with_zone(zone.clone(), None)
    }

    pub(crate) fn with_zone(mut self, zone: Shape, quality: Option<Rational>) -> Self {
        self.zones.push((Arc::new(Part::fixed(zone)), quality));
        Self { memory: Memory::default(), ..self }
    }

    /// Sets the method and the limit on the work of each call.
    #[must_use]
    pub fn options(self, options: Options) -> Self {
        Self { options, memory: Memory::default(), ..self }
    }

    /// The sheet.
    pub fn sheet(&self) -> &Shape {
        self.sheet.shape()
    }

    pub(crate) fn zones(&self) -> impl Iterator<Item = &Shape> {
        self.zones_with_qualities().map(|(zone, _)| zone)
    }

    pub(crate) fn zones_with_qualities(&self) -> impl Iterator<Item = (&Shape, Option<&Rational>)> {
        self.zones.iter().map(|(zone, quality)| (zone.shape(), quality.as_ref()))
    }

    /// The parts as they lie, the oldest first, each with the least quality that it may lie on.
    pub(crate) fn parts_with_least_qualities(&self) -> impl Iterator<Item = (&Shape, Option<&Rational>)> {
        self.parts.iter().flatten().map(|(part, least)| (part.shape(), least.as_ref()))
    }

    pub(crate) fn least_gap(&self) -> &Rational {
        &self.gap
    }

    /// Adds a part if it breaks no rule there.
    ///
    /// # Errors
    /// If the part would break a rule, or if the test would pass the limit on work.
    pub fn add(&mut self, shape: &Shape, degrees: &Rational, at: &Point) -> Result<PartId, Refusal> {
        let part = posed(shape, degrees, at);
        let options = self.options.sharing_limit(part.vertex_count());
        let found = self.violations_of(PartId(self.parts.len()), &part, None, &Rational::ZERO, &options)?;
        match found.into_iter().min_by_key(Violation::kind) {
            Some(violation) => Err(Refusal::Collides(Box::new(violation))),
            None => Ok(self.put(part, None)),
        }
    }

    /// Adds a part wherever it lies, for [`Layout::violations`] to judge.
    pub fn place(&mut self, shape: &Shape, degrees: &Rational, at: &Point) -> PartId {
        self.put(posed(shape, degrees, at), None)
    }

    pub(crate) fn put(&mut self, part: Part, least_quality: Option<Rational>) -> PartId {
        self.index.insert(self.parts.len(), part.bounds(&Rational::ZERO));
        self.parts.push(Some((Arc::new(part), least_quality)));
        PartId(self.parts.len() - 1)
    }

    /// Takes a part off, and gives it as it lay.
    pub fn remove(&mut self, id: PartId) -> Option<Shape> {
        let (part, _) = self.parts.get_mut(id.0)?.take()?;
        self.index.remove(id.0, part.bounds(&Rational::ZERO));
        self.memory.remove(id.0);
        Some(part.shape().clone())
    }

    fn get(&self, index: usize) -> Option<&Part> {
        self.parts.get(index)?.as_ref().map(|(part, _)| &**part)
    }

    fn placed(&self) -> impl Iterator<Item = &Part> {
        self.parts.iter().flatten().map(|(part, _)| &**part)
    }

    /// The settings for a call that looks at everything, and at this many more vertices.
    fn options_for_all(&self, more: usize) -> Options {
        let zones = self.zones.iter().map(|(zone, _)| &**zone);
        let vertices: usize = self.placed().chain(zones).chain([&*self.sheet]).map(Part::vertex_count).sum();
        self.options.sharing_limit(vertices + more)
    }

    /// A part as it lies.
    pub fn part(&self, id: PartId) -> Option<&Shape> {
        self.get(id.0).map(Part::shape)
    }

    /// The parts as they lie, the oldest first.
    pub fn parts(&self) -> impl Iterator<Item = (PartId, &Shape)> {
        (0..self.parts.len()).filter_map(|index| Some((PartId(index), self.get(index)?.shape())))
    }

    /// The part under a point, its outline included; of several, the newest. A hole is not under its part.
    pub fn part_at(&self, point: &Point) -> Option<PartId> {
        let near = self.index.meeting(around([point], &Rational::ZERO));
        near.into_iter()
            .rfind(|&k| self.get(k).is_some_and(|part| part.locate(point) != Location::Outside))
            .map(PartId)
    }

    /// Each part that has a hole, with each part that may lie in it: those whose boxes lie within the hole's.
    pub(crate) fn guests(&self) -> Vec<[usize; 2]> {
        let mut pairs = Vec::new();
        for (PartId(host), shape) in self.parts() {
            for hole in shape.polygons().iter().flat_map(|polygon| polygon.holes()) {
                let bounds = Point::bounds(hole.iter()).unwrap_or_default();
                let is_within = |part: &Part| part.shape().points().all(|point| point.is_within(&bounds));
                let near = self.index.meeting(around(hole, &Rational::ZERO)).into_iter();
                pairs.extend(
                    near.filter(|&k| k != host && self.get(k).is_some_and(is_within))
                        .map(|guest| [host, guest]),
                );
            }
        }
        pairs
    }

    /// The area of the parts, with overlaps counted twice.
    pub fn area(&self) -> Rational {
        self.placed().map(|part| part.area().clone()).sum()
    }

    /// How far along x the parts reach from the sheet's left end.
    pub fn length(&self) -> Rational {
        let least = self.placed().map(Part::right_end_at_least).fold(f64::MIN, f64::max);
        let end = self.placed().filter_map(|part| part.right_end(least)).max();
        end.zip(self.sheet().bounds()).map(|(end, (low, _))| end - low.x()).unwrap_or_default()
    }

    /// Every broken rule, by part. Those that the tolerance excuses are marked as dust.
    ///
    /// # Errors
    /// If the work would pass the limit.
    pub fn violations(&self, tolerance: &Rational) -> Result<Vec<Violation>, TooMuchWork> {
        let (mut found, mut budget) = (Vec::new(), self.options.budget());
        let options = self.options_for_all(0);
        // A heap of parts has a pair for every two, and is refused before any is tested.
        self.placed().try_for_each(|part| {
            budget.store(NEIGHBOUR * self.index.meeting(part.bounds(&self.gap)).len() as u64)
        })?;
        for (index, (part, least_quality)) in
            self.parts.iter().enumerate().filter_map(|(k, entry)| Some((k, entry.as_ref()?)))
        {
            let more =
                self.violations_of(PartId(index), part, least_quality.as_ref(), tolerance, &options)?;
            budget.store(VIOLATION * more.len() as u64)?;
            found.extend(more);
        }
        Ok(found)
    }
}

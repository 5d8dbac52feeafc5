//! Parts on a sheet, as a nester or an editor holds them.

mod part;
mod violation;

use std::fmt;

pub(crate) use part::{Part, Template};
pub use violation::{Violation, ViolationKind};

use super::Offset;
use super::box_index::{BoxIndex, around};
use crate::base::{Budget, Options, TooMuchWork};
use crate::number::Rational;
use crate::plane::geometry::{Location, Point, Polygon, Shape, Transform};

/// What a part with one whose box meets it, and a violation, are charged in units of work.
const NEIGHBOUR: u64 = 10;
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
pub struct Layout {
    sheet: Part,
    /// Each with the quality that it has, if some parts may lie on it.
    zones: Vec<(Part, Option<Rational>)>,
    gap: Rational,
    margin: Rational,
    options: Options,
    /// Each with the least quality that it may lie on.
    parts: Vec<Option<(Part, Option<Rational>)>>,
    index: BoxIndex,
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
            sheet: Part::fixed(sheet.clone()),
            zones: Vec::new(),
            gap: Rational::ZERO,
            margin: Rational::ZERO,
            options: Options::new(),
            parts: Vec::new(),
            index: BoxIndex::default(),
        }
    }

    /// Sets the least distance between two parts. A negative one counts as 0.
    #[must_use]
    pub fn gap(self, gap: Rational) -> Self {
        Self { gap: gap.max(Rational::ZERO), ..self }
    }

    /// Sets the least distance from a part to the sheet's outline and holes. A negative one counts as 0.
    #[must_use]
    pub fn margin(self, margin: Rational) -> Self {
        Self { margin: margin.max(Rational::ZERO), ..self }
    }

    /// Adds a zone that parts may touch but not overlap.
    #[must_use]
    pub fn forbid(self, zone: &Shape) -> Self {
        self.with_zone(zone.clone(), None)
    }

    pub(crate) fn with_zone(mut self, zone: Shape, quality: Option<Rational>) -> Self {
        self.zones.push((Part::fixed(zone), quality));
        self
    }

    /// Sets the method and the limit on the work of each test and of all [violations](Layout::violations).
    #[must_use]
    pub fn options(self, options: Options) -> Self {
        Self { options, ..self }
    }

    /// The sheet.
    pub fn sheet(&self) -> &Shape {
        self.sheet.shape()
    }

    pub(crate) fn zones(&self) -> impl Iterator<Item = &Shape> {
        self.zones.iter().map(|(zone, _)| zone.shape())
    }

    /// Adds a part if it breaks no rule there.
    pub fn add(&mut self, shape: &Shape, degrees: &Rational, at: &Point) -> Result<PartId, Refusal> {
        let part = posed(shape, degrees, at);
        let found = self.violations_of(PartId(self.parts.len()), &part, None, &Rational::ZERO)?;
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
        self.parts.push(Some((part, least_quality)));
        PartId(self.parts.len() - 1)
    }

    /// Takes a part off, and gives it as it lay.
    pub fn remove(&mut self, id: PartId) -> Option<Shape> {
        let (part, _) = self.parts.get_mut(id.0)?.take()?;
        self.index.remove(id.0, part.bounds(&Rational::ZERO));
        Some(part.shape().clone())
    }

    fn get(&self, index: usize) -> Option<&Part> {
        self.parts.get(index)?.as_ref().map(|(part, _)| part)
    }

    fn placed(&self) -> impl Iterator<Item = &Part> {
        self.parts.iter().flatten().map(|(part, _)| part)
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

    /// The leftmost position, and of those the lowest, at which a part may be added at an angle. It may be a
    /// perfect fit. The gap and the margin are kept as by [`Offset::by`]: exactly between edges parallel to an axis,
    /// and else with at most a hundredth more.
    pub fn bottom_left(&self, shape: &Shape, degrees: &Rational) -> Result<Option<Point>, TooMuchWork> {
        let (options, turned) = (&self.options, shape.transformed(&turn(degrees)));
        let grown = |by: &Rational| Offset::by(by.clone()).options(options.clone()).apply(&turned);
        let (mut answers, spaced) =
            (vec![options.ifp(self.sheet(), &grown(&self.margin)?)?], grown(&self.gap)?);
        let obstacles =
            self.zones().map(|zone| (zone, &turned)).chain(self.placed().map(|part| (part.shape(), &spaced)));
        for (fixed, moving) in obstacles {
            answers.push(options.nfp(fixed, moving)?);
        }
        Ok(options.free_in_all(&answers)?.bottom_left().cloned())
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
    pub fn violations(&self, tolerance: &Rational) -> Result<Vec<Violation>, TooMuchWork> {
        let (mut found, mut budget) = (Vec::new(), Budget::new(self.options.max_work, 1));
        // A heap of parts has a pair for every two, and is refused before any is tested.
        self.placed().try_for_each(|part| {
            budget.store(NEIGHBOUR * self.index.meeting(part.bounds(&self.gap)).len() as u64)
        })?;
        for (index, (part, least_quality)) in
            self.parts.iter().enumerate().filter_map(|(k, entry)| Some((k, entry.as_ref()?)))
        {
            let more = self.violations_of(PartId(index), part, least_quality.as_ref(), tolerance)?;
            budget.store(VIOLATION * more.len() as u64)?;
            found.extend(more);
        }
        Ok(found)
    }

    fn overlap(&self, a: &Part, b: &Part) -> Result<Shape, TooMuchWork> {
        let is_nested = || a.rings_from(b).chain(b.rings_from(a)).any(|place| place != Location::Outside);
        if a.may_touch(b) || is_nested() {
            self.options.intersection(a.shape(), b.shape())
        } else {
            Ok(Shape::default())
        }
    }

    /// What lies outside the sheet's outline, and what lies over its holes.
    fn off_sheet(&self, part: &Part) -> Result<[Shape; 2], TooMuchWork> {
        let is_clear = !part.may_touch(&self.sheet)
            && part.rings_from(&self.sheet).all(|place| place == Location::Inside)
            && self.sheet.rings_from(part).all(|place| place == Location::Outside);
        let off =
            if is_clear { Shape::default() } else { self.options.difference(part.shape(), self.sheet())? };
        let holes = self.sheet().polygons().iter().flat_map(Polygon::holes).filter(|_| !off.is_empty());
        let holes: Vec<Vec<Point>> = holes.map(<[Point]>::to_vec).collect();
        if holes.is_empty() {
            return Ok([off, Shape::default()]);
        }
        let on_holes =
            self.options.by_winding_numbers(holes, &[&off], |[holes, off]| holes != 0 && off == 1)?;
        Ok([self.options.difference(&off, &on_holes)?, on_holes])
    }

    /// Against the sheet, the zones and the earlier parts.
    fn violations_of(
        &self,
        id: PartId,
        part: &Part,
        least_quality: Option<&Rational>,
        tolerance: &Rational,
    ) -> Result<Vec<Violation>, TooMuchWork> {
        let area = |kind, other, region| {
            Violation::of_area(kind, (id, other), region, tolerance, self.options.max_work)
        };
        let distance = |kind, other: Option<PartId>, from: &Part, least: &Rational| {
            let nearest = least.sign().is_gt().then(|| part.nearest(from, least))??;
            Some(Violation::of_distance(kind, (id, other), nearest, &(least - tolerance)))
        };
        // What overlaps is also too close. That is worth saying only where the overlap is dust.
        let touching = |kind, overlap: &Violation, least: &Rational| {
            let nearest = (Rational::ZERO, [overlap.witness().clone(), overlap.witness().clone()]);
            (overlap.is_dust() && least.sign().is_gt())
                .then(|| Violation::of_distance(kind, (id, overlap.other()), nearest, &(least - tolerance)))
        };
        let [off, on_holes] = self.off_sheet(part)?;
        let mut found = Vec::from_iter(area(ViolationKind::OffSheet, None, off)?);
        found.extend(area(ViolationKind::OnHole, None, on_holes)?);
        found.extend(match found.first() {
            Some(off) => touching(ViolationKind::TooNearEdge, off, &self.margin),
            None => distance(ViolationKind::TooNearEdge, None, &self.sheet, &self.margin),
        });
        for (zone, quality) in &self.zones {
            if quality.as_ref().zip(least_quality).is_none_or(|(quality, least)| quality < least) {
                found.extend(area(ViolationKind::InZone, None, self.overlap(part, zone)?)?);
            }
        }
        let earlier = self.index.meeting(part.bounds(&self.gap)).into_iter().take_while(|&k| k < id.0);
        for (other_id, other) in earlier.filter_map(|k| Some((Some(PartId(k)), self.get(k)?))) {
            let overlap = area(ViolationKind::Overlap, other_id, self.overlap(part, other)?)?;
            let close = match &overlap {
                Some(overlap) => touching(ViolationKind::TooClose, overlap, &self.gap),
                None => distance(ViolationKind::TooClose, other_id, other, &self.gap),
            };
            found.extend(overlap.into_iter().chain(close));
        }
        Ok(found)
    }
}

//! Holds one part to the rules of a layout: on the sheet, off the zones, and clear of the earlier parts.

use super::{Layout, Part, PartId, Violation, ViolationKind};
use crate::base::{Options, TooMuchWork};
use crate::number::Rational;
use crate::plane::geometry::{Location, Point, Polygon, Shape};

/// Whether the outlines of two parts are surely apart, with every ring of `part` at a location from `other`, and no
/// ring of `other` inside `part`.
fn lies_clear(part: &Part, location: Location, other: &Part, options: &Options) -> Result<bool, TooMuchWork> {
    let budget = &mut options.budget();
    Ok(!part.may_touch(other, budget)?
        && part.are_rings(location, other, budget)?
        && other.are_rings(Location::Outside, part, budget)?)
}

fn exact_shapes<'a>([a, b]: [&'a Part; 2], options: &Options) -> Result<[&'a Shape; 2], TooMuchWork> {
    let budget = &mut options.budget();
    Ok([a.paid_shape(budget)?, b.paid_shape(budget)?])
}

fn overlap(a: &Part, b: &Part, options: &Options) -> Result<Shape, TooMuchWork> {
    if lies_clear(a, Location::Outside, b, options)? {
        return Ok(Shape::default());
    }
    let [a, b] = exact_shapes([a, b], options)?;
    options.intersection(a, b)
}

/// What lies outside the sheet's outline, and what lies over its holes.
fn off_sheet(part: &Part, sheet: &Part, options: &Options) -> Result<[Shape; 2], TooMuchWork> {
    if lies_clear(part, Location::Inside, sheet, options)? {
        return Ok(Default::default());
    }
    let [part, sheet] = exact_shapes([part, sheet], options)?;
    let off = options.difference(part, sheet)?;
    let holes = sheet.polygons().iter().flat_map(Polygon::holes).filter(|_| !off.is_empty());
    let holes: Vec<Vec<Point>> = holes.map(<[Point]>::to_vec).collect();
    if holes.is_empty() {
        return Ok([off, Shape::default()]);
    }
    let on_holes = options.by_winding_numbers(holes, &[&off], |[holes, off]| holes != 0 && off == 1)?;
    Ok([options.difference(&off, &on_holes)?, on_holes])
}

impl Layout {
    /// The rules that a part breaks against the sheet, the zones and the parts with a lower id.
    pub(super) fn violations_of(
        &self,
        id: PartId,
        part: &Part,
        least_quality: Option<&Rational>,
        tolerance: &Rational,
        options: &Options,
    ) -> Result<Vec<Violation>, TooMuchWork> {
        let area = |kind, other, region| {
            Violation::of_area(kind, (id, other), region, tolerance, &mut options.budget())
        };
        let distance = |kind, other: Option<PartId>, from: &Part, least: &Rational| {
            let nearest =
                if least.sign().is_gt() { part.nearest(from, least, &mut options.budget())? } else { None };
            Ok(nearest
                .map(|nearest| Violation::of_distance(kind, (id, other), nearest, &(least - tolerance))))
        };
        // What overlaps is also too close. That is worth saying only where the overlap is dust.
        let touching = |kind, overlap: &Violation, least: &Rational| {
            let nearest = (Rational::ZERO, [overlap.witness().clone(), overlap.witness().clone()]);
            (overlap.is_dust() && least.sign().is_gt())
                .then(|| Violation::of_distance(kind, (id, overlap.other()), nearest, &(least - tolerance)))
        };
        let [off, on_holes] = off_sheet(part, &self.sheet, options)?;
        let mut found = Vec::from_iter(area(ViolationKind::OffSheet, None, off)?);
        found.extend(area(ViolationKind::OnHole, None, on_holes)?);
        found.extend(match found.first() {
            Some(off) => touching(ViolationKind::TooNearEdge, off, &self.margin),
            None => distance(ViolationKind::TooNearEdge, None, &self.sheet, &self.margin)?,
        });
        options.budget().step(self.zones.len() as u64)?;
        for (zone, quality) in &self.zones {
            if quality.as_ref().zip(least_quality).is_none_or(|(quality, least)| quality < least) {
                let over = area(ViolationKind::InZone, None, overlap(part, zone, options)?)?;
                let close = match &over {
                    Some(over) => touching(ViolationKind::TooNearZone, over, &self.zone_margin),
                    None => distance(ViolationKind::TooNearZone, None, zone, &self.zone_margin)?,
                };
                found.extend(over.into_iter().chain(close));
            }
        }
        let earlier = self.index.meeting(part.bounds(&self.gap)).into_iter().take_while(|&k| k < id.0);
        for (other_id, other) in earlier.filter_map(|k| Some((Some(PartId(k)), self.get(k)?))) {
            let overlap = area(ViolationKind::Overlap, other_id, overlap(part, other, options)?)?;
            let close = match &overlap {
                Some(overlap) => touching(ViolationKind::TooClose, overlap, &self.gap),
                None => distance(ViolationKind::TooClose, other_id, other, &self.gap)?,
            };
            found.extend(overlap.into_iter().chain(close));
        }
        Ok(found)
    }
}

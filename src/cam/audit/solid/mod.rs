//! The exact verdict on a packing of solids. A job reads the files, and runs the pairs that may meet on its threads.

mod boxes;
mod distance;
mod fault;
mod placement;
mod thickness;
mod verdict;

pub(crate) use fault::Extent;
pub use fault::{SolidFault, SolidFaultKind};
pub(crate) use placement::{ItemOrigin, SolidPlacement};
pub use verdict::SolidAudit;

use std::sync::OnceLock;

use boxes::{Boxes, FloatBox};
use distance::Features;
use fault::Wall;

use super::Auditor;
use super::advice::Noise;
use crate::base::TooMuchWork;
use crate::number::Rational;
use crate::solid::{Point, Solid};

/// The units of work for a pair of parts that may meet, so that a heap of about a million pairs is refused.
const UNITS_PER_PAIR: u64 = 20;
/// The units of work for each vertex of a placed part, which has exact numbers and planes of its own.
const UNITS_PER_VERTEX: u64 = 4;

/// A solid with volume, under its id, and how often it must be placed.
pub(crate) struct SolidKind<'a> {
    pub(crate) id: &'a str,
    pub(crate) solid: &'a Solid,
    pub(crate) demand: &'a Rational,
}

/// A solution with its instance, all in one unit.
pub(crate) struct Packing<'a> {
    pub(crate) kinds: Vec<SolidKind<'a>>,
    pub(crate) placements: Vec<SolidPlacement<'a>>,
    pub(crate) origin: ItemOrigin,
    pub(crate) size: [Rational; 2],
    pub(crate) stated_height: Rational,
}

/// An audit in which the parts are placed, and their pairs are yet to be judged.
pub(crate) struct Placed<'a> {
    auditor: &'a Auditor,
    pub(crate) audit: SolidAudit,
    noise: Noise,
    /// For each part, once a distance from it is needed.
    features: Vec<OnceLock<Features>>,
}

fn bounds(part: &Solid) -> (Point, Point) {
    part.bounds().expect("a part has volume")
}

impl Auditor {
    /// Places the parts and counts them. The angle's error is positive.
    pub(crate) fn place(&self, packing: &Packing) -> Result<Placed<'_>, TooMuchWork> {
        let Packing { kinds, placements, .. } = packing;
        let (mut budget, mut counts) = (self.options.budget(), vec![0usize; kinds.len()]);
        for placement in placements {
            let vertices = kinds[placement.kind].solid.vertex_count();
            budget.store(UNITS_PER_VERTEX * vertices as u64)?;
            budget.long_numbers(vertices, placement.position.length())?;
            counts[placement.kind] += 1;
        }
        let counted = || kinds.iter().zip(counts.iter().copied());
        let wrong = counted().filter(|(kind, count)| *kind.demand != Rational::from(*count));
        let at_least_zero =
            |distance: &Option<Rational>| distance.clone().unwrap_or_default().max(Rational::ZERO);
        let mut audit = SolidAudit {
            pieces: placements.iter().map(|placement| kinds[placement.kind].id.to_owned()).collect(),
            counts: wrong.map(|(kind, count)| (kind.id.to_owned(), count, kind.demand.clone())).collect(),
            volume: counted().map(|(kind, count)| kind.solid.volume() * Rational::from(count)).sum(),
            size: packing.size.clone(),
            stated_height: packing.stated_height.clone(),
            gap: at_least_zero(&self.gap),
            margin: at_least_zero(&self.margin),
            tolerance: self.tolerance.clone().max(Rational::ZERO),
            options: self.options.clone(),
            parts: Vec::new(),
            poses: Vec::new(),
            faults: Vec::new(),
            rotations: Vec::new(),
            quarter_turns: 0,
            advice: None,
        };
        let noise = self.put(packing, &mut audit);
        let features = placements.iter().map(|_| OnceLock::new()).collect();
        Ok(Placed { auditor: self, audit, noise, features })
    }
}

impl Placed<'_> {
    /// In order, the pairs of parts whose boxes may be within the gap of each other.
    pub(crate) fn pairs(&self) -> Result<Vec<[usize; 2]>, TooMuchWork> {
        let float_box = |part: &Solid| FloatBox::around(&<[Point; 2]>::from(bounds(part)));
        let boxes = Boxes::new(self.audit.parts.iter().map(float_box).collect());
        let (mut budget, mut pairs) = (self.auditor.options.budget(), Vec::new());
        for (first, own) in boxes.all().iter().enumerate() {
            for second in boxes.near(own, self.audit.gap.to_f64()).filter(|&second| second > first) {
                budget.store(UNITS_PER_PAIR)?;
                pairs.push([first, second]);
            }
        }
        pairs.sort_unstable();
        Ok(pairs)
    }

    /// Whether two parts overlap, or are closer than the gap.
    pub(crate) fn faults_of(&self, pair: [usize; 2]) -> Result<Vec<SolidFault>, TooMuchWork> {
        let (SolidAudit { parts, gap, tolerance, .. }, options) = (&self.audit, &self.auditor.options);
        let [a, b] = pair.map(|part| &parts[part]);
        let is_before = |a: &Solid, b: &Solid| {
            bounds(a).1.coordinates().iter().zip(bounds(b).0.coordinates()).any(|(high, low)| high <= low)
        };
        let are_apart = is_before(a, b) || is_before(b, a);
        let region = if are_apart { Solid::default() } else { options.solid_intersection(a, b)? };
        let mut faults = Vec::from_iter(SolidFault::overlap(pair, region, tolerance, options)?);
        if gap.is_positive() {
            let nearest = match faults.first() {
                // What overlaps is also too close. That is worth saying only where the overlap is dust.
                Some(overlap) => overlap.is_dust().then(|| [(); 2].map(|()| overlap.witness().clone())),
                None => {
                    let [a, b] =
                        pair.map(|part| self.features[part].get_or_init(|| Features::of(&parts[part])));
                    b.nearest_within(a, gap, &mut options.budget())?
                }
            };
            faults.extend(nearest.map(|ends| SolidFault::too_close(pair, ends, gap, tolerance)));
        }
        Ok(faults)
    }

    /// The verdict, with these faults of the pairs and those of each part against the container.
    pub(crate) fn verdict(self, mut faults: Vec<SolidFault>) -> Result<SolidAudit, TooMuchWork> {
        let (mut audit, options) = (self.audit, &self.auditor.options);
        for part in 0..audit.parts.len() {
            for wall in Wall::ALL {
                faults.extend(SolidFault::at_wall(&audit, part, wall, options)?);
            }
        }
        audit.faults = faults;
        audit.advise_on_noise(&self.noise);
        Ok(audit)
    }
}

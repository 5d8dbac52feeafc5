//! The exact verdict on a finished layout. `io` reads the layout and validates its outlines.

mod advice;
mod angles;
mod nest;
pub(super) mod solid;
mod verdict;

use std::collections::BTreeMap;
use std::sync::Arc;

use advice::Noise;
use angles::{is_noise, travel, turn_to_multiple};
pub(crate) use nest::{Nest, NestedKind, Orientation, Placement, Steps};
pub use verdict::Audit;
use verdict::{JudgedSheet, WrongAngle};

use super::{Layout, Part, Template};
use crate::base::{Options, TooMuchWork};
use crate::number::{Rational, degrees_of_radians};
use crate::plane::boolean::FillRule;
use crate::plane::geometry::{Point, Shape, Transform};

/// The rules that a [`Solution`](crate::io::Solution) is held to.
///
/// ```
/// use exactfit::io::{Auditor, Reader};
/// let solution = Reader::new().read_solution(std::fs::File::open("examples/layout.json")?, 0)?;
/// assert!(!Auditor::new().run(&solution)?.is_valid());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Auditor {
    pub(crate) gap: Option<Rational>,
    margin: Option<Rational>,
    tolerance: Rational,
    pub(crate) angle_error: Rational,
    in_radians: bool,
    pub(crate) fill: Option<FillRule>,
    pub(crate) options: Options,
}

/// The kinds whose count in `used` breaks their quantity, each with its id and both numbers.
fn wrong_counts(
    kinds: &[NestedKind],
    used: impl Iterator<Item = usize>,
    is_wrong: fn(&Rational, &Rational) -> bool,
) -> Vec<(String, usize, Rational)> {
    let mut counts = vec![0usize; kinds.len()];
    used.for_each(|kind| counts[kind] += 1);
    let wrong = |(kind, count): (&NestedKind, usize)| {
        let quantity = kind.quantity.filter(|quantity| is_wrong(&count.into(), quantity))?;
        Some((kind.id.to_owned(), count, quantity.clone()))
    };
    kinds.iter().zip(counts).filter_map(wrong).collect()
}

/// The strip of a layout that states no height. Its top is the margin above the highest part.
fn ample_strip(nest: &Nest, audit: &Audit) -> Shape {
    let placed = nest.placements.iter().zip(&audit.poses);
    let levels = placed.flat_map(|(placement, pose)| {
        nest.parts[placement.kind].shape.points().map(|point| pose.apply(point).y().clone())
    });
    let top = levels.max().filter(Rational::is_positive).unwrap_or(Rational::ONE) + &audit.margin;
    Shape::rectangle(
        &Point::default(),
        &Point::new(nest.stated_length.cloned().unwrap_or(Rational::ONE), top),
    )
}

impl Default for Auditor {
    fn default() -> Self {
        Self {
            gap: None,
            margin: None,
            tolerance: Rational::ZERO,
            angle_error: Rational::power_of_ten(-9),
            in_radians: false,
            fill: None,
            options: Options::new(),
        }
    }
}

impl Auditor {
    /// No tolerance, and no gap or margin but the file's own.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the least distance between two parts, in place of the file's.
    #[must_use]
    pub fn gap(self, gap: Rational) -> Self {
        Self { gap: Some(gap), ..self }
    }

    /// Sets the least distance from a part to the sheet's outline and holes, in place of the file's separation.
    /// Forbidden zones keep that separation, or this margin if it is less.
    #[must_use]
    pub fn margin(self, margin: Rational) -> Self {
        Self { margin: Some(margin), ..self }
    }

    /// Sets the distance up to which a fault is [dust](super::Violation::is_dust). Dust is listed, and leaves a layout valid.
    #[must_use]
    pub fn tolerance(self, tolerance: Rational) -> Self {
        Self { tolerance, ..self }
    }

    /// Sets how many degrees the rigid rotation judged for an odd angle may be from it. It must be positive; the
    /// default is 1e-9.
    #[must_use]
    pub fn angle_error(self, angle_error: Rational) -> Self {
        Self { angle_error, ..self }
    }

    /// Sets whether placements give radians, as jagua-rs did until December 2025.
    #[must_use]
    pub fn radians(self, in_radians: bool) -> Self {
        Self { in_radians, ..self }
    }

    /// Reads every outline by this rule, so that one that crosses itself is accepted. There is a warning for each
    /// outline that is invalid, or that the rule changes.
    #[must_use]
    pub fn fill(self, rule: FillRule) -> Self {
        Self { fill: Some(rule), ..self }
    }

    /// Sets the limit on the work of each test.
    #[must_use]
    pub fn options(self, options: Options) -> Self {
        Self { options, ..self }
    }

    /// Judges every part, exactly. The angle's error is positive.
    pub(crate) fn judge(&self, nest: &Nest, warnings: Vec<String>) -> Result<Audit, TooMuchWork> {
        let Nest { parts, stock, placements, .. } = nest;
        let mut counts = wrong_counts(parts, placements.iter().map(|placement| placement.kind), Rational::ne);
        counts.extend(wrong_counts(stock, nest.sheets.iter().copied(), Rational::gt));
        let separation = nest.separation.cloned().unwrap_or_default();
        let gap = self.gap.as_ref().unwrap_or(&separation).clone();
        let margin = self.margin.as_ref().unwrap_or(&separation).clone().max(Rational::ZERO);
        // Only a file's separation keeps parts away from zones, and a smaller margin relaxes that too.
        let zone_margin = margin.clone().min(separation.clone()).max(Rational::ZERO);
        let mut audit = Audit {
            sheets: Vec::new(),
            shapes: parts.iter().map(|kind| kind.shape.clone()).collect(),
            poses: Vec::new(),
            pieces: placements.iter().map(|placement| parts[placement.kind].id.to_owned()).collect(),
            counts,
            angles: Vec::new(),
            rotations: BTreeMap::new(),
            gap,
            margin,
            zone_margin,
            has_separation: separation.is_positive(),
            tolerance: self.tolerance.clone(),
            stated_length: nest.stated_length.cloned(),
            warnings,
            notes: Vec::new(),
            suggested_tolerance: None,
        };
        let mut noise = Noise::default();
        let templates = parts.iter().map(|kind| Template::new(kind.shape.clone()));
        let templates: Vec<(Rational, Arc<Template>)> =
            templates.map(|template| (template.radius(), template)).collect();
        for (number, placement) in placements.iter().enumerate() {
            let (kind, (radius, _)) = (&parts[placement.kind], &templates[placement.kind]);
            let pose = self.pose(number, placement, kind, radius, &mut audit, &mut noise);
            audit.poses.push(pose);
        }
        for &kind in nest.sheets {
            let strip = nest.lacks_height.then(|| ample_strip(nest, &audit));
            let layout =
                Layout::new(strip.as_ref().unwrap_or(&stock[kind].shape)).options(self.options.clone());
            let layout = layout.gap(audit.gap.clone()).margin(audit.margin.clone());
            audit.sheets.push(JudgedSheet::new(&stock[kind], layout.zone_margin(audit.zone_margin.clone())));
        }
        for (number, (placement, pose)) in placements.iter().zip(&audit.poses).enumerate() {
            let (sheet, (_, template)) = (&mut audit.sheets[placement.sheet], &templates[placement.kind]);
            let least_quality = parts[placement.kind].least_quality.cloned();
            sheet.layout.put(Part::new(Arc::clone(template), pose.clone()), least_quality);
            sheet.numbers.push(number);
        }
        audit.sheets.iter_mut().try_for_each(|sheet| self.judge_sheet(sheet))?;

        if !self.in_radians && nest.looks_like_radians() {
            audit
                .warnings
                .push("its angles are all under 7 and are read as degrees; older files give radians".into());
        }
        if self.margin.is_none() {
            audit.advise_on_margin();
        }
        audit.advise_on_noise(&noise);
        Ok(audit)
    }

    /// The rigid map of a placement. It notes an angle that is not allowed or is noisy, and a rotation that stands for
    /// an odd one.
    fn pose(
        &self,
        part: usize,
        placement: &Placement,
        kind: &NestedKind,
        radius: &Rational,
        audit: &mut Audit,
        noise: &mut Noise,
    ) -> Transform {
        let is_reflected = placement.is_reflected;
        let (degrees, error) = if self.in_radians {
            (degrees_of_radians(&placement.angle), &self.angle_error + Rational::power_of_ten(-30))
        } else {
            (placement.angle.clone(), self.angle_error.clone())
        };
        let off = kind.orientation.turn_to_allowed(&degrees, is_reflected);
        if off != Some(Rational::ZERO) {
            let travel = off.as_ref().map(|off| travel(radius, off));
            let wrong = WrongAngle { part, degrees: degrees.clone(), is_reflected, travel, is_dust: false };
            audit.angles.push(WrongAngle { is_dust: wrong.is_dust_at(&self.tolerance), ..wrong });
        }
        // Where any angle is allowed, one that is all but a quarter turn was meant as that.
        let slip = if kind.orientation.turns_freely() {
            off.map(|_| turn_to_multiple(&degrees, &90.into()))
        } else {
            off
        };
        if let Some(slip) = slip.filter(|slip| slip.is_positive() && is_noise(slip)) {
            noise.parts.push(part);
            noise.angles += 1;
            noise.example.get_or_insert_with(|| placement.angle.clone());
            noise.travel = travel(radius, &(slip + &error)).max(noise.travel.clone());
        }
        let turn = Transform::rotation(&degrees, &Rational::ZERO).unwrap_or_else(|| {
            let axis = || {
                let turn = Transform::rotation(&degrees, &self.angle_error).expect("the error is positive");
                turn.apply(&Point::new(1, 0))
            };
            let (axis, most) =
                audit.rotations.entry(degrees.clone()).or_insert_with(|| (axis(), Rational::ZERO));
            *most = travel(radius, &error).max(most.clone());
            Transform::new(axis.clone(), axis.turned_left(), Point::default())
                .expect("a rotation is invertible")
        });
        let [x_axis, y_axis, _] = turn.columns();
        let y_axis = if is_reflected { -y_axis } else { y_axis.clone() };
        Transform::new(x_axis.clone(), y_axis, placement.at.clone()).expect("a rigid map is invertible")
    }

    fn judge_sheet(&self, sheet: &mut JudgedSheet) -> Result<(), TooMuchWork> {
        (sheet.violations, sheet.length) = (sheet.layout.violations(&self.tolerance)?, sheet.layout.length());
        if let Some((low, high)) = sheet.layout.sheet().bounds().filter(|_| sheet.length.sign().is_gt()) {
            let used = Shape::rectangle(&low, &Point::new(low.x() + &sheet.length, high.y().clone()));
            sheet.used_area = self.options.intersection(&used, sheet.layout.sheet())?.area();
        }
        Ok(())
    }
}

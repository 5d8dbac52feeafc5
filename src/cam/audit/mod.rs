//! The exact verdict on a finished layout. `io` reads the layout and validates its outlines.

mod nest;
mod verdict;

use std::collections::BTreeMap;
use std::sync::Arc;

pub(crate) use nest::{Nest, NestedKind, Placement};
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
    gap: Option<Rational>,
    margin: Rational,
    tolerance: Rational,
    pub(crate) angle_error: Rational,
    in_radians: bool,
    pub(crate) fill: Option<FillRule>,
    pub(crate) options: Options,
}

/// No less than the distance that a point at this radius moves in turning by an angle: 7/400 is above pi/180.
fn travel(radius: &Rational, degrees: &Rational) -> Rational {
    radius * degrees * Rational::from(7) / Rational::from(400)
}

/// The least turn from an angle to one that a part may take; `None` if it may not be reflected.
fn turn_to_allowed(kind: &NestedKind, degrees: &Rational, is_reflected: bool) -> Option<Rational> {
    // Reflecting across an axis is reflecting across x and turning by twice its angle.
    let starts = if is_reflected {
        kind.mirrors.iter().map(|axis| axis + axis).collect()
    } else {
        vec![Rational::ZERO]
    };
    let Some(angles) = kind.angles else { return starts.first().map(|_| Rational::ZERO) };
    let differences = starts.iter().flat_map(|start| angles.iter().map(move |angle| degrees - start - angle));
    differences.map(|difference| (difference.nearest_multiple(&360.into()) - difference).abs()).min()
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

impl Default for Auditor {
    fn default() -> Self {
        Self {
            gap: None,
            margin: Rational::ZERO,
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

    /// Sets the least distance from a part to the sheet's outline and holes.
    #[must_use]
    pub fn margin(self, margin: Rational) -> Self {
        Self { margin, ..self }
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
        let gap = self.gap.as_ref().or(nest.gap).cloned().unwrap_or_default();
        let mut audit = Audit {
            sheets: nest.sheets.iter().map(|&kind| self.empty_sheet(&stock[kind], &gap)).collect(),
            pieces: placements.iter().map(|placement| parts[placement.kind].id.to_owned()).collect(),
            counts,
            angles: Vec::new(),
            rotations: BTreeMap::new(),
            gap,
            tolerance: self.tolerance.clone(),
            stated_length: nest.stated_length.cloned(),
            warnings,
        };
        let templates = parts.iter().map(|kind| Template::new(kind.shape.clone()));
        let templates: Vec<(Rational, Arc<Template>)> =
            templates.map(|template| (template.radius(), template)).collect();
        for (number, placement) in placements.iter().enumerate() {
            let (kind, (radius, template)) = (&parts[placement.kind], &templates[placement.kind]);
            let pose = self.pose(number, placement, kind, radius, &mut audit);
            let sheet = &mut audit.sheets[placement.sheet];
            sheet.layout.put(Part::new(Arc::clone(template), pose), kind.least_quality.cloned());
            sheet.numbers.push(number);
        }
        audit.sheets.iter_mut().try_for_each(|sheet| self.judge_sheet(sheet))?;

        let could_be_radians = placements.iter().all(|placement| placement.angle.abs() < Rational::from(7));
        if could_be_radians && !self.in_radians && !audit.rotations.is_empty() {
            audit
                .warnings
                .push("its angles are all under 7 and are read as degrees; older files give radians".into());
        }
        Ok(audit)
    }

    fn empty_sheet(&self, kind: &NestedKind, gap: &Rational) -> JudgedSheet {
        let layout = Layout::new(&kind.shape)
            .gap(gap.clone())
            .margin(self.margin.clone())
            .options(self.options.clone());
        JudgedSheet {
            id: kind.id.to_owned(),
            layout: kind
                .zones
                .iter()
                .cloned()
                .fold(layout, |layout, (zone, quality)| layout.with_zone(zone, quality)),
            numbers: Vec::new(),
            violations: Vec::new(),
            length: Rational::ZERO,
            used_area: Rational::ZERO,
        }
    }

    /// The rigid map of a placement. It notes an angle that is not allowed, and a rotation that stands for an odd one.
    fn pose(
        &self,
        part: usize,
        placement: &Placement,
        kind: &NestedKind,
        radius: &Rational,
        audit: &mut Audit,
    ) -> Transform {
        let (is_reflected, mut error) = (placement.is_reflected, self.angle_error.clone());
        let degrees =
            if self.in_radians { degrees_of_radians(&placement.angle) } else { placement.angle.clone() };
        let off = turn_to_allowed(kind, &degrees, is_reflected);
        if off != Some(Rational::ZERO) {
            let is_dust = off.is_some_and(|off| travel(radius, &off) <= self.tolerance);
            audit.angles.push(WrongAngle { part, degrees: degrees.clone(), is_reflected, is_dust });
        }
        let turn = Transform::rotation(&degrees, &Rational::ZERO).unwrap_or_else(|| {
            let axis = || {
                Transform::rotation(&degrees, &error).expect("the error is positive").apply(&Point::new(1, 0))
            };
            let (axis, most) =
                audit.rotations.entry(degrees.clone()).or_insert_with(|| (axis(), Rational::ZERO));
            if self.in_radians {
                error = &error + Rational::power_of_ten(-30);
            }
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

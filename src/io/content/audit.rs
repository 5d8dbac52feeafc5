//! The exact verdict on a solution.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::solution::{Kind, Placement, Solution};
use crate::base::{Options, TooMuchWork, quoted};
use crate::cam::{Layout, Part, PartId, Template, Violation};
use crate::io::read::{Geometry, ReadError, Remedy};
use crate::number::{Rational, degrees_of_radians};
use crate::plane::boolean::FillRule;
use crate::plane::geometry::{Point, Shape, Transform};

/// The rules that a [`Solution`] is held to.
///
/// ```
/// use exactfit::io::{Auditor, Reader};
/// let solution = Reader::new().read_solution(&include_bytes!("../../../examples/layout.json")[..], 0)?;
/// assert!(!Auditor::new().run(&solution)?.is_valid());
/// # Ok::<(), exactfit::io::ReadError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Auditor {
    gap: Option<Rational>,
    margin: Rational,
    tolerance: Rational,
    angle_error: Rational,
    in_radians: bool,
    fill: Option<FillRule>,
    options: Options,
}

/// What an [`Auditor`] has found. Parts are numbered from 0 in the order of the file.
#[derive(Debug)]
pub struct Audit {
    pub(in crate::io) sheets: Vec<Sheet>,
    /// Each part's piece.
    pub(in crate::io) pieces: Vec<String>,
    /// An id, how many are used, and how many the file asks for or has.
    pub(in crate::io) counts: Vec<(String, usize, Rational)>,
    pub(in crate::io) angles: Vec<WrongAngle>,
    /// By angle: the cosine and sine that were judged, and how far a vertex could be from its true place.
    pub(in crate::io) rotations: BTreeMap<Rational, (Point, Rational)>,
    pub(in crate::io) gap: Rational,
    pub(in crate::io) tolerance: Rational,
    pub(in crate::io) stated_length: Option<Rational>,
    warnings: Vec<String>,
}

#[derive(Debug)]
pub(in crate::io) struct Sheet {
    pub(in crate::io) id: String,
    pub(in crate::io) layout: Layout,
    /// Each part's number in the file.
    pub(in crate::io) numbers: Vec<usize>,
    pub(in crate::io) violations: Vec<Violation>,
    pub(in crate::io) length: Rational,
    /// The sheet's area up to that length.
    pub(in crate::io) used_area: Rational,
}

#[derive(Debug)]
pub(in crate::io) struct WrongAngle {
    pub(in crate::io) part: usize,
    pub(in crate::io) degrees: Rational,
    pub(in crate::io) is_reflected: bool,
    pub(in crate::io) is_dust: bool,
}

/// No less than the distance that a point at this radius moves in turning by an angle.
fn travel(radius: &Rational, degrees: &Rational) -> Rational {
    radius * degrees * Rational::from(7) / Rational::from(400)
}

fn too_much(error: TooMuchWork) -> ReadError {
    ReadError::new(error.to_string()).with_remedy(Remedy::Work)
}

/// The least turn from an angle to one that a part may take; `None` if it may not be reflected.
fn turn_to_allowed(kind: &Kind, degrees: &Rational, is_reflected: bool) -> Option<Rational> {
    // Reflecting across an axis is reflecting across x and turning by twice its angle.
    let starts = if is_reflected {
        kind.mirrors.iter().map(|axis| axis + axis).collect()
    } else {
        vec![Rational::ZERO]
    };
    let Some(angles) = kind.piece.angles() else { return starts.first().map(|_| Rational::ZERO) };
    let differences = starts.iter().flat_map(|start| angles.iter().map(move |angle| degrees - start - angle));
    differences.map(|difference| (difference.nearest_multiple(&360.into()) - difference).abs()).min()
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

    /// Sets the distance up to which a fault is [dust](Violation::is_dust). Dust is listed, and leaves a layout valid.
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

    /// Accepts outlines that are invalid, and fills them by this rule.
    #[must_use]
    pub fn fill(self, rule: FillRule) -> Self {
        Self { fill: Some(rule), ..self }
    }

    /// Sets the limit on the work of each test.
    #[must_use]
    pub fn options(self, options: Options) -> Self {
        Self { options, ..self }
    }

    fn shape(
        &self,
        strict: Result<Shape, ReadError>,
        geometry: &Geometry,
        warnings: &mut Vec<String>,
    ) -> Result<Shape, ReadError> {
        let (Err(error), Some(rule)) = (&strict, self.fill) else { return strict };
        warnings.push(format!("{error}; it is filled by the rule"));
        self.options.fill(geometry.rings().map(<[Point]>::to_vec), rule).map_err(too_much)
    }

    /// The shapes of the kinds in use.
    fn shapes(
        &self,
        kinds: &[Kind],
        used: impl Iterator<Item = usize>,
        audit: &mut Audit,
        is_wrong: fn(&Rational, &Rational) -> bool,
    ) -> Result<Vec<Shape>, ReadError> {
        let (mut counts, mut shapes) = (vec![0usize; kinds.len()], Vec::new());
        used.for_each(|kind| counts[kind] += 1);
        for (Kind { piece, quantity, .. }, count) in kinds.iter().zip(counts) {
            let wrong = quantity.as_ref().filter(|quantity| is_wrong(&count.into(), quantity));
            audit.counts.extend(wrong.map(|quantity| (piece.id().to_owned(), count, quantity.clone())));
            let shape = if count > 0 {
                self.shape(piece.to_shape(), piece.geometry(), &mut audit.warnings)?
            } else {
                Shape::default()
            };
            if count > 0 && shape.is_empty() {
                return Err(ReadError::new(format!("piece {} has no area", quoted(piece.id()))));
            }
            shapes.push(shape);
        }
        Ok(shapes)
    }

    /// Judges every part, exactly.
    pub fn run(&self, solution: &Solution) -> Result<Audit, ReadError> {
        if self.angle_error.sign().is_le() {
            return Err(ReadError::new("the angle's error must be above 0"));
        }
        let Solution { parts, stock, placements, .. } = solution;
        let mut audit = Audit {
            sheets: Vec::new(),
            pieces: placements.iter().map(|placement| parts[placement.kind].piece.id().to_owned()).collect(),
            counts: Vec::new(),
            angles: Vec::new(),
            rotations: BTreeMap::new(),
            gap: self.gap.as_ref().or(solution.gap.as_ref()).cloned().unwrap_or_default(),
            tolerance: self.tolerance.clone(),
            stated_length: solution.stated_length.clone(),
            warnings: solution.warnings.clone(),
        };
        let shapes =
            self.shapes(parts, placements.iter().map(|placement| placement.kind), &mut audit, Rational::ne)?;
        let templates: Vec<(Rational, Arc<Template>)> =
            shapes.into_iter().map(Template::new).map(|template| (template.radius(), template)).collect();
        let outlines = self.shapes(stock, solution.sheets.iter().copied(), &mut audit, Rational::gt)?;
        for &kind in &solution.sheets {
            let layout = Layout::new(&outlines[kind]).gap(audit.gap.clone()).margin(self.margin.clone());
            let mut layout = layout.options(self.options.clone());
            for (zone, quality) in &stock[kind].zones {
                layout = layout
                    .with_zone(self.shape(zone.to_shape(), zone, &mut audit.warnings)?, quality.clone());
            }
            let (id, length, used_area) = (stock[kind].piece.id().to_owned(), Rational::ZERO, Rational::ZERO);
            audit.sheets.push(Sheet {
                id,
                layout,
                numbers: Vec::new(),
                violations: Vec::new(),
                length,
                used_area,
            });
        }
        for (number, placement) in placements.iter().enumerate() {
            let (kind, (radius, template)) = (&parts[placement.kind], &templates[placement.kind]);
            let pose = self.pose(number, placement, kind, radius, &mut audit);
            let sheet = &mut audit.sheets[placement.sheet];
            sheet.layout.put(Part::new(Arc::clone(template), pose), kind.least_quality.clone());
            sheet.numbers.push(number);
        }
        audit.sheets.iter_mut().try_for_each(|sheet| self.judge(sheet)).map_err(too_much)?;
        let could_be_radians = placements.iter().all(|placement| placement.angle.abs() < Rational::from(7));
        if could_be_radians && !self.in_radians && !audit.rotations.is_empty() {
            audit
                .warnings
                .push("its angles are all under 7 and are read as degrees; older files give radians".into());
        }
        Ok(audit)
    }

    /// Notes an angle that is not allowed, and a rotation that stands for an odd one.
    fn pose(
        &self,
        part: usize,
        placement: &Placement,
        kind: &Kind,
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

    fn judge(&self, sheet: &mut Sheet) -> Result<(), TooMuchWork> {
        (sheet.violations, sheet.length) = (sheet.layout.violations(&self.tolerance)?, sheet.layout.length());
        if let Some((low, high)) = sheet.layout.sheet().bounds().filter(|_| sheet.length.sign().is_gt()) {
            let used = Shape::rectangle(&low, &Point::new(low.x() + &sheet.length, high.y().clone()));
            sheet.used_area = self.options.intersection(&used, sheet.layout.sheet())?.area();
        }
        Ok(())
    }
}

impl Audit {
    /// Whether all that is wrong is dust.
    pub fn is_valid(&self) -> bool {
        self.counts.is_empty() && self.dust_flags().all(|is_dust| is_dust)
    }

    pub(in crate::io) fn dust_flags(&self) -> impl Iterator<Item = bool> {
        self.violations()
            .map(|(.., violation)| violation.is_dust())
            .chain(self.angles.iter().map(|angle| angle.is_dust))
    }

    /// Each with the numbers of its part, and of the earlier part that it concerns.
    pub fn violations(&self) -> impl Iterator<Item = (usize, Option<usize>, &Violation)> {
        self.sheets.iter().flat_map(|sheet| {
            let number = |id: PartId| sheet.numbers[id.index()];
            sheet
                .violations
                .iter()
                .map(move |violation| (number(violation.part()), violation.other().map(number), violation))
        })
    }

    /// The sheets in use, with their parts.
    pub fn layouts(&self) -> impl Iterator<Item = &Layout> {
        self.sheets.iter().map(|sheet| &sheet.layout)
    }

    /// How far along x the parts reach from their sheet's left end, summed over the sheets.
    pub fn length(&self) -> Rational {
        self.sheets.iter().map(|sheet| sheet.length.clone()).sum()
    }

    /// The parts' area over that of the sheets up to those lengths; `None` if no part is on a sheet.
    pub fn utilisation(&self) -> Option<Rational> {
        self.area().checked_div(&self.sheets.iter().map(|sheet| sheet.used_area.clone()).sum())
    }

    /// The parts' area over that of the whole sheets.
    pub fn sheet_utilisation(&self) -> Option<Rational> {
        self.area().checked_div(&self.layouts().map(|layout| layout.sheet().area()).sum())
    }

    fn area(&self) -> Rational {
        self.layouts().map(Layout::area).sum()
    }

    /// For people: what could not be checked, or was filled.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}

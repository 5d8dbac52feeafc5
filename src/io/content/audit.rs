//! Validates the outlines of a solution, and hands it to the auditor.

use super::solution::{Kind, Outline};
use super::{Repair, Solution};
use crate::base::{Message, quoted};
use crate::cam::{Audit, Auditor, Nest, NestedKind};
use crate::io::read::ReadError;
use crate::plane::geometry::Shape;

impl Auditor {
    /// Judges every part, exactly.
    ///
    /// # Errors
    ///
    /// If an outline that is in use is invalid or has no area or is missing, if the angle's error is not positive, or if a test passes
    /// the limit on work.
    pub fn run(&self, solution: &Solution) -> Result<Audit, ReadError> {
        if self.angle_error.sign().is_le() {
            return Err(ReadError::new("the angle's error must be above 0"));
        }
        let Solution { parts, stock, sheets, placements, .. } = solution;
        // Where other files give the parts, such a rule was for those, and it is not applied to the sheets.
        if parts.iter().any(|kind| matches!(kind.outline, Outline::Stated(_))) {
            super::fill::refuse_sign(self.fill, "a layout")?;
        }
        let mut warnings = solution.warnings.clone();
        if parts.iter().any(|kind| matches!(kind.outline, Outline::Missing)) {
            let advice = Message::from("").hint("; give its instance or its drawings with {parts}");
            return Err(
                ReadError::new("has the places of its parts, but not their outlines").with_advice(advice)
            );
        }
        if solution.lacks_rules {
            warnings.insert(0, "an SVG has no demands or allowed angles to check".to_owned());
        }
        let nest = Nest {
            parts: self.validated(parts, placements.iter().map(|placement| placement.kind), &mut warnings)?,
            stock: self.validated(stock, sheets.iter().copied(), &mut warnings)?,
            sheets,
            placements,
            separation: solution.separation.as_ref(),
            may_be_radians: solution.may_be_radians,
            lacks_height: solution.lacks_height,
            stated_length: solution.stated_length.as_ref(),
        };
        self.judge(&nest, warnings).map_err(ReadError::too_much_work)
    }

    /// Only the kinds whose numbers are in `used` get a shape, so a fault in another does not stop the audit.
    fn validated<'a>(
        &self,
        kinds: &'a [Kind],
        used: impl Iterator<Item = usize>,
        warnings: &mut Vec<String>,
    ) -> Result<Vec<NestedKind<'a>>, ReadError> {
        let (mut is_used, mut validated) = (vec![false; kinds.len()], Vec::new());
        used.for_each(|kind| is_used[kind] = true);
        let fill = self.fill.filter(|rule| !rule.has_sign());
        for (Kind { id, outline, quantity, orientation, least_quality, zones }, is_used) in
            kinds.iter().zip(is_used)
        {
            let mut kind = NestedKind {
                id,
                shape: Shape::default(),
                orientation,
                quantity: quantity.as_ref(),
                least_quality: least_quality.as_ref(),
                zones: Vec::new(),
            };
            let mut noted = |(shape, repair): (Shape, Option<Repair>)| {
                warnings.extend(repair.map(|repair| match repair {
                    Repair::ChangedHoles => format!("piece {}: {repair}", quoted(id)),
                    _ => repair.to_string(),
                }));
                shape
            };
            if is_used {
                kind.shape = match outline {
                    Outline::Missing => Shape::default(),
                    Outline::Valid(shape) => shape.clone(),
                    Outline::Stated(piece) => Some(noted(piece.filled(fill, &self.options)?))
                        .filter(|shape| !shape.is_empty())
                        .ok_or_else(|| ReadError::new(format!("piece {} has no area", quoted(id))))?,
                };
                for (zone, quality) in zones {
                    kind.zones.push((noted(zone.filled(fill, &self.options)?), quality.clone()));
                }
            }
            validated.push(kind);
        }
        Ok(validated)
    }
}

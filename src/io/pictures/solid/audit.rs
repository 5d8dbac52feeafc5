//! A packing beside the parts and the regions that are at fault.

use super::body::Paint;
use super::draw;
use super::panel::{Panel, TightPlaces};
use crate::base::TooMuchWork;
use crate::cam::{SolidAudit, SolidFault};
use crate::io::reports::solid_audit::{measures, verdict};

/// An SVG of all the parts, of those at fault, and of the regions that overlap or stick out. Dust is left out.
///
/// # Errors
///
/// If uniting the parts passes the audit's limit on work.
pub fn solid_audit_to_svg(audit: &SolidAudit) -> Result<String, TooMuchWork> {
    let faults = || audit.faults().iter().filter(|fault| !fault.is_dust());
    let mut guilty =
        Vec::from_iter(faults().flat_map(|fault| fault.other().into_iter().chain([fault.part()])));
    guilty.sort_unstable();
    guilty.dedup();
    let options = &audit.options;
    let layers = [
        ("All parts", Paint::GREY, options.solid_union(audit.parts())?),
        (
            "Parts at fault",
            Paint::BLUE,
            options.solid_union(guilty.iter().map(|&part| &audit.parts()[part]))?,
        ),
        ("Regions at fault", Paint::ORANGE, options.solid_union(faults().filter_map(SolidFault::region))?),
    ];
    let shown = layers.iter().enumerate().filter(|(place, (.., solid))| *place == 0 || !solid.is_empty());
    let panels = shown.map(|(_, (role, paint, solid))| Panel {
        role: (*role).to_owned(),
        name: None,
        solid,
        paint: *paint,
        tight: TightPlaces::default(),
    });
    Ok(draw([&verdict(audit), &measures(audit)], &Vec::from_iter(panels)))
}

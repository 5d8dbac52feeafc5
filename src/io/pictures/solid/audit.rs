//! A packing beside the parts and the regions that are at fault.

use super::body::Paint;
use super::draw_marked;
use super::marks::Marks;
use super::panel::{Panel, TightPlaces};
use crate::base::TooMuchWork;
use crate::cam::{SolidAudit, SolidFault, SolidFaultKind};
use crate::io::pictures::audit::{CLOSE, DUST, FAULT};
use crate::io::reports::solid_audit::{measures, verdict};
use crate::number::Rational;
use crate::solid::Point;

const CONTAINER: &str = r##"fill="none" stroke="#009e73" stroke-width="1.2""##;

/// An SVG of all the parts, of those at fault, and of the regions that overlap or stick out. Each is shown in the
/// container, with a ring round every witness.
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
    let marks = Vec::from_iter(container(audit).into_iter().chain(witnesses(audit)));
    Ok(draw_marked([&verdict(audit), &measures(audit)], &Vec::from_iter(panels), &marks))
}

/// Its edges up to the stated height. Only the three at the corner nearest to the eye pass in front of what it holds.
fn container(audit: &SolidAudit) -> [Marks; 2] {
    const NEAREST: usize = 0b101;
    let size = [&audit.size[0], &audit.size[1], &audit.stated_height];
    let corner = |bits: usize| {
        Point::from(
            [0, 1, 2].map(|axis| if bits >> axis & 1 == 1 { size[axis].clone() } else { Rational::ZERO }),
        )
    };
    let edges =
        (0..8).flat_map(|from| [1, 2, 4].map(|step| [from, from | step])).filter(|[from, to]| from != to);
    [true, false].map(|are_behind| Marks {
        style: CONTAINER,
        label: are_behind.then(|| "The container, up to the stated height".to_owned()),
        lines: edges
            .clone()
            .filter(|ends| ends.contains(&NEAREST) != are_behind)
            .map(|ends| ends.map(corner))
            .collect(),
        are_behind,
        ..Marks::default()
    })
}

/// A ring for each fault, and a line across each distance that is too short.
fn witnesses(audit: &SolidAudit) -> impl Iterator<Item = Marks> {
    use SolidFaultKind::{AboveHeight, Outside, Overlap, TooClose, TooNearWall};
    let kinds = [
        (None, DUST, "Within the tolerance".to_owned()),
        (Some(TooClose), CLOSE, format!("Closer to another part than the gap of {}", audit.gap.brief())),
        (
            Some(TooNearWall),
            CLOSE,
            format!("Closer to a wall or the floor than the margin of {}", audit.margin.brief()),
        ),
        (Some(AboveHeight), FAULT, "Above the stated height".to_owned()),
        (Some(Outside), FAULT, "Outside the container".to_owned()),
        (Some(Overlap), FAULT, "Overlaps".to_owned()),
    ];
    kinds.into_iter().filter_map(|(kind, style, label)| {
        let faults = audit.faults().iter().filter(|fault| (!fault.is_dust()).then(|| fault.kind()) == kind);
        let rings = Vec::from_iter(faults.clone().map(|fault| fault.witness().clone()));
        let lines =
            faults.filter_map(|fault| Some([fault.witness().clone(), fault.closest()?.1.clone()])).collect();
        let label = Some(format!("{label}: {}", rings.len()));
        (!rings.is_empty()).then_some(Marks { style, label, lines, rings, are_behind: false })
    })
}

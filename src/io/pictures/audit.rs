//! A picture of a layout's faults.

use super::answer::{FIXED, SHEET};
use super::canvas::{Marks, draw, layer};
use crate::cam::Audit;
use crate::io::reports::audit::{measures, verdict};
use crate::number::Rational;
use crate::plane::geometry::{Point, Shape, Transform};

const ZONE: &str =
    r##"fill="#f0e442" fill-opacity="0.6" stroke="#8a7f00" stroke-width="1" stroke-dasharray="4 3""##;
const AT_FAULT: &str = r##"fill="#e69f00" fill-opacity="0.45" stroke="#374151" stroke-width="1""##;
const WRONG: &str = r##"fill="#c1121f" stroke="#c1121f" stroke-width="2""##;
pub(super) const FAULT: &str = r##"fill="none" stroke="#c1121f" stroke-width="2""##;
pub(super) const CLOSE: &str = r##"fill="none" stroke="#7b2cbf" stroke-width="2""##;
pub(super) const DUST: &str = r##"fill="none" stroke="#0072b2" stroke-width="1.5" stroke-dasharray="3 2""##;

/// The sheets, one below the other, with their parts and a ring round each witness.
pub fn audit_to_svg(audit: &Audit) -> String {
    let mut is_at_fault = vec![false; audit.pieces.len()];
    let real = audit
        .violations()
        .filter(|(.., violation)| !violation.is_dust())
        .flat_map(|(part, other, _)| other.into_iter().chain([part]));
    real.chain(audit.angles.iter().filter(|wrong| !wrong.is_dust).map(|wrong| wrong.part))
        .for_each(|part| is_at_fault[part] = true);

    let [mut sheets, mut zones, mut good, mut bad, mut regions]: [Vec<Shape>; 5] = Default::default();
    let ([mut faults, mut close, mut dust], mut floor) = (<[Vec<Point>; 3]>::default(), None::<Rational>);
    for sheet in &audit.sheets {
        let (low, high) = sheet.layout.sheet().bounds().unwrap_or_default();
        let (height, lift) = (high.y() - low.y(), floor.map_or(Rational::ZERO, |floor| floor - high.y()));
        floor = Some(low.y() + &lift - height / Rational::from(10));
        let shift = Transform::translation(Point::new(0, lift));
        sheets.push(shown(sheet.layout.sheet(), &sheet.length).transformed(&shift));
        zones.extend(sheet.layout.zones().map(|zone| zone.transformed(&shift)));
        for (id, part) in sheet.layout.parts() {
            if is_at_fault[sheet.numbers[id.index()]] { &mut bad } else { &mut good }
                .push(part.transformed(&shift));
        }
        for violation in &sheet.violations {
            regions.extend(
                violation.region().filter(|_| !violation.is_dust()).map(|region| region.transformed(&shift)),
            );
            let marks = if violation.region().is_some() { &mut faults } else { &mut close };
            if violation.is_dust() { &mut dust } else { marks }.push(shift.apply(violation.witness()));
        }
    }
    let mut layers = vec![
        layer(SHEET, "Sheet", Marks::Areas(sheets)),
        layer(ZONE, "Zones", Marks::Areas(zones)),
        layer(FIXED, "Parts", Marks::Areas(good)),
        layer(AT_FAULT, "Parts at fault, by their place or their angle", Marks::Areas(bad)),
        layer(WRONG, "Area that overlaps, is off the sheet, or is on a hole or zone", Marks::Areas(regions)),
        layer(DUST, format!("Within the tolerance: {}", dust.len()), Marks::Dots(dust)),
        layer(CLOSE, format!("Too close: {}", close.len()), Marks::Dots(close)),
        layer(FAULT, format!("Witnesses of wrong area: {}", faults.len()), Marks::Dots(faults)),
    ];
    layers.retain(|layer| !layer.marks.points().is_empty());
    draw(&verdict(audit), &measures(audit), &layers)
}

/// A strip that is far longer than its layout is cut short.
fn shown(sheet: &Shape, length: &Rational) -> Shape {
    let (low, high) = sheet.bounds().unwrap_or_default();
    let (end, height) = (low.x() + length * Rational::from(21) / Rational::from(20), high.y() - low.y());
    let is_strip = sheet.area() == (high.x() - low.x()) * &height && high.x() - &end > height;
    if is_strip && length.sign().is_gt() {
        Shape::rectangle(&low, &Point::new(end, high.y().clone()))
    } else {
        sheet.clone()
    }
}

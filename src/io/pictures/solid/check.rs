//! The true answer beside a claimed mesh, and the volume in which they differ.

use super::body::Paint;
use super::marks::Marks;
use super::panel::{Panel, TightPlaces};
use super::{draw_marked, tight_places};
use crate::io::pictures::audit::FAULT;
use crate::io::reports::check::headline;
use crate::io::reports::solid::{counts, title};
use crate::oracle::{MeshFault, MeshReport};

/// An SVG of the true answer, the claimed volume and what is wrong of it. Each has a ring round every witness.
pub fn to_svg(report: &MeshReport) -> String {
    let panel =
        |role: String, solid, paint| Panel { role, name: None, solid, paint, tight: TightPlaces::default() };
    let truth = report.truth();
    let mut panels =
        vec![Panel { tight: tight_places(truth), ..panel("The truth".into(), truth.solid(), Paint::GREY) }];
    panels.extend(report.claimed.iter().map(|solid| panel("The claimed volume".into(), solid, Paint::BLUE)));
    let with_volume = report.faults().iter().filter(|fault| !fault.region.is_empty());
    panels.extend(
        with_volume.map(|fault| panel(format!("Fault: {}", fault.kind()), &fault.region, Paint::ORANGE)),
    );
    let witness = |fault: &MeshFault| Marks {
        style: FAULT,
        label: Some(format!("Witness: {} at {}", fault.kind(), fault.witness().brief())),
        rings: vec![fault.witness().clone()],
        ..Marks::default()
    };
    let subtitle = format!("The truth. {}: {}", title(truth.kind()), counts(truth));
    let marks = Vec::from_iter(report.faults().iter().map(witness));
    draw_marked([&headline(report.verdict(), report.faults().len()), &subtitle], &panels, &marks)
}

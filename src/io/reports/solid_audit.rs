//! The audit of a packing as exact JSON, and as a few lines for people.

use serde_json::{Value, json};

use super::audit::{LISTED, headline, percent, wrong_count};
use crate::base::{counted, quoted};
use crate::cam::{Extent, SolidAudit, SolidFault, SolidFaultKind};
use crate::io::formats::native::FORMAT_VERSION;
use crate::io::formats::native::values::{Exact, InOrder, line};
use crate::solid::{Point, Solid};

fn triple(point: &Point) -> Value {
    json!(point.coordinates().each_ref().map(Exact))
}

fn fault_json(fault: &SolidFault) -> Value {
    let mut json =
        json!({"kind": fault.kind().name(), "witness": triple(fault.witness()), "dust": fault.is_dust()});
    let known = [
        ("pair", fault.other().map(|other| json!([other, fault.part()]))),
        ("part", fault.wall.map(|_| json!(fault.part()))),
        ("side", fault.wall.map(|wall| json!(wall.name()))),
        ("volume", fault.region().map(|region| json!(Exact(&region.volume())))),
        ("excess", fault.excess().map(|excess| json!(Exact(excess)))),
        ("squared_distance", fault.closest().map(|(square, _)| json!(Exact(square)))),
        ("nearest", fault.closest().map(|(_, nearest)| triple(nearest))),
    ];
    for (key, value) in known.into_iter().filter_map(|(key, value)| Some((key, value?))) {
        json[key] = value;
    }
    json
}

/// One line of JSON, in which every length and volume is an exact string.
pub fn solid_audit_to_json(audit: &SolidAudit) -> String {
    use SolidFaultKind::{AboveHeight, Outside, Overlap, TooClose, TooNearWall};
    let faults = |kinds: &[SolidFaultKind]| {
        Value::from_iter(audit.faults().iter().filter(|fault| kinds.contains(&fault.kind())).map(fault_json))
    };
    let counts = audit
        .counts
        .iter()
        .map(|(id, used, stated)| json!({"id": id, "used": used, "stated": Exact(stated)}));
    let rotations = audit.rotations.iter().map(|odd| {
        let [x, y, z, _] = audit.poses[odd.part].columns().map(triple);
        json!({"part": odd.part, "axes": [x, y, z], "max_vertex_error": Exact(&odd.max_vertex_error)})
    });
    let members = [
        ("format_version", json!(FORMAT_VERSION)),
        ("kind", json!("solid_audit")),
        ("valid", json!(audit.is_valid())),
        ("overlaps", faults(&[Overlap])),
        ("outside", faults(&[Outside])),
        ("above_height", faults(&[AboveHeight])),
        ("too_close", faults(&[TooClose, TooNearWall])),
        ("wrong_counts", counts.collect()),
        ("rotations", rotations.collect()),
        ("quarter_turns", json!(audit.quarter_turns)),
        ("gap", json!(Exact(&audit.gap))),
        ("margin", json!(Exact(&audit.margin))),
        ("tolerance", json!(Exact(&audit.tolerance))),
        ("suggested_tolerance", json!(audit.suggested_tolerance().map(Exact))),
        ("container", json!(audit.size.each_ref().map(Exact))),
        ("height", json!(Exact(&audit.height()))),
        ("stated_height", json!(Exact(&audit.stated_height))),
        ("volume", json!(Exact(&audit.volume))),
        ("density", json!(audit.density().as_ref().map(Exact))),
        ("pieces", json!(audit.pieces)),
    ];
    line(&InOrder(&members))
}

fn described(audit: &SolidAudit, fault: &SolidFault) -> String {
    let other = fault.other().unwrap_or_default();
    let wall = fault.wall.map(|wall| wall.equation(audit)).unwrap_or_default();
    let what = match fault.kind() {
        SolidFaultKind::Overlap => format!("overlaps part {other}"),
        SolidFaultKind::Outside => format!("sticks out of the container past {wall}"),
        SolidFaultKind::AboveHeight => "is above the stated height".to_owned(),
        SolidFaultKind::TooClose => format!("is too close to part {other}"),
        SolidFaultKind::TooNearWall => format!("is too close to the container's side {wall}"),
    };
    let amount = match &fault.extent {
        Extent::Shared(region) => format!("volume {}", region.volume().brief()),
        Extent::Beyond(region, excess) => {
            format!("by {}, volume {}", excess.brief(), region.volume().brief())
        }
        Extent::Distance { square, .. } => format!("distance {}", square.root_below(64).brief()),
    };
    let (part, at) = (fault.part(), fault.witness().brief());
    format!("part {part} ({}) {what} at {at}: {amount}", quoted(&audit.pieces[part]))
}

pub(in crate::io) fn verdict(audit: &SolidAudit) -> String {
    let dust = audit.faults().iter().filter(|fault| fault.is_dust()).count();
    headline(audit.fault_count(), dust, &audit.tolerance)
}

pub(in crate::io) fn measures(audit: &SolidAudit) -> String {
    let (height, [x, y]) = (audit.height(), &audit.size);
    let stated =
        (audit.stated_height != height).then(|| format!(" (stated: {})", audit.stated_height.brief()));
    format!(
        "{} on a floor of {} by {}; height {}{}; density {}",
        counted(audit.pieces.len(), "part"),
        x.brief(),
        y.brief(),
        height.brief(),
        stated.unwrap_or_default(),
        percent(audit.density())
    )
}

/// The verdict, the height and the density, and the worst faults.
pub fn solid_audit_to_summary(audit: &SolidAudit) -> String {
    let mut lines = vec![verdict(audit), measures(audit)];
    if audit.gap.is_positive() || audit.margin.is_positive() {
        lines.push(format!(
            "Judged with a gap of {} and a margin of {}",
            audit.gap.brief(),
            audit.margin.brief()
        ));
    }
    let mut faults = Vec::from_iter(audit.faults());
    faults.sort_by_cached_key(|fault| match fault.closest() {
        Some((square, _)) => square.clone(),
        None => -fault.region().map(Solid::volume).unwrap_or_default(),
    });
    for (is_dust, label) in [(false, "fault"), (true, "dust ")] {
        let counts = audit.counts.iter().filter(|_| !is_dust);
        let places = faults.iter().filter(|fault| fault.is_dust() == is_dust);
        let all = counts.clone().count() + places.clone().count();
        let texts = counts.map(wrong_count).chain(places.map(|fault| described(audit, fault)));
        lines.extend(texts.take(LISTED).map(|text| format!("{label}  {text}")));
        lines.extend((all > LISTED).then(|| format!("       and {} more", all - LISTED)));
    }
    if audit.quarter_turns > 0 {
        let angles = counted(audit.quarter_turns, "angle");
        lines.push(format!("Exact quarter turns stand for {angles} in radians."));
    }
    if let Some(most) = audit.rotations.iter().map(|odd| &odd.max_vertex_error).max() {
        lines.push(format!(
            "Rigid rotations stand for the odd angles of {}. No vertex is over {} from its true place.",
            counted(audit.rotations.len(), "part"),
            most.brief()
        ));
    }
    lines.join("\n")
}

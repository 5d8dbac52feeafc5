//! An audit as exact JSON, and as a few lines for people.

use serde_json::{Value, json};

use crate::base::{counted, quoted};
use crate::cam::Audit;
use crate::cam::{Violation, ViolationKind};
use crate::io::formats::native::FORMAT_VERSION;
use crate::io::formats::native::values::{InOrder, decimal_if_it_ends, line, pair};
use crate::number::Rational;

/// How many faults, and how many that are dust, a summary lists.
pub(super) const LISTED: usize = 10;

fn fault(part: usize, other: Option<usize>, violation: &Violation) -> Value {
    let mut fault = json!({"kind": violation.kind().name(), "witness": pair(violation.witness()), "dust": violation.is_dust()});
    match other {
        Some(other) => fault["pair"] = json!([other, part]),
        None => fault["part"] = json!(part),
    }
    if let Some(region) = violation.region() {
        fault["area"] = json!(region.area().to_string());
    }
    if let Some((square, nearest)) = violation.closest() {
        (fault["squared_distance"], fault["nearest"]) = (json!(square.to_string()), json!(pair(nearest)));
    }
    fault
}

/// One line of JSON, in which every length and area is an exact string.
pub fn audit_to_json(audit: &Audit) -> String {
    use ViolationKind::{InZone, OffSheet, OnHole, Overlap, TooClose, TooNearEdge, TooNearZone};
    let faults = |kinds: &[ViolationKind]| {
        let mut found: Vec<_> =
            audit.violations().filter(|(.., violation)| kinds.contains(&violation.kind())).collect();
        found.sort_by_key(|&(part, other, _)| (other.unwrap_or(part), part));
        Value::from_iter(found.into_iter().map(|(part, other, violation)| fault(part, other, violation)))
    };
    let counts = audit
        .counts
        .iter()
        .map(|(id, used, stated)| json!({"id": id, "used": used, "stated": stated.to_string()}));
    let angles = audit.angles.iter().map(|wrong| {
        json!({"part": wrong.part, "angle": decimal_if_it_ends(&wrong.degrees), "reflected": wrong.is_reflected, "dust": wrong.is_dust})
    });
    let rotations = audit.rotations.iter().map(|(degrees, (axis, most))| {
        json!({"angle": decimal_if_it_ends(degrees), "cos_sin": pair(axis), "max_vertex_error": most.to_string()})
    });
    let sheets = audit
        .sheets
        .iter()
        .map(|sheet| json!({"id": sheet.id, "parts": sheet.numbers, "length": sheet.length.to_string()}));
    let text = |value: Option<Rational>| json!(value.as_ref().map(Rational::to_string));
    let members = [
        ("format_version", json!(FORMAT_VERSION)),
        ("valid", json!(audit.is_valid())),
        ("overlaps", faults(&[Overlap])),
        ("off_sheet", faults(&[OffSheet, OnHole, InZone])),
        ("too_close", faults(&[TooClose, TooNearEdge, TooNearZone])),
        ("wrong_counts", counts.collect()),
        ("wrong_angles", angles.collect()),
        ("rotations", rotations.collect()),
        ("gap", text(Some(audit.gap.clone()))),
        ("margin", text(Some(audit.margin.clone()))),
        ("zone_margin", text(Some(audit.zone_margin.clone()))),
        ("tolerance", text(Some(audit.tolerance.clone()))),
        ("suggested_tolerance", text(audit.suggested_tolerance().cloned())),
        ("length", text(Some(audit.length()))),
        ("stated_length", text(audit.stated_length.clone())),
        ("utilisation", text(audit.utilisation())),
        ("sheet_utilisation", text(audit.sheet_utilisation())),
        ("sheets", sheets.collect()),
        ("pieces", json!(audit.pieces)),
    ];
    line(&InOrder(&members))
}

pub(in crate::io) fn verdict(audit: &Audit) -> String {
    let dust = audit.dust_flags().filter(|&is_dust| is_dust).count();
    headline(audit.fault_count(), dust, &audit.tolerance)
}

pub(super) fn headline(faults: usize, dust: usize, tolerance: &Rational) -> String {
    let start = if faults == 0 {
        "Valid layout".to_owned()
    } else {
        format!("Bad layout: {}", counted(faults, "fault"))
    };
    if dust == 0 { start } else { format!("{start}; {dust} within the tolerance of {}", tolerance.brief()) }
}

pub(super) fn percent(share: Option<Rational>) -> String {
    share.map_or("none".to_owned(), |share| format!("{:.3}%", (share * Rational::from(100)).to_f64()))
}

pub(super) fn wrong_count((id, used, stated): &(String, usize, Rational)) -> String {
    format!("{} is used {used} times, and its quantity is {stated}", quoted(id))
}

pub(in crate::io) fn measures(audit: &Audit) -> String {
    let stated = audit.stated_length.as_ref().filter(|stated| **stated != audit.length());
    format!(
        "{} on {}; length {}{}; utilisation {}, of the whole {}",
        counted(audit.pieces.len(), "part"),
        counted(audit.sheets.len(), "sheet"),
        audit.length().brief(),
        stated.map(|stated| format!(" (stated: {})", stated.brief())).unwrap_or_default(),
        percent(audit.utilisation()),
        percent(audit.sheet_utilisation())
    )
}

/// The verdict, the length and the utilisation, and the worst faults.
pub fn audit_to_summary(audit: &Audit) -> String {
    let mut lines = vec![verdict(audit), measures(audit)];
    if audit.has_separation || audit.margin.is_positive() {
        lines.push(format!(
            "Judged with a gap of {} and a margin of {}",
            audit.gap.brief(),
            audit.margin.brief()
        ));
    }
    let mut violations: Vec<_> = audit.violations().collect();
    violations.sort_by_cached_key(|(.., violation)| match violation.closest() {
        Some((square, _)) => square.clone(),
        None => -violation.region().map(|region| region.area()).unwrap_or_default(),
    });
    let name = |part: usize| format!("part {part} ({})", quoted(&audit.pieces[part]));
    for (is_dust, label) in [(false, "fault"), (true, "dust ")] {
        let counts = audit.counts.iter().filter(|_| !is_dust);
        let counts = counts.map(wrong_count);
        let places = violations.iter().filter(|(.., violation)| violation.is_dust() == is_dust);
        let places =
            places.map(|&(part, other, violation)| format!("{} {}", name(part), violation.described(other)));
        let angles = audit.angles.iter().filter(|wrong| wrong.is_dust == is_dust).map(|wrong| {
            let reflected = if wrong.is_reflected { "reflected and " } else { "" };
            format!("{} may not be {reflected}turned by {} degrees", name(wrong.part), wrong.degrees.brief())
        });
        let all = counts.clone().count() + audit.dust_flags().filter(|&flag| flag == is_dust).count();
        lines.extend(counts.chain(places).chain(angles).take(LISTED).map(|text| format!("{label}  {text}")));
        lines.extend((all > LISTED).then(|| format!("       and {} more", all - LISTED)));
    }
    if let Some((degrees, (axis, _))) = audit.rotations.first_key_value() {
        let most = audit.rotations.values().map(|(_, most)| most).max().cloned().unwrap_or_default();
        lines.push(format!(
            "Rigid rotations stand for {}: {} degrees has the cosine and sine {axis}. No vertex is over {} from its true place.",
            counted(audit.rotations.len(), "odd angle"),
            degrees.brief(),
            most.brief()
        ));
    }
    lines.join("\n")
}

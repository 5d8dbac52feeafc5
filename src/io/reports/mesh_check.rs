//! The verdict on a claimed mesh as JSON, and as a few lines for people.

use serde::Serialize;

use super::check::{exact, headline, truth};
use crate::io::formats::native::FORMAT_VERSION;
use crate::io::formats::native::values::line;
use crate::oracle::{MeshFault, MeshReport};

#[derive(Serialize)]
struct ReportJson<'a> {
    format_version: u32,
    verdict: &'static str,
    faults: Vec<FaultJson<'a>>,
}

#[derive(Serialize)]
struct FaultJson<'a> {
    kind: &'static str,
    witness: [String; 3],
    truth: &'static str,
    volume: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    cause: Option<&'a str>,
}

/// The verdict on a mesh and every fault, as one line of exact JSON.
pub fn to_json(report: &MeshReport) -> String {
    let faults = report.faults().iter().map(|fault| FaultJson {
        kind: fault.kind().name(),
        witness: fault.witness().coordinates().each_ref().map(ToString::to_string),
        truth: truth(report.truth().kind(), fault.truth()),
        volume: fault.volume().to_string(),
        cause: fault.cause.as_deref(),
    });
    line(&ReportJson {
        format_version: FORMAT_VERSION,
        verdict: report.verdict().name(),
        faults: faults.collect(),
    })
}

/// The verdict on a mesh and its faults, with exact witnesses.
pub fn to_summary(report: &MeshReport) -> String {
    let line = |fault: &MeshFault| {
        let truly = || format!("truly {}", truth(report.truth().kind(), fault.truth()));
        let volume = Some(fault.volume()).filter(|volume| volume.is_positive());
        format!(
            "{:<20} at {}: {}{}",
            fault.kind(),
            exact(fault.witness().coordinates()),
            fault.cause.clone().unwrap_or_else(truly),
            volume.map(|volume| format!(", wrong volume {}", volume.brief())).unwrap_or_default()
        )
    };
    let lines = [headline(report.verdict(), report.faults().len())]
        .into_iter()
        .chain(report.faults().iter().map(line));
    Vec::from_iter(lines).join("\n")
}

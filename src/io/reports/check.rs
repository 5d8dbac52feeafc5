//! A check's report as JSON, and as a few lines for people.

use crate::base::counted;
use crate::io::formats::native::answer::{FORMAT_VERSION, list, point};
use crate::oracle::{Fault, Report, Verdict};
use crate::plane::geometry::{AnswerKind, Point, Position};

/// How many faults a summary lists.
const LISTED: usize = 10;

fn truth(report: &Report, fault: &Fault) -> &'static str {
    match (report.truth().kind(), fault.truth()) {
        (AnswerKind::Shape, Position::Blocked) => "inside",
        (AnswerKind::Shape, Position::Touching) => "boundary",
        (AnswerKind::Shape, Position::Free) => "outside",
        (_, position) => position.name(),
    }
}

/// The witness as the claim would give it, if that differs.
fn in_claim(report: &Report, fault: &Fault) -> Option<Point> {
    (report.offset != Point::default()).then(|| fault.witness() + &report.offset)
}

/// The verdict and every fault as one line of exact JSON.
///
/// ```
/// use exactfit::{Claim, Operation, Problem, Shape, io, oracle::Judge};
/// let problem = Problem::new(Operation::Union, Shape::default(), Shape::default());
/// let report = Judge::new().check(&problem, &Claim::default())?;
/// assert_eq!(io::report_to_json(&report), r#"{"format_version":1,"verdict":"exact","faults":[]}"#);
/// assert_eq!(io::report_to_summary(&report), "Exact: the claim is the true answer");
/// # Ok::<(), exactfit::TooMuchWork>(())
/// ```
pub fn report_to_json(report: &Report) -> String {
    let mut text =
        format!(r#"{{"format_version":{FORMAT_VERSION},"verdict":"{}","faults":"#, report.verdict().name());
    list(&mut text, report.faults(), |text, fault| {
        text.extend([r#"{"kind":""#, fault.kind().name(), r#"","witness":"#]);
        point(text, fault.witness());
        if let Some(moved) = in_claim(report, fault) {
            text.push_str(r#","witness_in_claim":"#);
            point(text, &moved);
        }
        let members = [
            ("truth", Some(truth(report, fault).to_owned())),
            ("area", Some(fault.area().to_string())),
            ("overlap_area", fault.overlap_area().map(ToString::to_string)),
            ("cause", fault.invalid_shape().map(ToString::to_string)),
        ];
        for (key, value) in members.into_iter().filter_map(|(key, value)| Some((key, value?))) {
            text.push_str(&format!(",\"{key}\":{}", serde_json::Value::from(value)));
        }
        text.push('}');
    });
    text + "}"
}

pub(in crate::io) fn headline(report: &Report) -> String {
    match report.verdict() {
        Verdict::Exact => "Exact: the claim is the true answer".into(),
        Verdict::WithinTolerance => "Within tolerance: the claim differs only as it is allowed to".into(),
        Verdict::Wrong => format!("Wrong: {}", counted(report.faults().len(), "fault")),
    }
}

/// A witness is of use only with all its digits.
fn exact(point: &Point) -> String {
    let [x, y] = point.coordinates().map(|value| value.to_decimal().unwrap_or_else(|| value.to_string()));
    format!("({x}, {y})")
}

/// The verdict and the first faults, with exact witnesses. An area with `~` is rounded to ten digits.
pub fn report_to_summary(report: &Report) -> String {
    let line = |fault: &Fault| {
        let mut line = format!("{:<20} at {}", fault.kind(), exact(fault.witness()));
        line.extend(
            in_claim(report, fault).map(|moved| format!(", which the claim calls {}", exact(&moved))),
        );
        let details = [
            fault
                .invalid_shape()
                .map(ToString::to_string)
                .or_else(|| Some(format!("truly {}", truth(report, fault)))),
            fault
                .overlap_area()
                .filter(|area| area.sign().is_gt())
                .map(|area| format!("overlap {}", area.brief())),
            fault.area().sign().is_gt().then(|| format!("wrong area {}", fault.area().brief())),
        ];
        line + ": " + &details.into_iter().flatten().collect::<Vec<_>>().join(", ")
    };
    let faults = report.faults();
    let more = (faults.len() > LISTED).then(|| format!("and {} more", faults.len() - LISTED));
    let lines = [headline(report)].into_iter().chain(faults.iter().take(LISTED).map(line)).chain(more);
    lines.collect::<Vec<_>>().join("\n")
}

//! A check's report as JSON, and as a few lines for people.

use serde::Serialize;

use crate::base::counted;
use crate::io::formats::native::FORMAT_VERSION;
use crate::io::formats::native::values::{Exact, Pair, Text, decimal_if_it_ends, line, pair};
use crate::number::Rational;
use crate::oracle::{Fault, Report, Subject, Verdict};
use crate::plane::geometry::{AnswerKind, InvalidShape, Point, Position};

/// How many faults a summary lists.
const LISTED: usize = 10;

/// What holds at a witness, in the words that suit the operation.
pub(super) fn truth(kind: AnswerKind, position: Position) -> &'static str {
    match (kind, position) {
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

#[derive(Serialize)]
pub(crate) struct ReportJson<'a> {
    format_version: u32,
    verdict: &'static str,
    faults: Vec<FaultJson<'a>>,
}

#[derive(Serialize)]
struct FaultJson<'a> {
    kind: &'static str,
    witness: Pair<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    witness_in_claim: Option<[String; 2]>,
    truth: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    area: Option<Exact<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    overlap_area: Option<Exact<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    squared_distance: Option<Exact<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    cause: Option<Text<&'a InvalidShape>>,
}

impl<'a> ReportJson<'a> {
    pub(crate) fn new(report: &'a Report) -> Self {
        let fault = |fault: &'a Fault| FaultJson {
            kind: fault.kind().name(),
            witness: pair(fault.witness()),
            witness_in_claim: in_claim(report, fault)
                .map(|moved| moved.coordinates().map(ToString::to_string)),
            truth: truth(report.truth().kind(), fault.truth()),
            area: (report.subject == Subject::Operation).then(|| Exact(fault.area())),
            overlap_area: fault.overlap_area().map(Exact),
            squared_distance: fault.square.as_ref().map(Exact),
            cause: fault.invalid_shape().map(Text),
        };
        let faults = report.faults().iter().map(fault).collect();
        Self { format_version: FORMAT_VERSION, verdict: report.verdict().name(), faults }
    }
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
    line(&ReportJson::new(report))
}

pub(in crate::io) fn headline(verdict: Verdict, faults: usize) -> String {
    match verdict {
        Verdict::Exact => "Exact: the claim is the true answer".into(),
        Verdict::WithinTolerance => "Within tolerance: the claim differs only as it is allowed to".into(),
        Verdict::Wrong => format!("Wrong: {}", counted(faults, "fault")),
    }
}

/// A witness is of use only with all its digits.
pub(super) fn exact<'a>(coordinates: impl IntoIterator<Item = &'a Rational>) -> String {
    format!("({})", Vec::from_iter(coordinates.into_iter().map(decimal_if_it_ends)).join(", "))
}

/// The verdict and the first faults, with exact witnesses. An area with `~` is rounded to ten digits.
pub fn report_to_summary(report: &Report) -> String {
    let line = |fault: &Fault| {
        let mut line = format!("{:<20} at {}", fault.kind(), exact(fault.witness().coordinates()));
        line.extend(
            in_claim(report, fault)
                .map(|moved| format!(", which the claim calls {}", exact(moved.coordinates()))),
        );
        let details = [
            fault
                .invalid_shape()
                .map(ToString::to_string)
                .or_else(|| Some(format!("truly {}", truth(report.truth().kind(), fault.truth())))),
            fault
                .overlap_area()
                .filter(|area| area.sign().is_gt())
                .map(|area| format!("overlap {}", area.brief())),
            fault.area().sign().is_gt().then(|| format!("wrong area {}", fault.area().brief())),
            fault.square.as_ref().filter(|square| square.is_positive()).map(|square| {
                let from = if report.subject == Subject::Offset { "the shape's outline" } else { "touching" };
                format!("{} from {from}", square.root_below(64).brief())
            }),
        ];
        line + ": " + &details.into_iter().flatten().collect::<Vec<_>>().join(", ")
    };
    let faults = report.faults();
    let more = (faults.len() > LISTED).then(|| format!("and {} more", faults.len() - LISTED));
    let lines = [headline(report.verdict(), faults.len())]
        .into_iter()
        .chain(faults.iter().take(LISTED).map(line))
        .chain(more);
    lines.collect::<Vec<_>>().join("\n")
}

//! A finding, shrunk and written as a folder that shows and replays it.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use exactfit::io::{Reader, problem_to_json, report_to_svg, to_json, to_svg, to_wkt};
use exactfit::oracle::shrink;
use exactfit::{Answer, Problem, Shape};

use super::engine::Observation;
use super::journal::Finding;
use super::trial::{Examiner, Outcome, STATEFUL, Trial};
use crate::flags::output::with_members;
use crate::system::destination::failure;
use crate::system::failure::{Failure, Result};

pub const FINDINGS: &str = "findings";

/// Within the campaign's folder. The names come from a file, so only their letters count.
pub fn place(kind: &str, finding: &Finding) -> PathBuf {
    let plain = |name: &str| name.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    Path::new(FINDINGS).join(format!("{}-{}-{}", plain(kind), plain(&finding.op), finding.id))
}

/// Does nothing if the folder is there; it appears only when it is whole.
pub fn write(
    examiner: &Examiner,
    campaign: &Path,
    kind: &str,
    finding: &Finding,
    time: Duration,
) -> Result<()> {
    let folder = campaign.join(place(kind, finding));
    if folder.exists() {
        return Ok(());
    }
    let read = Reader::new().read_problem(finding.case.get().as_bytes());
    let (original, _) =
        read.map_err(|error| Failure::new(&format!("the journal's case {}", finding.id), error))?;
    let mut smallest = examiner.judge(finding.id, original.clone(), finding.observation.clone())?;
    // No one case causes such a failure.
    let time = if kind == STATEFUL { Duration::ZERO } else { time };
    let (start, mut stopped) = (Instant::now(), Ok(()));
    shrink(&original, examiner.coordinates, |problem| {
        let trial =
            (stopped.is_ok() && start.elapsed() < time).then(|| examiner.run(finding.id, problem.clone()));
        let trial = trial.and_then(|trial| trial.map_err(|failure| stopped = Err(failure)).ok());
        trial.filter(|trial| trial.kinds().contains(&kind)).map(|trial| smallest = trial).is_some()
    });
    stopped?;

    let unfinished = folder.with_extension("unfinished");
    let files = files(examiner, finding, &original, &smallest)?;
    let written = fs::create_dir_all(&unfinished)
        .and_then(|()| {
            files.iter().try_for_each(|(name, text)| fs::write(unfinished.join(name), format!("{text}\n")))
        })
        .and_then(|()| fs::rename(&unfinished, &folder));
    written.map_err(|error| failure(&folder.display().to_string(), &error))
}

fn files(
    examiner: &Examiner,
    finding: &Finding,
    original: &Problem,
    trial: &Trial,
) -> Result<Vec<(&'static str, String)>> {
    let problem = &trial.problem;
    let tolerance = |problem: &Problem| {
        let distance = examiner.leniency_for(problem).tolerance.unwrap_or_default();
        distance.to_decimal().unwrap_or_else(|| distance.to_string())
    };
    let waivers = examiner.leniency.waiver_names();
    let case = |problem: &Problem| {
        let members = [
            ("id", finding.id.into()),
            ("tolerance", tolerance(problem).into()),
            ("waive", waivers.clone().into()),
        ];
        with_members(&members, &problem_to_json(problem, examiner.coordinates))
    };
    let truth = examiner.work.options().solve(problem);
    let truth = truth.map_err(|error| Failure::too_much_work(&format!("case {}", finding.id), &error))?;
    let answer = |shape: &Shape| Answer::from(shape.clone());
    let operand = |label: &str, shape: &Shape| {
        let export = to_wkt(&answer(shape));
        format!("{label}  {}{}", export.text(), if export.warning().is_some() { "  (rounded)" } else { "" })
    };
    let mut lines = vec![
        format!("{}, shrunk from case {} of the family {}", problem.operation(), finding.id, finding.family),
        operand("A", problem.a()),
        operand("B", problem.b()),
        String::new(),
        trial.summary(),
        String::new(),
        "In this folder:".into(),
        format!(
            "  exactfit campaign --replay case.json --timeout {} -- COMMAND...",
            examiner.engine.timeout.as_secs_f64()
        ),
    ];
    let mut files = vec![
        ("case.json", case(problem)),
        ("original.json", case(original)),
        ("a.json", to_json(&answer(problem.a()))),
        ("b.json", to_json(&answer(problem.b()))),
        ("expect.json", to_json(&truth)),
    ];
    if let Outcome::Judged(report) = &trial.outcome {
        let waive =
            if waivers.is_empty() { String::new() } else { format!(" --waive {}", waivers.join(",")) };
        let (operation, numbers) = (problem.operation(), examiner.numbers());
        lines.push(format!(
            "  exactfit check {operation} a.json b.json reply.json --numbers {numbers} --tolerance {}{waive}",
            tolerance(problem)
        ));
        files.push(("picture.svg", report_to_svg(problem, report)));
    } else {
        files.push(("picture.svg", to_svg(&truth, &[("A", problem.a()), ("B", problem.b())])));
    }
    if let Observation::Line(line) | Observation::Garbage { line, .. } = &trial.observation {
        files.push(("reply.json", line.clone()));
    }
    files.push(("report.txt", lines.join("\n")));
    Ok(files)
}

//! `exactfit check INSTANCE`: the no-fit polygons and inner fits that an ESICUP file publishes.

use std::ffi::OsStr;

use exactfit::io::{Pose, PublishedAnswer, report_to_json};
use exactfit::oracle::{Report, Verdict};
use exactfit::{Operation, Problem};

use super::Arguments;
use crate::flags::formats::VerdictFormat;
use crate::flags::output::with_members;
use crate::system::failure::{Failure, Result, spelt_out, warn, with_verdict};
use crate::system::progress;

struct Judged<'a> {
    answer: &'a PublishedAnswer,
    poses: [Pose; 2],
    problem: Problem,
    report: Report,
}

impl Judged<'_> {
    fn angles(&self) -> [String; 2] {
        self.poses
            .each_ref()
            .map(|pose| pose.angle().to_decimal().unwrap_or_else(|| pose.angle().to_string()))
    }

    fn line(&self) -> String {
        let mut kinds: Vec<String> =
            self.report.faults().iter().map(|fault| fault.kind().to_string()).collect();
        kinds.dedup();
        let ([fixed, moving], [first, second]) = (self.poses.each_ref().map(Pose::id), self.angles());
        spelt_out(&format!("{} ({fixed}@{first}, {moving}@{second}): {}", self.answer.id(), kinds.join(", ")))
    }

    fn json(&self) -> String {
        let ([fixed, moving], [first, second]) = (self.poses.each_ref().map(Pose::id), self.angles());
        let members = [
            ("id", self.answer.id()),
            ("op", self.answer.operation().name()),
            ("fixed", fixed),
            ("fixed_angle", &first),
            ("moving", moving),
            ("moving_angle", &second),
        ];
        with_members(&members.map(|(key, value)| (key, value.into())), &report_to_json(&self.report))
    }
}

pub fn run(arguments: &Arguments, only: Option<Operation>, file: &OsStr) -> Result<()> {
    let (name, published) =
        arguments.operands.input.read(file, "INSTANCE", |reader, input| reader.read_published(input))?;
    published.warnings().iter().for_each(|warning| warn(format_args!("{name}: {warning}")));
    let is_chosen = |answer: &&PublishedAnswer| {
        only.is_none_or(|only| only == answer.operation())
            && arguments.id.as_ref().is_none_or(|id| id == answer.id())
    };
    let answers: Vec<&PublishedAnswer> = published.answers().iter().filter(is_chosen).collect();
    if answers.is_empty() {
        let with_id = arguments.id.as_ref().map(|id| format!(" with the id `{id}`")).unwrap_or_default();
        return Err(Failure::new(
            &name,
            format_args!("publishes no {}{with_id}", only.map_or("nfp or ifp", Operation::name)),
        ));
    }
    let is_single = arguments.id.is_some() && answers.len() == 1;
    if arguments.format() == VerdictFormat::Svg && !is_single {
        return Err(Failure::new(&name, "a picture shows one ring; choose it with --id"));
    }

    let (judge, work) = (arguments.leniency.judge(arguments.work.options()), &arguments.work);
    let max_error = &arguments.operands.repair.angle_error;
    let check = |answer| -> Result<Judged> {
        let answer: &PublishedAnswer = answer;
        let poses = answer.poses(max_error).expect("the error is positive");
        let (problem, subject) = (answer.problem(&poses), || format!("{name}: `{}`", answer.id()));
        let report = judge
            .check(&problem, answer.claim())
            .map_err(|error| Failure::too_much_work(&subject(), &error))?;
        work.verify(report.truth(), || (problem.clone(), subject()))?;
        Ok(Judged { answer, poses, problem, report })
    };
    let (progress, mut all) = (progress::bar(Some(answers.len() as u64), "rings"), Vec::new());
    arguments.threads.for_each(answers.into_iter(), check, |judged| {
        progress.inc(1);
        judged.map(|judged| all.push(judged))
    })?;
    drop(progress);
    work.note_verified(all.len() as u64);
    arguments
        .operands
        .repair
        .warn_of_angles(&name, all.iter().flat_map(|judged| &judged.poses).all(Pose::is_exact));
    if is_single {
        return arguments.write(&all[0].problem, &all[0].report);
    }
    let worst = all.iter().map(|judged| judged.report.verdict()).max().unwrap_or(Verdict::Exact);
    with_verdict(
        arguments.destination.write_all(&text(&all, worst, arguments.format())),
        worst != Verdict::Wrong,
    )
}

fn text(all: &[Judged], worst: Verdict, format: VerdictFormat) -> String {
    let with = |verdict: Verdict| all.iter().filter(move |judged| judged.report.verdict() == verdict);
    let [exact, within, wrong] =
        [Verdict::Exact, Verdict::WithinTolerance, Verdict::Wrong].map(|verdict| with(verdict).count());
    if format == VerdictFormat::Json {
        let rings: Vec<String> = all.iter().map(Judged::json).collect();
        return format!(
            r#"{{"format_version":1,"verdict":"{}","exact":{exact},"within_tolerance":{within},"wrong":{wrong},"published":[{}]}}"#,
            worst.name(),
            rings.join(",")
        );
    }
    let totals = format!("Published rings: {exact} exact, {within} within tolerance, {wrong} wrong");
    with(Verdict::Wrong).map(Judged::line).chain([totals]).collect::<Vec<_>>().join("\n")
}

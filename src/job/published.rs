//! The verdicts on the no-fit polygons and inner fits that an ESICUP file publishes.

use std::fmt;

use serde::Serialize;

use super::{Error, Job, Progress, Result};
use crate::base::spelt_out;
use crate::io::json::{decimal_if_it_ends, line};
use crate::io::{FORMAT_VERSION, Pose, PublishedAnswer, ReportJson};
use crate::oracle::{Judge, Report, Verdict};
use crate::plane::geometry::Problem;

#[derive(Clone, Debug)]
struct JudgedRing {
    id: String,
    poses: [Pose; 2],
    problem: Problem,
    report: Report,
}

/// What [`Job::check_published`] has found. It shows as a line for each wrong ring, and the totals.
#[derive(Clone, Debug)]
pub struct PublishedVerdicts(Vec<JudgedRing>);

#[derive(Serialize)]
struct RingJson<'a> {
    id: &'a str,
    op: &'static str,
    fixed: &'a str,
    fixed_angle: String,
    moving: &'a str,
    moving_angle: String,
    #[serde(flatten)]
    report: ReportJson<'a>,
}

#[derive(Serialize)]
struct VerdictsJson<'a> {
    format_version: u32,
    verdict: &'static str,
    exact: usize,
    within_tolerance: usize,
    wrong: usize,
    published: Vec<RingJson<'a>>,
}

impl JudgedRing {
    fn json(&self) -> RingJson<'_> {
        let [fixed, moving] = &self.poses;
        RingJson {
            id: &self.id,
            op: self.problem.operation().name(),
            fixed: fixed.id(),
            fixed_angle: decimal_if_it_ends(fixed.angle()),
            moving: moving.id(),
            moving_angle: decimal_if_it_ends(moving.angle()),
            report: ReportJson::new(&self.report),
        }
    }
}

impl PublishedVerdicts {
    /// Each ring's id, its problem, and the report on it.
    pub fn rings(&self) -> impl ExactSizeIterator<Item = (&str, &Problem, &Report)> {
        self.0.iter().map(|ring| (ring.id.as_str(), &ring.problem, &ring.report))
    }

    /// The worst verdict.
    pub fn verdict(&self) -> Verdict {
        self.0.iter().map(|ring| ring.report.verdict()).max().unwrap_or(Verdict::Exact)
    }

    fn counts(&self) -> [usize; 3] {
        [Verdict::Exact, Verdict::WithinTolerance, Verdict::Wrong]
            .map(|verdict| self.0.iter().filter(|ring| ring.report.verdict() == verdict).count())
    }

    /// The worst verdict, the counts and every ring's faults, as one line of exact JSON.
    pub fn to_json(&self) -> String {
        let ([exact, within_tolerance, wrong], verdict) = (self.counts(), self.verdict().name());
        let published = self.0.iter().map(JudgedRing::json).collect();
        line(&VerdictsJson {
            format_version: FORMAT_VERSION,
            verdict,
            exact,
            within_tolerance,
            wrong,
            published,
        })
    }
}

impl fmt::Display for PublishedVerdicts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for ring in self.0.iter().filter(|ring| ring.report.verdict() == Verdict::Wrong) {
            let mut kinds = Vec::from_iter(ring.report.faults().iter().map(|fault| fault.kind().to_string()));
            kinds.dedup();
            let [fixed, moving] = ring
                .poses
                .each_ref()
                .map(|pose| format!("{}@{}", pose.id(), decimal_if_it_ends(pose.angle())));
            writeln!(f, "{}", spelt_out(&format!("{} ({fixed}, {moving}): {}", ring.id, kinds.join(", "))))?;
        }
        let [exact, within, wrong] = self.counts();
        write!(f, "Published rings: {exact} exact, {within} within tolerance, {wrong} wrong")
    }
}

impl Job {
    /// Judges published rings of the file that `name` stands for, on this job's threads.
    ///
    /// # Errors
    ///
    /// If there is no ring, the work passes its limit, or a true answer fails a check that is asked for.
    pub fn check_published(
        &self,
        judge: &Judge,
        name: &str,
        rings: &[&PublishedAnswer],
    ) -> Result<PublishedVerdicts> {
        self.validate()?;
        if rings.is_empty() {
            return Err(Error::new(name, "publishes no nfp or ifp"));
        }
        let check = |ring: &&PublishedAnswer| {
            let poses = ring.poses(&self.angle_error).expect("the error is positive");
            let problem = ring.problem(&poses);
            let report = self.judged(judge, &problem, ring.claim(), &format!("{name}: `{}`", ring.id()))?;
            Ok(JudgedRing { id: ring.id().to_owned(), poses, problem, report })
        };
        let mut judged = Vec::new();
        self.in_order(rings.iter(), check, |ring| {
            judged.push(ring);
            self.report(Progress::new(judged.len() as u64, rings.len() as u64));
            Ok(())
        })?;
        self.warn_of_angles(name, judged.iter().flat_map(|ring| &ring.poses).all(Pose::is_exact));
        Ok(PublishedVerdicts(judged))
    }
}

//! The times of one work on every side, and the tables that sum up many.

use anyhow::{Context, Result};

use super::peer::{Outcome, PATIENCE, Peers};
use super::work::{Times, Work};
use crate::measure::{figure, geometric_mean, heading, row};

pub const COLUMNS: [&str; 8] =
    ["Work", "Triangles", "exactfit, ms", "CGAL, ms", "Manifold, ms", "CGAL", "Manifold", "Nef"];

/// A stage's name, and its seconds.
type Stage = (&'static str, fn(Times) -> f64);
const READING: Stage = ("Reading", |times| times.reading);
const VALIDATION: Stage = ("Validation", |times| times.validation);
const OPERATION: Stage = ("Operation", |times| times.operation);

/// A group's name, and whether a work is in it.
type Group = (&'static str, fn(&Timed) -> bool);
const GROUPS: [Group; 3] = [
    ("All", |_| true),
    ("With a mesh of 500 triangles or more", |timed| timed.triangles.iter().any(|&count| count >= 500)),
    ("With faces that coincide", |timed| timed.faces_coincide),
];

pub struct Timed {
    name: String,
    /// Of the first operand, and of all the others.
    triangles: [usize; 2],
    faces_coincide: bool,
    /// exactfit, and then the peers.
    sides: [Outcome; 4],
}

impl Timed {
    pub fn measure(work: &Work, peers: Option<&Peers>, runs: u32) -> Result<Self> {
        let (files, name) = (work.write()?, || work.name.clone());
        let (ours, volume) = work.time(&files, runs, 1).with_context(name)?;
        let theirs =
            peers.map(|peers| peers.time(work.operation, &files, runs, (&volume, work.volume.is_some())));
        let [cgal, manifold, nef] = theirs.transpose().with_context(name)?.unwrap_or([Outcome::Absent; 3]);
        Ok(Self {
            name: name(),
            triangles: [&work.operands[..1], &work.operands[1..]]
                .map(|meshes| meshes.iter().map(|mesh| mesh.faces().len()).sum()),
            faces_coincide: work.faces_coincide,
            sides: [Outcome::Took(ours), cgal, manifold, nef],
        })
    }

    fn seconds(&self, side: usize, (_, stage): Stage) -> Option<f64> {
        self.sides[side].times().map(stage)
    }

    fn ratio(&self, side: usize, stage: Stage) -> Option<f64> {
        Some(self.seconds(side, stage)? / self.seconds(0, stage)?)
    }

    pub fn print(&self) {
        // A side's time in units of so many seconds.
        let time = |side: usize, unit: Option<f64>| match (self.sides[side], unit) {
            (Outcome::Took(times), Some(unit)) => figure(times.operation / unit),
            (Outcome::Over, Some(unit)) => format!("over {}", figure(f64::from(PATIENCE) / unit)),
            (Outcome::Declined, _) => "declined".into(),
            _ => "-".into(),
        };
        let name = format!("{}{}", self.name, if self.faces_coincide { " (faces coincide)" } else { "" });
        let work = [name, format!("{} + {}", self.triangles[0], self.triangles[1])];
        let times = [0, 1, 2].map(|side| time(side, Some(1e-3)));
        row(&[&work[..], &times, &[1, 2, 3].map(|side| time(side, self.seconds(0, OPERATION)))].concat());
    }
}

fn cell(value: Option<f64>) -> String {
    value.map_or("-".into(), figure)
}

fn mean(values: impl Iterator<Item = f64>) -> Option<f64> {
    Some(Vec::from_iter(values)).filter(|values| !values.is_empty()).map(|values| geometric_mean(&values))
}

/// The ratios of each group. Those of a peer leave out the works that it did not finish.
pub fn summary(all: &[Timed]) {
    let columns =
        ["Cases", "Peer", "Finished", "Declined", "Stopped", "Geometric mean", "Worst ratio", "Worst case"];
    heading("Ratios of the operation", &columns);
    for (name, holds) in GROUPS.into_iter().filter(|(_, holds)| all.iter().any(holds)) {
        let group = || all.iter().filter(|timed| holds(timed));
        for (side, peer) in (1..).zip(Peers::NAMES) {
            let count =
                |is: fn(Outcome) -> bool| group().filter(|timed| is(timed.sides[side])).count().to_string();
            let ratios = || group().filter_map(|timed| Some((timed.ratio(side, OPERATION)?, &timed.name)));
            let (worst, case) = ratios().min_by(|a, b| a.0.total_cmp(&b.0)).unzip();
            row(&[
                name.into(),
                peer.into(),
                count(|outcome| matches!(outcome, Outcome::Took(_))),
                count(|outcome| matches!(outcome, Outcome::Declined)),
                count(|outcome| matches!(outcome, Outcome::Over)),
                cell(mean(ratios().map(|(ratio, _)| ratio))),
                cell(worst),
                case.map_or("-".into(), String::clone),
            ]);
        }
    }
}

/// What comes before the operation. The peers' readers are this benchmark's own, so their reading says little of them.
pub fn preparation(all: &[Timed]) {
    heading(
        "Before the operation, as geometric means",
        &["Cases", "Stage", "exactfit, ms", "CGAL", "Manifold"],
    );
    for (name, holds) in GROUPS.into_iter().filter(|(_, holds)| all.iter().any(holds)) {
        let group = || all.iter().filter(|timed| holds(timed));
        for stage in [READING, VALIDATION] {
            let ours = mean(group().filter_map(|timed| Some(1000.0 * timed.seconds(0, stage)?)));
            let [cgal, manifold] =
                [1, 2].map(|side| mean(group().filter_map(|timed| timed.ratio(side, stage))));
            row(&[name.into(), stage.0.into(), cell(ours), cell(cgal), cell(manifold)]);
        }
    }
}

/// Each stage of each work, and how many times as long each side takes as for the work before.
pub fn growth(series: &[Timed]) {
    let columns =
        ["Stage", "Work", "exactfit, ms", "exactfit's growth", "CGAL's growth", "Manifold's growth"];
    heading("Growth", &columns);
    for stage in [READING, VALIDATION, OPERATION] {
        for (index, timed) in series.iter().enumerate() {
            let factor =
                |side| Some(timed.seconds(side, stage)? / series[..index].last()?.seconds(side, stage)?);
            let ours = timed.seconds(0, stage).map(|seconds| 1000.0 * seconds);
            row(&[[stage.0.into(), timed.name.clone(), cell(ours)], [0, 1, 2].map(factor).map(cell)].concat());
        }
    }
}

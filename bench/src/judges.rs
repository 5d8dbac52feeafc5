//! The verifier and the proved checker beside the kernel. Each answer is judged in a process of its own.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use exactfit::solid::{self, Solid};
use exactfit::{Operation, Problem, Shape};

use crate::instances::Instance;
use crate::made;
use crate::measure::{bench_folder, figure, heading, measured, output, release_command, row, scratch, timed};
use crate::solids::read_model;

/// The instances of which all pairs are judged.
const WHOLE: [&str; 4] = ["gardeyn0", "gardeyn1", "gardeyn5", "gardeyn7"];
/// The checker is stopped after this many seconds on one answer.
const PATIENCE: &str = "300";

/// An operation, and the text of its operands.
struct Case {
    operation: String,
    extension: &'static str,
    operands: [String; 2],
}

impl Case {
    fn nfp(shapes: [&Shape; 2]) -> Self {
        Self { operation: "nfp".into(), extension: "wkt", operands: shapes.map(Shape::to_string) }
    }

    fn of_solids(line: &str) -> Result<Self> {
        let case: serde_json::Value = serde_json::from_str(line)?;
        let text = |key: &str| case[key].as_str().map(str::to_owned).with_context(|| format!("no `{key}`"));
        Ok(Self { operation: text("op")?, extension: "off", operands: [text("a")?, text("b")?] })
    }
}

/// What one judge took on the answers that it accepted, and what the kernel took on those.
#[derive(Default)]
struct Tally {
    accepted: usize,
    seconds: f64,
    kernel: f64,
    slowest: f64,
    megabytes: f64,
}

impl Tally {
    fn add(&mut self, kernel: f64, seconds: f64, megabytes: f64) {
        self.accepted += 1;
        (self.seconds, self.kernel) = (self.seconds + seconds, self.kernel + kernel);
        (self.slowest, self.megabytes) = (self.slowest.max(seconds), self.megabytes.max(megabytes));
    }

    fn print(&self, name: &str, judge: &str, cases: usize) {
        let figures = [self.kernel, self.seconds, self.seconds / self.kernel, self.slowest, self.megabytes];
        let figures = figures.map(|value| if self.accepted > 0 { figure(value) } else { String::new() });
        row(&[&[name.to_owned(), judge.to_owned(), format!("{} of {cases}", self.accepted)], &figures[..]]
            .concat());
    }
}

/// Solves and verifies one case, and prints the seconds of each. It leaves the second out if the verifier does not accept.
pub fn once(operation: Operation, files: [&Path; 2]) -> Result<()> {
    let (mut kernel, mut verifier) = (0.0, 0.0);
    let is_accepted = if files[0].extension() == Some("wkt".as_ref()) {
        let [a, b] = files.map(|file| anyhow::Ok(std::fs::read_to_string(file)?.parse::<Shape>()?));
        let problem = Problem::new(operation, a?, b?);
        let answer = timed(&mut kernel, || problem.solve())?;
        timed(&mut verifier, || exactfit::verify(&problem, &(&answer).into())) == Ok(None)
    } else {
        let [a, b] = files.map(|file| anyhow::Ok(Solid::new(read_model(file)?.mesh())?));
        let (a, b) = (&a?, &b?);
        let solve = || match operation {
            Operation::Nfp => solid::nfp(a, b),
            Operation::Ifp => solid::ifp(a, b),
            Operation::Union => a.union(b).map(Into::into),
            Operation::Intersection => a.intersection(b).map(Into::into),
            Operation::Difference => a.difference(b).map(Into::into),
            _ => a.xor(b).map(Into::into),
        };
        let claim = timed(&mut kernel, || solve().map(|answer| solid::Claim::from(&answer)))?;
        timed(&mut verifier, || solid::verify(operation, [a, b], &claim)) == Ok(None)
    };
    println!("{kernel} {}", if is_accepted { verifier.to_string() } else { String::new() });
    Ok(())
}

/// The command, which writes certificates, and the checker.
type Checker = [PathBuf; 2];

fn judge(name: &str, cases: &[Case], checker: Option<&Checker>) -> Result<()> {
    let (mut verified, mut checked) = (Tally::default(), Tally::default());
    for Case { operation, extension, operands } in cases {
        let files = [scratch(&format!("a.{extension}"))?, scratch(&format!("b.{extension}"))?];
        files.iter().zip(operands).try_for_each(|(file, text)| std::fs::write(file, text))?;
        let words: [&OsStr; 5] =
            [".".as_ref(), "--judge".as_ref(), operation.as_ref(), files[0].as_ref(), files[1].as_ref()];
        let run = measured(&std::env::current_exe()?, &words)?;
        let times: Vec<f64> = run.output.split_whitespace().map(str::parse).collect::<Result<_, _>>()?;
        let kernel = *times.first().context("no time was printed")?;
        times.get(1).into_iter().for_each(|&seconds| verified.add(kernel, seconds, run.megabytes));
        if let Some([command, checker]) = checker {
            let certificate = scratch("answer.certificate")?;
            output(
                Command::new(command)
                    .args(&words[2..])
                    .args(["-f", "json", "--certificate"])
                    .arg(&certificate),
            )?;
            if let Ok(run) =
                measured("timeout".as_ref(), &[PATIENCE.as_ref(), checker.as_ref(), certificate.as_ref()])
            {
                checked.add(kernel, run.seconds, run.megabytes);
            }
        }
    }
    verified.print(name, "Verifier", cases.len());
    checker.iter().for_each(|_| checked.print(name, "Checker", cases.len()));
    Ok(())
}

/// `solids` has a case on each line, with its operands as OFF text.
pub fn run(instances: &[Instance], solids: Option<&Path>, filter: &str, alone: bool) -> Result<()> {
    let checker = bench_folder().join("../proofs/exactfit-check");
    let checker = if !alone && checker.exists() { Some([release_command()?, checker]) } else { None };
    if !alone && checker.is_none() {
        eprintln!("proofs/exactfit-check is not built, so only the verifier is timed");
    }
    let judge = |name: &str, cases: &[Case]| judge(name, cases, checker.as_ref());
    heading(
        "Judges",
        &["Input", "Judge", "Accepted", "Kernel, s", "Judge, s", "Times the kernel", "Slowest, s", "Peak MB"],
    );
    if "gears".contains(filter) {
        let [gear, turned] = [made::gear(960, 0.0)?, made::gear(960, 0.3)?];
        judge("Gears", &[Case::nfp([&gear, &gear])])?;
        judge("Gears, one turned", &[Case::nfp([&gear, &turned])])?;
    }
    for Instance { name, shapes, .. } in instances {
        if name == "gardeyn4" {
            ensure!(shapes.len() > 2, "gardeyn4 has too few pieces");
            for first in [1, 2] {
                judge(
                    &format!("gardeyn4, pieces {first} and 2"),
                    &[Case::nfp([&shapes[first], &shapes[2]])],
                )?;
            }
        } else if WHOLE.contains(&name.as_str()) {
            let pairs = (0..shapes.len()).flat_map(|second| (0..=second).map(move |first| [first, second]));
            judge(name, &Vec::from_iter(pairs.map(|pair| Case::nfp(pair.map(|piece| &shapes[piece])))))?;
        }
    }
    if let Some(path) = solids.filter(|_| "solids".contains(filter)) {
        let text = std::fs::read_to_string(path).with_context(|| path.display().to_string())?;
        judge("Solids", &text.lines().map(Case::of_solids).collect::<Result<Vec<_>>>()?)?;
    }
    Ok(())
}

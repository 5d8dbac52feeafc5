//! Running programs, timing, and printing figures.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};

pub fn bench_folder() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// A path for something that the benchmarks build or write.
pub fn scratch(name: &str) -> Result<PathBuf> {
    let folder = bench_folder().join("target/scratch");
    std::fs::create_dir_all(&folder)?;
    Ok(folder.join(name))
}

/// What a program prints.
pub fn output(command: &mut Command) -> Result<String> {
    let done =
        command.stderr(Stdio::inherit()).output().with_context(|| format!("cannot start {command:?}"))?;
    ensure!(done.status.success(), "{command:?} failed");
    Ok(String::from_utf8(done.stdout)?)
}

pub struct Run {
    pub output: String,
    pub seconds: f64,
    /// Peak resident memory.
    pub megabytes: f64,
}

/// Runs a program under GNU time.
pub fn measured(program: &Path, arguments: &[&std::ffi::OsStr]) -> Result<Run> {
    let report = scratch("memory")?;
    let start = Instant::now();
    let output =
        output(Command::new("time").args(["-f", "%M", "-o"]).arg(&report).arg(program).args(arguments))?;
    let seconds = start.elapsed().as_secs_f64();
    let kibibytes: f64 = std::fs::read_to_string(report)?.trim().parse()?;
    Ok(Run { output, seconds, megabytes: kibibytes * 1024.0 / 1e6 })
}

/// Runs a program several times, for its median time and its highest peak of memory.
pub fn repeated(runs: u32, program: &Path, arguments: &[&std::ffi::OsStr]) -> Result<Run> {
    let (mut output, mut megabytes) = (String::new(), 0f64);
    let seconds = median(runs, || {
        let run = measured(program, arguments)?;
        (output, megabytes) = (run.output, megabytes.max(run.megabytes));
        Ok(run.seconds)
    })?;
    Ok(Run { output, seconds, megabytes })
}

/// The command that the variable `EXACTFIT` names, or else the one that this builds.
pub fn release_command() -> Result<PathBuf> {
    if let Some(chosen) = std::env::var_os("EXACTFIT") {
        return Ok(chosen.into());
    }
    let (root, build) =
        (bench_folder().join(".."), ["build", "--quiet", "--release", "--target-dir", "target"]);
    output(Command::new(env!("CARGO")).current_dir(&root).args(build))?;
    Ok(root.join("target/release/exactfit"))
}

/// The median of `runs` timings. It stops early once they have taken 15 seconds.
pub fn median(runs: u32, mut time: impl FnMut() -> Result<f64>) -> Result<f64> {
    let (start, mut values) = (Instant::now(), Vec::new());
    while values.len() < runs as usize && start.elapsed().as_secs() < 15 {
        values.push(time()?);
    }
    Ok(middle(values))
}

/// The median of some values, of which there is at least one.
pub fn middle(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// Adds the time that `task` takes to `seconds`.
pub fn timed<T>(seconds: &mut f64, task: impl FnOnce() -> T) -> T {
    let start = Instant::now();
    let result = std::hint::black_box(task());
    *seconds += start.elapsed().as_secs_f64();
    result
}

pub fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}

/// Three significant digits.
pub fn figure(value: f64) -> String {
    format!("{value:.0$}", (2.0 - value.log10().floor()).clamp(0.0, 9.0) as usize)
}

/// Starts a Markdown table.
pub fn heading(title: &str, columns: &[&str]) {
    println!("\n{title}\n\n| {} |\n|{}", columns.join(" | "), "---|".repeat(columns.len()));
}

pub fn row(cells: &[String]) {
    println!("| {} |", cells.join(" | "));
}

//! Builds CGAL's programs, and drives `peers/cgal.cpp`.

use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use exactfit::Rational;

use crate::measure::{bench_folder, output, scratch};
use crate::work::{Work, ring};

/// CGAL is stopped after this many seconds on one operation.
pub const PATIENCE: u32 = 60;

pub struct Cgal {
    program: PathBuf,
}

/// The program of `peers/NAME.cpp`. It is compiled if that file or one of its `headers` has changed.
pub fn compiled(name: &str, headers: &[&str], optimisation: &str) -> Result<PathBuf> {
    let (folder, program) = (bench_folder().join("peers"), scratch(name)?);
    let source = folder.join(format!("{name}.cpp"));
    let changed = |path: &PathBuf| path.metadata().and_then(|file| file.modified()).ok();
    let newest = headers.iter().map(|header| changed(&folder.join(header))).fold(changed(&source), Ord::max);
    if changed(&program) < newest {
        eprintln!("building {name}.cpp");
        let mut compile = Command::new("g++");
        compile
            .args(["-std=c++17", optimisation, "-DNDEBUG", "-o"])
            .args([&program, &source])
            .args(["-lmpfr", "-lgmp"]);
        output(&mut compile).context("CGAL's side needs Debian's g++ and libcgal-dev")?;
    }
    Ok(program)
}

impl Cgal {
    pub fn build() -> Result<Self> {
        Ok(Self { program: compiled("cgal", &[], "-O2")? })
    }

    /// The seconds that the operations took, or infinity if it was stopped. Its exact areas must be `areas`.
    pub fn time(&self, work: &Work, areas: &[Rational]) -> Result<f64> {
        let mut text = format!("{}\n", work.shapes.len());
        for shape in &work.shapes {
            text += &format!("{}\n", ring(shape)?.len());
            text.extend(
                ring(shape)?.iter().map(|point| format!("{} {}\n", number(point.x()), number(point.y()))),
            );
        }
        text.extend(work.jobs.iter().map(|(operation, [i, j])| format!("{operation} {i} {j}\n")));
        let input = scratch("cgal-input")?;
        std::fs::write(&input, text)?;
        let printed = output(Command::new(&self.program).arg(input).arg(PATIENCE.to_string()))?;
        let mut lines = printed.lines();
        let seconds = lines.next_back().context("CGAL's side printed nothing")?;
        if seconds == "over" {
            return Ok(f64::INFINITY);
        }
        // Areas with millions of digits are past the limit of exactfit's parser, so they are compared as text.
        ensure!(lines.eq(areas.iter().map(Rational::to_string)), "{}: CGAL's areas differ", work.name);
        Ok(seconds.parse()?)
    }
}

fn number(value: &Rational) -> String {
    match (value.to_f64(), value.to_string()) {
        (double, _) if Rational::try_from(double).as_ref() == Ok(value) => format!("{double:e}"),
        (_, fraction) if fraction.contains('/') => fraction,
        (_, integer) => integer + "/1",
    }
}

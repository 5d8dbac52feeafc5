//! The whole `parts` command on a plate with many round holes, beside `peers/drawing.py` on the same file.

use std::f64::consts::TAU;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use crate::measure::{Run, bench_folder, figure, heading, release_command, repeated, row, scratch};
use crate::peers::python;

const TOLERANCE: &str = "0.01";
const PITCH: f64 = 6.234567;
/// With this radius, and ends that are written to six places, the centres of SVG arcs are irrational.
const RADIUS: f64 = 1.7716535;

/// A way to draw holes: its name, the file's extension, and the text of one hole round a centre.
type Kind = (&'static str, &'static str, fn(f64, f64) -> String);

const KINDS: [Kind; 4] = [
    ("DXF circles", "dxf", |x, y| format!("0\nCIRCLE\n8\n0\n10\n{x:.6}\n20\n{y:.6}\n40\n{RADIUS}\n")),
    ("DXF splines", "dxf", spline),
    ("SVG circles", "svg", |x, y| format!("<circle cx=\"{x:.6}\" cy=\"{y:.6}\" r=\"{RADIUS}\"/>\n")),
    ("SVG arcs", "svg", four_arcs),
];

/// One cubic spline of four spans, as drawing programs export a circle.
fn spline(x: f64, y: f64) -> String {
    let (r, h) = (RADIUS, RADIUS * 0.5523);
    let xs = [r, r, h, 0.0, -h, -r, -r, -r, -h, 0.0, h, r];
    let points =
        (0..13).map(|k| format!("10\n{:.6}\n20\n{:.6}\n30\n0\n", x + xs[k % 12], y + xs[(k + 9) % 12]));
    let knots =
        [0, 0, 0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 3, 4, 4, 4, 4].map(|knot| format!("40\n{knot}\n")).concat();
    let head = "0\nSPLINE\n100\nAcDbEntity\n8\n0\n100\nAcDbSpline\n70\n8\n71\n3\n72\n17\n73\n13\n74\n0\n";
    format!("{head}{knots}{}", points.collect::<String>())
}

fn four_arcs(x: f64, y: f64) -> String {
    let steps = ["-1.771654,1.771653", "-1.771653,-1.771653", "1.771653,-1.771654", "1.771654,1.771654"];
    let arcs = steps.map(|step| format!("{RADIUS},{RADIUS} 0 0 1 {step}")).join(" ");
    format!("<path d=\"m {:.6},{y:.6} a {arcs} z\"/>\n", x + RADIUS)
}

/// Writes a plate with so many columns and rows of holes.
fn plate((_, extension, hole): Kind, [columns, rows]: [u32; 2]) -> Result<PathBuf> {
    let at = |step: u32| PITCH * f64::from(step + 1);
    let holes: String = (0..columns * rows).map(|k| hole(at(k / rows), at(k % rows))).collect();
    let [width, height] = [columns, rows].map(|count| at(count).ceil());
    let text = if extension == "svg" {
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\"><g fill=\"none\" stroke=\"black\">\n\
             <rect width=\"{width}\" height=\"{height}\"/>\n{holes}</g></svg>\n"
        )
    } else {
        format!(
            "0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1015\n0\nENDSEC\n0\nSECTION\n2\nENTITIES\n\
             0\nLWPOLYLINE\n100\nAcDbEntity\n8\n0\n100\nAcDbPolyline\n90\n4\n70\n1\n\
             10\n0\n20\n0\n10\n{width}\n20\n0\n10\n{width}\n20\n{height}\n10\n0\n20\n{height}\n{holes}0\nENDSEC\n0\nEOF\n"
        )
    };
    let path = scratch(&format!("plate.{extension}"))?;
    std::fs::write(&path, text)?;
    Ok(path)
}

/// The area in the summary's row for the plate, which must have all its holes.
fn listed_area(summary: &str, holes: u32) -> Result<f64> {
    ensure!(summary.starts_with(&format!("1 part, {holes} holes")), "the plate is misread: {summary}");
    let cells = summary.lines().find(|line| line.starts_with("0 ")).context("the plate has no row")?;
    Ok(cells.split_whitespace().nth_back(2).context("the row has no area")?.parse()?)
}

pub fn run(runs: u32, filter: &str, alone: bool) -> Result<()> {
    let (command, script) = (release_command()?, bench_folder().join("peers/drawing.py"));
    let python = (!alone).then(python).transpose()?;
    let columns = ["Holes drawn as", "Holes", "Seconds", "Peak MB", "Python's seconds", "Python's peak MB"];
    heading(&format!("exactfit parts on a plate, at a tolerance of {TOLERANCE}"), &columns);
    let cells = |run: &Run| [figure(run.seconds), format!("{:.0}", run.megabytes)];
    for kind in KINDS.into_iter().filter(|(name, ..)| name.contains(filter)) {
        for grid in [[40, 40], [160, 100]] {
            let (file, holes) = (plate(kind, grid)?, grid[0] * grid[1]);
            let (file, tolerance) = (file.as_os_str(), OsStr::new(TOLERANCE));
            let ours =
                repeated(runs, &command, &["parts".as_ref(), file, "--tolerance".as_ref(), tolerance])?;
            let area = listed_area(&ours.output, holes)?;
            let peer = |python: &Path| repeated(runs, python, &[script.as_os_str(), file, tolerance]);
            let theirs = python.as_deref().map(peer).transpose()?;
            if let Some(theirs) = &theirs {
                // Both sides' holes lie within the true ones, and within the tolerance of them.
                let allowed = f64::from(holes) * TAU * RADIUS * TOLERANCE.parse::<f64>()?;
                let other: f64 = theirs.output.trim().parse()?;
                ensure!((area - other).abs() <= allowed, "{}: the areas {area} and {other} differ", kind.0);
            }
            let theirs = theirs.as_ref().map_or(["-".into(), "-".into()], cells);
            row(&[[kind.0.into(), holes.to_string()], cells(&ours), theirs].concat());
        }
    }
    Ok(())
}

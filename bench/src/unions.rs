//! The union of many overlapping discs, beside GEOS and i_overlay.

use std::f64::consts::{PI, TAU};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use exactfit::{Point, Rational, Shape};

use crate::made::noise;
use crate::measure::{
    bench_folder, figure, heading, measured, middle, output, release_command, row, scratch, timed,
};
use crate::peers::{python, rounding};

/// How many discs cover a point on average. Their union has many islands at 1, many holes at 3, and few of either at 10.
pub const DEPTHS: [u32; 3] = [1, 3, 10];

/// Regular 32-gons of radius 1, strewn over a square. Each coordinate is the shortest decimal of a binary64 number.
pub struct Discs {
    pub name: String,
    rings: Vec<Vec<[f64; 2]>>,
}

impl Discs {
    pub fn new(count: u32, depth: u32) -> Self {
        let side = (f64::from(count) * PI / f64::from(depth)).sqrt();
        let ring = |disc: u32| {
            let [x, y] = [0, 1].map(|axis| side * noise(axis, disc));
            (0..32)
                .map(|k| TAU * f64::from(k) / 32.0)
                .map(|angle| [x + angle.cos(), y + angle.sin()])
                .collect()
        };
        Self { name: format!("{count} discs, {depth} deep"), rings: (0..count).map(ring).collect() }
    }

    /// The shapes that the file holds.
    pub fn shapes(&self) -> Result<Vec<Shape>> {
        let point = |[x, y]: &[f64; 2]| {
            anyhow::Ok(Point::new(x.to_string().parse::<Rational>()?, y.to_string().parse::<Rational>()?))
        };
        let shape =
            |ring: &Vec<[f64; 2]>| Ok(Shape::from_ring(ring.iter().map(point).collect::<Result<Vec<_>>>()?)?);
        self.rings.iter().map(shape).collect()
    }

    fn write(&self) -> Result<PathBuf> {
        let polygon = |ring: &Vec<[f64; 2]>| {
            let corners = ring.iter().chain(&ring[..1]).map(|[x, y]| format!("{x} {y}"));
            format!("(({}))", Vec::from_iter(corners).join(", "))
        };
        let path = scratch("discs.wkt")?;
        std::fs::write(
            &path,
            format!("MULTIPOLYGON ({})", Vec::from_iter(self.rings.iter().map(polygon)).join(", ")),
        )?;
        Ok(path)
    }
}

/// GEOS's seconds for the union alone, and with reading and validation.
fn geos(python: &Path, file: &Path, area: f64) -> Result<[f64; 2]> {
    let printed = output(Command::new(python).arg(bench_folder().join("peers/geos.py")).arg(file))?;
    let figures: Vec<f64> = printed.split_whitespace().map(str::parse).collect::<Result<_, _>>()?;
    let [reading, validation, union, theirs] =
        figures.try_into().ok().context("GEOS's side printed no times")?;
    ensure!((theirs - area).abs() <= 1e-6 * area, "GEOS's area is {theirs}, not {area}");
    Ok([union, reading + validation + union])
}

/// The figures of one run, in which every side has one turn. `peers` are the command and Python.
fn once(
    discs: &Discs,
    shapes: &[Shape],
    file: &Path,
    peers: Option<&(PathBuf, PathBuf)>,
) -> Result<Vec<f64>> {
    let (fresh, mut ours) = (shapes.to_vec(), 0.0);
    let union = timed(&mut ours, || exactfit::union(&fresh))?;
    let mut figures = vec![union.vertex_count() as f64, 1000.0 * ours];
    if let Some((command, python)) = peers {
        let area = rounding::area_of(&union);
        let i_overlay = rounding::i_overlay_union(&discs.rings, area)?;
        let [in_memory, from_file] = geos(python, file, area)?;
        let words = ["union", "--format", "json", "-o", "/dev/null"].map(AsRef::as_ref);
        let whole = measured(command, &[&words[..], &[file.as_os_str()]].concat())?;
        figures.extend([in_memory / ours, i_overlay / ours, 1000.0 * whole.seconds, whole.megabytes]);
        figures.extend([in_memory, from_file].map(|theirs| theirs / whole.seconds));
    }
    Ok(figures)
}

pub fn run(runs: u32, filter: &str, alone: bool) -> Result<()> {
    let peers = (!alone).then(|| anyhow::Ok((release_command()?, python()?))).transpose()?;
    let columns = [
        "Discs",
        "Vertices of the union",
        "In memory, ms",
        "GEOS",
        "i_overlay",
        "From the file, ms",
        "Peak MB",
        "GEOS in memory",
        "GEOS from the file",
    ];
    heading("Unions of discs", &columns);
    let sizes = DEPTHS.map(|depth| (10_000, depth)).into_iter().chain([(100_000, DEPTHS[1])]);
    for discs in
        sizes.map(|(count, depth)| Discs::new(count, depth)).filter(|discs| discs.name.contains(filter))
    {
        let (shapes, file) = (discs.shapes()?, discs.write()?);
        let all: Vec<Vec<f64>> =
            (0..runs).map(|_| once(&discs, &shapes, &file, peers.as_ref())).collect::<Result<_>>()?;
        let medians =
            (0..all[0].len()).map(|column| figure(middle(all.iter().map(|run| run[column]).collect())));
        row(&Vec::from_iter([discs.name.clone()].into_iter().chain(medians)));
    }
    Ok(())
}

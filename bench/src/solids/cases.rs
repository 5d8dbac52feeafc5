//! Operations on real meshes, from a file with one on each line:
//! `{"op": "union", "a": "ring.obj", "b": "star.stl", "move": ["1/2", "0", "0"], "volume": "2035/16"}`.
//! `move` translates the second mesh, and may be left out.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use anyhow::{Context, Result, anyhow};
use clap::ValueEnum;
use exactfit::solid::{Face, Point, Repair, Solid, Transform};
use exactfit::{Rational, Shape};
use serde_json::Value;

use super::work::{Operation, Work, read_model};

struct Case {
    name: String,
    operation: Operation,
    files: [String; 2],
    offset: Point,
    volume: Rational,
}

/// The cases that are `wanted` by their name and operation, each once. Their meshes are read when they are reached.
pub fn read(
    meshes: &Path,
    file: &Path,
    wanted: impl Fn(&str, Operation) -> bool,
) -> Result<impl Iterator<Item = Result<Work>>> {
    let text = std::fs::read_to_string(file).with_context(|| format!("cannot read {}", file.display()))?;
    let (mut cases, mut names) = (Vec::new(), HashSet::new());
    for (number, line) in (1..).zip(text.lines()) {
        let case = Case::parse(line).with_context(|| format!("{}, line {number}", file.display()))?;
        if wanted(&case.name, case.operation) && names.insert(case.name.clone()) {
            cases.push(case);
        }
    }
    Ok(cases.into_iter().map(move |case| case.into_work(meshes)))
}

fn solid(file: &Path) -> Result<Solid> {
    Ok(Repair::new().apply(read_model(file)?.mesh())?.into_solid())
}

/// The no-fit polyhedron of a torus and a stone.
pub fn hard_pair(meshes: &Path) -> Result<Work> {
    let files = ["silva_torus.stl", "silva_stone_7.obj"];
    let operands =
        files.iter().map(|file| Ok(solid(&meshes.join(file))?.to_mesh())).collect::<Result<_>>()?;
    Ok(Work {
        name: files.join(" and "),
        operation: Operation::Nfp,
        operands,
        volume: None,
        faces_coincide: false,
    })
}

impl Case {
    fn parse(line: &str) -> Result<Self> {
        let row: Value = serde_json::from_str(line)?;
        let text =
            |key: &str| row.pointer(key).and_then(Value::as_str).with_context(|| format!("{key} is missing"));
        let number = |key: &str| anyhow::Ok(text(key)?.parse::<Rational>()?);
        let operation = Operation::from_str(text("/op")?, false).map_err(|error| anyhow!(error))?;
        let files = [text("/a")?.to_owned(), text("/b")?.to_owned()];
        let (mut name, mut offset) =
            (format!("{} of {}", operation.name(), files.join(" and ")), Point::default());
        if row.get("move").is_some() {
            offset = Point::new(number("/move/0")?, number("/move/1")?, number("/move/2")?);
            name += &format!(" at {}", offset.coordinates().each_ref().map(Rational::brief).join(","));
        }
        Ok(Self { name, operation, files, offset, volume: number("/volume")? })
    }

    fn into_work(self, meshes: &Path) -> Result<Work> {
        let (a, b) = (
            solid(&meshes.join(&self.files[0]))?,
            solid(&meshes.join(&self.files[1]))?.transformed(&Transform::translation(self.offset)),
        );
        Ok(Work {
            name: self.name,
            operation: self.operation,
            operands: vec![a.to_mesh(), b.to_mesh()],
            volume: Some(self.volume),
            faces_coincide: self.operation != Operation::Nfp && share_area(&a, &b)?,
        })
    }
}

/// Whether two faces overlap in one plane, whichever way they look.
fn share_area(a: &Solid, b: &Solid) -> Result<bool> {
    let plane = |face: &Face| (face.normal().clone(), face.offset().clone());
    let planes = HashMap::<_, _>::from_iter(a.faces().iter().map(|face| (plane(face), face)));
    for face in b.faces() {
        for other in [plane(face), (-face.normal(), -face.offset())].iter().filter_map(|key| planes.get(key))
        {
            if !flattened(face)?.intersection(&flattened(other)?)?.is_empty() {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

/// A face without the last axis on which its normal is not 0.
fn flattened(face: &Face) -> Result<Shape> {
    let dropped =
        face.normal().coordinates().iter().rposition(|term| !term.is_zero()).context("no normal")?;
    let kept = [[1, 2], [0, 2], [0, 1]][dropped];
    let flat = |point: &Point| kept.map(|axis| point.coordinates()[axis].clone());
    let rings = |polygon: &Vec<Vec<Point>>| {
        Vec::from_iter(polygon.iter().map(|ring| Vec::from_iter(ring.iter().map(flat))))
    };
    Ok(Shape::new(face.polygons().iter().map(rings))?)
}

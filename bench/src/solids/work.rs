//! An operation on solids as every side gets it, and exactfit's side.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::time::Instant;

use anyhow::{Context, Result, bail, ensure};
use clap::ValueEnum;
use exactfit::io::{Document, Model, Reader};
use exactfit::solid::{Answer, Mesh, Solid};
use exactfit::{Options, Rational};

use crate::measure::{middle, scratch, timed};

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Operation {
    Union,
    Intersection,
    Difference,
    Xor,
    Nfp,
}

type Function = fn(&Options, &Solid, &Solid) -> Result<Solid, exactfit::TooMuchWork>;

impl Operation {
    pub fn name(self) -> String {
        self.to_possible_value().expect("none is skipped").get_name().to_owned()
    }

    fn function(self) -> Function {
        match self {
            Self::Union => |options, a, b| options.solid_union([a, b]),
            Self::Intersection => Options::solid_intersection,
            Self::Difference => Options::solid_difference,
            Self::Xor => Options::solid_xor,
            Self::Nfp => |options, fixed, moving| options.solid_nfp(fixed, moving).map(Answer::into_solid),
        }
    }
}

pub struct Work {
    pub name: String,
    /// It is applied to the first operand and each of the others in turn.
    pub operation: Operation,
    /// Closed meshes of triangles.
    pub operands: Vec<Mesh>,
    /// That of the result, if it is known beforehand.
    pub volume: Option<Rational>,
    /// Whether the operands' surfaces have some area in common.
    pub faces_coincide: bool,
}

/// The seconds that each stage took.
#[derive(Clone, Copy, Default)]
pub struct Times {
    pub reading: f64,
    pub validation: f64,
    pub operation: f64,
}

impl Times {
    /// Of each stage by itself. There must be a run.
    pub fn median(runs: &[Self]) -> Self {
        let of = |stage: fn(&Self) -> f64| middle(runs.iter().map(stage).collect());
        Self {
            reading: of(|run| run.reading),
            validation: of(|run| run.validation),
            operation: of(|run| run.operation),
        }
    }
}

pub fn read_model(path: &Path) -> Result<Model> {
    let cannot = || format!("cannot read {}", path.display());
    match Reader::new().read(File::open(path).with_context(cannot)?).with_context(cannot)? {
        Document::Model(model) => Ok(model),
        _ => bail!("{} holds no mesh", path.display()),
    }
}

impl Work {
    /// Writes each operand as OFF with fractions, and no more than the peers' readers know.
    pub fn write(&self) -> Result<Vec<PathBuf>> {
        let write = |(index, mesh): (usize, &Mesh)| {
            let mut text = format!("OFF\n{} {} 0\n", mesh.vertices().len(), mesh.faces().len());
            text.extend(
                mesh.vertices().iter().map(|point| format!("{} {} {}\n", point.x(), point.y(), point.z())),
            );
            text.extend(mesh.faces().map(|face| format!("3 {} {} {}\n", face[0], face[1], face[2])));
            let path = scratch(&format!("operand-{index}.off"))?;
            std::fs::write(&path, text)?;
            Ok(path)
        };
        self.operands.iter().enumerate().map(write).collect()
    }

    /// exactfit's times and its result's volume. Each run starts from the files, so none gains
    /// from what another has cached. It stops early once the runs have taken 15 seconds.
    pub fn time(&self, files: &[PathBuf], runs: u32, threads: usize) -> Result<(Times, Rational)> {
        let (function, options) = (self.operation.function(), Options::new().threads(threads));
        let (start, mut all) = (Instant::now(), Vec::new());
        let volume = loop {
            let mut times = Times::default();
            let models: Result<Vec<Model>> =
                timed(&mut times.reading, || files.iter().map(|file| read_model(file)).collect());
            let models = models?;
            let solids: Result<Vec<Solid>, _> = timed(&mut times.validation, || {
                models.iter().map(|model| Solid::new(model.mesh())).collect()
            });
            let solids = solids?;
            let result = timed(&mut times.operation, || {
                let result =
                    solids[1..].iter().try_fold(solids[0].clone(), |a, b| function(&options, &a, b))?;
                std::hint::black_box(result.vertices());
                anyhow::Ok(result)
            })?;
            all.push(times);
            if all.len() == runs as usize || start.elapsed().as_secs() >= 15 {
                break result.volume();
            }
        };
        ensure!(self.volume.as_ref().is_none_or(|known| *known == volume), "exactfit's volume is wrong");
        Ok((Times::median(&all), volume))
    }
}

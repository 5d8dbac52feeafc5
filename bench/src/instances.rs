//! The nesting instances of a folder.

use std::fs::File;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use exactfit::io::{Document, Pose, Reader};
use exactfit::{Rational, Shape};

use crate::work::Work;

pub struct Instance {
    pub name: String,
    pub path: PathBuf,
    /// In JSON: the gardeyn instances, with long outlines.
    pub is_industrial: bool,
    /// At the file's angles, or unturned if the instance is industrial.
    pub shapes: Vec<Shape>,
}

/// Those whose names hold `filter`, the XML ones first.
pub fn read_all(folder: &Path, filter: &str) -> Result<Vec<Instance>> {
    let mut instances = Vec::new();
    for entry in std::fs::read_dir(folder).with_context(|| folder.display().to_string())? {
        let path = entry?.path();
        let name = path.file_stem().unwrap_or_default().display().to_string();
        if path.extension().is_some_and(|extension| extension == "xml" || extension == "json")
            && name.contains(filter)
        {
            instances.push(read(name, &path).with_context(|| path.display().to_string())?);
        }
    }
    ensure!(!instances.is_empty() || !filter.is_empty(), "{} holds no instance", folder.display());
    instances.sort_by_key(|instance| (instance.is_industrial, instance.name.clone()));
    Ok(instances)
}

fn read(name: String, path: &Path) -> Result<Instance> {
    let Document::Instance(instance) = Reader::new().read(File::open(path)?)? else {
        bail!("is no nesting instance")
    };
    let (is_industrial, mut shapes) =
        (path.extension().is_some_and(|extension| extension == "json"), Vec::new());
    for piece in instance.pieces() {
        for angle in piece.angles().filter(|_| !is_industrial).unwrap_or(&[Rational::ZERO]) {
            let pose =
                Pose::new("", &piece.to_shape()?, angle.clone(), &"1e-9".parse()?).context("an angle")?;
            shapes.push(pose.shape().clone());
        }
    }
    Ok(Instance { name, path: path.to_owned(), is_industrial, shapes })
}

impl Instance {
    pub fn no_fit_polygons(&self) -> Work {
        Work::all_pairs(&self.name, self.shapes.clone())
    }

    pub fn booleans(&self) -> Work {
        Work::booleans(&self.name, &self.shapes)
    }
}

//! The other engines. Each is timed from its own parsed input to its own finished result, and fails if
//! its areas are not exactfit's.

pub mod cgal;
pub mod rounding;

use std::path::PathBuf;
use std::process::Command;

use anyhow::Result;

use crate::measure::{bench_folder, output, scratch};

/// The Python that the variable `PYTHON` names, or else one in which the peers' packages are installed first.
pub fn python() -> Result<PathBuf> {
    if let Some(chosen) = std::env::var_os("PYTHON") {
        return Ok(chosen.into());
    }
    let (folder, needs) = (scratch("venv")?, bench_folder().join("peers/requirements.txt"));
    output(Command::new("python3").args(["-m", "venv"]).arg(&folder))?;
    let python = folder.join("bin/python");
    output(Command::new(&python).args(["-m", "pip", "install", "--quiet", "-r"]).arg(needs))?;
    Ok(python)
}

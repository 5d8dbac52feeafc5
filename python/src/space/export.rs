//! Solids as arrays and files, with a warning for all that is rounded.

use std::path::Path;

use exactfit::Rational;
use exactfit::io::{Precision, RoundedMesh, SolidFormat, SolidWriter};
use exactfit::job::Message;
use exactfit::solid::Mesh;
use pyo3::prelude::*;
use pyo3::types::IntoPyDict;

use super::Solid;
use crate::errors::{RoundingWarning, named, refusal, warn, with_keywords};
use crate::keywords::{MaxWork, options};
use crate::numbers::Object;

fn warn_of(py: Python, warnings: &[Message]) -> PyResult<()> {
    warnings.iter().try_for_each(|warning| warn::<RoundingWarning>(py, &with_keywords(warning)))
}

pub fn triangles(mesh: &Mesh) -> Vec<(usize, usize, usize)> {
    mesh.faces().map(|corners| (corners[0], corners[1], corners[2])).collect()
}

/// The vertices as numpy's `dtype`, and the triangles.
pub fn to_arrays<'py>(
    py: Python<'py>,
    solid: &Solid,
    dtype: Option<&Object<'py>>,
    max_work: Option<MaxWork>,
) -> PyResult<(Object<'py>, Object<'py>)> {
    let numpy = py.import("numpy")?;
    // To numpy, None is float64.
    let dtype = numpy.call_method1("dtype", (dtype,))?.getattr("name")?.to_string();
    let precision = match dtype.as_str() {
        "float32" => Precision::F32,
        "float64" => Precision::F64,
        _ => return Err(refusal(format_args!("dtype is one of float32, float64, not {dtype}"))),
    };
    let rounded = py.detach(|| RoundedMesh::new(&solid.solid, precision, &options(max_work)));
    let rounded = rounded.map_err(refusal)?;
    warn_of(py, rounded.warnings())?;
    let coordinates = rounded.mesh().vertices().iter().flat_map(|vertex| vertex.coordinates());
    let vertices = numpy.call_method1("array", (Vec::from_iter(coordinates.map(Rational::to_f64)), dtype))?;
    let faces = numpy.call_method1("array", (triangles(rounded.mesh()), "int64"))?;
    Ok((vertices.call_method1("reshape", (-1, 3))?, faces.call_method1("reshape", (-1, 3))?))
}

pub fn to_trimesh<'py>(py: Python<'py>, solid: &Solid, max_work: Option<MaxWork>) -> PyResult<Object<'py>> {
    let trimesh = py.import("trimesh")?;
    // Its processing would merge vertices that are merely near.
    let untouched = [("process", false)].into_py_dict(py)?;
    let mesh = trimesh.call_method("Trimesh", to_arrays(py, solid, None, max_work)?, Some(&untouched))?;
    solid.unit.map_or(Ok(()), |unit| mesh.setattr("units", unit.name()))?;
    Ok(mesh)
}

pub fn to_bytes(writer: SolidWriter, format: &str, max_work: Option<MaxWork>) -> PyResult<Vec<u8>> {
    let (format, writer, mut bytes) =
        (named("format", format)?, writer.options(options(max_work)), Vec::new());
    Python::attach(|py| warn_of(py, &py.detach(|| writer.write(&mut bytes, format)).map_err(refusal)?))?;
    Ok(bytes)
}

/// Without a format, the extension names it. The file is opened only when its content is ready.
pub fn write(
    writer: SolidWriter,
    file: &Path,
    format: Option<&str>,
    max_work: Option<MaxWork>,
) -> PyResult<()> {
    let extension = file.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let implied = if extension == "svg" { "picture" } else { &extension };
    if format.is_none() && implied.parse::<SolidFormat>().is_err() {
        return Err(refusal(format_args!("{}: the extension names no format, so give one", file.display())));
    }
    let bytes = to_bytes(writer, format.unwrap_or(implied), max_work)?;
    Python::attach(|py| {
        py.import("pathlib")?.call_method1("Path", (file,))?.call_method1("write_bytes", (bytes,)).map(drop)
    })
}

pub fn picture(writer: SolidWriter) -> PyResult<String> {
    Ok(String::from_utf8_lossy(&to_bytes(writer, "picture", None)?).into_owned())
}

//! Whatever Python calls a mesh, as a job's input or as a claim.

use exactfit::cam::Unit;
use exactfit::job::Input;
use exactfit::oracle::MeshClaim;
use exactfit::solid::Mesh;
use pyo3::prelude::*;
use pyo3::types::PyBool;

use super::values::point;
use super::{Solid, SolidAnswer};
use crate::errors::{InputWarning, refusal, warn, with_defect, within};
use crate::numbers::{Object, each, type_name};

/// An array as lists, which are quicker to walk. Floats of every width keep their values.
fn listed<'py>(value: &Object<'py>) -> PyResult<Object<'py>> {
    value.getattr_opt("tolist")?.map_or_else(|| Ok(value.clone()), |method| method.call0())
}

fn index(value: &Object) -> PyResult<usize> {
    let index = value.extract().ok().filter(|_| !value.is_instance_of::<PyBool>());
    index.ok_or_else(|| refusal(format_args!("expected the index of a vertex, from 0, found {value:?}")))
}

pub fn of_arrays(vertices: &Object, faces: &Object) -> PyResult<Mesh> {
    let py = vertices.py();
    let vertices = each(&listed(vertices)?, "vertex", point)?;
    let faces = each(&listed(faces)?, "face", |face| each(face, "corner", index))?;
    Mesh::new(vertices, faces).map_err(|invalid| with_defect(py, invalid.to_string(), &invalid))
}

/// The unit that a trimesh mesh states, in any of trimesh's spellings.
fn unit(mesh: &Object) -> PyResult<Option<Unit>> {
    let Some(name) = mesh.getattr_opt("units")?.filter(|name| !name.is_none()) else { return Ok(None) };
    let name = name.to_string().to_lowercase();
    let short = match name.trim_end_matches('s') {
        "millimeter" => "mm",
        "centimeter" => "cm",
        "meter" => "m",
        "inch" | "inche" => "in",
        "foot" | "feet" => "ft",
        _ => &name,
    };
    let unit = short.parse().ok();
    if unit.is_none() {
        let message = format!("the unit {name:?} of a mesh is not known, so it is taken to state none");
        warn::<InputWarning>(mesh.py(), &message)?;
    }
    Ok(unit)
}

/// Whether it is a `Solid`, or has `vertices` and `faces` as a trimesh mesh has. An answer of space is refused.
#[pyfunction]
pub fn is_solid(value: &Object) -> PyResult<bool> {
    if value.is_instance_of::<SolidAnswer>() {
        return Err(refusal("a SolidAnswer is no operand, but its `solid` is"));
    }
    Ok(value.is_instance_of::<Solid>()
        || !value.get_type().hasattr("__geo_interface__")?
            && value.hasattr("vertices")?
            && value.hasattr("faces")?)
}

/// A solid or a mesh as a job's input, with nothing validated. `role` names it.
pub fn input(value: &Object, role: &str) -> PyResult<Input> {
    if let Ok(solid) = value.cast::<Solid>() {
        return Ok(solid.get().input(role));
    }
    let mesh = match is_solid(value)? {
        true => of_arrays(&value.getattr("vertices")?, &value.getattr("faces")?),
        false => Err(refusal(format_args!(
            "expected a Solid, a mesh, or vertices and faces, found {}; read_solid reads files",
            type_name(value)
        ))),
    };
    Ok(Input::mesh(role, mesh.map_err(|error| within(value.py(), role, error))?, unit(value)?))
}

/// An answer, a solid, a mesh, or a pair of vertices and faces, with nothing validated. It is converted if it states
/// another unit.
pub fn claim(value: &Object, to: Option<Unit>) -> PyResult<MeshClaim> {
    let (claim, own) = if let Ok(answer) = value.cast::<SolidAnswer>() {
        (MeshClaim::from(&answer.get().answer), answer.get().unit)
    } else if let Ok(solid) = value.cast::<Solid>() {
        (MeshClaim::new(solid.get().solid.to_mesh()), solid.get().unit)
    } else if is_solid(value)? {
        (MeshClaim::new(of_arrays(&value.getattr("vertices")?, &value.getattr("faces")?)?), unit(value)?)
    } else {
        let expected =
            |_| refusal(format_args!("expected a mesh, or vertices and faces, found {}", type_name(value)));
        let (vertices, faces): (Object, Object) = value.extract().map_err(expected)?;
        (MeshClaim::new(of_arrays(&vertices, &faces)?), None)
    };
    Ok(claim.converted(own, to))
}

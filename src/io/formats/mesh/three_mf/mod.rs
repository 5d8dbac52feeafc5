//! 3MF: a zip archive whose model parts define objects, and whose build places them.
//!
//! `package` unpacks a part, `part` reads its objects, `slicers` tells which of them are no material, and `build` puts
//! the others in their places.

mod build;
mod package;
mod part;
mod slicers;
mod write;

use std::collections::HashMap;

use package::Package;
use part::{Content, Part};
use slicers::Helpers;
pub(in crate::io) use write::{unit_name, write};

use crate::cam::Unit;
use crate::io::content::Model;
use crate::io::read::{ReadError, Reader};
use crate::number::Rational;
use crate::solid::Transform;

/// The units of 3MF but for the micron, which exactfit has no name for.
const UNITS: [(&str, Unit); 5] = [
    ("millimeter", Unit::Millimetre),
    ("centimeter", Unit::Centimetre),
    ("meter", Unit::Metre),
    ("inch", Unit::Inch),
    ("foot", Unit::Foot),
];

pub(super) fn read(bytes: &[u8], reader: &Reader) -> Result<Model, ReadError> {
    let mut package = Package::open(bytes, reader)?;
    let (root_path, helpers) = (package.root_path()?, Helpers::read(&mut package)?);
    let root = package.parse(&root_path, |xml| Part::read(xml, &root_path, Some(&helpers)))?;
    let stated = root.unit.clone().unwrap_or_else(|| "millimeter".into());

    // Only the root may name other parts.
    let components = root.objects.values().flat_map(Content::components);
    let mut paths = Vec::from_iter(components.chain(&root.items).map(|used| &used.target.path));
    paths.sort_unstable();
    paths.dedup();
    let mut objects = HashMap::new();
    for path in paths.into_iter().filter(|path| **path != root_path) {
        let part = package.parse(path, |xml| Part::read(xml, path, None))?;
        if let Some(unit) = part.unit.filter(|unit| *unit != stated) {
            return Err(
                ReadError::new(format!("its unit is {unit}, and that of the root is {stated}")).within(path)
            );
        }
        objects.extend(part.objects);
    }
    objects.extend(root.objects);

    let unit = UNITS.iter().find(|(name, _)| *name == stated).map(|(_, unit)| *unit);
    let is_in_microns = unit.is_none() && reader.file_unit.is_none();
    let scaling = Transform::scaling(&Rational::power_of_ten(-3)).filter(|_| is_in_microns);
    let model = build::placed(&objects, &root.items, scaling, reader)?;
    Ok(Model { unit: unit.or(Some(Unit::Millimetre)), is_union_of_objects: true, ..model })
}

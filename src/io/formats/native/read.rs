//! Reads the polygons, slides and fits of exactfit's JSON as they stand.

use super::FORMAT_VERSION;
use crate::cam::Unit;
use crate::io::read::{Geometry, Json, Object, ReadError, Source};

pub(in crate::io) fn check_version(object: &Object) -> Result<(), ReadError> {
    match object.get("format_version") {
        Some(version) if version.number()? != FORMAT_VERSION.into() => Err(version.error(format!(
            "this release reads format version {FORMAT_VERSION}; the file needs a newer exactfit"
        ))),
        _ => Ok(()),
    }
}

pub(in crate::io) fn read_polygons(source: &Source, polygons: Vec<Json>) -> Result<Geometry, ReadError> {
    let mut geometry = source.geometry();
    for polygon in polygons {
        geometry.add_polygon(polygon.paths(2)?);
    }
    Ok(geometry)
}

/// The unit that an object states, unless the reader overrides it.
pub(super) fn unit(source: &Source, object: &Object) -> Result<Option<Unit>, ReadError> {
    let named = |name: Json| {
        let unknown = || name.error("expected one of the units mm, cm, m, in, ft, pt and px");
        Unit::named(&name.scalar()?).ok_or_else(unknown)
    };
    Ok(source.reader.file_unit.or(object.get("units").map(named).transpose()?))
}

pub(in crate::io) fn read(source: &Source, object: &Object) -> Result<Geometry, ReadError> {
    check_version(object)?;
    let mut geometry = read_polygons(source, object.list("polygons")?)?;
    geometry.unit = unit(source, object)?;
    for slide in object.list("slides")? {
        geometry.lines.push(slide.path(2)?.into_points());
    }
    for fit in object.list("fits")? {
        geometry.points.push(fit.point(2)?.0);
    }
    Ok(geometry)
}

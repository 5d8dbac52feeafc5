//! Whatever Python calls geometry, as polygons, lines and points that nothing has validated.

use exactfit::cam::Unit;
use exactfit::io::{Document, Geometry, Reader};
use exactfit::{Claim, Point};
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyBytes, PyMapping, PyMemoryView, PyString};

use crate::answer::Answer;
use crate::errors::{named, refusal, unreadable};
use crate::numbers::{Object, each, members, point};
use crate::shape::Shape;
use crate::space::is_solid;

/// How deeply collections may nest.
const DEEPEST: usize = 64;

#[derive(Default)]
struct Found {
    polygons: Vec<Vec<Vec<Point>>>,
    lines: Vec<Vec<Point>>,
    points: Vec<Point>,
    unit: Option<Unit>,
}

fn path(value: &Object) -> PyResult<Vec<Point>> {
    each(value, "vertex", point)
}

fn rings(value: &Object) -> PyResult<Vec<Vec<Point>>> {
    each(value, "ring", path)
}

/// In GeoJSON a ring may be empty, and then encloses nothing. An empty shell with a hole is kept, as the fault that it is.
fn gis_rings(value: &Object) -> PyResult<Vec<Vec<Point>>> {
    let mut rings = rings(value)?.into_iter();
    let (shell, holes) = (rings.next(), Vec::from_iter(rings.filter(|hole| !hole.is_empty())));
    Ok(shell.filter(|shell| !shell.is_empty() || !holes.is_empty()).into_iter().chain(holes).collect())
}

/// `None` for the empty point.
fn gis_point(value: &Object) -> PyResult<Option<Point>> {
    if members(value, "a point")?.is_empty() { Ok(None) } else { point(value).map(Some) }
}

/// Whether it has a type and one of GeoJSON's own members. Its other members may then have any name.
fn is_geojson(mapping: &Bound<PyMapping>) -> bool {
    let has = |key: &str| mapping.contains(key).unwrap_or(false);
    has("type") && ["coordinates", "geometry", "geometries", "features"].into_iter().any(has)
}

/// The bytes of text, or of WKB; `None` for any other value.
fn content(value: &Object) -> PyResult<Option<Vec<u8>>> {
    if let Ok(text) = value.cast::<PyString>() {
        return Ok(Some(text.to_cow()?.into_owned().into_bytes()));
    }
    // A view may also be of an array of coordinates.
    let is_flat_view = value.is_instance_of::<PyMemoryView>() && value.getattr("ndim")?.eq(1)?;
    if !(is_flat_view || value.is_instance_of::<PyBytes>() || value.is_instance_of::<PyByteArray>()) {
        return Ok(None);
    }
    Ok(Some(PyByteArray::from(value)?.to_vec()))
}

/// How many lists are round the first number, up to those of polygons.
fn depth(value: &Object) -> usize {
    let first = |list: &Object| {
        members(list, "a list").ok().map(|members| members.into_iter().next().map(Bound::unbind))
    };
    let (mut value, mut depth) = (value.clone(), 0);
    while let Some(member) = first(&value).filter(|_| depth < 4) {
        let Some(member) = member else { return 4 };
        (value, depth) = (member.into_bound(value.py()), depth + 1);
    }
    depth
}

impl Found {
    fn add(&mut self, value: &Object, level: usize) -> PyResult<()> {
        if level > DEEPEST {
            return Err(refusal(format_args!("collections are nested deeper than {DEEPEST} levels")));
        }
        // These would be rounded on their way through floats.
        if let Ok(answer) = value.cast::<Answer>() {
            return self.add_exact(&answer.get().answer, answer.get().unit);
        }
        if let Ok(shape) = value.cast::<Shape>() {
            return self.add_exact(&(*shape.get().shape).clone().into(), shape.get().unit);
        }
        if let Some(interface) = value.getattr_opt("__geo_interface__")? {
            return self.add(&interface, level + 1);
        }
        if is_solid(value)? {
            return Err(refusal("expected a shape of the plane, found a solid"));
        }
        match (value.cast::<PyMapping>(), depth(value)) {
            (Ok(mapping), _) => return self.add_mapping(mapping, level),
            (_, 2) => self.polygons.push(vec![path(value)?]),
            (_, 3) => self.polygons.push(rings(value)?),
            (_, 4) => self.polygons.extend(each(value, "polygon", rings)?),
            _ => {
                return Err(refusal(
                    "expected a Shape, WKT, WKB, an object with __geo_interface__, or a list of points, rings or polygons",
                ));
            }
        }
        Ok(())
    }

    fn add_unit(&mut self, unit: Option<Unit>) -> PyResult<()> {
        let first = self.unit.or(unit);
        self.unit = first;
        if unit.is_none() || unit == first {
            Ok(())
        } else {
            Err(refusal("the members of a collection have different units"))
        }
    }

    fn add_exact(&mut self, answer: &exactfit::Answer, unit: Option<Unit>) -> PyResult<()> {
        let claim = Claim::from(answer);
        self.polygons.extend_from_slice(claim.polygons());
        self.lines.extend(claim.slides().iter().map(|ends| ends.to_vec()));
        self.points.extend_from_slice(claim.fits());
        self.add_unit(unit)
    }

    fn add_mapping(&mut self, mapping: &Bound<PyMapping>, level: usize) -> PyResult<()> {
        let need = |key: &str| {
            mapping.get_item(key).map_err(|_| refusal(format_args!("this mapping needs the key {key:?}")))
        };
        if mapping.contains("polygons")? && !is_geojson(mapping) {
            if need("format_version").is_ok_and(|version| version.ne(1).unwrap_or(true)) {
                return Err(refusal(
                    "this release reads format version 1; the mapping needs a newer exactfit",
                ));
            }
            let name = need("units").ok().map(|name| name.to_string());
            self.add_unit(name.map(|name| named("unit", &name)).transpose()?)?;
            self.polygons.extend(each(&need("polygons")?, "polygon", rings)?);
            self.lines.extend(need("slides").map_or(Ok(Vec::new()), |slides| each(&slides, "slide", path))?);
            self.points.extend(need("fits").map_or(Ok(Vec::new()), |fits| each(&fits, "fit", point))?);
            return Ok(());
        }
        let mut add_all = |key: &str| {
            members(&need(key)?, "a list")?.iter().try_for_each(|member| self.add(member, level + 1))
        };
        match need("type")?.str()?.to_cow()?.as_ref() {
            "GeometryCollection" => add_all("geometries")?,
            "FeatureCollection" => add_all("features")?,
            "Feature" if need("geometry")?.is_none() => {}
            "Feature" => self.add(&need("geometry")?, level + 1)?,
            "Polygon" => self.polygons.push(gis_rings(&need("coordinates")?)?),
            "MultiPolygon" => self.polygons.extend(each(&need("coordinates")?, "polygon", gis_rings)?),
            "LineString" | "LinearRing" => self.lines.push(path(&need("coordinates")?)?),
            "MultiLineString" => self.lines.extend(each(&need("coordinates")?, "line", path)?),
            "Point" => self.points.extend(gis_point(&need("coordinates")?)?),
            "MultiPoint" => {
                self.points.extend(each(&need("coordinates")?, "vertex", gis_point)?.into_iter().flatten())
            }
            other => return Err(refusal(format_args!("{other:?} is no GeoJSON type"))),
        }
        Ok(())
    }
}

/// Its polygons, lines and points as a file would give them. Those that are no text are converted to `unit`.
pub fn document(value: &Object, unit: Option<Unit>) -> PyResult<Document> {
    let Some(bytes) = content(value)? else {
        let (claim, unit) = claim(value, unit)?;
        return Ok(Document::Geometry(Geometry::from(claim).with_unit(unit)));
    };
    match value.py().detach(|| Reader::new().read(&bytes[..])).map_err(unreadable)? {
        document @ Document::Geometry(_) => Ok(document),
        Document::Model(_) => Err(refusal("this is a mesh, which read_solid reads")),
        _ => Err(refusal("this text is no WKT or GeoJSON; read_shape and read_instance read other files")),
    }
}

/// Each step of a line is a slide, and each point a fit. It is converted to `unit` if it states another, and comes with
/// the unit that it is then in.
pub fn claim(value: &Object, unit: Option<Unit>) -> PyResult<(Claim, Option<Unit>)> {
    if let Some(bytes) = content(value)? {
        return Ok((
            value.py().detach(|| Reader::new().read_claim_in(&bytes[..], unit)).map_err(unreadable)?,
            unit,
        ));
    }
    let mut found = Found::default();
    found.add(value, 0)?;
    let steps = found.lines.iter().flat_map(|line| line.windows(2));
    let claim = Claim::new(found.polygons.into_iter().filter(|rings| !rings.is_empty()));
    let claim = steps.fold(claim, |claim, ends| claim.with_slide(ends[0].clone(), ends[1].clone()));
    let lone = found.lines.iter().filter(|line| line.len() == 1).flatten().cloned();
    let claim = found.points.into_iter().chain(lone).fold(claim, Claim::with_fit);
    Ok((
        found
            .unit
            .zip(unit)
            .into_iter()
            .fold(claim, |claim, (from, to)| claim.transformed(&from.conversion_to(to))),
        unit.or(found.unit),
    ))
}

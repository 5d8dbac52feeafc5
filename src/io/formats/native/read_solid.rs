//! Reads the faces of exactfit's JSON for solids as a mesh. The file need not be canonical.

use super::read::{check_version, unit};
use crate::io::content::{Model, Place};
use crate::io::formats::mesh::Builder;
use crate::io::read::{Json, Numbers, Object, ReadError, Source};
use crate::number::Rational;
use crate::plane::geometry::{self as plane, Shape};
use crate::solid::Point;

pub(in crate::io) fn read(source: &Source, object: &Object) -> Result<Model, ReadError> {
    check_version(object)?;
    if let Some(kind) = object.get("kind")
        && !matches!(&*kind.scalar()?, "solid" | "solid_nfp" | "solid_ifp")
    {
        return Err(kind.error("with `faces`, expected solid, solid_nfp or solid_ifp"));
    }
    let mut builder = Builder::default();
    for (face, entry) in object.list("faces")?.into_iter().enumerate() {
        let entry = entry.object()?;
        let plane = Plane::read(entry.need("plane")?)?;
        for (number, polygon) in entry.need("polygons")?.array()?.into_iter().enumerate() {
            add_polygon(source, &plane, polygon, &mut builder)?;
            builder.end_face(Place::Polygon { number, face });
        }
    }
    let [sheets, slides, fits] =
        ["sheets", "slides", "fits"].map(|key| object.list(key).map(|list| list.len()));
    let (sheets, slides, fits) = (sheets?, slides?, fits?);
    if sheets + slides + fits > 0 {
        builder.warn(format_args!(
            "only the faces are used, not its sheets ({sheets}), slides ({slides}) or fits ({fits})"
        ));
    }
    Ok(Model { unit: unit(source, object)?, ..builder.finish(0)? })
}

/// `N` numbers, each as `read` takes it. `what` names the list.
pub(super) fn numbers<'a, const N: usize>(
    list: Json<'a>,
    what: &str,
    read: fn(Json<'a>) -> Result<Rational, ReadError>,
) -> Result<[Rational; N], ReadError> {
    let numbers = list.array()?.into_iter().map(read).collect::<Result<Vec<_>, _>>()?;
    numbers.try_into().map_err(|_| list.error(format!("expected {what}")))
}

pub(super) const POSITION: &str = "a position [x, y, z]";

/// A position that means what it says.
pub(super) fn exact_point(position: Json) -> Result<Point, ReadError> {
    numbers(position, POSITION, Json::number).map(Point::from)
}

struct Plane {
    /// It points out of the volume.
    normal: Point,
    offset: Rational,
    /// Two axes onto which the plane projects, and in which a ring that looks outwards runs counter-clockwise.
    axes: [usize; 2],
}

impl Plane {
    fn read(list: Json) -> Result<Self, ReadError> {
        let [a, b, c, offset] = numbers(list, "a plane [a, b, c, d]", Json::number)?;
        let normal = [a, b, c];
        let dropped = normal.iter().rposition(|value| !value.is_zero());
        let dropped = dropped.ok_or_else(|| list.error("the normal of a plane cannot be zero"))?;
        let axes =
            if normal[dropped].is_positive() { [1, 2] } else { [2, 1] }.map(|step| (dropped + step) % 3);
        Ok(Self { normal: normal.into(), offset, axes })
    }

    fn point(&self, position: Json) -> Result<Point, ReadError> {
        let point = exact_point(position)?;
        match self.normal.dot(&point) == self.offset {
            true => Ok(point),
            false => Err(position.error(format!("{} is not in the plane of its face", point.brief()))),
        }
    }

    fn projected(&self, point: &Point) -> plane::Point {
        let [u, v] = self.axes.map(|axis| point.coordinates()[axis].clone());
        plane::Point::new(u, v)
    }
}

/// For a simple ring.
fn runs_counter_clockwise(ring: &[plane::Point]) -> bool {
    let edges = ring.iter().zip(ring.iter().cycle().skip(1));
    edges.fold(Rational::ZERO, |sum, (from, to)| sum + from.x() * to.y() - from.y() * to.x()).is_positive()
}

/// Adds the corners of one face, which goes from the shell's first vertex to each hole and back. Those bridges cancel.
fn add_polygon(
    source: &Source,
    plane: &Plane,
    polygon: Json,
    builder: &mut Builder,
) -> Result<(), ReadError> {
    let (mut rings, mut flat_rings) = (Vec::new(), Vec::new());
    for ring in polygon.array()? {
        let (start, mut flat) = (builder.vertices.len(), Vec::new());
        for position in ring.array()? {
            let point = plane.point(position)?;
            flat.push(plane.projected(&point));
            builder.vertices.push(match source.reader.numbers {
                Numbers::Exact => point,
                _ => numbers(position, POSITION, Json::coordinate)?.into(),
            });
        }
        if flat.len() < 3 {
            return Err(ring.error("a ring needs 3 points"));
        }
        let mut corners = Vec::from_iter(start..builder.vertices.len());
        if runs_counter_clockwise(&flat) != rings.is_empty() {
            corners.reverse();
        }
        rings.push(corners);
        flat_rings.push(flat);
    }
    let Some((shell, holes)) = rings.split_first() else {
        return Err(polygon.error("a polygon needs a ring"));
    };
    Shape::new([flat_rings]).map_err(|invalid| {
        let [u, v] = plane.axes.map(|axis| ["x", "y", "z"][axis]);
        polygon.error(format!("this polygon is not valid; in ({u}, {v}): {invalid}"))
    })?;
    shell.iter().for_each(|&vertex| builder.corner(vertex));
    for hole in holes {
        [&shell[..1], hole, &hole[..1]].concat().into_iter().for_each(|vertex| builder.corner(vertex));
    }
    Ok(())
}

//! GeoJSON. Coordinates are plane coordinates; altitudes are dropped.

use serde::Serialize;
use serde_json::value::RawValue;

use super::decimals::{Decimals, Export};
use super::native::values::line;
use crate::base::quoted;
use crate::io::read::{Geometry, Json, Object, ReadError, Source};
use crate::plane::geometry::{Answer, Point};

/// x, y, z and m.
const ORDINATES: usize = 4;

/// Whether an object has a GeoJSON type and the member that goes with it. Its other members may then have any name.
pub(super) fn is_geojson(object: &Object) -> bool {
    let kind = object.get("type").and_then(|kind| kind.scalar().ok()).unwrap_or_default();
    object.has(match kind.to_ascii_lowercase().as_str() {
        "featurecollection" => "features",
        "geometrycollection" => "geometries",
        "feature" => "geometry",
        "polygon" | "multipolygon" | "linestring" | "linearring" | "multilinestring" | "point"
        | "multipoint" => "coordinates",
        _ => return false,
    })
}

/// All the geometry of all features of all the roots, as one.
pub(super) fn read(source: &Source, roots: Vec<Json>) -> Result<Geometry, ReadError> {
    let mut geometry = source.geometry();
    let mut waiting = Vec::from_iter(roots.into_iter().rev());
    while let Some(value) = waiting.pop() {
        let object = value.object()?;
        let (kind, coordinates) = (object.need("type")?, || object.need("coordinates"));
        match kind.scalar()?.to_ascii_lowercase().as_str() {
            "featurecollection" => waiting.extend(object.need("features")?.array()?.into_iter().rev()),
            "geometrycollection" => waiting.extend(object.need("geometries")?.array()?.into_iter().rev()),
            "feature" if object.has("geometry") => waiting.extend(object.get("geometry")),
            "feature" => waiting.push(object.need("geometry")?),
            "polygon" => geometry.add_gis_polygon(coordinates()?.paths(ORDINATES)?),
            "multipolygon" => {
                for polygon in coordinates()?.array()? {
                    geometry.add_gis_polygon(polygon.paths(ORDINATES)?);
                }
            }
            "linestring" | "linearring" => geometry.add_line(coordinates()?.path(ORDINATES)?),
            "multilinestring" => {
                coordinates()?.paths(ORDINATES)?.into_iter().for_each(|line| geometry.add_line(line))
            }
            "point" => geometry.points.extend(point(coordinates()?)?),
            "multipoint" => {
                for position in coordinates()?.array()? {
                    geometry.points.extend(point(position)?);
                }
            }
            _ => return Err(kind.error(format!("{} is no GeoJSON type", quoted(&kind.scalar()?)))),
        }
    }
    Ok(geometry)
}

/// `None` for the empty point.
fn point(position: Json) -> Result<Option<Point>, ReadError> {
    Ok(if position.array()?.is_empty() { None } else { Some(position.point(ORDINATES)?.0) })
}

/// A feature collection: the polygons, then the slides and the fits if there are any. Each feature's
/// `role` property says which it is. See [`Export`] for numbers whose decimals never end.
///
/// ```
/// let triangle: exactfit::Shape = "POLYGON ((0 0, 1/2 0, 0 1))".parse()?;
/// let export = exactfit::io::to_geojson(&triangle.into());
/// assert!(export.text().contains(r#""coordinates":[[[[0,0],[0.5,0],[0,1],[0,0]]]]"#));
/// # Ok::<(), exactfit::io::ReadError>(())
/// ```
pub fn to_geojson(answer: &Answer) -> Export {
    let decimals = Decimals::new(answer);
    let number =
        |decimal| Coordinates::Decimal(RawValue::from_string(decimal).expect("a decimal is a JSON number"));
    let [polygons, slides, fits] =
        decimals.texts(|x, y| Coordinates::List(vec![number(x), number(y)]), Coordinates::List);
    let parts = [
        ("polygons", "MultiPolygon", polygons),
        ("slides", "MultiLineString", slides),
        ("fits", "MultiPoint", fits),
    ];
    let feature = |(role, kind, coordinates)| Feature {
        properties: Properties { kind: answer.kind().name(), role },
        geometry: Member { kind, coordinates },
    };
    let features = parts.into_iter().filter(|(_, _, items)| !items.is_empty()).map(feature).collect();
    decimals.export(line(&FeatureCollection { features }))
}

#[derive(Serialize)]
#[serde(tag = "type")]
struct FeatureCollection {
    features: Vec<Feature>,
}

#[derive(Serialize)]
#[serde(tag = "type")]
struct Feature {
    properties: Properties,
    geometry: Member,
}

#[derive(Serialize)]
struct Properties {
    kind: &'static str,
    role: &'static str,
}

#[derive(Serialize)]
struct Member {
    #[serde(rename = "type")]
    kind: &'static str,
    coordinates: Vec<Coordinates>,
}

/// A decimal with all its digits, which no float could hold, or a list of coordinates.
#[derive(Serialize)]
#[serde(untagged)]
enum Coordinates {
    Decimal(Box<RawValue>),
    List(Vec<Self>),
}

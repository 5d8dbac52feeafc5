//! GeoJSON. Coordinates are plane coordinates; altitudes are dropped.

use serde::Serialize;
use serde_json::value::RawValue;

use super::decimals::{Decimals, Export};
use super::native::values::line;
use crate::base::quoted;
use crate::io::read::{Geometry, Json, Path, ReadError, Source};
use crate::plane::geometry::Answer;

/// x, y, z and m.
const ORDINATES: usize = 4;

/// All the geometry of all features, as one.
pub(in crate::io) fn read(source: &Source, root: Json) -> Result<Geometry, ReadError> {
    let mut geometry = source.geometry();
    let mut waiting = vec![root];
    while let Some(value) = waiting.pop() {
        let object = value.object()?;
        let (kind, coordinates) = (object.need("type")?, || object.need("coordinates"));
        match kind.scalar()?.to_ascii_lowercase().as_str() {
            "featurecollection" => waiting.extend(object.need("features")?.array()?.into_iter().rev()),
            "geometrycollection" => waiting.extend(object.need("geometries")?.array()?.into_iter().rev()),
            "feature" if object.has("geometry") => waiting.extend(object.get("geometry")),
            "feature" => waiting.push(object.need("geometry")?),
            "polygon" => geometry.add_polygon(coordinates()?.paths(ORDINATES)?),
            "multipolygon" => {
                for polygon in coordinates()?.array()? {
                    geometry.add_polygon(polygon.paths(ORDINATES)?);
                }
            }
            "linestring" => geometry.lines.push(coordinates()?.path(ORDINATES)?.into_points()),
            "multilinestring" => {
                geometry.lines.extend(coordinates()?.paths(ORDINATES)?.into_iter().map(Path::into_points))
            }
            "point" => geometry.points.push(coordinates()?.point(ORDINATES)?.0),
            "multipoint" => geometry.points.extend(coordinates()?.path(ORDINATES)?.into_points()),
            _ => return Err(kind.error(format!("{} is no GeoJSON type", quoted(&kind.scalar()?)))),
        }
    }
    Ok(geometry)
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

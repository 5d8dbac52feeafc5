//! Instances of jagua-rs, sparrow and spyrrow.

use super::orientation;
use crate::base::quoted;
use crate::io::content::{Instance, Piece, Role, quantity};
use crate::io::read::{Geometry, Json, Object, Path, ReadError, Source};
use crate::number::Rational;
use crate::plane::geometry::Point;

pub(in crate::io) fn read(source: &Source, root: &Object) -> Result<Instance, ReadError> {
    let (mut instance, mut mirrored) = (Instance::default(), 0);
    for item in root.list("items")? {
        let item = item.object()?;
        let orientation = orientation::read(&item)?;
        mirrored += usize::from(!orientation.mirrors.is_empty());
        let piece =
            Piece::new(item.need("id")?.scalar()?.into(), shape(source, item.need("shape")?)?, Role::Part);
        let piece = Piece { orientation, quantity: count(&item, "demand"), ..piece };
        instance.add(piece, source, item.whole.offset())?;
    }
    let mut zones = 0;
    for json in root.list("bins")? {
        let object = json.object()?;
        zones += object.list("zones")?.len();
        instance.add(bin(source, &object)?, source, json.offset())?;
    }
    instance
        .warnings
        .extend((zones > 0).then(|| format!("its bins' quality zones ({zones}) are not applied")));
    instance.warn_of_reflections(mirrored);
    instance.strip_height = root.get("strip_height").and_then(|height| height.coordinate().ok());
    instance.separation = separation(root)?;
    if let Some(gap) = instance.separation.as_ref().filter(|gap| gap.sign().is_ne()) {
        instance.warnings.push(format!(
            "its `min_item_separation` of {} is not applied unless it is given as the gap",
            gap.brief()
        ));
    }
    Ok(instance)
}

/// The distance that items keep from each other, the container's outline, its holes and its zones. Before it was part
/// of the instance, the lbf solver wrote it into the `config` beside its solution.
fn separation(root: &Object) -> Result<Option<Rational>, ReadError> {
    const KEY: &str = "min_item_separation";
    let config = root.get("config").filter(|config| config.is_object()).map(Json::object).transpose()?;
    root.get(KEY).or_else(|| config?.get(KEY)).map(Json::number).transpose()
}

pub(in crate::io) fn bin(source: &Source, bin: &Object) -> Result<Piece, ReadError> {
    let (id, geometry) = (format!("bin{}", bin.need("id")?.scalar()?), shape(source, bin.need("shape")?)?);
    Ok(Piece { quantity: count(bin, "stock"), ..Piece::new(id, geometry, Role::Bin) })
}

/// The quantity under a key, which is 1 if the key is missing.
fn count(object: &Object, key: &str) -> Option<u64> {
    object.get(key).map_or(Some(1), |number| quantity(&number.scalar().ok()?))
}

pub(in crate::io) fn shape(source: &Source, shape: Json) -> Result<Geometry, ReadError> {
    let mut geometry = source.geometry();
    // spyrrow gives a bare list of points.
    if !shape.is_object() {
        geometry.add_polygon(vec![shape.path(2)?]);
        return Ok(geometry);
    }
    let shape = shape.object()?;
    let (kind, data) = (shape.need("type")?, shape.need("data")?);
    match &*kind.scalar()? {
        "rectangle" => geometry.add_polygon(vec![rectangle(&data.object()?)?]),
        "simple_polygon" => geometry.add_polygon(vec![data.path(2)?]),
        "polygon" => geometry.add_polygon(polygon(data)?),
        "multi_polygon" => {
            for data in data.array()? {
                geometry.add_polygon(polygon(data)?);
            }
        }
        other => {
            let expected = "rectangle, simple_polygon, polygon or multi_polygon";
            return Err(kind.error(format!("{} is no shape type; expected {expected}", quoted(other))));
        }
    }
    Ok(geometry)
}

fn polygon(data: Json) -> Result<Vec<Path>, ReadError> {
    let data = data.object()?;
    [data.need("outer")?].into_iter().chain(data.list("inner")?).map(|ring| ring.path(2)).collect()
}

fn rectangle(data: &Object) -> Result<Path, ReadError> {
    let span = |start: &str, length: &str| {
        let (start, text) = (data.need(start)?.coordinate()?, data.need(length)?);
        match text.coordinate()? {
            value if value.sign().is_gt() => Ok([&start + value, start]),
            _ => Err(text.error(format!("a rectangle's {length} must be positive"))),
        }
    };
    let (xs, ys) = (span("x_min", "width")?, span("y_min", "height")?);
    let mut path = Path::new(data.whole.offset());
    for (i, j) in [(0, 0), (1, 0), (1, 1), (0, 1)] {
        path.push(Point::new(xs[i].clone(), ys[j].clone()), data.whole.offset());
    }
    Ok(path)
}

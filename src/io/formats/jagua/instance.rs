//! Instances of jagua-rs and sparrow, with `allowed_orientations` or with the `orientation` of 2.0.

use crate::base::quoted;
use crate::io::content::{Instance, Piece, Role, quantity};
use crate::io::read::{Geometry, Json, Object, Path, ReadError, Source};
use crate::number::Rational;
use crate::plane::geometry::Point;

/// A stepped rotation with more steps than this in a full turn counts as allowing any angle.
const MOST_STEPS: i128 = 3600;

pub(in crate::io) fn read(source: &Source, root: &Object) -> Result<Instance, ReadError> {
    let (mut instance, mut mirrored) = (Instance::default(), 0);
    for item in root.list("items")? {
        let item = item.object()?;
        let orientation = item.get("orientation").map(Json::object).transpose()?;
        let angles = match (&orientation, item.get("allowed_orientations")) {
            (Some(_), Some(old)) => {
                return Err(old.error("an item has either `orientation` or `allowed_orientations`, not both"));
            }
            (Some(orientation), None) => rotation(&orientation.need("rotation")?.object()?)?,
            (None, Some(list)) => Some(angles(list)?),
            (None, None) => None,
        };
        if let Some(orientation) = &orientation {
            mirrored += usize::from(!orientation.list("reflection_axes")?.is_empty());
        }
        let piece =
            Piece::new(item.need("id")?.scalar()?.into(), shape(source, item.need("shape")?)?, Role::Part);
        let piece = Piece { angles, quantity: count(&item, "demand"), ..piece };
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
    if let Some(gap) =
        root.get("min_item_separation").map(Json::number).transpose()?.filter(|gap| gap.sign().is_ne())
    {
        instance.warnings.push(format!(
            "its `min_item_separation` of {} is not applied unless it is given as the gap",
            gap.brief()
        ));
    }
    Ok(instance)
}

pub(in crate::io) fn bin(source: &Source, bin: &Object) -> Result<Piece, ReadError> {
    let (id, geometry) = (format!("bin{}", bin.need("id")?.scalar()?), shape(source, bin.need("shape")?)?);
    Ok(Piece { quantity: count(bin, "stock"), ..Piece::new(id, geometry, Role::Bin) })
}

/// The quantity under a key, which is 1 if the key is missing.
fn count(object: &Object, key: &str) -> Option<u64> {
    object.get(key).map_or(Some(1), |number| quantity(&number.scalar().ok()?))
}

/// An empty list means that the item is not turned.
fn angles(list: Json) -> Result<Vec<Rational>, ReadError> {
    let angles: Vec<Rational> = list.array()?.into_iter().map(Json::number).collect::<Result<_, _>>()?;
    Ok(if angles.is_empty() { vec![Rational::ZERO] } else { angles })
}

/// The angles that an item may take, or `None` if it may take any.
fn rotation(rotation: &Object) -> Result<Option<Vec<Rational>>, ReadError> {
    let mode = rotation.need("mode")?;
    match &*mode.scalar()? {
        "continuous" => Ok(None),
        "discrete" => angles(rotation.need("angles")?).map(Some),
        "stepped" => {
            let text = rotation.need("step")?;
            let step = text.number()?;
            match Rational::new(360, step.clone()).as_ref().and_then(Rational::words) {
                Some((count @ 1..=MOST_STEPS, 1)) => {
                    Ok(Some((0..count).map(|k| Rational::from(k) * &step).collect()))
                }
                Some((1.., 1)) => Ok(None),
                _ => Err(text.error("the step must be positive and divide 360 degrees")),
            }
        }
        other => Err(mode.error(format!(
            "{} is no rotation mode; expected discrete, stepped or continuous",
            quoted(other)
        ))),
    }
}

pub(in crate::io) fn shape(source: &Source, shape: Json) -> Result<Geometry, ReadError> {
    let (shape, mut geometry) = (shape.object()?, source.geometry());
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

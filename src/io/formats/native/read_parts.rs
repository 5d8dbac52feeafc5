//! Reads a list of parts back as an instance whose pieces may take any angle.

use std::collections::HashSet;
use std::sync::Arc;

use super::read::{check_version, read_polygons, unit};
use crate::cam::drawn::Origin;
use crate::io::content::{Drawn, Instance, Mark, Piece, Role, quantity};
use crate::io::read::{Json, Object, Path, ReadError, Source};

fn text(object: &Object, key: &str) -> Result<Option<String>, ReadError> {
    object.get(key).map(|value| Ok(value.scalar()?.into_owned())).transpose()
}

fn marks(part: &Object) -> Result<Vec<Mark>, ReadError> {
    let paths = part.get("marks").map_or(Ok(Vec::new()), |paths| paths.paths(2))?;
    let mark = |path: Path| Mark {
        path: path.into_points(),
        text: None,
        lettering: None,
        origin: Origin::default(),
    };
    let mut marks = Vec::from_iter(paths.into_iter().map(mark));
    for entry in part.list("texts")? {
        let entry = entry.object()?;
        let index = entry.need("mark")?;
        let found = index.scalar()?.parse().ok().and_then(|index: usize| marks.get_mut(index));
        found.ok_or_else(|| index.error("this part has no mark with that index"))?.text =
            text(&entry, "text")?;
    }
    Ok(marks)
}

fn piece(source: &Source, part: &Object) -> Result<Piece, ReadError> {
    let geometry = read_polygons(source, part.need("polygons")?.array()?)?;
    let count =
        |json: Json| quantity(&json.scalar()?).ok_or_else(|| json.error("expected a whole number from 0"));
    let colour = |json: Json| json.scalar()?.parse().map_err(|error| json.error(format!("{error}")));
    let origin = Origin {
        layer: text(part, "layer")?.map(Arc::from),
        colour: part.get("colour").map(colour).transpose()?,
        ..Origin::default()
    };
    let (name, size) = (text(part, "name")?, text(part, "size")?);
    Ok(Piece {
        quantity: Some(part.get("quantity").map_or(Ok(1), count)?),
        drawn: Drawn { name, size, origin, marks: marks(part)?, ..Drawn::default() },
        ..Piece::new(part.need("id")?.scalar()?.into(), geometry, Role::Part)
    })
}

pub(in crate::io) fn read(source: &Source, root: &Object) -> Result<Instance, ReadError> {
    check_version(root)?;
    let (unit, bound) = (unit(source, root)?, root.get("bound").map(Json::number).transpose()?);
    let parts = root.list("parts")?;
    let pieces: Vec<Piece> =
        parts.iter().map(|part| piece(source, &part.object()?)).collect::<Result<_, _>>()?;
    let mut instance = Instance::default();
    // Each file of a list has its own ids.
    let ids_repeat = HashSet::<&str>::from_iter(pieces.iter().map(Piece::id)).len() < pieces.len();
    instance
        .warnings
        .extend(ids_repeat.then(|| "its ids repeat, so its parts are numbered from 0".to_owned()));
    for (number, (mut piece, part)) in pieces.into_iter().zip(parts).enumerate() {
        if ids_repeat {
            piece.id = number.to_string();
        }
        (piece.geometry.unit, piece.drawn.curve_error) = (unit, bound.clone().unwrap_or_default());
        instance.add(piece, source, part.offset())?;
    }
    Ok(instance)
}

//! `FILE#ID@ANGLE`: one piece of an instance, or one part of a drawing or shape.

use std::ffi::OsStr;
use std::path::Path;

use exactfit::io::{Instance, Piece};
use exactfit::{Rational, Shape};

use crate::system::failure::{Failure, Result};

/// How many ids a message lists.
const SHOWN: usize = 6;

/// Splits `FILE#SELECTOR`, unless the whole is a file's name.
pub fn split(operand: &OsStr) -> (&OsStr, Option<&str>) {
    let text = operand.to_str().filter(|_| !Path::new(operand).exists()).unwrap_or_default();
    let mut cuts = text.match_indices('#').map(|(at, _)| (OsStr::new(&text[..at]), Some(&text[at + 1..])));
    cuts.find(|(file, _)| Path::new(file).exists()).unwrap_or((operand, None))
}

fn id_and_angle<'a>(file: &str, selector: &'a str) -> Result<(&'a str, Rational)> {
    let (id, angle) = selector.rsplit_once('@').unwrap_or((selector, "0"));
    let unreadable =
        |cause| Failure::new(&format!("{file}#{selector}"), format_args!("the angle `{angle}` is {cause}"));
    Ok((id, angle.parse().map_err(unreadable)?))
}

pub fn piece<'a>(
    file: &str,
    instance: &'a Instance,
    selector: Option<&str>,
) -> Result<(&'a Piece, Rational)> {
    let listed = |pieces: &[Piece]| -> Vec<String> {
        let more = (pieces.len() > SHOWN).then(|| "...".to_owned());
        pieces.iter().take(SHOWN).map(|piece| piece.id().to_owned()).chain(more).collect()
    };
    let ids = [listed(instance.pieces()), listed(instance.sheets())].concat().join(", ");
    let unnamed = || {
        Failure::new(file, format_args!("is a nesting instance; name one piece as {file}#ID. Its ids: {ids}"))
    };
    let selector = selector.ok_or_else(unnamed)?;
    if let Some(piece) = instance.piece(selector) {
        return Ok((piece, Rational::ZERO));
    }
    let (id, angle) = id_and_angle(file, selector)?;
    let unknown = || Failure::new(file, format_args!("no piece has the id `{id}`. Its ids: {ids}"));
    Ok((instance.piece(id).ok_or_else(unknown)?, angle))
}

/// Parts count from 0 in canonical order, which is from the left.
pub fn part(file: &str, shape: &Shape, selector: &str) -> Result<(Shape, Rational)> {
    let (id, angle) = id_and_angle(file, selector)?;
    let count = shape.polygons().len();
    let unknown =
        || Failure::new(file, format_args!("has no part `{id}`: it holds {count}, numbered from 0"));
    let polygon =
        id.parse().ok().and_then(|number: usize| shape.polygons().get(number)).ok_or_else(unknown)?;
    Ok((polygon.clone().into(), angle))
}

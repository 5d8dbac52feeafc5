//! `FILE#ID@ANGLE`: one piece of an instance, or one part of a drawing or shape.

use crate::io::{Instance, Part, Piece};
use crate::job::{Error, Result};
use crate::number::Rational;

/// How many ids a message lists.
const SHOWN: usize = 6;

fn id_and_angle<'a>(file: &str, selector: &'a str) -> Result<(&'a str, Rational)> {
    let (id, angle) = selector.rsplit_once('@').unwrap_or((selector, "0"));
    let unreadable =
        |cause| Error::new(&format!("{file}#{selector}"), format_args!("the angle `{angle}` is {cause}"));
    Ok((id, angle.parse().map_err(unreadable)?))
}

/// The piece or sheet that a selector names, and its angle. An id may itself hold an `@`.
pub(super) fn piece<'a>(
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
        Error::new(file, format_args!("is a nesting instance; name one piece as {file}#ID. Its ids: {ids}"))
    };
    let selector = selector.ok_or_else(unnamed)?;
    if let Some(piece) = instance.piece(selector) {
        return Ok((piece, Rational::ZERO));
    }
    let (id, angle) = id_and_angle(file, selector)?;
    let unknown = || Error::new(file, format_args!("no piece has the id `{id}`. Its ids: {ids}"));
    Ok((instance.piece(id).ok_or_else(unknown)?, angle))
}

/// The place among some parts of the one that a selector names, and its angle.
pub(super) fn part(file: &str, parts: &[Part], selector: &str) -> Result<(usize, Rational)> {
    let (id, angle) = id_and_angle(file, selector)?;
    let count = parts.len();
    let unknown = || Error::new(file, format_args!("has no part `{id}`: it holds {count}, numbered from 0"));
    // `007` names part 7.
    let plain = id.parse().map_or_else(|_| id.to_owned(), |number: usize| number.to_string());
    Ok((parts.iter().position(|part| part.id() == plain).ok_or_else(unknown)?, angle))
}

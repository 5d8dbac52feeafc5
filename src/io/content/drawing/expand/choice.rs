//! The layers and colours that a reader asks for.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::Role;
use crate::base::{Message, quoted};
use crate::cam::Colour;
use crate::io::content::drawing::inherited::Look;
use crate::io::content::drawing::listed;
use crate::io::read::{ReadError, Reader, Remedy};

/// The role of a leaf, given the one that its format would give it.
pub(super) fn role(Reader { layers, colours, .. }: &Reader, look: &Look, usual: Role) -> Role {
    if layers.is_empty() && colours.is_empty() {
        return usual;
    }
    let is_on_layer = look.layer.as_ref().is_some_and(|layer| layers.contains(&layer.to_lowercase()));
    let is_in_colour = look.colour.is_some_and(|colour| colours.contains(&colour));
    match usual {
        Role::Unseen => usual,
        Role::Dropped(_) if !is_on_layer => usual,
        _ if !layers.is_empty() && !is_on_layer => Role::Mark("on other layers"),
        _ if !colours.is_empty() && !is_in_colour => Role::Mark("in other colours"),
        _ => Role::Cut,
    }
}

/// A warning if some of the layers or colours that were asked for are not in the file, and an error if none is.
fn missing(
    noun: &str,
    preposition: &str,
    asked: &[String],
    present: &[String],
) -> Result<Option<String>, ReadError> {
    let known: BTreeSet<String> = present.iter().map(|name| name.to_lowercase()).collect();
    let missing: Vec<&String> = asked.iter().filter(|name| !known.contains(*name)).collect();
    if missing.is_empty() {
        return Ok(None);
    }
    let present =
        if present.is_empty() { "none".to_owned() } else { listed(present.iter().map(|name| quoted(name))) };
    let cause = format!(
        "has nothing {preposition} {}; its {noun}: {present}",
        listed(missing.iter().map(|name| quoted(name)))
    );
    if missing.len() == asked.len() { Err(ReadError::new(cause)) } else { Ok(Some(cause)) }
}

/// Compares what was asked for with the file's layers and colours.
pub(super) fn warnings(
    reader: &Reader,
    layers: &BTreeSet<Arc<str>>,
    colours: &BTreeSet<Colour>,
) -> Result<Vec<Message>, ReadError> {
    let layers = Vec::from_iter(layers.iter().map(ToString::to_string));
    let [asked, colours] = [&reader.colours.iter().copied().collect(), colours]
        .map(|colours: &BTreeSet<Colour>| Vec::from_iter(colours.iter().map(Colour::to_string)));
    let lacking = [
        missing("layers", "on", &reader.layers, &layers)
            .map_err(|error| error.with_remedy(Remedy::Layers))?,
        missing("colours", "in", &asked, &colours)
            .map_err(|error| error.with_advice(Message::from("").hint("; {colour} takes one of those")))?,
    ];
    Ok(lacking.iter().flatten().map(|text| text.as_str().into()).collect())
}

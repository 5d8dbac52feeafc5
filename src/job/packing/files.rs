//! Finds the files that an instance or a solution names.
//!
//! Their paths start at the root of a collection. That is the nearest folder, from the file's own upwards, in which one of
//! the paths leads to a file. All must then be there, so that no two collections are ever mixed.

use std::fs::File;
use std::path::{Path, PathBuf};

use crate::base::{printable, quoted};
use crate::io::packing::{ItemType, Link, Provenance};
use crate::io::{Document, SolidInstance, SolidSolution};
use crate::job::operands::Content;
use crate::job::{Error, Input, Result};
use crate::number::Rational;

/// How many ids a message lists.
const SHOWN: usize = 6;
/// How many characters of a path a message shows.
const LONGEST_PATH: usize = 200;

fn root<'a>(name: &str, from: &Provenance, links: impl Iterator<Item = &'a Link> + Clone) -> Result<PathBuf> {
    let folder = from.path.as_deref().and_then(Path::parent).filter(|folder| *folder != Path::new(""));
    let start =
        folder.unwrap_or(Path::new(".")).canonicalize().map_err(|error| Error::unopened(name, &error))?;
    let leads_to_file = |root: &Path, link: &Link| root.join(&link.text).is_file();
    // A whole path leads to its file from any folder, so it says nothing of the root.
    let relative = links.clone().filter(|link| Path::new(&link.text).is_relative());
    let found = start.ancestors().find(|root| relative.clone().any(|link| leads_to_file(root, link)));
    let root = found.unwrap_or(&start);
    let Some(missing) = links.clone().find(|link| !leads_to_file(root, link)) else {
        return Ok(root.to_owned());
    };
    let tried = || Vec::from_iter(start.ancestors().map(Path::to_string_lossy)).join(", ");
    let places = match (found, &from.path) {
        _ if Path::new(&missing.text).is_absolute() => String::new(),
        (Some(root), _) => format!(" in {}, where the other paths start", root.display()),
        (None, Some(_)) => format!(" in this file's folder or one above it (tried {})", tried()),
        (None, None) => format!(" in the current folder or one above it (tried {})", tried()),
    };
    let cause = format!("there is no file `{}`{places}", printable(&missing.text, LONGEST_PATH));
    Err(Error::unreadable(name, &missing.error(cause)))
}

/// Messages name the file from the current folder, if it is below that.
fn open(root: &Path, link: &Link, from: &Provenance) -> Result<Input> {
    let (path, here) = (root.join(&link.text), Path::new(".").canonicalize().unwrap_or_default());
    let name = path.strip_prefix(here).unwrap_or(&path).to_string_lossy();
    let file = File::open(&path).map_err(|error| Error::unopened(&name, &error))?;
    Ok(Input::read(&name, file, &from.reader)?.at(&path))
}

fn mesh(name: &str, root: &Path, item: &ItemType, from: &Provenance) -> Result<Input> {
    let input = open(root, &item.path, from)?;
    match input.content {
        Content::Document(Document::Model(_)) => Ok(input),
        _ => Err(Error::unreadable(name, &item.path.error(format!("{} is no mesh", input.name)))),
    }
}

fn root_of_meshes(name: &str, instance: &SolidInstance) -> Result<PathBuf> {
    root(name, &instance.provenance, instance.items.iter().map(|item| &item.path))
}

/// The mesh of each item, under the name of its own file.
pub(super) fn item_meshes(name: &str, instance: &SolidInstance) -> Result<Vec<Input>> {
    let root = root_of_meshes(name, instance)?;
    instance.items.iter().map(|item| mesh(name, &root, item, &instance.provenance)).collect()
}

pub(in crate::job) fn listed_ids(instance: &SolidInstance) -> String {
    let more = (instance.items.len() > SHOWN).then_some("...");
    Vec::from_iter(instance.ids().take(SHOWN).chain(more)).join(", ")
}

/// The roll, pitch and yaw of `ANGLE`, which is about z, or of `ROLL:PITCH:YAW`.
fn angles(subject: &str, text: &str) -> Result<[Rational; 3]> {
    let angle = |text: &str| {
        text.parse()
            .map_err(|cause| Error::new(subject, format_args!("the angle {} is {cause}", quoted(text))))
    };
    match Vec::from_iter(text.split(':'))[..] {
        [yaw] => Ok([Rational::ZERO, Rational::ZERO, angle(yaw)?]),
        [roll, pitch, yaw] => Ok([angle(roll)?, angle(pitch)?, angle(yaw)?]),
        _ => Err(Error::new(subject, "expected one angle about z, or three as in @ROLL:PITCH:YAW")),
    }
}

/// The mesh of the item that `ID` or `ID@ANGLES` names. An id may itself hold an `@`.
pub(in crate::job) fn chosen_item(name: &str, instance: &SolidInstance, selector: &str) -> Result<Input> {
    let find = |id: &str| instance.items.iter().find(|item| item.id == id);
    let (id, turn) = match selector.rsplit_once('@').filter(|_| find(selector).is_none()) {
        Some((id, text)) => (id, Some(text)),
        None => (selector, None),
    };
    let item = find(id).ok_or_else(|| {
        Error::new(name, format_args!("no item has the id {}. Its ids: {}", quoted(id), listed_ids(instance)))
    })?;
    let turn = turn.map(|text| angles(&format!("{name}#{selector}"), text)).transpose()?.map(Box::new);
    Ok(Input { turn, ..mesh(name, &root_of_meshes(name, instance)?, item, &instance.provenance)? })
}

/// The refusal of a whole instance where one solid is needed.
pub(in crate::job) fn unnamed_item(name: &str, instance: &SolidInstance) -> Error {
    let ids = listed_ids(instance);
    Error::new(name, format_args!("is an instance of solids; name one item as {name}#ID. Its ids: {ids}"))
}

/// The file that a solution names as its instance.
pub(super) fn instance_of(name: &str, solution: &SolidSolution) -> Result<Input> {
    let root = root(name, &solution.provenance, std::iter::once(&solution.instance));
    let root = root.map_err(|error| error.hint("; {parts} names the instance wherever it is"))?;
    open(&root, &solution.instance, &solution.provenance)
}

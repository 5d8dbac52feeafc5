//! How two parts lie at one position, as JSON and as a few lines for people.

use serde_json::json;

use super::solid::described;
use crate::io::formats::native::FORMAT_VERSION;
use crate::io::formats::native::solid::{FaceJson, ends, triple};
use crate::io::formats::native::values::{Exact, InOrder, line, pair};
use crate::plane::geometry::Position;
use crate::plane::query::Relation;
use crate::solid;

/// How many contacts a summary lists.
const LISTED: usize = 10;

/// What two parts are at such a position.
pub(crate) fn relation_name(position: Position) -> &'static str {
    match position {
        Position::Free => "apart",
        Position::Touching => "touching",
        Position::Blocked => "overlapping",
    }
}

/// A relation with every contact, as one line of exact JSON.
pub fn relation_to_json(relation: &Relation) -> String {
    let segments = Vec::from_iter(relation.segments().iter().map(|ends| ends.each_ref().map(pair)));
    line(&InOrder(&[
        ("format_version", json!(FORMAT_VERSION)),
        ("relation", json!(relation_name(relation.position()))),
        ("points", json!(Vec::from_iter(relation.points().iter().map(pair)))),
        ("segments", json!(segments)),
        ("test", json!(relation.test().name())),
        ("witness", json!(relation.witness().map(pair))),
    ]))
}

/// A relation, the test that settled it, and the first contacts.
pub fn relation_to_summary(relation: &Relation) -> String {
    let mut lines = vec![
        format!("The parts are {}", relation_name(relation.position())),
        format!("test     {}", relation.test()),
    ];
    lines.extend(relation.witness().map(|witness| format!("overlap  at {witness}")));
    let segments = relation.segments().iter().map(|[from, to]| format!("{from} to {to}"));
    with_contacts(lines, segments.chain(relation.points().iter().map(ToString::to_string)).collect())
}

fn with_contacts(mut lines: Vec<String>, contacts: Vec<String>) -> String {
    lines.extend(contacts.iter().take(LISTED).map(|contact| format!("contact  {contact}")));
    lines.extend((contacts.len() > LISTED).then(|| format!("         and {} more", contacts.len() - LISTED)));
    lines.join("\n")
}

/// A relation of solids with every contact, or with the volume of the overlap, as one line of exact JSON.
pub fn solid_relation_to_json(relation: &solid::Relation) -> String {
    line(&InOrder(&[
        ("format_version", json!(FORMAT_VERSION)),
        ("relation", json!(relation_name(relation.position()))),
        ("points", json!(Vec::from_iter(relation.points().iter().map(triple)))),
        ("segments", json!(Vec::from_iter(relation.segments().iter().map(ends)))),
        ("patches", json!(Vec::from_iter(relation.patches().iter().map(FaceJson::new)))),
        ("volume", json!(Exact(&relation.overlap().volume()))),
        ("witness", json!(relation.witness().as_ref().map(triple))),
    ]))
}

/// A relation of solids with its first contacts, or with the volume of the overlap and a point in it.
///
/// ```
/// use exactfit::solid::{self, Point, Solid};
/// let cube = Solid::cuboid([0; 3], [2; 3]);
/// let summary = exactfit::io::solid_relation_to_summary(&solid::relate(&cube, &cube, &Point::new(2, 2, 1))?);
/// assert_eq!(summary, "The parts are touching\ncontact  (2, 2, 1) to (2, 2, 2)");
/// # Ok::<(), exactfit::TooMuchWork>(())
/// ```
pub fn solid_relation_to_summary(relation: &solid::Relation) -> String {
    let mut lines = vec![format!("The parts are {}", relation_name(relation.position()))];
    if let Some(witness) = relation.witness() {
        lines.extend([
            format!("volume   {}", relation.overlap().volume().brief()),
            format!("overlap  at {witness}"),
        ]);
    }
    let mut contacts = described(relation.patches());
    contacts.extend(
        relation.segments().iter().map(|segment| format!("{} to {}", segment.start(), segment.end())),
    );
    contacts.extend(relation.points().iter().map(ToString::to_string));
    with_contacts(lines, contacts)
}

//! How two parts lie at one position, as JSON and as a few lines for people.

use serde_json::json;

use crate::io::formats::native::FORMAT_VERSION;
use crate::io::formats::native::values::{InOrder, line, pair};
use crate::plane::geometry::Position;
use crate::plane::query::Relation;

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
    let segments = relation.segments().iter().map(|[from, to]| format!("contact  {from} to {to}"));
    let points = relation.points().iter().map(|point| format!("contact  {point}"));
    lines.extend(segments.chain(points).take(LISTED));
    let count = relation.segments().len() + relation.points().len();
    lines.extend((count > LISTED).then(|| format!("         and {} more", count - LISTED)));
    lines.join("\n")
}

//! The limits that a program may state in its first line.

use serde::Deserialize;
use serde_json::value::RawValue;

use crate::oracle::Limits;

#[derive(Deserialize)]
struct Line {
    id: Option<Box<RawValue>>,
    limits: Box<RawValue>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "an object")]
struct Stated {
    simple: bool,
    convex: bool,
    max_coordinate: Option<Box<RawValue>>,
}

/// The limits that a line states, or why they cannot be read; `None` if it is any other line.
pub(super) fn limits_in(line: &str) -> Option<Result<Limits, String>> {
    let line = serde_json::from_str::<Line>(line).ok().filter(|line| line.id.is_none())?;
    let number = |text: Box<RawValue>| {
        text.get().trim_matches('"').parse().map_err(|cause| format!("`max_coordinate` is {cause}"))
    };
    Some(serde_json::from_str(line.limits.get()).map_err(|error| error.to_string()).and_then(
        |stated: Stated| {
            let max_coordinate = stated.max_coordinate.map(number).transpose()?;
            Ok(Limits { simple: stated.simple, convex: stated.convex, max_coordinate })
        },
    ))
}

//! The limits that a program may state in its first line.

use std::collections::BTreeMap;

use serde_json::value::RawValue;

use crate::oracle::Limits;

type Object<'a> = BTreeMap<String, &'a RawValue>;

fn read(stated: &RawValue) -> Result<Limits, String> {
    let mut limits = Limits::default();
    for (key, value) in serde_json::from_str::<Object>(stated.get()).map_err(|_| "`limits` is no object")? {
        let flag = || value.get().parse().map_err(|_| format!("`{key}` is neither true nor false"));
        let number = || value.get().trim_matches('"').parse().map_err(|cause| format!("`{key}` is {cause}"));
        match key.as_str() {
            "simple" => limits.simple = flag()?,
            "convex" => limits.convex = flag()?,
            "max_coordinate" => limits.max_coordinate = (value.get() != "null").then(number).transpose()?,
            _ => return Err(format!("`{key}` is none of simple, convex and max_coordinate")),
        }
    }
    Ok(limits)
}

/// The limits that a line states, or why they cannot be read; `None` if it is any other line.
pub(super) fn limits_in(line: &str) -> Option<Result<Limits, String>> {
    match serde_json::from_str::<Object>(line) {
        Ok(object) => object.get("limits").filter(|_| !object.contains_key("id")).map(|stated| read(stated)),
        Err(error) => {
            let is_meant = line.strip_prefix('{')?.trim_start().starts_with("\"limits\"");
            is_meant.then(|| Err(format!("not valid JSON: {error}")))
        }
    }
}

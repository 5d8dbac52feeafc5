//! Common lines as JSON, and as lines for people.

use super::answer::LISTED;
use crate::base::counted;
use crate::cam::CommonLine;
use crate::io::formats::native::answer::CommonLineJson;
use crate::io::formats::native::values::line;

/// A JSON list of objects with the keys `ends`, `fixed_edge` and `moving_edge`.
pub fn common_lines_to_json(lines: &[CommonLine]) -> String {
    line(&Vec::from_iter(lines.iter().map(CommonLineJson::new)))
}

/// The number of common lines, and the ends of the first few.
pub fn common_lines_to_summary(lines: &[CommonLine]) -> String {
    let stretch =
        |line: &CommonLine| format!("\ncommon  {} to {}", line.ends()[0].brief(), line.ends()[1].brief());
    let more = (lines.len() > LISTED).then(|| format!("\n        and {} more", lines.len() - LISTED));
    [counted(lines.len(), "common line")]
        .into_iter()
        .chain(lines.iter().take(LISTED).map(stretch))
        .chain(more)
        .collect()
}

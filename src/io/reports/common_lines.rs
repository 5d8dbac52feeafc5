//! Common lines as JSON, and as lines for people.

use super::answer::LISTED;
use crate::base::counted;
use crate::cam::CommonLine;
use crate::io::formats::native::answer::{list, point};

/// A JSON list of objects with the keys `ends`, `fixed_edge` and `moving_edge`.
#[doc(hidden)]
pub fn common_lines_to_json(lines: &[CommonLine]) -> String {
    let mut text = String::new();
    list(&mut text, lines, |text, line| {
        for (key, ends) in [
            ("{\"ends\":", line.ends()),
            (",\"fixed_edge\":", line.fixed_edge()),
            (",\"moving_edge\":", line.moving_edge()),
        ] {
            text.push_str(key);
            list(text, ends, point);
        }
        text.push('}');
    });
    text
}

/// Their number, and the first few.
#[doc(hidden)]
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

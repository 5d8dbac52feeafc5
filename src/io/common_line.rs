//! Common lines as JSON, as lines for people, and in a picture.

use super::answer_json::{list, point};
use super::canvas::{Marks, layer};
use super::summary::{LISTED, counted};
use super::svg::draw_answer;
use crate::cam::CommonLine;
use crate::plane::geometry::{Answer, Point, Shape};

const COMMON: &str =
    r##"fill="none" stroke="#f0c800" stroke-width="8" stroke-opacity="0.8" stroke-linecap="round""##;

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

/// The picture of [`to_svg`](super::to_svg), with the common lines marked.
pub fn common_lines_to_svg(answer: &Answer, operands: &[(&str, &Shape)], lines: &[CommonLine]) -> String {
    draw_answer(answer, operands, |traced: &Point| {
        let marks =
            Marks::Lines(lines.iter().map(|line| line.ends().each_ref().map(|end| end + traced)).collect());
        Some(layer(
            COMMON,
            format!("{}: two edges lie against each other", counted(lines.len(), "common line")),
            marks,
        ))
    })
}

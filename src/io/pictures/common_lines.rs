//! A picture of a no-fit polygon with its common lines.

use super::answer::draw_answer;
use super::canvas::{Marks, layer};
use crate::base::counted;
use crate::cam::CommonLine;
use crate::plane::geometry::{Answer, Point, Shape};

const COMMON: &str =
    r##"fill="none" stroke="#f0c800" stroke-width="8" stroke-opacity="0.8" stroke-linecap="round""##;

/// The picture of [`to_svg`](crate::io::to_svg), with the common lines marked.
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

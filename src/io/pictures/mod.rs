//! Every SVG that is for looking at. The SVG that is for cutting is a format.

pub(super) mod answer;
pub(super) mod audit;
mod canvas;
pub(super) mod check;
pub(super) mod common_lines;
pub(super) mod orbit;
pub(super) mod parts;
mod placing;
pub(super) mod solid;

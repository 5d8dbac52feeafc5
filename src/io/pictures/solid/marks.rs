//! Lines and rings that every panel of a picture shows, at a size that does not depend on what they mark.

use super::body::line;
use super::view::View;
use crate::io::pictures::canvas::{DOT, LINE_SAMPLE, LegendRow, path};
use crate::solid::Point;

/// Marks in one style.
#[derive(Default)]
pub(super) struct Marks {
    pub(super) style: &'static str,
    /// Its row in the legend.
    pub(super) label: Option<String>,
    pub(super) lines: Vec<[Point; 2]>,
    pub(super) rings: Vec<Point>,
    /// Whether solids hide them. Otherwise they show through.
    pub(super) are_behind: bool,
}

impl Marks {
    pub(super) fn points(&self) -> impl Iterator<Item = &Point> + Clone {
        self.lines.as_flattened().iter().chain(&self.rings)
    }

    pub(super) fn draw(&self, view: &View) -> String {
        let lines = self.lines.iter().map(|ends| line(&ends.each_ref().map(|end| view.place(end))));
        let rings = self.rings.iter().map(|centre| line(&[view.place(centre)]) + DOT);
        path(&String::from_iter(lines.chain(rings)), self.style)
    }

    pub(super) fn legend(&self) -> Option<LegendRow> {
        let sample = if self.rings.is_empty() { LINE_SAMPLE } else { DOT };
        Some(LegendRow { sample, style: self.style.into(), label: self.label.clone()? })
    }
}

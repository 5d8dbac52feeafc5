//! What one entity or element of a drawing draws.

use std::sync::Arc;

use super::{Affine, Curve};
use crate::cam::Colour;
use crate::plane::boolean::FillRule;
use crate::plane::geometry::Point;

/// Curves in a row, each starting where the last one ends.
#[derive(Clone, Debug, Default)]
pub(crate) struct Stroke {
    pub(crate) curves: Vec<Curve>,
}

impl Stroke {
    /// A curve of no length is left out.
    pub(crate) fn extend(&mut self, curves: impl IntoIterator<Item = Curve>) {
        self.curves.extend(curves.into_iter().filter(|curve| !curve.is_point()));
    }

    pub(crate) fn close(&mut self) {
        if let Some([start, end]) = self.ends() {
            self.extend([Curve::line(end.clone(), start.clone())]);
        }
    }

    pub(crate) fn mapped(&self, map: &Affine) -> Self {
        Self { curves: self.curves.iter().map(|curve| map.curve(curve)).collect() }
    }

    pub(crate) fn ends(&self) -> Option<[&Point; 2]> {
        Some([self.curves.first()?.start(), self.curves.last()?.end()])
    }

    pub(crate) fn is_straight(&self) -> bool {
        let mut points = self.curves.iter().flat_map(Curve::points);
        let Some(first) = points.next() else { return true };
        points
            .find(|point| *point != first)
            .is_none_or(|other| points.all(|point| point.side_of(first, other).is_eq()))
    }
}

impl FromIterator<Curve> for Stroke {
    fn from_iter<I: IntoIterator<Item = Curve>>(curves: I) -> Self {
        let mut stroke = Self::default();
        stroke.extend(curves);
        stroke
    }
}

/// How a figure's strokes enclose area.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Paint {
    /// They are lines, which enclose area only where they close.
    #[default]
    Lines,
    /// They are filled by a rule, and an open one is closed by a straight line.
    Fill(FillRule),
    /// They are stroked, and filled only because nothing says otherwise. If one is open, all are lines.
    DefaultFill(FillRule),
    /// They are the closed loops of a HATCH or SOLID, which count only where no outline is drawn.
    Hatch,
}

/// What a figure is read as.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Duty {
    /// It may bound a part.
    #[default]
    Cut,
    /// It is a mark if it lies within a part. Otherwise it is skipped, for the reason that follows its count in a
    /// warning, such as "on other layers".
    Mark(&'static str),
}

/// Where a figure comes from, and how it looks.
#[derive(Clone, Debug, Default)]
pub(crate) struct Origin {
    /// Where it is in its file.
    pub(crate) offset: usize,
    pub(crate) layer: Option<Arc<str>>,
    /// That of its line, or else of its fill.
    pub(crate) colour: Option<Colour>,
    /// The innermost DXF block that holds it.
    pub(crate) block: Option<Arc<str>>,
    /// What a part is called if this figure is its outline.
    pub(crate) name: Option<Arc<str>>,
}

impl Origin {
    /// Whether a cutter does the same with both. A copy in another layer or colour is another step of its work.
    pub(crate) fn has_pen_of(&self, other: &Self) -> bool {
        (&self.layer, self.colour) == (&other.layer, other.colour)
    }
}

/// One entity or element.
#[derive(Clone, Debug, Default)]
pub(crate) struct Figure {
    pub(crate) strokes: Vec<Stroke>,
    pub(crate) paint: Paint,
    pub(crate) duty: Duty,
    pub(crate) origin: Origin,
}

impl Figure {
    pub(crate) fn curves(&self) -> impl Iterator<Item = &Curve> {
        self.strokes.iter().flat_map(|stroke| &stroke.curves)
    }

    pub(crate) fn mapped(&self, map: &Affine) -> Self {
        let strokes = self.strokes.iter().map(|stroke| stroke.mapped(map)).collect();
        Self { strokes, origin: self.origin.clone(), ..*self }
    }
}

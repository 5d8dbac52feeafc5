//! The parts of a file, each with its safe polygon and what was drawn for it.

use std::sync::Arc;

use crate::base::Message;
use crate::cam::drawn::{Curve, Lettering, Origin};
use crate::cam::{Colour, Unit};
use crate::number::Rational;
use crate::plane::geometry::{Point, Shape};

/// The parts of one file, with an account of how they were found.
#[derive(Clone, Debug, Default)]
pub struct Parts {
    pub(crate) parts: Vec<Part>,
    pub(crate) unit: Option<Unit>,
    pub(crate) bound: Option<Rational>,
    pub(crate) layers: Vec<String>,
    pub(crate) colours: Vec<Colour>,
    pub(crate) notes: Vec<Message>,
    pub(crate) warnings: Vec<Message>,
    /// Whether the parts have no places among each other, as in a garment file or an instance, where they overlap.
    pub(crate) are_unplaced: bool,
    pub(crate) traces: Traces,
}

/// Where the reading differs from what was drawn, for a picture.
#[derive(Clone, Debug, Default)]
pub(crate) struct Traces {
    /// The gaps that were closed, each with the number of its part if the parts are unplaced.
    pub(crate) gaps: Vec<(usize, Point)>,
    /// Overshoots and tiny loops, in the same way.
    pub(crate) corners: Vec<(usize, Point)>,
    /// Paths that belong to no part: open outlines, a frame, and what is in other layers or colours. A text is one point.
    pub(crate) left_out: Vec<Vec<Point>>,
}

impl Parts {
    /// The parts. Those of a drawing are in the order of their least points, which is from the left, and those of a
    /// garment file or an instance in file order.
    pub fn parts(&self) -> &[Part] {
        &self.parts
    }

    /// The unit that they are in.
    pub fn unit(&self) -> Option<Unit> {
        self.unit
    }

    /// How far an outline may be from the drawing's; `None` if all are exact.
    pub fn bound(&self) -> Option<&Rational> {
        self.bound.as_ref()
    }

    /// The layers on which the file draws lines.
    pub fn layers(&self) -> &[String] {
        &self.layers
    }

    /// The colours in which the file draws lines.
    pub fn colours(&self) -> &[Colour] {
        &self.colours
    }

    /// What was approximated or closed, and how else the file could be read.
    pub fn notes(&self) -> &[Message] {
        &self.notes
    }

    /// What was skipped or merged.
    pub fn warnings(&self) -> &[Message] {
        &self.warnings
    }
}

/// One thing to be cut out.
#[derive(Clone, Debug)]
pub struct Part {
    pub(crate) id: String,
    pub(crate) name: Option<String>,
    pub(crate) size: Option<String>,
    pub(crate) quantity: u64,
    /// How many of those a garment file wants mirrored.
    pub(crate) lefts: u64,
    pub(crate) shape: Arc<Shape>,
    /// That of its outline.
    pub(crate) origin: Origin,
    pub(crate) marks: Vec<Mark>,
    pub(crate) curves: Vec<DrawnCurve>,
    /// The lines that close the gaps between its curves, and its painted paths that were left open.
    pub(crate) bridges: Vec<DrawnCurve>,
}

impl Part {
    /// One part with nothing but its shape.
    pub(crate) fn new(id: String, shape: Arc<Shape>) -> Self {
        let (origin, marks, curves, bridges) = Default::default();
        Self { id, name: None, size: None, quantity: 1, lefts: 0, shape, origin, marks, curves, bridges }
    }

    /// What `FILE#ID` calls it: its number from 0, or its id in an instance.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// The name of its garment piece or DXF block, or the label or id of its SVG element.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// The size of a garment piece, such as `M`.
    pub fn size(&self) -> Option<&str> {
        self.size.as_deref()
    }

    /// How many are wanted; 1 unless the file says otherwise.
    pub fn quantity(&self) -> u64 {
        self.quantity
    }

    /// Its outline and holes, which err on the safe side where they replace curves.
    pub fn shape(&self) -> &Shape {
        &self.shape
    }

    /// The layer of its outline.
    pub fn layer(&self) -> Option<&str> {
        self.origin.layer.as_deref()
    }

    /// The colour of its outline.
    pub fn colour(&self) -> Option<Colour> {
        self.origin.colour
    }

    /// The lines, points and texts on it that bound nothing.
    pub fn marks(&self) -> &[Mark] {
        &self.marks
    }

    /// The curves of its outline, holes and marks, whole and as they were drawn, in file order. Where an outline is
    /// drawn twice or hatched, they hold it once.
    pub fn curves(&self) -> &[DrawnCurve] {
        &self.curves
    }
}

/// A line, point or text that travels with a part.
#[derive(Clone, Debug)]
pub struct Mark {
    pub(crate) path: Vec<Point>,
    pub(crate) text: Option<String>,
    pub(crate) lettering: Option<Box<Lettering>>,
    pub(crate) origin: Origin,
}

impl Mark {
    /// Points in a row, within the tolerance of what was drawn. A text or a point has one.
    pub fn path(&self) -> &[Point] {
        &self.path
    }

    /// What a text says.
    pub fn text(&self) -> Option<&str> {
        self.text.as_deref()
    }

    /// Its layer.
    pub fn layer(&self) -> Option<&str> {
        self.origin.layer.as_deref()
    }

    /// Its colour.
    pub fn colour(&self) -> Option<Colour> {
        self.origin.colour
    }
}

/// A line, or a piece of an arc, ellipse or spline, as a rational Bezier curve in the part's coordinates.
#[derive(Clone, Debug)]
pub struct DrawnCurve {
    pub(crate) curve: Curve,
    pub(crate) origin: Origin,
    pub(crate) is_mark: bool,
    /// Whether its outline was united with others, and it runs on within their union.
    pub(crate) is_welded: bool,
}

impl DrawnCurve {
    /// Its control points. A straight line has two.
    pub fn points(&self) -> &[Point] {
        self.curve.points()
    }

    /// A weight for each control point, or none if they are all equal.
    pub fn weights(&self) -> &[Rational] {
        self.curve.weights()
    }

    /// Whether it is only a mark: the other curves bound the part without it.
    pub fn is_mark(&self) -> bool {
        self.is_mark
    }

    /// Its layer.
    pub fn layer(&self) -> Option<&str> {
        self.origin.layer.as_deref()
    }

    /// Its colour.
    pub fn colour(&self) -> Option<Colour> {
        self.origin.colour
    }
}

//! From what was read to shapes in one unit: fill rules, curves, units and selectors.

mod drawing;
mod geometry;
mod input;
mod moving;
mod parts;
mod selector;
mod units;

use std::sync::Arc;

pub(super) use input::Content;
pub use input::Input;
use units::Conversion;

use super::packing::listed_ids;
use super::{Error, Job, Message, NoticeKind, Result};
use crate::cam::Unit;
use crate::io::json::decimal_if_it_ends;
use crate::io::{Document, Piece};
use crate::number::Rational;
use crate::plane::geometry::{Point, Shape, Transform};

/// What an operand is for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Role {
    /// Its curves err outwards, and it may be empty.
    #[default]
    Shape,
    /// Its curves err outwards, and it must have area.
    Part,
    /// Its curves err inwards, as is safe for a sheet or for what is taken away.
    Sheet,
}

/// A shape with its name, its unit, and how far it may be from its drawing. Clones share the shape.
#[derive(Clone, Debug)]
pub struct Operand {
    pub(super) name: String,
    pub(super) shape: Arc<Shape>,
    pub(super) unit: Option<Unit>,
    pub(super) curve_error: Rational,
    /// The vertex that its file gives first; for a drawing, its least vertex.
    pub(super) first_vertex: Point,
}

impl Operand {
    /// An exact shape with no unit. The name stands before it in messages and pictures, and may be empty.
    pub fn new(name: &str, shape: impl Into<Arc<Shape>>) -> Self {
        let shape: Arc<Shape> = shape.into();
        let first_vertex = shape.points().next().cloned().unwrap_or_default();
        Self { name: name.to_owned(), shape, unit: None, curve_error: Rational::ZERO, first_vertex }
    }

    /// States the unit that the shape is in.
    #[must_use]
    pub fn with_unit(self, unit: impl Into<Option<Unit>>) -> Self {
        Self { unit: unit.into(), ..self }
    }

    /// States how far the outline may be from the curves that it stands for. A gap's tolerance then allows for that.
    #[must_use]
    pub fn with_curve_error(self, curve_error: Rational) -> Self {
        Self { curve_error: curve_error.max(Rational::ZERO), ..self }
    }

    /// What messages and pictures call it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The shape.
    pub fn shape(&self) -> &Arc<Shape> {
        &self.shape
    }

    /// The unit, if it or another operand of its job has stated one.
    pub fn unit(&self) -> Option<Unit> {
        self.unit
    }

    /// How far the outline may be from the curves of its drawing; 0 if it is exact.
    pub fn curve_error(&self) -> &Rational {
        &self.curve_error
    }

    pub(super) fn names(operands: &[Self]) -> String {
        names(operands.iter().map(Self::name))
    }

    pub(super) fn transformed(self, map: &Transform) -> Self {
        Self {
            shape: Arc::new(self.shape.transformed(map)),
            first_vertex: map.apply(&self.first_vertex),
            ..self
        }
    }
}

/// The names of an operation's operands, for a message.
pub(super) fn names<'a>(names: impl Iterator<Item = &'a str>) -> String {
    match &Vec::from_iter(names)[..] {
        [first, last] => format!("{first} and {last}"),
        [first, others @ ..] if !others.is_empty() => format!("{first} and {} others", others.len()),
        names => names.concat(),
    }
}

/// How one input becomes a shape.
#[derive(Clone, Copy)]
pub(super) struct Shaping<'a> {
    name: &'a str,
    role: Role,
    conversion: Option<Conversion>,
    /// How far a flattened curve may be from the true one; `None` for the default.
    curve_tolerance: Option<&'a Rational>,
}

impl Shaping<'_> {
    /// The unit of the result.
    fn unit(&self) -> Option<Unit> {
        self.conversion.map(|units| units.to)
    }
}

impl Job {
    /// The shapes of some inputs, all in one unit. Their curves take the whole tolerance.
    ///
    /// # Errors
    ///
    /// If a setting is out of range, an input is no valid shape or lacks what its selector names, a part has no area,
    /// or the work passes its limit.
    pub fn operands(&self, inputs: impl IntoIterator<Item = (Input, Role)>) -> Result<Vec<Operand>> {
        self.shaped(inputs.into_iter().collect(), self.tolerance.as_ref())
    }

    /// The shape of one input.
    ///
    /// # Errors
    ///
    /// As for [`Job::operands`].
    pub fn operand(&self, input: Input, role: Role) -> Result<Operand> {
        Ok(self.operands([(input, role)])?.swap_remove(0))
    }

    pub(super) fn shaped(
        &self,
        inputs: Vec<(Input, Role)>,
        curve_tolerance: Option<&Rational>,
    ) -> Result<Vec<Operand>> {
        self.validate()?;
        let unit = self.working_unit(inputs.iter().map(|(input, _)| input));
        let operand = |(input, role): (Input, Role)| {
            let operand = self.selected(&input, self.shaping(&input, role, unit, curve_tolerance))?;
            if role == Role::Part && operand.shape.is_empty() {
                return Err(Error::new(&operand.name, "holds no polygon, and a part needs area"));
            }
            Ok(operand)
        };
        inputs.into_iter().map(operand).collect()
    }

    /// Gives the notices that concern the input as a whole, so it is called once for each.
    pub(super) fn shaping<'a>(
        &self,
        input: &'a Input,
        role: Role,
        unit: Option<Unit>,
        curve_tolerance: Option<&'a Rational>,
    ) -> Shaping<'a> {
        if let Content::Document(Document::Instance(instance)) = &input.content {
            instance.warnings().iter().for_each(|warning| self.warn_of_input(&input.name, warning));
        }
        Shaping { name: &input.name, role, conversion: self.conversion(input, unit), curve_tolerance }
    }

    /// The whole input, or the piece or part that its selector names, turned by the selector's angle.
    pub(super) fn selected(&self, input: &Input, shaping: Shaping) -> Result<Operand> {
        let is_instance = matches!(input.content, Content::Document(Document::Instance(_)));
        let Some(selector) = input.selector.as_deref().filter(|_| !is_instance) else {
            return self.whole(input, shaping);
        };
        let parts = self.all_parts(input, shaping)?;
        let (number, angle) = selector::part(shaping.name, parts.parts(), selector)?;
        Ok(self.turned(parts.operand(shaping.name, &parts.parts()[number]), selector, &angle))
    }

    /// An input as one shape. An instance is none, so it gives the piece that its selector names.
    fn whole(&self, input: &Input, shaping: Shaping) -> Result<Operand> {
        match &input.content {
            Content::Document(Document::Instance(instance)) => {
                let selector = input.selector.as_deref();
                let (piece, angle) = selector::piece(shaping.name, instance, selector)?;
                Ok(self.turned(self.piece_with_area(piece, shaping)?, selector.unwrap_or_default(), &angle))
            }
            Content::Document(Document::Drawing(drawing)) => self.drawing(drawing, shaping),
            Content::Document(Document::Geometry(geometry)) => {
                self.rings(geometry, geometry.filled(self.fill, &self.solver.options), shaping)
            }
            Content::Document(Document::Model(_)) | Content::Solid(..) => Err(Error::new(
                shaping.name,
                "is a solid, and this takes only what lies in the plane; nfp, ifp, relate, offset, convert, check and the Booleans take solids",
            )),
            Content::Document(Document::SolidInstance(instance)) => Err(Error::new(
                shaping.name,
                format_args!(
                    "is an instance of solids, and this takes only what lies in the plane; table takes it. Its ids: {}",
                    listed_ids(instance)
                ),
            )),
            Content::Piece(piece) => self.piece(piece, shaping),
            Content::Operand(operand) => Ok(operand.clone().converted(shaping.conversion)),
        }
    }

    fn turned(&self, operand: Operand, selector: &str, degrees: &Rational) -> Operand {
        let name = format!("{}#{selector}", operand.name);
        let turn = self.turn(&name, degrees);
        Operand { name, ..operand.transformed(&turn) }
    }

    /// The rigid rotation for an angle, with a notice if it is not exactly that angle.
    fn turn(&self, name: &str, degrees: &Rational) -> Transform {
        self.warn_of_angles(name, Transform::rotation(degrees, &Rational::ZERO).is_some());
        Transform::rotation(degrees, &self.angle_error).expect("the error is positive")
    }

    pub(super) fn warn_of_angles(&self, name: &str, are_exact: bool) {
        if !are_exact {
            let text = format_args!(
                "an angle that is no multiple of 90 is replaced by an exactly rigid rotation within {} degrees of it",
                decimal_if_it_ends(&self.angle_error)
            );
            self.notify(NoticeKind::Outcome, Message::new(name, text).hint(" ({angle-error})"));
        }
    }

    fn piece(&self, piece: &Piece, shaping: Shaping) -> Result<Operand> {
        let operand = self.rings(piece.geometry(), piece.filled(self.fill, &self.solver.options), shaping)?;
        let scale = shaping.conversion.map_or(Rational::ONE, |units| units.from.length_in(units.to));
        Ok(operand.with_curve_error(piece.curve_error() * scale))
    }

    pub(super) fn piece_with_area(&self, piece: &Piece, shaping: Shaping) -> Result<Operand> {
        let operand = self.piece(piece, shaping)?;
        if operand.shape.is_empty() {
            return Err(Error::new(shaping.name, format_args!("piece `{}` has no area", piece.id())));
        }
        Ok(operand)
    }
}

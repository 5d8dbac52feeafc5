//! The parts of any input: a drawing's parts, an instance's pieces, or the polygons of a shape.

use std::sync::Arc;

use super::{Content, Input, Operand, Role, Shaping, selector};
use crate::base::{counted, quoted};
use crate::cam::drawn::Affine;
use crate::io::{Document, Instance, Part, Parts, Piece};
use crate::job::{Job, Result};
use crate::number::Rational;
use crate::plane::geometry::{Point, Shape, Transform};

impl Job {
    /// The name and the parts of each input, all in one unit.
    ///
    /// A drawing gives the parts that [`Import::parts`](crate::io::Import::parts) finds, an instance its pieces, and
    /// anything else its polygons. An input that was opened as `FILE#ID` gives that part alone.
    ///
    /// ```
    /// use exactfit::io::Reader;
    /// use exactfit::job::{Input, Job};
    ///
    /// let files = Job::new().parts([Input::open("examples/parts.xml", &Reader::new())?])?;
    /// let first = &files[0].1.parts()[0];
    /// assert_eq!((first.id(), first.quantity()), ("notch", 2));
    /// # Ok::<(), exactfit::job::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Job::operands`].
    pub fn parts(&self, inputs: impl IntoIterator<Item = Input>) -> Result<Vec<(String, Parts)>> {
        self.validate()?;
        let inputs = Vec::from_iter(inputs);
        let unit = self.working_unit(inputs.iter());
        let named = |input: Input| {
            let parts =
                self.parts_of(&input, self.shaping(&input, Role::Shape, unit, self.tolerance.as_ref()))?;
            Ok((input.name, parts))
        };
        inputs.into_iter().map(named).collect()
    }

    /// All parts of an input, or the one that its selector names, turned by the selector's angle.
    pub(in crate::job) fn parts_of(&self, input: &Input, shaping: Shaping) -> Result<Parts> {
        let (name, selector) = (shaping.name, input.selector.as_deref());
        if let Content::Document(Document::Instance(instance)) = &input.content {
            return self.pieces(instance, selector, shaping);
        }
        let mut parts = self.all_parts(input, shaping)?;
        if let Some(selector) = selector {
            let (number, angle) = selector::part(name, parts.parts(), selector)?;
            keep_only(&mut parts, number);
            transform(&mut parts, &self.turn(&format!("{name}#{selector}"), &angle));
        }
        Ok(parts)
    }

    /// The parts of an input that is no instance, whatever its selector.
    pub(super) fn all_parts(&self, input: &Input, shaping: Shaping) -> Result<Parts> {
        match &input.content {
            Content::Document(Document::Drawing(drawing)) => self.drawn_parts(drawing, shaping),
            Content::Piece(piece) => self.listed(std::slice::from_ref(&**piece), shaping),
            _ => Ok(polygons(&self.whole(input, shaping)?)),
        }
    }

    fn pieces(&self, instance: &Instance, selector: Option<&str>, shaping: Shaping) -> Result<Parts> {
        let name = shaping.name;
        let Some(text) = selector else {
            if let Some(first) = instance.sheets().first() {
                let (sheets, id) = (counted(instance.sheets().len(), "sheet"), quoted(first.id()));
                self.note(name, format_args!("has {sheets} beside its parts; the first has the id {id}"));
            }
            return self.listed(instance.pieces(), shaping);
        };
        let (piece, angle) = selector::piece(name, instance, selector)?;
        let mut parts = self.listed(std::slice::from_ref(piece), shaping)?;
        transform(&mut parts, &self.turn(&format!("{name}#{text}"), &angle));
        Ok(parts)
    }

    fn listed(&self, pieces: &[Piece], shaping: Shaping) -> Result<Parts> {
        let mut parts = Parts { unit: shaping.unit(), are_unplaced: true, ..Parts::default() };
        for piece in pieces {
            let Operand { shape, curve_error, .. } = self.piece_with_area(piece, shaping)?;
            let mut part = piece.to_part(shape);
            if piece.has_odd_quantity() {
                let id = quoted(piece.id());
                self.warn_of_input(
                    shaping.name,
                    format_args!(
                        "the quantity of piece {id} is no whole number from 0, and is taken to be 1"
                    ),
                );
            }
            if let Some(units) = shaping.conversion {
                transform_marks(&mut part, &units.from.conversion_to(units.to));
            }
            parts.bound = parts.bound.max(bound(&curve_error));
            parts.parts.push(part);
        }
        Ok(parts)
    }
}

impl Parts {
    /// One of these parts as an operand.
    pub(in crate::job) fn operand(&self, name: &str, part: &Part) -> Operand {
        Operand::new(name, Arc::clone(&part.shape))
            .with_unit(self.unit)
            .with_curve_error(self.bound.clone().unwrap_or_default())
    }
}

fn bound(curve_error: &Rational) -> Option<Rational> {
    curve_error.sign().is_gt().then(|| curve_error.clone())
}

/// Each polygon as a part. They count from 0 in canonical order, which is from the left.
fn polygons(whole: &Operand) -> Parts {
    let shapes = whole.shape.polygons().iter().map(|polygon| Arc::new(Shape::from(polygon.clone())));
    Parts {
        parts: shapes.enumerate().map(|(number, shape)| Part::new(number.to_string(), shape)).collect(),
        unit: whole.unit,
        bound: bound(&whole.curve_error),
        ..Parts::default()
    }
}

/// Drops the other parts, and the traces that are not on this one.
fn keep_only(parts: &mut Parts, number: usize) {
    let part = parts.parts.swap_remove(number);
    let bounds = part.shape.bounds().unwrap_or_default();
    for places in [&mut parts.traces.gaps, &mut parts.traces.corners] {
        places
            .retain(|(owner, at)| if parts.are_unplaced { *owner == number } else { at.is_within(&bounds) });
        places.iter_mut().for_each(|(owner, _)| *owner = 0);
    }
    parts.traces.left_out.clear();
    parts.parts = vec![part];
}

fn transform(parts: &mut Parts, map: &Transform) {
    for part in &mut parts.parts {
        part.shape = Arc::new(part.shape.transformed(map));
        transform_marks(part, map);
    }
    for (_, at) in parts.traces.gaps.iter_mut().chain(&mut parts.traces.corners) {
        *at = map.apply(at);
    }
}

/// Moves what travels with a part: its marks and its original curves.
fn transform_marks(part: &mut Part, map: &Transform) {
    part.marks.iter_mut().flat_map(|mark| &mut mark.path).for_each(|point| *point = map.apply(point));
    for lettering in part.marks.iter_mut().filter_map(|mark| mark.lettering.as_deref_mut()) {
        *lettering = lettering.mapped(|tip| map.apply(tip));
    }
    let [x_axis, y_axis, origin] = map.columns().map(Point::clone);
    let map = Affine::new(x_axis, y_axis, origin);
    part.curves.iter_mut().chain(&mut part.bridges).for_each(|drawn| drawn.curve = map.curve(&drawn.curve));
}

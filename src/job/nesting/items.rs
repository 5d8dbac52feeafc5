//! The parts of some files as a nester's items.

use crate::cam::nesting::{Alike, at_the_origin};
use crate::cam::{Orientation, Unit};
use crate::io::{Document, Part, usual_tolerance};
use crate::job::operands::Content;
use crate::job::{Error, Input, Job, Result, Role};
use crate::number::Rational;
use crate::plane::geometry::{Point, Shape};

/// One part of one file.
#[derive(Clone, Debug)]
pub(super) struct Member {
    /// `FILE#ID`.
    pub(super) name: String,
    pub(super) part: Part,
    /// The point of its file that is its item's origin.
    pub(super) origin: Point,
    /// Its shape, measured from there.
    pub(super) shape: Shape,
    /// The default tolerance for its file.
    pub(super) usual_tolerance: Rational,
    /// How far its shape may be from the curves of its drawing.
    pub(super) curve_error: Rational,
    /// How far a copy of it may be from it along each axis.
    noise: Rational,
}

impl Member {
    /// An outline of a layout, which comes from no other file.
    pub(super) fn bare(name: &str, shape: &Shape) -> Self {
        let (origin, usual_tolerance, curve_error, noise) = Default::default();
        let part = Part::new(name.to_owned(), shape.clone().into());
        Self {
            name: name.to_owned(),
            part,
            origin,
            shape: shape.clone(),
            usual_tolerance,
            curve_error,
            noise,
        }
    }
}

/// Parts that a nester need not tell apart.
pub(super) struct Item {
    pub(super) members: Vec<Member>,
    /// How far a member is at most from the first along each axis.
    pub(super) apart: Rational,
    /// How it may lie, if it is a piece of an instance.
    pub(super) orientation: Option<Orientation>,
}

impl Item {
    /// How many are wanted.
    pub(super) fn demand(&self) -> u64 {
        self.members.iter().map(|member| member.part.quantity()).fold(0, u64::saturating_add)
    }
}

pub(super) struct Items {
    /// In the order of their numbers. Those that are not wanted at all come last.
    pub(super) all: Vec<Item>,
    pub(super) unit: Option<Unit>,
    /// Whether they are the pieces of one instance, so that a layout may call them by their own ids.
    pub(super) is_one_instance: bool,
}

/// The longer side of the box round some parts.
fn size(parts: &[Part]) -> Rational {
    let bounds = Point::bounds(parts.iter().flat_map(|part| part.shape().points()));
    bounds.map_or(Rational::ONE, |(low, high)| (&high - &low).largest_coordinate())
}

/// The tolerance with which drawings are read for a nester, as a share of the one that its outlines keep.
pub(super) fn for_curves(tolerance: &Rational) -> Rational {
    tolerance / Rational::from(10)
}

impl Job {
    /// The copies among the parts of drawings and polygon files become one item, with the least corner of its box at
    /// (0, 0). The pieces of an instance are items already, and stay as they are. `curve_tolerance` gets a file's default
    /// tolerance, and gives the one with which its curves are read.
    pub(super) fn items(
        &self,
        inputs: Vec<Input>,
        curve_tolerance: impl Fn(&Rational) -> Rational,
    ) -> Result<Items> {
        let unit = self.working_unit(inputs.iter());
        let (mut pieces, mut drawn) = (Vec::new(), Vec::new());
        for input in &inputs {
            let (of_drawing, instance) = match &input.content {
                Content::Document(Document::Drawing(drawing)) => (Some(drawing.usual_tolerance(unit)), None),
                Content::Document(Document::Instance(instance)) => (None, Some(instance)),
                _ => (None, None),
            };
            let tolerance = of_drawing.as_ref().map(&curve_tolerance);
            let parts = self.parts_of(input, self.shaping(input, Role::Shape, unit, tolerance.as_ref()))?;
            if parts.parts.is_empty() {
                self.warn_of_input(&input.name, "holds no part");
            }
            let usual = of_drawing.unwrap_or_else(|| usual_tolerance(unit, || size(&parts.parts)));
            let curve_error = tolerance.and(parts.bound).unwrap_or_default();
            for part in parts.parts {
                let (shape, origin) = match instance {
                    Some(_) => (part.shape().clone(), Point::default()),
                    None => at_the_origin(part.shape()),
                };
                let (name, noise) =
                    (format!("{}#{}", input.name, part.id()), curve_tolerance(&usual) / Rational::from(4));
                if part.lefts > 0 {
                    let text = format_args!(
                        "{} of its {} copies should be mirrored, and all are nested and cut as drawn",
                        part.lefts,
                        part.quantity()
                    );
                    self.warn_of_input(&name, text);
                }
                let orientation = instance
                    .and_then(|instance| instance.piece(part.id()))
                    .map(|piece| piece.orientation.clone());
                let member = Member {
                    name,
                    part,
                    origin,
                    shape,
                    usual_tolerance: usual.clone(),
                    curve_error: curve_error.clone(),
                    noise,
                };
                match orientation {
                    Some(_) => {
                        pieces.push(Item { members: vec![member], apart: Rational::ZERO, orientation })
                    }
                    None => drawn.push(member),
                }
            }
        }
        let is_one_instance = inputs.len() == 1 && !pieces.is_empty();
        if is_one_instance {
            // Pieces whose ids are numbers from 0 then keep them.
            pieces.sort_by_key(|item| item.members[0].part.id().parse().unwrap_or(u64::MAX));
        }
        let shapes = Vec::from_iter(drawn.iter().map(|member| (&member.shape, &member.noise)));
        let groups = Alike::groups(&shapes, &self.solver.options)
            .map_err(|error| Error::too_much_work("finding equal parts", &error))?;
        let mut drawn = Vec::from_iter(drawn.into_iter().map(Some));
        let item = |Alike { members, apart }| Item {
            members: members.into_iter().filter_map(|k: usize| drawn[k].take()).collect(),
            apart,
            orientation: None,
        };
        let mut all = Vec::from_iter(groups.into_iter().map(item).chain(pieces));
        all.sort_by_key(|item| item.demand() == 0);
        Ok(Items { all, unit, is_one_instance })
    }
}

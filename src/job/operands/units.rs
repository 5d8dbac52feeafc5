//! The one unit in which a job's operands are combined.

use super::{Content, Input, Operand};
use crate::cam::Unit;
use crate::io::Document;
use crate::job::{Job, Message, NoticeKind};

#[derive(Clone, Copy)]
pub(in crate::job) struct Conversion {
    pub(in crate::job) from: Unit,
    pub(in crate::job) to: Unit,
}

fn stated(input: &Input) -> Option<Unit> {
    match &input.content {
        Content::Document(Document::Drawing(drawing)) => drawing.unit(),
        Content::Document(Document::Geometry(geometry)) => geometry.unit(),
        Content::Document(Document::Instance(instance)) => {
            instance.pieces().iter().chain(instance.sheets()).next()?.geometry().unit()
        }
        Content::Document(Document::Model(model)) => model.unit(),
        Content::Document(Document::SolidInstance(_)) => None,
        Content::Solid(_, unit) => *unit,
        Content::Piece(piece) => piece.geometry().unit(),
        Content::Operand(operand) => operand.unit,
    }
}

impl Operand {
    pub(super) fn converted(self, conversion: Option<Conversion>) -> Self {
        match conversion {
            None => self,
            Some(Conversion { from, to }) if from == to => self.with_unit(to),
            Some(Conversion { from, to }) => {
                let curve_error = &self.curve_error * from.length_in(to);
                self.transformed(&from.conversion_to(to)).with_unit(to).with_curve_error(curve_error)
            }
        }
    }
}

impl Job {
    /// The unit that is asked for, or else the first that an input states, or else the assumed one.
    pub(in crate::job) fn working_unit<'a>(
        &self,
        mut inputs: impl Iterator<Item = &'a Input>,
    ) -> Option<Unit> {
        self.unit.or_else(|| inputs.find_map(stated)).or(self.assumed_unit)
    }

    /// How an input comes to the working unit. There is a notice if it is converted, or if its own unit is a guess.
    pub(in crate::job) fn conversion(&self, input: &Input, working: Option<Unit>) -> Option<Conversion> {
        let (from, to) = (stated(input).or(self.assumed_unit), working?);
        if let (Content::Document(_), Some(from), Some(assumed)) = (&input.content, from, self.assumed_unit)
            && from != assumed
        {
            let kept = format_args!("states the unit {from}, which is used; if that is wrong, give ");
            self.notify(
                NoticeKind::Outcome,
                Message::new(&input.name, kept).setting("file-units", assumed.name()),
            );
        }
        let guess = || {
            Message::new(&input.name, format_args!("states no unit, and is taken to be in {}", to.in_prose()))
        };
        match from {
            None if matches!(input.content, Content::Document(Document::Drawing(_))) => {
                self.notify(NoticeKind::Input, guess().hint("; {assume-units} names another"));
            }
            None if self.unit.is_none() => self.notify(NoticeKind::Note, guess()),
            Some(from) if from != to => self.note(&input.name, format_args!("converted from {from} to {to}")),
            _ => {}
        }
        Some(Conversion { from: from.unwrap_or(to), to })
    }
}

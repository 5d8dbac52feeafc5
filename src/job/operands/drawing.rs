//! Hands a drawing to [`Import`] with the job's settings, and passes on what that has to say.

use super::{Operand, Role, Shaping};
use crate::cam::Rounding;
use crate::io::{Drawing, Import, Parts};
use crate::job::{Error, Job, Message, NoticeKind, Result};

impl Job {
    fn import(&self, Shaping { role, conversion, curve_tolerance, .. }: Shaping) -> Import {
        let mut import = Import::new()
            .skip_open(self.skips_open)
            .split(self.splits)
            .no_holes(self.fills_holes)
            .frame(self.has_frame)
            .rounding(if role == Role::Sheet { Rounding::Inwards } else { Rounding::Outwards })
            .options(self.solver.options.clone());
        import = self.join.iter().cloned().fold(import, Import::join);
        import = curve_tolerance.into_iter().cloned().fold(import, Import::tolerance);
        import = self.fill.into_iter().fold(import, Import::fill);
        conversion.into_iter().fold(import, |import, units| import.convert(units.from, units.to))
    }

    fn pass_on(&self, name: &str, warnings: &[Message], notes: &[Message]) {
        for (kind, messages) in [(NoticeKind::Input, warnings), (NoticeKind::Note, notes)] {
            messages.iter().for_each(|message| self.notify(kind, Message::new(name, "").then(message)));
        }
    }

    /// The union of a drawing's parts.
    pub(super) fn drawing(&self, drawing: &Drawing, shaping: Shaping) -> Result<Operand> {
        let name = shaping.name;
        let imported = self.import(shaping).run(drawing).map_err(|error| Error::unreadable(name, &error))?;
        self.pass_on(name, &imported.warning_messages, &imported.note_messages);
        Ok(Operand::new(name, imported.shape().clone())
            .with_unit(shaping.unit())
            .with_curve_error(imported.bound().cloned().unwrap_or_default()))
    }

    pub(super) fn drawn_parts(&self, drawing: &Drawing, shaping: Shaping) -> Result<Parts> {
        let name = shaping.name;
        let parts = self.import(shaping).parts(drawing).map_err(|error| Error::unreadable(name, &error))?;
        self.pass_on(name, parts.warnings(), parts.notes());
        Ok(parts)
    }
}

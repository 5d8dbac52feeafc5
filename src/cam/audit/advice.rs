//! Finds the settings that would excuse what a nester's rounding or its file's separation has caused.

use super::Audit;
use crate::base::{Message, counted};
use crate::cam::{Violation, ViolationKind};
use crate::number::Rational;

/// The parts whose angles are off by no more than the rounding of binary32.
#[derive(Default)]
pub(super) struct Noise {
    pub(super) parts: Vec<usize>,
    /// How many of their angles are off. A solid has three.
    pub(super) angles: usize,
    /// The first of those, as its file has it.
    pub(super) example: Option<Rational>,
    /// No vertex is further than this from where it would be at the angle that was meant.
    pub(super) travel: Rational,
}

/// The least decimal with one significant digit that is no less than a positive number.
fn rounded_up(value: &Rational) -> Rational {
    let unit = Rational::power_of_ten(value.decimal_exponent());
    (value / &unit).ceil() * unit
}

impl Noise {
    /// Whether a fault's part, or its other part, has a noisy angle.
    pub(super) fn concerns(&self, part: usize, other: Option<usize>) -> bool {
        other.into_iter().chain([part]).any(|part| self.parts.binary_search(&part).is_ok())
    }

    /// A note and the tolerance that it names, if that leaves fewer faults than there are `now`, at the `used` one.
    pub(super) fn advice(
        &self,
        used: &Rational,
        now: usize,
        faults_at: impl FnOnce(&Rational) -> usize,
    ) -> Option<(Message, Rational)> {
        let example = self.example.as_ref()?;
        // Two parts may each have turned towards the other.
        let tolerance = rounded_up(&(&self.travel + &self.travel));
        let gone = match if tolerance > *used { faults_at(&tolerance) } else { now } {
            0 => "every fault".to_owned(),
            left if left < now => format!("{} of the {now} faults", now - left),
            _ => return None,
        };
        let seen = format!(
            "the noise of binary32 is in {}, such as {}; ",
            counted(self.angles, "angle"),
            example.brief()
        );
        let note = Message::new("", seen).setting("tolerance", tolerance.brief());
        Some((note.text(format_args!(" makes dust of {gone}")), tolerance))
    }
}

impl Audit {
    /// How many faults would be left at a greater tolerance. Those of a sheet that is too much work to judge again
    /// all count.
    fn faults_at(&self, tolerance: &Rational) -> usize {
        let faults = |found: &[Violation]| found.iter().filter(|found| !found.is_dust()).count();
        let places = self.sheets.iter().map(|sheet| match faults(&sheet.violations) {
            0 => 0,
            now => sheet.layout.violations(tolerance).map_or(now, |found| faults(&found)),
        });
        let angles = self.angles.iter().filter(|wrong| !wrong.is_dust_at(tolerance));
        places.sum::<usize>() + angles.count() + self.counts.len()
    }

    /// Names a tolerance for noisy angles, if it is seen to make dust of a fault.
    pub(super) fn advise_on_noise(&mut self, noise: &Noise) {
        let is_involved = self.angles.iter().any(|wrong| !wrong.is_dust && noise.concerns(wrong.part, None))
            || self
                .violations()
                .any(|(part, other, violation)| !violation.is_dust() && noise.concerns(part, other));
        let advice =
            || noise.advice(&self.tolerance, self.fault_count(), |tolerance| self.faults_at(tolerance));
        if let Some((note, tolerance)) = is_involved.then(advice).flatten() {
            self.notes.push(note);
            self.suggested_tolerance = Some(tolerance);
        }
    }

    /// Explains a margin that was not asked for, if a part breaks it.
    pub(super) fn advise_on_margin(&mut self) {
        let is_near = |kind| matches!(kind, ViolationKind::TooNearEdge | ViolationKind::TooNearZone);
        if self.violations().any(|(.., violation)| !violation.is_dust() && is_near(violation.kind())) {
            let why = format!(
                "the margin of {} is the file's separation, which jagua-rs also keeps from edges, holes and zones",
                self.margin.brief()
            );
            self.notes.push(Message::new("", why).hint("; {margin 0} lets parts touch them"));
        }
    }
}

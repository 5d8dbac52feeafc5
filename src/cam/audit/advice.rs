//! Finds the settings that would excuse what a nester's rounding or its file's separation has caused.

use super::Audit;
use crate::base::{Message, counted};
use crate::cam::{Violation, ViolationKind};
use crate::number::Rational;

/// The parts whose angles are off by no more than the rounding of binary32.
#[derive(Default)]
pub(super) struct Noise {
    pub(super) parts: Vec<usize>,
    /// The angle of the first, in degrees.
    pub(super) example: Option<Rational>,
    /// No vertex is further than this from where it would be at the angle that was meant.
    pub(super) travel: Rational,
}

/// The least decimal with one significant digit that is no less than a positive number.
fn rounded_up(value: &Rational) -> Rational {
    let unit = Rational::power_of_ten(value.decimal_exponent());
    (value / &unit).ceil() * unit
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
        let is_noisy = |part: usize| noise.parts.binary_search(&part).is_ok();
        let is_involved = self.angles.iter().any(|wrong| !wrong.is_dust && is_noisy(wrong.part))
            || self.violations().any(|(part, other, violation)| {
                !violation.is_dust() && (is_noisy(part) || other.is_some_and(is_noisy))
            });
        let Some(example) = noise.example.as_ref().filter(|_| is_involved) else { return };
        // Two parts may each have turned towards the other.
        let tolerance = rounded_up(&(&noise.travel + &noise.travel));
        let now = self.fault_count();
        let left = if tolerance > self.tolerance { self.faults_at(&tolerance) } else { now };
        let gone = match left {
            0 => "every fault".to_owned(),
            _ if left < now => format!("{} of the {now} faults", now - left),
            _ => return,
        };
        let seen = format!(
            "the noise of binary32 is in {}, such as {}; ",
            counted(noise.parts.len(), "angle"),
            example.brief()
        );
        let value = tolerance.brief();
        self.notes.push(
            Message::new("", seen).setting("tolerance", value).text(format_args!(" makes dust of {gone}")),
        );
        self.suggested_tolerance = Some(tolerance);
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

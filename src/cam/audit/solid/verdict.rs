//! What the audit of a packing has found.

use super::{SolidFault, SolidFaultKind, bounds};
use crate::base::{Message, Options};
use crate::cam::audit::advice::Noise;
use crate::number::Rational;
use crate::solid::{Solid, Transform};

/// A part whose rotation is only near the one that its solution states.
#[derive(Clone, Debug)]
pub(crate) struct OddRotation {
    pub(crate) part: usize,
    /// How far a vertex could be from its true place.
    pub(crate) max_vertex_error: Rational,
}

/// What [`Job::audit_solids`](crate::job::Job::audit_solids) has found. Parts are numbered from 0 in the order of the file.
#[derive(Clone, Debug)]
pub struct SolidAudit {
    pub(super) parts: Vec<Solid>,
    /// For each part, the rigid map that was judged.
    pub(crate) poses: Vec<Transform>,
    /// For each part, the id of its item.
    pub(crate) pieces: Vec<String>,
    pub(super) faults: Vec<SolidFault>,
    /// An id, how many are placed, and how many the instance asks for.
    pub(crate) counts: Vec<(String, usize, Rational)>,
    pub(crate) rotations: Vec<OddRotation>,
    /// How many angles other than 0 were taken for quarter turns.
    pub(crate) quarter_turns: usize,
    /// Of all the parts.
    pub(crate) volume: Rational,
    pub(crate) size: [Rational; 2],
    pub(crate) stated_height: Rational,
    pub(crate) gap: Rational,
    pub(crate) margin: Rational,
    pub(crate) tolerance: Rational,
    pub(crate) options: Options,
    pub(super) advice: Option<(Message, Rational)>,
}

impl SolidAudit {
    /// Whether every item is placed as often as its demand, and all else that is wrong is dust.
    pub fn is_valid(&self) -> bool {
        self.fault_count() == 0
    }

    /// How much is wrong that is no dust.
    pub(crate) fn fault_count(&self) -> usize {
        self.counts.len() + self.faults.iter().filter(|fault| !fault.is_dust()).count()
    }

    /// Every broken rule but the counts, with the dust: those of the pairs in order, and then those of single parts.
    pub fn faults(&self) -> &[SolidFault] {
        &self.faults
    }

    /// The parts where they were judged.
    pub fn parts(&self) -> &[Solid] {
        &self.parts
    }

    /// How far the highest part reaches above the floor.
    pub fn height(&self) -> Rational {
        self.parts.iter().map(|part| bounds(part).1.z().clone()).fold(Rational::ZERO, Ord::max)
    }

    /// The parts' volume over that of the container up to that height; `None` if it is 0.
    pub fn density(&self) -> Option<Rational> {
        self.volume.checked_div(&(&self.size[0] * &self.size[1] * self.height()))
    }

    /// For people: the settings that would excuse some of the faults.
    pub fn notes(&self) -> &[Message] {
        self.advice.as_ref().map_or(&[], |(note, _)| std::slice::from_ref(note))
    }

    /// If angles that are all but quarter turns have led to faults: a short decimal that, as the
    /// [tolerance](crate::cam::Auditor::tolerance), makes dust of some.
    pub fn suggested_tolerance(&self) -> Option<&Rational> {
        self.advice.as_ref().map(|(_, tolerance)| tolerance)
    }

    pub(super) fn advise_on_noise(&mut self, noise: &Noise) {
        let grave = || self.faults.iter().filter(|fault| !fault.is_dust());
        let faults_at = |tolerance: &Rational| {
            let clearance = |fault: &SolidFault| match fault.kind() {
                SolidFaultKind::Overlap => &self.gap,
                SolidFaultKind::Outside => &self.margin,
                _ => tolerance,
            };
            self.counts.len()
                + grave()
                    .filter(|fault| !fault.vanishes_at(tolerance, clearance(fault), &self.options))
                    .count()
        };
        if grave().any(|fault| noise.concerns(fault.part(), fault.other())) {
            self.advice = noise.advice(&self.tolerance, self.fault_count(), faults_at);
        }
    }
}

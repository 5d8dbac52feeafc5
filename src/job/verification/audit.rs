//! Compares what an audit lists with all the conflicts that the verifier finds, both ways.

use std::collections::BTreeMap;

use super::Check;
use crate::cam::{Audit, SolidAudit, SolidFaultKind, Violation, ViolationKind};
use crate::job::confirm::Solver;
use crate::job::promises::{container, packing, sheets};
use crate::job::{Error, Result};
use crate::plane::geometry::Point;
use crate::solid;
use crate::verify::{Body, Breach, Conflict, Obstacle, Placement};

/// For each part and obstacle, the worst that they do to each other. An audit does not name zones, so on both sides a
/// part's zones are numbered in the order in which they conflict with it.
struct Findings<P>(BTreeMap<(usize, Obstacle), Breach<P>>);

impl<P> FromIterator<Conflict<P>> for Findings<P> {
    fn from_iter<I: IntoIterator<Item = Conflict<P>>>(conflicts: I) -> Self {
        let mut worst = BTreeMap::<_, Breach<P>>::new();
        for Conflict { part, mut obstacle, breach } in conflicts {
            if let Obstacle::Zone(number) = &mut obstacle {
                *number = worst.range((part, Obstacle::Zone(0))..(part, Obstacle::Zone(usize::MAX))).count();
            }
            if worst.get(&(part, obstacle)).is_none_or(|known| !known.overlaps) {
                worst.insert((part, obstacle), breach);
            }
        }
        Self(worst)
    }
}

impl<P: std::fmt::Display> Findings<P> {
    /// In words, the first finding that the others lack. `number` gives a part's number in the file.
    fn beyond(&self, others: &Self, number: impl Fn(usize) -> usize) -> Option<String> {
        let is_shared = |key, breach: &Breach<P>| {
            others.0.get(key).is_some_and(|other| other.overlaps == breach.overlaps)
        };
        let (&(part, obstacle), breach) = self.0.iter().find(|(key, breach)| !is_shared(*key, breach))?;
        let obstacle = match obstacle {
            Obstacle::Outside => "the outside".to_owned(),
            Obstacle::Zone(_) => "a forbidden zone".to_owned(),
            Obstacle::Part(other) => format!("part {}", number(other)),
        };
        let verb = if breach.overlaps { "overlaps" } else { "is too close to" };
        Some(format!("part {} {verb} {obstacle} at {}", number(part), breach.witness))
    }
}

fn listed_on_sheet(violations: &[Violation]) -> Findings<Point> {
    // An overlap that is dust is listed again as too close, with its own witness. That is no further zone.
    let repeats = |number: usize| {
        let (own, Some(before)) = (&violations[number], violations[..number].last()) else { return false };
        (before.kind(), own.kind()) == (ViolationKind::InZone, ViolationKind::TooNearZone)
            && (before.part(), before.witness()) == (own.part(), own.witness())
    };
    let conflict = |violation: &Violation| Conflict {
        part: violation.part().index(),
        obstacle: match (violation.kind(), violation.other()) {
            (_, Some(other)) => Obstacle::Part(other.index()),
            (ViolationKind::InZone | ViolationKind::TooNearZone, None) => Obstacle::Zone(0),
            (_, None) => Obstacle::Outside,
        },
        breach: Breach { witness: violation.witness().clone(), overlaps: violation.region().is_some() },
    };
    (0..violations.len())
        .filter(|&number| !repeats(number))
        .map(|number| conflict(&violations[number]))
        .collect()
}

fn listed_in_packing(audit: &SolidAudit) -> Findings<solid::Point> {
    let conflicts = audit.faults().iter().map(|fault| {
        let overlaps = match fault.kind() {
            // The verifier's container ends one margin above the stated height.
            SolidFaultKind::AboveHeight => fault.excess() > Some(&audit.margin),
            _ => fault.region().is_some(),
        };
        Conflict {
            part: fault.part(),
            obstacle: fault.other().map_or(Obstacle::Outside, Obstacle::Part),
            breach: Breach { witness: fault.witness().clone(), overlaps },
        }
    });
    conflicts.collect()
}

impl Solver {
    /// If this solver verifies, the audit must list exactly the verifier's conflicts, as faults or as dust. `name` is
    /// what an error calls the layout.
    pub(in crate::job) fn verify_audit(&self, audit: &Audit, name: &str) -> Result<()> {
        if self.verifies {
            for (sheet, placement) in audit.sheets.iter().zip(sheets(audit)) {
                self.match_up(
                    &listed_on_sheet(&sheet.violations),
                    &placement,
                    |part| sheet.numbers[part],
                    name,
                )?;
            }
            self.tally.verified.count(Check::Audit);
        }
        Ok(())
    }

    /// The same for a packing of solids.
    pub(in crate::job) fn verify_solid_audit(&self, audit: &SolidAudit, name: &str) -> Result<()> {
        if self.verifies {
            self.match_up(&listed_in_packing(audit), &packing(audit, &container(audit)), |part| part, name)?;
            self.tally.verified.count(Check::Audit);
        }
        Ok(())
    }

    fn match_up<const D: usize, B: Body<D>>(
        &self,
        listed: &Findings<B::Point>,
        placement: &Placement<B>,
        number: impl Fn(usize) -> usize,
        name: &str,
    ) -> Result<()> {
        let found = self.options.verify_layout(placement);
        let found = Findings::from_iter(
            found.map_err(|error| Error::too_much_work(&format!("the verifier for {name}"), &error))?,
        );
        for (own, others, first, second) in
            [(&found, listed, "verifier", "audit"), (listed, &found, "audit", "verifier")]
        {
            if let Some(finding) = own.beyond(others, &number) {
                let cause = format_args!("the {first} finds that {finding}, and the {second} does not");
                return Err(Error::own_fault(name, cause));
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use crate::cam::{Audit, Auditor, SolidAudit};
    use crate::io::{AnySolution, Reader};
    use crate::job::{Error, ErrorKind, Job};

    fn assert_caught(check: impl Fn(&Job) -> Result<(), Error>, start: &str) {
        let job = Job::new().verify(true);
        let error = check(&job).unwrap_err();
        assert!(error.kind() == ErrorKind::OwnFault && error.to_string().starts_with(start), "{error}");
        assert_eq!(job.confirmations(), ["the verifier was given 0 answers"]);
    }

    /// A unit square at `x` on a strip whose zones reach from 2 to 3 and from 4 to 5, and are to be kept 1 away.
    fn between_zones(x: &str, tolerance: &str) -> Audit {
        let zone =
            |x: u32| format!(r#"{{"quality": 0, "shape": [[{x}, 0], [{0}, 0], [{0}, 9], [{x}, 9]]}}"#, x + 1);
        let text = format!(
            r#"{{"min_item_separation": 1, "items": [{{"id": 0, "shape": [[0, 0], [1, 0], [1, 1], [0, 1]]}}],
              "bins": [{{"id": 0, "shape": [[0, 0], [9, 0], [9, 9], [0, 9]], "zones": [{}, {}]}}],
              "solution": {{"layouts": [{{"container_id": 0, "placed_items": [
                {{"item_id": 0, "transformation": {{"rotation": 0, "translation": [{x}, 4]}}}}]}}]}}}}"#,
            zone(2),
            zone(4)
        );
        let solution = Reader::new().read_solution(text.as_bytes(), 0).unwrap();
        Auditor::new().tolerance(tolerance.parse().unwrap()).run(&solution).unwrap()
    }

    #[test]
    fn an_audit_that_misses_invents_or_softens_a_fault_is_caught() {
        let with_faults_of = |x, other| {
            let mut audit = between_zones(x, "0");
            audit.sheets[0].violations = between_zones(other, "0").sheets.remove(0).violations;
            audit
        };
        for (x, other, start) in [
            ("8.5", "7", "nest: the verifier finds that part 0 overlaps the outside at ("),
            ("7", "7.5", "nest: the audit finds that part 0 is too close to the outside at (17/2, "),
            ("8.5", "7.5", "nest: the verifier finds that part 0 overlaps the outside"),
            // Only one of its two zones is listed.
            ("3", "5", "nest: the verifier finds that part 0 is too close to a forbidden zone"),
        ] {
            assert_caught(|job| job.solver.verify_audit(&with_faults_of(x, other), "nest"), start);
        }
    }

    #[test]
    fn dust_on_one_zone_and_the_distance_from_another_are_two_conflicts() {
        let (audit, job) = (between_zones("2.99", "0.1"), Job::new().verify(true));
        assert_eq!(audit.violations().count(), 3);
        job.solver.verify_audit(&audit, "nest").unwrap();
        assert!(job.confirmations()[0].starts_with("the verifier confirms for the audit"));
    }

    #[test]
    fn a_packing_that_is_judged_by_the_wrong_rules_is_caught() {
        let path = "examples/packed.json";
        let solution = Reader::new().read_any_solution(std::fs::File::open(path).unwrap(), 0).unwrap();
        let AnySolution::Solid(solution) = solution else { unreachable!() };
        let audit = Job::new().audit_solids(path, &solution.with_path(path), &Auditor::new(), None).unwrap();
        let changed = |change: fn(&mut SolidAudit)| {
            let mut audit = audit.clone();
            change(&mut audit);
            move |job: &Job| job.solver.verify_solid_audit(&audit, "box")
        };
        assert_caught(
            changed(|audit| audit.gap = 3.into()),
            "box: the verifier finds that part 2 is too close to part 0",
        );
        assert_caught(
            changed(|audit| audit.size[0] = 9.into()),
            "box: the audit finds that part 2 overlaps the outside",
        );
    }
}

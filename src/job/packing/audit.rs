//! The verdict on a packing of solids.

use std::collections::HashMap;

use super::files::{instance_of, listed_ids};
use crate::base::{counted, quoted};
use crate::cam::{Auditor, Packing, SolidAudit, SolidKind, SolidPlacement};
use crate::io::packing::PlacedItem;
use crate::io::{Document, SolidInstance, SolidSolution};
use crate::job::operands::Content;
use crate::job::solids::Purpose;
use crate::job::{Error, Input, Job, Result, SolidOperand};
use crate::number::Rational;
use crate::solid::Transform;

/// How far an entry of a stated matrix may be off, as a share of its size or of 1. That is far above binary32's rounding.
const MATRIX_SLACK: f64 = 1e-4;

/// Whether an item states a matrix that is not its position and the rotation of this map.
fn contradicts(item: &PlacedItem, pose: &Transform) -> bool {
    let [x, y, z, _] = pose.columns();
    let columns = [(x, 0.0), (y, 0.0), (z, 0.0), (&item.position, 1.0)];
    let entries = columns.into_iter().flat_map(|(column, last)| column.to_f64().into_iter().chain([last]));
    let mut pairs = item.matrix.iter().flatten().flatten().zip(entries);
    pairs.any(|(stated, own)| (stated - own).abs() > MATRIX_SLACK * own.abs().max(1.0))
}

/// For each placed item, the number of its type.
fn kinds(
    name: &str,
    solution: &SolidSolution,
    (file, instance): (&str, &SolidInstance),
) -> Result<Vec<usize>> {
    let numbers = HashMap::<_, _>::from_iter(instance.ids().zip(0..));
    let kind = |PlacedItem { name: id, .. }: &PlacedItem| {
        numbers.get(id.text.as_str()).copied().ok_or_else(|| {
            let cause = format!("{file} has no item {}. Its ids: {}", quoted(&id.text), listed_ids(instance));
            Error::unreadable(name, &id.error(cause))
        })
    };
    solution.items.iter().map(kind).collect()
}

impl Job {
    /// Judges a packing of solids, on the job's threads. `name` is what messages call it.
    ///
    /// It reads the instance that the solution names, unless `instance` is given, and that one's meshes, which become solids
    /// as in [`Job::solid_operands`]. The auditor sets the gap, the margin, the tolerance, the angles' error and the limit
    /// on each test's work.
    ///
    /// ```
    /// use exactfit::io::{AnySolution, Auditor, Reader};
    /// use exactfit::job::Job;
    ///
    /// let path = "examples/packed.json";
    /// let AnySolution::Solid(solution) = Reader::new().read_any_solution(std::fs::File::open(path)?, 0)? else {
    ///     unreachable!()
    /// };
    /// let audit = Job::new().audit_solids(path, &solution.with_path(path), &Auditor::new(), None)?;
    /// assert_eq!((audit.is_valid(), audit.parts().len()), (false, 3));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Job::solid_operands`], and if a file is not found or is refused, the solution places an item that the
    /// instance lacks, an item has no volume, the angles' error is not positive, or the [verifier](Job::verify) is asked
    /// for and finds other conflicts.
    pub fn audit_solids(
        &self,
        name: &str,
        solution: &SolidSolution,
        auditor: &Auditor,
        instance: Option<Input>,
    ) -> Result<SolidAudit> {
        self.clone().angle_error(auditor.angle_error.clone()).validate()?;
        solution.provenance.warnings.iter().for_each(|warning| self.warn_of_input(name, warning));
        let input = instance.map_or_else(|| instance_of(name, solution), Ok)?;
        let Content::Document(Document::SolidInstance(instance)) = &input.content else {
            return Err(Error::new(
                &input.name,
                format_args!("is no instance of solids, which {name} needs"),
            ));
        };
        let kinds = kinds(name, solution, (&input.name, instance))?;
        let meshes = self.meshes_of(&input.name, instance)?;
        let solids =
            self.clone().fill(self.fill.or(auditor.fill)).solids_to_turn(&meshes, Purpose::Reading)?;
        // The solution's numbers are in the unit that the meshes have before any conversion.
        let own = Self::new().working_unit(meshes.iter()).or(self.assumed_unit);
        let units = own.zip(solids.first().and_then(SolidOperand::unit)).filter(|(from, to)| from != to);
        units.iter().for_each(|(from, to)| self.note(name, format_args!("converted from {from} to {to}")));
        let scale = units.map_or(Rational::ONE, |(from, to)| from.length_in(to));

        let types = instance.items.iter().zip(&solids);
        let placed = solution.items.iter().zip(kinds);
        let packing = Packing {
            kinds: types
                .map(|(item, operand)| SolidKind {
                    id: &item.id,
                    solid: operand.solid(),
                    demand: &item.demand,
                })
                .collect(),
            placements: placed
                .map(|(item, kind)| SolidPlacement {
                    kind,
                    position: &item.position * &scale,
                    radians: &item.radians,
                })
                .collect(),
            origin: solution.origin,
            size: instance.size.each_ref().map(|size| size * &scale),
            stated_height: &solution.height * &scale,
        };
        let refusal = |error| Error::too_much_work(name, &error);
        let (placed, mut faults) = (auditor.place(&packing).map_err(refusal)?, Vec::new());
        self.warn_of_matrices(name, solution, &placed.audit);
        let judge = |[i, j]: [usize; 2]| {
            placed
                .faults_of([i, j])
                .map_err(|error| Error::too_much_work(&format!("{name}: parts {i} and {j}"), &error))
        };
        self.in_order(placed.pairs().map_err(refusal)?.into_iter(), judge, |found| {
            faults.extend(found);
            Ok(())
        })?;
        let audit = placed.verdict(faults).map_err(refusal)?;
        self.solver.verify_solid_audit(&audit, name)?;
        Ok(audit)
    }

    fn warn_of_matrices(&self, name: &str, solution: &SolidSolution, audit: &SolidAudit) {
        let each = solution.items.iter().zip(&audit.poses).enumerate();
        let mut wrong = each.filter(|(_, (item, pose))| contradicts(item, pose));
        if let Some((first, _)) = wrong.next() {
            let parts = counted(1 + wrong.count(), "part");
            self.warn_of_input(name, format_args!(
                "the `matrix` disagrees with the position and the angles for {parts}, first for part {first}; the matrices are ignored"
            ));
        }
    }
}

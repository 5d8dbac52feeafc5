//! Instances and solutions of packing in space: the files that they name, and the audit.

mod audit;
mod files;

pub(super) use files::{chosen_item, unnamed_item};

use super::solids::Purpose;
use super::{Error, Input, Job, Result, SolidOperand};
use crate::io::SolidInstance;

impl Job {
    /// The solids of an instance's items.
    pub(super) fn items_of(
        &self,
        name: &str,
        instance: &SolidInstance,
        purpose: Purpose,
    ) -> Result<Vec<SolidOperand>> {
        instance.provenance.warnings.iter().for_each(|warning| self.warn_of_input(name, warning));
        self.solids_to_turn(&files::item_meshes(name, instance)?, purpose)
    }

    /// Solids with volume, for a caller that turns them. So the error of angles is no idle setting.
    pub(super) fn solids_to_turn(&self, inputs: &[Input], purpose: Purpose) -> Result<Vec<SolidOperand>> {
        let solids = self.clone().angle_error(Self::new().angle_error).solids(inputs, purpose)?;
        match solids.iter().find(|operand| operand.solid().is_empty()) {
            Some(empty) => Err(Error::new(empty.name(), "encloses no volume, and a part needs some")),
            None => Ok(solids),
        }
    }
}

//! Instances and solutions of packing in space: the files that they name, and the audit.

mod audit;
mod files;

pub(super) use files::{chosen_item, listed_ids, unnamed_item};

use super::solids::Purpose;
use super::{Error, Input, Job, Result, SolidOperand};
use crate::io::SolidInstance;

impl Job {
    /// The meshes of an instance's items. It gives the instance's warnings, so it is called once.
    pub(super) fn meshes_of(&self, name: &str, instance: &SolidInstance) -> Result<Vec<Input>> {
        instance.provenance.warnings.iter().for_each(|warning| self.warn_of_input(name, warning));
        files::item_meshes(name, instance)
    }

    /// Solids with volume, for a caller that turns them. So the error of angles is no idle setting.
    pub(super) fn solids_to_turn(&self, inputs: &[Input], purpose: Purpose) -> Result<Vec<SolidOperand>> {
        let solids = self.solids_for(inputs, purpose, true)?;
        match solids.iter().find(|operand| operand.solid().is_empty()) {
            Some(empty) => Err(Error::new(empty.name(), "encloses no volume, and a part needs some")),
            None => Ok(solids),
        }
    }
}

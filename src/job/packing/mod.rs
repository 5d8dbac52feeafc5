//! Instances and solutions of packing in space: the files that they name, and the audit.

mod audit;
mod files;

pub(super) use files::{chosen_item, item_meshes, unnamed_item};

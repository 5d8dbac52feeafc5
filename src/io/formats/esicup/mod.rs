//! ESICUP's nesting XML: instances, their published rings, and their solutions.

pub(super) mod instance;
pub(in crate::io) mod published;
pub(super) mod solution;

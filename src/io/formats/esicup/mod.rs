//! ESICUP's nesting XML: instances, their published rings, and their solutions. Packings of solids are in JSON.

pub(super) mod instance;
pub(super) mod packing;
pub(in crate::io) mod published;
pub(super) mod solution;

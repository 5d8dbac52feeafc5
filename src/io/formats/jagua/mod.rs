//! The JSON of jagua-rs and sparrow: instances, and their solutions.

pub(super) mod instance;
pub(super) mod solution;
pub(in crate::io) mod write;

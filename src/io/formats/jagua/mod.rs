//! The JSON of jagua-rs, sparrow and spyrrow: instances, and their solutions.

pub(super) mod instance;
mod orientation;
pub(super) mod solution;
pub(in crate::io) mod write;

//! Files, exit codes, progress and signals.

pub mod destination;
pub mod failure;
pub mod interrupt;
pub mod progress;
